package local

import (
	"context"
	"fmt"
	"time"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/internal/phrase"
	"github.com/stowroute/stowroute/internal/roads"
	"github.com/stowroute/stowroute/internal/run"
	"github.com/stowroute/stowroute/internal/spec"
)

// RoadServer stands in for the chart's roadServers, whatever name a plan gives.
type RoadServer struct {
	Client *roads.Client
	// Cache may be empty, for none. With Fresh, a plan takes nothing that was fetched before.
	Cache roads.Cache
	Fresh bool
	// Watch is called as a fetch begins, and returns who is to be told of its progress, and of its end.
	Watch func(name string, pairs int) (progress func(done, total int), end func())
}

func (s *RoadServer) originFor(vehicle roads.Vehicle) roads.Origin {
	origin := roads.Origin{Kind: s.Client.Kind(), Server: run.Digest([]byte(s.Client.Address())), Vehicle: vehicle}
	if s.Cache != "" {
		origin = s.Cache.Current(origin)
	}
	return origin
}

// cacheFor is empty for what another server has answered, or this one before a fresh fetch.
func (s *RoadServer) cacheFor(origin roads.Origin) roads.Cache {
	if s == nil || origin != s.originFor(origin.Vehicle) {
		return ""
	}
	return s.Cache
}

// A roadsTask gets the roads of one plan or day.
type roadsTask struct {
	*Solving
	kind, name string
	input      *spec.Input
	// earlier are those of the solution that it goes on from, or nil.
	earlier *v1alpha1.StoredRoads
	files   spec.Files
}

// useTable gives the input its distances, if it takes any from a road server. The
// time of that does not count against the search.
func (t roadsTask) useTable(ctx context.Context) error {
	if t.input.Roads == nil {
		return nil
	}
	began := time.Now()
	defer func() { t.Began = t.Began.Add(time.Since(began)) }()
	table, err := t.table(ctx)
	if err != nil {
		return fmt.Errorf("%s %q: %w", t.kind, t.name, err)
	}
	if err := t.input.UseRoads(table); err != nil && t.Roads == nil {
		return Faultf("%s %q: %w; %s", t.kind, t.name, err, giveServer)
	} else if err != nil {
		return Faultf("%s %q: %w", t.kind, t.name, err)
	}
	for _, note := range t.input.Roads.Notes {
		t.InputNote(note)
	}
	return nil
}

const giveServer = "give the server with --roads valhalla=URL or --roads osrm=URL"

func (t roadsTask) table(ctx context.Context) (*roads.Table, error) {
	wanted, server, isDay := t.input.Roads, t.Roads, t.input.Day != nil
	var earlier *roads.Table
	if t.earlier != nil {
		earlier, _ = run.ReadTable(t.earlier.Table, t.files) // what is lost is fetched again
	}
	if server == nil && earlier == nil {
		return nil, Faultf("spec.instance.travel.roads: %s", giveServer)
	} else if server == nil {
		return earlier, nil
	}
	origin, fresh := server.originFor(wanted.Vehicle), server.Fresh && !isDay
	if isDay && earlier != nil && earlier.Origin.Kind == origin.Kind {
		origin = earlier.Origin // a day keeps its plan's distances, wherever they came from
	}
	cache := server.cacheFor(origin)
	if fresh {
		origin.Request = time.Now().UTC().Format(time.RFC3339Nano)
	}
	table := roads.NewTable(origin, wanted.Places)
	if earlier != nil {
		table.Take(earlier)
	}
	if cache != "" {
		cache.Fill(table)
	}
	missing := table.Missing()
	if missing == 0 {
		return table, nil
	}
	progress, end := server.Watch(t.name, missing)
	err := server.Client.Fetch(ctx, table, wanted.SnapLimit, progress)
	// After a fault, what came is kept for the next attempt; but it does not replace a whole cache.
	if end(); cache != "" && fresh && err == nil {
		t.noteCache(cache.Renew(table))
	} else if cache != "" && !fresh && table.Missing() < missing {
		t.noteCache(cache.Keep(table))
	}
	return table, err
}

func (t roadsTask) noteCache(err error) {
	if err != nil {
		t.Note(fmt.Sprintf("the roads are not cached: %v", err))
	}
}

// attach stores in a solution the table that it was made with, and the shapes of its legs.
func (t roadsTask) attach(ctx context.Context, whole *v1alpha1.Solution) {
	if t.input.Roads == nil {
		return
	}
	table, legs := t.input.Roads.Table, t.input.Legs(whole)
	var cached *roads.Shapes
	earlier, _ := run.ReadShapes(t.earlier, t.files) // what is lost is fetched again
	cache := t.Roads.cacheFor(table.Origin)
	if cache != "" {
		cached = cache.Shapes(table.Origin)
	}
	shapes := roads.NewShapes(table.Origin, legs, earlier, cached)
	if lacking := len(shapes.Lacking(legs)); lacking > 0 && t.Roads == nil {
		t.Note(fmt.Sprintf("%s: reports draw %s straight; for lines along the roads, %s", t.name, phrase.Count(lacking, "leg"), giveServer))
	} else if lacking > 0 {
		// Ctrl-C ends the search, and its best routes are still to be drawn.
		if err := t.Roads.Client.FetchShapes(context.WithoutCancel(ctx), shapes, legs); err != nil {
			t.Note(fmt.Sprintf("%s: reports draw %s straight: %v", t.name, phrase.Count(len(shapes.Lacking(legs)), "leg"), err))
		}
		if cache != "" {
			t.noteCache(cache.KeepShapes(shapes))
		}
	}
	whole.Roads = &v1alpha1.StoredRoads{Table: v1alpha1.Stored{Data: table.Encode()}, Shapes: v1alpha1.Stored{Data: shapes.Encode()}}
}

// roadsOf is nil for nil.
func roadsOf(s *v1alpha1.Solution) *v1alpha1.StoredRoads {
	if s == nil {
		return nil
	}
	return s.Roads
}

// restoreRoads gives an input the distances of its solution, and puts that solution's roads inline.
func (w *Workspace) restoreRoads(input *spec.Input, whole *v1alpha1.Solution, namespace string) error {
	if whole.Roads == nil {
		return nil
	}
	files, inline := w.files(namespace, nil), &v1alpha1.StoredRoads{}
	var err error
	if inline.Table.Data, err = run.ReadStored(whole.Roads.Table, files); err != nil {
		return fmt.Errorf("status.solution.roads.table: %w", err)
	}
	// Without its shapes a solution is still sound, and its report says what is drawn straight.
	inline.Shapes.Data, _ = run.ReadStored(whole.Roads.Shapes, files)
	whole.Roads = inline
	return run.RestoreRoads(input, whole, files)
}

// shapesOf is nil unless a solution with its roads inline was made on roads.
func shapesOf(whole *v1alpha1.Solution) *roads.Shapes {
	if whole.Roads == nil {
		return nil
	}
	if shapes, err := roads.DecodeShapes(whole.Roads.Shapes.Data); err == nil {
		return shapes
	}
	return &roads.Shapes{}
}
