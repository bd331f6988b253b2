package packing

import "math/bits"

// shortlist keeps the highest-scoring moves of one round of the beam.
type shortlist struct {
	moves  []move // a heap with the lowest score on top
	limit  int
	hashes []uint64 // of the skylines met in this round; a collision only forgets one
}

func (s *shortlist) reset(limit int) {
	s.moves = s.moves[:0]
	s.limit = limit
	size := 8 << bits.Len(uint(limit))
	if cap(s.hashes) < size {
		s.hashes = make([]uint64, size)
	}
	s.hashes = s.hashes[:size]
	clear(s.hashes)
}

func (s *shortlist) full() bool { return len(s.moves) == s.limit }

func (s *shortlist) wants(score float32) bool { return !s.full() || score > s.moves[0].score }

// remember records a hash and reports whether it was already there.
func (s *shortlist) remember(hash uint64) (known bool) {
	slot := &s.hashes[hash>>32&uint64(len(s.hashes)-1)]
	known = *slot == hash
	*slot = hash
	return known
}

func (s *shortlist) add(m move) {
	if s.full() {
		if s.wants(m.score) {
			sink(s.moves, m)
		}
		return
	}
	at := len(s.moves)
	s.moves = append(s.moves, m)
	for ; at > 0 && s.moves[(at-1)/2].score > m.score; at = (at - 1) / 2 {
		s.moves[at] = s.moves[(at-1)/2]
	}
	s.moves[at] = m
}

// drain returns the moves from best to worst, and spoils the heap.
func (s *shortlist) drain() []move {
	for last := len(s.moves) - 1; last > 0; last-- {
		worst := s.moves[0]
		sink(s.moves[:last], s.moves[last])
		s.moves[last] = worst
	}
	return s.moves
}

// sink replaces the top of the heap with m.
func sink(heap []move, m move) {
	at := 0
	for child := 1; child < len(heap); child = 2*at + 1 {
		if child+1 < len(heap) && heap[child+1].score < heap[child].score {
			child++
		}
		if heap[child].score >= m.score {
			break
		}
		heap[at] = heap[child]
		at = child
	}
	heap[at] = m
}
