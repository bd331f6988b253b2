package route

// The rule of access is that a vehicle has a customer's skills, is on its list if it
// has one, and is high enough for its pieces. Package problem works out which types
// each visit bars, and a route bars all that any of its stops does.

func (e *Evaluator) measureAccess(r *Route) {
	r.barred = r.barred[:0]
	for _, stop := range r.Stops {
		r.barred = r.barred.With(e.problem.Visits[stop].Barred)
	}
}
