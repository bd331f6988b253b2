package controllers

import (
	"context"
	"fmt"

	apierrors "k8s.io/apimachinery/pkg/api/errors"
	"sigs.k8s.io/controller-runtime/pkg/client"
	"sigs.k8s.io/controller-runtime/pkg/reconcile"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/controllers/internal/job"
	"github.com/stowroute/stowroute/controllers/internal/objectcache"
	"github.com/stowroute/stowroute/internal/run"
	"github.com/stowroute/stowroute/internal/spec"
	"github.com/stowroute/stowroute/internal/work"
)

type dispatchReconciler struct{ *runner }

// Reconcile has a day's routes worked out for its present spec and orders.
func (r *dispatchReconciler) Reconcile(ctx context.Context, request reconcile.Request) (reconcile.Result, error) {
	dispatch := &v1alpha1.Dispatch{}
	err := r.Get(ctx, request.NamespacedName, dispatch)
	if apierrors.IsNotFound(err) || !dispatch.DeletionTimestamp.IsZero() {
		r.memos.forget(objectcache.DispatchKind.Kind, request.NamespacedName)
		return reconcile.Result{}, nil
	}
	if err != nil {
		return reconcile.Result{}, err
	}
	plan := &v1alpha1.RoutingPlan{}
	err = r.Get(ctx, client.ObjectKey{Namespace: dispatch.Namespace, Name: dispatch.Spec.Plan}, plan)
	if client.IgnoreNotFound(err) != nil {
		return reconcile.Result{}, err
	}
	day := dayTask{clients: r.clients, dispatch: dispatch, plan: plan}
	return r.reconcileTask(ctx, objectcache.DispatchKind.Kind, day)
}

// dayTask is the work that a Dispatch asks for.
type dayTask struct {
	clients  clients
	dispatch *v1alpha1.Dispatch
	// plan is as the cache has it, and empty if there is none.
	plan *v1alpha1.RoutingPlan
}

func (t dayTask) object() client.Object { return t.dispatch }

func (t dayTask) clone() task {
	t.dispatch = t.dispatch.DeepCopy()
	return t
}

func (t dayTask) reload(ctx context.Context) error {
	return reload(ctx, t.clients.apiReader, t.dispatch)
}

func (t dayTask) status() *v1alpha1.RoutingPlanStatus {
	own := t.dispatch.Status.DeepCopy()
	return &v1alpha1.RoutingPlanStatus{
		State:     own.State,
		InputHash: own.InputHash,
		Notes:     own.Notes,
		Run:       own.Run,
		Progress:  own.Progress,
		Solution:  own.Solution,
	}
}

func (t dayTask) writeStatus(ctx context.Context, status *v1alpha1.RoutingPlanStatus) error {
	status = status.DeepCopy()
	t.dispatch.Status = v1alpha1.DispatchStatus{
		State:     status.State,
		InputHash: status.InputHash,
		Notes:     status.Notes,
		Run:       status.Run,
		Progress:  status.Progress,
		Solution:  status.Solution,
	}
	return t.clients.writeStatus(ctx, t.dispatch)
}

func (t dayTask) settings() job.Settings {
	settings := job.Settings{Pods: t.plan.Spec.Pods.DeepCopy()}
	if replan := t.dispatch.Spec.Replan; replan != nil {
		settings.Parallelism = replan.Search.Parallelism
	}
	return settings
}

func (t dayTask) inputVersion(ctx context.Context) (string, error) {
	own, err := t.clients.versionOf(ctx, t.dispatch)
	if err != nil {
		return "", err
	}
	plan := t.plan
	plans, err := t.clients.versionOf(ctx, plan)
	return fmt.Sprintln(own, plan.UID, plans, plan.Status.InputHash, objectcache.PlanHash(plan), isSettled(plan)), err
}

func (t dayTask) resolve(ctx context.Context, files spec.Files) (*spec.Input, error) {
	plan, standing, err := t.standingPlan(ctx, files)
	if err != nil {
		return nil, err
	}
	return plan.ResolveDay(ctx, &t.dispatch.Spec, standing, files)
}

// start is nil, since a day's input has its own.
func (dayTask) start(context.Context, spec.Files) (*v1alpha1.Solution, error) { return nil, nil }

func (dayTask) mayHaveStart() bool { return false }

func (t dayTask) specBytes() int { return sizeOf(&t.dispatch.Spec) }

// isSettled reports whether a plan has a solution of the input that was last read, and no run under way.
func isSettled(plan *v1alpha1.RoutingPlan) bool {
	status := &plan.Status
	hasCurrentSolution := status.Solution != nil && !status.Solution.Outdated
	return hasCurrentSolution && status.Run != nil && status.Run.CompletionTime != nil
}

func (t dayTask) hasPlan() bool { return t.plan.Name != "" }

// awaitPlan blocks until the cache shows that the plan is worth reading.
func (t dayTask) awaitPlan() error {
	if !t.hasPlan() {
		return blockedf(v1alpha1.ReasonWaitingForPlan, "Plan %q does not exist yet", t.dispatch.Spec.Plan)
	}
	if !isSettled(t.plan) {
		return t.planUnsolved()
	}
	return nil
}

func (t dayTask) planUnsolved() error {
	message := fmt.Sprintf("Plan %q has no solution of its present input yet", t.dispatch.Spec.Plan)
	if t.plan.Status.Phase == v1alpha1.PhaseFailed {
		message += ": " + work.VerdictIn(&t.plan.Status.State).Message
	}
	return blockedf(v1alpha1.ReasonWaitingForPlan, "%s", message)
}

// standingPlan waits for a solution of the plan's present input. The cache only
// decides whether to look: an edit applied with the dispatch may not be in it yet.
func (t dayTask) standingPlan(ctx context.Context, files spec.Files) (*spec.Input, spec.Standing, error) {
	var none spec.Standing
	plan, err := t.settledPlan(ctx)
	if err != nil {
		return nil, none, err
	}
	stored := plan.Status.Solution
	input, err := spec.Resolve(&plan.Spec, files)
	switch {
	case faultInInput(err) != nil:
		return nil, none, t.planUnsolved()
	case err != nil:
		return nil, none, err
	case input.ProblemHash != stored.ProblemHash:
		return nil, none, t.planUnsolved()
	}
	whole, err := run.Whole(stored, files)
	if err == nil {
		err = run.RestoreRoads(input, whole, files)
	}
	if run.Lost(err) {
		return nil, none, blockedf(v1alpha1.ReasonWaitingForPlan, "Plan %q must be run again: %v", plan.Name, err)
	}
	return input, spec.Standing{Whole: whole, Hash: spec.PlanHash(stored)}, err
}

// settledPlan reads the whole plan from the API server, and blocks unless it is settled.
func (t dayTask) settledPlan(ctx context.Context) (*v1alpha1.RoutingPlan, error) {
	if err := t.awaitPlan(); err != nil {
		return nil, err
	}
	plan := t.plan.DeepCopy()
	err := reload(ctx, t.clients.apiReader, plan)
	if client.IgnoreNotFound(err) != nil {
		return nil, err
	}
	if err != nil || !isSettled(plan) {
		return nil, t.planUnsolved()
	}
	return plan, nil
}
