package problem

import (
	"cmp"
	"math"
	"slices"
)

// The length of a full list. Where travel is computed the lists are many, and
// mostly serve the first plan alone.
const mostNeighbours, mostIndexedNeighbours = 100, 24

// Neighbours lists a customer and then those nearest to it, nearest first.
func (p *Problem) Neighbours(visit int32) []int32 {
	return p.neighbours[int(visit)*p.listed:][:p.listed]
}

// FindNeighbours works out Neighbours. Two visits are as far apart as the way
// there and back, and what extra adds to that, which must not be negative.
func (p *Problem) FindNeighbours(extra func(a, b int32) float64) {
	if p.Computed() {
		p.indexNeighbours(extra)
	} else {
		p.scanNeighbours(extra)
	}
}

// indexNeighbours only sorts by extra those that are nearest in place.
func (p *Problem) indexNeighbours(extra func(a, b int32) float64) {
	p.listed = min(len(p.Customers), mostIndexedNeighbours)
	p.neighbours = make([]int32, len(p.Visits)*p.listed)
	index, apart := p.NewIndex(p.Customers), make([]float64, len(p.Visits))
	for _, visit := range p.Customers {
		list := p.Neighbours(visit)
		if list[0] = visit; len(list) == 1 {
			return
		}
		others := index.Nearest(list[1:1], visit, len(list)-1, func(other int32) bool { return other != visit })
		for _, other := range others {
			apart[other] = p.Distances.Between(visit, other) + p.Distances.Between(other, visit) + extra(visit, other)
		}
		slices.SortStableFunc(others, func(a, b int32) int { return cmp.Compare(apart[a], apart[b]) })
	}
}

func (p *Problem) scanNeighbours(extra func(a, b int32) float64) {
	size := min(len(p.Customers), mostNeighbours)
	p.listed, p.neighbours = size, make([]int32, len(p.Visits)*size)
	keys := make([]uint64, 0, 2*size)
	for i, visit := range p.Customers {
		// Working outwards from the visit meets near ones early, which rules most
		// others out at once. Among many customers at one address each so prefers
		// those next in the list, and nobody is missing from all lists.
		at := func(step int) int32 {
			return p.Customers[(i+len(p.Customers)+(step+1)/2*(step%2*2-1))%len(p.Customers)]
		}
		bound := float32(math.Inf(1))
		keys = append(keys[:0], 0)
		for step := 1; step < len(p.Customers); step++ {
			other := at(step)
			apart := p.Distances.Between(visit, other) + p.Distances.Into(other, visit)
			if float32(apart) >= bound {
				continue
			}
			keys = append(keys, uint64(math.Float32bits(float32(apart+extra(visit, other))))<<32|uint64(step))
			if len(keys) == 2*size {
				slices.Sort(keys)
				keys, bound = keys[:size], math.Float32frombits(uint32(keys[size-1]>>32))
			}
		}
		slices.Sort(keys)
		for k, key := range keys[:size] {
			p.neighbours[int(visit)*size+k] = at(int(uint32(key)))
		}
	}
}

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
