package cost

import (
	"math"
	"math/bits"
	"slices"

	"github.com/stowroute/stowroute/solver/internal/scenario"
)

// Days holds scenarios by node, which is how a tour reads them.
type Days struct {
	weight  []float64
	present [][]uint64 // for each node, a bit for each day
}

// NewDays arranges scenarios for nodes that stand for the given customers. One
// with a negative index is present on every day.
func NewDays(scenarios []scenario.Scenario, customers []int) *Days {
	d := &Days{weight: make([]float64, len(scenarios)), present: make([][]uint64, len(customers))}
	for node, customer := range customers {
		d.present[node] = make([]uint64, (len(scenarios)+63)/64)
		for day := range scenarios {
			d.weight[day] = scenarios[day].Weight
			if customer < 0 || scenarios[day].Has(customer) {
				d.present[node][day/64] |= 1 << (day % 64)
			}
		}
	}
	return d
}

// Of gives the days of some nodes, numbered as they are listed.
func (d *Days) Of(nodes []int32) *Days {
	own := &Days{weight: d.weight}
	for _, node := range nodes {
		own.present = append(own.present, d.present[node])
	}
	return own
}

// Never reports whether a node is present on no day.
func (d *Days) Never(node int32) bool { return slices.Max(d.present[node]) == 0 }

// Scenarios is the model that takes the weighted mean over a list of days.
func Scenarios(m *Matrix, days *Days) Model {
	return &scenarios{rows: rows{Matrix: m}, Days: days, last: make([]visit, len(days.weight))}
}

type scenarios struct {
	rows
	*Days
	last []visit // on each day, the latest stop made
}

// A visit is a stop that is made on some day.
type visit struct{ node, gapAfter int32 }

// depart puts the vehicle at the tour's start on every day.
func (m *scenarios) depart(t *Tour) {
	for day := range m.last {
		m.last[day] = visit{node: t.Start}
	}
}

func (m *scenarios) Measure(t *Tour) {
	m.depart(t)
	t.Length = 0
	for k := range len(t.Stops) + 1 {
		_, stop := t.Around(k)
		for w, word := range m.present[stop] {
			for ; word != 0; word &= word - 1 {
				day := w*64 + bits.TrailingZeros64(word)
				t.Length += m.weight[day] * m.Into(m.last[day].node, stop)
				m.last[day].node = stop
			}
		}
	}
}

func (m *scenarios) Detours(t *Tour, node int32, _, _ int, out []float64) float64 {
	out = out[:len(t.Stops)+1]
	clear(out)
	m.depart(t)
	fromNode, toNode := m.of(node, t)
	own := m.present[node]
	// On one day the detour is the same in every gap between two stops that
	// are made, so out first holds the differences from gap to gap.
	for k := range out {
		_, stop := t.Around(k)
		onward := fromNode[stop]
		ending := 0.0
		for w, word := range m.present[stop] {
			for word &= own[w]; word != 0; word &= word - 1 {
				day := w*64 + bits.TrailingZeros64(word)
				last := &m.last[day]
				detour := m.weight[day] * (toNode[last.node] + onward - m.Into(last.node, stop))
				out[last.gapAfter] += detour
				ending += detour
				*last = visit{node: stop, gapAfter: int32(k + 1)}
			}
		}
		if k+1 < len(out) {
			out[k+1] -= ending
		}
	}
	sum := 0.0
	least := math.Inf(1)
	for k := range out {
		sum += out[k]
		out[k] = sum
		least = min(least, sum)
	}
	return least
}

func (m *scenarios) Insert(t *Tour, gap int, node int32) {
	t.Stops = slices.Insert(t.Stops, gap, node)
	m.Measure(t)
}
