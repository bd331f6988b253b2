package packing

import "slices"

// repackSearch packs long loads that have an unloading order. It fills the
// lowest valley with one of the next few pieces, and keeps a queue of partial floor
// plans for each count of pieces, from which it takes the best in turn (cyclic
// best-first search).
//
// Given most of an earlier floor plan, it starts from each of that plan's heads,
// and stops as soon as one of its tails fits behind. So its work depends on how
// much of a load has changed, and not on its length.
//
// Where pieces must keep to lanes, a plan's profile is only as wide as the reach of its
// next piece. The rest of the floor opens, from the cab, when that piece's reach grows.
type repackSearch struct {
	floor *ruledFloor
	spare int // the floor that the load leaves

	sequence []repackPiece
	shapes   []Piece // the sizes that have a shapeBit
	plans    []partialPlan
	queues   []choiceQueue   // for each count of pieces placed
	seen     [1 << 10]uint32 // a hash table of plans; a collision only forgets one
	salt     uint64          // keeps each attempt's hashes apart
	// tails[i] is the profile, from the door, of the earlier plan's pieces from
	// sequence[i] on, for each i from firstTail.
	tails     []tail
	firstTail int32
	scoring
}

// A tail is the last pieces of the earlier floor plan, slid to the door.
type tail struct {
	profile
	waste int
	// y is how far its first piece stands from the door.
	y int32
}

// A partialPlan is its parent with one more piece, or with a valley given up.
type partialPlan struct {
	profile
	progress
	valley     int32 // the step to fill next
	parent     int32
	piece      int32 // in sequence, or noPiece
	spot       Spot
	placedArea int
	credit     int
}

const (
	noPiece = -1
	noPlan  = -1
	// lookahead is how far down the sequence a piece may be taken from.
	lookahead = 8
	// At effort 0 the search takes so many steps, and goes back so many pieces from the change.
	repackSteps, backtrack = 32, 2
)

// RepackWithin is an attempt of [Packer.Pack] on a load with an unloading order, in which each
// piece must end within its reach of the left wall. The reach does not fall from one to the next.
func (p *Packer) RepackWithin(load []Piece, reach []int, earlier []Spot, effort int, spots []Spot) bool {
	return p.repack.pack(p, load, reach, earlier, min(effort, mostRepackEffort), spots) == Fits
}

// pack takes the spots of an earlier floor plan, or Unplaced, in earlier. A nil reach is the whole width.
func (r *repackSearch) pack(p *Packer, load []Piece, reach []int, earlier []Spot, effort int, spots []Spot) Outcome {
	r.floor = &p.floor
	r.salt++
	backwards := reach == nil && loadsBackwards(len(load), earlier, effort)
	r.makeSequence(load, reach, earlier, backwards)
	r.scoring = newScoring(float64(r.floor.Area()-r.spare) / float64(len(load)))
	firstQueue := r.addHeads(effort)
	r.addTails()
	found, steps := r.search(firstQueue, repackSteps<<effort, p.stopped, spots)
	p.Work += 2 + len(load)/2 + steps
	if !found {
		return NotFound
	}
	if backwards {
		p.floor.Mirror(load, spots)
	}
	return Fits
}

// search goes round the queues, and takes choices from each until one has placed a piece.
func (r *repackSearch) search(firstQueue, stepLimit int, stopped func() bool, spots []Spot) (found bool, steps int) {
	for steps < stepLimit && !stopped() {
		stepsBefore := steps
		for count := firstQueue; count <= len(r.sequence); count++ {
			for len(r.queues[count]) > 0 {
				steps++
				at := r.build(r.queues[count].pop())
				if at == noPlan {
					continue
				}
				plan := &r.plans[at]
				if plan.piece == noPiece {
					r.branch(at, count-1)
					continue
				}
				if fits, mirrored := r.tailFits(plan); fits {
					r.writeSpots(at, mirrored, spots)
					return true, steps
				}
				r.branch(at, count)
				break
			}
		}
		if steps == stepsBefore {
			break
		}
	}
	return false, steps
}

