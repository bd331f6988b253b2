package roads

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"sync"
	"time"
)

// FetchShapes asks for the lines that are lacking. Legs that follow each other
// share a request. A leg that the server finds no way for stays without a line.
func (c *Client) FetchShapes(ctx context.Context, s *Shapes, legs []Leg) error {
	// Routes are not published until this ends, and they are of use without their shapes.
	patience := time.Minute + time.Duration(len(legs))*100*time.Millisecond
	ctx, cancel := context.WithTimeoutCause(ctx, patience, fmt.Errorf("the shapes did not come within %v", patience))
	defer cancel()

	f := shapeFetch{client: c, shapes: s}
	requests, ctx := newRequestGroup(ctx)
	lacking := s.Lacking(legs)
	for len(lacking) > 0 {
		chain := firstChain(lacking, c.legLimit.get())
		lacking = lacking[len(chain):]
		requests.start(func() error { return f.fetchChain(ctx, chain) })
	}
	return c.explain(requests.wait())
}

// firstChain gives the first leg, and those after it that each start where the one before ends.
func firstChain(legs []Leg, mostLegs int) []Leg {
	length := 1
	for length < min(len(legs), mostLegs) && legs[length].From == legs[length-1].To {
		length++
	}
	return legs[:length]
}

// A shapeFetch fills one set of shapes.
type shapeFetch struct {
	client *Client

	mu     sync.Mutex // guards the lines
	shapes *Shapes
}

func (f *shapeFetch) fetchChain(ctx context.Context, chain []Leg) error {
	stops := []Place{chain[0].From}
	for _, leg := range chain {
		stops = append(stops, leg.To)
	}
	api := f.client.api
	data, err := f.client.ask(ctx, api.routeRequest(f.shapes.Origin.Vehicle, stops))
	if refused, ok := errors.AsType[*refusal](err); ok {
		return f.narrowDown(ctx, chain, refused)
	}
	if err != nil {
		return err
	}
	lines, err := api.readRoute(data)
	if err != nil {
		return err
	}
	if len(lines) != len(chain) || slices.ContainsFunc(lines, func(line []Place) bool { return line == nil }) {
		return wrongShape("it does not have the shapes of the %d legs that were asked for", len(chain))
	}
	f.mu.Lock()
	defer f.mu.Unlock()
	for i, leg := range chain {
		f.shapes.Lines[leg] = lines[i]
	}
	return nil
}

// narrowDown asks for a refused chain in shorter parts, until the server answers or one leg is left.
func (f *shapeFetch) narrowDown(ctx context.Context, chain []Leg, r *refusal) error {
	partLength := len(chain) / 2
	switch {
	case r.tooLarge && len(chain) > 1:
		// A server states its limit in stops, which are one more than the legs.
		f.client.legLimit.learn(len(chain), r.statedLimit-1)
		partLength = f.client.legLimit.get()
	case r.cutOff == 0:
		return r
	case len(chain) == 1:
		return nil
	}
	for part := range slices.Chunk(chain, partLength) {
		if err := f.fetchChain(ctx, part); err != nil {
			return err
		}
	}
	return nil
}
