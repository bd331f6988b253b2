package verify

import (
	"slices"

	"github.com/stowroute/stowroute/solver/model"
)

// checkIDs makes sure that each duty has a vehicle of its own, which is available. Routes may leave their ids out
// unless the problem has commitments.
func (c *Checker) checkIDs(f *faults, routes []model.Route) {
	committed := c.problem.Commitments
	firstRoute := firstRouteByID(routes)
	for i := range routes {
		r := &routes[i]
		if r.ID == "" && committed == nil {
			continue
		}
		path := routePath(i) + ".id"
		switch vehicleType, _, known := c.fleet.Find(r.ID); {
		case !known || c.problem.Vehicles[vehicleType].Name != r.Vehicle:
			f.add(path, "%q is not the id of a %s", r.ID, r.Vehicle)
		case firstRoute[r.ID] < i && r.Trip < 2:
			f.add(path, "%q already has %s", r.ID, routePath(firstRoute[r.ID]))
		case c.unavailable[r.ID]:
			f.add(path, "%q is unavailable", r.ID)
		}
	}
}

func firstRouteByID(routes []model.Route) map[string]int {
	first := map[string]int{}
	for i := range slices.Backward(routes) {
		first[routes[i].ID] = i
	}
	return first
}

func (c *Checker) checkPins(f *faults, routes []model.Route) {
	if c.problem.Commitments == nil {
		return
	}
	firstRoute := firstRouteByID(routes)
	for _, pin := range c.problem.Commitments.Pins {
		if i, leaves := firstRoute[pin.ID]; !leaves || !startsWith(routes[i].Stops, pin.Stops) {
			f.add("routes", "%q does not make its pinned stops first: %q", pin.ID, pin.Stops)
		}
	}
}

func startsWith(stops []model.Stop, names []string) bool {
	isAt := func(stop model.Stop, name string) bool { return stop.Customer == name }
	return len(stops) >= len(names) && slices.EqualFunc(stops[:len(names)], names, isAt)
}

// checkMoves counts the customers who have changed vehicle, and compares that with what the solution says.
func (c *Checker) checkMoves(f *faults, s *model.Solution) {
	committed := c.problem.Commitments
	if committed == nil {
		return
	}
	actual := c.Moves(s.Routes)
	f.compare("moves", float64(s.Moves.Count), float64(actual.Count))
	f.compare("moves.cost", s.Moves.Cost, actual.Cost)
	f.compareIfStated("moves.regulars", float64(s.Moves.Regulars), float64(actual.Regulars))
	if s.Moves.Repair != committed.Repair {
		f.add("moves", "says that repair is %t, but it is %t", s.Moves.Repair, committed.Repair)
	}
}

// Moves works out those of some routes under the problem's commitments, with the count of regulars that a stored
// solution leaves out.
func (c *Checker) Moves(routes []model.Route) (moves model.Moves) {
	committed := c.problem.Commitments
	if committed == nil {
		return moves
	}
	for i := range routes {
		for _, stop := range routes[i].Stops {
			id := committed.Previous[stop.Customer]
			if id != "" && id != routes[i].ID {
				moves.Count++
			}
			if id != "" && committed.Day {
				moves.Regulars++
			}
		}
	}
	moves.Cost = float64(moves.Count) * committed.MoveCost
	moves.Repair = committed.Repair
	return moves
}

func (c *Checker) checkFleetSize(f *faults, duties []duty) {
	used := map[string]int{}
	for _, d := range duties {
		used[d.trips[0].Vehicle]++
	}
	for i := range c.problem.Vehicles {
		name := c.problem.Vehicles[i].Name
		if count := c.fleet.Count(i); count > 0 && used[name] > count {
			f.add("routes", "%d routes use vehicle %q, but the fleet has %d", used[name], name, count)
		}
	}
}
