package controllers

import (
	"context"

	corev1 "k8s.io/api/core/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/internal/convert"
	"github.com/stowroute/stowroute/internal/run"
	"github.com/stowroute/stowroute/internal/spec"
	"github.com/stowroute/stowroute/solver/model"
)

// ensureSnapshot stores what the run's workers read, and returns the names of its parts.
func (r *reconciliation) ensureSnapshot(ctx context.Context) ([]string, error) {
	partNames := func(first metav1.Object) []string {
		return append([]string{first.GetName()}, run.Continued(first)...)
	}
	if first := r.children.configMap(run.InputName(r.status.Run.Name)); first != nil {
		return partNames(first), nil
	}
	parts, err := r.newSnapshot(ctx)
	if err != nil {
		return nil, err
	}
	// The part that a snapshot begins with is made last.
	var first metav1.Object
	for _, part := range parts {
		first, err = r.ensure(ctx, part)
		if err != nil {
			return nil, err
		}
	}
	return partNames(first), nil
}

func (r *reconciliation) newSnapshot(ctx context.Context) ([]*corev1.ConfigMap, error) {
	if err := r.ensureTable(ctx); err != nil {
		return nil, err
	}
	// A run that has to wait reads nothing, and one that waits for its start reserves nothing.
	budgetKey := r.key(r.status.Run.Name)
	if !r.budget.HasRoom(budgetKey, r.runBytes(), r.now) {
		return nil, r.waitingForBudget()
	}
	if err := r.loadOwner(ctx); err != nil {
		return nil, err
	}
	start, err := r.task.start(ctx, r.files(ctx))
	if err != nil {
		return nil, err
	}
	if err := r.loadInput(ctx); err != nil {
		return nil, err
	}
	parts, err := run.SnapshotOf(r.memo.input, start).ConfigMaps(r.status.Run.Name)
	if spec.Invalid(err) {
		return nil, oversized{error: err}
	}
	if err != nil {
		return nil, err
	}
	reserved := r.budget.Reserve(budgetKey, r.runBytes(), r.now)
	if !reserved {
		return nil, r.waitingForBudget()
	}
	return parts, nil
}

// oversized is the fault of a snapshot that no worker would read. Waiting does not mend that, so it ends the run.
type oversized struct{ error }

// readSnapshot reads that of the run, or gives nil if it has none.
func (r *reconciliation) readSnapshot(ctx context.Context) (*run.Snapshot, error) {
	var first corev1.ConfigMap
	if err := r.apiReader.Get(ctx, r.key(run.InputName(r.status.Run.Name)), &first); err != nil {
		return nil, client.IgnoreNotFound(err)
	}
	return run.ReadSnapshot(&first, r.files(ctx))
}

// startedFrom gives the start that the run's workers have, or nil if they have none.
func (r *reconciliation) startedFrom(ctx context.Context) (*model.Solution, error) {
	if !r.task.mayHaveStart() {
		return nil, nil
	}
	stored, err := r.storedStart(ctx)
	if isBlocked(err) {
		return nil, nil // the plan that it started from is gone
	}
	if err != nil {
		return nil, err
	}
	start, _ := convert.ModelSolution(stored) // only its names are needed
	return start, nil
}

// storedStart reads the start in the snapshot. If that is lost, the start that a new one
// would have stands in.
func (r *reconciliation) storedStart(ctx context.Context) (*v1alpha1.Solution, error) {
	snapshot, err := r.readSnapshot(ctx)
	if err != nil && !run.Lost(err) {
		return nil, err
	}
	if err == nil && snapshot != nil {
		return snapshot.Start, nil
	}
	if err := r.loadOwner(ctx); err != nil {
		return nil, err
	}
	return r.task.start(ctx, r.files(ctx))
}
