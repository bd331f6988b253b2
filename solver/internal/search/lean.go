package search

import (
	"math"
	"slices"

	"github.com/stowroute/stowroute/solver/internal/task"
)

// leanness weighs doing with one route fewer, in a fleet of one type. While a
// vehicle is spare nobody ever waits, so the search would not otherwise cross
// to plans that are tighter throughout.
type leanness struct {
	// pays is set if the last lean region promised more than the last other.
	pays     bool
	usualGap float64
	misses   float64 // lean regions since one gave a better plan
}

const (
	// Floors that must be fuller than the first on average are seldom within
	// reach. The chance of trying falls from there, towards none at the second.
	leanFill, hopelessFill = 0.93, 1.02
	// The chance of a lean region, and how fast it fades with each miss.
	leanChance, leanFading = 0.7, 0.15
	// The chance that a region is lean if that pays, and that any other is
	// asked for just as many routes as it has.
	exactChance = 0.9
)

// note takes the share of a region's cost that its lower bound left to gain,
// and whether any was gained.
func (l *leanness) note(lean bool, gap float64, better bool) {
	switch {
	case !lean:
		l.usualGap = gap
	case better:
		l.pays, l.misses = false, 0
	default:
		l.pays, l.misses = gap > max(l.usualGap, 0), l.misses+1
	}
}

// fixRoutes mostly asks a region for an exact number of routes. Left free, the
// relaxation takes a fraction of a vehicle, and its prices suit no real plan.
func (s *search) fixRoutes() {
	r, chance := &s.mixer.region, exactChance
	fill := s.meanFill(r.nodes, r.routes-1)
	if !s.leanness.pays {
		chance = leanChance / (1 + leanFading*s.leanness.misses) * min(1, (hopelessFill-fill)/(hopelessFill-leanFill))
	}
	if fill < 1 && s.random.chance(chance) {
		r.Limits[0], r.Exact = r.routes-1, true
	} else if s.random.chance(exactChance) {
		r.Limits[0], r.Exact = r.routes, true
	}
}

// goLean has a cycle do with one route fewer than the best plan, and reports
// whether the loads allow it.
func (s *search) goLean() bool {
	routes := s.best.plan().Routes
	fill := s.meanFill(s.Customers, len(routes)-1)
	if len(s.Vehicles) > 1 || s.best.score.Served < len(s.Customers) || fill >= 1 || fill > leanFill && !s.leanness.pays {
		return false
	}
	gone := s.random.below(len(routes))
	s.plan.replace(task.Plan{Routes: slices.Delete(slices.Clone(routes), gone, gone+1)})
	s.plan.lean, s.best.detached = len(routes)-1, true
	return true
}

// meanFill is the share of so many vehicles' floors that some customers' orders
// cover. It is infinite if they are too heavy.
func (s *search) meanFill(nodes []int32, count int) float64 {
	weight, area := demand(s.Task, nodes)
	v := &s.Vehicles[0]
	if count < 1 || weight > float64(count)*float64(v.Capacity) {
		return math.Inf(1)
	}
	return area / (float64(count) * float64(max(v.Area, 1)))
}
