package packing

// A choice is one way to go on from a partial floor plan. It is packed into a
// word that sorts by its score: 32 bits of that, 24 of the plan, and what to do.
type choice uint64

// These are the fields of a choice's lowest byte. The way is that of the pose, and
// the offset says which piece it is, counted from the first that is not placed.
const (
	choiceGivesUp = 1 << iota
	choiceAtRight
	choiceWay
	choiceOffset
)

func newChoice(score int, plan int32) choice { return choice(score+1<<31)<<32 | choice(plan)<<8 }

func (c choice) givingUp() choice { return c | choiceGivesUp }

func (c choice) placing(offset, way, side int) choice {
	return c | choice(offset*choiceOffset+way*choiceWay+side*choiceAtRight)
}

func (c choice) plan() int32   { return int32(uint32(c) >> 8) }
func (c choice) givesUp() bool { return c&choiceGivesUp != 0 }
func (c choice) atRight() bool { return c&choiceAtRight != 0 }
func (c choice) way() int      { return int(c / choiceWay & 1) }
func (c choice) offset() int   { return int(uint8(c) / choiceOffset) }

// choiceQueue is a heap with the lowest score on top.
type choiceQueue []choice

func (q *choiceQueue) push(c choice) {
	heap := append(*q, c)
	at := len(heap) - 1
	for ; at > 0 && heap[(at-1)/2] > c; at = (at - 1) / 2 {
		heap[at] = heap[(at-1)/2]
	}
	heap[at] = c
	*q = heap
}

func (q *choiceQueue) pop() choice {
	heap := *q
	top := heap[0]
	last := heap[len(heap)-1]
	at := 0
	for child := 1; child < len(heap)-1; child = 2*at + 1 {
		if heap[child+1] < heap[child] {
			child++
		}
		if heap[child] >= last {
			break
		}
		heap[at] = heap[child]
		at = child
	}
	heap[at] = last
	*q = heap[:len(heap)-1]
	return top
}
