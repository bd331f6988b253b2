// Package route is the only package that knows a routing rule. Each rule has a
// file, and a segment that sums up a run of visits and merges with the next in
// constant time (Vidal, Crainic, Gendreau and Prins 2013). [Load] gathers the
// segments that add up over visits, and path those that add up over legs. That
// of duration is kept for each prefix and suffix. [Evaluator] prices routes and
// changes to them by all of these.
package route

import (
	"github.com/stowroute/stowroute/solver/internal/cost"
	"github.com/stowroute/stowroute/solver/internal/problem"
	"github.com/stowroute/stowroute/solver/internal/solution/score"
)

// Route is a vehicle and the stops of its whole day, with what follows from them.
// A depot among the stops is a reload. An empty route costs nothing.
type Route struct {
	Load    Load
	Vehicle problem.Vehicle
	// Feasible is whether it keeps every rule.
	Feasible bool
	// Cost steers the search: the expected cost, that of customers who have
	// changed vehicle, and a trace of the full day's distance where that breaks ties.
	Cost float64
	cost.Tour

	path path      // if any of its rules can bind
	gaps []gapTime // if the problem is Timed
	// If it is stepped: the trips, and the exact segment of all.
	trips []trip
	day   durationSegment
	// carriage is nil unless the problem has pickups.
	carriage *carriage
}

// Empty reports whether the route has no stops.
func (r *Route) Empty() bool { return len(r.Stops) == 0 }

// Set makes r a copy of other, reusing its memory.
func (r *Route) Set(other *Route) {
	r.Tour.Set(&other.Tour)
	r.Load, r.Vehicle, r.Feasible, r.Cost, r.path = other.Load, other.Vehicle, other.Feasible, other.Cost, other.path
	if other.gaps != nil {
		r.gaps = append(r.gaps[:0], other.gaps...)
	}
	if other.trips != nil {
		r.trips, r.day = append(r.trips[:0], other.trips...), other.day
	}
	if other.carriage != nil {
		r.carried().set(other.carriage)
	}
}

// Evaluator is for one goroutine.
type Evaluator struct {
	problem *problem.Problem
	model   cost.Model
	// fullDay is the weight by which the model's lengths include the full day's.
	fullDay float64
	binding
	pins      []*problem.Pin // for each visit, if there are any
	loads     []Load         // of each visit
	durations []durationSegment
	releases  []int64
	// The detours that Price has found, in the gaps from first to last, and the least.
	detours       []float64
	first, last   int
	least         float64
	trial, other  Route
	tried, buffer []int32
	day           []step
	scheduler     scheduler
	// If the problem has pickups: each visit's exchange, and the most that any vehicle holds.
	pickups, pickupsLast bool
	exchanges            []exchange
	largest              problem.Amount
	carried              carriage
}

// NewEvaluator returns an Evaluator for the problem.
func NewEvaluator(p *problem.Problem) *Evaluator {
	e := &Evaluator{problem: p, binding: bindingOf(p), pins: pinsByVisit(p), detours: make([]float64, 2*len(p.Visits))}
	e.model, e.fullDay = p.NewCost()
	for i := range p.Visits {
		e.loads, e.durations = append(e.loads, loadOf(&p.Visits[i])), append(e.durations, durationOf(&p.Visits[i]))
		e.releases = append(e.releases, p.Visits[i].Release)
	}
	if p.Pickups {
		e.addPickups()
	}
	return e
}

// OrderMatters reports whether some orders of the same stops may be infeasible.
func (e *Evaluator) OrderMatters() bool { return e.pathBinds || e.timed || e.pickups }

// Type is that of the route's vehicle.
func (e *Evaluator) Type(r *Route) *problem.VehicleType { return &e.problem.Types[r.Vehicle.Type] }

