package controllers

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"time"

	corev1 "k8s.io/api/core/v1"
	"k8s.io/utils/ptr"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/controllers/internal/roadfetch"
	"github.com/stowroute/stowroute/internal/phrase"
	"github.com/stowroute/stowroute/internal/roads"
	"github.com/stowroute/stowroute/internal/run"
	"github.com/stowroute/stowroute/internal/spec"
	"github.com/stowroute/stowroute/internal/work"
)

// How often a reconcile looks at a fetch that is under way.
const fetchInterval = time.Second

// wantsFreshRoads reports whether the annotation has a value that no run has heeded.
func (r *reconciliation) wantsFreshRoads() bool {
	last := r.status.Run.Roads
	request := r.request(v1alpha1.RefetchAnnotation)
	return last != nil && request != "" && request != last.Request
}

// roadsOfNewRun has a run go on from the table of the last one.
func (r *reconciliation) roadsOfNewRun(last *v1alpha1.Run) *v1alpha1.RunRoads {
	before := ptr.Deref(last.Roads, v1alpha1.RunRoads{})
	return &v1alpha1.RunRoads{
		Request:  cmp.Or(r.request(v1alpha1.RefetchAnnotation), before.Request),
		StoredIn: before.StoredIn,
	}
}

func hasRoads(status *v1alpha1.RoutingPlanStatus) bool {
	return status.Run != nil && status.Run.Roads != nil && status.Run.Roads.Fetched
}

// useRoads gives an input the table of the run for it, once that is fetched. If it gets
// none that serves, [spec.Input.LacksRoads] says so.
func (r *reconciliation) useRoads(ctx context.Context, input *spec.Input) error {
	current := r.status.Run
	if input.Roads == nil || !hasRoads(r.status) || !input.Matches(current.InputHash, current.ProblemHash) {
		return nil
	}
	table, err := r.readTable(ctx)
	if err != nil && !run.Lost(err) {
		return err
	}
	if table != nil {
		_ = input.UseRoads(table)
	}
	return nil
}

// readTable reads the run's table. If that is lost, the snapshot may still have it.
func (r *reconciliation) readTable(ctx context.Context) (*roads.Table, error) {
	table, err := run.ReadTable(v1alpha1.Stored{StoredIn: r.status.Run.Roads.StoredIn}, r.files(ctx))
	if !run.Lost(err) {
		return table, err
	}
	snapshot, err := r.readSnapshot(ctx)
	if err != nil || snapshot == nil {
		return nil, err
	}
	return run.ReadTable(v1alpha1.Stored{Data: snapshot.Roads}, nil)
}

// ensureTable blocks a run until its distances are fetched and stored, and its input has them.
func (r *reconciliation) ensureTable(ctx context.Context) error {
	state := r.status.Run.Roads
	if state == nil {
		return nil
	}
	if state.Fetched {
		if err := r.loadInput(ctx); err != nil || r.memo.input.LacksRoads() == nil {
			return err
		}
		state.Fetched = false
	}
	table, err := r.fetchTable(ctx)
	if err != nil {
		return err
	}
	stored, err := r.storeRoads(ctx, table)
	if err != nil {
		return err
	}
	state.Fetched = true
	state.StoredIn = stored.StoredIn

	// The input is read again, and takes the table.
	r.memo.dropInput()
	if err := r.loadInput(ctx); err != nil {
		return err
	}
	if err := r.memo.input.LacksRoads(); err != nil {
		return blockedf(v1alpha1.ReasonInvalidInput, "%v", err)
	}
	// Status names the table before a snapshot has it, so that both have the same one.
	r.status.Notes = r.memo.notes
	if err := r.updateStatus(ctx, r.starting()); err != nil {
		return err
	}
	r.memo.fetch = nil
	return nil
}

// fetchTable gives the run's table in its stored form. It blocks while that is being fetched.
func (r *reconciliation) fetchTable(ctx context.Context) ([]byte, error) {
	if f := r.memo.fetch; f == nil || f.Purpose != r.status.Run.Name || f.Failed() {
		if err := r.startTableFetch(ctx); err != nil {
			return nil, err
		}
	}
	if err := r.awaitFetch(); err != nil {
		return nil, err
	}
	return r.memo.fetch.Result() // it fails only if the operator is stopping
}

func (r *reconciliation) startTableFetch(ctx context.Context) error {
	if err := r.loadInput(ctx); err != nil {
		return err
	}
	needed := r.memo.input.Roads
	server, err := r.roadServers.Named(needed.Server)
	if err != nil {
		return blockedf(v1alpha1.ReasonRoadServerUnavailable, "%v", err)
	}
	state := r.status.Run.Roads
	origin := roads.Origin{Kind: server.Kind(), Server: needed.Server, Vehicle: needed.Vehicle, Request: state.Request}
	known := []v1alpha1.Stored{{StoredIn: state.StoredIn}}
	if solved := roadsOfSolution(r.status); solved != nil && !slices.Equal(solved.Table.StoredIn, state.StoredIn) {
		known = append(known, solved.Table)
	}
	request, err := work.TableToFetch(r.memo.input, origin, r.files(ctx), known...)
	if err != nil {
		return err
	}
	r.memo.fetch = server.StartTable(r.status.Run.Name, request, r.memo.fetch)
	return nil
}

