package cost

import (
	"math"
	"slices"
)

// Certain is the model in which everyone orders every day.
func Certain(m *Matrix) Model { return &certain{rows: rows{Matrix: m}} }

type certain struct{ rows }

func (m *certain) Measure(t *Tour) {
	t.crossing = resized(t.crossing, len(t.Stops)+1)
	length := 0.0
	previous := t.Start
	for k, stop := range t.Stops {
		leg := m.Between(previous, stop)
		t.crossing[k] = leg
		length += leg
		previous = stop
	}
	leg := m.Between(previous, t.End)
	t.crossing[len(t.Stops)] = leg
	t.Length = length + leg
}

func (m *certain) Detours(t *Tour, node int32, first, last int, out []float64) float64 {
	from, to := m.of(node, t)
	before, _ := t.Around(first)
	_, after := t.Around(last)
	stops := t.Stops[first:last]
	// Slices of one length spare the loop its bounds checks.
	detours := out[first:last][:len(stops)]
	crossing := t.crossing[first:last][:len(stops)]
	// Floats of one sign are ordered like their bits, whose least is found
	// without a branch. Among those below zero it is not the least.
	least := int64(math.MaxInt64)
	arriving := to[before]
	for k, stop := range stops {
		detour := arriving + from[stop] - crossing[k]
		arriving = to[stop]
		detours[k] = detour
		least = min(least, int64(math.Float64bits(detour)))
	}
	out[last] = arriving + from[after] - t.crossing[last]
	least = min(least, int64(math.Float64bits(out[last])))
	if least < 0 {
		return slices.Min(out[first : last+1])
	}
	return math.Float64frombits(uint64(least))
}

func (m *certain) Insert(t *Tour, gap int, node int32) {
	before, after := t.Around(gap)
	in := m.Into(before, node)
	out := m.Between(node, after)
	t.Length += in + out - t.crossing[gap]
	t.crossing[gap] = out
	t.crossing = Inserted(t.crossing, gap, in)
	t.Stops = Inserted(t.Stops, gap, node)
}
