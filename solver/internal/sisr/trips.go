package sisr

import (
	"github.com/stowroute/stowroute/internal/tuning"
	"github.com/stowroute/stowroute/solver/internal/loading"
	"github.com/stowroute/stowroute/solver/internal/problem"
	"github.com/stowroute/stowroute/solver/internal/random"
	"github.com/stowroute/stowroute/solver/internal/route"
	"github.com/stowroute/stowroute/solver/internal/solution"
)

// tripMover makes the moves on whole trips. They do nothing where every route is one trip.
type tripMover struct {
	parameters   *tuning.Parameters
	solution     *solution.Solution
	random       *random.Source
	objectiveOf  func(*route.Route) float64
	severalTrips bool
	first        []int32
}

func newTripMover(of *Search) tripMover {
	return tripMover{
		parameters:   of.parameters,
		solution:     of.Current,
		random:       of.random,
		objectiveOf:  of.objectiveOf,
		severalTrips: route.SeveralTrips(of.Current.Problem),
	}
}

// joinNear now and then joins the two trips that meet nearest to a cut, if they make one
// that can be driven. Recreating may then part them elsewhere. It returns the cut, moved
// back if the route no longer reaches it.
func (m *tripMover) joinNear(at cut) cut {
	if !m.severalTrips {
		return at
	}
	r := m.solution.Routes[at.slot]
	if m.random.Chance(m.parameters.JoinChance) && len(r.Trips()) > 1 {
		m.join(at.slot, nearestMeeting(r.Trips(), at.gap))
	}
	at.gap = min(at.gap, len(r.Stops))
	return at
}

// nearestMeeting gives the index of the trip whose end, at the start of another, is nearest to a gap.
func nearestMeeting(trips []route.Trip, gap int) (nearest int) {
	for i := 1; i < len(trips)-1; i++ {
		if trips[i].Last-gap < gap-trips[nearest+1].First {
			nearest = i
		}
	}
	return nearest
}

// join makes one trip of the one with an index and the next.
func (m *tripMover) join(slot int32, index int) {
	s := m.solution
	r := s.Routes[slot]
	head := route.Forward(r.Stops[:r.Trips()[index].Last])
	tail := route.Forward(r.Stops[r.Trips()[index+1].First:])
	if joined := s.Evaluator.Price(r.Vehicle, head, tail); joined.Feasible {
		s.Refill(slot, r.Vehicle, joined.Stops)
	}
}

// shuffle now and then has a customer's vehicle and another exchange some whole trips,
// which may be none on one side. At one depot that costs no distance, and may free the
// hours that a better trip needs. It reports whether it made a change.
func (m *tripMover) shuffle(visit int32, allowance float64, limit loading.Limit) bool {
	if !m.severalTrips || !m.random.Chance(m.parameters.TripChance) {
		return false
	}
	slot := m.solution.SlotOf(visit)
	if slot == solution.NoSlot {
		return false
	}
	for range m.parameters.TripTries {
		a := m.drawTrips(slot)
		b := m.drawTrips(int32(m.random.Below(len(m.solution.Routes))))
		if !m.mayExchange(&a, &b) {
			continue
		}
		exchanged := m.exchange(&a, &b, allowance, limit)
		if exchanged {
			return true
		}
	}
	return false
}

// drawnTrips are a run of a route's whole trips, which may be empty.
type drawnTrips struct {
	slot     int32
	route    *route.Route
	from, to int
	// vehicle is the route's. For an empty slot it is a spare one of any type, or else NoVehicle.
	vehicle problem.Vehicle
}

func (m *tripMover) drawTrips(slot int32) drawnTrips {
	s := m.solution
	r := &s.Routes[slot].Route
	if r.Empty() {
		return drawnTrips{slot: slot, route: r, vehicle: m.drawSpare()}
	}
	count := len(r.Trips())
	one := m.random.Below(count + 1)
	other := m.random.Below(count + 1)
	if m.random.Chance(m.parameters.OneTripChance) {
		other = max(0, min(count, one-1+2*m.random.Below(2)))
	}
	return drawnTrips{slot: slot, route: r, from: min(one, other), to: max(one, other), vehicle: r.Vehicle}
}

func (m *tripMover) drawSpare() problem.Vehicle {
	s := m.solution
	vehicleType := m.random.Below(len(s.Problem.Types))
	if !s.Fleet.Spare(vehicleType, solution.NoType) {
		return problem.NoVehicle
	}
	return s.Fleet.Idle(problem.AnyOf(vehicleType))
}

// replacedBy gives the segments of the route with other trips in the place of its drawn ones.
func (d *drawnTrips) replacedBy(other *drawnTrips) [3]route.Segment {
	r := d.route
	return [3]route.Segment{
		r.WholeTrips(0, d.from),
		other.route.WholeTrips(other.from, other.to),
		r.WholeTrips(d.to, len(r.Trips())),
	}
}

// mayExchange is a quick test, which also rules out an exchange that changes nothing.
func (m *tripMover) mayExchange(a, b *drawnTrips) bool {
	if a.slot == b.slot || b.vehicle == problem.NoVehicle || a.from == a.to && b.from == b.to {
		return false
	}
	return m.mayTake(b, a) && m.mayTake(a, b)
}

func (m *tripMover) mayTake(own, other *drawnTrips) bool {
	s := m.solution
	t := &s.Problem.Types[own.vehicle.Type]
	gained := (other.to - other.from) - (own.to - own.from)
	// A vehicle that makes one trip would join them all.
	if t.MaxTrips > 1 && !own.route.Empty() && len(own.route.Trips())+gained > t.MaxTrips {
		return false
	}
	segments := own.replacedBy(other)
	return s.Evaluator.MayDrive(t, segments[:]...)
}

// exchange has two routes exchange their drawn trips, if the rules and the allowance let them.
func (m *tripMover) exchange(a, b *drawnTrips, allowance float64, limit loading.Limit) bool {
	s := m.solution
	allowance += m.objectiveOf(a.route) + m.objectiveOf(b.route)
	segments := a.replacedBy(b)
	first := s.Evaluator.Price(a.vehicle, segments[:]...)
	if !first.Feasible {
		return false
	}
	allowance -= m.objectiveOf(first)
	m.first = append(m.first[:0], first.Stops...)

	segments = b.replacedBy(a)
	second := s.Evaluator.Price(b.vehicle, segments[:]...)
	if !second.Feasible || m.objectiveOf(second) >= allowance {
		return false
	}
	if !m.worthPackingOn(a, b.vehicle, limit) || !m.worthPackingOn(b, a.vehicle, limit) {
		return false
	}
	s.Refill(a.slot, a.vehicle, m.first)
	s.Refill(b.slot, b.vehicle, second.Stops)
	return true
}

func (m *tripMover) worthPackingOn(d *drawnTrips, v problem.Vehicle, limit loading.Limit) bool {
	return m.solution.TripsWorthPacking(d.route, d.from, d.to, &m.solution.Problem.Types[v.Type], limit)
}
