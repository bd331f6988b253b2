package solution

import "github.com/stowroute/stowroute/solver/internal/solution/score"

// Missed counts by priority the customers who are not served.
func (s *Solution) Missed() (missed score.Tally) {
	for _, visits := range [...][]int32{s.Unassigned, s.SetAside} {
		for _, visit := range visits {
			missed[s.Problem.Visits[visit].Priority]++
		}
	}
	return missed
}

// Dropped counts those of them who are regulars of a day.
func (s *Solution) Dropped() int {
	return s.Problem.CountRegulars(s.Unassigned) + s.Problem.CountRegulars(s.SetAside)
}
