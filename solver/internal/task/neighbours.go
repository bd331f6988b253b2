package task

import (
	"math"
	"slices"
)

// Neighbours lists a customer and then those nearest to it, nearest first.
func (t *Task) Neighbours(node int32) []int32 { return t.neighbours[node]() }

func (t *Task) findNeighbours(node int32) []int32 {
	const most = 128
	from, to := t.Distances.From(node), t.Distances.To(node)
	// A key sorts by distance. Among many customers at one address each prefers
	// those next in the list, so that nobody is missing from all lists.
	keys, bound := make([]uint64, 0, 2*most), uint64(math.MaxUint64)
	for _, other := range t.Customers {
		key := uint64(math.Float32bits(float32(from[other]+to[other])))<<32 | uint64(max(other-node, node-other))<<16 | uint64(other)
		if key > bound {
			continue
		}
		if keys = append(keys, key); len(keys) == 2*most {
			slices.Sort(keys)
			keys, bound = keys[:most], keys[most-1]
		}
	}
	slices.Sort(keys)
	near := make([]int32, min(len(keys), most))
	for i := range near {
		near[i] = int32(uint16(keys[i]))
	}
	return near
}
