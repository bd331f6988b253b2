package solution

import (
	"slices"

	"github.com/stowroute/stowroute/internal/tuning"
	"github.com/stowroute/stowroute/solver/internal/loading"
	"github.com/stowroute/stowroute/solver/internal/problem"
	"github.com/stowroute/stowroute/solver/internal/route"
)

// Route is a route being worked on, with what is known of its floor plan.
type Route struct {
	route.Route
	loading.State
	changed bool // since its solution last began
}

// Changed reports whether the route is one of its solution's Changed.
func (r *Route) Changed() bool { return r.changed }

// Set makes r a copy of other, reusing its memory.
func (r *Route) Set(other *Route) {
	r.Route.Set(&other.Route)
	r.State = other.State
}

// Editor changes routes, and keeps all that follows from their stops up to
// date. It is for one goroutine.
type Editor struct {
	Problem   *problem.Problem
	Evaluator *route.Evaluator
	Loading   *loading.Checker
}

// NewEditor returns an Editor whose packers give up soon after stopped reports true.
func NewEditor(p *problem.Problem, parameters *tuning.Packing, stopped func() bool, seed uint64) Editor {
	return Editor{p, route.NewEvaluator(p), loading.NewChecker(p, parameters, stopped, seed)}
}

// Freeze copies a packed route.
func (e Editor) Freeze(r *Route) Planned {
	return NewPlanned(e.Evaluator, &r.Route, slices.Clone(r.Stops), r.Layout)
}

// Thaw makes r a copy of a planned route, whose layout may be only one to start from.
func (e Editor) Thaw(r *Route, from Planned, packed bool) {
	r.Vehicle, r.Stops = from.Vehicle, e.Evaluator.Tidy(append(r.Stops[:0], from.Stops...), &e.Problem.Types[from.Vehicle.Type])
	r.State = loading.State{Signature: e.Loading.Sign(r.Stops), Layout: from.Layout, Packed: packed}
	e.Evaluator.Measure(&r.Route)
}

// Insert adds a stop.
func (e Editor) Insert(r *Route, gap int, visit int32) {
	r.Signature, r.Packed = e.Loading.SignWith(r.Signature, r.Stops, gap, visit), false
	e.Evaluator.Insert(&r.Route, gap, visit)
}

// Shorten leaves a route some of its stops, in their order.
func (e Editor) Shorten(r *Route, kept []int32) {
	r.Stops = e.Evaluator.Tidy(kept, e.Evaluator.Type(&r.Route))
	e.Loading.Removed(&r.State, r.Stops, e.Evaluator.Type(&r.Route))
	e.Evaluator.Measure(&r.Route)
}

// Assign gives a route to another vehicle.
func (e Editor) Assign(r *Route, v problem.Vehicle) {
	if v == r.Vehicle {
		return
	}
	if v.Type == r.Vehicle.Type && !e.Problem.VehiclesDiffer() {
		r.Vehicle = v
		return
	}
	e.Loading.Moved(&r.State, e.Evaluator.Type(&r.Route), &e.Problem.Types[v.Type])
	reloads := r.Reloads()
	if e.Evaluator.Assign(&r.Route, v); r.Reloads() != reloads {
		r.Signature, r.Packed = e.Loading.Sign(r.Stops), false
	}
}

// PromisingTrip reports whether the trip that an insertion gives is worth packing.
func (e Editor) PromisingTrip(r *route.Route, at route.Insertion, visit int32, t *problem.VehicleType, limit loading.Limit) bool {
	stops := e.Evaluator.TripWith(r, at, visit)
	return e.Loading.Promising(e.Evaluator.LoadOf(stops).Floor, e.Loading.Sign(stops), t, len(stops) == 1, limit)
}

// Pack finds a route's floor plan within a limit, and reports whether it has one.
func (e Editor) Pack(r *Route, limit loading.Limit) bool {
	return e.Loading.Recall(&r.Route, &r.State) || e.Loading.Pack(&r.Route, &r.State, limit)
}
