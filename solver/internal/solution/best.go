package solution

import (
	"github.com/stowroute/stowroute/solver/internal/problem"
	"github.com/stowroute/stowroute/solver/internal/solution/score"
)

// Best is the best solution met so far. It follows a Solution slot by slot, so that
// a new best copies only the routes that differ.
type Best struct {
	score score.Score
	cost  float64 // that steers the search
	// Changes counts the times that it has improved.
	Changes int

	routes  []FrozenRoute // by slot
	stale   []int32       // the slots that differ from the solution's
	isStale []bool
	// aligned is whether routes line up with the solution's slots.
	aligned bool
	// frozen has no Routes until they are asked for.
	frozen Frozen
}

// NewBest begins with the solution that serves nobody.
func NewBest(p *problem.Problem) *Best { return &Best{score: NewFrozen(p, nil).Score()} }

// Score is the score of the best solution.
func (b *Best) Score() score.Score { return b.score }

// MayBeBeaten reports whether the solution is good enough to need a full comparison.
func (b *Best) MayBeBeaten(s *Solution) bool {
	if missed := missedBy(s); missed != b.score.Missed {
		return missed < b.score.Missed
	}
	if s.Served() != b.score.Served {
		return s.Served() > b.score.Served
	}
	if dropped := s.Dropped(); dropped != b.score.Dropped {
		return dropped < b.score.Dropped
	}
	return s.Cost <= b.cost*(1+10*problem.TieWeight)
}

// MissesFewer reports whether it is better than the solution by the priorities of those left out.
func (b *Best) MissesFewer(s *Solution) bool { return b.score.Missed < missedBy(s) }

// Follow notes the changes that the solution has just kept, and takes it if it is a new best.
func (b *Best) Follow(s *Solution) {
	for len(b.isStale) < len(s.Routes) {
		b.isStale = append(b.isStale, false)
	}
	for _, slot := range s.Changed() {
		b.markStale(slot)
	}
	if !b.MayBeBeaten(s) {
		return
	}
	if !b.aligned {
		for slot := range s.Routes {
			b.markStale(int32(slot))
		}
	}
	for len(b.routes) < len(s.Routes) {
		b.routes = append(b.routes, FrozenRoute{})
	}
	if own := b.scoreOf(s); own.Better(b.score) {
		b.take(s, own)
	}
}

// take copies the stale slots of a solution with a better score.
func (b *Best) take(s *Solution, own score.Score) {
	for _, slot := range b.stale {
		b.routes[slot] = s.Freeze(s.Routes[slot])
		b.isStale[slot] = false
	}
	b.routes = b.routes[:len(s.Routes)]
	b.stale = b.stale[:0]
	b.aligned = true
	b.frozen = Frozen{}
	b.score = own
	b.cost = s.Cost
	b.Changes++
	// Running sums gather rounding.
	if b.Changes%256 == 0 {
		b.score = Frozen{Routes: b.routes, missed: own.Missed, dropped: own.Dropped}.Score()
	}
}

func (b *Best) scoreOf(s *Solution) (own score.Score) {
	if b.aligned {
		own = b.score
	}
	for _, slot := range b.stale {
		own = own.Plus(s.Evaluator.Score(&s.Routes[slot].Route))
		if b.aligned {
			own = own.Minus(b.routes[slot].Score)
		}
	}
	own.Missed = missedBy(s)
	own.Dropped = s.Dropped()
	return own
}

func missedBy(s *Solution) string {
	if !s.Problem.Prioritised {
		return ""
	}
	missed := s.Missed()
	return missed.Missed()
}

// Unfollow is called when the solution has changed in ways that Follow was not told.
func (b *Best) Unfollow() { b.aligned = false }

func (b *Best) markStale(slot int32) {
	if !b.isStale[slot] {
		b.stale = append(b.stale, slot)
		b.isStale[slot] = true
	}
}

// Offer takes a solution from elsewhere, and reports whether it is a new best.
func (b *Best) Offer(other Frozen) bool {
	offered := other.Score()
	if !offered.Better(b.score) {
		return false
	}
	b.routes = append(b.routes[:0], other.Routes...)
	b.aligned = false
	b.frozen = other
	b.score = offered
	b.cost = other.Cost()
	b.Changes++
	return true
}

// Frozen gives the best solution.
func (b *Best) Frozen() Frozen {
	if b.frozen.Routes == nil {
		b.frozen = Frozen{missed: b.score.Missed, dropped: b.score.Dropped}
		b.frozen.Routes = make([]FrozenRoute, 0, len(b.routes))
		for _, r := range b.routes {
			if len(r.Stops) > 0 {
				b.frozen.Routes = append(b.frozen.Routes, r)
			}
		}
	}
	return b.frozen
}
