package route

import "github.com/stowroute/stowroute/solver/internal/problem"

// The rule of access is that a vehicle has a customer's skills, is on its list if it
// has one, and is high enough for its pieces. Package problem works out which vehicles
// each visit allows, and a route allows those that all of its stops do.

func (e *Evaluator) measureAccess(r *Route) {
	r.access.Set(&problem.Access{})
	for _, stop := range r.Stops {
		r.access.Narrow(&e.problem.Visits[stop].Access)
	}
}

// Access says which vehicles a measured route's stops allow. It must not be changed.
func (r *Route) Access() *problem.Access { return &r.access }