// Measure works out all that follows from a route's vehicle and stops.
func (e *Evaluator) Measure(r *Route) {
	t := e.Type(r)
	r.Start, r.End, r.Load = t.Start, t.End, e.LoadOf(r.Stops)
	e.model.Measure(&r.Tour)
	if e.pathBinds {
		r.path = e.pathOf(r)
	}
	if e.stepped {
		e.findTrips(r)
		e.timeDay(r, t)
	} else if e.timed {
		e.timeAll(r)
	}
	if e.pickups {
		e.carry(r.carried(), r.Stops)
	}
	e.judge(r)
}

// Insert adds a stop to a measured route, which stays measured.
func (e *Evaluator) Insert(r *Route, gap int, visit int32) {
	if e.stepped {
		r.Stops = cost.Inserted(r.Stops, gap, visit)
		e.Measure(r)
		return
	}
	r.Load = e.LoadWith(r.Load, visit)
	if e.pathBinds {
		r.path = e.pathWith(r, gap, visit)
	}
	e.model.Insert(&r.Tour, gap, visit)
	if e.timed {
		e.timeInserted(r, gap)
	}
	if e.pickups {
		e.carry(r.carriage, r.Stops)
	}
	e.judge(r)
}

// Assign gives a measured route to another vehicle.
func (e *Evaluator) Assign(r *Route, v problem.Vehicle) {
	t := &e.problem.Types[v.Type]
	alike := e.Alike(r, t)
	if r.Vehicle = v; alike {
		e.judge(r)
		return
	}
	r.Stops = e.Tidy(r.Stops, t)
	e.Measure(r)
}

func (e *Evaluator) judge(r *Route) {
	if r.Empty() {
		r.Cost, r.Feasible = 0, true
		return
	}
	t := e.Type(r)
	r.Cost, r.Feasible = t.Cost(r.Length), e.Suits(r, t)
	if e.vehiclesDiffer || e.varied {
		r.Cost, r.Feasible = e.CostWith(r, r.Vehicle), r.Feasible && (e.pins == nil || e.keepsPins(r))
	}
}

// Suits reports whether a type of vehicle could drive a measured route.
func (e *Evaluator) Suits(r *Route, t *problem.VehicleType) bool {
	if e.varied {
		return e.suitsVaried(r, t)
	}
	return r.Load.Fits(t) && (!e.pathBinds || r.path.suits(t)) && (!e.timed || r.gaps[0].whole().suits(t)) && (!e.pickups || r.carriage.suits(t))
}

// Try measures some stops on any vehicle of a type. The route is good until the next call.
func (e *Evaluator) Try(vehicleType int, stops []int32) *Route {
	return e.TryOn(problem.AnyOf(vehicleType), stops)
}

// TryOn is Try for one vehicle.
func (e *Evaluator) TryOn(v problem.Vehicle, stops []int32) *Route {
	if e.reloads {
		e.tried = e.Tidy(append(e.tried[:0], stops...), &e.problem.Types[v.Type])
		stops = e.tried
	}
	e.trial.Vehicle, e.trial.Stops = v, stops
	e.Measure(&e.trial)
	return &e.trial
}

// Score is a measured route's part in the score of a solution.
func (e *Evaluator) Score(r *Route) score.Score {
	if r.Empty() {
		return score.Score{}
	}
	t, distance := e.Type(r), e.problem.Distances.Along(&r.Tour)
	certain := t.Fixed + e.hoursOf(r, t)
	s := score.Score{
		Served: r.Served(), ExpectedCost: certain + t.TrueRate*(r.Length-e.fullDay*distance),
		Cost: certain + t.TrueRate*distance, Distance: distance,
	}
	if e.problem.Repair {
		s.Moved = e.movesOn(r.Stops, r.Vehicle).moved()
	} else if e.vehiclesDiffer {
		s.MoveCost = e.extraWith(r, r.Vehicle)
	}
	if e.timed {
		s.Duration = float64(e.whole(r).duration)
	}
	return s
}
