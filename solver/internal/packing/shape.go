package packing

import "math"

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
	ways  int // how many poses there are
	area  int
}

func (f *ruledFloor) shape(p Piece) shape {
	s := shape{area: p.Area()}
	for _, turned := range bothWays {
		if !f.holds(p, turned) || turned && p.Width == p.Length {
			continue
		}
		width, length := p.Size(turned)
		s.poses[s.ways] = pose{
			width:       width,
			length:      length,
			widthMarks:  uint8(f.across.marks(width)),
			lengthMarks: uint8(f.along.marks(length)),
			turned:      turned,
		}
		s.ways++
	}
	return s
}

// bothPoses gives the same pose twice if the shape has only one.
func (s *shape) bothPoses() (a, b *pose) { return &s.poses[0], &s.poses[s.ways-1] }

func (s *shape) leastWidth() int  { return min(s.poses[0].width, s.poses[s.ways-1].width) }
func (s *shape) leastLength() int { return min(s.poses[0].length, s.poses[s.ways-1].length) }

func (s *shape) fitsAny(bays []bay) bool {
	return s.poses[0].fitsAny(bays) || s.ways == 2 && s.poses[1].fitsAny(bays)
}

func (p *pose) fitsAny(bays []bay) bool {
	for i := range bays {
		if p.width <= bays[i].width && p.length <= bays[i].length {
			return true
		}
	}
	return false
}

// A demand sums up what the pieces still to be placed need of the floor.
type demand struct {
	area                int
	narrowest, shortest int
	widths, lengths     sums
	// rowArea is their least area in width marks × length, and columnArea in width × length marks.
	rowArea, columnArea int
}

var noDemand = demand{narrowest: math.MaxInt, shortest: math.MaxInt, widths: 1, lengths: 1}

// add counts so many pieces that will each stand in one of two poses, which may be the same.
func (d *demand) add(a, b *pose, count int) {
	if a == b {
		d.addPosed(a, count)
		return
	}
	d.area += count * a.width * a.length
	d.narrowest = min(d.narrowest, a.width, b.width)
	d.shortest = min(d.shortest, a.length, b.length)
	d.rowArea += count * min(int(a.widthMarks)*a.length, int(b.widthMarks)*b.length)
	d.columnArea += count * min(a.width*int(a.lengthMarks), b.width*int(b.lengthMarks))
	widths, lengths := d.widths, d.lengths
	for range min(count, mostMarks) {
		widths |= widths<<(a.widthMarks&63) | widths<<(b.widthMarks&63)
		lengths |= lengths<<(a.lengthMarks&63) | lengths<<(b.lengthMarks&63)
	}
	d.widths, d.lengths = widths, lengths
}

// addPosed is add for pieces with one pose, which most have. It is the packers' hottest sum.
func (d *demand) addPosed(p *pose, count int) {
	width, length := p.width, p.length
	d.area += count * width * length
	d.narrowest = min(d.narrowest, width)
	d.shortest = min(d.shortest, length)
	d.rowArea += count * int(p.widthMarks) * length
	d.columnArea += count * width * int(p.lengthMarks)
	widths, lengths := d.widths, d.lengths
	for range min(count, mostMarks) {
		widths |= widths << (p.widthMarks & 63)
		lengths |= lengths << (p.lengthMarks & 63)
	}
	d.widths, d.lengths = widths, lengths
}
