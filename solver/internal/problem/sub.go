package problem

import "slices"

// Sub gives the problem of serving some of the Customers with some vehicles: for
// each type, their numbers. Both are numbered afresh in the order given, and the
// depots' visits follow the customers'. A route costs the same in both problems.
// FindNeighbours completes it.
//
// The customers must include all or none of a pin's stops, and then the vehicles its own.
func (p *Problem) Sub(customers []int32, vehicles [][]int32, mostTabled int) *Problem {
	visits := slices.Concat(customers, p.depots)
	numberOf := make(map[int32]int32, len(visits))
	for i, visit := range visits {
		numberOf[visit] = int32(i)
	}

	sub := *p
	sub.Visits = pick(p.Visits, visits)
	sub.Customers = renumber(customers, numberOf)
	sub.depots = renumber(p.depots, numberOf)
	sub.Types = p.subTypes(vehicles, numberOf)
	renumbered := renumberVehicles(vehicles)
	sub.VehicleCommitments = p.subCommitments(visits, renumbered, numberOf)
	sub.renumberAccess(renumbered)
	sub.Obstacles = nil
	sub.byName = nil
	sub.neighbours = nil
	sub.pieces = nil
	for _, visit := range customers {
		sub.pieces = append(sub.pieces, p.Visits[visit].Pieces...)
	}
	if p.Computed() && len(customers) > mostTabled {
		sub.Travel = p.computedAmong(visits)
	} else {
		sub.Travel = p.tabled(visits)
	}
	if p.chance != nil {
		sub.chance = pick(p.chance, visits)
	}
	if p.days != nil {
		sub.days = p.days.Of(visits)
	}
	return &sub
}

func (p *Problem) subTypes(vehicles [][]int32, numberOf map[int32]int32) []VehicleType {
	types := slices.Clone(p.Types)
	for i := range types {
		t := &types[i]
		t.Count = len(vehicles[i])
		t.Start = numberOf[t.Start]
		t.End = numberOf[t.End]
		if t.Reload != NoReload {
			t.Reload = numberOf[t.Reload]
		}
	}
	return types
}

// renumberVehicles gives each of a sub-problem's vehicles by what it is in the whole.
func renumberVehicles(vehicles [][]int32) map[Vehicle]Vehicle {
	renumbered := map[Vehicle]Vehicle{NoVehicle: NoVehicle}
	for vehicleType, numbers := range vehicles {
		for i, number := range numbers {
			inWhole := Vehicle{Type: int32(vehicleType), Number: number}
			renumbered[inWhole] = Vehicle{Type: inWhole.Type, Number: int32(i)}
		}
	}
	return renumbered
}

// renumberAccess leaves in each visit's list the vehicles that a sub-problem has.
func (p *Problem) renumberAccess(renumbered map[Vehicle]Vehicle) {
	p.Named = nil
	for i := range p.Visits {
		whole := p.Visits[i].Access
		if len(whole.Only) == 0 {
			continue
		}
		own := Access{Barred: slices.Clone(whole.Barred)}
		for _, v := range whole.Only {
			if kept, found := renumbered[v]; found {
				own.Only = append(own.Only, kept)
			}
		}
		slices.SortFunc(own.Only, compareVehicles)
		for _, v := range whole.Only {
			if len(own.OnlyOf(v.Type)) == 0 {
				own.Barred.Add(int(v.Type))
			}
		}
		p.Visits[i].Access = own
		p.Named = append(p.Named, own.Only...)
	}
	slices.SortFunc(p.Named, compareVehicles)
	p.Named = slices.Compact(p.Named)
}

// subCommitments takes a vehicle that the sub-problem lacks for one that cannot go out.
func (p *Problem) subCommitments(
	visits []int32, renumbered map[Vehicle]Vehicle, numberOf map[int32]int32,
) VehicleCommitments {
	sub := VehicleCommitments{MoveCost: p.MoveCost, Repair: p.Repair}
	for _, visit := range visits {
		previous, found := renumbered[p.PreviousVehicle[visit]]
		if !found {
			previous = lostVehicle
		}
		sub.PreviousVehicle = append(sub.PreviousVehicle, previous)
	}
	for _, pin := range p.Pins {
		if _, found := numberOf[pin.Stops[0]]; found {
			pin.Vehicle = renumbered[pin.Vehicle]
			pin.Stops = renumber(pin.Stops, numberOf)
			sub.Pins = append(sub.Pins, pin)
		}
	}
	return sub
}

func renumber(visits []int32, numberOf map[int32]int32) []int32 {
	numbers := make([]int32, len(visits))
	for i, visit := range visits {
		numbers[i] = numberOf[visit]
	}
	return numbers
}

func pick[T Visit | float64](byVisit []T, visits []int32) []T {
	picked := make([]T, len(visits))
	for i, visit := range visits {
		picked[i] = byVisit[visit]
	}
	return picked
}
