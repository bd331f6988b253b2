package solver

import (
	"slices"

	"github.com/stowroute/stowroute/solver/model"
)

// Changes say how one solution differs from another.
type Changes struct {
	// Moved are served in both, by different vehicles.
	Moved []Move
	// Added are served only in the later, and Dropped only in the earlier.
	Added, Dropped []Move
	// Idle are the ids that have a route only in the earlier, and Extra only in the later.
	Idle, Extra []string
}

// Move is a customer, and the ids of its vehicle before and after. One is empty
// if it had none.
type Move struct{ Customer, From, To string }

// Diff compares two solutions, of one problem or of two. Customers are matched
// by number where both have one. If either solution lacks ids, routes are paired
// by the customers that they share.
func Diff(before, after *model.Solution) Changes {
	var c Changes
	var now model.Instance
	for _, r := range after.Routes {
		for _, stop := range r.Stops {
			now.Customers = append(now.Customers, model.Customer{Name: stop.Customer, Number: stop.Number})
		}
	}
	before = now.Rename(before)
	earlierIDs, laterIDs := idsOf(before.Routes), idsOf(after.Routes)
	if lacksIDs(before) {
		earlierIDs = pairedIDs(before.Routes, after.Routes, laterIDs)
	} else if lacksIDs(after) {
		laterIDs = pairedIDs(after.Routes, before.Routes, earlierIDs)
	}
	earlier, later := assignments(before, earlierIDs), assignments(after, laterIDs)
	had, has := map[string]string{}, map[string]bool{}
	for _, stop := range earlier {
		had[stop.Customer] = stop.To
	}
	for _, stop := range later {
		stop.From, has[stop.Customer] = had[stop.Customer], true
		if stop.From == "" {
			c.Added = append(c.Added, stop)
		} else if stop.From != stop.To {
			c.Moved = append(c.Moved, stop)
		}
	}
	for _, stop := range earlier {
		if !has[stop.Customer] {
			c.Dropped = append(c.Dropped, Move{Customer: stop.Customer, From: stop.To})
		}
	}
	c.Idle, c.Extra = onlyIn(earlierIDs, laterIDs), onlyIn(laterIDs, earlierIDs)
	return c
}

func lacksIDs(s *model.Solution) bool {
	return slices.ContainsFunc(s.Routes, func(r model.Route) bool { return r.ID == "" })
}

// idsOf makes up those that routes lack, as in truck-1.
func idsOf(routes []model.Route) []string {
	var in model.Instance
	for _, r := range routes {
		if !slices.ContainsFunc(in.Vehicles, func(v model.Vehicle) bool { return v.Name == r.Vehicle }) {
			in.Vehicles = append(in.Vehicles, model.Vehicle{Name: r.Vehicle})
		}
	}
	return in.Fleet().RouteIDs(routes)
}

// pairedIDs gives routes the ids of others, the largest overlap first.
func pairedIDs(routes, others []model.Route, ids []string) []string {
	type pair struct{ own, other int }
	routeOf := map[string]int{}
	for j, r := range others {
		for _, stop := range r.Stops {
			routeOf[stop.Customer] = j
		}
	}
	shared, named := map[pair]int{}, slices.Clone(routes)
	var pairs []pair
	for i, r := range routes {
		named[i].ID = ""
		for _, stop := range r.Stops {
			if j, served := routeOf[stop.Customer]; served {
				if shared[pair{i, j}]++; shared[pair{i, j}] == 1 {
					pairs = append(pairs, pair{i, j})
				}
			}
		}
	}
	slices.SortStableFunc(pairs, func(a, b pair) int { return shared[b] - shared[a] })
	taken := make([]bool, len(others))
	for _, p := range pairs {
		if named[p.own].ID == "" && !taken[p.other] {
			named[p.own].ID, taken[p.other] = ids[p.other], true
		}
	}
	// No id of the others may be made up for a route that is left over.
	for _, id := range ids {
		named = append(named, model.Route{ID: id})
	}
	return idsOf(named)[:len(routes)]
}

// assignments lists each stop as a move to its vehicle.
func assignments(s *model.Solution, ids []string) (stops []Move) {
	for i, r := range s.Routes {
		for _, stop := range r.Stops {
			stops = append(stops, Move{Customer: stop.Customer, To: ids[i]})
		}
	}
	return stops
}

func onlyIn(own, others []string) []string {
	there := map[string]bool{}
	for _, id := range others {
		there[id] = true
	}
	var only []string
	for _, id := range own {
		if !there[id] {
			only, there[id] = append(only, id), true
		}
	}
	return only
}
