// Package route is the only package of the search that knows a routing rule. Each
// rule has a file, and [Evaluator] applies them all.
//
// A move has two main questions. [Evaluator.Insertions] gives the best places for a
// visit in a route, and [Evaluator.Price] measures a route made of segments of others.
// Both cover every rule but the floor plan, which package loading finds. Quick tests,
// such as [Evaluator.MayTake], spare a move the questions that have no hope.
//
// Most rules sum up a run of visits in a few numbers, which merge with those of the
// next run in constant time (Vidal, Crainic, Gendreau and Prins 2013). A [Load] has
// the numbers that add up over visits, a path those that add up over legs, and a
// timeSegment those of the clock.
package route

import (
	"github.com/stowroute/stowroute/solver/internal/cost"
	"github.com/stowroute/stowroute/solver/internal/problem"
)

// Evaluator measures routes, and changes to them. It is for one goroutine.
type Evaluator struct {
	problem *problem.Problem
	rules   activeRules
	lengths cost.Model
	// fullDayWeight is the weight by which those lengths include the full day's.
	fullDayWeight float64

	// What the rules need of each visit, kept close together for the inner loops.
	loads    []Load
	times    []timeSegment
	releases []int64
	// If labels are needed, these have a segment for each window.
	windows, mirroredWindows [][]timeSegment
	exchanges                []exchange     // if there are pickups
	pins                     []*problem.Pin // if there are any
	// largest is the most that any vehicle takes on one trip, and largestInDay on all.
	largest, largestInDay problem.Amount
	mostWork              int64
	// leastTimeRate is that of the vehicle whose hours are cheapest.
	leastTimeRate float64

	// Memory for answers that are good until the next call.
	bound              Detours
	priced, remeasured Route
	joined             []int32
	// Memory for the work on one insertion.
	stops   []int32
	steps   []step
	layers  layers
	search  insertionSearch
	profile loadProfile
}

// NewEvaluator returns an Evaluator for the problem.
func NewEvaluator(p *problem.Problem) *Evaluator {
	e := &Evaluator{problem: p, rules: activeRulesOf(p), pins: pinsByVisit(p)}
	e.lengths, e.fullDayWeight = p.NewCost()
	e.bound.inGap = make([]float64, 2*len(p.Visits))
	for i := range p.Visits {
		visit := &p.Visits[i]
		e.loads = append(e.loads, loadOf(visit))
		e.times = append(e.times, timeOf(visit))
		e.releases = append(e.releases, visit.Release)
		if e.rules.needsLabels {
			e.windows = append(e.windows, windowsOf(visit))
			e.mirroredWindows = append(e.mirroredWindows, mirroredWindows(e.windows[i]))
		}
		if e.rules.hasPickups {
			e.exchanges = append(e.exchanges, exchangeOf(visit))
		}
	}
	e.bound.visitLoads = e.loads
	e.mostWork = mostWork(p)
	e.leastTimeRate = p.Types[0].TimeRate
	for i := range p.Types {
		e.leastTimeRate = min(e.leastTimeRate, p.Types[i].TimeRate)
		e.largest = e.largest.Max(p.Types[i].Capacity)
		e.largestInDay = e.largestInDay.Max(p.Types[i].DayCapacity)
	}
	return e
}

// Type is that of the route's vehicle.
func (e *Evaluator) Type(r *Route) *problem.VehicleType { return &e.problem.Types[r.Vehicle.Type] }

// Measure works out all that follows from a route's vehicle and stops.
func (e *Evaluator) Measure(r *Route) {
	t := e.Type(r)
	r.Start, r.End = t.Start, t.End
	e.lengths.Measure(&r.Tour)
	e.measureTrips(r)
	if e.rules.hasAccessRules {
		e.measureAccess(r)
	}
	if e.rules.hasPathRules {
		r.path = e.pathOf(r)
	}
	if e.rules.hasTimeLimits {
		e.measureTime(r, t)
	}
	if e.rules.hasPickups {
		e.measureProfile(r.ownProfile(), r.Stops)
	}
	e.judge(r, t)
}

// Insert adds a stop to a measured route, which stays measured.
func (e *Evaluator) Insert(r *Route, gap int, visit int32) {
	if e.rules.hasReleaseTimes {
		r.Stops = cost.Inserted(r.Stops, gap, visit)
		e.Measure(r)
		return
	}
	t := e.Type(r)
	trip := r.growTrip(gap, e.loads[visit])
	if e.rules.hasAccessRules {
		r.access.Narrow(&e.problem.Visits[visit].Access)
	}
	if e.rules.hasPathRules {
		r.path = e.pathWith(r, gap, visit, visit)
	}
	e.lengths.Insert(&r.Tour, gap, visit)
	if e.rules.hasTimeLimits {
		e.timeInserted(r, gap, t)
	}
	if e.rules.hasPickups {
		e.profileInserted(r, trip)
	}
	e.judge(r, t)
}

// Assign gives a measured route to another vehicle.
func (e *Evaluator) Assign(r *Route, v problem.Vehicle) {
	from, to := e.Type(r), &e.problem.Types[v.Type]
	r.Vehicle = v
	if from.SameTimingClass(to) {
		e.judge(r, to)
		return
	}
	r.Stops = e.problem.NormaliseReloads(r.Stops, to)
	e.Measure(r)
}

// RemeasureFor measures a route's stops with a type of vehicle of another timing
// class. The result is good until the next call.
func (e *Evaluator) RemeasureFor(r *Route, t *problem.VehicleType) *Route {
	other := &e.remeasured
	other.Vehicle = problem.AnyOf(t.Index)
	other.Stops = append(other.Stops[:0], r.Stops...)
	other.Stops = e.problem.NormaliseReloads(other.Stops, t)
	e.Measure(other)
	return other
}

// judge sets the cost and the feasibility of a route whose sums are up to date.
func (e *Evaluator) judge(r *Route, t *problem.VehicleType) {
	if r.Empty() {
		r.Cost = 0
		r.Feasible = true
		return
	}
	r.Cost = e.CostOn(r, r.Vehicle)
	r.Feasible = e.keepsRules(r, t) && e.suitsOwnVehicle(r)
}
