package roads

import (
	"bytes"
	"cmp"
	"compress/gzip"
	"maps"
	"slices"
)

// Stored shapes may have this many points, which take 128 MiB once read, and this many legs.
const (
	maxPoints = 16 << 20
	maxLegs   = maxPoints / 64
)

// Encode gives the shapes' stored form: each leg's two ends, and then the points of its
// line, each as the step from the one before.
func (s *Shapes) Encode() []byte {
	legs := slices.SortedFunc(maps.Keys(s.Lines), func(a, b Leg) int {
		return cmp.Or(a.From.compare(b.From), a.To.compare(b.To))
	})
	e := newEncoder(shapesFormat, s.Origin)
	e.number(len(legs))
	for _, leg := range legs {
		e.place(leg.From, Place{})
		e.place(leg.To, leg.From)
		e.number(len(s.Lines[leg]))
		previous := leg.From
		for _, point := range s.Lines[leg] {
			e.place(point, previous)
			previous = point
		}
	}
	return e.zipped(gzip.DefaultCompression)
}

// DecodeShapes undoes [Shapes.Encode].
func DecodeShapes(stored []byte) (*Shapes, error) {
	d := newDecoder(bytes.NewReader(stored), shapesFormat)
	s := NewShapes(d.origin, nil)
	pointsLeft := maxPoints
	legs := d.number(0, maxLegs)
	for i := 0; i < legs && d.err == nil; i++ {
		from := d.place(Place{})
		to := d.place(from)
		line := decodeLine(d, from, pointsLeft)
		s.Lines[Leg{From: from, To: to}] = line
		pointsLeft -= len(line)
	}
	if err := d.end(); err != nil {
		return nil, err
	}
	return s, nil
}

func decodeLine(d *decoder, from Place, mostPoints int) (line []Place) {
	points := d.number(1, mostPoints)
	point := from
	for len(line) < points && d.err == nil {
		point = d.place(point)
		line = append(line, point)
	}
	return line
}
