// Package random gives the searches their random numbers.
package random

import "math/bits"

// Source is the wyrand generator. It is here, and not math/rand behind an
// interface, because the inner loop needs it inlined.
type Source uint64

// New returns the source of a seed.
func New(seed uint64) *Source { return new(Source(Mix(seed))) }

// Next is uniform on all 64 bits.
func (r *Source) Next() uint64 {
	*r += 0xa0761d6478bd642f
	high, low := bits.Mul64(uint64(*r), uint64(*r)^0xe7037ed1a0b428db)
	return high ^ low
}

// Below is uniform on 0 to n-1.
func (r *Source) Below(n int) int {
	high, _ := bits.Mul64(r.Next(), uint64(n))
	return int(high)
}

// Float is uniform above 0 and up to 1.
func (r *Source) Float() float64 { return float64(r.Next()>>11+1) / (1 << 53) }

// Chance is true with the probability p.
func (r *Source) Chance(p float64) bool { return r.Float() <= p }

// Mix scrambles a number (the SplitMix64 finaliser).
func Mix(x uint64) uint64 {
	x *= 0x9e3779b97f4a7c15
	x = (x ^ x>>30) * 0xbf58476d1ce4e5b9
	x = (x ^ x>>27) * 0x94d049bb133111eb
	return x ^ x>>31
}

// Shuffle puts a list in a random order.
func Shuffle[T any](list []T, s *Source) {
	for i := range list {
		j := s.Below(i + 1)
		list[i], list[j] = list[j], list[i]
	}
}
