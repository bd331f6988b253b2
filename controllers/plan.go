package controllers

import (
	"context"
	"errors"
	"slices"
	"time"

	"k8s.io/apimachinery/pkg/api/equality"
	apierrors "k8s.io/apimachinery/pkg/api/errors"
	"sigs.k8s.io/controller-runtime/pkg/reconcile"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/internal/spec"
)

type planReconciler struct {
	kit
	image     image
	retention time.Duration
	memos     memos
}

// A pass is one reconcile of one plan.
type pass struct {
	*planReconciler
	plan   *v1alpha1.RoutingPlan
	stored *v1alpha1.RoutingPlanStatus // as the API server has it
	memo   *memo
	now    time.Time

	children children
	// current is set once the plan is known not to be a stale copy.
	current bool
	// again is how soon to look again with no event, or 0.
	again time.Duration
}

const (
	// Progress alone is written no more often than this.
	progressInterval = 3 * time.Second
	// How often to look at a hindrance that no watch reports the end of.
	retryInterval = 15 * time.Second
)

// Reconcile derives a plan's state from what exists. Every step is safe to repeat.
func (r *planReconciler) Reconcile(ctx context.Context, request reconcile.Request) (reconcile.Result, error) {
	plan := &v1alpha1.RoutingPlan{}
	if err := r.Get(ctx, request.NamespacedName, plan); apierrors.IsNotFound(err) || !plan.DeletionTimestamp.IsZero() {
		r.memos.forget(request.NamespacedName)
		return reconcile.Result{}, nil
	} else if err != nil {
		return reconcile.Result{}, err
	}
	p := &pass{planReconciler: r, plan: plan, stored: plan.Status.DeepCopy(), memo: r.memos.of(plan), now: r.clock.Now()}
	if err := p.reconcile(ctx); err != nil && !errors.Is(err, errStale) {
		return reconcile.Result{}, err
	}
	return reconcile.Result{RequeueAfter: p.again}, nil
}

func (p *pass) reconcile(ctx context.Context) error {
	if err := p.listChildren(ctx); err != nil {
		return err
	}
	verdict, err := p.advance(ctx)
	if h, ok := errors.AsType[hindrance](err); ok {
		verdict = h.Verdict
	} else if err != nil {
		return err
	}
	if err := p.publish(ctx, verdict); err != nil {
		return err
	}
	return p.cleanUp(ctx)
}

// advance takes the plan as far as it can go now.
func (p *pass) advance(ctx context.Context) (spec.Verdict, error) {
	status := &p.plan.Status
	if err := p.readInput(ctx); err != nil {
		return spec.Verdict{}, err
	}
	if p.needsRun() {
		if err := p.beginRun(ctx); err != nil {
			return spec.Verdict{}, err
		}
	}
	if status.Run.CompletionTime != nil {
		p.memo.endRun()
		return spec.Verdict{Reason: status.Run.Reason, Message: status.Run.Message}, nil
	}
	if err := p.loadInput(ctx); err != nil {
		return spec.Verdict{}, err
	}
	crew, err := p.observe(ctx)
	switch {
	case err != nil:
		return spec.Verdict{}, err
	case crew.over() && crew.outdated(p.plan) && !slices.ContainsFunc(crew.workers, func(w workerState) bool { return w.claim.Done }):
		// The new settings may be the remedy, and have not been tried.
		return p.replaceJob(ctx)
	case crew.over():
		return p.finish(ctx, crew, crew.failure())
	case p.plan.Spec.Suspend:
		status.Run.WaitingSince = nil
		return suspended, p.showProgress(ctx, crew)
	}
	return p.supervise(ctx, crew)
}

// publish writes the status if it has changed, and then tells of it.
func (p *pass) publish(ctx context.Context, verdict spec.Verdict) error {
	status, before := &p.plan.Status, p.stored
	verdict.Apply(&status.State, p.plan.Generation, p.now)
	if status.Solution != nil {
		status.Solution.Outdated = status.Solution.InputHash != status.InputHash
	}
	if equality.Semantic.DeepEqual(status, before) {
		return nil
	}
	began := status.Run != nil && (before.Run == nil || before.Run.Name != status.Run.Name)
	ended := status.Run != nil && status.Run.CompletionTime != nil && before.Run.CompletionTime == nil
	urgent := began || ended || status.Phase != before.Phase || status.InputHash != before.InputHash || status.ObservedGeneration != before.ObservedGeneration
	if wait := p.memo.written.Add(progressInterval).Sub(p.now); !urgent && wait > 0 {
		p.lookAgainIn(wait)
		return nil
	}
	if err := p.writeStatus(ctx, p.plan); err != nil {
		return err
	}
	p.stored, p.current, p.memo.written = p.plan.Status.DeepCopy(), true, p.now
	if began {
		before.Conditions = nil
	}
	if began || verdict.Reason != v1alpha1.ReasonStarting {
		p.announce(p.plan, &before.State, verdict)
	}
	if ended {
		countRun(p.plan.Status.Run)
	}
	return nil
}

func (p *pass) lookAgainIn(wait time.Duration) {
	if wait = max(wait, time.Millisecond); p.again == 0 || wait < p.again {
		p.again = wait
	}
}

func (p *pass) confirmPlan(ctx context.Context) error {
	if p.current {
		return nil
	}
	err := p.confirm(ctx, planKind, p.plan)
	p.current = err == nil
	return err
}
