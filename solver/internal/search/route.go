package search

import (
	"slices"

	"github.com/stowroute/stowroute/solver/internal/cache"
	"github.com/stowroute/stowroute/solver/internal/cost"
	"github.com/stowroute/stowroute/solver/internal/task"
)

// route is a route being worked on. An empty one costs nothing.
type route struct {
	load
	signature
	vehicle int
	cost    float64
	cost.Tour

	// layout is the floor plan if packed, and otherwise one to start from.
	layout *task.Layout
	packed bool

	// In a timed task, the spans from the depot up to each gap, and from each
	// gap back to the depot.
	heads, tails []task.Span
	late         bool
}

// load is what a vehicle has to hold.
type load struct{ weight, area, pieces int }

// signature is what the cache and the knack know a route's stops by. It is
// apart from load so that both stay small enough for registers.
type signature struct {
	key  cache.Key
	ease float32
}

func (l load) with(n *task.Node) load {
	return load{l.weight + n.Weight, l.area + n.Area, l.pieces + len(n.Pieces)}
}

func (l load) within(v *task.Vehicle) bool { return l.weight <= v.Capacity && l.area <= v.Area }

func (r *route) empty() bool { return len(r.Stops) == 0 }

// set makes r a copy of other, reusing its memory.
func (r *route) set(other *route) {
	r.Set(&other.Tour)
	r.load, r.signature, r.vehicle, r.cost = other.load, other.signature, other.vehicle, other.cost
	r.layout, r.packed, r.late = other.layout, other.packed, other.late
	if other.heads != nil {
		r.heads, r.tails = append(r.heads[:0], other.heads...), append(r.tails[:0], other.tails...)
	}
}

// frozen copies a packed route.
func (r *route) frozen() task.Route {
	return task.Route{Vehicle: r.vehicle, Stops: slices.Clone(r.Stops), Layout: r.layout, Cost: r.cost}
}

func (r *route) reschedule(t *task.Task) {
	gaps := len(r.Stops) + 1
	r.heads, r.tails = slices.Grow(r.heads[:0], gaps)[:gaps], slices.Grow(r.tails[:0], gaps)[:gaps]
	r.heads[0], r.tails[gaps-1] = t.Nodes[0].Visit, t.Nodes[0].Visit
	for k, stop := range r.Stops {
		before, _ := r.Around(k)
		r.heads[k+1] = r.heads[k].Then(t.Drive(before, stop), t.Nodes[stop].Visit)
	}
	for k, stop := range slices.Backward(r.Stops) {
		_, after := r.Around(k + 1)
		r.tails[k] = t.Nodes[stop].Visit.Then(t.Drive(stop, after), r.tails[k+1])
	}
}

// span is that of the whole route, in a timed task.
func (r *route) span(t *task.Task) task.Span {
	return r.heads[0].Then(t.Drive(r.Around(0)), r.tails[0])
}

// spanWith is the span that the route would have with a node in a gap.
func (r *route) spanWith(t *task.Task, gap int, node int32) task.Span {
	before, after := r.Around(gap)
	return r.heads[gap].Then(t.Drive(before, node), t.Nodes[node].Visit).Then(t.Drive(node, after), r.tails[gap])
}
