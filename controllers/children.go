package controllers

import (
	"context"
	"slices"
	"time"

	batchv1 "k8s.io/api/batch/v1"
	corev1 "k8s.io/api/core/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"github.com/stowroute/stowroute/internal/run"
)

// children are what a task's resource owns, as the cache has it.
type children map[childKey]client.Object

type childKey struct{ kind, name string }

func (c children) job(name string) *batchv1.Job {
	job, _ := c[childKey{jobKind.Kind, name}].(*batchv1.Job)
	return job
}

func (r *reconciliation) listChildren(ctx context.Context) error {
	r.children = children{}
	var jobs batchv1.JobList
	if err := r.List(ctx, &jobs, client.InNamespace(r.owner.GetNamespace()), client.MatchingFields{byOwner: string(r.owner.GetUID())}); err != nil {
		return err
	}
	for i := range jobs.Items {
		r.children[childKey{jobKind.Kind, jobs.Items[i].Name}] = &jobs.Items[i]
	}
	for _, kind := range metadataKinds {
		owned, err := r.owned(ctx, r.owner, kind)
		if err != nil {
			return err
		}
		for _, child := range owned {
			r.children[childKey{kind.Kind, child.Name}] = child
		}
	}
	return nil
}

// ensureChildren makes whatever the run lacks. The Job comes last, and rights only
// after the objects that they reach are known to be the owner's.
func (r *reconciliation) ensureChildren(ctx context.Context, ws *workers) error {
	name := r.status.Run.Name
	inputs, err := r.ensureSnapshot(ctx)
	if err != nil {
		return err
	}
	var results []string
	for index := range r.cached.size.workers {
		results = append(results, r.cached.size.room.Names(name, index)...)
	}
	for _, result := range results {
		if _, err := r.ensure(ctx, configMapKind.Kind, &corev1.ConfigMap{ObjectMeta: metav1.ObjectMeta{Name: result}}); err != nil {
			return err
		}
	}
	if err := r.ensureBudget(ctx, ws); err != nil {
		return err
	}
	for _, child := range []struct {
		kind   string
		object client.Object
	}{
		{serviceAccountKind.Kind, workerAccount(name)},
		{roleKind.Kind, workerRole(name, append(inputs, run.BudgetName(name)), results)},
		{roleBindingKind.Kind, workerBinding(name, r.owner.GetNamespace())},
	} {
		if _, err := r.ensure(ctx, child.kind, child.object); err != nil {
			return err
		}
	}
	if r.children.job(name) != nil {
		return nil
	}
	job, err := r.desiredJob(ctx)
	if err == nil {
		_, err = r.ensure(ctx, jobKind.Kind, job)
	}
	return err
}

func (r *reconciliation) desiredJob(ctx context.Context) (*batchv1.Job, error) {
	defaults, err := r.defaultsOf(ctx, r.owner.GetNamespace())
	return jobTemplate{r.owner, r.status.Run.Name, r.settings, r.cached.size, r.image, defaults}.job(), err
}

// ensureSnapshot returns the names of the snapshot's parts.
func (r *reconciliation) ensureSnapshot(ctx context.Context) ([]string, error) {
	var first metav1.Object = r.children[childKey{configMapKind.Kind, run.InputName(r.status.Run.Name)}]
	if first == nil {
		parts, err := r.newSnapshot(ctx)
		for i := 0; err == nil && i < len(parts); i++ {
			first, err = r.ensure(ctx, configMapKind.Kind, parts[i])
		}
		if err != nil {
			return nil, err
		}
	}
	return append([]string{first.GetName()}, run.Continued(first)...), nil
}

func (r *reconciliation) newSnapshot(ctx context.Context) ([]*corev1.ConfigMap, error) {
	if err := r.ensureTable(ctx); err != nil {
		return nil, err
	}
	// A run that has to wait reads nothing, and one that waits for its start reserves nothing.
	if err := r.reserve(true); err != nil {
		return nil, err
	}
	if err := r.loadWhole(ctx); err != nil {
		return nil, err
	}
	start, err := r.task.start(ctx, r.files(ctx, r.owner.GetNamespace()))
	if err != nil {
		return nil, err
	}
	if err := r.loadInput(ctx); err != nil {
		return nil, err
	}
	if err := r.reserve(false); err != nil {
		return nil, err
	}
	return run.SnapshotOf(r.cached.input, start).ConfigMaps(r.status.Run.Name)
}

func (r *reconciliation) ensure(ctx context.Context, kind string, child client.Object) (metav1.Object, error) {
	if existing := r.children[childKey{kind, child.GetName()}]; existing != nil {
		return existing, nil
	}
	if err := r.checkOwnerFresh(ctx); err != nil {
		return nil, err
	}
	return r.create(ctx, r.owner, r.status.Run.Name, child)
}

// A Job gets this long to notice that its workers are done. One that does not
// is held open by a sidecar, or by pods that never started.
const completionGrace = 15 * time.Second

// cleanUp deletes the children that have had their time.
func (r *reconciliation) cleanUp(ctx context.Context) error {
	for key, child := range r.children {
		until, forever := r.retainUntil(key, child)
		switch {
		case forever || !child.GetDeletionTimestamp().IsZero():
		case until.After(r.now):
			r.requeueAfter(until.Sub(r.now))
		default:
			if err := r.deleteChild(ctx, key); err != nil {
				return err
			}
		}
	}
	return nil
}

func (r *reconciliation) retainUntil(key childKey, child client.Object) (until time.Time, forever bool) {
	status, name := r.stored, child.GetLabels()[run.LabelRun]
	job, isJob := child.(*batchv1.Job)
	switch {
	case run.IsRoadPart(key.name, overflowPrefix(r.owner)):
		return until, namesRoadPart(status, key.name)
	case name == "" && !run.IsOverflow(key.name, overflowPrefix(r.owner)), status.Solution != nil && slices.Contains(status.Solution.StoredIn, key.name):
		return until, true
	case status.Run == nil || name != status.Run.Name:
		return until, false
	case status.Run.CompletionTime == nil:
		// Checkpoints outlast a suspension, and a spell of invalid input.
		return until, !isJob || !r.settings.suspend && status.InputHash == status.Run.InputHash
	case isJob && jobEnd(job) == nil:
		return status.Run.CompletionTime.Add(min(completionGrace, r.retention)), false
	}
	return status.Run.CompletionTime.Add(r.retention), false
}

func (r *reconciliation) deleteChild(ctx context.Context, key childKey) error {
	if err := r.checkOwnerFresh(ctx); err != nil {
		return err
	}
	child := r.children[key]
	delete(r.children, key)
	return r.deleteObject(ctx, child)
}
