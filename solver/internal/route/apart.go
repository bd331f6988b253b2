package route

import (
	"math"

	"github.com/stowroute/stowroute/internal/tuning"
	"github.com/stowroute/stowroute/solver/internal/problem"
)

// apart is what the rules add to the distance of two customers in the choice of
// neighbours. Two that can hardly share a route are as far as can be, and if there
// are any it marks the problem as Separated.
func apart(p *problem.Problem, parameters *tuning.Neighbours) func(a, b int32) float64 {
	const never = 1e30
	inTime, span := timeApart(p, parameters), 0.0
	for i := range p.Types {
		span = max(span, parameters.ShiftShare*float64(p.Types[i].MaxShift))
	}
	lastStart, firstClose := int64(0), int64(math.MaxInt64)
	for _, visit := range p.Customers {
		own := &p.Visits[visit]
		lastStart, firstClose = max(lastStart, own.Open+own.Service), min(firstClose, own.Close)
	}
	if p.Separated = false; !p.HasAccessRules && float64(lastStart-firstClose) <= span {
		return inTime
	}
	return func(a, b int32) float64 {
		one, other := &p.Visits[a], &p.Visits[b]
		if p.ShareAType(one, other) && float64(max(one.Open+one.Service-other.Close, other.Open+other.Service-one.Close)) <= span {
			return inTime(a, b)
		}
		p.Separated = true
		return never
	}
}
