package packing

import "slices"

// valleySearch packs loads that have no unloading order. It fills the narrowest
// valley first, and pieces that found no room move up the order for the next descent.
type valleySearch struct {
	depthFirst
	order      []*kind
	fewestLeft int // the fewest pieces that were left at any node of this descent
}

const (
	valleyDescentNodes = 3
	// urgencyGrowth is how much a piece that was left over gains on the others after a descent.
	urgencyGrowth = 1.25
	leastUrgency  = 0.1
)

func (s *valleySearch) pack(p *Packer, load []Piece, effort int, seed uint64, spots []Spot) Outcome {
	s.take(p, load, effort, seed, spots)
	return s.restarts(len(load), effort, valleyDescentNodes, func(number int, sideways bool) bool {
		return s.descend(sideways, number+effort > 1, func() bool { return s.fill(0) })
	})
}

// descend has fill pack the empty floor. Without an order the floor can as well be
// filled from the side.
func (s *valleySearch) descend(sideways, shuffle bool, fill func() bool) bool {
	s.prepare(sideways, shuffle)
	found := fill()
	if found && sideways {
		for i := range s.byShape {
			s.spots[i].X, s.spots[i].Y = s.spots[i].Y, s.spots[i].X
		}
	}
	return found
}

// prepare sets the floor and the order of the kinds for one descent.
func (s *valleySearch) prepare(sideways, shuffle bool) {
	s.floor = s.packer.floor
	if sideways {
		s.floor = s.floor.transposed()
	}
	s.clearFloor()
	s.order = s.order[:0]
	s.fewestLeft = s.piecesLeft
	highestUrgency := float32(1)
	for i := range s.kinds {
		highestUrgency = max(highestUrgency, s.kinds[i].urgency)
	}
	for i := range s.kinds {
		k := &s.kinds[i]
		piece := k.piece
		if sideways {
			piece.Width, piece.Length = piece.Length, piece.Width
		}
		k.shape = s.floor.shape(piece)
		k.urgency = max(k.urgency/highestUrgency, leastUrgency)
		if k.leftOver {
			k.urgency *= urgencyGrowth
		}
		// A long thin piece is harder to place late than its area suggests.
		size := float32(piece.Width) + float32(piece.Length)
		k.priority = k.urgency * (float32(k.area) + size*size/8)
		if shuffle {
			s.perturb(k)
		}
		s.order = append(s.order, k)
	}
	slices.SortFunc(s.order, func(a, b *kind) int {
		if a.priority > b.priority {
			return -1
		}
		return 1
	})
}

// perturb adds noise to a kind's priority, and draws which of its poses is tried first.
func (s *valleySearch) perturb(k *kind) {
	k.priority *= 1 + s.fraction()
	if k.ways < 2 {
		return
	}
	otherPoseFirst := s.fraction() < 0.5
	if otherPoseFirst {
		k.poses[0], k.poses[1] = k.poses[1], k.poses[0]
	}
}

// fill tries to place all the pieces left on the skyline at s.steps[start:].
func (s *valleySearch) fill(start int) bool {
	if s.piecesLeft == 0 {
		return true
	}
	if s.piecesLeft < s.fewestLeft {
		s.fewestLeft = s.piecesLeft
		for _, k := range s.order {
			k.leftOver = k.count > 0
		}
	}
	sky, need, _, ok := s.visit(start)
	if !ok {
		return false
	}
	end := start + len(sky)
	v := sky.narrowestValley(s.floor.Length)

	// A piece that spans the valley or lines up with a wall keeps the skyline
	// simple, so those go first.
	for _, wantSnug := range [2]bool{true, false} {
		for _, k := range s.order {
			for way := 0; way < k.ways && k.count > 0; way++ {
				p := &k.poses[way]
				if p.width > v.width || v.y+p.length > s.floor.Length {
					continue
				}
				better, worse, flush := s.ends(&v, p)
				if snug := flush || s.spans(&v, p); snug != wantSnug {
					continue
				}
				found := s.fillAfter(sky, end, k, p, better, v.y)
				if !found && s.triesBothEnds && v.width-p.width >= need.narrowest && len(sky) > 1 {
					found = s.fillAfter(sky, end, k, p, worse, v.y)
				}
				if found || s.nodesLeft <= 0 {
					return found
				}
			}
		}
	}
	if len(sky) == 1 {
		return false
	}
	s.giveUp(sky, end, &v)
	return s.fill(end)
}

// fillAfter puts a piece at x and y, and then tries to place the rest.
func (s *valleySearch) fillAfter(sky skyline, end int, k *kind, p *pose, x, y int) bool {
	s.put(sky, end, k, p, x, y)
	found := s.fill(end)
	s.takeBack(k)
	return found
}

// narrowestValley has the fewest ways to be filled, so a dead end shows soonest there.
func (s skyline) narrowestValley(floorLength int) (best valley) {
	for i := range s {
		v := s.valley(i, floorLength)
		if v.y <= min(v.leftWall, v.rightWall, floorLength-1) && (best.width == 0 || v.width < best.width) {
			best = v
		}
	}
	return best
}
