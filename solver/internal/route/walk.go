package route

import (
	"math"

	"github.com/stowroute/stowroute/solver/internal/problem"
	"github.com/stowroute/stowroute/solver/internal/random"
)

// NeedsWalks reports whether some routes cannot be built one insertion at a time,
// since their parts cannot be driven by themselves. A visit that is proved impossible
// for a type of vehicle is no sign of that.
func NeedsWalks(e *Evaluator, impossible func(visit int32, vehicleType int) bool) bool {
	p := e.problem
	if p.AnyClosed() {
		return true
	}
	// Straight lines are never beaten by a way through another stop.
	if !OrderMatters(p) || p.Model.Travel.Distances == nil && p.Model.Travel.Durations == nil {
		return false
	}
	for i := range p.Types {
		for k, visit := range p.Customers {
			alone := p.Customers[k : k+1]
			if !e.MayCarry(alone, &p.Types[i]) {
				continue
			}
			if !e.Price(problem.AnyOf(i), Forward(alone)).Feasible && !impossible(visit, i) {
				return true
			}
		}
	}
	return false
}

// Walker draws routes along open roads. It is for one goroutine.
type Walker struct {
	ways   *Ways
	random *random.Source
	// Taken marks the visits that walks have used, and that no other may. The caller clears it.
	Taken []bool
}

// NewWalker returns a Walker with nothing taken.
func NewWalker(p *problem.Problem, r *random.Source) *Walker {
	return &Walker{ways: NewWays(p), random: r, Taken: make([]bool, len(p.Visits))}
}

// Walk draws the stops of a route through a customer. With no noise it heads straight
// for the depot at both ends, and with much it wanders. It gives nil at a dead end.
func (w *Walker) Walk(visit int32, t *problem.VehicleType, noise float64) []int32 {
	p := w.ways.problem
	measure := ByDistance
	if p.Timed && (!limitsDistance(p) || w.random.Chance(0.5)) {
		measure = ByTime
	}
	w.Taken[visit] = true
	keys := [2]wayKey{outboundWays(t, measure), inboundWays(t, measure)}
	var halves [2][]int32
	first := w.random.Below(2)
	for _, half := range [2]int{first, 1 - first} {
		stops, arrived := w.walkToDepot(keys[half], visit, noise)
		if !arrived {
			return nil
		}
		halves[half] = stops
	}
	return Join(nil, Backward(halves[0]), Forward([]int32{visit}), Forward(halves[1]))
}

// walkToDepot gives the stops between a visit and a depot, and marks them as taken.
func (w *Walker) walkToDepot(key wayKey, from int32, noise float64) (stops []int32, arrived bool) {
	for {
		next, found := w.nextStop(key, from, noise)
		if !found || next == key.depot {
			return stops, found
		}
		stops = append(stops, next)
		w.Taken[next] = true
		from = next
	}
}

// nextStop draws the next visit on the way to a depot.
func (w *Walker) nextStop(key wayKey, from int32, noise float64) (next int32, found bool) {
	toDepot := w.ways.least(key)
	least := math.Inf(1)
	try := func(visit int32) {
		way := toDepot[visit] + w.ways.step(key, visit, from)
		if way >= least {
			return
		}
		way += noise * (1 + toDepot[from]) * w.random.Float()
		if way < least {
			next = visit
			least = way
		}
	}
	try(key.depot)
	for _, visit := range w.ways.problem.Customers {
		if !w.Taken[visit] {
			try(visit)
		}
	}
	return next, !math.IsInf(least, 1)
}
