package problem

import "math"

// Amount is the weight, floor area and volume of some goods, or the most of each
// that a vehicle takes. Weight and volume are in thousandths, and area in millionths.
type Amount struct{ Weight, Area, Volume int }

// overAnyFloor keeps sums of areas from overflowing.
const overAnyFloor = 1 << 61

// Plus is the two amounts together.
func (a Amount) Plus(b Amount) Amount {
	return Amount{Weight: a.Weight + b.Weight, Area: min(a.Area+b.Area, overAnyFloor), Volume: a.Volume + b.Volume}
}

// Minus is what is left of a without b.
func (a Amount) Minus(b Amount) Amount {
	return Amount{Weight: a.Weight - b.Weight, Area: a.Area - b.Area, Volume: a.Volume - b.Volume}
}

// Max has the greater weight, area and volume of the two.
func (a Amount) Max(b Amount) Amount {
	return Amount{Weight: max(a.Weight, b.Weight), Area: max(a.Area, b.Area), Volume: max(a.Volume, b.Volume)}
}

// Fits reports whether none of the three is over a capacity.
func (a Amount) Fits(capacity Amount) bool {
	return a.Weight <= capacity.Weight && a.Area <= capacity.Area && a.Volume <= capacity.Volume
}

// FitsWith is Fits for the sum with another amount. It reads no more of them than it must.
func (a *Amount) FitsWith(b, capacity *Amount) bool {
	return a.Weight+b.Weight <= capacity.Weight &&
		a.Area+b.Area <= capacity.Area &&
		a.Volume+b.Volume <= capacity.Volume
}

// Share is how much of a capacity the amount takes, by the limit that it comes closest to.
func (a Amount) Share(capacity Amount) float64 {
	return max(
		float64(a.Weight)/float64(capacity.Weight),
		float64(a.Area)/float64(max(capacity.Area, 1)),
		float64(a.Volume)/float64(capacity.Volume),
	)
}

// times multiplies a capacity, and keeps "no limit" from overflowing.
func (a Amount) times(factor int) Amount {
	times := func(limit int) int { return min(limit, math.MaxInt/factor) * factor }
	return Amount{Weight: times(a.Weight), Area: times(a.Area), Volume: times(a.Volume)}
}

// Thousandths is a size or weight as an exact integer.
func Thousandths(value float64) int { return int(math.Round(value * 1000)) }
