// Package roadfetch runs fetches from road servers beside the reconciles, so that no
// server holds one up.
package roadfetch

import (
	"context"
	"fmt"
	"maps"
	"slices"
	"time"

	"golang.org/x/sync/semaphore"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/internal/roads"
	"github.com/stowroute/stowroute/internal/work"
)

const (
	// A table of this many places takes megabytes.
	largeTablePlaces = 500
	// Each server has slots for so many large tables that lack a few rows, and for as many that lack more.
	largeFetches = 2

	// FirstPause is how long a fetch pauses after a fault. Each further pause is twice as long.
	FirstPause   = 5 * time.Second
	longestPause = 2 * time.Minute
)

// Servers are all that a plan can have requests sent to.
type Servers struct {
	// ctx ends with the operator.
	ctx    context.Context
	byName map[string]*Server
}

// A Server is one road server, with its slots for large tables.
type Server struct {
	ctx    context.Context
	name   string
	client *roads.Client

	shortSlots, longSlots *semaphore.Weighted
}

// NewServers prepares clients for some servers. Their fetches end with the context.
func NewServers(ctx context.Context, configs []roads.Server) (*Servers, error) {
	servers := &Servers{ctx: ctx, byName: map[string]*Server{}}
	for _, given := range configs {
		roadClient, err := roads.NewClient(given)
		if err != nil {
			return nil, fmt.Errorf("road server %q: %w", given.Name, err)
		}
		if given.Name == "" || servers.byName[given.Name] != nil {
			return nil, fmt.Errorf("road server %q: each needs a name of its own", given.Name)
		}
		servers.byName[given.Name] = &Server{
			ctx:        ctx,
			name:       given.Name,
			client:     roadClient,
			shortSlots: semaphore.NewWeighted(largeFetches),
			longSlots:  semaphore.NewWeighted(largeFetches),
		}
	}
	return servers, nil
}

// unknownServer says, as a message for status, that no server has a name.
type unknownServer struct {
	name  string
	known []string
}

func (e unknownServer) Error() string {
	return fmt.Sprintf("There is no road server %q in the chart's roadServers, which are %q", e.name, e.known)
}

// Named finds a server. Its error is a message for status.
func (s *Servers) Named(name string) (*Server, error) {
	if server := s.byName[name]; server != nil {
		return server, nil
	}
	return nil, unknownServer{name: name, known: slices.Sorted(maps.Keys(s.byName))}
}

// Kind says which engine the server runs.
func (s *Server) Kind() roads.Kind { return s.client.Kind() }

// StartTable tries until it has the whole table or is stopped. It stops an earlier fetch,
// which may be nil, and takes over what that got, as when a plan is edited meanwhile.
func (s *Server) StartTable(purpose string, request work.TableRequest, earlier *Fetch) *Fetch {
	f := newFetch(purpose, v1alpha1.ReasonFetchingRoads, fmt.Sprintf("Waiting for a turn at road server %q", s.name))
	f.IsTable = true
	f.start(s.ctx, func(ctx context.Context) {
		earlier.Stop()
		if earlier != nil && earlier.IsTable {
			<-earlier.ended
			f.stored = earlier.stored
		}
		for pause := FirstPause; ; pause = min(2*pause, longestPause) {
			f.err = s.attempt(ctx, &request, f)
			if f.err == nil || ctx.Err() != nil {
				return
			}
			f.report(v1alpha1.ReasonRoadServerUnavailable,
				fmt.Sprintf("The distances cannot be fetched, and are asked for again: %v", f.err))
			select {
			case <-time.After(pause):
			case <-ctx.Done():
				return
			}
		}
	})
	return f
}

// attempt tries once to complete a table. A large one takes a slot, even to be looked at,
// and a few new rows do not wait behind whole tables.
func (s *Server) attempt(ctx context.Context, request *work.TableRequest, f *Fetch) error {
	if len(request.Places) < largeTablePlaces {
		return s.fill(ctx, request.Table(f.stored), request.SnapLimit, f)
	}
	isLong := false
	err := withSlot(ctx, s.shortSlots, func() error {
		table := request.Table(f.stored)
		isLong = table.Missing() >= largeTablePlaces*largeTablePlaces
		if isLong {
			return nil
		}
		return s.fill(ctx, table, request.SnapLimit, f)
	})
	if !isLong {
		return err
	}
	return withSlot(ctx, s.longSlots, func() error {
		return s.fill(ctx, request.Table(f.stored), request.SnapLimit, f)
	})
}

func withSlot(ctx context.Context, slots *semaphore.Weighted, do func() error) error {
	if err := slots.Acquire(ctx, 1); err != nil {
		return err
	}
	defer slots.Release(1)
	return do()
}

func (s *Server) fill(ctx context.Context, table *roads.Table, snapLimit roads.Snap, f *Fetch) error {
	err := s.client.Fetch(ctx, table, snapLimit, func(done, total int) {
		// A fault stays in view until the server answers again.
		if done > 0 || f.err == nil {
			f.report(v1alpha1.ReasonFetchingRoads,
				fmt.Sprintf("Road server %q has given %d of the %d pairs that are needed", s.name, done, total))
		}
	})
	f.stored = table.Encode()
	return err
}

// StartShapes fetches the shapes that some legs lack. It tries once, since routes are of
// use without them. Meanwhile its verdict has the reason given.
func (s *Servers) StartShapes(purpose, reason, serverName string, shapes *roads.Shapes, legs []roads.Leg) *Fetch {
	const message = "The routes are found, and their shapes are being fetched from road server %q"
	f := newFetch(purpose, reason, fmt.Sprintf(message, serverName))
	f.start(s.ctx, func(ctx context.Context) {
		server, err := s.Named(serverName)
		if err == nil {
			err = server.client.FetchShapes(ctx, shapes, legs)
		}
		f.err = err
		f.stored = shapes.Encode()
	})
	return f
}
