package packing

// levelSearch packs tight loads that have no unloading order, in two steps
// (Clautiaux, Carlier and Moukrim 2007). It first settles only how far from the
// cab each piece stands, so that no row is too wide, and then looks for places
// across the floor. That spares it the many ways to reorder a row.
//
// Its skylines are sorted: they fall from left to right.
type levelSearch struct {
	valleySearch
	across crossSearch
}

const (
	// The descents of levelSearch are long, since it finishes far more of its tree.
	levelDescentNodes = 100
	mostToLevel       = 40
)

func (l *levelSearch) pack(p *Packer, load []Piece, effort int, seed uint64, spots []Spot) Outcome {
	l.take(p, load, effort, seed, spots)
	return l.restarts(len(load), effort, levelDescentNodes, func(_ int, sideways bool) bool {
		l.across.strips = l.across.strips[:0]
		return l.descend(sideways, true, func() bool { return l.fill(0, 0, 0) })
	})
}

// fill goes on from the skyline at l.steps[start:]. Pieces that start at one
// level are taken in one order only: at the level y, from the first-th pose on.
func (l *levelSearch) fill(start, y, first int) bool {
	if l.piecesLeft == 0 {
		return l.across.place(&l.depthFirst)
	}
	sky, _, _, ok := l.visit(start)
	if !ok {
		return false
	}
	end := start + len(sky)
	low := sky.valley(len(sky)-1, l.floor.Length)
	if low.y != y {
		first = 0
	}
	for i := first; i < 2*len(l.order) && l.nodesLeft > 0; i++ {
		k := l.order[i/2]
		way := i % 2
		p := &k.poses[way]
		if way >= k.ways || k.count == 0 || p.width > low.width || low.y+p.length > l.floor.Length {
			continue
		}
		l.put(sky, end, k, p, low.x, low.y)
		sorted := l.steps[end:].sortFalling()
		l.steps = l.steps[:end+len(sorted)]
		placed := strip{index: l.byShape[k.first+k.count], width: p.width, front: low.y, back: low.y + p.length}
		l.across.strips = append(l.across.strips, placed)
		found := l.fill(end, low.y, i)
		if found {
			return true
		}
		l.across.strips = l.across.strips[:len(l.across.strips)-1]
		l.takeBack(k)
	}
	if len(sky) == 1 || l.nodesLeft <= 0 {
		return false
	}
	l.giveUp(sky, end, &low)
	return l.fill(end, low.y, 0)
}

// sortFalling sorts the steps in place, the highest first, and merges those of one height.
func (s skyline) sortFalling() skyline {
	for i := 1; i < len(s); i++ {
		for j := i; j > 0 && s[j].y > s[j-1].y; j-- {
			s[j], s[j-1] = s[j-1], s[j]
		}
	}
	out := s[:0]
	x := 0
	for _, next := range s {
		next.x = x
		x += next.width
		out = out.joined(0, next, 0)
	}
	return out
}
