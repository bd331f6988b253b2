// Package bitset holds sets of small numbers, for the search's inner loops.
package bitset

import (
	"math"
	"math/bits"
)

// Set has a bit for each number that is not negative, 64 to a word. Nil is the empty set.
type Set []uint64

// Has reports whether a number is in the set.
func (s Set) Has(number int) bool {
	word := uint(number) / 64
	return word < uint(len(s)) && s[word]>>(uint(number)%64)&1 != 0
}

// Add puts a number in the set.
func (s *Set) Add(number int) {
	s.grow(number>>6 + 1)
	(*s)[number>>6] |= 1 << (number & 63)
}

// Remove takes out a number that has been added.
func (s Set) Remove(number int) { s[number>>6] &^= 1 << (number & 63) }

// AddAll puts the numbers of another set in this one.
func (s *Set) AddAll(other Set) {
	s.grow(len(other))
	for i, word := range other {
		(*s)[i] |= word
	}
}

// CountInEither counts the numbers that either of two sets has.
func CountInEither(a, b Set) (count int) {
	for i := range max(len(a), len(b)) {
		count += bits.OnesCount64(a.word(i) | b.word(i))
	}
	return count
}

// FirstInNeither is the least number that neither of two sets has.
func FirstInNeither(a, b Set) int {
	for i := 0; ; i++ {
		if word := a.word(i) | b.word(i); word != math.MaxUint64 {
			return 64*i + bits.TrailingZeros64(^word)
		}
	}
}

func (s *Set) grow(words int) {
	for len(*s) < words {
		*s = append(*s, 0)
	}
}

func (s Set) word(i int) uint64 {
	if i < len(s) {
		return s[i]
	}
	return 0
}
