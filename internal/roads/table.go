package roads

import "slices"

// What a pair holds in place of its metres and seconds.
const (
	notFetched = -1
	noWay      = -2
)

// Snap is how many metres the server moved a place to put it on a road or, if
// negative, why no pair with that place is asked for.
type Snap int32

// The reasons that a place is cut off.
const (
	// Unreachable means that it is off the map, or in a part that no road joins to the depot's.
	Unreachable Snap = -1 - iota
	// TooFar means that it is farther from the depot than the server allows.
	TooFar
)

// Table holds the distance and the time from each of some places to each. The
// first place is the depot.
type Table struct {
	Origin Origin

	places []Place
	index  map[Place]int
	snaps  []Snap
	// By row, which is where a leg starts.
	metres, seconds []int32
}

// NewTable has no pair yet. A place that is given twice counts once.
func NewTable(origin Origin, places []Place) *Table {
	t := withPlaces(origin, places)
	t.metres = slices.Repeat([]int32{notFetched}, len(t.places)*len(t.places))
	t.seconds = slices.Clone(t.metres)
	return t
}

func withPlaces(origin Origin, places []Place) *Table {
	t := &Table{Origin: origin, index: make(map[Place]int, len(places))}
	for _, place := range places {
		if _, known := t.index[place]; !known {
			t.index[place], t.places = len(t.places), append(t.places, place)
		}
	}
	t.snaps = make([]Snap, len(t.places))
	return t
}

// Index finds a place.
func (t *Table) Index(place Place) (index int, found bool) {
	index, found = t.index[place]
	return index, found
}

// Snap is that of the place with this index.
func (t *Table) Snap(index int) Snap { return t.snaps[index] }

// Leg is the way between the places with these indexes, if the table has one.
func (t *Table) Leg(from, to int) (metres, seconds int32, open bool) {
	at := from*len(t.places) + to
	if t.metres[at] < 0 || t.snaps[from] < 0 || t.snaps[to] < 0 {
		return 0, 0, false
	}
	return t.metres[at], t.seconds[at], true
}

// Lacks reports whether a pair has yet to be fetched.
func (t *Table) Lacks(from, to int) bool {
	return t.metres[from*len(t.places)+to] == notFetched && t.snaps[from] >= 0 && t.snaps[to] >= 0
}

// Missing counts the pairs that have yet to be fetched.
func (t *Table) Missing() (pairs int) {
	for from := range t.places {
		for to := range t.places {
			if t.Lacks(from, to) {
				pairs++
			}
		}
	}
	return pairs
}

// A match is one place's index in two tables.
type match struct{ own, other int }

func (t *Table) shared(other *Table) (matches []match) {
	for own, place := range t.places {
		if at, found := other.index[place]; found && other.Origin == t.Origin {
			matches = append(matches, match{own, at})
		}
	}
	return matches
}

// Take fills in the pairs that another table of the same origin has.
func (t *Table) Take(other *Table) {
	matches := t.shared(other)
	for _, from := range matches {
		// What cuts a place off from one depot says nothing of another.
		snap := other.snaps[from.other]
		if t.snaps[from.own] == 0 && (snap > 0 || t.places[0] == other.places[0]) {
			t.snaps[from.own] = snap
		}
		for _, to := range matches {
			own, theirs := from.own*len(t.places)+to.own, from.other*len(other.places)+to.other
			if t.metres[own] == notFetched {
				t.metres[own], t.seconds[own] = other.metres[theirs], other.seconds[theirs]
			}
		}
	}
}