// addHeads makes plans of the earlier plan's heads, slid to the cab, and branches
// from the longest few. It returns the first queue that this may have filled.
func (r *repackSearch) addHeads(effort int) (firstQueue int) {
	empty := flatProfile(int(r.sequence[0].reach))
	r.plans = append(r.plans[:0], partialPlan{profile: empty, parent: noPlan, piece: noPiece})
	for len(r.queues) <= len(r.sequence) {
		r.queues = append(r.queues, nil)
	}
	for i := range r.queues[:len(r.sequence)+1] {
		r.queues[i] = r.queues[i][:0]
	}
	for i := range int32(len(r.sequence) - 1) {
		piece := &r.sequence[i]
		if piece.earlier == Unplaced {
			break
		}
		pose := piece.earlierPose()
		y := r.plans[i].front(piece.earlier.X, int32(pose.width))
		at := r.addChild(i)
		r.put(at, 0, pose, piece.earlier.X, y)
		if r.plans[at].area()-r.plans[at].placedArea > r.spare || int(y)+pose.length > r.floor.Length {
			r.plans = r.plans[:at]
			break
		}
	}
	heads := len(r.plans)
	shortest := max(0, heads-1-backtrack*(1+effort))
	for i := shortest; i < heads; i++ {
		r.branch(int32(i), i)
	}
	return shortest + 1
}

// addTails makes ever longer tails, until one would hold a new piece or waste too much.
func (r *repackSearch) addTails() {
	n := len(r.sequence)
	r.tails = resized(r.tails, n+1)
	r.tails[n] = tail{profile: flatProfile(r.floor.Width)}
	r.firstTail = int32(n)
	placedArea := 0
	for r.firstTail > 0 && r.sequence[r.firstTail-1].earlier != Unplaced {
		piece := &r.sequence[r.firstTail-1]
		pose := piece.earlierPose()
		shorter, longer := &r.tails[r.firstTail], &r.tails[r.firstTail-1]
		longer.y = shorter.front(piece.earlier.X, int32(pose.width))
		shorter.cover(&longer.profile, piece.earlier.X, int32(pose.width), longer.y+int32(pose.length), 0)
		placedArea += piece.area
		longer.waste = longer.area() - placedArea
		if longer.waste > r.spare || int(longer.y)+pose.length > r.floor.Length {
			break
		}
		r.firstTail--
	}
}

// addChild adds a plan that is yet to be made from its parent.
func (r *repackSearch) addChild(parent int32) int32 {
	r.plans = slices.Grow(r.plans, 1)[:len(r.plans)+1]
	r.plans[len(r.plans)-1].parent = parent
	return int32(len(r.plans) - 1)
}

// put makes a plan its parent with the piece at an offset in the sequence.
func (r *repackSearch) put(at int32, offset int, pose *pose, x, y int32) {
	plan := &r.plans[at]
	parent := &r.plans[plan.parent]
	plan.piece = parent.next + int32(offset)
	plan.progress = parent.with(offset)
	plan.spot = Spot{X: x, Y: y, Turned: pose.turned}
	piece := &r.sequence[plan.piece]
	plan.placedArea = parent.placedArea + piece.area
	plan.credit = parent.credit + piece.credit
	top := y + int32(pose.length)
	if int(plan.next) < len(r.sequence) && int32(r.floor.Length)-top < r.sequence[plan.next].shortest {
		top = int32(r.floor.Length) // No piece would fit behind it.
	}
	parent.cover(&plan.profile, x, int32(pose.width), top, piece.rank)
	if int(plan.next) < len(r.sequence) && r.sequence[plan.next].reach > r.sequence[parent.next].reach {
		plan.profile = flatProfile(int(r.sequence[plan.next].reach))
		r.coverWith(&plan.profile, at)
	}
}

// coverWith puts the pieces of a plan on a profile. The strips that the plan gave up beside
// them stay free, since together with a lane they may be wide enough.
func (r *repackSearch) coverWith(p *profile, at int32) {
	plan := &r.plans[at]
	if plan.parent != noPlan {
		r.coverWith(p, plan.parent)
	}
	if plan.piece != noPiece {
		piece := &r.sequence[plan.piece]
		pose := piece.poseAt(plan.spot)
		before := *p
		before.cover(p, plan.spot.X, int32(pose.width), plan.spot.Y+int32(pose.length), piece.rank)
	}
}

