package packing

// A step is a stretch of the floor's width that is taken from the cab up to y.
type step struct{ x, width, y int }

// A skyline is the edge of the free floor, as steps from left to right.
type skyline []step

// raised appends to out the skyline with [x, x+width) taken up to y. Steps
// that end up within level of each other merge at the higher y.
func (s skyline) raised(out skyline, x, width, y, level int) skyline {
	start, end := len(out), x+width
	i := 0
	for ; s[i].x+s[i].width <= x; i++ {
		out = append(out, s[i])
	}
	if s[i].x < x {
		out = append(out, step{s[i].x, x - s[i].x, s[i].y})
	}
	out = out.joined(start, step{x, width, y}, level)
	for ; i < len(s); i++ {
		if right := s[i].x + s[i].width; right > end {
			left := max(s[i].x, end)
			out = out.joined(start, step{left, right - left, s[i].y}, level)
		}
	}
	return out
}

func (s skyline) joined(start int, next step, level int) skyline {
	if len(s) > start {
		if last := &s[len(s)-1]; uint(next.y-last.y+level) <= uint(2*level) {
			last.width += next.width
			last.y = max(last.y, next.y)
			return s
		}
	}
	return append(s, next)
}

// walls gives the heights on each side of step i; the floor's sides count as full.
func (s skyline) walls(i, full int) (left, right int) {
	left, right = full, full
	if i > 0 {
		left = s[i-1].y
	}
	if i+1 < len(s) {
		right = s[i+1].y
	}
	return left, right
}

// trimmed gives up, in place, the floor that is too short or too narrow for
// every piece left.
func (s skyline) trimmed(full int, d *demand) skyline {
	out := s[:0]
	for _, next := range s {
		if full-next.y < d.shortest {
			next.y = full
		}
		out = out.withoutSlot(next.y, full, d.narrowest).joined(0, next, 0)
	}
	return out.withoutSlot(full, full, d.narrowest)
}

// withoutSlot fills the last step while it is a slot narrower than narrowest,
// given the height of what follows it.
func (s skyline) withoutSlot(right, full, narrowest int) skyline {
	for len(s) > 0 {
		last := &s[len(s)-1]
		left, _ := s.walls(len(s)-1, full)
		if last.width >= narrowest || last.y >= left || last.y >= right {
			break
		}
		last.y = min(left, right)
		if last.y < left || len(s) == 1 {
			break
		}
		s[len(s)-2].width += last.width
		s = s[:len(s)-1]
	}
	return s
}

// A bay is a free rectangle that reaches the door and cannot be made wider.
type bay struct {
	width, length int
	// depth is how far from its front it keeps just this width. The first
	// depth of each bay together tile the free floor.
	depth int
}

// bays appends the skyline's bays to out.
func (s skyline) bays(out []bay, full int) []bay {
steps:
	for i, own := range s {
		width, wall := own.width, full
		for j := i - 1; j >= 0; j-- {
			if s[j].y == own.y {
				continue steps
			}
			if s[j].y > own.y {
				wall = s[j].y
				break
			}
			width += s[j].width
		}
		for _, other := range s[i+1:] {
			if other.y > own.y {
				wall = min(wall, other.y)
				break
			}
			width += other.width
		}
		if own.y < full {
			out = append(out, bay{width, full - own.y, wall - own.y})
		}
	}
	return out
}

func (p *pose) fitsAny(bays []bay) bool {
	for i := range bays {
		if p.width <= bays[i].width && p.length <= bays[i].length {
			return true
		}
	}
	return false
}

// spare bounds how much floor can be left over once the demand is placed: by
// area, by what sums of widths can fill of each row, and by what sums of
// lengths can fill of each column. If any is negative the pieces cannot fit.
func (s skyline) spare(f *ruledFloor, bays []bay, d *demand) (area, rows, columns int) {
	for _, st := range s {
		area += st.width * (f.Length - st.y)
		columns += st.width * d.lengths.upTo(f.along.marks(f.Length-st.y))
	}
	for _, b := range bays {
		rows += b.depth * d.widths.upTo(f.across.marks(b.width))
	}
	return area - d.area, rows - d.rowArea, columns - d.columnArea
}
