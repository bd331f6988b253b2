package problem

import (
	"cmp"
	"slices"

	"github.com/stowroute/stowroute/solver/internal/bitset"
	"github.com/stowroute/stowroute/solver/model"
)

// Access says which vehicles may make a visit, or all the visits of a route. Its zero value allows all.
type Access struct {
	// Barred are the types of which no vehicle may.
	Barred bitset.Set
	// Only lists in order the vehicles that may, of the types of which not all may.
	Only []Vehicle
}

// Set makes a a copy of other, reusing its memory.
func (a *Access) Set(other *Access) {
	a.Barred = append(a.Barred[:0], other.Barred...)
	a.Only = append(a.Only[:0], other.Only...)
}

// Narrow leaves only the vehicles that another allows too.
func (a *Access) Narrow(other *Access) {
	a.Barred.AddAll(other.Barred)
	for rest := other.Only; len(rest) > 0; {
		listed := other.OnlyOf(rest[0].Type)
		a.narrowType(listed)
		rest = rest[len(listed):]
	}
}

// narrowType takes some vehicles of one type.
func (a *Access) narrowType(listed []Vehicle) {
	vehicleType := listed[0].Type
	from, to := a.span(vehicleType)
	if from == to {
		a.Only = slices.Insert(a.Only, from, listed...)
		return
	}
	kept := slices.DeleteFunc(a.Only[from:to], func(v Vehicle) bool { return !isAmong(v, listed) })
	a.Only = slices.Delete(a.Only, from+len(kept), to)
	if len(kept) == 0 {
		a.Barred.Add(int(vehicleType))
	}
}

// OnlyOf gives the vehicles of a type in Only.
func (a *Access) OnlyOf(vehicleType int32) []Vehicle {
	from, to := a.span(vehicleType)
	return a.Only[from:to]
}

func (a *Access) span(vehicleType int32) (from, to int) {
	from, _ = slices.BinarySearchFunc(a.Only, Vehicle{Type: vehicleType}, compareVehicles)
	to, _ = slices.BinarySearchFunc(a.Only, Vehicle{Type: vehicleType + 1}, compareVehicles)
	return from, to
}

// Allows reports whether a vehicle may. For one with no number, that is whether some vehicle of its type may.
func (a *Access) Allows(v Vehicle) bool {
	if a.Barred.Has(int(v.Type)) {
		return false
	}
	if len(a.Only) == 0 || v.Number == AnyNumber {
		return true
	}
	listed := a.OnlyOf(v.Type)
	return len(listed) == 0 || isAmong(v, listed)
}

func compareVehicles(a, b Vehicle) int { return int(cmp.Or(a.Type-b.Type, a.Number-b.Number)) }

func isAmong(v Vehicle, sorted []Vehicle) bool {
	_, found := slices.BinarySearchFunc(sorted, v, compareVehicles)
	return found
}

// ShareAVehicle reports whether some vehicle may make both of two visits.
func (p *Problem) ShareAVehicle(a, b *Visit) bool {
	barred := bitset.CountInEither(a.Barred, b.Barred)
	for rest := a.Only; len(rest) > 0; {
		listed := a.OnlyOf(rest[0].Type)
		rest = rest[len(listed):]
		if !b.Barred.Has(int(listed[0].Type)) && !slices.ContainsFunc(listed, b.Allows) {
			barred++
		}
	}
	return barred < len(p.Types)
}

// NeedsOneVehicle reports whether some of a route's stops allow only certain vehicles of a type.
func (p *Problem) NeedsOneVehicle(stops []int32) bool {
	hasList := func(stop int32) bool { return len(p.Visits[stop].Only) > 0 }
	return len(p.Named) > 0 && slices.ContainsFunc(stops, hasList)
}

// addAccess notes which vehicles may not serve each customer, or are too low for it.
func (p *Problem) addAccess() {
	p.findNamedVehicles()
	for _, visit := range p.Customers {
		own := &p.Visits[visit]
		own.Access = p.accessOf(p.Customer(visit))
		p.Named = append(p.Named, own.Only...)
		if len(own.Barred) > 0 || len(own.Only) > 0 {
			p.HasAccessRules = true
		}
	}
	slices.SortFunc(p.Named, compareVehicles)
	p.Named = slices.Clone(slices.Compact(p.Named))
}

// findNamedVehicles looks each id that customers list up once.
func (p *Problem) findNamedVehicles() {
	p.byID = map[string]Vehicle{}
	for i := range p.Model.Customers {
		for _, name := range p.Model.Customers[i].Vehicles {
			if _, known := p.byID[name]; !known {
				p.byID[name] = p.FindVehicle(name)
			}
		}
	}
}

func (p *Problem) accessOf(c *model.Customer) (access Access) {
	for i := range p.Types {
		if !p.Permitted(c, i) || TooTall(c, &p.Model.Vehicles[i]) != nil {
			access.Barred.Add(i)
		}
	}
	for _, name := range c.Vehicles {
		v := p.byID[name]
		if v != NoVehicle && !access.Barred.Has(int(v.Type)) && !p.listsType(c, int(v.Type)) {
			access.Only = append(access.Only, v)
		}
	}
	slices.SortFunc(access.Only, compareVehicles)
	access.Only = slices.Compact(access.Only)
	// A list of all of a type's vehicles rules none of them out.
	listed := Access{Only: slices.Clone(access.Only)}
	access.Only = slices.DeleteFunc(access.Only, func(v Vehicle) bool {
		return len(listed.OnlyOf(v.Type)) == p.Fleet.Count(int(v.Type))
	})
	return access
}

// Permitted reports whether a type has a customer's skills, and a vehicle on its list if it has one.
func (p *Problem) Permitted(c *model.Customer, vehicleType int) bool {
	if _, lacks := p.Model.Vehicles[vehicleType].Lacks(c.Skills); lacks {
		return false
	}
	isOfType := func(name string) bool { return int(p.byID[name].Type) == vehicleType }
	return len(c.Vehicles) == 0 || p.listsType(c, vehicleType) || slices.ContainsFunc(c.Vehicles, isOfType)
}

func (p *Problem) listsType(c *model.Customer, vehicleType int) bool {
	return slices.Contains(c.Vehicles, p.Model.Vehicles[vehicleType].Name)
}

// TooTall gives the first of a customer's items that a vehicle is too low for, or nil.
func TooTall(c *model.Customer, v *model.Vehicle) *model.Item {
	if v.Height == 0 {
		return nil
	}
	for i := range c.Items {
		if Thousandths(c.Items[i].Height) > Thousandths(v.Height) {
			return &c.Items[i]
		}
	}
	return nil
}
