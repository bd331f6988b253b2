package packing

import "math"

// A profile is a skyline of a few steps, small enough to copy, that knows the
// rank of the piece at each.
type profile struct {
	steps [mostSteps + 2]rankedStep
	count int32
}

// A rankedStep ends at right, and is taken from the cab up to y. No piece of a
// lower rank may stand behind it.
type rankedStep struct{ right, y, rank int32 }

const mostSteps = 6

func flatProfile(width int) profile {
	return profile{steps: [mostSteps + 2]rankedStep{{right: int32(width), rank: math.MinInt32}}, count: 1}
}

// left is the x at which step i begins.
func (p *profile) left(i int32) int32 {
	if i == 0 {
		return 0
	}
	return p.steps[i-1].right
}

// walls gives the heights on each side of step i. The floor's own sides are as high as it is long.
func (p *profile) walls(i, floorLength int32) (left, right int32) {
	left, right = floorLength, floorLength
	if i > 0 {
		left = p.steps[i-1].y
	}
	if i+1 < p.count {
		right = p.steps[i+1].y
	}
	return left, right
}

func (p *profile) lowest() (at int32) {
	for i := int32(1); i < p.count; i++ {
		if p.steps[i].y < p.steps[at].y {
			at = i
		}
	}
	return at
}

// area is that of the floor between the cab and the steps.
func (p *profile) area() (area int) {
	left := int32(0)
	for _, s := range p.steps[:p.count] {
		area += int(s.right-left) * int(s.y)
		left = s.right
	}
	return area
}

// front is where a piece at x comes to rest when slid in from the door.
func (p *profile) front(x, width int32) (y int32) {
	for _, s := range p.steps[:p.count] {
		if s.right > x {
			y = max(y, s.y)
		}
		if s.right >= x+width {
			break
		}
	}
	return y
}

// cover writes to out the profile with [x, x+width) taken up to y by a rank.
// Steps at one level join.
func (p *profile) cover(out *profile, x, width, y, rank int32) {
	end := x + width
	i := int32(0)
	for ; p.steps[i].right <= x; i++ {
		out.steps[i] = p.steps[i]
	}
	out.count = i
	if p.left(i) < x {
		out.push(rankedStep{right: x, y: p.steps[i].y, rank: p.steps[i].rank})
	}
	out.push(rankedStep{right: end, y: y, rank: rank})
	for _, s := range p.steps[i:p.count] {
		if s.right > end {
			out.push(s)
		}
	}
	for out.count > mostSteps {
		out.join(out.cheapestJoin())
	}
}

// widen adds the free floor up to a width.
func (p *profile) widen(width int32) {
	p.push(rankedStep{right: width, rank: math.MinInt32})
	if p.count > mostSteps {
		p.join(p.cheapestJoin())
	}
}

func (p *profile) push(s rankedStep) {
	if p.count > 0 && p.steps[p.count-1].y == s.y {
		p.count--
		s.rank = max(s.rank, p.steps[p.count].rank)
	}
	p.steps[p.count] = s
	p.count++
}

// join makes steps i and i+1 one, at the higher of their levels.
func (p *profile) join(i int32) {
	a, b := p.steps[i], p.steps[i+1]
	p.steps[i+1] = rankedStep{right: b.right, y: max(a.y, b.y), rank: max(a.rank, b.rank)}
	p.count--
	for ; i < p.count; i++ {
		p.steps[i] = p.steps[i+1]
	}
}

// giveUp raises step i, which is not the only one, to its lower wall.
func (p *profile) giveUp(i int32) {
	left, right := p.walls(i, math.MaxInt32)
	if right <= left {
		p.join(i)
	}
	if left <= right {
		p.join(i - 1)
	}
}

// cheapestJoin is the step whose join loses the least floor.
func (p *profile) cheapestJoin() (at int32) {
	least := math.MaxInt
	for i := range p.count - 1 {
		a, b := p.steps[i], p.steps[i+1]
		raisingLeft := int(b.y-a.y) * int(a.right-p.left(i))
		raisingRight := int(a.y-b.y) * int(b.right-a.right)
		if loss := max(raisingLeft, raisingRight); loss < least {
			at = i
			least = loss
		}
	}
	return at
}

// hasLane reports whether a piece of a rank could stand on some run of steps, no
// farther from the cab than greatestY.
func (p *profile) hasLane(width, greatestY, rank int32) bool {
	start := int32(0)
	for _, s := range p.steps[:p.count] {
		if s.rank > rank || s.y > greatestY {
			start = s.right
		} else if s.right-start >= width {
			return true
		}
	}
	return false
}

// fitsWith reports whether the profile and another that is measured from the door,
// as it is or mirrored from left to right, have room on one floor.
func (p *profile) fitsWith(other *profile, mirrored bool, f Floor) bool {
	width := int32(f.Width)
	j := int32(0)
	direction := int32(1)
	if mirrored {
		j = other.count - 1
		direction = -1
	}
	for i := 0; int(p.steps[i].y)+int(other.steps[j].y) <= f.Length; {
		end, otherEnd := p.steps[i].right, other.steps[j].right
		if mirrored {
			otherEnd = width - other.left(j)
		}
		if end == width && otherEnd == width {
			return true
		}
		if end <= otherEnd {
			i++
		}
		if otherEnd <= end {
			j += direction
		}
	}
	return false
}
