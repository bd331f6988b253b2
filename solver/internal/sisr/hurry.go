package sisr

import (
	"slices"

	"github.com/stowroute/stowroute/solver/internal/problem"
	"github.com/stowroute/stowroute/solver/internal/solution"
)

// HurryWhen has the search stop looking for good places once overdue reports true.
// Construction then finishes by the cheapest sound means.
func (s *Search) HurryWhen(overdue func() bool) { s.inserter.overdue = overdue }

func (s *Search) overdue() bool { return s.inserter.overdue() }

// A hurrier finishes a construction whose time is up.
type hurrier struct {
	*Search
	// misses counts for each slot the single customers with whom its route was measured in vain.
	misses map[int32]int
}

// mostHurriedMisses is when a route counts as full. Without it, a fleet that is all in use
// would have a long route measured again for each customer who is left.
const mostHurriedMisses = 4

func newHurrier(s *Search) *hurrier { return &hurrier{Search: s, misses: map[int32]int{}} }

// hurry puts customers at the ends of routes, a run of them at a time, and compares no
// places. It returns those whom that leaves out.
func (s *hurrier) hurry(pending []int32) (left []int32) {
	// Visits are numbered so that near ones mostly come together.
	slices.Sort(pending)
	s.Current.Problem.SortByClaim(pending)
	slot := s.lastUsedSlot()
	for len(pending) > 0 {
		if slot != solution.NoSlot {
			pending = s.extendFar(slot, pending)
		}
		if len(pending) == 0 {
			break
		}
		visit := pending[0]
		pending = pending[1:]
		placed := s.placeAlone(visit)
		if placed {
			slot = s.Current.SlotOf(visit)
		} else {
			left = append(left, visit)
		}
	}
	return left
}

func (s *hurrier) lastUsedSlot() int32 {
	for slot, r := range slices.Backward(s.Current.Routes) {
		if !r.Empty() {
			return int32(slot)
		}
	}
	return solution.NoSlot
}

// extendFar appends as many of the first pending customers to a route as work there, and
// returns the rest. The runs that it tries grow until one fails, and then shrink, so that
// it measures the route only a few times.
func (s *hurrier) extendFar(slot int32, pending []int32) []int32 {
	const growth = 4
	growing := true
	for size := 1; size > 0 && len(pending) > 0; {
		size = min(size, len(pending))
		extended := s.extend(slot, pending[:size])
		if extended {
			pending = pending[size:]
		} else {
			growing = false
		}
		if growing {
			size *= growth
		} else {
			size /= 2
		}
	}
	return pending
}

// extend appends some customers to a route, if the result keeps the rules and packs.
func (s *hurrier) extend(slot int32, visits []int32) bool {
	current := s.Current
	r := current.Routes[slot]
	barsVehicle := func(visit int32) bool { return !current.Problem.Visits[visit].Allows(r.Vehicle) }
	if s.misses[slot] >= mostHurriedMisses || slices.ContainsFunc(visits, barsVehicle) {
		return false
	}
	stops := slices.Concat(r.Stops, visits)
	if !current.Evaluator.MayCarry(stops, current.Type(r)) {
		return false
	}
	current.Begin()
	current.Refill(slot, r.Vehicle, stops)
	kept := s.keepIfPacked(current.Routes[slot], s.constructionLimit())
	if kept {
		return true
	}
	for _, visit := range visits {
		current.Detach(visit)
	}
	if len(visits) == 1 {
		s.misses[slot]++
	}
	return false
}

// placeAlone gives a customer a new route, or else the end of one on a vehicle that it asks for.
func (s *hurrier) placeAlone(visit int32) bool {
	if vehicleType := s.mix.cheapest(visit, s.isSpare); vehicleType != solution.NoType {
		opened := s.insertIfPacked(visit, solution.Place{Slot: solution.NoSlot, Vehicle: problem.AnyOf(vehicleType)})
		if opened {
			return true
		}
	}
	for _, slot := range s.Current.SlotsAskedFor(nil, visit) {
		extended := s.extend(slot, []int32{visit})
		if extended {
			return true
		}
	}
	return false
}

func (s *Search) isSpare(vehicleType int) bool {
	return s.Current.Fleet.Spare(vehicleType, solution.NoType)
}
