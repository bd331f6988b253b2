package problem

import (
	"cmp"
	"math"
	"slices"
)

const (
	// mostNeighbours is the length of a full list.
	mostNeighbours = 100
	// Where travel is computed the lists are many, and mostly serve the first plan alone.
	mostIndexedNeighbours = 24
)

// Neighbours lists a customer and then those nearest to it, nearest first.
func (p *Problem) Neighbours(visit int32) []int32 {
	return p.neighbours[int(visit)*p.neighboursPerList:][:p.neighboursPerList]
}

// FindNeighbours works out Neighbours. Two visits are as far apart as the way
// there and back, plus a penalty that must not be negative.
func (p *Problem) FindNeighbours(penalty func(a, b int32) float64) {
	if p.Computed() {
		p.makeLists(mostIndexedNeighbours)
		p.indexNeighbours(penalty)
	} else {
		p.makeLists(mostNeighbours)
		p.scanNeighbours(penalty)
	}
}

func (p *Problem) makeLists(most int) {
	p.neighboursPerList = min(len(p.Customers), most)
	p.neighbours = make([]int32, len(p.Visits)*p.neighboursPerList)
}

// indexNeighbours takes those that are nearest in place, and only sorts them by the penalty.
func (p *Problem) indexNeighbours(penalty func(a, b int32) float64) {
	index := p.NewIndex(p.Customers)
	proximity := make([]float64, len(p.Visits))
	for _, visit := range p.Customers {
		list := p.Neighbours(visit)
		list[0] = visit
		if len(list) == 1 {
			return
		}
		others := index.Nearest(list[1:1], visit, len(list)-1, func(other int32) bool { return other != visit })
		for _, other := range others {
			roundTrip := p.Distances.Between(visit, other) + p.Distances.Between(other, visit)
			proximity[other] = roundTrip + penalty(visit, other)
		}
		slices.SortStableFunc(others, func(a, b int32) int { return cmp.Compare(proximity[a], proximity[b]) })
	}
}

// scanNeighbours looks at every pair. Working outwards from a visit meets near ones
// early, which rules most others out at once. Among many customers at one address
// each so prefers those next to it in Customers, and nobody is missing from all lists.
func (p *Problem) scanNeighbours(penalty func(a, b int32) float64) {
	size := p.neighboursPerList
	nearest := make([]candidate, 0, 2*size)
	for i, visit := range p.Customers {
		bound := float32(math.Inf(1))
		nearest = append(nearest[:0], newCandidate(0, 0))
		for step := 1; step < len(p.Customers); step++ {
			other := p.outwards(i, step)
			roundTrip := p.Distances.Between(visit, other) + p.Distances.Into(other, visit)
			if float32(roundTrip) >= bound {
				continue
			}
			nearest = append(nearest, newCandidate(roundTrip+penalty(visit, other), step))
			if len(nearest) == 2*size {
				slices.Sort(nearest)
				nearest = nearest[:size]
				bound = nearest[size-1].proximity()
			}
		}
		slices.Sort(nearest)
		for k, own := range nearest[:size] {
			p.Neighbours(visit)[k] = p.outwards(i, own.step())
		}
	}
}

// outwards goes through Customers from the i-th: itself, the next, the one before, and so on.
func (p *Problem) outwards(i, step int) int32 {
	direction := step%2*2 - 1
	offset := (step + 1) / 2 * direction
	return p.Customers[(i+offset+len(p.Customers))%len(p.Customers)]
}

// A candidate neighbour is one integer, which sorts quickly: by proximity, and then by step.
type candidate uint64

func newCandidate(proximity float64, step int) candidate {
	return candidate(math.Float32bits(float32(proximity)))<<32 | candidate(step)
}

func (c candidate) proximity() float32 { return math.Float32frombits(uint32(c >> 32)) }
func (c candidate) step() int          { return int(uint32(c)) }

// Farthest is the longest leg to or from a visit. Where travel is computed it is
// twice that to a depot, so that the greatest over all visits bounds every straight line.
func (p *Problem) Farthest(visit int32) (longest float64) {
	if p.Computed() {
		for _, depot := range p.depots {
			longest = max(longest, 2*p.Distances.Between(depot, visit))
		}
		return longest
	}
	for other := range int32(len(p.Visits)) {
		longest = max(longest, p.Distances.Between(visit, other), p.Distances.Into(other, visit))
	}
	return longest
}
