package roads

import (
	"bytes"
	"cmp"
	"compress/gzip"
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"
	"sync"
	"time"

	"golang.org/x/sync/errgroup"
)

// Leg is the drive from one stop to the next.
type Leg struct{ From, To Place }

// Shapes holds the line along the roads of each of some legs.
type Shapes struct {
	Origin Origin
	Lines  map[Leg][]Place
}

// NewShapes has those of the legs that any of the known shapes of this origin have.
func NewShapes(origin Origin, legs []Leg, known ...*Shapes) *Shapes {
	s := &Shapes{origin, map[Leg][]Place{}}
	for _, other := range known {
		for _, leg := range legs {
			if other != nil && other.Origin == origin && s.Lines[leg] == nil && other.Lines[leg] != nil {
				s.Lines[leg] = other.Lines[leg]
			}
		}
	}
	return s
}

// Lacking lists the legs that have no line.
func (s *Shapes) Lacking(legs []Leg) []Leg {
	return slices.DeleteFunc(slices.Clone(legs), func(leg Leg) bool { return s.Lines[leg] != nil })
}

// FetchShapes asks for the lines that are lacking. Legs that follow each other
// share a request. A leg that the server finds no way for stays without a line.
func (c *Client) FetchShapes(ctx context.Context, s *Shapes, legs []Leg) error {
	// Routes wait for this, and are of use without it.
	patience := time.Minute + time.Duration(len(legs))*100*time.Millisecond
	ctx, cancel := context.WithTimeoutCause(ctx, patience, fmt.Errorf("the shapes did not come within %v", patience))
	defer cancel()
	f := shapeFetch{client: c, shapes: s}
	group, ctx := errgroup.WithContext(ctx)
	group.SetLimit(requestsAtOnce)
	for legs = s.Lacking(legs); len(legs) > 0; {
		length := 1
		for length < min(len(legs), c.legs.get()) && legs[length].From == legs[length-1].To {
			length++
		}
		chain := legs[:length]
		group.Go(func() error { return f.chain(ctx, chain) })
		legs = legs[length:]
	}
	return c.explain(group.Wait())
}

type shapeFetch struct {
	client *Client
	mu     sync.Mutex
	shapes *Shapes
}

func (f *shapeFetch) chain(ctx context.Context, legs []Leg) error {
	c, stops := f.client, []Place{legs[0].From}
	for _, leg := range legs {
		stops = append(stops, leg.To)
	}
	data, err := c.ask(ctx, c.api.route(f.shapes.Origin.Vehicle, stops))
	if refused, ok := errors.AsType[*refusal](err); ok {
		return f.refused(ctx, legs, refused)
	} else if err != nil {
		return err
	}
	lines, err := c.api.readRoute(data)
	if err != nil {
		return err
	}
	if len(lines) != len(legs) || slices.ContainsFunc(lines, func(line []Place) bool { return line == nil }) {
		return wrongShape("it does not have the shapes of the %d legs that were asked for", len(legs))
	}
	f.mu.Lock()
	defer f.mu.Unlock()
	for i, leg := range legs {
		f.shapes.Lines[leg] = lines[i]
	}
	return nil
}

func (f *shapeFetch) refused(ctx context.Context, legs []Leg, r *refusal) error {
	size := len(legs) / 2
	switch {
	case r.tooLarge && len(legs) > 1:
		f.client.legs.learn(len(legs), r.stated-1) // it counts stops
		size = f.client.legs.get()
	case r.cutOff == 0:
		return r
	case len(legs) == 1:
		return nil
	}
	for part := range slices.Chunk(legs, size) {
		if err := f.chain(ctx, part); err != nil {
			return err
		}
	}
	return nil
}

// Stored shapes may have this many points, which take 128 MiB once read.
const maxPoints = 16 << 20

// Encode gives the shapes' stored form.
func (s *Shapes) Encode() []byte {
	w := newWriter(shapesFormat, s.Origin)
	w.number(len(s.Lines))
	for _, leg := range slices.SortedFunc(maps.Keys(s.Lines), func(a, b Leg) int {
		return cmp.Or(cmp.Compare(a.From.Lat, b.From.Lat), cmp.Compare(a.From.Lon, b.From.Lon), cmp.Compare(a.To.Lat, b.To.Lat), cmp.Compare(a.To.Lon, b.To.Lon))
	}) {
		w.place(leg.From, Place{})
		w.place(leg.To, leg.From)
		w.number(len(s.Lines[leg]))
		before := leg.From
		for _, point := range s.Lines[leg] {
			w.place(point, before)
			before = point
		}
	}
	return w.zipped(gzip.DefaultCompression)
}

// DecodeShapes undoes [Shapes.Encode].
func DecodeShapes(stored []byte) (*Shapes, error) {
	r, origin := newReader(bytes.NewReader(stored), shapesFormat)
	s, room := NewShapes(origin, nil), maxPoints
	for legs := r.number(0, maxPoints/64); legs > 0 && r.err == nil; legs-- {
		from := r.place(Place{})
		leg, before := Leg{from, r.place(from)}, from
		var line []Place
		for points := r.number(1, room); points > 0 && r.err == nil; points-- {
			before = r.place(before)
			line = append(line, before)
		}
		s.Lines[leg], room = line, room-len(line)
	}
	if err := r.end(); err != nil {
		return nil, err
	}
	return s, nil
}
