package solution

import (
	"slices"

	"github.com/stowroute/stowroute/internal/tuning"
	"github.com/stowroute/stowroute/solver/internal/loading"
	"github.com/stowroute/stowroute/solver/internal/problem"
	"github.com/stowroute/stowroute/solver/internal/route"
)

// WorkingRoute is a route that a search may change, with what is known of its floor plan.
type WorkingRoute struct {
	route.Route
	loading.State
	changed bool // since its solution last began
}

// Changed reports whether the route is one of its solution's Changed.
func (r *WorkingRoute) Changed() bool { return r.changed }

// Set makes r a copy of other, reusing its memory.
func (r *WorkingRoute) Set(other *WorkingRoute) {
	r.Route.Set(&other.Route)
	r.State = other.State
}

// Editor changes routes, and keeps all that follows from their stops up to
// date. It is for one goroutine.
type Editor struct {
	Problem   *problem.Problem
	Evaluator *route.Evaluator
	Loading   *loading.Checker

	// needsFloorPlans is false if every load fits, so that none needs a signature.
	needsFloorPlans bool
	stops           []int32 // memory for the work on one insertion
}

// NewEditor returns an Editor whose packers give up soon after stopped reports true.
func NewEditor(p *problem.Problem, parameters *tuning.Packing, stopped func() bool, seed uint64) *Editor {
	return &Editor{
		Problem:         p,
		Evaluator:       route.NewEvaluator(p),
		Loading:         loading.NewChecker(p, parameters, stopped, seed),
		needsFloorPlans: len(p.Pieces()) > 0 || p.Axles,
	}
}

// Type is that of a route's vehicle.
func (e *Editor) Type(r *WorkingRoute) *problem.VehicleType { return &e.Problem.Types[r.Vehicle.Type] }

// Freeze copies a packed route.
func (e *Editor) Freeze(r *WorkingRoute) FrozenRoute {
	return NewFrozenRoute(e.Evaluator, &r.Route, slices.Clone(r.Stops), r.Layout)
}

// Thaw makes r a copy of a frozen route. Unless that is packed, its layout is only one to start from.
func (e *Editor) Thaw(r *WorkingRoute, from FrozenRoute, packed bool) {
	r.Vehicle = from.Vehicle
	r.Stops = append(r.Stops[:0], from.Stops...)
	r.Stops = e.Problem.NormaliseReloads(r.Stops, e.Type(r))
	r.State = loading.State{Signature: e.Loading.Sign(r.Stops, e.Type(r)), Layout: from.Layout, Packed: packed}
	e.Evaluator.Measure(&r.Route)
}

// Insert adds a stop.
func (e *Editor) Insert(r *WorkingRoute, at route.Insertion, visit int32) {
	if at.Reload != route.SameTrip {
		e.stops = at.AppendStops(e.stops[:0], &r.Route, visit, e.Type(r))
		e.Thaw(r, FrozenRoute{Vehicle: r.Vehicle, Stops: e.stops, Layout: r.Layout}, false)
		return
	}
	if e.needsFloorPlans && r.Reloads() == 0 {
		r.Signature = e.Loading.SignWith(r.Signature, r.Stops, at.Gap, visit, e.Type(r))
	}
	r.Packed = false
	e.Evaluator.Insert(&r.Route, at.Gap, visit)
}

// Shorten leaves a route some of its stops, in their order.
func (e *Editor) Shorten(r *WorkingRoute, kept []int32) {
	r.Stops = e.Problem.NormaliseReloads(kept, e.Type(r))
	e.Loading.Removed(&r.State, r.Stops, e.Type(r))
	e.Evaluator.Measure(&r.Route)
}

