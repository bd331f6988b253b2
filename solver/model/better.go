package model

import "github.com/stowroute/stowroute/solver/internal/solution/score"

// Better reports whether s serves more customers than other at the highest
// priority where they differ, or as many at a lower expected cost with that of
// its moves. On a day, serving more of those who already had a vehicle comes
// before cost, and after that, in a repair, fewer moves. Ties go to the lower cost,
// distance and duration of the day when everyone orders, in that order. Any
// solution is better than nil.
func (s *Solution) Better(other *Solution) bool {
	return other == nil || s.score().Better(other.score())
}

func (s *Solution) score() score.Score {
	// Only the differences between two solutions count, so Served and Dropped need no total.
	own := score.Score{Served: -len(s.Unserved), Dropped: -s.Moves.Regulars, ExpectedCost: s.ExpectedCost, Cost: s.Cost}
	if s.Moves.Repair {
		own.Moved = s.Moves.Count
	} else {
		own.MoveCost = s.Moves.Cost
	}
	var missed score.Tally
	for _, u := range s.Unserved {
		missed[min(max(priorityOr(u.Priority), 0), MaxPriority)]++
	}
	own.Missed = missed.Missed()
	for i := range s.Routes {
		r := &s.Routes[i]
		// A further trip counts from the return of the one before, so that reloading is in the duration.
		since := r.Departure
		if r.Trip > 1 && i > 0 {
			since = s.Routes[i-1].Return
		}
		own.Distance += r.Distance
		own.Duration += float64((r.Return - since).Milliseconds())
	}
	return own
}
