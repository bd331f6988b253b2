package network

import (
	"cmp"
	"slices"
)

// A tree sorts the nodes of a space into boxes within boxes, so that far ones can be ruled out together. It is a
// k-d tree, whose first box holds every node.
type tree []box

type box struct {
	low, high [3]float64
	// corners lists each of them once.
	corners [][3]float64
	// A box has either nodes of its own, or the indexes of its two halves.
	nodes  []int
	halves []int
}

func newTree(places [][3]float64) tree {
	nodes := make([]int, len(places))
	for node := range nodes {
		nodes[node] = node
	}
	var t tree
	t.add(places, nodes)
	return t
}

// add makes the box round some nodes, with all those within it, and gives its index.
func (t *tree) add(places [][3]float64, nodes []int) (index int) {
	const mostNodes = 8
	index = len(*t)
	own := boxRound(places, nodes)
	*t = append(*t, own)
	if len(nodes) <= mostNodes {
		(*t)[index].nodes = nodes
		return index
	}
	axis := own.longestAxis()
	slices.SortFunc(nodes, func(a, b int) int { return cmp.Compare(places[a][axis], places[b][axis]) })
	middle := len(nodes) / 2
	halves := []int{t.add(places, nodes[:middle]), t.add(places, nodes[middle:])}
	(*t)[index].halves = halves
	return index
}

func boxRound(places [][3]float64, nodes []int) box {
	b := box{low: places[nodes[0]], high: places[nodes[0]]}
	for _, node := range nodes {
		for axis, coordinate := range places[node] {
			b.low[axis] = min(b.low[axis], coordinate)
			b.high[axis] = max(b.high[axis], coordinate)
		}
	}
	b.corners = [][3]float64{b.low}
	for axis, high := range b.high {
		if high == b.low[axis] {
			continue
		}
		for _, corner := range b.corners {
			corner[axis] = high
			b.corners = append(b.corners, corner)
		}
	}
	return b
}

func (b *box) longestAxis() (longest int) {
	for axis := range b.low {
		if b.high[axis]-b.low[axis] > b.high[longest]-b.low[longest] {
			longest = axis
		}
	}
	return longest
}

// squaredLineTo is that to the nearest point of the box.
func (b *box) squaredLineTo(place *[3]float64) float64 {
	nearest := *place
	for axis, coordinate := range place {
		nearest[axis] = min(max(coordinate, b.low[axis]), b.high[axis])
	}
	return squaredLine(place, &nearest)
}
