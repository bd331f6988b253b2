package packing

import "math/bits"

// progress says which pieces of a sequence are placed: all before next, and
// those after it whose bit, counted from next, is set in done.
type progress struct {
	next int32
	done uint32
}

// with is the progress once the piece at an offset from next is placed too.
func (p progress) with(offset int) progress {
	done := p.done | 1<<offset
	run := bits.TrailingZeros32(^done)
	return progress{next: p.next + int32(run), done: done >> run}
}

// has reports whether the piece at an offset from next is placed.
func (p progress) has(offset int) bool { return p.done>>offset&1 == 1 }
