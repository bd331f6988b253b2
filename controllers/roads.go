package controllers

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"time"

	corev1 "k8s.io/api/core/v1"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/internal/phrase"
	"github.com/stowroute/stowroute/internal/roads"
	"github.com/stowroute/stowroute/internal/run"
	"github.com/stowroute/stowroute/internal/spec"
)

// RoadServer is a server that plans may pick by its name.
type RoadServer struct {
	Name string `json:"name"`
	// Kind is Valhalla or OSRM.
	Kind string `json:"kind"`
	URL  string `json:"url"`
	// KeyFile, if set, holds a key to send in the header KeyHeader, or as the query parameter KeyParameter.
	KeyFile      string `json:"keyFile,omitempty"`
	KeyHeader    string `json:"keyHeader,omitempty"`
	KeyParameter string `json:"keyParameter,omitempty"`
}

// How often a reconcile looks at a fetch that is under way.
const fetchInterval = time.Second

// wantsFreshRoads reports whether the annotation has a value that no run has heeded.
func (r *reconciliation) wantsFreshRoads() bool {
	last, request := r.status.Run.Roads, phrase.Clip(r.owner.GetAnnotations()[v1alpha1.RefetchAnnotation])
	return last != nil && request != "" && request != last.Request
}

// roadsOfNewRun is nil for an input with no road server. The last run may be nil.
func (r *reconciliation) roadsOfNewRun(last *v1alpha1.Run) *v1alpha1.RunRoads {
	if !r.cached.size.onRoads {
		return nil
	}
	var before v1alpha1.RunRoads
	if last != nil && last.Roads != nil {
		before = *last.Roads
	}
	// The input in hand may have the last run's table.
	r.cached.input, r.cached.checker = nil, nil
	return &v1alpha1.RunRoads{Request: cmp.Or(phrase.Clip(r.owner.GetAnnotations()[v1alpha1.RefetchAnnotation]), before.Request), StoredIn: before.StoredIn}
}

func hasRoads(status *v1alpha1.RoutingPlanStatus) bool {
	return status.Run != nil && status.Run.Roads != nil && status.Run.Roads.Fetched
}

// useRoads gives an input the table of the run for it, once that is fetched. If
// the table is lost, the snapshot may still have it.
func (r *reconciliation) useRoads(ctx context.Context, input *spec.Input) error {
	current := r.status.Run
	if input.Roads == nil || !hasRoads(r.status) || !input.Matches(current.InputHash, current.ProblemHash) {
		return nil
	}
	table, err := run.ReadTable(v1alpha1.Stored{StoredIn: current.Roads.StoredIn}, r.files(ctx, r.owner.GetNamespace()))
	if run.Lost(err) {
		var snapshot *run.Snapshot
		if snapshot, err = r.readSnapshot(ctx); snapshot != nil && err == nil {
			table, err = run.ReadTable(v1alpha1.Stored{Data: snapshot.Roads}, nil)
		}
	}
	if table != nil {
		_ = input.UseRoads(table) // LacksRoads tells of a fault
	} else if !run.Lost(err) {
		return err
	}
	return nil
}

// ensureTable blocks a run until its distances are fetched and stored, and its input has them.
func (r *reconciliation) ensureTable(ctx context.Context) error {
	state := r.status.Run.Roads
	if state == nil {
		return nil
	}
	if state.Fetched {
		if err := r.loadInput(ctx); err != nil || r.cached.input.LacksRoads() == nil {
			return err
		}
		state.Fetched = false
	}
	if f := r.cached.fetch; f == nil || f.purpose != r.status.Run.Name || !f.running() && f.err != nil {
		request, err := r.tableRequest(ctx)
		if err != nil {
			return err
		}
		r.cached.fetch = r.roadServers.startTable(r.status.Run.Name, request, f)
	}
	if err := r.awaitFetch(); err != nil {
		return err
	} else if err := r.cached.fetch.err; err != nil {
		return err // the operator is stopping
	}
	stored, err := r.storeRoads(ctx, r.cached.fetch.stored)
	if err != nil {
		return err
	}
	state.Fetched, state.StoredIn, r.cached.input = true, stored.StoredIn, nil
	if err := r.loadInput(ctx); err != nil {
		return err
	}
	if err := r.cached.input.LacksRoads(); err != nil {
		return blockedf(v1alpha1.ReasonInvalidInput, "%v", err)
	}
	// Status names the table before a snapshot has it, so that both have the same one.
	r.status.Notes = r.cached.notes
	if err := r.updateStatus(ctx, r.starting()); err != nil {
		return err
	}
	r.cached.fetch = nil
	return nil
}

func (r *reconciliation) tableRequest(ctx context.Context) (request tableRequest, err error) {
	if err := r.loadInput(ctx); err != nil {
		return request, err
	}
	wanted, state := r.cached.input.Roads, r.status.Run.Roads
	if request.server, err = r.roadServers.named(wanted.Server); err != nil {
		return request, err
	}
	request.places, request.snapLimit = wanted.Places, wanted.SnapLimit
	request.origin = roads.Origin{Kind: request.server.Kind(), Server: wanted.Server, Vehicle: wanted.Vehicle, Request: state.Request}
	known := []v1alpha1.Stored{{StoredIn: state.StoredIn}}
	if r.cached.input.Day != nil {
		request.origin.Request, known = wanted.PlanOrigin.Request, []v1alpha1.Stored{wanted.Earlier.Table, known[0]}
	}
	if s := r.status.Solution; s != nil && s.Roads != nil && !slices.Equal(s.Roads.Table.StoredIn, state.StoredIn) {
		known = append(known, s.Roads.Table)
	}
	for _, stored := range known {
		data, err := run.ReadStored(stored, r.files(ctx, r.owner.GetNamespace()))
		if err != nil && !run.Lost(err) {
			return request, err
		}
		request.known = append(request.known, data)
	}
	return request, nil
}

