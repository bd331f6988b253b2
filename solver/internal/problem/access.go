package problem

import (
	"math/bits"
	"slices"

	"github.com/stowroute/stowroute/solver/internal/random"
	"github.com/stowroute/stowroute/solver/model"
)

// withAlikeVehicles gives the vehicles that customers name by id types of their
// own, under the name of the type that they come from. All vehicles of a type may
// then serve the same customers.
func withAlikeVehicles(m *model.Problem) *model.Problem {
	fleet, namedBy := m.Fleet(), map[string]uint64{}
	named := make([][]string, len(m.Vehicles))
	for i := range m.Customers {
		for _, name := range m.Customers[i].Vehicles {
			if vehicleType, _, isID := fleet.Find(name); isID {
				if _, seen := namedBy[name]; !seen {
					named[vehicleType] = append(named[vehicleType], name)
				}
				namedBy[name] += random.Mix(uint64(i + 1))
			}
		}
	}
	if len(namedBy) == 0 {
		return m
	}
	split := *m
	split.Vehicles = slices.Clone(m.Vehicles)
	for i, ids := range named {
		rest := m.Vehicles[i]
		if rest.IDs != nil {
			rest.IDs, rest.Count = new(slices.DeleteFunc(slices.Clone(*rest.IDs), func(id string) bool { return slices.Contains(ids, id) })), 0
		} else if rest.Count > 0 {
			rest.Count -= len(ids)
		}
		var types []model.Vehicle
		if fleet.Count(i) != len(ids) || len(ids) == 0 {
			types = append(types, rest)
		}
		for len(ids) > 0 {
			own, key := m.Vehicles[i], namedBy[ids[0]]
			own.Count, own.IDs = 0, new(slices.DeleteFunc(slices.Clone(ids), func(id string) bool { return namedBy[id] != key }))
			types, ids = append(types, own), slices.DeleteFunc(ids, func(id string) bool { return namedBy[id] == key })
		}
		split.Vehicles = append(split.Vehicles, types[1:]...)
		split.Vehicles[i] = types[0]
	}
	return &split
}

// addAccess notes which types may not serve each customer, or are too low for it.
func (p *Problem) addAccess() {
	for _, visit := range p.Customers {
		c, own := p.Customer(visit), &p.Visits[visit]
		for i := range p.Types {
			if p.Permitted(c, i) && TooTall(c, &p.Model.Vehicles[i]) == nil {
				continue
			}
			if own.barred == nil {
				own.barred, p.Restricted = make([]uint64, (len(p.Types)+63)/64), true
			}
			own.barred[i/64] |= 1 << (i % 64)
		}
	}
}

// Permitted reports whether a type has a customer's skills, and is Listed.
func (p *Problem) Permitted(c *model.Customer, vehicleType int) bool {
	_, lacks := p.Model.Vehicles[vehicleType].Lacks(c.Skills)
	return !lacks && p.Listed(c, vehicleType)
}

// Listed reports whether a customer's list of vehicles, if it has one, has those of a type.
func (p *Problem) Listed(c *model.Customer, vehicleType int) bool {
	return len(c.Vehicles) == 0 || slices.Contains(c.Vehicles, p.Model.Vehicles[vehicleType].Name) || slices.Contains(c.Vehicles, p.Fleet.ID(vehicleType, 0))
}

// Bars reports whether a type of vehicle may not make the visit.
func (v *Visit) Bars(t *VehicleType) bool {
	return v.barred != nil && v.barred[t.Index/64]>>(t.Index%64)&1 != 0
}

// SharesAType reports whether one of so many types of vehicle may make both visits.
func (v *Visit) SharesAType(other *Visit, types int) bool {
	if v.barred == nil || other.barred == nil {
		return true
	}
	for i := range v.barred {
		types -= bits.OnesCount64(v.barred[i] | other.barred[i])
	}
	return types > 0
}
