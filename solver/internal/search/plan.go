package search

import (
	"slices"

	"github.com/stowroute/stowroute/solver/internal/cache"
	"github.com/stowroute/stowroute/solver/internal/cost"
	"github.com/stowroute/stowroute/solver/internal/task"
)

// plan is the solution being worked on. Changes made since begin can be undone,
// at a cost that depends on them and not on the size of the plan.
type plan struct {
	task   *task.Task
	model  cost.Model
	keys   cache.Keys
	knack  *knack
	routes []route // in slots, some of them empty
	slotOf []int32 // for each node, or nowhere
	used   []int   // routes of each vehicle type
	// lean, if not 0, holds a fleet of one type to so many routes.
	lean int
	// waiting are the customers in no route.
	waiting []int32
	cost    float64
	blank   route

	changed    []int32 // slots, since begin
	saved      []route // what they held
	wasWaiting []int32
	wasCost    float64
}

const nowhere = -1

func newPlan(t *task.Task) plan {
	p := plan{task: t, model: t.NewCost(), keys: cache.NewKeys(t), knack: newKnack(t), used: make([]int, len(t.Vehicles))}
	p.slotOf = slices.Repeat([]int32{nowhere}, len(t.Nodes))
	p.measure(&p.blank)
	p.blank.packed = true
	return p
}

func (p *plan) score() task.Score {
	return task.Score{Served: len(p.task.Customers) - len(p.waiting), Cost: p.cost}
}

func (p *plan) begin() {
	p.changed, p.wasCost = p.changed[:0], p.cost
	p.wasWaiting = append(p.wasWaiting[:0], p.waiting...)
}

func (p *plan) undo() {
	for _, slot := range p.changed {
		p.leave(&p.routes[slot])
	}
	for _, node := range p.wasWaiting {
		p.slotOf[node] = nowhere
	}
	for i, slot := range p.changed {
		r := &p.routes[slot]
		*r, p.saved[i] = p.saved[i], *r
		for _, stop := range r.Stops {
			p.slotOf[stop] = slot
		}
		if !r.empty() {
			p.used[r.vehicle]++
		}
	}
	p.waiting, p.wasWaiting, p.cost = p.wasWaiting, p.waiting, p.wasCost
}

// edit opens a slot for a change, which must end with enter.
func (p *plan) edit(slot int32) *route {
	r := &p.routes[slot]
	if !slices.Contains(p.changed, slot) {
		if len(p.saved) == len(p.changed) {
			p.saved = append(p.saved, route{})
		}
		p.saved[len(p.changed)].set(r)
		p.changed = append(p.changed, slot)
	}
	p.leave(r)
	return r
}

// leave and enter take a route out of the plan's totals, and put it in.
func (p *plan) leave(r *route) {
	if !r.empty() {
		p.used[r.vehicle]--
		p.cost -= r.cost
	}
}

func (p *plan) enter(r *route) {
	if r.empty() {
		r.set(&p.blank)
		return
	}
	v := &p.task.Vehicles[r.vehicle]
	r.cost = v.Cost(r.Length)
	r.late = p.task.Timed && !r.span(p.task).Suits(v)
	p.used[r.vehicle]++
	p.cost += r.cost
}

// measure works out all that follows from a route's stops.
func (p *plan) measure(r *route) {
	r.load, r.signature = load{}, signature{p.keys.Of(r.Stops), p.knack.of(r.Stops)}
	for _, stop := range r.Stops {
		r.load = r.with(&p.task.Nodes[stop])
	}
	p.model.Measure(&r.Tour)
	if p.task.Timed {
		r.reschedule(p.task)
	}
}

func (p *plan) emptySlot() int32 {
	for slot := range p.routes {
		if p.routes[slot].empty() {
			return int32(slot)
		}
	}
	p.routes = append(p.routes, route{})
	p.routes[len(p.routes)-1].set(&p.blank)
	return int32(len(p.routes) - 1)
}

func (p *plan) spare(vehicle int) bool {
	return p.used[vehicle] < p.task.Vehicles[vehicle].Count && (p.lean == 0 || p.used[vehicle] < p.lean)
}

// insert puts a node in a place, whose slot is nowhere for a new route.
func (p *plan) insert(node int32, at place) *route {
	if at.slot == nowhere {
		at.slot = p.emptySlot()
	}
	r := p.edit(at.slot)
	r.useVehicle(p.task, at.vehicle)
	p.extend(r, at.gap, node)
	p.slotOf[node] = at.slot
	p.enter(r)
	return r
}

// signatureWith is the one that a route would have with a node in a gap.
func (p *plan) signatureWith(r *route, gap int, node int32) signature {
	before, after := r.Around(gap)
	return signature{p.keys.With(r.key, before, node, after), r.ease + p.knack.with(before, node, after)}
}

// extend adds a stop to a measured route, which stays measured.
func (p *plan) extend(r *route, gap int, node int32) {
	r.load, r.signature, r.packed = r.with(&p.task.Nodes[node]), p.signatureWith(r, gap, node), false
	p.model.Insert(&r.Tour, gap, node)
	if p.task.Timed {
		r.reschedule(p.task)
	}
}

func (r *route) useVehicle(t *task.Task, vehicle int) {
	if t.Vehicles[r.vehicle].Floor != t.Vehicles[vehicle].Floor {
		r.layout, r.packed = nil, false
	}
	r.vehicle = vehicle
}

// sweep drops from a slot the stops whose slotOf has been set to nowhere. What
// is left of a packed route is still packed.
func (p *plan) sweep(slot int32) {
	r := p.edit(slot)
	kept := r.Stops[:0]
	for _, stop := range r.Stops {
		if p.slotOf[stop] == slot {
			kept = append(kept, stop)
		}
	}
	r.Stops = kept
	p.measure(r)
	p.enter(r)
}

// fill puts a route in a slot, in place of what it held.
func (p *plan) fill(slot int32, from task.Route, packed bool) *route {
	r := p.edit(slot)
	r.Stops = append(r.Stops[:0], from.Stops...)
	r.vehicle, r.layout, r.packed = from.Vehicle, from.Layout, packed
	for _, stop := range r.Stops {
		p.slotOf[stop] = slot
	}
	p.measure(r)
	p.enter(r)
	return r
}

// replace makes the plan a copy of another. It cannot be undone.
func (p *plan) replace(other task.Plan) {
	for node := range p.slotOf {
		p.slotOf[node] = nowhere
	}
	for len(p.routes) < len(other.Routes) {
		p.routes = append(p.routes, route{})
	}
	for slot := range p.routes {
		var r task.Route
		if slot < len(other.Routes) {
			r = other.Routes[slot]
		}
		p.changed = p.changed[:0]
		p.fill(int32(slot), r, true)
	}
	p.waiting = p.waiting[:0]
	for _, node := range p.task.Customers {
		if p.slotOf[node] == nowhere {
			p.waiting = append(p.waiting, node)
		}
	}
	p.retotal()
}

// retotal rids the cost of the rounding that running sums gather.
func (p *plan) retotal() {
	p.cost = 0
	for slot := range p.routes {
		p.cost += p.routes[slot].cost
	}
}
