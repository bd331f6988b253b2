package network

// A queue gives out numbers in the order of their keys, the least first. It is a binary heap.
type queue []entry

type entry struct {
	key    float64
	number int
}

func (q *queue) push(key float64, number int) {
	heap := append(*q, entry{})
	at := len(heap) - 1
	for at > 0 && key < heap[(at-1)/2].key {
		heap[at] = heap[(at-1)/2]
		at = (at - 1) / 2
	}
	heap[at] = entry{key: key, number: number}
	*q = heap
}

func (q *queue) pop() entry {
	heap := *q
	least := heap[0]
	end := len(heap) - 1
	last := heap[end]
	at := 0
	for child := 1; child < end; child = 2*at + 1 {
		if child+1 < end && heap[child+1].key < heap[child].key {
			child++
		}
		if last.key <= heap[child].key {
			break
		}
		heap[at] = heap[child]
		at = child
	}
	heap[at] = last
	*q = heap[:end]
	return least
}
