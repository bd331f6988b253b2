package search

import (
	"math"

	"github.com/stowroute/stowroute/solver/internal/partition"
	"github.com/stowroute/stowroute/solver/internal/task"
)

// mixer holds what recombining keeps between its turns.
type mixer struct {
	solver partition.Solver
	// rows is how many customers a region takes. It follows what the solver
	// can finish.
	rows float64
	// worth is each customer's latest dual price, or 0.
	worth  []float64
	region region

	parents       []parent
	offspring     []child
	trial         route
	packAllowance float64 // the work that offspring may still take
}

const (
	// The work that recombining may take from the annealing, in columns looked at.
	mixingPerIteration = 1400
	workPerPartition   = 4_200_000
	// The reduced cost, in the schedule's scale, below which a route is choice.
	choiceBelow = 0.3
)

func newMixer(t *task.Task) mixer { return mixer{rows: 50, worth: make([]float64, len(t.Nodes))} }

// recombine looks for a cheaper way to serve regions of the best plan, for as
// long as its share of the work lasts. It prices the region's customers by the
// routes in the pool, breeds routes that would pay at those prices, and picks
// the best partition of all.
func (s *search) recombine() {
	m, r := &s.mixer, &s.mixer.region
	improved := false
	allowed := mixingPerIteration * float64(s.iterations) / math.Pow(s.schedule.stretch, mixingByStretch)
	for float64(m.solver.Work) < allowed && !s.budget.Stopped() {
		s.pool.trim()
		if !s.pickRegion() {
			break
		}
		prices := s.price()
		if s.breed(prices) {
			prices = s.price()
		}
		s.noteChoice(prices)
		picked, complete := m.solver.Solve(r.Problem, prices, workPerPartition)
		if complete {
			m.rows = min(m.rows*1.05, partition.MostRows)
		} else {
			m.rows = max(m.rows*0.9, 20)
		}
		for _, id := range picked {
			if id != nowhere {
				r.kept = append(r.kept, s.pool.routes[id].Route)
			}
		}
		if picked != nil && s.best.offer(task.Plan{Routes: r.kept}) {
			improved = true
		}
	}
	if improved {
		s.adoptNewBest()
	}
}

// price gathers the region's columns and works out its prices.
func (s *search) price() *partition.Prices {
	m, r := &s.mixer, &s.mixer.region
	s.gatherColumns()
	var guess [partition.MostRows]float64
	for row, node := range r.nodes {
		guess[row] = m.worth[node]
	}
	prices := m.solver.Price(r.Problem, &guess)
	for row, node := range r.nodes {
		m.worth[node] = prices.Row[row]
	}
	return prices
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
