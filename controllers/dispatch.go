package controllers

import (
	"context"
	"errors"
	"fmt"

	apierrors "k8s.io/apimachinery/pkg/api/errors"
	"sigs.k8s.io/controller-runtime/pkg/client"
	"sigs.k8s.io/controller-runtime/pkg/reconcile"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/internal/run"
	"github.com/stowroute/stowroute/internal/spec"
	"github.com/stowroute/stowroute/internal/work"
)

type dispatchReconciler struct{ *runner }

// Reconcile has a day's routes worked out for its present spec and orders.
func (r *dispatchReconciler) Reconcile(ctx context.Context, request reconcile.Request) (reconcile.Result, error) {
	d := &v1alpha1.Dispatch{}
	if err := r.Get(ctx, request.NamespacedName, d); apierrors.IsNotFound(err) || !d.DeletionTimestamp.IsZero() {
		r.inputs.forget(inputKey{dispatchKind.Kind, request.NamespacedName})
		return reconcile.Result{}, nil
	} else if err != nil {
		return reconcile.Result{}, err
	}
	plan := &v1alpha1.RoutingPlan{}
	if err := r.Get(ctx, client.ObjectKey{Namespace: d.Namespace, Name: d.Spec.Plan}, plan); client.IgnoreNotFound(err) != nil {
		return reconcile.Result{}, err
	}
	return r.reconcileTask(ctx, dayTask{r.clients, d, plan})
}

// dayTask is the work that a Dispatch asks for.
type dayTask struct {
	clients clients
	day     *v1alpha1.Dispatch
	// plan is as the cache has it, and empty if there is none.
	plan *v1alpha1.RoutingPlan
}

func (t dayTask) object() client.Object { return t.day }

func (t dayTask) reload(ctx context.Context) error { return reload(ctx, t.clients.apiReader, t.day) }

func (t dayTask) status() *v1alpha1.RoutingPlanStatus {
	s := t.day.Status.DeepCopy()
	return &v1alpha1.RoutingPlanStatus{State: s.State, InputHash: s.InputHash, Notes: s.Notes, Run: s.Run, Progress: s.Progress, Solution: s.Solution}
}

func (t dayTask) writeStatus(ctx context.Context, status *v1alpha1.RoutingPlanStatus) error {
	s := status.DeepCopy()
	t.day.Status = v1alpha1.DispatchStatus{State: s.State, InputHash: s.InputHash, Notes: s.Notes, Run: s.Run, Progress: s.Progress, Solution: s.Solution}
	return t.clients.writeStatus(ctx, t.day)
}

func (t dayTask) settings() jobSettings {
	settings := jobSettings{pods: t.plan.Spec.Pods.DeepCopy()}
	if replan := t.day.Spec.Replan; replan != nil {
		settings.parallelism = replan.Search.Parallelism
	}
	return settings
}

func (t dayTask) inputVersion(ctx context.Context) (string, error) {
	own, err := t.clients.versionOf(ctx, t.day, spec.DispatchSources(&t.day.Spec))
	if err != nil {
		return "", err
	}
	plan, err := t.clients.versionOf(ctx, t.plan, spec.Sources(&t.plan.Spec))
	return fmt.Sprintln(own, t.plan.UID, plan, t.plan.Status.InputHash, t.plan.Annotations[planHashAnnotation], isSettled(t.plan)), err
}

func (t dayTask) resolve(ctx context.Context, files spec.Files) (*spec.Input, error) {
	plan, standing, err := t.standingPlan(ctx, files)
	if err != nil {
		return nil, err
	}
	return plan.ResolveDay(&t.day.Spec, standing, files)
}

// start is nil, since a day's input has its own.
func (dayTask) start(context.Context, spec.Files) (*v1alpha1.Solution, error) { return nil, nil }

func (dayTask) mayHaveStart() bool { return false }

func (t dayTask) specBytes() int { return sizeOf(&t.day.Spec) }

// isSettled reports whether a plan has a solution of the input that was last read, and no run under way.
func isSettled(plan *v1alpha1.RoutingPlan) bool {
	s := &plan.Status
	return s.Solution != nil && !s.Solution.Outdated && s.Run != nil && s.Run.CompletionTime != nil
}

// waitForPlan is nil if the cache shows that the plan is worth reading.
func (t dayTask) waitForPlan() error {
	if t.plan.Name == "" {
		return blockedf(v1alpha1.ReasonWaitingForPlan, "Plan %q does not exist yet", t.day.Spec.Plan)
	} else if !isSettled(t.plan) {
		return t.unsolved()
	}
	return nil
}

func (t dayTask) unsolved() error {
	if verdict := work.VerdictIn(&t.plan.Status.State); t.plan.Status.Phase == v1alpha1.PhaseFailed {
		return blockedf(v1alpha1.ReasonWaitingForPlan, "Plan %q has no solution of its present input yet: %s", t.day.Spec.Plan, verdict.Message)
	}
	return blockedf(v1alpha1.ReasonWaitingForPlan, "Plan %q has no solution of its present input yet", t.day.Spec.Plan)
}

// standingPlan waits for a solution of the plan's present input. The cache only
// decides whether to look: an edit applied with the dispatch may not be in it yet.
func (t dayTask) standingPlan(ctx context.Context, files spec.Files) (*spec.Input, spec.Standing, error) {
	var none spec.Standing
	if err := t.waitForPlan(); err != nil {
		return nil, none, err
	}
	plan := t.plan.DeepCopy()
	if err := reload(ctx, t.clients.apiReader, plan); apierrors.IsNotFound(err) || err == nil && !isSettled(plan) {
		return nil, none, t.unsolved()
	} else if err != nil {
		return nil, none, err
	}
	input, err := spec.Resolve(&plan.Spec, files)
	if spec.Invalid(err) || errors.Is(err, spec.ErrNoConfigMap) || err == nil && input.ProblemHash != plan.Status.Solution.ProblemHash {
		return nil, none, t.unsolved()
	} else if err != nil {
		return nil, none, err
	}
	whole, err := run.Whole(plan.Status.Solution, files)
	if err == nil {
		err = run.RestoreRoads(input, whole, files)
	}
	if run.Lost(err) {
		err = blockedf(v1alpha1.ReasonWaitingForPlan, "Plan %q must be run again: %v", plan.Name, err)
	}
	return input, spec.Standing{Whole: whole, Hash: spec.PlanHash(plan.Status.Solution)}, err
}