// Assign gives a route to another vehicle.
func (e *Editor) Assign(r *WorkingRoute, v problem.Vehicle) {
	if v == r.Vehicle {
		return
	}
	if v.Type == r.Vehicle.Type && !e.Problem.NumbersMatter() {
		r.Vehicle = v
		return
	}
	from, to := e.Type(r), &e.Problem.Types[v.Type]
	e.Loading.Moved(&r.State, from, to)
	reloads := r.Reloads()
	e.Evaluator.Assign(&r.Route, v)
	if r.Reloads() != reloads {
		r.Packed = false
	}
	if r.Reloads() != reloads || from.Floor != to.Floor {
		r.Signature = e.Loading.Sign(r.Stops, to)
	}
}

// WorthPacking reports whether the load that an insertion gives is known to fit, or is
// worth an attempt. The detours are those of the route, or of its stops remeasured for
// the type of vehicle.
func (e *Editor) WorthPacking(
	r *WorkingRoute, d *route.Detours, at route.Insertion, t *problem.VehicleType, limit loading.Limit,
) bool {
	if !e.needsFloorPlans {
		return true
	}
	load := d.Load()
	if e.Loading.Sure(load, t) {
		return true
	}
	if r.Reloads() == 0 && at.Reload == route.SameTrip && t.Floor == e.Type(r).Floor {
		signature := e.Loading.SignWith(r.Signature, r.Stops, at.Gap, d.Visit, t)
		return e.Loading.Promising(load, signature, t, r.Empty(), limit)
	}
	e.stops = at.AppendTrip(e.stops[:0], d.Route, d.Visit)
	return e.TripWorthPacking(e.stops, t, limit)
}

// GapsPackAlike reports whether a visit makes the same load in every gap of a route.
func (e *Editor) GapsPackAlike() bool { return !e.Loading.OrderMatters() && !e.Problem.HasReloads }

// Suits reports whether a vehicle could drive a route, whose load is worth packing on it.
func (e *Editor) Suits(r *WorkingRoute, v problem.Vehicle, limit loading.Limit) bool {
	t := &e.Problem.Types[v.Type]
	if !r.Access().Allows(v) || !e.Evaluator.Suits(&r.Route, t) {
		return false
	}
	if t.MaxTrips == 1 && r.Reloads() > 0 {
		// Its trips would become one.
		e.stops = slices.AppendSeq(e.stops[:0], e.Problem.CustomersAmong(r.Stops))
		return e.TripWorthPacking(e.stops, t, limit)
	}
	return e.TripsWorthPacking(&r.Route, 0, len(r.Trips()), t, limit)
}

// TripsWorthPacking reports whether a route's trips from one index up to another are each
// known to fit a type of vehicle, or worth an attempt.
func (e *Editor) TripsWorthPacking(r *route.Route, from, to int, t *problem.VehicleType, limit loading.Limit) bool {
	own := &e.Problem.Floors[e.Evaluator.Type(r).Floor]
	other := &e.Problem.Floors[t.Floor]
	if !e.needsFloorPlans || own == other || other.Contains(own) {
		return true
	}
	for _, trip := range r.Trips()[from:to] {
		if !e.TripWorthPacking(r.Stops[trip.First:trip.Last], t, limit) {
			return false
		}
	}
	return true
}

// TripWorthPacking reports whether the load of one trip is known to fit a type of vehicle, or is worth an attempt.
func (e *Editor) TripWorthPacking(stops []int32, t *problem.VehicleType, limit loading.Limit) bool {
	load := e.Evaluator.LoadOf(stops...)
	return e.Loading.Sure(load, t) || e.Loading.Promising(load, e.Loading.Sign(stops, t), t, len(stops) == 1, limit)
}

// Tightness says how hard a route is likely to be to pack.
func (e *Editor) Tightness(r *WorkingRoute) int {
	return e.Loading.Tightness(r.Load, r.Signature, e.Type(r))
}

// Pack finds a route's floor plan within a limit, and reports whether it has one.
func (e *Editor) Pack(r *WorkingRoute, limit loading.Limit) bool {
	recalled := e.Loading.Recall(&r.Route, &r.State)
	if recalled {
		return true
	}
	return e.Loading.Pack(&r.Route, &r.State, limit)
}
