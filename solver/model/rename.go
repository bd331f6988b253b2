package model

import "slices"

// Rename gives an earlier solution in this instance's names. A stop with a number
// takes the name that its customer has now. A route with no id, or with one that
// was made up before its type listed ids, takes a free one.
func (in *Instance) Rename(earlier *Solution) *Solution {
	directory := in.Directory()
	fleet := in.Fleet()
	renamed := *earlier
	renamed.Routes = slices.Clone(earlier.Routes)
	for i := range renamed.Routes {
		route := &renamed.Routes[i]
		route.Stops = slices.Clone(route.Stops)
		for k := range route.Stops {
			stop := &route.Stops[k]
			stop.Customer = directory.index.Stop(stop.Customer, stop.Number).Name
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

// hasOutgrownID reports whether a route has a made-up id such as truck-1, while its type lists other ids.
func (f *Fleet) hasOutgrownID(route *Route) bool {
	if _, _, known := f.Find(route.ID); known {
		return false
	}
	typeName, _, madeUp := splitID(route.ID)
	listsIDs := func(v Vehicle) bool { return v.Name == route.Vehicle && v.IDs != nil }
	return madeUp && typeName == route.Vehicle && slices.ContainsFunc(f.types, listsIDs)
}
