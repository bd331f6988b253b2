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
	own := make(map[int32]int32, len(visits))
	sub := *p
	sub.Visits, sub.Customers, sub.depots = pick(p.Visits, visits), nil, nil
	sub.Obstacles, sub.byName, sub.pieces, sub.neighbours = nil, nil, nil, nil
	for i, visit := range visits {
		if own[visit] = int32(i); i < len(customers) {
			sub.Customers, sub.pieces = append(sub.Customers, int32(i)), append(sub.pieces, p.Visits[visit].Pieces...)
		} else {
			sub.depots = append(sub.depots, int32(i))
		}
	}
	sub.Types = slices.Clone(p.Types)
	for i := range sub.Types {
		t := &sub.Types[i]
		t.Count, t.Start, t.End = len(vehicles[i]), own[t.Start], own[t.End]
		if t.Reload != NoReload {
			t.Reload = own[t.Reload]
		}
	}
	if p.Computed() && len(customers) > mostTabled {
		sub.Travel = p.among(visits)
	} else {
		sub.Travel = p.tabled(visits)
	}
	if p.chance != nil {
		sub.chance = pick(p.chance, visits)
	}
	if p.days != nil {
		sub.days = p.days.Of(visits)
	}
	sub.Commitments = p.sub(visits, own, vehicles)
	return &sub
}

// sub renumbers the commitments. A vehicle that the sub-problem lacks is one that cannot go out.
func (c *Commitments) sub(visits []int32, own map[int32]int32, vehicles [][]int32) Commitments {
	renumbered := map[Vehicle]Vehicle{NoVehicle: NoVehicle}
	for vehicleType, numbers := range vehicles {
		for i, number := range numbers {
			renumbered[Vehicle{int32(vehicleType), number}] = Vehicle{int32(vehicleType), int32(i)}
		}
	}
	sub := *c
	sub.Unavailable, sub.Pins, sub.Home = nil, nil, pick(c.Home, visits)
	for i, home := range sub.Home {
		v, found := renumbered[home]
		if !found {
			v = lostVehicle
		}
		sub.Home[i] = v
	}
	for _, pin := range c.Pins {
		if _, found := own[pin.Stops[0]]; found {
			pin.Vehicle, pin.Stops = renumbered[pin.Vehicle], slices.Clone(pin.Stops)
			for k, stop := range pin.Stops {
				pin.Stops[k] = own[stop]
			}
			sub.Pins = append(sub.Pins, pin)
		}
	}
	return sub
}

func pick[T Visit | Vehicle | float64](byVisit []T, visits []int32) []T {
	picked := make([]T, len(visits))
	for i, visit := range visits {
		picked[i] = byVisit[visit]
	}
	return picked
}
