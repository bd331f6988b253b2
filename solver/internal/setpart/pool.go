package setpart

import (
	"math"
	"slices"

	"github.com/stowroute/stowroute/solver/internal/problem"
	"github.com/stowroute/stowroute/solver/internal/route"
	"github.com/stowroute/stowroute/solver/internal/solution"
)

// Pool keeps packed routes for recombining: the cheapest order met of each set
// of customers. When full it forgets the half that was least lately of use. Few
// of its routes ever reach a plan, so they get their Score only then.
type Pool struct {
	visits []problem.Visit
	// severalTrips keeps the pool empty, since a column is one trip.
	severalTrips bool
	evaluator    *route.Evaluator
	index        map[uint64]int32
	routes       []pooled
	stops        []int32 // the block that new routes' stops go in
	clock        uint32

	// The routes that News has yet to tell of, once it has been called.
	fresh, choice []solution.FrozenRoute
	sharing       bool
}

type pooled struct {
	solution.FrozenRoute
	key    uint64
	seen   uint32
	chosen bool
	fixed  uint16 // how often dives have fixed it
}

// toBeat is the route's cost, less what rounding could explain.
func (r *pooled) toBeat() float64 { return r.Cost * (1 - 1e-9) }

const (
	mostPooled = 40_000
	// Longer routes hardly ever combine with those of other plans.
	mostPooledStops = 30
	mostFresh       = 4000
)

// NewPool returns an empty pool.
func NewPool(e *solution.Editor) *Pool {
	return &Pool{visits: e.Problem.Visits, severalTrips: route.SeveralTrips(e.Problem), evaluator: e.Evaluator, index: map[uint64]int32{}}
}

// Len counts the routes.
func (p *Pool) Len() int { return len(p.routes) }

func (p *Pool) key(vehicleType int32, stops []int32) uint64 {
	key := uint64(vehicleType)
	for _, stop := range stops {
		key += p.visits[stop].Key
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

// Add keeps a route that this thread has packed.
func (p *Pool) Add(r *solution.WorkingRoute) {
	if p.Keep(solution.FrozenRoute{Vehicle: r.Vehicle, Stops: r.Stops, Layout: r.Layout, Cost: r.Cost}) && p.sharing {
		if len(p.fresh) == 2*mostFresh {
			p.fresh = append(p.fresh[:0], p.fresh[mostFresh:]...)
		}
		p.fresh = append(p.fresh, p.routes[p.index[p.key(r.Vehicle.Type, r.Stops)]].FrozenRoute)
	}
}

// Keep copies a route if it is new or cheaper, and reports whether it was.
func (p *Pool) Keep(r solution.FrozenRoute) bool {
	if len(r.Stops) == 0 || len(r.Stops) > mostPooledStops || p.severalTrips {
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
		p.index[key], p.routes = at, append(p.routes, pooled{})
	}
	r.Stops = p.store(r.Stops)
	p.routes[at] = pooled{FrozenRoute: r, key: key, seen: p.clock}
	return true
}

// News gives the routes added since the last call, and those that recombining
// has found nearly good enough for the best plan.
func (p *Pool) News() (fresh, choice []solution.FrozenRoute) {
	fresh, choice = p.fresh, p.choice
	p.fresh, p.choice, p.sharing = nil, nil, true
	return fresh, choice
}

// scored is a route as a plan needs it.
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
		p.choice, r.chosen = append(p.choice, r.FrozenRoute), true
	}
}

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
		p.index[r.key], r.Stops = int32(i), p.store(r.Stops)
	}
}
