package roads

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"sync"

	"golang.org/x/sync/errgroup"
)

// Fetch asks for the pairs that a table lacks. After an error the table keeps
// those that came. It is an error if the depot is over snapLimit metres from a road.
// Calls of progress do not overlap.
func (c *Client) Fetch(ctx context.Context, t *Table, snapLimit Snap, progress func(done, total int)) error {
	f := &fetch{client: c, table: t, snapLimit: snapLimit, progress: progress, total: t.Missing()}
	if t.snaps[0] > snapLimit {
		return c.explain(t.depotOffRoad(t.snaps[0]))
	} else if f.total == 0 {
		return nil
	}
	progress(0, f.total)
	// The depot alone shows whether the server is up and has the right map. Its row
	// then shows where each place was put, and which are cut off.
	all := indexes(len(t.places))
	for _, part := range []block{{all[:1], all[:1]}, {all[:1], all}, {all, all}} {
		if err := f.blocks(ctx, t.lacking(part)); err != nil {
			return c.explain(err)
		}
	}
	progress(f.total, f.total)
	return nil
}

// A fetch fills one table. Its goroutines write to different pairs.
type fetch struct {
	client    *Client
	table     *Table
	snapLimit Snap

	mu          sync.Mutex
	progress    func(done, total int)
	done, total int
}

func (f *fetch) blocks(ctx context.Context, blocks []block) error {
	group, ctx := errgroup.WithContext(ctx)
	group.SetLimit(requestsAtOnce)
	for _, b := range blocks {
		for _, part := range b.tiles(f.client.pairs.get()) {
			group.Go(func() error { return f.each(ctx, []block{part}) })
		}
	}
	return group.Wait()
}

// each cuts the blocks again, since the limit may have been lowered meanwhile.
func (f *fetch) each(ctx context.Context, blocks []block) error {
	for _, b := range blocks {
		for _, part := range b.tiles(f.client.pairs.get()) {
			if err := f.tile(ctx, part); err != nil {
				return err
			}
		}
	}
	return nil
}

func (f *fetch) tile(ctx context.Context, b block) error {
	c, t := f.client, f.table
	data, err := c.ask(ctx, c.api.table(t.Origin.Vehicle, t.placesAt(b.rows), t.placesAt(b.columns), b.ofDepot()))
	if refused, ok := errors.AsType[*refusal](err); ok {
		return f.refused(ctx, b, refused)
	} else if err != nil {
		return err
	}
	reply, err := c.api.readTable(data)
	if err == nil {
		err = reply.check(len(b.rows), len(b.columns))
	}
	if err == nil && b.ofDepot() {
		err = f.keepSnaps(b, reply)
	}
	if err == nil {
		f.keep(b, reply)
	}
	return err
}

// refused narrows a refusal down to the pair that it is about.
func (f *fetch) refused(ctx context.Context, b block, r *refusal) error {
	t := f.table
	switch {
	case r.tooLarge && b.pairs() > 1:
		f.client.pairs.learn(b.pairs(), r.stated)
		return f.each(ctx, []block{b})
	case r.cutOff == 0:
		return r
	case b.pairs() > 1:
		return f.each(ctx, b.halves())
	case b.ofDepot() && b.columns[0] == 0:
		return fmt.Errorf("its map has no road near the depot, at %v; check that place, and that the map covers it", t.places[0])
	case b.ofDepot():
		t.snaps[b.columns[0]] = r.cutOff
	case r.cutOff == TooFar:
		return fmt.Errorf("%w, for the stops at %v and %v; raise its service_limits.truck.max_matrix_distance", r, t.places[b.rows[0]], t.places[b.columns[0]])
	default:
		f.keep(b, &tile{metres: [][]*float64{{nil}}, seconds: [][]*float64{{nil}}})
	}
	return nil
}

func (f *fetch) keepSnaps(b block, reply *tile) error {
	t := f.table
	if len(reply.snaps) == 0 || slices.Contains(reply.snaps, nil) {
		return wrongShape("it does not say where on the roads the places were put")
	}
	for j, to := range b.columns {
		snap := Snap(math.Round(t.places[to].metresTo(*reply.snaps[j])))
		if to == 0 && snap > f.snapLimit {
			return t.depotOffRoad(snap)
		}
		t.snaps[to] = snap
	}
	return nil
}

func (t *Table) depotOffRoad(snap Snap) error {
	return fmt.Errorf("its nearest road is %d m from the depot, at %v; check that place, and that the map covers it", snap, t.places[0])
}

func (f *fetch) keep(b block, reply *tile) {
	t := f.table
	for i, from := range b.rows {
		for j, to := range b.columns {
			at, metres, seconds := from*len(t.places)+to, reply.metres[i][j], reply.seconds[i][j]
			switch {
			case from == to:
				t.metres[at], t.seconds[at] = 0, 0
			case metres == nil || seconds == nil:
				t.metres[at], t.seconds[at] = noWay, noWay
			default:
				t.metres[at], t.seconds[at] = int32(math.Round(max(*metres, 0))), int32(math.Ceil(max(*seconds, 0)))
			}
		}
	}
	f.mu.Lock()
	defer f.mu.Unlock()
	f.done += b.pairs()
	f.progress(f.done, f.total)
}

func (t *Table) placesAt(indexes []int) []Place {
	places := make([]Place, len(indexes))
	for i, index := range indexes {
		places[i] = t.places[index]
	}
	return places
}
