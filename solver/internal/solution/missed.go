package solution

import "github.com/stowroute/stowroute/solver/internal/solution/score"

// Missed counts the unassigned by priority.
func (s *Solution) Missed() (missed score.Tally) {
	for _, visit := range s.Unassigned {
		missed[s.Problem.Visits[visit].Priority]++
	}
	return missed
}

// Dropped counts the unassigned who are regulars of a day.
func (s *Solution) Dropped() int { return s.Problem.CountRegulars(s.Unassigned) }
