// Package score holds the one comparison of solutions. It imports nothing, so
// that the model and the searches can both use it.
package score

// Score is how good a solution is. But for Missed and Dropped, the scores of its routes add up to it.
type Score struct {
	// Missed is from the [Tally] of those left out. It may be empty if all
	// customers have one priority.
	Missed string
	Served int
	// Dropped counts, on a day, those left out who already had a vehicle.
	Dropped int
	// Moved counts in a repair, and MoveCost otherwise.
	Moved                  int
	ExpectedCost, MoveCost float64
	// Cost, Distance and Duration are of the day when everyone orders.
	Cost, Distance, Duration float64
}

// MaxPriority is the highest.
const MaxPriority = 100

// Tally counts customers by priority.
type Tally [MaxPriority + 1]int32

// Missed lists the priorities, the highest first. Of two such strings, the lesser
// has fewer at the highest priority where they differ.
func (t *Tally) Missed() string {
	var list []byte
	for priority := MaxPriority; priority >= 0; priority-- {
		for range t[priority] {
			list = append(list, byte(priority))
		}
	}
	return string(list)
}

// Compare is like that of the two tallies' Missed.
func (t *Tally) Compare(other *Tally) int {
	for priority := MaxPriority; priority >= 0; priority-- {
		if t[priority] != other[priority] {
			return int(t[priority] - other[priority])
		}
	}
	return 0
}

// Better reports whether s comes before other: by who is served, and then by the
// first of the other figures that is lower by more than rounding.
func (s Score) Better(other Score) bool {
	own, others := s.ExpectedCost+s.MoveCost, other.ExpectedCost+other.MoveCost
	switch {
	case s.Missed != other.Missed:
		return s.Missed < other.Missed
	case s.Served != other.Served:
		return s.Served > other.Served
	case s.Dropped != other.Dropped:
		return s.Dropped < other.Dropped
	case s.Moved != other.Moved:
		return s.Moved < other.Moved
	case differ(own, others):
		return own < others
	case differ(s.Cost, other.Cost):
		return s.Cost < other.Cost
	case differ(s.Distance, other.Distance):
		return s.Distance < other.Distance
	}
	return differ(s.Duration, other.Duration) && s.Duration < other.Duration
}

func differ(a, b float64) bool {
	const rounding = 1e-9
	return max(a-b, b-a) > rounding*max(a, b, 1e-3)
}

// Plus is the score with another's added.
func (s Score) Plus(other Score) Score { return s.add(&other, 1) }

// Minus is the score with another's taken away.
func (s Score) Minus(other Score) Score { return s.add(&other, -1) }

func (s Score) add(o *Score, sign int) Score {
	f := float64(sign)
	s.Served += sign * o.Served
	s.Moved += sign * o.Moved
	s.ExpectedCost += f * o.ExpectedCost
	s.MoveCost += f * o.MoveCost
	s.Cost += f * o.Cost
	s.Distance += f * o.Distance
	s.Duration += f * o.Duration
	return s
}
