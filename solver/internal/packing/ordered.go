package packing

import "slices"

// orderedSearch packs loads that have an unloading order. It fills the lowest
// valley, trying first the pieces that are most overdue there. A piece may go in
// ahead of its rank, and then closes the floor behind it to lower ranks.
type orderedSearch struct {
	depthFirst
	backwards bool
	options   []option // a stack, like steps
}

// An option is a way to fill a valley. The lowest key is tried first.
type option struct {
	key  float32
	kind int32 // or wasted
	way  int32
	x    int
}

// wasted is the kind of the option that gives a valley up.
const wasted = -1

// The terms of an option's key, in lengths of the floor. They were fitted to
// loads that searches of the 2L-CVRP instances ask for.
const (
	orderedDescentNodes = 3.65
	// A long or wide piece is brought forward by this times its share of that side.
	lengthPull, widthPull = 1.05, 0.92
	// keyNoise is the spread of the noise that makes one descent differ from the next.
	keyNoise = 0.45
	// A piece earns a bonus for spanning the valley, and one for lining up with a wall.
	spanBonus, flushBonus = 0.22, 0.23
	worseEndPenalty       = 0.056
	// Giving a valley up has wasteKey, plus wastePenalty times the share of the spare floor that it wastes.
	wasteKey, wastePenalty = -0.012, 0.59
	// A piece that is due this much later is not tried ahead of its rank.
	farAhead = 1.12
)

func (o *orderedSearch) pack(p *Packer, load []Piece, effort int, seed uint64, spots []Spot) Outcome {
	o.take(p, load, effort, seed, spots)
	o.schedule()
	// A floor plan mirrored front to back serves the reverse order.
	return o.restarts(len(load), effort, orderedDescentNodes, func(number int, backwards bool) bool {
		o.prepare(backwards, number+effort > 2)
		found := o.fill(0)
		if found && backwards {
			p.floor.Mirror(load, spots)
		}
		return found
	})
}

// schedule makes each rank due at the middle of its share of the load's area.
func (o *orderedSearch) schedule() {
	o.backwards = false
	total := 0
	for i := range o.kinds {
		k := &o.kinds[i]
		k.shape = o.floor.shape(k.piece)
		total += k.area * k.count
	}
	areaBefore := 0
	for start := 0; start < len(o.kinds); {
		end := start
		area := 0
		for ; end < len(o.kinds) && o.kinds[end].piece.Rank == o.kinds[start].piece.Rank; end++ {
			area += o.kinds[end].area * o.kinds[end].count
		}
		for i := start; i < end; i++ {
			o.kinds[i].due = (float32(areaBefore) + float32(area)/2) / float32(total)
		}
		areaBefore += area
		start = end
	}
}

// prepare sets the direction of loading and the keys of the poses for one descent.
func (o *orderedSearch) prepare(backwards, shuffle bool) {
	o.clearFloor()
	o.options = o.options[:0]
	turnRound := backwards != o.backwards
	o.backwards = backwards
	if turnRound {
		slices.Reverse(o.kinds)
	}
	for i := range o.kinds {
		k := &o.kinds[i]
		if turnRound {
			k.piece.Rank = -k.piece.Rank
			k.due = 1 - k.due
		}
		for way, p := range k.poses[:k.ways] {
			forLength := lengthPull * float32(p.length) / float32(o.floor.Length)
			forWidth := widthPull * float32(p.width) / float32(o.floor.Width)
			k.poseKey[way] = k.due - forLength - forWidth
			if shuffle {
				k.poseKey[way] += keyNoise * (o.fraction() - 0.5)
			}
		}
	}
}

// fill tries to place all the pieces left on the skyline at o.steps[start:].
func (o *orderedSearch) fill(start int) bool {
	if o.piecesLeft == 0 {
		return true
	}
	sky, need, lowestRank, ok := o.visit(start)
	if !ok {
		return false
	}
	end := start + len(sky)
	from := len(o.options)
	v := o.listOptions(sky, &need, lowestRank)
	to := len(o.options)
	for i := from; i < to && o.nodesLeft > 0; i++ {
		o.options = o.options[:to]
		next := takeLowest(o.options[i:])
		if next.kind == wasted {
			o.giveUp(sky, end, &v)
			found := o.fill(end)
			if found {
				return true
			}
			continue
		}
		k := &o.kinds[next.kind]
		p := &k.poses[next.way]
		blocks := len(o.blocks)
		if k.piece.Rank > lowestRank {
			o.blocks = append(o.blocks, block{x: next.x, width: p.width, rank: k.piece.Rank})
		}
		o.put(sky, end, k, p, next.x, v.y)
		found := o.fill(end)
		if found {
			return true
		}
		o.takeBack(k)
		o.blocks = o.blocks[:blocks]
	}
	return false
}

// takeLowest gives the option of the lowest key, and leaves the others in options[1:].
func takeLowest(options []option) option {
	best := 0
	for i := range options {
		if options[i].key < options[best].key {
			best = i
		}
	}
	options[0], options[best] = options[best], options[0]
	return options[0]
}

// listOptions pushes the ways to fill the lowest valley, and returns that valley.
func (o *orderedSearch) listOptions(sky skyline, need *demand, lowestRank int32) valley {
	lowest := 0
	spare := -need.area
	for i, st := range sky {
		spare += st.width * (o.floor.Length - st.y)
		if st.y < sky[lowest].y {
			lowest = i
		}
	}
	v := sky.valley(lowest, o.floor.Length)
	if loss := v.width * (min(v.leftWall, v.rightWall) - v.y); len(sky) > 1 && loss <= spare {
		key := wasteKey + wastePenalty*float32(loss)/float32(spare+1)
		o.options = append(o.options, option{key: key, kind: wasted})
	}
	depth := float32(v.y) / float32(o.floor.Length)
	for i := range o.kinds {
		k := &o.kinds[i]
		for way := 0; way < k.ways && k.count > 0; way++ {
			p := &k.poses[way]
			key := k.poseKey[way] - depth
			widthLeft := v.width - p.width
			if widthLeft < 0 || v.y+p.length > o.floor.Length || key > farAhead && k.piece.Rank > lowestRank {
				continue
			}
			better, worse, flush := o.ends(&v, p)
			if o.spans(&v, p) {
				key -= spanBonus
			}
			if flush {
				key -= flushBonus
			}
			if o.isOpen(better, p.width, k.piece.Rank) {
				o.options = append(o.options, option{key: key, kind: int32(i), way: int32(way), x: better})
				if !o.triesBothEnds || widthLeft < need.narrowest || v.y == 0 {
					continue
				}
			}
			if widthLeft > 0 && o.isOpen(worse, p.width, k.piece.Rank) {
				key += worseEndPenalty
				o.options = append(o.options, option{key: key, kind: int32(i), way: int32(way), x: worse})
			}
		}
	}
	return v
}

// isOpen reports whether a piece would stand behind no block of a higher rank.
func (o *orderedSearch) isOpen(x, width int, rank int32) bool {
	for _, b := range o.blocks {
		if b.rank > rank && b.x < x+width && x < b.x+b.width {
			return false
		}
	}
	return true
}
