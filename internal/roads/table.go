package roads

import (
	"math"
	"slices"
)

// A pair with no distance holds one of these in place of its metres and its seconds.
const (
	notFetched = -1
	noWay      = -2
)

// Snap is how many metres the server moved a place to put it on a road. A negative
// one says why the place is cut off, and no pair with it is asked for.
type Snap int32

// The reasons that a place is cut off.
const (
	// Unreachable means that it is off the map, or in a part that no road joins to the depot's.
	Unreachable Snap = -1 - iota
	// TooFar means that it is farther from the depot than the server allows.
	TooFar
)

// Table holds the distance and the time from each of some places to each other. The
// first place is the depot.
type Table struct {
	Origin Origin

	places []Place
	index  map[Place]int
	snaps  []Snap // by place
	// metres and seconds have an entry for each pair: see [Table.entry].
	metres, seconds []int32
}

// NewTable makes a table that has no pair yet. A place that is given twice counts once.
func NewTable(origin Origin, places []Place) *Table {
	t := withPlaces(origin, places)
	t.metres = slices.Repeat([]int32{notFetched}, len(t.places)*len(t.places))
	t.seconds = slices.Clone(t.metres)
	return t
}

// withPlaces makes a table without the room for its pairs.
func withPlaces(origin Origin, places []Place) *Table {
	t := &Table{Origin: origin, index: make(map[Place]int, len(places))}
	for _, place := range places {
		if _, known := t.index[place]; !known {
			t.index[place] = len(t.places)
			t.places = append(t.places, place)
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

func (t *Table) placesAt(indexes []int) []Place {
	places := make([]Place, len(indexes))
	for i, index := range indexes {
		places[i] = t.places[index]
	}
	return places
}

// Snap says how far the place with this index was moved, or why it is cut off.
func (t *Table) Snap(index int) Snap { return t.snaps[index] }

func (t *Table) isCutOff(index int) bool { return t.snaps[index] < 0 }

// entry is the position of a pair in metres and seconds. A row holds the pairs that start at one place.
func (t *Table) entry(from, to int) int { return from*len(t.places) + to }

// Leg gives the way between the places with these indexes, if the table has one.
func (t *Table) Leg(from, to int) (metres, seconds int32, open bool) {
	at := t.entry(from, to)
	if t.metres[at] < 0 || t.isCutOff(from) || t.isCutOff(to) {
		return 0, 0, false
	}
	return t.metres[at], t.seconds[at], true
}

// setPair stores what a server has answered for a pair. If either figure is nil, there is no way.
func (t *Table) setPair(from, to int, metres, seconds *float64) {
	at := t.entry(from, to)
	switch {
	case from == to:
		t.metres[at] = 0
		t.seconds[at] = 0
	case metres == nil || seconds == nil:
		t.metres[at] = noWay
		t.seconds[at] = noWay
	default:
		t.metres[at] = int32(math.Round(max(*metres, 0)))
		t.seconds[at] = int32(math.Ceil(max(*seconds, 0)))
	}
}

// Lacks reports whether a pair has yet to be fetched.
func (t *Table) Lacks(from, to int) bool {
	return t.metres[t.entry(from, to)] == notFetched && !t.isCutOff(from) && !t.isCutOff(to)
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

// A sharedPlace is one place's index in each of two tables.
type sharedPlace struct{ own, other int }

// sharedPlaces lists the places that two tables have in common. Tables of different origins have none.
func (t *Table) sharedPlaces(other *Table) (shared []sharedPlace) {
	if other.Origin != t.Origin {
		return nil
	}
	for own, place := range t.places {
		if index, found := other.index[place]; found {
			shared = append(shared, sharedPlace{own: own, other: index})
		}
	}
	return shared
}

// Take fills in the pairs that another table of the same origin has.
func (t *Table) Take(other *Table) {
	shared := t.sharedPlaces(other)
	for _, from := range shared {
		// What cuts a place off from one depot says nothing of another.
		snap := other.snaps[from.other]
		if t.snaps[from.own] == 0 && (snap > 0 || t.places[depot] == other.places[depot]) {
			t.snaps[from.own] = snap
		}
		for _, to := range shared {
			own := t.entry(from.own, to.own)
			theirs := other.entry(from.other, to.other)
			if t.metres[own] == notFetched {
				t.metres[own] = other.metres[theirs]
				t.seconds[own] = other.seconds[theirs]
			}
		}
	}
}