// roadsOfSolution are those of the solution in a status, or nil.
func roadsOfSolution(status *v1alpha1.RoutingPlanStatus) *v1alpha1.StoredRoads {
	if status.Solution == nil {
		return nil
	}
	return status.Solution.Roads
}

// awaitFetch blocks while the fetch is under way.
func (r *reconciliation) awaitFetch() error {
	r.awaitsFetch = true
	if !r.memo.fetch.Running() {
		return nil
	}
	verdict := r.memo.fetch.Verdict()
	if verdict.Reason == v1alpha1.ReasonRoadServerUnavailable {
		r.requeueAfter(roadfetch.FirstPause)
	} else {
		r.requeueAfter(fetchInterval)
	}
	return blocked{Verdict: verdict}
}

// awaitShapes spares working out a solution again while its shapes are being fetched.
func (r *reconciliation) awaitShapes() error {
	if f := r.memo.fetch; f == nil || f.IsTable {
		return nil
	}
	return r.awaitFetch()
}

// attachRoads stores a solution's table and shapes, and names them in it. It
// blocks, with the reason given, while shapes are fetched.
func (r *reconciliation) attachRoads(
	ctx context.Context, input *spec.Input, whole *v1alpha1.Solution, reason string,
) error {
	if input.Roads == nil {
		return nil
	}
	shapes, err := r.fetchShapes(ctx, input, input.Legs(whole), reason)
	if err != nil {
		return err
	}
	whole.Roads = &v1alpha1.StoredRoads{}
	whole.Roads.Table, err = r.storeRoads(ctx, input.Roads.Table.Encode())
	if err != nil {
		return err
	}
	whole.Roads.Shapes, err = r.storeRoads(ctx, shapes)
	return err
}

// fetchShapes gives those of some legs in their stored form, as far as they can be had.
func (r *reconciliation) fetchShapes(
	ctx context.Context, input *spec.Input, legs []roads.Leg, reason string,
) ([]byte, error) {
	origin := input.Roads.Table.Origin
	purpose := run.Digest(fmt.Append(nil, origin, legs))
	if earlier := r.memo.fetch; earlier == nil || earlier.Purpose != purpose {
		known, err := work.KnownShapes(input, r.files(ctx), roadsOfSolution(r.status))
		if err != nil {
			return nil, err
		}
		earlier.Stop()
		shapes := roads.NewShapes(origin, legs, known...)
		if len(shapes.Lacking(legs)) == 0 {
			return shapes.Encode(), nil
		}
		r.memo.fetch = r.roadServers.StartShapes(purpose, reason, input.Roads.Server, shapes, legs)
	}
	if err := r.awaitFetch(); err != nil {
		return nil, err
	}
	stored, err := r.memo.fetch.Result()
	if err != nil {
		message := phrase.Clip("Reports will draw some legs straight: " + err.Error())
		r.events.Eventf(r.owner, nil, corev1.EventTypeWarning, "ShapesMissing", "FetchShapes", "%s", message)
	}
	return stored, nil
}

// settleFetch ends a fetch that the resource no longer waits for. What a table's
// fetch has got is kept for the next.
func (r *reconciliation) settleFetch() {
	f := r.memo.fetch
	isUnderWay := r.status.Phase == v1alpha1.PhasePending || r.status.Phase == v1alpha1.PhaseSolving
	if f == nil || r.awaitsFetch && isUnderWay {
		return
	}
	f.Stop()
	if !f.IsTable {
		r.memo.fetch = nil
	}
}

// storeRoads writes a document within the budget, unless the owner has it already.
func (r *reconciliation) storeRoads(ctx context.Context, data []byte) (v1alpha1.Stored, error) {
	stored, parts := run.RoadParts(runlessPrefix(r.owner), data)
	size := int64(len(data))
	for _, part := range parts {
		// A part that status does not name may have been deleted since the cache saw it.
		isCached := r.children.configMap(part.Name) != nil
		if isCached && namesRoadPart(r.stored, part.Name) {
			continue
		}
		hasRoom := true
		if !isCached {
			hasRoom = r.budget.Reserve(r.key(parts[0].Name), size, r.now)
		}
		if !hasRoom {
			r.requeueAfter(retryInterval)
			return stored, blockedf(v1alpha1.ReasonWaitingForBudget,
				"The roads take %.1f MiB, and wait for room in the operator's etcdBudget", mebibytes(size))
		}
		if _, err := r.create(ctx, r.owner, "", part); err != nil {
			r.requeueAfter(retryInterval)
			return stored, err
		}
	}
	return stored, nil
}

// namesRoadPart reports whether a status refers to a ConfigMap for its roads.
func namesRoadPart(status *v1alpha1.RoutingPlanStatus, name string) bool {
	var named []string
	if solved := roadsOfSolution(status); solved != nil {
		named = slices.Concat(solved.Table.StoredIn, solved.Shapes.StoredIn)
	}
	if status.Run != nil && status.Run.Roads != nil {
		named = append(named, status.Run.Roads.StoredIn...)
	}
	return slices.Contains(named, name)
}
