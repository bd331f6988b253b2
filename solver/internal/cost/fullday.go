package cost

import "slices"

// WithFullDay adds to a model's lengths a weight times those of the day when
// everyone orders. A small weight tells apart tours that the model holds equal,
// as when a customer never orders.
func WithFullDay(inner Model, m *Matrix, weight float64) Model {
	return fullDay{inner: inner, Matrix: m, weight: weight}
}

type fullDay struct {
	inner Model
	*Matrix
	weight float64
}

func (m fullDay) Measure(t *Tour) {
	m.inner.Measure(t)
	t.Length += m.weight * m.Along(t)
}

func (m fullDay) Detours(t *Tour, node int32, first, last int, out []float64) float64 {
	m.inner.Detours(t, node, first, last, out)
	for gap := first; gap <= last; gap++ {
		before, after := t.Around(gap)
		out[gap] += m.weight * (m.Into(before, node) + m.Between(node, after) - m.Between(before, after))
	}
	return slices.Min(out[first : last+1])
}

func (m fullDay) Insert(t *Tour, gap int, node int32) {
	t.Length -= m.weight * m.Along(t)
	m.inner.Insert(t, gap, node)
	t.Length += m.weight * m.Along(t)
}
