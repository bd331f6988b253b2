package problem

import (
	"slices"

	"github.com/stowroute/stowroute/solver/internal/random"
	"github.com/stowroute/stowroute/solver/model"
)

// withTypesForNamedVehicles gives the vehicles that customers name by id types of
// their own, under the name of the type that they come from. All vehicles of a type
// may then serve the same customers.
func withTypesForNamedVehicles(m *model.Problem) *model.Problem {
	fleet := m.Fleet()
	named := findNamedVehicles(m, fleet)
	if len(named.customers) == 0 {
		return m
	}
	split := *m
	split.Vehicles = slices.Clone(m.Vehicles)
	for i, ids := range named.idsByType {
		var types []model.Vehicle
		if len(ids) == 0 || len(ids) != fleet.Count(i) {
			types = append(types, withoutIDs(m.Vehicles[i], ids))
		}
		for _, group := range named.groups(ids) {
			own := m.Vehicles[i]
			own.Count = 0
			own.IDs = &group
			types = append(types, own)
		}
		split.Vehicles[i] = types[0]
		split.Vehicles = append(split.Vehicles, types[1:]...)
	}
	return &split
}

// namedVehicles are those that customers name by id.
type namedVehicles struct {
	idsByType [][]string
	// customers has for each id a hash of those who name it.
	customers map[string]uint64
}

func findNamedVehicles(m *model.Problem, fleet *model.Fleet) namedVehicles {
	named := namedVehicles{idsByType: make([][]string, len(m.Vehicles)), customers: map[string]uint64{}}
	for i := range m.Customers {
		for _, name := range m.Customers[i].Vehicles {
			vehicleType, _, isID := fleet.Find(name)
			if !isID {
				continue
			}
			if _, seen := named.customers[name]; !seen {
				named.idsByType[vehicleType] = append(named.idsByType[vehicleType], name)
			}
			named.customers[name] += random.Mix(uint64(i + 1))
		}
	}
	return named
}

// groups puts together the ids that the same customers name.
func (n namedVehicles) groups(ids []string) (groups [][]string) {
	groupOf := map[uint64]int{}
	for _, id := range ids {
		at, known := groupOf[n.customers[id]]
		if !known {
			at = len(groups)
			groupOf[n.customers[id]] = at
			groups = append(groups, nil)
		}
		groups[at] = append(groups[at], id)
	}
	return groups
}

// withoutIDs is what is left of a type when some of its vehicles are taken out.
func withoutIDs(v model.Vehicle, ids []string) model.Vehicle {
	if v.IDs != nil {
		left := slices.DeleteFunc(slices.Clone(*v.IDs), func(id string) bool { return slices.Contains(ids, id) })
		v.IDs = &left
		v.Count = 0
	} else if v.Count > 0 {
		v.Count -= len(ids)
	}
	return v
}
