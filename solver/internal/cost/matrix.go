package cost

// Matrix gives the distances between all nodes, from a table or by computing each.
type Matrix struct {
	size      int
	from, to  []float64 // the table by rows and by columns, which are one slice when symmetric
	symmetric bool
	compute   func(from, to int32) float64 // nil if there is a table
}

// NewMatrix measures every pair of nodes, or every unordered pair if symmetric.
func NewMatrix(size int, symmetric bool, distance func(from, to int) float64) *Matrix {
	m := &Matrix{size: size, symmetric: symmetric, from: make([]float64, size*size)}
	m.to = m.from
	if !symmetric {
		m.to = make([]float64, size*size)
	}
	// Tiles keep the writes down a column within the processor's cache.
	const tile = 32
	for top := 0; top < size; top += tile {
		first := 0
		if symmetric {
			first = top
		}
		for j := first; j < size; j++ {
			for i := top; i < min(top+tile, size); i++ {
				d := distance(i, j)
				m.from[i*size+j] = d
				m.to[j*size+i] = d
			}
		}
	}
	return m
}

// Computed keeps no table, and measures a pair each time that it is asked.
func Computed(size int, symmetric bool, distance func(from, to int32) float64) *Matrix {
	return &Matrix{size: size, symmetric: symmetric, compute: distance}
}

// Among gives a table for some nodes, numbered as they are listed.
func (m *Matrix) Among(nodes []int32) *Matrix {
	if compute := m.compute; compute != nil {
		return NewMatrix(len(nodes), m.symmetric, func(from, to int) float64 { return compute(nodes[from], nodes[to]) })
	}
	return NewMatrix(len(nodes), m.symmetric, func(from, to int) float64 {
		return m.from[int(nodes[from])*m.size+int(nodes[to])]
	})
}

// Symmetric reports whether every distance is known to be the same both ways.
func (m *Matrix) Symmetric() bool { return m.symmetric }

// Between is the distance from one node to another.
func (m *Matrix) Between(from, to int32) float64 {
	return lookUp(m.from, int(from)*m.size+int(to), m.compute, from, to)
}

// Into is Between for a loop over many origins.
func (m *Matrix) Into(from, to int32) float64 {
	return lookUp(m.to, int(to)*m.size+int(from), m.compute, from, to)
}

// lookUp takes compute as a parameter, which the compiler counts as cheap enough
// to call for its callers to be inlined.
func lookUp(table []float64, at int, compute func(from, to int32) float64, from, to int32) float64 {
	if uint(at) < uint(len(table)) {
		return table[at]
	}
	return compute(from, to)
}

// Along is the length of a tour with every stop made.
func (m *Matrix) Along(t *Tour) float64 {
	length := 0.0
	previous := t.Start
	for _, stop := range t.Stops {
		length += m.Between(previous, stop)
		previous = stop
	}
	return length + m.Between(previous, t.End)
}

// rows reads a Matrix by rows, for one goroutine.
type rows struct {
	*Matrix
	outward, inward []float64 // the last that were computed
}

// of gives the distances from a node and to it, by node. They hold at least for
// the nodes of a tour, until the next call.
func (r *rows) of(node int32, t *Tour) (from, to []float64) {
	if r.compute != nil {
		return r.computed(node, t)
	}
	first := int(node) * r.size
	return r.from[first:][:r.size], r.to[first:][:r.size]
}

func (r *rows) computed(node int32, t *Tour) (from, to []float64) {
	if r.outward == nil {
		r.outward = make([]float64, r.size)
		r.inward = make([]float64, r.size)
	}
	for _, others := range [][]int32{{t.Start, t.End}, t.Stops} {
		for _, other := range others {
			r.outward[other] = r.compute(node, other)
			if !r.symmetric {
				r.inward[other] = r.compute(other, node)
			}
		}
	}
	if r.symmetric {
		return r.outward, r.outward
	}
	return r.outward, r.inward
}
