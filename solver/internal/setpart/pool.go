package setpart

import (
	"math"
	"slices"

	"github.com/stowroute/stowroute/solver/internal/loading"
	"github.com/stowroute/stowroute/solver/internal/problem"
	"github.com/stowroute/stowroute/solver/internal/route"
	"github.com/stowroute/stowroute/solver/internal/solution"
)

// Pool keeps packed trips for recombining, each as a route of its own: the cheapest
// order met of each set of customers on each type of vehicle. When full it forgets the
// half that was least lately of use. Few of its routes ever reach a solution, so they
// get their Score only then.
type Pool struct {
	problem   *problem.Problem
	evaluator *route.Evaluator
	loading   *loading.Checker
	index     map[uint64]int32 // into routes, by key
	routes    []pooled
	stops     []int32 // the block that new routes' stops go in
	clock     uint32  // counts the routes that have been offered

	// fresh and choice are the routes that News has yet to tell of.
	fresh, choice []solution.FrozenRoute
	// sharing is whether News has been called. Until then nothing is noted for it.
	sharing bool
}

// pooled is a route in the pool.
type pooled struct {
	solution.FrozenRoute
	key    uint64
	seen   uint32 // the pool's clock when it was last of use
	chosen bool   // whether it has been offered to other solves
	// anyVehicle is whether every vehicle of its type may drive it.
	anyVehicle bool
	fixed      uint16 // how often dives have fixed it
}

// toBeat is the route's cost, less what rounding could explain.
func (r *pooled) toBeat() float64 { return r.Cost * (1 - 1e-9) }

const (
	mostPooled = 40_000
	// Longer routes hardly ever combine with those of other solutions.
	mostPooledStops = 30
	mostFresh       = 4000
)

// NewPool returns an empty pool.
func NewPool(e *solution.Editor) *Pool {
	return &Pool{
		problem:   e.Problem,
		loading:   e.Loading,
		evaluator: e.Evaluator,
		index:     map[uint64]int32{},
	}
}

// Len counts the routes.
func (p *Pool) Len() int { return len(p.routes) }

// key identifies a set of customers on a type of vehicle. It is a sum over both.
func (p *Pool) key(vehicleType int32, stops []int32) uint64 {
	key := uint64(vehicleType)
	for _, stop := range stops {
		key += p.problem.Visits[stop].Key
	}
	return key
}

// has reports whether the pool has a route of this key that costs no more.
func (p *Pool) has(key uint64, cost float64) bool { return cost >= p.cost(key) }

// cost is what a route of this key must beat to be worth keeping.
func (p *Pool) cost(key uint64) float64 {
	if at, known := p.index[key]; known {
		return p.routes[at].toBeat()
	}
	return math.Inf(1)
}

// Add keeps the trips of a route that this thread has packed.
func (p *Pool) Add(r *solution.WorkingRoute) {
	p.keepTrips(solution.FrozenRoute{Vehicle: r.Vehicle, Stops: r.Stops, Layout: r.Layout, Cost: r.Cost}, p.sharing)
}

// Keep copies those of a route's trips that are new or cheaper, and reports whether any was.
func (p *Pool) Keep(r solution.FrozenRoute) bool { return p.keepTrips(r, false) }

func (p *Pool) keepTrips(r solution.FrozenRoute, tell bool) (keptAny bool) {
	if !needsBerth(p.problem, r.Stops) {
		return p.keep(r, tell)
	}
	for stops := range p.problem.Trips(r.Stops) {
		kept := p.keepAlone(r, stops, tell)
		keptAny = keptAny || kept
	}
	return keptAny
}

