package controllers

import (
	"context"
	"slices"
	"time"

	batchv1 "k8s.io/api/batch/v1"
	corev1 "k8s.io/api/core/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"github.com/stowroute/stowroute/controllers/internal/job"
	"github.com/stowroute/stowroute/controllers/internal/objectcache"
	"github.com/stowroute/stowroute/internal/run"
)

// children are what a task's resource owns, as the cache has it.
type children map[childKey]client.Object

type childKey struct{ kind, name string }

func jobKey(name string) childKey { return childKey{kind: objectcache.JobKind.Kind, name: name} }

// job finds a Job by name, or gives nil.
func (c children) job(name string) *batchv1.Job {
	found, _ := c[jobKey(name)].(*batchv1.Job)
	return found
}

// configMap finds the metadata of a ConfigMap by name, or gives nil.
func (c children) configMap(name string) *metav1.PartialObjectMetadata {
	found, _ := c[childKey{kind: objectcache.ConfigMapKind.Kind, name: name}].(*metav1.PartialObjectMetadata)
	return found
}

func (r *reconciliation) listChildren(ctx context.Context) error {
	r.children = children{}
	var jobs batchv1.JobList
	if err := r.listOwned(ctx, r.owner, &jobs); err != nil {
		return err
	}
	for i := range jobs.Items {
		r.children[jobKey(jobs.Items[i].Name)] = &jobs.Items[i]
	}
	for _, kind := range objectcache.MetadataKinds {
		var list metav1.PartialObjectMetadataList
		list.SetGroupVersionKind(kind.GroupVersion().WithKind(kind.Kind + "List"))
		if err := r.listOwned(ctx, r.owner, &list); err != nil {
			return err
		}
		for i := range list.Items {
			child := &list.Items[i]
			child.SetGroupVersionKind(kind)
			r.children[childKey{kind: kind.Kind, name: child.Name}] = child
		}
	}
	return nil
}

// ensureChildren makes whatever the run lacks. The Job comes last, and rights only
// after the objects that they reach are known to be the owner's.
func (r *reconciliation) ensureChildren(ctx context.Context, workers *job.Workers) error {
	name := r.status.Run.Name
	snapshotParts, err := r.ensureSnapshot(ctx)
	if err != nil {
		return err
	}
	results, err := r.ensureResults(ctx)
	if err != nil {
		return err
	}
	if err := r.ensureRate(ctx, workers); err != nil {
		return err
	}
	rights := []client.Object{
		job.Account(name),
		job.Role(name, append(snapshotParts, run.BudgetName(name)), results),
		job.Binding(name, r.owner.GetNamespace()),
	}
	for _, child := range rights {
		if _, err := r.ensure(ctx, child); err != nil {
			return err
		}
	}
	if r.children.job(name) != nil {
		return nil
	}
	desired, err := r.desiredJob(ctx)
	if err != nil {
		return err
	}
	_, err = r.ensure(ctx, desired)
	return err
}

// ensure makes a child of the run unless it exists, and returns its metadata.
func (r *reconciliation) ensure(ctx context.Context, child client.Object) (metav1.Object, error) {
	kind, err := r.GroupVersionKindFor(child)
	if err != nil {
		return nil, err
	}
	if existing := r.children[childKey{kind: kind.Kind, name: child.GetName()}]; existing != nil {
		return existing, nil
	}
	if err := r.checkOwnerFresh(ctx); err != nil {
		return nil, err
	}
	return r.create(ctx, r.owner, r.status.Run.Name, child)
}

// ensureResults makes the ConfigMaps that the workers write to, and returns their names.
func (r *reconciliation) ensureResults(ctx context.Context) ([]string, error) {
	var names []string
	for index := range r.memo.size.Workers {
		names = append(names, r.memo.size.Room.Names(r.status.Run.Name, index)...)
	}
	for _, name := range names {
		if _, err := r.ensure(ctx, &corev1.ConfigMap{ObjectMeta: metav1.ObjectMeta{Name: name}}); err != nil {
			return nil, err
		}
	}
	return names, nil
}

func (r *reconciliation) desiredJob(ctx context.Context) (*batchv1.Job, error) {
	defaults, err := job.ReadNamespaceDefaults(ctx, r.apiReader, r.owner.GetNamespace())
	if err != nil {
		return nil, err
	}
	template := job.Template{
		Owner:    r.owner,
		Run:      r.status.Run.Name,
		Settings: r.settings,
		Size:     r.memo.size,
		Image:    r.image,
		Defaults: defaults,
	}
	return template.Build(), nil
}

// A Job gets this long to notice that its workers are done. One that does not
// is held open by a sidecar, or by pods that never started.
const completionGrace = 15 * time.Second

// cleanUp deletes the children that have had their time.
func (r *reconciliation) cleanUp(ctx context.Context) error {
	for key, child := range r.children {
		if !child.GetDeletionTimestamp().IsZero() || r.isNeeded(child) {
			continue
		}
		if due := r.retainedUntil(child); due.After(r.now) {
			r.requeueAt(due)
			continue
		}
		if err := r.deleteChild(ctx, key); err != nil {
			return err
		}
	}
	return nil
}

// isNeeded reports whether the stored status, or the run under way, depends on a child.
func (r *reconciliation) isNeeded(child client.Object) bool {
	status := r.stored
	name := child.GetName()
	runName := child.GetLabels()[run.LabelRun]
	switch {
	case run.IsRoadPart(name, runlessPrefix(r.owner)):
		return namesRoadPart(status, name)
	case status.Solution != nil && slices.Contains(status.Solution.StoredIn, name):
		return true
	case runName == "" && !run.IsOverflow(name, runlessPrefix(r.owner)):
		return true // it is nothing that the operator would have made
	case status.Run == nil || runName != status.Run.Name || status.Run.CompletionTime != nil:
		return false
	}
	// Checkpoints outlast a suspension, and a spell of invalid input. The Job does not.
	_, isJob := child.(*batchv1.Job)
	return !isJob || !r.settings.Suspend && status.InputHash == status.Run.InputHash
}

// retainedUntil is how long a child that is not needed is kept for people to look at. That is
// the zero time for all but those of the last run, once it has ended.
func (r *reconciliation) retainedUntil(child client.Object) time.Time {
	last := r.stored.Run
	if last == nil || last.CompletionTime == nil || child.GetLabels()[run.LabelRun] != last.Name {
		return time.Time{}
	}
	if open, isJob := child.(*batchv1.Job); isJob && job.End(open) == nil {
		return last.CompletionTime.Add(min(completionGrace, r.retention))
	}
	return last.CompletionTime.Add(r.retention)
}

func (r *reconciliation) deleteChild(ctx context.Context, key childKey) error {
	if err := r.checkOwnerFresh(ctx); err != nil {
		return err
	}
	child := r.children[key]
	delete(r.children, key)
	return r.deleteObject(ctx, child)
}

// runlessPrefix begins the names of the ConfigMaps that belong to no run: roads, and the
// overflow of a solution that took no search.
func runlessPrefix(owner client.Object) string {
	return run.Name(owner.GetName(), string(owner.GetUID()))
}