// build makes the plan of a choice, and gives noPlan if that is known or leads nowhere.
func (r *repackSearch) build(c choice) int32 {
	at := r.addChild(c.plan())
	plan := &r.plans[at]
	parent := &r.plans[c.plan()]
	if c.givesUp() {
		*plan = *parent
		plan.parent = c.plan()
		plan.piece = noPiece
		plan.giveUp(parent.valley)
	} else {
		pose := &r.sequence[int(parent.next)+c.offset()].poses[c.way()]
		bottom := parent.steps[parent.valley]
		x := parent.left(parent.valley)
		if c.atRight() {
			x = bottom.right - int32(pose.width)
		}
		r.put(at, c.offset(), pose, x, bottom.y)
	}
	if int(plan.next) == len(r.sequence) {
		return at
	}
	admitted := r.admit(plan)
	if !admitted {
		r.plans = r.plans[:at]
		return noPlan
	}
	return at
}

// admit reports whether a plan is new, and has room for the next piece and for the longest. It remembers the plan.
func (r *repackSearch) admit(plan *partialPlan) bool {
	next := &r.sequence[plan.next]
	if !r.hasRoom(plan, next) {
		return false
	}
	longest := &r.sequence[next.longest]
	if next.longest-plan.next >= lookahead && longest.reach == next.reach && !r.hasRoom(plan, longest) {
		return false
	}
	// A plan and its mirror image have one hash.
	hash := r.salt<<40 + uint64(plan.done)<<20 + uint64(plan.next)
	left := int32(0)
	for _, s := range plan.steps[:plan.count] {
		offCentre := left + s.right - int32(r.floor.Width)
		ofStep := uint64(s.y)<<32 + uint64(s.right-left) + uint64(max(offCentre, -offCentre))<<20
		ofStep *= 0x9e3779b97f4a7c15
		hash += ofStep ^ ofStep>>29
		left = s.right
	}
	hash *= 0xbf58476d1ce4e5b9
	slot := &r.seen[hash>>54]
	known := *slot == uint32(hash>>22)
	*slot = uint32(hash >> 22)
	return !known
}

func (r *repackSearch) hasRoom(plan *partialPlan, piece *repackPiece) bool {
	a, b := piece.bothPoses()
	return plan.hasLane(int32(a.width), int32(r.floor.Length-a.length), piece.rank) ||
		a != b && plan.hasLane(int32(b.width), int32(r.floor.Length-b.length), piece.rank)
}

// tailFits reports whether the pieces that a plan lacks are a tail that fits behind it, and
// whether that must be mirrored from left to right. The empty tail fits a plan with every piece.
func (r *repackSearch) tailFits(plan *partialPlan) (fits, mirrored bool) {
	if plan.done != 0 || plan.next < r.firstTail {
		return false, false
	}
	if int(plan.next) == len(r.sequence) {
		return true, false
	}
	rest := &r.tails[plan.next].profile
	if width := int32(r.floor.Width); r.sequence[plan.next].reach < width {
		whole := plan.profile
		whole.widen(width)
		return whole.fitsWith(rest, false, r.floor.Floor), false
	}
	if plan.fitsWith(rest, false, r.floor.Floor) {
		return true, false
	}
	return plan.fitsWith(rest, true, r.floor.Floor), true
}

// writeSpots writes the spots of a plan, and those of the tail behind it.
func (r *repackSearch) writeSpots(at int32, mirrorTail bool, spots []Spot) {
	for i := int(r.plans[at].next); i < len(r.sequence); i++ {
		piece := &r.sequence[i]
		pose := piece.earlierPose()
		spot := piece.earlier
		spot.Y = int32(r.floor.Length-pose.length) - r.tails[i].y
		if mirrorTail {
			spot.X = int32(r.floor.Width-pose.width) - spot.X
		}
		spots[piece.index] = spot
	}
	for ; at != noPlan; at = r.plans[at].parent {
		if plan := &r.plans[at]; plan.piece != noPiece {
			spots[r.sequence[plan.piece].index] = plan.spot
		}
	}
}
