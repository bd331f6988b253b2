package roads

import (
	"bytes"
	"cmp"
	"compress/gzip"
	"errors"
	"io"
	"math"
)

// Encode gives the table's stored form. Each entry is kept as the error of a
// prediction, which on real roads is mostly near 0.
func (t *Table) Encode() []byte {
	w, neighbours := newWriter(tableFormat, t.Origin), t.neighbours()
	w.number(len(t.places))
	for i, place := range t.places {
		w.place(place, Place{})
		w.number(int(t.snaps[i]))
	}
	for _, neighbour := range neighbours {
		w.number(neighbour)
	}
	for _, values := range [][]int32{t.metres, t.seconds} {
		for at, value := range values {
			w.number(int(int64(value) - predict(values, neighbours, at)))
		}
	}
	return w.zipped(gzip.HuffmanOnly)
}

// neighbours gives each place the nearest of those before it.
func (t *Table) neighbours() []int {
	nearest := make([]int, len(t.places))
	for i, place := range t.places {
		least, shrink := math.Inf(1), math.Cos(float64(place.Lat)*math.Pi/180e6)
		for j, other := range t.places[:i] {
			north, east := float64(place.Lat-other.Lat), float64(place.Lon-other.Lon)*shrink
			if square := north*north + east*east; square < least {
				nearest[i], least = j, square
			}
		}
	}
	return nearest
}

// predict uses only the entries before this one. If a and b are the neighbours
// of from and to, and the ways between the two pairs share some road, then
// d(from, to) = d(a, to) + d(from, b) - d(a, b).
func predict(values []int32, neighbours []int, at int) int64 {
	n := len(neighbours)
	from, to := at/n, at%n
	if from == 0 || to == 0 {
		return 0
	}
	a, b := neighbours[from], neighbours[to]
	return int64(values[a*n+to]) + int64(values[from*n+b]) - int64(values[a*n+b])
}

// DecodeTable undoes [Table.Encode].
func DecodeTable(stored []byte) (*Table, error) {
	t, r := readPlaces(bytes.NewReader(stored))
	if err := t.readPairs(r); err != nil {
		return nil, err
	}
	return t, nil
}

// readPlaces reads as far as tells what a table is of.
func readPlaces(stored io.Reader) (*Table, *reader) {
	r, origin := newReader(stored, tableFormat)
	places := make([]Place, r.number(1, MaxPlaces))
	snaps := make([]Snap, len(places))
	for i := range places {
		places[i], snaps[i] = r.place(Place{}), Snap(r.number(int(TooFar), math.MaxInt32))
	}
	t := withPlaces(origin, places)
	if copy(t.snaps, snaps); len(t.places) != len(places) {
		r.err = cmp.Or(r.err, errors.New("a place is there twice"))
	}
	return t, r
}

func (t *Table) readPairs(r *reader) error {
	neighbours := make([]int, len(t.places))
	for i := range neighbours {
		neighbours[i] = r.number(0, max(i-1, 0))
	}
	for _, values := range []*[]int32{&t.metres, &t.seconds} {
		for at := 0; at < len(t.places)*len(t.places) && r.err == nil; at++ {
			if at == 0 {
				*values = make([]int32, len(t.places)*len(t.places))
			}
			(*values)[at] = int32(r.after(predict(*values, neighbours, at), noWay, math.MaxInt32))
		}
	}
	return r.end()
}
