package model

import (
	"slices"

	"github.com/stowroute/stowroute/solver/internal/identity"
)

// Rename gives an earlier solution in this instance's names. A stop with a number
// takes the name that its customer has now, unless several share that number, then
// or now. A route with no id, or with one that was made up before its type listed
// ids, takes a free one.
func (in *Instance) Rename(earlier *Solution) *Solution {
	matches := in.Directory().index.Stops(identitiesIn(earlier))
	fleet := in.Fleet()
	renamed := *earlier
	renamed.Routes = slices.Clone(earlier.Routes)
	for i := range renamed.Routes {
		route := &renamed.Routes[i]
		route.Stops = slices.Clone(route.Stops)
		for k := range route.Stops {
			route.Stops[k].Customer = matches[0].Name
			matches = matches[1:]
		}
		if fleet.hasOutgrownID(route) {
			route.ID = ""
		}
	}
	for i, id := range fleet.RouteIDs(renamed.Routes) {
		renamed.Routes[i].ID = id
	}
	return &renamed
}

// identitiesIn lists a solution's stops in order, and then its unserved.
func identitiesIn(s *Solution) []identity.Customer {
	var identities []identity.Customer
	for i := range s.Routes {
		for _, stop := range s.Routes[i].Stops {
			identities = append(identities, identity.Customer{Name: stop.Customer, Number: stop.Number})
		}
	}
	for _, unserved := range s.Unserved {
		identities = append(identities, identity.Customer{Name: unserved.Customer})
	}
	return identities
}

// hasOutgrownID reports whether a route has a made-up id such as truck-1, while its type lists other ids.
func (f *Fleet) hasOutgrownID(route *Route) bool {
	if _, _, known := f.Find(route.ID); known {
		return false
	}
	typeName, _, madeUp := splitID(route.ID)
	listsIDs := func(v Vehicle) bool { return v.Name == route.Vehicle && v.IDs != nil }
	return madeUp && typeName == route.Vehicle && slices.ContainsFunc(f.types, listsIDs)
}
