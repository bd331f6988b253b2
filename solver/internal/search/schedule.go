package search

import (
	"math"

	"github.com/stowroute/stowroute/solver/internal/cost"
	"github.com/stowroute/stowroute/solver/internal/task"
)

// schedule cools the search, in cycles if the budget allows more than one.
type schedule struct {
	temperature float64
	// scale is the cost of a typical leg, which temperatures are multiples of.
	scale float64
	// progress runs from 0 to 1 through a cycle.
	progress float64
	cycles   int

	// stretch is how many times longer than a few stops the routes are, at least 1.
	stretch float64

	hot, fullHeat float64
	length        int64 // of a cycle, in iterations
	startedAt     int64
	spentBefore   float64

	// The last look at whether the annealing has frozen, and the new routes since.
	lookedAt  int64
	bestThen  task.Score
	novelties int
}

const (
	// The temperatures that a cycle runs between, in the schedule's scale.
	hottest, coldest = 0.38, 0.042
	// Longer routes need more heat to change their shape, and recombine less well.
	fewStops        = 3.2
	heatByStretch   = 0.7
	mixingByStretch = 2
	// How the work allowed for packing grows from cycle to cycle.
	generosityPerCycle = 0.5
	mostGenerosity     = 30
	// In this last share of a cycle the heat falls to nothing. A large plan is
	// never at its best in all its parts at once while any is left.
	quench = 0.085
	// A cycle's iterations, for each pair of customers.
	cyclePerPair = 20
	// The annealing is frozen when fewer iterations than this pool a new route.
	looksPerCycle, frozenBelow = 32, 0.005
	// How many more such spells a cycle skips after a fruitless one: if
	// frozen, and otherwise if lean with no sign that this pays.
	frozenSkip, leanSkip = 3, 1
	// From this far into a cycle, a better plan from elsewhere replaces the one
	// in hand. Sooner would narrow the search.
	adoptFrom = 0.14
)

func (s *search) newSchedule(warm bool) schedule {
	n := float64(len(s.Customers))
	c := schedule{scale: s.legCost(), length: int64(cyclePerPair*n*n) + 2000}
	c.stretch = max(1, float64(s.best.score.Served)/float64(max(len(s.best.plan().Routes), 1))/fewStops)
	c.fullHeat = hottest * math.Pow(c.stretch, heatByStretch)
	if c.hot = c.fullHeat; warm {
		c.hot /= 4
	}
	c.advance(0, 0, false)
	s.waiting.scale = c.scale
	return c
}

// legCost is the geometric mean of the plan's mean leg and the way to a near
// neighbour: long legs to the depot say little about the moves that matter.
func (s *search) legCost() float64 {
	const sample, nearest = 200, 5
	var driving, distance, legs float64
	certain := cost.Certain(s.Distances)
	for slot := range s.plan.routes {
		if r := &s.plan.routes[slot]; !r.empty() {
			tour := cost.Tour{Stops: r.Stops}
			certain.Measure(&tour)
			driving += r.cost - s.Vehicles[r.vehicle].Fixed
			distance, legs = distance+tour.Length, legs+float64(len(r.Stops)+1)
		}
	}
	var near, pairs float64
	for i := 0; i < len(s.Customers); i += 1 + len(s.Customers)/sample {
		neighbours := s.Neighbours(s.Customers[i])
		for _, other := range neighbours[1:min(len(neighbours), 1+nearest)] {
			near, pairs = near+s.Distances.Between(s.Customers[i], other), pairs+1
		}
	}
	// Fixed costs set the scale when driving is nearly free.
	least := max(1e-9, 0.01*s.plan.cost/max(legs, 1))
	if distance == 0 || pairs == 0 {
		return least
	}
	return max(least, driving/distance*math.Sqrt(distance/legs*near/pairs))
}

// advance sets the temperature, and reports whether a new cycle has begun. A
// cycle shortens to end with the budget, and waits while held.
func (c *schedule) advance(iterations int64, spent float64, held bool) (restart bool) {
	if held {
		c.startedAt, c.spentBefore = iterations, spent
	}
	byCount := float64(iterations-c.startedAt) / float64(c.length)
	if restart = byCount >= 1; restart {
		c.startedAt, c.spentBefore, c.hot, byCount = iterations, spent, c.fullHeat, 0
		c.cycles++
	}
	c.progress = max(byCount, (spent-c.spentBefore)/max(1-c.spentBefore, 1e-9))
	c.temperature = c.scale * c.hot * math.Pow(coldest/c.hot, c.progress) * min(1, (1.001-c.progress)/quench)
	return restart
}

// hurry skips part of the cycle after a spell that brought no better plan and
// hardly a new route, since colder ones would bring fewer still.
func (c *schedule) hurry(iterations int64, best task.Score, doubtful bool) {
	since := iterations - c.lookedAt
	if since < c.length/looksPerCycle {
		return
	}
	if !best.Better(c.bestThen) {
		if float64(c.novelties) < frozenBelow*float64(since) {
			c.startedAt -= frozenSkip * since
		} else if doubtful {
			c.startedAt -= leanSkip * since
		}
	}
	c.lookedAt, c.bestThen, c.novelties = iterations, best, 0
}

// generosity multiplies the work allowed for packing. Each cycle mostly meets
// the routes of the last, so what is left to gain lies in tighter loads.
func (c *schedule) generosity() float64 {
	return min(1+generosityPerCycle*float64(c.cycles), mostGenerosity)
}

// beginCycle goes on from the best plan, and every other time from a leaner one
// or the one in hand. It goes lean every time while that pays.
func (s *search) beginCycle() {
	s.plan.lean = 0
	odd := s.schedule.cycles%2 == 1
	if lean := (odd || s.leanness.pays) && s.goLean(); !lean && !odd {
		s.adoptBest()
	}
}

// adoptNewBest is called when a better plan has come from recombining or the team.
func (s *search) adoptNewBest() {
	if s.schedule.progress > adoptFrom && (s.plan.lean == 0 || len(s.best.plan().Routes) <= s.plan.lean) {
		s.adoptBest()
	}
}

func (s *search) adoptBest() {
	s.plan.replace(s.best.plan())
	s.best.detached = true
}
