package packing

import (
	"math"
	"math/bits"
)

// A ruler measures one side of the floor in at most 63 marks, so that the sums
// of a set of sizes fit the bits of one word.
//
// It rounds down, so sizes that fit a space together also fit it in marks, and
// a bound worked out in marks never rules out a real floor plan.
type ruler struct {
	scale int     // marks for each unit, shifted left by rulerShift
	unit  float64 // about the size of one mark
}

const (
	rulerShift = 48
	leastMarks = 8
	mostMarks  = 63
)

// newRuler picks the number of marks that distorts the given sizes least. If
// they lie on a grid, or near one, it finds that grid.
func newRuler(side int, sizes []int) ruler {
	side = max(side, 1)
	var best ruler
	least := math.Inf(1)
	for marks := mostMarks; marks >= leastMarks; marks-- {
		r := ruler{scale: ((marks+1)<<rulerShift - 1) / side, unit: float64(side) / float64(marks)}
		distortion := 0.0
		for _, size := range sizes {
			distortion += math.Abs(float64(r.marks(size))*r.unit - float64(size))
		}
		if distortion < least {
			best = r
			least = distortion
		}
	}
	return best
}

// marks measures a size no larger than the ruler's side.
func (r ruler) marks(size int) int { return size * r.scale >> rulerShift & mostMarks }

// sums has bit n set if some of a set of sizes add up to n marks.
type sums uint64

// upTo is the largest sum that is at most the given marks.
func (s sums) upTo(marks int) int { return bits.Len64(uint64(s)&(2<<(marks&63)-1)) - 1 }

// ruledFloor is a floor with a ruler for each side.
type ruledFloor struct {
	Floor
	across, along ruler
}

// newRuledFloor fits the rulers to a sample of the typical pieces.
func newRuledFloor(floor Floor, typical []Piece) ruledFloor {
	const sample = 500
	var widths, lengths []int
	for i := 0; i < len(typical); i += 1 + len(typical)/sample {
		for _, turned := range bothWays {
			if floor.holds(typical[i], turned) {
				width, length := typical[i].Size(turned)
				widths = append(widths, width)
				lengths = append(lengths, length)
			}
		}
	}
	return ruledFloor{Floor: floor, across: newRuler(floor.Width, widths), along: newRuler(floor.Length, lengths)}
}

func (f ruledFloor) transposed() ruledFloor {
	return ruledFloor{Floor: Floor{Width: f.Length, Length: f.Width}, across: f.along, along: f.across}
}

// levelTolerance is the step in a skyline that is small enough to be evened out.
// Sizes measured to the millimetre would otherwise shred it into slivers.
func (f *ruledFloor) levelTolerance() int { return f.Length / 400 }
