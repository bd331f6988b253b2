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
	"github.com/stowroute/stowroute/internal/work"
)

// RoadServer stands in for the chart's roadServers, whatever name a plan gives.
type RoadServer struct {
	Client *roads.Client
	// Cache may be empty, for none.
	Cache roads.Cache
	// Fresh has a plan take nothing that was fetched before.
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

// cacheFor gives the cache for answers of an origin. It is empty for what another server
// has answered, or this one before a fresh fetch.
func (s *RoadServer) cacheFor(origin roads.Origin) roads.Cache {
	if s == nil || origin != s.originFor(origin.Vehicle) {
		return ""
	}
	return s.Cache
}

const giveServer = "give the server with --roads valhalla=URL or --roads osrm=URL"

// useTable gives the input its distances, if it takes any from a road server. The
// time of that does not count against the search.
func (s *session) useTable(ctx context.Context, resource label, input *spec.Input, files spec.Files) error {
	if input.Roads == nil {
		return nil
	}
	began := time.Now()
	defer func() { s.Began = s.Began.Add(time.Since(began)) }()

	var table *roads.Table
	var err error
	hint := ""
	if s.Roads == nil {
		hint = "; " + giveServer
		table, err = earlierTable(input, files)
	} else {
		table, err = s.fetchTable(ctx, resource.name, input, files)
	}
	if err != nil {
		return fmt.Errorf("%s: %w", resource, err)
	}
	if err := input.UseRoads(table); err != nil {
		return Faultf("%s: %w%s", resource, err, hint)
	}
	for _, note := range input.Roads.Notes {
		s.InputNote(note)
	}
	return nil
}

// earlierTable gives the stored table that must do where no server is given.
func earlierTable(input *spec.Input, files spec.Files) (*roads.Table, error) {
	if earlier := input.Roads.Earlier; earlier != nil {
		if table, err := run.ReadTable(earlier.Table, files); !run.Lost(err) {
			return table, err
		}
	}
	return nil, Faultf("spec.instance.travel.roads: %s", giveServer)
}

// fetchTable asks the server for the pairs that neither the earlier roads nor the cache have.
func (s *session) fetchTable(
	ctx context.Context, name string, input *spec.Input, files spec.Files,
) (*roads.Table, error) {
	server := s.Roads
	request, err := work.TableToFetch(input, server.originFor(input.Roads.Vehicle), files)
	if err != nil {
		return nil, err
	}
	cache := server.cacheFor(request.Origin)
	fresh := server.Fresh && input.Day == nil
	if fresh {
		request.Origin.Request = time.Now().UTC().Format(time.RFC3339Nano)
	}
	table := request.Table(nil)
	if cache != "" {
		cache.Fill(table)
	}
	missing := table.Missing()
	if missing == 0 {
		return table, nil
	}
	progress, end := server.Watch(name, missing)
	err = server.Client.Fetch(ctx, table, request.SnapLimit, progress)
	end()
	// After a fault, what came is kept for the next attempt, but it does not replace a whole cache.
	switch {
	case cache == "":
	case fresh && err == nil:
		s.noteIfNotCached(cache.Renew(table))
	case !fresh && table.Missing() < missing:
		s.noteIfNotCached(cache.Keep(table))
	}
	return table, err
}

func (s *session) noteIfNotCached(err error) {
	if err != nil {
		s.Note(fmt.Sprintf("the roads are not cached: %v", err))
	}
}

// attachRoads stores in a solution the table that it was made with, and the shapes of its legs.
func (s *session) attachRoads(
	ctx context.Context, name string, input *spec.Input, whole *v1alpha1.Solution, files spec.Files,
) error {
	if input.Roads == nil {
		return nil
	}
	table := input.Roads.Table
	known, err := work.KnownShapes(input, files)
	if err != nil {
		return err
	}
	cache := s.Roads.cacheFor(table.Origin)
	if cache != "" {
		known = append(known, cache.Shapes(table.Origin))
	}
	legs := input.Legs(whole)
	shapes := roads.NewShapes(table.Origin, legs, known...)
	drawnStraight := func() string {
		return name + ": reports draw " + phrase.Count(len(shapes.Lacking(legs)), "leg") + " straight"
	}
	switch {
	case len(shapes.Lacking(legs)) == 0:
	case s.Roads == nil:
		s.Note(drawnStraight() + "; for lines along the roads, " + giveServer)
	default:
		// Ctrl-C ends the search, and its best routes are still to be drawn.
		if err := s.Roads.Client.FetchShapes(context.WithoutCancel(ctx), shapes, legs); err != nil {
			s.Note(drawnStraight() + ": " + err.Error())
		}
		if cache != "" {
			s.noteIfNotCached(cache.KeepShapes(shapes))
		}
	}
	whole.Roads = &v1alpha1.StoredRoads{
		Table:  v1alpha1.Stored{Data: table.Encode()},
		Shapes: v1alpha1.Stored{Data: shapes.Encode()},
	}
	return nil
}
