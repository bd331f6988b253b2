package sisr

import (
	"github.com/stowroute/stowroute/internal/tuning"
	"github.com/stowroute/stowroute/solver/internal/random"
	"github.com/stowroute/stowroute/solver/internal/route"
	"github.com/stowroute/stowroute/solver/internal/solution"
)

// tripMover makes the moves on whole trips. They do nothing where every route is one trip.
type tripMover struct {
	parameters   *tuning.Parameters
	solution     *solution.Solution
	random       *random.Source
	severalTrips bool
	first        []int32
}

func newTripMover(s *solution.Solution, parameters *tuning.Parameters, r *random.Source) tripMover {
	return tripMover{parameters: parameters, solution: s, random: r, severalTrips: route.SeveralTrips(s.Problem)}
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
func (m *tripMover) shuffle(visit int32) bool {
	if !m.severalTrips || !m.random.Chance(m.parameters.TripChance) {
		return false
	}
	slot := m.solution.SlotOf(visit)
	if slot == solution.NoSlot {
		return false
	}
	for range m.parameters.TripTries {
		exchanged := m.exchange(slot, int32(m.random.Below(len(m.solution.Routes))))
		if exchanged {
			return true
		}
	}
	return false
}

// exchange draws some trips in each of two slots, and exchanges them if the rules allow.
// An empty second slot takes a spare vehicle like the first one's.
func (m *tripMover) exchange(slot, otherSlot int32) bool {
	s := m.solution
	one, other := s.Routes[slot], s.Routes[otherSlot]
	otherVehicle := other.Vehicle
	if other.Empty() {
		otherVehicle = one.Vehicle
		if !s.Fleet.Spare(int(otherVehicle.Type), solution.NoType) {
			return false
		}
	}
	a := m.drawTrips(&one.Route)
	b := m.drawTrips(&other.Route)
	if slot == otherSlot || a.drawn.Empty() && b.drawn.Empty() {
		return false
	}
	first := s.Evaluator.Price(one.Vehicle, a.before, b.drawn, a.after)
	if !first.Feasible {
		return false
	}
	m.first = append(m.first[:0], first.Stops...)
	second := s.Evaluator.Price(otherVehicle, b.before, a.drawn, b.after)
	if !second.Feasible {
		return false
	}
	s.Refill(slot, one.Vehicle, m.first)
	s.Refill(otherSlot, otherVehicle, second.Stops)
	return true
}

// drawnTrips are a run of a route's whole trips, and those before and after it. Any may be empty.
type drawnTrips struct{ before, drawn, after route.Segment }

func (m *tripMover) drawTrips(r *route.Route) drawnTrips {
	count := len(r.Trips())
	one := m.random.Below(count + 1)
	other := m.random.Below(count + 1)
	from, to := min(one, other), max(one, other)
	return drawnTrips{before: r.WholeTrips(0, from), drawn: r.WholeTrips(from, to), after: r.WholeTrips(to, count)}
}
