package verify

import (
	"fmt"
	"slices"

	"github.com/stowroute/stowroute/solver/model"
)

// checkVehicles checks which vehicle has each route, if that is stated, and
// what the problem has committed them to.
func (c *Checker) checkVehicles(f *faults, s *model.Solution) {
	committed := c.problem.Commitments
	if committed == nil {
		committed = &model.Commitments{}
	}
	routeOf, moved := map[string]int{}, 0
	for i, r := range s.Routes {
		path := fmt.Sprintf("routes[%d].id", i)
		first, twice := routeOf[r.ID]
		vehicleType, _, known := c.fleet.Find(r.ID)
		switch {
		case r.ID == "" && c.problem.Commitments == nil:
		case !known || c.problem.Vehicles[vehicleType].Name != r.Vehicle:
			f.add(path, "%q is not the id of a %s", r.ID, r.Vehicle)
		case twice && r.Trip < 2:
			f.add(path, "%q already has routes[%d]", r.ID, first)
		case slices.Contains(committed.Unavailable, r.ID):
			f.add(path, "%q is unavailable", r.ID)
		}
		if !twice {
			routeOf[r.ID] = i
		}
		for _, stop := range r.Stops {
			if id := committed.Previous[stop.Customer]; id != "" && id != r.ID {
				moved++
			}
		}
	}
	for _, pin := range committed.Pins {
		i, out := routeOf[pin.ID]
		if !out || !startsWith(s.Routes[i].Stops, pin.Stops) {
			f.add("routes", "%q does not make its pinned stops first: %q", pin.ID, pin.Stops)
		}
	}
	if c.problem.Commitments != nil {
		f.compare("moves", float64(s.Moves.Count), float64(moved))
		f.compare("moves.cost", s.Moves.Cost, float64(moved)*committed.MoveCost)
		if s.Moves.Repair != committed.Repair {
			f.add("moves", "says that repair is %t, but it is %t", s.Moves.Repair, committed.Repair)
		}
	}
}

func startsWith(stops []model.Stop, names []string) bool {
	return len(stops) >= len(names) && slices.EqualFunc(stops[:len(names)], names, func(stop model.Stop, name string) bool { return stop.Customer == name })
}
