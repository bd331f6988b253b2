package roads

import (
	"bytes"
	"compress/gzip"
	"errors"
	"io"
	"math"
)

// Encode gives the table's stored form: its places with their snaps, the neighbour of
// each place, all metres, and all seconds. Each of those entries is kept as the error of
// a prediction, which on real roads is mostly near 0.
func (t *Table) Encode() []byte {
	e := newEncoder(tableFormat, t.Origin)
	e.number(len(t.places))
	for i, place := range t.places {
		e.place(place, Place{})
		e.number(int(t.snaps[i]))
	}
	neighbours := t.neighbours()
	for _, neighbour := range neighbours {
		e.number(neighbour)
	}
	for _, entries := range [][]int32{t.metres, t.seconds} {
		for at, entry := range entries {
			e.number(int(int64(entry) - predict(entries, neighbours, at)))
		}
	}
	return e.zipped(gzip.HuffmanOnly)
}

// neighbours gives each place the nearest of those before it.
func (t *Table) neighbours() []int {
	nearest := make([]int, len(t.places))
	for i, place := range t.places {
		leastSquare := math.Inf(1)
		eastScale := math.Cos(float64(place.Lat) * math.Pi / 180e6)
		for j, other := range t.places[:i] {
			north := float64(place.Lat - other.Lat)
			east := float64(place.Lon-other.Lon) * eastScale
			if square := north*north + east*east; square < leastSquare {
				nearest[i] = j
				leastSquare = square
			}
		}
	}
	return nearest
}

// predict estimates an entry from those before it. If a and b are the neighbours
// of from and to, and the ways between the two pairs share some road, then
// d(from, to) = d(a, to) + d(from, b) - d(a, b).
func predict(entries []int32, neighbours []int, at int) int64 {
	n := len(neighbours)
	from, to := at/n, at%n
	if from == depot || to == depot {
		return 0
	}
	a, b := neighbours[from], neighbours[to]
	return int64(entries[a*n+to]) + int64(entries[from*n+b]) - int64(entries[a*n+b])
}

// DecodeTable undoes [Table.Encode].
func DecodeTable(stored []byte) (*Table, error) {
	t, d := decodePlaces(bytes.NewReader(stored))
	if err := t.decodePairs(d); err != nil {
		return nil, err
	}
	return t, nil
}

// decodePlaces reads a table's origin and places, which tell whether its pairs are worth
// reading. Any fault stays in the decoder.
func decodePlaces(stored io.Reader) (*Table, *decoder) {
	d := newDecoder(stored, tableFormat)
	places := make([]Place, d.number(1, MaxPlaces))
	snaps := make([]Snap, len(places))
	for i := range places {
		places[i] = d.place(Place{})
		snaps[i] = Snap(d.number(int(TooFar), math.MaxInt32))
	}
	t := withPlaces(d.origin, places)
	copy(t.snaps, snaps)
	if len(t.places) != len(places) {
		d.fail(errors.New("a place is there twice"))
	}
	return t, d
}

// decodePairs reads the rest of a table after [decodePlaces].
func (t *Table) decodePairs(d *decoder) error {
	neighbours := make([]int, len(t.places))
	for i := range neighbours {
		neighbours[i] = d.number(0, max(i-1, 0))
	}
	t.metres = decodeEntries(d, neighbours)
	t.seconds = decodeEntries(d, neighbours)
	return d.end()
}

// decodeEntries reads a table's metres or its seconds.
func decodeEntries(d *decoder, neighbours []int) []int32 {
	if d.err != nil {
		return nil
	}
	entries := make([]int32, len(neighbours)*len(neighbours))
	for at := 0; at < len(entries) && d.err == nil; at++ {
		entries[at] = int32(d.numberFrom(predict(entries, neighbours, at), noWay, math.MaxInt32))
	}
	return entries
}
