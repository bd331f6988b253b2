package route

// A candidate is an insertion whose Detour is a lower bound until it is checked.
type candidate struct {
	Insertion
	// distance is the part of the detour that is not for hours.
	distance float64
	trip     *Trip
	checked  bool
}

// candidateHeap is a binary heap with the least detour first. Package container/heap
// would call through an interface for each comparison, in the search's innermost loop.
type candidateHeap []candidate

// arrange makes a heap of candidates in any order.
func (h candidateHeap) arrange() {
	for i := len(h)/2 - 1; i >= 0; i-- {
		h.sink(i)
	}
}

// sink moves a candidate down to its place, after its detour has grown.
func (h candidateHeap) sink(i int) {
	for child := 2*i + 1; child < len(h); child = 2*i + 1 {
		if child+1 < len(h) && h[child+1].Detour < h[child].Detour {
			child++
		}
		if h[i].Detour <= h[child].Detour {
			return
		}
		h[i], h[child] = h[child], h[i]
		i = child
	}
}

func (h *candidateHeap) dropFirst() {
	last := len(*h) - 1
	(*h)[0] = (*h)[last]
	*h = (*h)[:last]
	h.sink(0)
}
