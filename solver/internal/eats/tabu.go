package eats

// tabuList forbids, for a while, putting back a leg that a move took out.
type tabuList struct {
	until map[leg]int
	moves int
}

// A leg joins two nodes, in either direction.
type leg struct{ low, high int32 }

func legs(stops []int32) func(yield func(leg) bool) {
	return func(yield func(leg) bool) {
		previous := int32(0)
		for _, stop := range stops {
			if !yield(leg{min(previous, stop), max(previous, stop)}) {
				return
			}
			previous = stop
		}
		yield(leg{0, previous})
	}
}

func (x *solution) has(l leg) bool {
	at := x.at[l.high]
	if l.high == 0 || at.route < 0 {
		return l.high == 0
	}
	if l.low == 0 {
		return at.index == 0 || at.index == len(x.routes[at.route].Stops)-1
	}
	other := x.at[l.low]
	return other.route == at.route && (other.index == at.index-1 || other.index == at.index+1)
}

func (t *tabuList) forbids(x *solution, c *candidate) bool {
	for k := range c.changed() {
		for l := range legs(c.stops[k]) {
			if !x.has(l) && t.until[l] > t.moves {
				return true
			}
		}
	}
	return false
}

// record is called before the move is made.
func (t *tabuList) record(x *solution, c *candidate, tenure int) {
	if t.moves++; t.until == nil || len(t.until) > 1<<16 {
		t.until = map[leg]int{}
	}
	for _, i := range c.changed() {
		for l := range legs(x.routes[i].Stops) {
			t.until[l] = t.moves + tenure
		}
	}
	for k := range c.changed() {
		for l := range legs(c.stops[k]) {
			delete(t.until, l)
		}
	}
}