// keepAlone makes a route of one trip of a day.
func (p *Pool) keepAlone(day solution.FrozenRoute, stops []int32, tell bool) bool {
	if len(stops) > mostPooledStops {
		return false
	}
	key := p.key(day.Vehicle.Type, stops)
	if at, known := p.index[key]; known && slices.Equal(p.routes[at].Stops, stops) {
		p.clock++
		p.routes[at].seen = p.clock
		return false
	}
	alone := p.evaluator.Price(problem.AnyOf(int(day.Vehicle.Type)), route.Forward(stops))
	if !alone.Feasible || p.has(key, alone.Cost) {
		return false
	}
	layout := p.loading.LayoutOfTrip(day.Layout, stops, p.evaluator.Type(alone))
	return p.keep(solution.FrozenRoute{Vehicle: alone.Vehicle, Stops: stops, Layout: layout, Cost: alone.Cost}, tell)
}

// keep copies a route of one trip if it is new or cheaper. It may note it for News.
func (p *Pool) keep(r solution.FrozenRoute, tell bool) bool {
	if len(r.Stops) == 0 || len(r.Stops) > mostPooledStops {
		return false
	}
	p.clock++
	key := p.key(r.Vehicle.Type, r.Stops)
	at, known := p.index[key]
	if known {
		p.routes[at].seen = p.clock
		if r.Cost >= p.routes[at].toBeat() {
			return false
		}
	} else {
		at = int32(len(p.routes))
		p.index[key] = at
		p.routes = append(p.routes, pooled{})
	}
	r.Stops = p.store(r.Stops)
	anyVehicle := p.evaluator.Movable(r.Stops[0]) && !p.problem.NeedsOneVehicle(r.Stops)
	p.routes[at] = pooled{FrozenRoute: r, key: key, seen: p.clock, anyVehicle: anyVehicle}
	if tell {
		p.tellOf(r)
	}
	return true
}

func (p *Pool) tellOf(r solution.FrozenRoute) {
	if len(p.fresh) == 2*mostFresh {
		p.fresh = append(p.fresh[:0], p.fresh[mostFresh:]...)
	}
	p.fresh = append(p.fresh, r)
}

// News gives the routes added since the last call, and those that recombining
// has found nearly good enough for the best solution.
func (p *Pool) News() (fresh, choice []solution.FrozenRoute) {
	fresh = p.fresh
	choice = p.choice
	p.fresh = nil
	p.choice = nil
	p.sharing = true
	return fresh, choice
}

// scored gives a pooled route with its Score, which a solution needs.
func (p *Pool) scored(at int32) solution.FrozenRoute {
	r := p.routes[at].FrozenRoute
	r.Score = p.evaluator.Score(p.evaluator.Price(problem.AnyOf(int(r.Vehicle.Type)), route.Forward(r.Stops)))
	return r
}

// choose marks a route as one to keep longest, and to offer to other solves.
func (p *Pool) choose(at int32) {
	r := &p.routes[at]
	r.seen = p.clock
	if p.sharing && !r.chosen {
		p.choice = append(p.choice, r.FrozenRoute)
		r.chosen = true
	}
}

// timesFixed is how often dives have fixed the trip of a column, if that is pooled.
func (p *Pool) timesFixed(id int32) float64 {
	if !isPooled(id) {
		return 0
	}
	return float64(p.routes[id].fixed)
}

func (p *Pool) noteFixed(id int32) {
	if isPooled(id) {
		p.routes[id].fixed++
	}
}

// store copies stops to a block that many routes share, which saves allocations.
func (p *Pool) store(stops []int32) []int32 {
	if len(p.stops)+len(stops) > cap(p.stops) {
		p.stops = make([]int32, 0, 4096)
	}
	p.stops = append(p.stops, stops...)
	return slices.Clip(p.stops[len(p.stops)-len(stops):])
}

// trim makes room if the pool is full. It renumbers the routes.
func (p *Pool) trim() {
	if len(p.routes) < mostPooled {
		return
	}
	slices.SortStableFunc(p.routes, func(a, b pooled) int { return int(p.clock-a.seen) - int(p.clock-b.seen) })
	clear(p.routes[mostPooled/2:])
	p.routes = p.routes[:mostPooled/2]
	clear(p.index)
	for i := range p.routes {
		r := &p.routes[i]
		p.index[r.key] = int32(i)
		r.Stops = p.store(r.Stops)
	}
}
