package cluster

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"time"

	apierrors "k8s.io/apimachinery/pkg/api/errors"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/runtime"
	"k8s.io/apimachinery/pkg/watch"
	"k8s.io/client-go/tools/cache"
	watchtools "k8s.io/client-go/tools/watch"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/internal/manifest"
	"github.com/stowroute/stowroute/internal/phrase"
	"github.com/stowroute/stowroute/internal/spec"
	"github.com/stowroute/stowroute/internal/work"
)

const (
	unseen = "The operator has not yet seen the latest change"
	// An edit of a ConfigMap that is undone brings no event, so this often the input is read again.
	rereadInterval = 2 * time.Second
)

// The operator may be of a release that takes a file which this one refuses, or
// the reverse. After this long such a difference is not waited out.
var disagreementTimeout = 30 * time.Second

// Watch writes a line for each change of a resource, until its present spec and
// files are settled, and returns the phase that it settled in.
func (c *Cluster) Watch(r Reference, out io.Writer) (v1alpha1.Phase, error) {
	object, err := c.Fetch(r, &manifest.Manifest{})
	if err != nil {
		return "", err
	}
	w := &watcher{Cluster: c, out: out}
	for {
		source := c.listWatch(r, object.GetNamespace())
		if _, err := watchtools.UntilWithSync(c.ctx, source, object, w.exists(r, object), w.ended(r)); err != nil {
			return "", err
		}
		if w.staleSince.IsZero() {
			return w.phase, nil
		}
		select {
		case <-c.ctx.Done():
			return "", c.ctx.Err()
		case <-time.After(rereadInterval):
		}
	}
}

type watcher struct {
	*Cluster
	out io.Writer
	// phase and line are as last written.
	phase v1alpha1.Phase
	line  string
	// staleSince is set while a settled status belongs to earlier files.
	staleSince time.Time
}

func (w *watcher) exists(r Reference, object client.Object) watchtools.PreconditionFunc {
	return func(store cache.Store) (bool, error) {
		if _, found, err := store.Get(object); err != nil || found {
			return false, err
		}
		return false, fmt.Errorf("%s has been deleted", r)
	}
}

// ended is true once the status is settled, be it stale or not.
func (w *watcher) ended(r Reference) watchtools.ConditionFunc {
	return func(event watch.Event) (bool, error) {
		if event.Type == watch.Deleted {
			return false, fmt.Errorf("%s has been deleted", r)
		}
		phase, line := describe(event.Object)
		if !isSettled(phase) {
			w.staleSince = time.Time{}
			return false, w.show(phase, line)
		}
		stale, err := w.stale(event.Object)
		if err != nil {
			return false, err
		}
		if stale {
			w.staleSince = cmp.Or(w.staleSince, time.Now())
			return true, w.show(v1alpha1.PhasePending, unseen)
		}
		w.staleSince = time.Time{}
		return true, w.show(phase, line)
	}
}

func isSettled(phase v1alpha1.Phase) bool {
	return phase == v1alpha1.PhaseSolved || phase == v1alpha1.PhasePartial || phase == v1alpha1.PhaseFailed
}

// stale reports whether the settled status of a plan or a dispatch belongs to earlier files.
func (w *watcher) stale(object runtime.Object) (bool, error) {
	switch typed := object.(type) {
	case *v1alpha1.RoutingPlan:
		return w.stalePlan(typed)
	case *v1alpha1.Dispatch:
		return w.staleDay(typed)
	}
	return false, nil
}

// isRefusal reports whether an error is one for which the operator would refuse the input.
func isRefusal(err error) bool { return spec.Invalid(err) || errors.Is(err, spec.ErrNoConfigMap) }

// stalePlan reports whether a plan's ConfigMaps have been edited since the operator
// read them, which leaves no trace on the plan. A user who may not read them
// has only the status to go by.
func (w *watcher) stalePlan(plan *v1alpha1.RoutingPlan) (bool, error) {
	if len(spec.Sources(&plan.Spec)) == 0 {
		return false, nil
	}
	input, err := spec.Resolve(&plan.Spec, w.Files(plan.Namespace))
	refusedHere := isRefusal(err)
	refusedThere := plan.Status.InputHash == ""
	switch {
	case apierrors.IsForbidden(err), refusedHere && refusedThere:
		return false, nil
	case err != nil && !refusedHere:
		return false, err
	case refusedHere != refusedThere && !w.staleSince.IsZero() && time.Since(w.staleSince) > disagreementTimeout:
		return false, err
	}
	return refusedHere || input.Hash != plan.Status.InputHash, nil
}

