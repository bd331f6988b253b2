// Package solution holds the routes that a search works on, the best solution that
// it has met, and the way from there to the model's terms.
package solution

import (
	"slices"

	"github.com/stowroute/stowroute/solver/internal/loading"
	"github.com/stowroute/stowroute/solver/internal/problem"
	"github.com/stowroute/stowroute/solver/internal/route"
)

// Solution is being worked on. Changes made since Begin can be undone, at a
// cost that depends on them and not on the size of the solution.
type Solution struct {
	Editor
	// Routes are in slots, some of them empty.
	Routes []*WorkingRoute
	// Unassigned are the customers in no route. Callers keep it up to date.
	Unassigned []int32
	// SetAside are in no route either, and no move looks for a place for them.
	SetAside []int32
	Fleet    FleetUse
	// Cost is the sum of the routes'.
	Cost float64

	slotOf    []int32        // for each customer's visit, or NoSlot
	empty     []WorkingRoute // for each vehicle type
	lastEmpty int            // a slot
	journal   journal
	// lastHolder has the slot in which each vehicle was last found.
	lastHolder map[problem.Vehicle]int32
}

// NoSlot is the slot of a customer who is in no route, and of a route yet to be opened.
const NoSlot = -1

// New returns a solution with no routes, and nobody unassigned.
func New(e *Editor) *Solution {
	p := e.Problem
	s := &Solution{Editor: *e, Fleet: newFleetUse(p), empty: make([]WorkingRoute, len(p.Types))}
	s.lastHolder = map[problem.Vehicle]int32{}
	s.slotOf = slices.Repeat([]int32{NoSlot}, len(p.Visits))
	for i := range s.empty {
		s.Thaw(&s.empty[i], FrozenRoute{Vehicle: problem.Vehicle{Type: int32(i)}}, true)
	}
	return s
}

// Served counts the customers who are neither unassigned nor set aside.
func (s *Solution) Served() int {
	return len(s.Problem.Customers) - len(s.Unassigned) - len(s.SetAside)
}

// Trips counts those of all routes.
func (s *Solution) Trips() (count int) {
	for _, r := range s.Routes {
		if !r.Empty() {
			count += len(r.Trips())
		}
	}
	return count
}

// FixedCost sums those of the vehicles in use.
func (s *Solution) FixedCost() (total float64) {
	for _, r := range s.Routes {
		if !r.Empty() {
			total += s.Type(r).Fixed
		}
	}
	return total
}

// SlotOf is where a customer's route is, or NoSlot.
func (s *Solution) SlotOf(visit int32) int32 { return s.slotOf[visit] }

// Slots has SlotOf for each visit, for an inner loop. It must not be changed.
func (s *Solution) Slots() []int32 { return s.slotOf }

// HasNoRoute reports whether a customer's slot is NoSlot.
func (s *Solution) HasNoRoute(visit int32) bool { return s.slotOf[visit] == NoSlot }

// Empty is a route of a vehicle type with no stops. It must not be changed.
func (s *Solution) Empty(vehicleType int) *WorkingRoute { return &s.empty[vehicleType] }

// EmptySlot gives a slot that holds no route. It adds one if all are in use.
func (s *Solution) EmptySlot() int32 {
	if s.Fleet.Routes() >= len(s.Routes) {
		s.lastEmpty = len(s.Routes)
		s.addSlot()
	}
	// The slot that was last found is the likeliest.
	for !s.Routes[s.lastEmpty].Empty() {
		s.lastEmpty = (s.lastEmpty + 1) % len(s.Routes)
	}
	return int32(s.lastEmpty)
}

func (s *Solution) addSlot() {
	r := &WorkingRoute{}
	r.Set(&s.empty[0])
	s.Routes = append(s.Routes, r)
}

// Place is somewhere to insert a customer: in the route of a slot, which then goes
// to a vehicle. The slot of a new route is NoSlot.
type Place struct {
	Slot    int32
	Vehicle problem.Vehicle
	route.Insertion
}

// Insert puts a customer in a place.
func (s *Solution) Insert(visit int32, at Place) *WorkingRoute {
	if at.Slot == NoSlot {
		at.Slot = s.EmptySlot()
	}
	r := s.edit(at.Slot)
	s.Assign(r, at.Vehicle)
	s.Editor.Insert(r, at.Insertion, visit)
	s.slotOf[visit] = at.Slot
	s.enter(r)
	return r
}

