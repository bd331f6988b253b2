package controllers

import (
	"context"
	"errors"

	apierrors "k8s.io/apimachinery/pkg/api/errors"
	"sigs.k8s.io/controller-runtime/pkg/client"
	"sigs.k8s.io/controller-runtime/pkg/reconcile"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/controllers/internal/job"
	"github.com/stowroute/stowroute/controllers/internal/objectcache"
	"github.com/stowroute/stowroute/internal/spec"
	"github.com/stowroute/stowroute/internal/work"
)

type planReconciler struct{ *runner }

// Reconcile has a plan solved for its present input.
func (r *planReconciler) Reconcile(ctx context.Context, request reconcile.Request) (reconcile.Result, error) {
	plan := &v1alpha1.RoutingPlan{}
	err := r.Get(ctx, request.NamespacedName, plan)
	if apierrors.IsNotFound(err) || !plan.DeletionTimestamp.IsZero() {
		r.memos.forget(objectcache.PlanKind.Kind, request.NamespacedName)
		return reconcile.Result{}, nil
	}
	if err != nil {
		return reconcile.Result{}, err
	}
	return r.reconcileTask(ctx, objectcache.PlanKind.Kind, planTask{clients: r.clients, plan: plan})
}

// planTask is the search that a RoutingPlan asks for.
type planTask struct {
	clients clients
	plan    *v1alpha1.RoutingPlan
}

func (t planTask) object() client.Object { return t.plan }

func (t planTask) clone() task {
	t.plan = t.plan.DeepCopy()
	return t
}

func (t planTask) reload(ctx context.Context) error { return reload(ctx, t.clients.apiReader, t.plan) }

func (t planTask) status() *v1alpha1.RoutingPlanStatus { return t.plan.Status.DeepCopy() }

func (t planTask) writeStatus(ctx context.Context, status *v1alpha1.RoutingPlanStatus) error {
	status.DeepCopyInto(&t.plan.Status)
	return t.clients.writeStatus(ctx, t.plan)
}

func (t planTask) settings() job.Settings {
	given := &t.plan.Spec
	return job.Settings{Pods: given.Pods.DeepCopy(), Parallelism: given.Search.Parallelism, Suspend: given.Suspend}
}

func (planTask) advance(ctx context.Context, r *reconciliation) (work.Verdict, error) {
	return r.advanceRun(ctx)
}

func (t planTask) inputVersion(ctx context.Context) (string, error) {
	return t.clients.versionOf(ctx, t.plan)
}

func (t planTask) resolve(_ context.Context, files spec.Files) (*spec.Input, error) {
	return spec.Resolve(&t.plan.Spec, files)
}

func (t planTask) start(ctx context.Context, files spec.Files) (*v1alpha1.Solution, error) {
	find := func(name string) (*v1alpha1.Solution, error) { return t.solutionOfPlan(ctx, name) }
	start, err := work.Start(t.plan, find, files)
	if errors.Is(err, work.ErrNoStartYet) {
		return nil, blockedf(v1alpha1.ReasonWaitingForPlan,
			"spec.search.start.plan: plan %q has no solution yet", t.plan.Spec.Search.Start.Plan)
	}
	return start, err
}

// solutionOfPlan reads that of another plan of the namespace, or gives nil. The cache tells
// whether there is one, and the API server has its routes.
func (t planTask) solutionOfPlan(ctx context.Context, name string) (*v1alpha1.Solution, error) {
	other := &v1alpha1.RoutingPlan{}
	err := t.clients.Get(ctx, client.ObjectKey{Namespace: t.plan.Namespace, Name: name}, other)
	if err != nil || other.Status.Solution == nil {
		return nil, client.IgnoreNotFound(err)
	}
	if err := reload(ctx, t.clients.apiReader, other); err != nil {
		return nil, client.IgnoreNotFound(err)
	}
	return other.Status.Solution, nil
}

func (t planTask) mayHaveStart() bool { return work.MayHaveStart(t.plan) }

func (t planTask) specBytes() int { return sizeOf(&t.plan.Spec) }