// staleDay reports whether a day's routes are of earlier orders, or of a plan
// that it follows and that has moved on.
func (w *watcher) staleDay(d *v1alpha1.Dispatch) (bool, error) {
	routes := d.Status.Solution
	if routes == nil || routes.DispatchHash == "" || d.Status.Phase == v1alpha1.PhaseFailed {
		return false, nil
	}
	hash, err := spec.DispatchHash(&d.Spec, w.Files(d.Namespace))
	switch {
	case isRefusal(err):
		return true, nil
	case err != nil:
		return false, unlessHidden(err)
	case hash != routes.DispatchHash:
		return true, nil
	case !d.Spec.FollowPlan:
		return false, nil
	}
	plan, err := w.Plan(d.Namespace, d.Spec.Plan)
	if err != nil {
		return false, unlessHidden(err)
	}
	standing := plan.Status.Solution
	isCurrent := plan.Status.ObservedGeneration == plan.Generation && standing != nil && !standing.Outdated
	if !isCurrent || spec.PlanHash(standing) != routes.PlanHash {
		return true, nil
	}
	return w.stalePlan(plan)
}

// unlessHidden drops the error for an object that is gone, or that the user may not read.
func unlessHidden(err error) error {
	if apierrors.IsForbidden(err) || apierrors.IsNotFound(err) {
		return nil
	}
	return err
}

func (w *watcher) show(phase v1alpha1.Phase, line string) error {
	w.phase = phase
	if line == w.line {
		return nil
	}
	w.line = line
	_, err := fmt.Fprintf(w.out, "%s  %-9s  %s\n", time.Now().Format(time.TimeOnly), phase, line)
	return err
}

func (c *Cluster) listWatch(r Reference, namespace string) *cache.ListWatch {
	api, _ := c.connect()
	newList := func() client.ObjectList {
		if r.Dispatch {
			return &v1alpha1.DispatchList{}
		}
		return &v1alpha1.RoutingPlanList{}
	}
	byName := func(options metav1.ListOptions) *client.ListOptions {
		options.FieldSelector = "metadata.name=" + r.Name
		return &client.ListOptions{Namespace: namespace, Raw: &options}
	}
	return &cache.ListWatch{
		ListWithContextFunc: func(ctx context.Context, options metav1.ListOptions) (runtime.Object, error) {
			list := newList()
			return list, api.List(ctx, list, byName(options))
		},
		WatchFuncWithContext: func(ctx context.Context, options metav1.ListOptions) (watch.Interface, error) {
			return api.Watch(ctx, newList(), byName(options))
		},
	}
}

func hasSeenRerun(object metav1.Object, run *v1alpha1.Run, inputHash string) bool {
	request := object.GetAnnotations()[v1alpha1.RerunAnnotation]
	return request == "" || run == nil || inputHash == "" || run.Request == phrase.Clip(request)
}

// describe gives the phase of a plan or a dispatch, and a line that says how it stands.
func describe(object runtime.Object) (v1alpha1.Phase, string) {
	var state *v1alpha1.State
	var progress *v1alpha1.Progress
	var observed bool
	switch typed := object.(type) {
	case *v1alpha1.RoutingPlan:
		state = &typed.Status.State
		progress = typed.Status.Progress
		observed = state.ObservedGeneration == typed.Generation &&
			hasSeenRerun(typed, typed.Status.Run, typed.Status.InputHash)
	case *v1alpha1.Dispatch:
		state = &typed.Status.State
		progress = typed.Status.Progress
		observed = state.ObservedGeneration == typed.Generation &&
			hasSeenRerun(typed, typed.Status.Run, typed.Status.InputHash)
	}
	if !observed {
		return v1alpha1.PhasePending, unseen
	}
	line := work.VerdictIn(state).Message
	if state.Phase == v1alpha1.PhaseSolving && progress != nil {
		line = fmt.Sprintf("%d running, %d finished", progress.WorkersRunning, progress.WorkersFinished)
		if best := progress.BestExpectedCost; best != nil {
			line += fmt.Sprintf("; best so far %.2f with %d unserved", *best, progress.BestUnserved)
		}
	}
	return state.Phase, line
}
