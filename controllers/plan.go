package controllers

import (
	"context"

	apierrors "k8s.io/apimachinery/pkg/api/errors"
	"sigs.k8s.io/controller-runtime/pkg/client"
	"sigs.k8s.io/controller-runtime/pkg/reconcile"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/internal/run"
	"github.com/stowroute/stowroute/internal/spec"
	"github.com/stowroute/stowroute/internal/work"
)

type planReconciler struct{ *runner }

// Reconcile has a plan solved for its present input.
func (r *planReconciler) Reconcile(ctx context.Context, request reconcile.Request) (reconcile.Result, error) {
	plan := &v1alpha1.RoutingPlan{}
	if err := r.Get(ctx, request.NamespacedName, plan); apierrors.IsNotFound(err) || !plan.DeletionTimestamp.IsZero() {
		r.inputs.forget(inputKey{planKind.Kind, request.NamespacedName})
		return reconcile.Result{}, nil
	} else if err != nil {
		return reconcile.Result{}, err
	}
	return r.reconcileTask(ctx, planTask{r.clients, plan})
}

// planTask is the search that a RoutingPlan asks for.
type planTask struct {
	clients clients
	plan    *v1alpha1.RoutingPlan
}

func (t planTask) object() client.Object { return t.plan }

func (t planTask) reload(ctx context.Context) error { return reload(ctx, t.clients.apiReader, t.plan) }

func (t planTask) status() *v1alpha1.RoutingPlanStatus { return t.plan.Status.DeepCopy() }

func (t planTask) writeStatus(ctx context.Context, status *v1alpha1.RoutingPlanStatus) error {
	status.DeepCopyInto(&t.plan.Status)
	return t.clients.writeStatus(ctx, t.plan)
}

func (t planTask) settings() jobSettings {
	s := &t.plan.Spec
	return jobSettings{pods: s.Pods.DeepCopy(), parallelism: s.Search.Parallelism, suspend: s.Suspend}
}

func (planTask) advance(ctx context.Context, r *reconciliation) (work.Verdict, error) {
	return r.advance(ctx)
}

func (t planTask) inputVersion(ctx context.Context) (string, error) {
	return t.clients.versionOf(ctx, t.plan, spec.Sources(&t.plan.Spec))
}

func (t planTask) resolve(_ context.Context, files spec.Files) (*spec.Input, error) {
	return spec.Resolve(&t.plan.Spec, files)
}

func (t planTask) start(ctx context.Context, files spec.Files) (*v1alpha1.Solution, error) {
	start, from := t.plan.Spec.Search.Start, t.plan
	if start.Fresh {
		return nil, nil
	}
	if start.Plan != "" && start.Plan != t.plan.Name {
		// The cache tells whether there is a solution, and the API server has its routes.
		for _, reader := range []client.Reader{t.clients.Client, t.clients.apiReader} {
			from = &v1alpha1.RoutingPlan{}
			if err := reader.Get(ctx, t.key(start.Plan), from); client.IgnoreNotFound(err) != nil {
				return nil, err
			}
			if from.Status.Solution == nil {
				return nil, blockedf(v1alpha1.ReasonWaitingForPlan, "spec.search.start.plan: plan %q has no solution yet", start.Plan)
			}
		}
	}
	whole, err := run.Whole(from.Status.Solution, files)
	if run.Lost(err) {
		// Routes without their floor plans still make a start.
		return from.Status.Solution, nil
	}
	return whole, err
}

func (t planTask) mayHaveStart() bool {
	start := t.plan.Spec.Search.Start
	return !start.Fresh && (start.Plan != "" || t.plan.Status.Solution != nil)
}

func (t planTask) specBytes() int { return sizeOf(&t.plan.Spec) }

func (t planTask) key(name string) client.ObjectKey {
	return client.ObjectKey{Namespace: t.plan.Namespace, Name: name}
}