// AtEnd is the place after the last stop in a slot. It begins a further trip if that is
// wanted, and the vehicle can make one.
func (s *Solution) AtEnd(slot int32, v problem.Vehicle, furtherTrip bool) Place {
	r := s.Routes[slot]
	at := Place{Slot: slot, Vehicle: v, Insertion: route.Insertion{Gap: len(r.Stops)}}
	if furtherTrip && !r.Empty() && s.Problem.Types[v.Type].Reload != problem.NoReload {
		at.Reload = route.ReloadBefore
	}
	return at
}

// Reassign gives the route in a slot to another vehicle, which has none.
func (s *Solution) Reassign(slot int32, v problem.Vehicle) {
	r := s.edit(slot)
	s.Assign(r, v)
	s.enter(r)
}

// Exchange has the routes in two slots trade their vehicles.
func (s *Solution) Exchange(a, b int32) {
	first := s.edit(a)
	second := s.edit(b)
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
	attached := func(visit int32) bool { return s.slotOf[visit] == slot }
	s.Shorten(r, s.Problem.KeepCustomers(r.Stops, attached))
	s.enter(r)
}

// Dissolve empties a slot, and appends its customers to a list.
func (s *Solution) Dissolve(slot int32, list []int32) []int32 {
	for visit := range s.Problem.CustomersAmong(s.Routes[slot].Stops) {
		s.Detach(visit)
		list = append(list, visit)
	}
	s.Compact(slot)
	return list
}

// Fill puts a route in a slot, in place of what it held. It keeps its vehicle
// unless another route has that one.
func (s *Solution) Fill(slot int32, from FrozenRoute, packed bool) *WorkingRoute {
	r := s.edit(slot)
	s.Thaw(r, from, packed)
	s.attach(slot)
	s.enter(r)
	return r
}

// Refill gives a slot other stops on a vehicle. Its floor plan stays, as one to start from.
func (s *Solution) Refill(slot int32, v problem.Vehicle, stops []int32) {
	s.Fill(slot, FrozenRoute{Vehicle: v, Stops: stops, Layout: s.Routes[slot].Layout}, false)
}

// attach marks the stops of a slot's route as being there.
func (s *Solution) attach(slot int32) {
	for _, stop := range s.Routes[slot].Stops {
		s.slotOf[stop] = slot
	}
}

// Replace makes the solution a copy of a frozen one. It cannot be undone.
func (s *Solution) Replace(frozen Frozen) {
	for visit := range s.slotOf {
		s.slotOf[visit] = NoSlot
	}
	for len(s.Routes) < len(frozen.Routes) {
		s.addSlot()
	}
	for _, r := range s.Routes {
		s.leave(r)
		r.Set(&s.empty[0])
	}
	for slot, r := range frozen.Routes {
		s.Begin()
		s.Fill(int32(slot), r, true)
	}
	s.FindUnassigned()
	s.Retotal()
	s.Begin()
}

// Clear leaves only the stops that every solution must have, and counts nobody as unassigned.
func (s *Solution) Clear() {
	s.Replace(Frozen{})
	s.Unassigned = nil
	for _, pin := range s.Problem.Pins {
		pinned := FrozenRoute{Vehicle: pin.Vehicle, Stops: pin.Stops, Layout: loading.NewLayout(pin.Stops, pin.Spots)}
		s.Fill(s.EmptySlot(), pinned, true)
	}
}

// FindUnassigned lists afresh the customers who have no route, and sets none aside.
func (s *Solution) FindUnassigned() { s.SetAsideUnrouted(func(int32) bool { return false }) }

// SetAsideUnrouted is FindUnassigned, but sets aside those that are unwanted.
func (s *Solution) SetAsideUnrouted(unwanted func(visit int32) bool) {
	s.Unassigned = s.Unassigned[:0]
	s.SetAside = s.SetAside[:0]
	for _, visit := range s.Problem.Customers {
		switch {
		case !s.HasNoRoute(visit):
		case unwanted(visit):
			s.SetAside = append(s.SetAside, visit)
		default:
			s.Unassigned = append(s.Unassigned, visit)
		}
	}
}

// Retotal rids the cost of the rounding that running sums gather.
func (s *Solution) Retotal() {
	s.Cost = 0
	for _, r := range s.Routes {
		s.Cost += r.Cost
	}
}

// Frozen copies the routes, which must all be packed.
func (s *Solution) Frozen() Frozen {
	var routes []FrozenRoute
	for _, r := range s.Routes {
		if !r.Empty() {
			routes = append(routes, s.Freeze(r))
		}
	}
	return NewFrozen(s.Problem, routes)
}
