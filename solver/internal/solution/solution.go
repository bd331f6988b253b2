// Package solution holds the routes that a search works on, the best plan that
// it has met, and the way from a plan to the model's terms.
package solution

import (
	"slices"

	"github.com/stowroute/stowroute/solver/internal/problem"
	"github.com/stowroute/stowroute/solver/internal/route"
	"github.com/stowroute/stowroute/solver/internal/solution/score"
)

// Solution is being worked on. Changes made since Begin can be undone, at a
// cost that depends on them and not on the size of the solution.
type Solution struct {
	Editor
	// Routes are in slots, some of them empty.
	Routes []*Route
	// Unassigned are the customers in no route. Callers keep it up to date.
	Unassigned []int32
	Fleet      Fleet
	// Cost is the sum of the routes'.
	Cost float64

	slotOf    []int32 // for each customer's visit, or NoSlot
	empty     []Route // for each vehicle type
	lastEmpty int     // a slot
	buffer    []int32

	changed       []int32  // slots, since Begin
	saved         []*Route // what they held
	wasUnassigned []int32
	wasCost       float64
}

// NoSlot is the slot of a customer who is in no route, and of a route yet to be opened.
const NoSlot = -1

// New returns a solution with no routes, and nobody unassigned.
func New(e Editor) *Solution {
	p := e.Problem
	s := &Solution{Editor: e, Fleet: newFleet(p), empty: make([]Route, len(p.Types))}
	s.slotOf = slices.Repeat([]int32{NoSlot}, len(p.Visits))
	for i := range s.empty {
		e.Thaw(&s.empty[i], Planned{Vehicle: problem.Vehicle{Type: int32(i)}}, true)
	}
	return s
}

// Served counts the customers who are not unassigned.
func (s *Solution) Served() int { return len(s.Problem.Customers) - len(s.Unassigned) }

// Missed counts the unassigned by priority.
func (s *Solution) Missed() (missed score.Tally) {
	for _, visit := range s.Unassigned {
		missed[s.Problem.Visits[visit].Priority]++
	}
	return missed
}

// SlotOf is where a customer's route is, or NoSlot.
func (s *Solution) SlotOf(visit int32) int32 { return s.slotOf[visit] }

// Empty is a route of a vehicle type with no stops. It must not be changed.
func (s *Solution) Empty(vehicleType int) *Route { return &s.empty[vehicleType] }

// Changed lists the slots that have been changed since Begin.
func (s *Solution) Changed() []int32 { return s.changed }

// Before is what the i-th of the Changed slots held at Begin.
func (s *Solution) Before(i int) *Route { return s.saved[i] }

// Begin keeps the changes made so far.
func (s *Solution) Begin() {
	for _, slot := range s.changed {
		s.Routes[slot].changed = false
	}
	s.changed, s.wasCost = s.changed[:0], s.Cost
	s.wasUnassigned = append(s.wasUnassigned[:0], s.Unassigned...)
}

// Undo goes back to the last Begin.
func (s *Solution) Undo() {
	for _, slot := range s.changed {
		s.leave(s.Routes[slot])
	}
	for _, visit := range s.wasUnassigned {
		s.slotOf[visit] = NoSlot
	}
	for i, slot := range s.changed {
		r := s.Routes[slot]
		s.Routes[slot], s.saved[i], r.changed = s.saved[i], r, false
		r = s.Routes[slot]
		for _, stop := range r.Stops {
			s.slotOf[stop] = slot
		}
		if !r.Empty() {
			s.Fleet.take(r.Vehicle)
		}
	}
	s.Unassigned, s.Cost, s.changed = append(s.Unassigned[:0], s.wasUnassigned...), s.wasCost, s.changed[:0]
}

// edit opens a slot for a change, which must end with enter.
func (s *Solution) edit(slot int32) *Route {
	r := s.Routes[slot]
	if !r.changed {
		if len(s.saved) == len(s.changed) {
			s.saved = append(s.saved, &Route{})
		}
		s.saved[len(s.changed)].Set(r)
		s.changed, r.changed = append(s.changed, slot), true
	}
	s.leave(r)
	return r
}

// leave and enter take a route out of the totals, and put it in.
func (s *Solution) leave(r *Route) {
	if !r.Empty() {
		s.Fleet.release(r.Vehicle)
		s.Cost -= r.Cost
	}
}

func (s *Solution) enter(r *Route) {
	if r.Empty() {
		r.Set(&s.empty[0])
		return
	}
	s.Assign(r, s.Fleet.Idle(r.Vehicle))
	s.Fleet.take(r.Vehicle)
	s.Cost += r.Cost
}

