package packing

// A step is a stretch of the floor's width that is taken from the cab up to y.
type step struct{ x, width, y int }

// A skyline is the edge of the free floor, as steps from left to right.
type skyline []step

// raised appends to out the skyline with [x, x+width) taken up to y. Steps
// that end up within the tolerance of each other merge at the higher y.
func (s skyline) raised(out skyline, x, width, y, tolerance int) skyline {
	start := len(out)
	end := x + width
	i := 0
	for ; s[i].x+s[i].width <= x; i++ {
		out = append(out, s[i])
	}
	if s[i].x < x {
		out = append(out, step{x: s[i].x, width: x - s[i].x, y: s[i].y})
	}
	out = out.joined(start, step{x: x, width: width, y: y}, tolerance)
	for ; i < len(s); i++ {
		if right := s[i].x + s[i].width; right > end {
			left := max(s[i].x, end)
			out = out.joined(start, step{x: left, width: right - left, y: s[i].y}, tolerance)
		}
	}
	return out
}

// joined appends a step to the skyline at s[start:], or merges it with the last if the two are nearly level.
func (s skyline) joined(start int, next step, tolerance int) skyline {
	if len(s) > start {
		if last := &s[len(s)-1]; isWithin(next.y-last.y, tolerance) {
			last.width += next.width
			last.y = max(last.y, next.y)
			return s
		}
	}
	return append(s, next)
}

// isWithin reports whether a difference is at most the tolerance either way, in one comparison.
func isWithin(difference, tolerance int) bool { return uint(difference+tolerance) <= uint(2*tolerance) }

// walls gives the heights on each side of step i. The floor's own sides are as high as it is long.
func (s skyline) walls(i, floorLength int) (left, right int) {
	left, right = floorLength, floorLength
	if i > 0 {
		left = s[i-1].y
	}
	if i+1 < len(s) {
		right = s[i+1].y
	}
	return left, right
}

// A valley is a step that lies below the walls on both its sides.
type valley struct {
	step
	leftWall, rightWall int
}

func (s skyline) valley(i, floorLength int) valley {
	left, right := s.walls(i, floorLength)
	return valley{step: s[i], leftWall: left, rightWall: right}
}

// heightOver is the highest of the steps in a stretch of the width.
func (s skyline) heightOver(x, width int) (y int) {
	for _, st := range s {
		if st.x < x+width && x < st.x+st.width {
			y = max(y, st.y)
		}
	}
	return y
}

// taken sums the steps' heights over the width, and their squares.
func (s skyline) taken() (area int, squares float64) {
	for _, st := range s {
		area += st.width * st.y
		squares += float64(st.width*st.y) * float64(st.y)
	}
	return area, squares
}

// trimmed gives up, in place, the floor that is too short or too narrow for
// every piece left.
func (s skyline) trimmed(floorLength int, d *demand) skyline {
	out := s[:0]
	for _, next := range s {
		if floorLength-next.y < d.shortest {
			next.y = floorLength
		}
		out = out.withoutSlot(next.y, floorLength, d.narrowest).joined(0, next, 0)
	}
	return out.withoutSlot(floorLength, floorLength, d.narrowest)
}

// withoutSlot fills the last step while it is a valley too narrow for any piece,
// given the height of what follows it.
func (s skyline) withoutSlot(rightWall, floorLength, narrowest int) skyline {
	for len(s) > 0 {
		last := &s[len(s)-1]
		leftWall, _ := s.walls(len(s)-1, floorLength)
		if last.width >= narrowest || last.y >= leftWall || last.y >= rightWall {
			break
		}
		last.y = min(leftWall, rightWall)
		if last.y < leftWall || len(s) == 1 {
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

// bays appends the skyline's bays to out. Each has a step as its front.
func (s skyline) bays(out []bay, floorLength int) []bay {
steps:
	for i, front := range s {
		width := front.width
		lowerWall := floorLength
		for j := i - 1; j >= 0; j-- {
			if s[j].y == front.y {
				continue steps // That step has given the same bay.
			}
			if s[j].y > front.y {
				lowerWall = s[j].y
				break
			}
			width += s[j].width
		}
		for _, other := range s[i+1:] {
			if other.y > front.y {
				lowerWall = min(lowerWall, other.y)
				break
			}
			width += other.width
		}
		if front.y < floorLength {
			out = append(out, bay{width: width, length: floorLength - front.y, depth: lowerWall - front.y})
		}
	}
	return out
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
