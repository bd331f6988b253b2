package network

import "context"

// A part is some ends of a search, and in rising order some nodes, among which are all that lie on a least way to
// those ends. A search that keeps to those nodes picks the same of several equal ways as one among all. Where
// it does not matter which is picked, the nodes of one way to each end are enough.
type part struct {
	ends, nodes []int
	// bounds, if set, has for each node a little more than its least way, so that longer ones need not be tried.
	bounds []float64
}

// pairs is about what it takes to search some parts.
func pairs(parts ...part) (count int) {
	for _, p := range parts {
		count += len(p.nodes) * len(p.nodes) / 2
	}
	return count
}

// divide gives a part for each of the ends, unless the whole is quicker to search or the context ends.
func (whole part) divide(ctx context.Context, nodesFor func(end int) []int) []part {
	var parts []part
	left := pairs(whole)
	for i, end := range whole.ends {
		own := part{ends: whole.ends[i : i+1], nodes: nodesFor(end), bounds: whole.bounds}
		parts = append(parts, own)
		left -= pairs(own)
		if left < 0 || ctx.Err() != nil {
			return []part{whole}
		}
	}
	return parts
}
