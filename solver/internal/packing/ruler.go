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
	mostMarks  = 63
)

// newRuler picks the number of marks that distorts the given sizes least. If
// they lie on a grid, or near one, it finds that grid.
func newRuler(side int, sizes []int) ruler {
	side = max(side, 1)
	var best ruler
	least := math.Inf(1)
	for marks := mostMarks; marks >= 8; marks-- {
		r := ruler{scale: ((marks+1)<<rulerShift - 1) / side, unit: float64(side) / float64(marks)}
		distortion := 0.0
		for _, size := range sizes {
			distortion += math.Abs(float64(r.marks(size))*r.unit - float64(size))
		}
		if distortion < least {
			best, least = r, distortion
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

func rule(floor Floor, typical []Piece) ruledFloor {
	const sample = 500
	var widths, lengths []int
	for i := 0; i < len(typical); i += 1 + len(typical)/sample {
		for _, turned := range bothWays {
			if floor.holds(typical[i], turned) {
				width, length := typical[i].Size(turned)
				widths, lengths = append(widths, width), append(lengths, length)
			}
		}
	}
	return ruledFloor{floor, newRuler(floor.Width, widths), newRuler(floor.Length, lengths)}
}

func (f ruledFloor) transposed() ruledFloor {
	return ruledFloor{Floor{Width: f.Length, Length: f.Width}, f.along, f.across}
}

// nearLevel is the step in a skyline that is small enough to be evened out.
// Sizes measured to the millimetre would otherwise shred it into slivers.
func (f *ruledFloor) nearLevel() int { return f.Length / 400 }

var bothWays = [2]bool{false, true}

// A pose is one way for a piece to stand.
type pose struct {
	width, length           int
	widthMarks, lengthMarks uint8
	turned                  bool
}

// A shape is a piece's one or two poses on a given floor.
type shape struct {
	poses [2]pose
	ways  int
	area  int
}

func (f *ruledFloor) shape(p Piece) shape {
	s := shape{area: p.Area()}
	for _, turned := range bothWays {
		if f.holds(p, turned) && (!turned || p.Width != p.Length) {
			width, length := p.Size(turned)
			s.poses[s.ways] = pose{width, length, uint8(f.across.marks(width)), uint8(f.along.marks(length)), turned}
			s.ways++
		}
	}
	return s
}

// demand sums up what the pieces still to be placed need of the floor.
type demand struct {
	area                int
	narrowest, shortest int
	widths, lengths     sums
	// The least area in width marks × length, and in width × length marks.
	rowArea, columnArea int
}

var noDemand = demand{narrowest: math.MaxInt, shortest: math.MaxInt, widths: 1, lengths: 1}

// add counts a piece that will stand in one of two poses, which may be the same.
func (d *demand) add(a, b *pose, count int) {
	d.area += count * a.width * a.length
	d.narrowest = min(d.narrowest, a.width, b.width)
	d.shortest = min(d.shortest, a.length, b.length)
	d.rowArea += count * min(int(a.widthMarks)*a.length, int(b.widthMarks)*b.length)
	d.columnArea += count * min(a.width*int(a.lengthMarks), b.width*int(b.lengthMarks))
	for range min(count, mostMarks) {
		d.widths |= d.widths<<(a.widthMarks&63) | d.widths<<(b.widthMarks&63)
		d.lengths |= d.lengths<<(a.lengthMarks&63) | d.lengths<<(b.lengthMarks&63)
	}
}
