package packing

import (
	"math"
	"math/bits"
)

// The terms of a partial plan's score, beside its waste, in a typical piece's
// area and side. They were fitted to the loads that searches of furniture and
// pallet rounds ask for.
const (
	// Placing a piece earns these times its area, length squared and width squared.
	areaCredit, lengthCredit, widthCredit = 0.08, 0.04, 0.045
	// A difference in level counts for stepWeight up to stepCap, and roughWeight in full.
	stepWeight, stepCap, roughWeight = 0.15, 0.4, 0.05
	// A piece that has gone in ahead of a lower rank counts for aheadWeight, and each that
	// it has passed for passedWeight. A wide one counts for more, and a long one for less.
	aheadWeight, passedWeight, aheadWidth, aheadLength = 0.04, 0.095, 0.017, 0.035
	// Of what a piece leaves of its valley, unfilledWeight counts of the width that
	// the next pieces cannot fill, and splitWidth in any case.
	unfilledWeight, splitWidth    = 0.4, 0.035
	giveUpWeight, worseSideWeight = 0.05, 0.04
)

// scoring holds those terms in the units of one load.
type scoring struct {
	step, stepCap, rough                   int
	ahead, passed, aheadWidth, aheadLength int
	split, giveUp, worseSide               int
	// shift brings a score within 32 bits.
	shift int
}

func newScoring(typicalArea float64) scoring {
	side := math.Sqrt(typicalArea)
	return scoring{
		step:        int(stepWeight * side),
		stepCap:     int(stepCap * side),
		rough:       int(roughWeight * side),
		ahead:       int(aheadWeight * typicalArea),
		passed:      int(passedWeight * typicalArea),
		aheadWidth:  int(aheadWidth * side),
		aheadLength: int(aheadLength * side),
		split:       int(splitWidth * side),
		giveUp:      int(giveUpWeight * typicalArea),
		worseSide:   int(worseSideWeight * typicalArea),
		shift:       max(0, bits.Len(uint(typicalArea))-18),
	}
}

// credit is what placing a piece earns.
func credit(s *shape) int {
	length := float64(max(s.poses[0].length, s.poses[s.ways-1].length))
	width := float64(s.leastWidth())
	return int(areaCredit*float64(s.area) + lengthCredit*length*length + widthCredit*width*width)
}

// edgeCost is what the difference between two levels counts for.
func (s *scoring) edgeCost(a, b int) int {
	difference := max(a-b, b-a)
	return s.step*min(difference, s.stepCap) + s.rough*difference
}

// disorderCost is what it counts for that pieces have gone in ahead of lower ranks.
func (r *repackSearch) disorderCost(p progress) int {
	span := bits.Len32(p.done)
	ahead := bits.OnesCount32(p.done)
	if span == 0 || r.sequence[int(p.next)+span-1].rank == r.sequence[p.next].rank {
		return 0
	}
	return r.ahead*ahead + r.passed*(span-ahead)
}

// These index what a valley has on each of its sides.
const leftSide, rightSide = 0, 1

// A lowValley is the lowest valley of a partial plan.
type lowValley struct {
	plan     int32
	y, width int
	// walls are the levels on its two sides. inner is 0 where that is the
	// floor's own side, and otherwise 1.
	walls, inner [2]int
	// besideLane is whether its right wall is that of a lane. What is left there is not lost when that opens.
	besideLane bool
	// spare is the floor that may still be wasted.
	spare int
	first *repackPiece // of the pieces left
	queue *choiceQueue
}

// wallCost is what the edge between one wall of a valley and a level counts for.
func (s *scoring) wallCost(v *lowValley, side, level int) int {
	return v.inner[side] * s.edgeCost(v.walls[side], level)
}

