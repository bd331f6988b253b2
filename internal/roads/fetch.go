package roads

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"sync"
)

// Fetch asks for the pairs that a table lacks. After an error the table keeps
// those that came. It is an error if the depot is over snapLimit metres from a road.
// Calls of progress do not overlap.
func (c *Client) Fetch(ctx context.Context, t *Table, snapLimit Snap, progress func(done, total int)) error {
	if t.snaps[depot] > snapLimit {
		return c.explain(t.depotOffRoad(t.snaps[depot]))
	}
	f := &tableFetch{client: c, table: t, snapLimit: snapLimit, progress: progress, total: t.Missing()}
	if f.total == 0 {
		return nil
	}
	progress(0, f.total)
	all := indexes(len(t.places))
	stages := []block{
		// The depot alone shows whether the server is up and has the right map.
		{rows: []int{depot}, columns: []int{depot}},
		// Its row shows where each place was put, and which are cut off.
		{rows: []int{depot}, columns: all},
		{rows: all, columns: all},
	}
	for _, stage := range stages {
		if err := f.fetchAtOnce(ctx, t.lacking(stage)); err != nil {
			return c.explain(err)
		}
	}
	progress(f.total, f.total)
	return nil
}

// A tableFetch fills one table. Its goroutines write to different pairs.
type tableFetch struct {
	client    *Client
	table     *Table
	snapLimit Snap

	mu          sync.Mutex // guards the rest
	progress    func(done, total int)
	done, total int
}

// fetchAtOnce fetches blocks with several requests at a time.
func (f *tableFetch) fetchAtOnce(ctx context.Context, blocks []block) error {
	requests, ctx := newRequestGroup(ctx)
	for _, b := range blocks {
		for _, tile := range b.tiles(f.client.pairLimit.get()) {
			// The limit may be lower by the time that this runs, so the tile is cut again.
			requests.start(func() error { return f.fetchInTurn(ctx, tile) })
		}
	}
	return requests.wait()
}

// fetchInTurn fetches blocks with one request at a time.
func (f *tableFetch) fetchInTurn(ctx context.Context, blocks ...block) error {
	for _, b := range blocks {
		for _, tile := range b.tiles(f.client.pairLimit.get()) {
			if err := f.fetchTile(ctx, tile); err != nil {
				return err
			}
		}
	}
	return nil
}

func (f *tableFetch) fetchTile(ctx context.Context, tile block) error {
	api := f.client.api
	sources := f.table.placesAt(tile.rows)
	targets := f.table.placesAt(tile.columns)
	data, err := f.client.ask(ctx, api.tableRequest(f.table.Origin.Vehicle, sources, targets, tile.fromDepot()))
	if refused, ok := errors.AsType[*refusal](err); ok {
		return f.narrowDown(ctx, tile, refused)
	}
	if err != nil {
		return err
	}
	reply, err := api.readTable(data)
	if err != nil {
		return err
	}
	if err := reply.check(len(sources), len(targets)); err != nil {
		return err
	}
	if tile.fromDepot() {
		if err := f.keepSnaps(tile, reply); err != nil {
			return err
		}
	}
	f.keepPairs(tile, reply)
	return nil
}

// narrowDown asks for a refused tile in smaller parts, until the server answers or one pair is left.
func (f *tableFetch) narrowDown(ctx context.Context, tile block, r *refusal) error {
	switch {
	case r.tooLarge && tile.pairs() > 1:
		f.client.pairLimit.learn(tile.pairs(), r.statedLimit)
		return f.fetchInTurn(ctx, tile)
	case r.cutOff == 0:
		return r
	case tile.pairs() > 1:
		return f.fetchInTurn(ctx, tile.halves()...)
	}
	return f.keepCutOff(tile.rows[0], tile.columns[0], r)
}

// keepCutOff notes that the server has refused one pair because of its places.
func (f *tableFetch) keepCutOff(from, to int, r *refusal) error {
	t := f.table
	switch {
	case from == depot && to == depot:
		return fmt.Errorf("its map has no road near the depot, at %v; %s", t.places[depot], checkDepot)
	case from == depot:
		t.snaps[to] = r.cutOff
	case r.cutOff == TooFar:
		const remedy = "raise its service_limits.truck.max_matrix_distance"
		return fmt.Errorf("%w, for the stops at %v and %v; %s", r, t.places[from], t.places[to], remedy)
	default:
		t.setPair(from, to, nil, nil)
		f.countDone(1)
	}
	return nil
}

const checkDepot = "check that place, and that the map covers it"

func (t *Table) depotOffRoad(snap Snap) error {
	return fmt.Errorf("its nearest road is %d m from the depot, at %v; %s", snap, t.places[depot], checkDepot)
}

// keepSnaps notes how far the server has moved each of a tile's targets.
func (f *tableFetch) keepSnaps(tile block, reply *tableReply) error {
	if len(reply.snapped) == 0 || slices.Contains(reply.snapped, nil) {
		return wrongShape("it does not say where on the roads the places were put")
	}
	t := f.table
	for j, to := range tile.columns {
		snap := Snap(math.Round(t.places[to].metresTo(*reply.snapped[j])))
		if to == depot && snap > f.snapLimit {
			return t.depotOffRoad(snap)
		}
		t.snaps[to] = snap
	}
	return nil
}

func (f *tableFetch) keepPairs(tile block, reply *tableReply) {
	for i, from := range tile.rows {
		for j, to := range tile.columns {
			f.table.setPair(from, to, reply.metres[i][j], reply.seconds[i][j])
		}
	}
	f.countDone(tile.pairs())
}

func (f *tableFetch) countDone(pairs int) {
	f.mu.Lock()
	defer f.mu.Unlock()
	f.done += pairs
	f.progress(f.done, f.total)
}