// EmptySlot finds one, or adds one.
func (s *Solution) EmptySlot() int32 {
	for s.Fleet.Routes() < len(s.Routes) {
		// The slot that was last found is the likeliest.
		if s.Routes[s.lastEmpty].Empty() {
			return int32(s.lastEmpty)
		}
		s.lastEmpty = (s.lastEmpty + 1) % len(s.Routes)
	}
	s.lastEmpty = len(s.Routes)
	s.Routes = append(s.Routes, &Route{})
	s.Routes[len(s.Routes)-1].Set(&s.empty[0])
	return int32(len(s.Routes) - 1)
}

// Place is somewhere to insert a customer: a gap of the route in a slot, which
// then goes to a vehicle.
type Place struct {
	Slot    int32
	Gap     int
	Vehicle problem.Vehicle
	Reload  route.Reload
}

// Insert puts a customer in a place, whose slot is NoSlot for a new route.
func (s *Solution) Insert(visit int32, at Place) *Route {
	if at.Slot == NoSlot {
		at.Slot = s.EmptySlot()
	}
	r := s.edit(at.Slot)
	s.Assign(r, at.Vehicle)
	if at.Reload == route.SameTrip {
		s.Editor.Insert(r, at.Gap, visit)
	} else {
		s.buffer = route.Insertion{Gap: at.Gap, Reload: at.Reload}.With(s.buffer[:0], r.Stops, visit, s.Evaluator.Type(&r.Route))
		s.Thaw(r, Planned{Vehicle: r.Vehicle, Stops: s.buffer, Layout: r.Layout}, false)
	}
	s.slotOf[visit] = at.Slot
	s.enter(r)
	return r
}

// Reassign gives the route in a slot to another vehicle, which has none.
func (s *Solution) Reassign(slot int32, v problem.Vehicle) {
	r := s.edit(slot)
	s.Assign(r, v)
	s.enter(r)
}

// Exchange has the routes in two slots trade their vehicles.
func (s *Solution) Exchange(a, b int32) {
	first, second := s.edit(a), s.edit(b)
	vehicle := first.Vehicle
	s.Assign(first, second.Vehicle)
	s.Assign(second, vehicle)
	s.enter(first)
	s.enter(second)
}

// Detach marks a customer as in no route. Compact then takes it out of its own.
func (s *Solution) Detach(visit int32) { s.slotOf[visit] = NoSlot }

// Compact drops the detached stops from a slot.
func (s *Solution) Compact(slot int32) {
	r := s.edit(slot)
	kept := r.Stops[:0]
	for _, stop := range r.Stops {
		if s.slotOf[stop] == slot || s.Problem.IsDepot(stop) {
			kept = append(kept, stop)
		}
	}
	s.Shorten(r, kept)
	s.enter(r)
}

// Dissolve empties a slot, and appends its stops to a list.
func (s *Solution) Dissolve(slot int32, list []int32) []int32 {
	for _, stop := range s.Routes[slot].Stops {
		if !s.Problem.IsDepot(stop) {
			s.Detach(stop)
			list = append(list, stop)
		}
	}
	s.Compact(slot)
	return list
}

// Fill puts a route in a slot, in place of what it held. It keeps its vehicle
// unless another route has that one.
func (s *Solution) Fill(slot int32, from Planned, packed bool) *Route {
	r := s.edit(slot)
	s.Thaw(r, from, packed)
	for _, stop := range r.Stops {
		s.slotOf[stop] = slot
	}
	s.enter(r)
	return r
}

// Replace makes the solution a copy of a plan. It cannot be undone.
func (s *Solution) Replace(plan Plan) {
	for visit := range s.slotOf {
		s.slotOf[visit] = NoSlot
	}
	for len(s.Routes) < len(plan.Routes) {
		s.Routes = append(s.Routes, &Route{})
	}
	for slot := range s.Routes {
		s.leave(s.Routes[slot])
		s.Routes[slot].Set(&s.empty[0])
	}
	for slot, r := range plan.Routes {
		s.Begin()
		s.Fill(int32(slot), r, true)
	}
	s.Unassigned = s.Unassigned[:0]
	for _, visit := range s.Problem.Customers {
		if s.slotOf[visit] == NoSlot {
			s.Unassigned = append(s.Unassigned, visit)
		}
	}
	s.Retotal()
	s.Begin()
}

// Retotal rids the cost of the rounding that running sums gather.
func (s *Solution) Retotal() {
	s.Cost = 0
	for slot := range s.Routes {
		s.Cost += s.Routes[slot].Cost
	}
}

// Plan copies the routes, which must all be packed.
func (s *Solution) Plan() Plan {
	var routes []Planned
	for slot := range s.Routes {
		if r := s.Routes[slot]; !r.Empty() {
			routes = append(routes, s.Freeze(r))
		}
	}
	return NewPlan(s.Problem, routes)
}
