package route

import "github.com/stowroute/stowroute/solver/internal/problem"

// path sums up some legs, for the rules that depend on those alone.
type path struct {
	// distance is what MaxDistance limits.
	distance float64
	closed   closedLegs
}

func hasPathRules(p *problem.Problem) bool { return limitsDistance(p) || p.AnyClosed() }

func (e *Evaluator) leg(from, to int32) path {
	return path{distance: e.problem.Distances.Between(from, to), closed: closedBetween(e.problem, from, to)}
}

func (p path) plus(next path) path {
	return path{distance: p.distance + next.distance, closed: p.closed + next.closed}
}

func (p path) minus(part path) path {
	return path{distance: p.distance - part.distance, closed: p.closed - part.closed}
}

func (p path) suits(t *problem.VehicleType) bool { return p.suitsAsWellAs(path{}, t) }

// suitsAsWellAs is suits, but for the closed roads that were there before. A ruin
// leaves some, and it may take several insertions to bridge one.
func (p path) suitsAsWellAs(before path, t *problem.VehicleType) bool {
	return !TooFar(p.distance, t) && p.closed <= before.closed
}

func (e *Evaluator) pathOf(r *Route) (whole path) {
	for gap := range len(r.Stops) + 1 {
		whole = whole.plus(e.leg(r.Around(gap)))
	}
	return whole
}

// pathWith is a route's path with two new stops in a gap, or one if they are the same.
func (e *Evaluator) pathWith(r *Route, gap int, first, last int32) path {
	before, after := r.Around(gap)
	whole := r.path.minus(e.leg(before, after)).plus(e.leg(before, first))
	if first != last {
		whole = whole.plus(e.leg(first, last))
	}
	return whole.plus(e.leg(last, after))
}
