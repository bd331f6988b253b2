package scenario

import "math"

// reduce keeps the given number of distinct days by backward reduction
// (Algorithm 1 of Zhang, Ji and Yu 2023). It drops the day with the least
// weight × distance to its nearest, which inherits the weight, until few enough
// are left. Ties go to the earlier day.
func reduce(days []Scenario, keep int) []Scenario {
	if len(days) <= keep {
		return days
	}
	r := newReduction(days)
	for range len(days) - keep {
		cheapest := r.cheapestToDrop()
		r.dropped[cheapest] = true
		days[r.nearest[cheapest]].Weight += days[cheapest].Weight
	}
	kept := make([]Scenario, 0, keep)
	for i, day := range days {
		if !r.dropped[i] {
			kept = append(kept, day)
		}
	}
	return kept
}

type reduction struct {
	days []Scenario
	// squaredDistances has a row for each day. An entry counts customers, so it is at most [model.MaxCustomers].
	squaredDistances [][]uint16
	dropped          []bool
	// nearest has each day's nearest other day. It is found again once that is dropped.
	nearest []int
}

func newReduction(days []Scenario) *reduction {
	r := &reduction{
		days:             days,
		squaredDistances: make([][]uint16, len(days)),
		dropped:          make([]bool, len(days)),
		nearest:          make([]int, len(days)),
	}
	for i := range days {
		r.squaredDistances[i] = make([]uint16, len(days))
		for j := range i {
			squared := uint16(differences(&days[i], &days[j]))
			r.squaredDistances[i][j] = squared
			r.squaredDistances[j][i] = squared
		}
	}
	for i := range days {
		r.findNearest(i)
	}
	return r
}

func (r *reduction) findNearest(day int) {
	least := math.MaxInt
	for other, squared := range r.squaredDistances[day] {
		if int(squared) < least && other != day && !r.dropped[other] {
			r.nearest[day] = other
			least = int(squared)
		}
	}
}

func (r *reduction) cheapestToDrop() int {
	cheapest := -1
	least := math.Inf(1)
	for day := range r.days {
		if r.dropped[day] {
			continue
		}
		if r.dropped[r.nearest[day]] {
			r.findNearest(day)
		}
		distance := math.Sqrt(float64(r.squaredDistances[day][r.nearest[day]]))
		if loss := r.days[day].Weight * distance; loss < least {
			cheapest = day
			least = loss
		}
	}
	return cheapest
}
