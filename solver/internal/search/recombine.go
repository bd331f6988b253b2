package search

import (
	"math"
	"slices"

	"github.com/stowroute/stowroute/solver/internal/partition"
	"github.com/stowroute/stowroute/solver/internal/task"
)

// mixer holds what recombining keeps between its turns.
type mixer struct {
	solver partition.Solver
	// rows is how many customers a region takes. It follows what the solver
	// can finish.
	rows    float64
	allowed float64 // the solver's Work at which turns stop for now
	region  region

	parents       []parent
	offspring     []child
	leastMerit    float32 // of a child that is worth listing
	trial         route
	packAllowance float64 // the work that offspring may still take
}

const (
	// The work that recombining may take from the annealing, in columns looked at.
	mixingPerIteration = 1400
	// It grows with leisure, which also counts the dives in a turn: later
	// cycles of annealing find little that is new.
	mixingByLeisure, mostLeisure = 7, 4
	workPerPartition             = 4_200_000
	// The reduced cost, in the schedule's scale, below which a route is choice.
	choiceBelow = 0.3
)

func newMixer() mixer { return mixer{rows: 50} }

// recombine looks for a cheaper way to serve regions of the best plan, for as
// long as its share of the work lasts. It prices the region's customers by the
// routes in the pool, breeds routes that would pay at those prices, and picks
// the best partition of all.
func (s *search) recombine() {
	m, improved := &s.mixer, false
	m.allowed += mixingPerIteration * iterationsPerTrade * (1 + mixingByLeisure*(s.leisure()-1)) / math.Pow(s.schedule.stretch, mixingByStretch)
	for float64(m.solver.Work) < m.allowed && !s.budget.Stopped() {
		s.pool.trim()
		if !s.pickRegion() {
			break
		}
		prices := s.priceAndBreed(1)
		s.noteChoice(prices)
		better, complete := s.repartition(prices, 1)
		if complete {
			m.rows = min(m.rows*1.05, partition.MostRows)
		} else {
			m.rows = max(m.rows*0.9, 20)
		}
		r := &m.region
		lean, gap := r.Exact && r.Limits[0] < r.routes, 1-prices.Floor/r.Bound
		better = better || s.dive(prices)
		s.leanness.note(lean, gap, better)
		improved = improved || better
	}
	if improved {
		s.adoptNewBest()
	}
}

// leisure follows the schedule's generosity where attempts to pack are thorough.
// Elsewhere the time is better spent on trying tight loads harder.
func (s *search) leisure() float64 {
	if !s.stower.effort.thorough || s.stower.work() == 0 {
		return 1
	}
	return min(s.schedule.generosity(), mostLeisure)
}

// priceAndBreed takes a share of the packing work that one turn may.
func (s *search) priceAndBreed(share float64) *partition.Prices {
	prices := s.price()
	pooled := s.pool.clock
	s.complete(prices)
	if s.breed(prices, share); s.pool.clock != pooled && !s.budget.Stopped() {
		prices = s.price()
	}
	return prices
}

// repartition picks the region's best routes, and reports whether they make a
// new best plan and whether all were looked at.
func (s *search) repartition(prices *partition.Prices, share float64) (better, complete bool) {
	r := &s.mixer.region
	picked, complete := s.mixer.solver.Solve(r.Problem, prices, int(share*workPerPartition))
	routes := slices.Clip(r.kept)
	for _, id := range picked {
		if id != nowhere {
			routes = append(routes, s.pool.routes[id].Route)
		}
	}
	return picked != nil && s.best.offer(task.Plan{Routes: routes}), complete
}

// price gathers the region's columns and works out its prices.
func (s *search) price() *partition.Prices {
	s.gatherColumns()
	return s.mixer.solver.Price(s.mixer.region.Problem)
}

// noteChoice marks the routes whose reduced cost is near zero. They stay in
// the pool longest, and are the ones to offer to other solves.
func (s *search) noteChoice(prices *partition.Prices) {
	for _, c := range s.mixer.region.Columns {
		if c.ID == nowhere || prices.Reduced(&c) > choiceBelow*s.schedule.scale {
			continue
		}
		r := &s.pool.routes[c.ID]
		if r.seen = s.pool.clock; s.pool.sharing && !r.chosen {
			s.pool.choice, r.chosen = append(s.pool.choice, r.Route), true
		}
	}
}
