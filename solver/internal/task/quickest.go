package task

import "slices"

// ways are the quickest between the depot and each node, on open roads.
type ways struct {
	times []int64
	// nearer is the next node on the way to the depot's end.
	nearer []int32
}

func (t *Task) findQuickest() {
	if t.quickestOut.times == nil {
		t.quickestOut = t.quickest(t.Drive)
		t.quickestBack = t.quickest(func(from, to int32) int64 { return t.Drive(to, from) })
	}
}

// quickest is Dijkstra's algorithm from the depot.
func (t *Task) quickest(drive func(from, to int32) int64) ways {
	w := ways{slices.Repeat([]int64{never}, len(t.Nodes)), make([]int32, len(t.Nodes))}
	settled := make([]bool, len(t.Nodes))
	w.times[0] = 0
	for node := int32(0); node >= 0; {
		settled[node] = true
		leaving, next := w.times[node]+t.Nodes[node].Visit.Duration, int32(-1)
		for other := range int32(len(t.Nodes)) {
			if settled[other] {
				continue
			}
			if arrival := leaving + drive(node, other); arrival < w.times[other] {
				w.times[other], w.nearer[other] = arrival, node
			}
			if next < 0 || w.times[other] < w.times[next] {
				next = other
			}
		}
		node = next
	}
	return w
}

// Escort is the quickest round trip through a customer, if that passes others
// and none of them twice. Where roads are closed or slow, some customers can be
// served only together.
func (t *Task) Escort(node int32) (stops []int32) {
	if t.quickestOut.times == nil {
		return nil
	}
	for stop := node; stop != 0; stop = t.quickestOut.nearer[stop] {
		stops = append(stops, stop)
	}
	slices.Reverse(stops)
	for stop := t.quickestBack.nearer[node]; stop != 0; stop = t.quickestBack.nearer[stop] {
		if slices.Contains(stops, stop) {
			return nil
		}
		stops = append(stops, stop)
	}
	if len(stops) == 1 {
		return nil
	}
	return stops
}
