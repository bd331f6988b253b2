package eats

import "iter"

// tabuList forbids, for a while, putting back a leg that a move took out.
type tabuList struct {
	until map[leg]int
	moves int
}

// A leg joins two visits, in either direction.
type leg struct{ low, high int32 }

// depot stands in a leg for both ends of a route.
const depot = -1

// legs yields those of a route, from the depot and back to it.
func legs(stops []int32) iter.Seq[leg] {
	return func(yield func(leg) bool) {
		previous := int32(depot)
		for _, stop := range stops {
			if !yield(leg{low: min(previous, stop), high: max(previous, stop)}) {
				return
			}
			previous = stop
		}
		yield(leg{low: depot, high: previous})
	}
}

// has reports whether some route drives a leg.
func (x *state) has(l leg) bool {
	if l.high == depot {
		return true
	}
	at := x.at[l.high]
	if at.route == noRoute {
		return false
	}
	if l.low == depot {
		return at.index == 0 || at.index == len(x.routes[at.route].Stops)-1
	}
	other := x.at[l.low]
	return other.route == at.route && (other.index == at.index-1 || other.index == at.index+1)
}

// forbids reports whether a candidate would put back a leg that is tabu.
func (t *tabuList) forbids(x *state, c *candidate) bool {
	for k := range c.changed() {
		for l := range legs(c.stops[k]) {
			if !x.has(l) && t.until[l] > t.moves {
				return true
			}
		}
	}
	return false
}

// record makes tabu the legs that a move takes out. It is called before the move is made.
func (t *tabuList) record(x *state, c *candidate, tenure int) {
	t.moves++
	if t.until == nil || len(t.until) > 1<<16 {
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