// branch queues the ways to fill the lowest valley of a plan that has so many pieces.
func (r *repackSearch) branch(at int32, count int) {
	plan := &r.plans[at]
	v := lowValley{plan: at, first: &r.sequence[plan.next], queue: &r.queues[count+1]}
	plan.valley = plan.lowest()
	for plan.count > 1 && plan.steps[plan.valley].right-plan.left(plan.valley) < v.first.narrowest {
		plan.giveUp(plan.valley)
		plan.valley = plan.lowest()
	}
	waste := plan.area() - plan.placedArea
	v.spare = r.spare - waste
	if v.spare < 0 {
		return
	}
	bottom := plan.steps[plan.valley]
	left, right := plan.walls(plan.valley, int32(r.floor.Length))
	v.y = int(bottom.y)
	v.width = int(bottom.right - plan.left(plan.valley))
	v.walls = [2]int{int(left), int(right)}
	v.inner = [2]int{int(min(plan.valley, 1)), int(min(plan.count-1-plan.valley, 1))}
	v.besideLane = v.inner[rightSide] == 0 && int(v.first.reach) < r.floor.Width

	// This score is of all but the valley's own two edges.
	score := waste - plan.credit
	for i := int32(1); i < plan.count; i++ {
		if i != plan.valley && i != plan.valley+1 {
			score += r.edgeCost(int(plan.steps[i-1].y), int(plan.steps[i].y))
		}
	}

	level := int(min(left, right))
	if lost := v.width * (level - v.y); plan.count > 1 && lost <= v.spare {
		edges := r.wallCost(&v, leftSide, level) + r.wallCost(&v, rightSide, level)
		givenUp := score + lost + edges + r.disorderCost(plan.progress) + r.giveUp - v.first.credit
		v.queue.push(newChoice(givenUp>>r.shift, at).givingUp())
	}

	var triedShapes uint64
	window := min(lookahead, len(r.sequence)-int(plan.next))
	for untried := ^plan.done & (1<<window - 1); untried != 0; untried &= untried - 1 {
		offset := bits.TrailingZeros32(untried)
		piece := &r.sequence[int(plan.next)+offset]
		if piece.rank < bottom.rank || triedShapes&piece.shapeBit != 0 {
			continue
		}
		triedShapes |= piece.shapeBit
		withPiece := score - piece.credit + r.disorderCost(plan.with(offset))
		for way := range piece.ways {
			if p := &piece.poses[way]; p.width <= v.width && v.y+p.length <= r.floor.Length {
				outOfTurn := int(min(piece.rank-v.first.rank, 1))
				forSize := outOfTurn * (r.aheadWidth*p.width - r.aheadLength*p.length)
				r.offerPose(&v, p, withPiece+forSize, offset, way)
			}
		}
	}
}

// offerPose queues a pose at the better end of the valley, and at the other if that differs much.
func (r *repackSearch) offerPose(v *lowValley, p *pose, score, offset, way int) {
	widthLeft := v.width - p.width
	top := v.y + p.length
	leftEdge, rightEdge := r.wallCost(v, leftSide, top), r.wallCost(v, rightSide, top)
	// What the pose leaves of the valley is so deep, if it lies on that side.
	leftDepth := min(top, v.walls[leftSide]) - v.y
	rightDepth := min(top, v.walls[rightSide]) - v.y
	if widthLeft < int(v.first.narrowest) {
		// What is left of the valley is lost, up to the lower of its walls.
		side := leftSide
		if leftDepth < rightDepth && !v.besideLane {
			side = rightSide
		}
		if lost := widthLeft * min(leftDepth, rightDepth); lost <= v.spare {
			score += lost + leftEdge + rightEdge
			v.queue.push(newChoice(score>>r.shift, v.plan).placing(offset, way, side))
		}
		return
	}
	fillable := float64(v.first.widths.upTo(r.floor.across.marks(widthLeft))) * r.floor.across.unit
	lostWidth := int(unfilledWeight*(float64(widthLeft)-fillable)) + r.split
	score += r.edgeCost(top, v.y)
	atLeft := score + lostWidth*rightDepth + leftEdge + r.wallCost(v, rightSide, v.y)
	atRight := score + lostWidth*leftDepth + rightEdge + r.wallCost(v, leftSide, v.y)
	side := leftSide
	if atRight < atLeft {
		side = rightSide
	}
	better, worse := min(atLeft, atRight), max(atLeft, atRight)
	v.queue.push(newChoice(better>>r.shift, v.plan).placing(offset, way, side))
	if v.inner != [2]int{} {
		v.queue.push(newChoice((worse+r.worseSide)>>r.shift, v.plan).placing(offset, way, 1-side))
	}
}
