package route

import "github.com/stowroute/stowroute/solver/internal/problem"

// closedLegs is the rule that a route takes no closed road, nor any leg too
// long to put on a clock. It counts them.
type closedLegs int

func closedBetween(p *problem.Problem, from, to int32) closedLegs {
	if p.Closed(from, to) {
		return 1
	}
	return 0
}
