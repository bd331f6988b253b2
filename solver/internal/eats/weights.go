package eats

import "math/rand/v2"

// weights choose among the operators by their recent success (§3.1.3).
type weights struct {
	weight, score [operatorCount]float64
	uses          [operatorCount]int
}

// An operator whose weight has decayed to nothing could never earn it back.
const leastWeight = 0.05

func newWeights() (w weights) {
	for i := range w.weight {
		w.weight[i] = 1
	}
	return w
}

// pick draws an operator, by roulette wheel.
func (w *weights) pick(random *rand.Rand) int {
	total := 0.0
	for _, weight := range w.weight {
		total += max(weight, leastWeight)
	}
	wheel := random.Float64() * total
	for i, weight := range w.weight {
		wheel -= max(weight, leastWeight)
		if wheel < 0 {
			return i
		}
	}
	return len(w.weight) - 1
}

func (w *weights) credit(operator int, score float64) {
	w.score[operator] += score
	w.uses[operator]++
}

// update moves each weight towards its operator's mean score (Equation 13).
func (w *weights) update(reaction float64) {
	for i := range w.weight {
		w.weight[i] *= 1 - reaction
		if w.uses[i] > 0 {
			w.weight[i] += reaction * w.score[i] / float64(w.uses[i])
		}
		w.score[i] = 0
		w.uses[i] = 0
	}
}
