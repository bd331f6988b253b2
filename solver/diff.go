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
// by number where both have one that nobody else has. If either solution lacks
// ids, routes are paired by the customers that they share.
func Diff(before, after *model.Solution) Changes {
	before = servedIn(after).Rename(before)
	earlierIDs := idsOf(before.Routes)
	laterIDs := idsOf(after.Routes)
	if lacksIDs(before) {
		earlierIDs = pairedIDs(before.Routes, after.Routes, laterIDs)
	} else if lacksIDs(after) {
		laterIDs = pairedIDs(after.Routes, before.Routes, earlierIDs)
	}
	earlier := vehicleByCustomer(before.Routes, earlierIDs)
	later := vehicleByCustomer(after.Routes, laterIDs)

	changes := Changes{Idle: onlyIn(earlierIDs, laterIDs), Extra: onlyIn(laterIDs, earlierIDs)}
	for i := range after.Routes {
		for _, stop := range after.Routes[i].Stops {
			move := Move{Customer: stop.Customer, From: earlier[stop.Customer], To: laterIDs[i]}
			if move.From == "" {
				changes.Added = append(changes.Added, move)
			} else if move.From != move.To {
				changes.Moved = append(changes.Moved, move)
			}
		}
	}
	for i := range before.Routes {
		for _, stop := range before.Routes[i].Stops {
			if _, served := later[stop.Customer]; !served {
				changes.Dropped = append(changes.Dropped, Move{Customer: stop.Customer, From: earlierIDs[i]})
			}
		}
	}
	return changes
}

// servedIn is an instance with nothing but the names and numbers of a solution's stops.
func servedIn(s *model.Solution) *model.Instance {
	in := &model.Instance{}
	for i := range s.Routes {
		for _, stop := range s.Routes[i].Stops {
			in.Customers = append(in.Customers, model.Customer{Name: stop.Customer, Number: stop.Number})
		}
	}
	return in
}

func lacksIDs(s *model.Solution) bool {
	return slices.ContainsFunc(s.Routes, func(r model.Route) bool { return r.ID == "" })
}

// idsOf gives the id of each route. It makes up those that routes lack, as in truck-1.
func idsOf(routes []model.Route) []string {
	var in model.Instance
	for _, r := range routes {
		if !slices.ContainsFunc(in.Vehicles, func(v model.Vehicle) bool { return v.Name == r.Vehicle }) {
			in.Vehicles = append(in.Vehicles, model.Vehicle{Name: r.Vehicle})
		}
	}
	return in.Fleet().RouteIDs(routes)
}

// pairedIDs gives routes the ids of others, the largest overlap first. A route that is left over gets a made-up one.
func pairedIDs(routes, others []model.Route, otherIDs []string) []string {
	paired := slices.Clone(routes)
	for i := range paired {
		paired[i].ID = ""
	}
	taken := make([]bool, len(others))
	for _, pair := range overlappingPairs(routes, others) {
		if paired[pair.own].ID == "" && !taken[pair.other] {
			paired[pair.own].ID = otherIDs[pair.other]
			taken[pair.other] = true
		}
	}
	// These empty routes keep the ids of the others from being made up.
	for _, id := range otherIDs {
		paired = append(paired, model.Route{ID: id})
	}
	return idsOf(paired)[:len(routes)]
}

// A routePair has the index of a route in each of two solutions.
type routePair struct{ own, other int }

// overlappingPairs lists the pairs of routes that share customers, those that share most first.
func overlappingPairs(routes, others []model.Route) []routePair {
	otherRoute := map[string]int{}
	for other := range others {
		for _, stop := range others[other].Stops {
			otherRoute[stop.Customer] = other
		}
	}
	var pairs []routePair
	shared := map[routePair]int{}
	for own := range routes {
		for _, stop := range routes[own].Stops {
			other, served := otherRoute[stop.Customer]
			if !served {
				continue
			}
			pair := routePair{own: own, other: other}
			if shared[pair] == 0 {
				pairs = append(pairs, pair)
			}
			shared[pair]++
		}
	}
	slices.SortStableFunc(pairs, func(a, b routePair) int { return shared[b] - shared[a] })
	return pairs
}

// vehicleByCustomer takes the id of each route.
func vehicleByCustomer(routes []model.Route, ids []string) map[string]string {
	vehicles := map[string]string{}
	for i := range routes {
		for _, stop := range routes[i].Stops {
			vehicles[stop.Customer] = ids[i]
		}
	}
	return vehicles
}

// onlyIn lists each of some ids once, unless it is among the others.
func onlyIn(ids, others []string) []string {
	seen := map[string]bool{}
	for _, id := range others {
		seen[id] = true
	}
	var only []string
	for _, id := range ids {
		if !seen[id] {
			only = append(only, id)
			seen[id] = true
		}
	}
	return only
}
