package controllers

import (
	"context"
	"fmt"
	"maps"
	"slices"
	"sync"
	"time"

	"golang.org/x/sync/semaphore"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/internal/roads"
	"github.com/stowroute/stowroute/internal/work"
)

const (
	// A table of this many places takes megabytes. Each server has slots for so many
	// of them that lack a few rows, and for as many that lack more.
	largeTablePlaces, largeFetches = 500, 2
	// After a fault, a fetch pauses for the first of these, and then each time for twice as long.
	firstFetchPause, longestFetchPause = 5 * time.Second, 2 * time.Minute
)

// roadServers runs fetches beside the reconciles, so that no server holds one up.
type roadServers struct {
	// ctx ends with the operator.
	ctx    context.Context
	byName map[string]*roadServer
}

type roadServer struct {
	*roads.Client
	short, long *semaphore.Weighted
}

func newRoadServers(ctx context.Context, servers []RoadServer) (*roadServers, error) {
	s := &roadServers{ctx, map[string]*roadServer{}}
	for _, server := range servers {
		client, err := roads.NewClient(roads.Server{
			Name: server.Name, Kind: roads.Kind(server.Kind), URL: server.URL,
			KeyFile: server.KeyFile, KeyHeader: server.KeyHeader, KeyParameter: server.KeyParameter,
		})
		if err != nil {
			return nil, fmt.Errorf("road server %q: %w", server.Name, err)
		} else if server.Name == "" || s.byName[server.Name] != nil {
			return nil, fmt.Errorf("road server %q: each needs a name of its own", server.Name)
		}
		s.byName[server.Name] = &roadServer{client, semaphore.NewWeighted(largeFetches), semaphore.NewWeighted(largeFetches)}
	}
	return s, nil
}

func (s *roadServers) named(name string) (*roadServer, error) {
	if server := s.byName[name]; server != nil {
		return server, nil
	}
	return nil, blockedf(v1alpha1.ReasonRoadServerUnavailable, "There is no road server %q in the chart's roadServers, which are %q",
		name, slices.Sorted(maps.Keys(s.byName)))
}

// A roadFetch gets a table or shapes for one resource. Its methods take nil for none.
type roadFetch struct {
	// purpose tells it from one for another run, or for other legs.
	purpose string
	isTable bool
	cancel  context.CancelFunc
	ended   chan struct{}

	mu      sync.Mutex
	verdict work.Verdict

	// Once it has ended: all that it got, in the stored form, and why that is not everything.
	stored []byte
	err    error
}

func (s *roadServers) start(purpose string, verdict work.Verdict, work func(context.Context, *roadFetch)) *roadFetch {
	ctx, cancel := context.WithCancel(s.ctx)
	f := &roadFetch{purpose: purpose, cancel: cancel, ended: make(chan struct{}), verdict: verdict}
	go func() {
		defer close(f.ended)
		defer cancel()
		work(ctx, f)
	}()
	return f
}

func (f *roadFetch) stop() {
	if f != nil {
		f.cancel()
	}
}

func (f *roadFetch) running() bool {
	if f == nil {
		return false
	}
	select {
	case <-f.ended:
		return false
	default:
		return true
	}
}

func (f *roadFetch) report(reason, format string, args ...any) {
	f.mu.Lock()
	defer f.mu.Unlock()
	f.verdict = work.Verdict{Reason: reason, Message: fmt.Sprintf(format, args...)}
}

func (f *roadFetch) state() work.Verdict {
	f.mu.Lock()
	defer f.mu.Unlock()
	return f.verdict
}

// A tableRequest asks for the pairs that none of some stored tables has.
type tableRequest struct {
	server    *roadServer
	origin    roads.Origin
	places    []roads.Place
	snapLimit roads.Snap
	known     [][]byte
}

// startTable tries until it has the whole table or is stopped. It takes over what
// an earlier fetch got, as when a plan is edited meanwhile.
func (s *roadServers) startTable(purpose string, request tableRequest, earlier *roadFetch) *roadFetch {
	begins := work.Verdict{Reason: v1alpha1.ReasonFetchingRoads, Message: fmt.Sprintf("Waiting for a turn at road server %q", request.origin.Server)}
	f := s.start(purpose, begins, func(ctx context.Context, f *roadFetch) {
		if earlier.stop(); earlier != nil && earlier.isTable {
			<-earlier.ended
			f.stored = earlier.stored
		}
		for pause := firstFetchPause; ; pause = min(2*pause, longestFetchPause) {
			if f.err = request.attempt(ctx, f); f.err == nil || ctx.Err() != nil {
				return
			}
			f.report(v1alpha1.ReasonRoadServerUnavailable, "The distances cannot be fetched, and are asked for again: %v", f.err)
			select {
			case <-time.After(pause):
			case <-ctx.Done():
				return
			}
		}
	})
	f.isTable = true
	return f
}

// table has all the pairs that are known, those of an earlier attempt first.
func (r *tableRequest) table(earlier []byte) *roads.Table {
	table := roads.NewTable(r.origin, r.places)
	for _, stored := range append([][]byte{earlier}, r.known...) {
		if known, err := roads.DecodeTable(stored); err == nil {
			table.Take(known)
		}
	}
	return table
}

// attempt takes a slot for a large table. A few new rows do not wait behind whole tables.
func (r *tableRequest) attempt(ctx context.Context, f *roadFetch) error {
	if len(r.places) < largeTablePlaces {
		return r.fetch(ctx, f, r.table(f.stored))
	}
	long := false
	err := withSlot(ctx, r.server.short, func() error {
		table := r.table(f.stored)
		if long = table.Missing() >= largeTablePlaces*largeTablePlaces; long {
			return nil
		}
		return r.fetch(ctx, f, table)
	})
	if !long {
		return err
	}
	return withSlot(ctx, r.server.long, func() error { return r.fetch(ctx, f, r.table(f.stored)) })
}

func withSlot(ctx context.Context, slots *semaphore.Weighted, work func() error) error {
	if err := slots.Acquire(ctx, 1); err != nil {
		return err
	}
	defer slots.Release(1)
	return work()
}

func (r *tableRequest) fetch(ctx context.Context, f *roadFetch, table *roads.Table) error {
	err := r.server.Fetch(ctx, table, r.snapLimit, func(done, total int) {
		// A fault stays in view until the server answers again.
		if done > 0 || f.err == nil {
			f.report(v1alpha1.ReasonFetchingRoads, "Road server %q has given %d of the %d pairs that are needed", r.origin.Server, done, total)
		}
	})
	f.stored = table.Encode()
	return err
}

// startShapes tries once, since routes are of use without them.
func (s *roadServers) startShapes(purpose, reason, server string, shapes *roads.Shapes, legs []roads.Leg) *roadFetch {
	begins := work.Verdict{Reason: reason, Message: fmt.Sprintf("The routes are found, and their shapes are being fetched from road server %q", server)}
	return s.start(purpose, begins, func(ctx context.Context, f *roadFetch) {
		var client *roadServer
		if client, f.err = s.named(server); f.err == nil {
			f.err = client.FetchShapes(ctx, shapes, legs)
		}
		f.stored = shapes.Encode()
	})
}
