package partition

import "math/bits"

// MostRows is the most customers in one problem.
const MostRows = 128

// Rows is a set of customers, numbered from 0.
type Rows [MostRows / 64]uint64

// Add puts a row in the set.
func (r *Rows) Add(row int) { r[row/64] |= 1 << (row % 64) }

// Meets reports whether two sets share a row.
func (r Rows) Meets(other Rows) bool { return r[0]&other[0]|r[1]&other[1] != 0 }
func (r Rows) has(row int) bool      { return r[row>>6&1]>>(row&63)&1 == 1 }
func (r Rows) count() int            { return bits.OnesCount64(r[0]) + bits.OnesCount64(r[1]) }

func (r Rows) without(other Rows) Rows { return Rows{r[0] &^ other[0], r[1] &^ other[1]} }

func (r Rows) sum(values *[MostRows]float64) (sum float64) {
	for word := r[0]; word != 0; word &= word - 1 {
		sum += values[bits.TrailingZeros64(word)&63]
	}
	for word := r[1]; word != 0; word &= word - 1 {
		sum += values[64+bits.TrailingZeros64(word)&63]
	}
	return sum
}

// All yields the rows in order.
func (r Rows) All(yield func(int) bool) {
	for w, word := range r {
		for ; word != 0; word &= word - 1 {
			if !yield(w*64 + bits.TrailingZeros64(word)) {
				return
			}
		}
	}
}
