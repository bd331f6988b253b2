package cost

// Independent is the model in which each node is present with its own chance,
// a depot's being 1. The leg from i to j is driven when both are present and
// all between them are absent (Jaillet 1988), which gives the exact mean.
func Independent(m *Matrix, chance []float64) Model {
	return &independent{rows: rows{Matrix: m}, chance: chance}
}

type independent struct {
	rows
	chance []float64

	// Memory for the work on one tour.
	nodes        []int32
	starts, ends []legEnd
}

// A legEnd is a node at which the leg across some gap may start, or end.
type legEnd struct {
	node  int32
	odds  float64 // that it is the nearest one present on its side of the gap
	share float64 // the expected length of those legs
}

// A leg less likely than this is left out, which makes the work on a long tour
// linear in its stops.
const negligible = 1e-10

func (m *independent) Measure(t *Tour) {
	m.nodes = append(m.nodes[:0], t.Start)
	m.nodes = append(m.nodes, t.Stops...)
	m.nodes = append(m.nodes, t.End)
	t.crossing = resized(t.crossing, len(t.Stops)+2)
	clear(t.crossing)
	t.Length = 0
	for i, start := range m.nodes[:len(m.nodes)-1] {
		leaving := 0.0
		odds := m.chance[start]
		for j := i + 1; odds > negligible; j++ {
			end := m.nodes[j]
			leg := odds * m.chance[end] * m.Between(start, end)
			t.crossing[j] -= leg
			leaving += leg
			odds *= 1 - m.chance[end]
		}
		t.Length += leaving
		t.crossing[i] += leaving
		t.crossing[i+1] += t.crossing[i]
	}
	t.crossing = t.crossing[:len(t.Stops)+1]
}

func (m *independent) Detours(t *Tour, node int32, _, _ int, out []float64) float64 {
	from, to := m.of(node, t)
	last := len(t.Stops)
	out = out[:last+1]
	crossing := t.crossing[:last+1]
	// The mean way to the node from the last stop present before each gap…
	arriving := to[t.Start]
	for k, stop := range t.Stops {
		out[k] = arriving - crossing[k]
		p := m.chance[stop]
		arriving = p*to[stop] + (1-p)*arriving
	}
	// …and on to the first stop present after it.
	own := m.chance[node]
	leaving := from[t.End]
	least := own * (arriving - crossing[last] + leaving)
	out[last] = least
	for k := last - 1; k >= 0; k-- {
		stop := t.Stops[k]
		p := m.chance[stop]
		leaving = p*from[stop] + (1-p)*leaving
		out[k] = own * (out[k] + leaving)
		if out[k] < least {
			least = out[k]
		}
	}
	return least
}

// Insert splits the legs that span the gap, on the days that the node is
// present, and touches no other.
func (m *independent) Insert(t *Tour, gap int, node int32) {
	m.starts = m.reach(m.starts[:0], t, gap-1, -1)
	m.ends = m.reach(m.ends[:0], t, gap, 1)
	ends := m.ends
	own := m.chance[node]
	split := t.crossing[gap]
	t.crossing = Inserted(t.crossing, gap, split)
	t.Stops = Inserted(t.Stops, gap, node)

	// A gap before the node is spanned by the split legs that start before it.
	var change, added float64
	for i := len(m.starts) - 1; i >= 0; i-- {
		start := m.starts[i]
		onward := 0.0
		reaching := m.Between(start.node, node)
		for j := range ends {
			leg := ends[j].odds * m.Between(start.node, ends[j].node)
			onward += leg
			ends[j].share += start.odds * leg
		}
		added += start.odds * reaching
		change += start.odds * (reaching - onward)
		t.crossing[gap-i] += own * change
	}
	// A gap after it is spanned by those that end after it.
	change = 0
	for j := len(ends) - 1; j >= 0; j-- {
		leg := ends[j].odds * m.Between(node, ends[j].node)
		added += leg
		change += leg - ends[j].share
		t.crossing[gap+1+j] += own * change
	}
	t.Length += own * (added - split)
}

// reach lists the nodes from Stops[k] on, in one direction, with the chance
// that each is the first one present.
func (m *independent) reach(out []legEnd, t *Tour, k, direction int) []legEnd {
	for unmet := 1.0; unmet > negligible; k += direction {
		node := t.End
		if k < 0 {
			node = t.Start
		} else if k < len(t.Stops) {
			node = t.Stops[k]
		}
		out = append(out, legEnd{node: node, odds: unmet * m.chance[node]})
		unmet *= 1 - m.chance[node]
	}
	return out
}
