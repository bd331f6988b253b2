package route

import "github.com/stowroute/stowroute/solver/internal/problem"

// path sums up some legs, for the rules that depend on those alone.
type path struct {
	distance distanceSegment
	closed   closedSegment
}

func pathBinds(p *problem.Problem) bool { return limitsDistance(p) || p.AnyClosed() }

func (e *Evaluator) leg(from, to int32) path {
	return path{distanceOf(e.problem, from, to), closedOf(e.problem, from, to)}
}

func (p path) merge(next path) path { return path{p.distance + next.distance, p.closed + next.closed} }

func (p path) without(part path) path {
	return path{p.distance - part.distance, p.closed - part.closed}
}

func (p path) suits(t *problem.VehicleType) bool { return p.distance.suits(t) && p.closed.suits() }

// noWorse is suits, but for the closed roads that were there before. A ruin
// leaves some, and it may take several insertions to bridge one.
func (p path) noWorse(before path, t *problem.VehicleType) bool {
	return p.distance.suits(t) && p.closed <= before.closed
}

func (e *Evaluator) pathOf(r *Route) (whole path) {
	for gap := range len(r.Stops) + 1 {
		whole = whole.merge(e.leg(r.Around(gap)))
	}
	return whole
}

func (e *Evaluator) pathWith(r *Route, gap int, visits ...int32) path {
	before, after := r.Around(gap)
	whole := r.path.without(e.leg(before, after))
	for _, visit := range visits {
		whole, before = whole.merge(e.leg(before, visit)), visit
	}
	return whole.merge(e.leg(before, after))
}
