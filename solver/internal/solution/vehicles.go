package solution

import (
	"slices"

	"github.com/stowroute/stowroute/solver/internal/problem"
)

// VehicleFor gives a vehicle that a route could have with one more visit: the preferred
// one if the stops allow it, and otherwise an idle one of its type that they do. The
// type must be one that may take the visit.
func (s *Solution) VehicleFor(r *WorkingRoute, visit int32, preferred problem.Vehicle) (problem.Vehicle, bool) {
	if len(s.Problem.Named) == 0 {
		return preferred, true
	}
	return s.allowedVehicle(preferred, r.Access(), &s.Problem.Visits[visit].Access)
}

// SpareVehicleFor gives a vehicle of another type that a route could go to, if there is one.
func (s *Solution) SpareVehicleFor(r *WorkingRoute, vehicleType int) (problem.Vehicle, bool) {
	v := problem.AnyOf(vehicleType)
	spare := s.Fleet.Spare(vehicleType, int(r.Vehicle.Type))
	if !spare || len(s.Problem.Named) == 0 {
		return v, spare
	}
	return s.allowedVehicle(v, r.Access(), r.Access())
}

// allowedVehicle leaves a preferred vehicle with no number as it is, if any of its type will do.
func (s *Solution) allowedVehicle(preferred problem.Vehicle, a, b *problem.Access) (problem.Vehicle, bool) {
	listed := a.OnlyOf(preferred.Type)
	if len(listed) == 0 {
		listed = b.OnlyOf(preferred.Type)
	}
	allowed := func(v problem.Vehicle) bool { return a.Allows(v) && b.Allows(v) }
	if len(listed) == 0 || preferred.Number != problem.AnyNumber && allowed(preferred) {
		return preferred, true
	}
	for _, v := range listed {
		if s.Fleet.IsIdle(v) && allowed(v) {
			return v, true
		}
	}
	return preferred, false
}

// settleVehicle gives a route that is out of the totals a vehicle of its type that no other
// has. It takes one that the stops allow if it can, unless leaving its own would cost.
func (s *Solution) settleVehicle(r *WorkingRoute) {
	v := r.Vehicle
	if s.Fleet.IsIdle(v) && (s.Problem.VehiclesDiffer() || r.Access().Allows(v)) {
		return
	}
	other, found := s.allowedVehicle(problem.AnyOf(int(v.Type)), r.Access(), r.Access())
	if found {
		v = other
	}
	s.Assign(r, s.Fleet.Idle(v))
}

// HolderOf is the slot of the route that has a vehicle, or NoSlot.
func (s *Solution) HolderOf(v problem.Vehicle) int32 {
	if s.Fleet.IsIdle(v) {
		return NoSlot
	}
	holds := func(r *WorkingRoute) bool { return r.Vehicle == v && !r.Empty() }
	slot, known := s.lastHolder[v]
	if !known || slot == NoSlot || !holds(s.Routes[slot]) {
		slot = int32(slices.IndexFunc(s.Routes, holds))
		s.lastHolder[v] = slot
	}
	return slot
}

// SlotsAskedFor appends the slots of the routes on the vehicles that a customer singles out.
func (s *Solution) SlotsAskedFor(slots []int32, visit int32) []int32 {
	if len(s.Problem.Named) == 0 {
		return slots
	}
	for _, v := range s.Problem.Visits[visit].Only {
		if slot := s.HolderOf(v); slot != NoSlot {
			slots = append(slots, slot)
		}
	}
	return slots
}
