package sisr

import (
	"slices"

	"github.com/stowroute/stowroute/solver/internal/problem"
	"github.com/stowroute/stowroute/solver/internal/solution"
)

// remaining are the customers whom construction has yet to come to, in its order.
type remaining struct {
	solution *solution.Solution
	// visits may include some who have since been given a route.
	visits []int32
	// Where travel is computed, an index spares looking at them all for each route.
	index   *problem.Index
	indexed int
	passed  []bool
	found   []int32
}

func newRemaining(s *solution.Solution, visits []int32) *remaining {
	return &remaining{solution: s, visits: visits, passed: make([]bool, len(s.Problem.Visits))}
}

func (r *remaining) gone(visit int32) bool {
	return r.passed[visit] || !r.solution.HasNoRoute(visit)
}

// next takes the first customer who has no route and has not had a turn.
func (r *remaining) next() (visit int32, found bool) {
	at := slices.IndexFunc(r.visits, func(visit int32) bool { return !r.gone(visit) })
	if at < 0 {
		return 0, false
	}
	r.visits = r.visits[at:]
	if r.solution.Problem.Computed() && (r.index == nil || 2*len(r.visits) < r.indexed) {
		r.visits = slices.DeleteFunc(r.visits, r.gone)
		r.index = r.solution.Problem.NewIndex(r.visits)
		r.indexed = len(r.visits)
	}
	visit = r.visits[0]
	r.visits = r.visits[1:]
	r.passed[visit] = true
	return visit, true
}

// near gives so many of the remaining customers who are nearest to a visit. Where
// travel is in tables, it gives them all.
func (r *remaining) near(visit int32, count int) []int32 {
	if r.index == nil {
		r.visits = slices.DeleteFunc(r.visits, r.gone)
		return r.visits
	}
	r.found = r.index.Nearest(r.found[:0], visit, count, func(other int32) bool { return !r.gone(other) })
	return r.found
}