// awaitFetch blocks while the fetch is under way.
func (r *reconciliation) awaitFetch() error {
	if r.awaitsFetch = true; !r.cached.fetch.running() {
		return nil
	}
	verdict := r.cached.fetch.state()
	if verdict.Reason == v1alpha1.ReasonRoadServerUnavailable {
		r.requeueAfter(firstFetchPause)
	} else {
		r.requeueAfter(fetchInterval)
	}
	return blocked{verdict}
}

// awaitShapes spares working out a solution again while its shapes are being fetched.
func (r *reconciliation) awaitShapes() error {
	if f := r.cached.fetch; f == nil || f.isTable {
		return nil
	}
	return r.awaitFetch()
}

// attachRoads stores a solution's table and shapes, and names them in it. It
// blocks, with the reason given, while shapes are fetched.
func (r *reconciliation) attachRoads(ctx context.Context, input *spec.Input, whole *v1alpha1.Solution, reason string) error {
	if input.Roads == nil {
		return nil
	}
	shapes, err := r.shapesOf(ctx, input, whole, reason)
	if err != nil {
		return err
	}
	whole.Roads = &v1alpha1.StoredRoads{}
	if whole.Roads.Table, err = r.storeRoads(ctx, input.Roads.Table.Encode()); err != nil {
		return err
	}
	whole.Roads.Shapes, err = r.storeRoads(ctx, shapes)
	return err
}

func (r *reconciliation) shapesOf(ctx context.Context, input *spec.Input, whole *v1alpha1.Solution, reason string) ([]byte, error) {
	origin, legs := input.Roads.Table.Origin, input.Legs(whole)
	purpose := run.Digest(fmt.Append(nil, origin, legs))
	if f := r.cached.fetch; f == nil || f.purpose != purpose {
		var known []*roads.Shapes
		for _, stored := range []*v1alpha1.StoredRoads{input.Roads.Earlier, cmp.Or(r.status.Solution, &v1alpha1.Solution{}).Roads} {
			shapes, err := run.ReadShapes(stored, r.files(ctx, r.owner.GetNamespace()))
			if err != nil && !run.Lost(err) {
				return nil, err
			}
			known = append(known, shapes)
		}
		shapes := roads.NewShapes(origin, legs, known...)
		if f.stop(); len(shapes.Lacking(legs)) == 0 {
			return shapes.Encode(), nil
		}
		r.cached.fetch = r.roadServers.startShapes(purpose, reason, input.Roads.Server, shapes, legs)
	}
	if err := r.awaitFetch(); err != nil {
		return nil, err
	}
	if f := r.cached.fetch; f.err != nil {
		r.events.Eventf(r.owner, nil, corev1.EventTypeWarning, "ShapesMissing", "FetchShapes", "%s", phrase.Clip("Reports will draw some legs straight: "+f.err.Error()))
	}
	return r.cached.fetch.stored, nil
}

// settleFetch ends a fetch that the resource no longer waits for. What a table's
// fetch has got is kept for the next.
func (r *reconciliation) settleFetch() {
	phase, f := r.status.Phase, r.cached.fetch
	if f == nil || r.awaitsFetch && (phase == v1alpha1.PhasePending || phase == v1alpha1.PhaseSolving) {
		return
	}
	if f.stop(); !f.isTable {
		r.cached.fetch = nil
	}
}

// storeRoads writes a document within the budget, unless the owner has it already.
func (r *reconciliation) storeRoads(ctx context.Context, data []byte) (v1alpha1.Stored, error) {
	stored, parts := run.RoadParts(overflowPrefix(r.owner), data)
	for _, part := range parts {
		// A part that status does not name may have been deleted since the cache saw it.
		known := r.children[childKey{configMapKind.Kind, part.Name}] != nil
		if known && namesRoadPart(r.stored, part.Name) {
			continue
		}
		if !known && !r.budget.reserve(r.key(parts[0].Name), int64(len(data)), r.now, false) {
			r.requeueAfter(retryInterval)
			return stored, blockedf(v1alpha1.ReasonWaitingForBudget, "The roads take %.1f MiB, and wait for room in the operator's etcdBudget", float64(len(data))/(1<<20))
		}
		if _, err := r.create(ctx, r.owner, "", part); err != nil {
			r.requeueAfter(retryInterval)
			return stored, err
		}
	}
	return stored, nil
}

func namesRoadPart(status *v1alpha1.RoutingPlanStatus, name string) bool {
	if s := status.Solution; s != nil && s.Roads != nil && (slices.Contains(s.Roads.Table.StoredIn, name) || slices.Contains(s.Roads.Shapes.StoredIn, name)) {
		return true
	}
	return status.Run != nil && status.Run.Roads != nil && slices.Contains(status.Run.Roads.StoredIn, name)
}
