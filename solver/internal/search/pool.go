package search

import (
	"math"
	"slices"

	"github.com/stowroute/stowroute/solver/internal/task"
)

// pool keeps packed routes for recombining: the cheapest order met of each set
// of customers. When full it forgets the half that was least lately of use.
type pool struct {
	task   *task.Task
	index  map[uint64]int32
	routes []pooled
	stops  []int32 // the block that new routes' stops go in
	clock  uint32

	// The routes that the team has not been told of, and those that
	// recombining has found nearly good enough for the best plan.
	fresh, choice []task.Route
	sharing       bool
}

type pooled struct {
	task.Route
	key     uint64
	seen    uint32
	chosen  bool
	settled uint16 // how often dives have settled on it
}

// toBeat is the route's cost, less what rounding could explain.
func (r *pooled) toBeat() float64 { return r.Cost * (1 - 1e-9) }

const (
	mostPooled = 40_000
	// Longer routes hardly ever combine with those of other plans.
	mostPooledStops = 30
	mostFresh       = 4000
)

func newPool(t *task.Task) pool { return pool{task: t, index: map[uint64]int32{}} }

func (p *pool) key(vehicle int, stops []int32) uint64 {
	key := uint64(vehicle)
	for _, stop := range stops {
		key += p.task.Nodes[stop].Key
	}
	return key
}

// has reports whether the pool has a route of this key that costs no more.
func (p *pool) has(key uint64, cost float64) bool { return cost >= p.cost(key) }

// cost is what a route of this key must beat to be worth keeping.
func (p *pool) cost(key uint64) float64 {
	if at, known := p.index[key]; known {
		return p.routes[at].toBeat()
	}
	return math.Inf(1)
}

// add keeps a route that this thread has packed.
func (p *pool) add(r *route) {
	if p.keep(task.Route{Vehicle: r.vehicle, Stops: r.Stops, Layout: r.layout, Cost: r.cost}) && p.sharing {
		if len(p.fresh) == 2*mostFresh {
			p.fresh = append(p.fresh[:0], p.fresh[mostFresh:]...)
		}
		p.fresh = append(p.fresh, p.routes[p.index[p.key(r.vehicle, r.Stops)]].Route)
	}
}

// keep copies a route if it is new or cheaper, and reports whether it was.
func (p *pool) keep(r task.Route) bool {
	if len(r.Stops) == 0 || len(r.Stops) > mostPooledStops {
		return false
	}
	p.clock++
	key := p.key(r.Vehicle, r.Stops)
	at, known := p.index[key]
	if !known {
		at = int32(len(p.routes))
		p.index[key], p.routes = at, append(p.routes, pooled{})
	} else if p.routes[at].seen = p.clock; r.Cost >= p.routes[at].toBeat() {
		return false
	}
	r.Stops = p.store(r.Stops)
	p.routes[at] = pooled{Route: r, key: key, seen: p.clock}
	return true
}

func (p *pool) store(stops []int32) []int32 {
	if len(p.stops)+len(stops) > cap(p.stops) {
		p.stops = make([]int32, 0, 4096)
	}
	p.stops = append(p.stops, stops...)
	return slices.Clip(p.stops[len(p.stops)-len(stops):])
}

// trim makes room if the pool is full. It renumbers the routes.
func (p *pool) trim() {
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
