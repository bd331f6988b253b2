package loading

import (
	"math"

	"github.com/stowroute/stowroute/internal/tuning"
)

// packability learns which loads are harder to pack in order than their area
// suggests, on one floor. It is a logistic regression on a trip's orders, on its legs,
// since some pieces stand badly behind each other, and on the lane that its pickups need.
type packability struct {
	*tuning.Packing
	keys  *Keys
	terms []term // by hash; a clash only blurs two of them
	// byFill is the log odds of the plain load, so that terms need not explain them.
	byFill [101]term
	// byLane is the log odds of each tenth of the floor that is kept free for pickups.
	byLane term
}

// A term is one weight of the regression, with what sets the size of its next step.
type term struct{ weight, squaredResiduals float32 }

const packabilityTerms = 1 << 15

func newPackability(keys *Keys, parameters *tuning.Packing) *packability {
	m := &packability{Packing: parameters, keys: keys}
	if keys.sequential {
		m.terms = make([]term, packabilityTerms)
	}
	m.byLane.weight = -10 * m.LogOddsPerPercent * m.LaneWasted
	for fill := range m.byFill {
		m.byFill[fill].weight = m.LogOddsPerPercent * (m.EvenFill - float32(fill))
	}
	return m
}

// leg is the term of two keys in either order, or of one key twice.
func (m *packability) leg(a, b uint64) *term { return &m.terms[(a+b)>>40%packabilityTerms] }

// of is what the stops add to the log odds that their load packs.
func (m *packability) of(stops []int32) (logOdds float32) {
	if m.terms == nil {
		return 0
	}
	previous := wallKey
	for _, stop := range stops {
		own := m.keys.kinds[stop]
		logOdds = logOdds + m.leg(own, own).weight + m.leg(previous, own).weight
		previous = own
	}
	return logOdds + m.leg(previous, wallKey).weight
}

// ofLane is what it adds that a share of the floor is kept free for pickups.
func (m *packability) ofLane(lane float32) float32 { return m.byLane.weight * 10 * lane }

// between is what one more visit adds under an unloading order, given its key and those on either side.
func (m *packability) between(before, own, after uint64) float32 {
	return m.leg(own, own).weight + m.leg(before, own).weight + m.leg(own, after).weight - m.leg(before, after).weight
}

// learn takes the result of a first attempt.
func (m *packability) learn(stops []int32, fill int, lane float32, packed bool) {
	if m.terms == nil {
		return
	}
	logOdds := m.byFill[fill].weight + m.of(stops) + m.ofLane(lane)
	residual := -1 / (1 + float32(math.Exp(-float64(logOdds))))
	if packed {
		residual++
	}
	m.step(&m.byFill[fill], residual)
	m.step(&m.byLane, 10*lane*residual)
	previous := wallKey
	for _, stop := range stops {
		own := m.keys.kinds[stop]
		m.step(m.leg(own, own), residual)
		m.step(m.leg(previous, own), residual)
		previous = own
	}
	m.step(m.leg(previous, wallKey), residual)
}

// step is one of AdaGrad (Duchi, Hazan and Singer 2011).
func (m *packability) step(t *term, residual float32) {
	t.squaredResiduals += residual * residual
	t.weight += m.LearningRate * residual / float32(math.Sqrt(float64(t.squaredResiduals)+0.5))
}

// tightness is the fill of a plain load that is as hard to pack.
func (m *packability) tightness(fill int, logOdds float32) int {
	if m.terms == nil {
		return fill
	}
	return int(m.EvenFill + 0.5 - (m.byFill[fill].weight+logOdds)/m.LogOddsPerPercent)
}
