package controllers

import (
	"context"
	"errors"
	"fmt"

	corev1 "k8s.io/api/core/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"sigs.k8s.io/controller-runtime/pkg/client"
	"sigs.k8s.io/controller-runtime/pkg/log"
	"sigs.k8s.io/controller-runtime/pkg/reconcile"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/controllers/internal/guard"
	"github.com/stowroute/stowroute/internal/convert"
	"github.com/stowroute/stowroute/internal/phrase"
	"github.com/stowroute/stowroute/internal/run"
	"github.com/stowroute/stowroute/internal/work"
)

// An abort is a reconcile that has panicked or overrun. The same reconcile would do so
// again, so it is not repeated for as long as its attempt hash stays the same.
type abort struct {
	work.Verdict
	attemptHash string
}

// reconcileTask reconciles a task under the guard, and fails it if that is aborted.
func (runner *runner) reconcileTask(ctx context.Context, kind string, t task) (reconcile.Result, error) {
	attemptHash, err := runner.attemptHash(ctx, t)
	if err != nil {
		return reconcile.Result{}, err
	}
	memo := runner.memos.of(kind, t.object())
	if t.status().AbortedHash == attemptHash {
		return runner.guard.Run(ctx, runner.newReconciliation(t, memo, nil).tidyAborted)
	}
	if memo.abort.attemptHash == attemptHash {
		return reconcile.Result{}, runner.recordAbort(ctx, t, memo.abort)
	}

	slot := runner.largeSlots.NewClaim()
	// A reconcile that overruns may go on, so it has a task of its own, and takes the memo with it.
	r := runner.newReconciliation(t.clone(), memo, slot)
	result, err := runner.guard.Run(ctx, r.run)
	// The slot stands for memory, which an overrun keeps until it ends.
	runner.guard.AfterWork(err, slot.Release)
	verdict, isAborted := runner.verdictOnAbort(ctx, err)
	if !isAborted {
		return result, err
	}
	aborted := abort{Verdict: verdict, attemptHash: attemptHash}
	runner.memos.replace(kind, t.object()).abort = aborted
	return reconcile.Result{}, runner.recordAbort(ctx, t, aborted)
}

// attemptHash changes with whatever may mend an abort: the spec, its files, a Dispatch's
// plan, a request for a run, the operator's release, and its time limit.
func (runner *runner) attemptHash(ctx context.Context, t task) (string, error) {
	input, err := t.inputVersion(ctx)
	requests := t.object().GetAnnotations()
	return run.Digest(fmt.Appendln(nil,
		input,
		requests[v1alpha1.RerunAnnotation],
		requests[v1alpha1.RefetchAnnotation],
		runner.image.Name,
		runner.guard.Limit(),
	)), err
}

// verdictOnAbort words the error of a reconcile for status, if it is a panic or an overrun.
func (runner *runner) verdictOnAbort(ctx context.Context, err error) (verdict work.Verdict, isAborted bool) {
	if fault, ok := errors.AsType[*guard.Panic](err); ok {
		log.FromContext(ctx).Error(fault, "the reconcile panicked", "stack", fault.Stack)
		return work.Verdict{
			Reason: v1alpha1.ReasonInternalError,
			Message: "This is a bug in Stowroute; please report it with the operator's log. " +
				"The operator tries again when the spec or its input changes. It failed with: " + fault.Value,
		}, true
	}
	if errors.Is(err, guard.ErrOverrun) {
		return work.Verdict{
			Reason: v1alpha1.ReasonReconcileTimeout,
			Message: fmt.Sprintf("The operator gave up after %s of reading this input and checking its routes. "+
				"Make the input smaller, or raise the operator's reconcileTimeout",
				convert.DurationOf(runner.guard.Limit())),
		}, true
	}
	return work.Verdict{}, false
}

// recordAbort fails a task. A run under way is not ended, so that the next attempt finds its results.
func (runner *runner) recordAbort(ctx context.Context, t task, aborted abort) error {
	generation := t.object().GetGeneration()
	if err := t.reload(ctx); err != nil {
		return client.IgnoreNotFound(err)
	}
	status := t.status()
	if t.object().GetGeneration() != generation || status.AbortedHash == aborted.attemptHash {
		return nil
	}
	aborted.apply(&status.State, generation, metav1.NewTime(runner.clock.Now()))
	status.Progress = nil
	if status.Run != nil {
		status.Run.WaitingSince = nil
	}
	if status.Solution != nil {
		// Nothing shows that it is one of the present input.
		status.Solution.Outdated = true
	}
	if err := t.writeStatus(ctx, status); err != nil {
		return err
	}
	message := phrase.Clip(aborted.Message)
	runner.events.Eventf(t.object(), nil, corev1.EventTypeWarning, aborted.Reason, "Reconcile", "%s", message)
	return nil
}

// apply makes a state Failed and Stalled.
func (a abort) apply(state *v1alpha1.State, generation int64, now metav1.Time) {
	a.Apply(state, generation, now.Time)
	state.AbortedHash = a.attemptHash
}
