package search

import "math/bits"

// random is the wyrand generator. It is here, and not math/rand behind an
// interface, because the inner loop needs it inlined.
type random uint64

func (r *random) next() uint64 {
	*r += 0xa0761d6478bd642f
	high, low := bits.Mul64(uint64(*r), uint64(*r)^0xe7037ed1a0b428db)
	return high ^ low
}

// below is uniform on 0 to n-1.
func (r *random) below(n int) int {
	high, _ := bits.Mul64(r.next(), uint64(n))
	return int(high)
}

// float is uniform above 0 and up to 1.
func (r *random) float() float64 { return float64(r.next()>>11+1) / (1 << 53) }

func (r *random) chance(p float64) bool { return r.float() <= p }
