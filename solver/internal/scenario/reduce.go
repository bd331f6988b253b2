package scenario

import "math"

// reduce keeps the given number of distinct days by backward reduction
// (Algorithm 1 of Zhang, Ji and Yu 2023). It drops the day with the least
// weight × distance to its nearest, which inherits the weight, until few enough
// are left. Ties go to the earlier day.
func reduce(days []Scenario, keep int) []Scenario {
	n := len(days)
	if n <= keep {
		return days
	}
	squared := make([]uint16, n*n) // at most model.MaxCustomers
	for i := range days {
		for j := range i {
			d := uint16(differences(&days[i], &days[j]))
			squared[i*n+j], squared[j*n+i] = d, d
		}
	}
	dropped := make([]bool, n)
	nearest := make([]int, n)
	findNearest := func(i int) {
		least := math.MaxInt
		for j, d := range squared[i*n : (i+1)*n] {
			if int(d) < least && j != i && !dropped[j] {
				nearest[i], least = j, int(d)
			}
		}
	}
	for i := range days {
		findNearest(i)
	}
	for range n - keep {
		cheapest, least := -1, math.Inf(1)
		for i := range days {
			if dropped[i] {
				continue
			}
			if dropped[nearest[i]] {
				findNearest(i)
			}
			if loss := days[i].Weight * math.Sqrt(float64(squared[i*n+nearest[i]])); loss < least {
				cheapest, least = i, loss
			}
		}
		dropped[cheapest] = true
		days[nearest[cheapest]].Weight += days[cheapest].Weight
	}
	kept := make([]Scenario, 0, keep)
	for i, day := range days {
		if !dropped[i] {
			kept = append(kept, day)
		}
	}
	return kept
}
