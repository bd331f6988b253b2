package controllers

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"time"

	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"sigs.k8s.io/controller-runtime/pkg/client"
	"sigs.k8s.io/controller-runtime/pkg/reconcile"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/controllers/internal/budget"
	"github.com/stowroute/stowroute/controllers/internal/guard"
	"github.com/stowroute/stowroute/controllers/internal/job"
	"github.com/stowroute/stowroute/controllers/internal/large"
	"github.com/stowroute/stowroute/controllers/internal/objectcache"
	"github.com/stowroute/stowroute/controllers/internal/roadfetch"
	"github.com/stowroute/stowroute/internal/phrase"
	"github.com/stowroute/stowroute/internal/spec"
	"github.com/stowroute/stowroute/internal/work"
)

// A runner takes searches through Jobs, whatever kind of resource asks for them.
type runner struct {
	clients
	image       job.Image
	retention   time.Duration
	memos       memos
	budget      *budget.Budget
	largeSlots  *large.Slots
	guard       *guard.Guard
	roadServers *roadfetch.Servers
}

func newRunner(c clients, workerImage job.Image, options Options) *runner {
	c.Client = guard.Client{Client: c.Client}
	c.apiReader = guard.Reader{Reader: c.apiReader}
	return &runner{
		clients:    c,
		image:      workerImage,
		retention:  options.Retention,
		budget:     budget.New(options.EtcdBudget),
		largeSlots: large.NewSlots(),
		guard:      guard.New(cmp.Or(options.ReconcileTimeout, DefaultReconcileTimeout)),
	}
}

// A task is a resource that asks for a search, for the length of one reconcile.
// It has all that differs from one kind of resource to another.
type task interface {
	// object owns the run's children, and gets its events.
	object() client.Object
	// clone gives the same task with a copy of the object.
	clone() task
	// reload replaces the object, which lacks its long lists when it comes from
	// the cache. The runner calls it before resolve, start, specBytes and writeStatus.
	reload(context.Context) error
	// status is a copy of the stored one. Its run, progress and solution belong to the runner.
	status() *v1alpha1.RoutingPlanStatus
	writeStatus(context.Context, *v1alpha1.RoutingPlanStatus) error
	settings() job.Settings

	// advance does what the kind needs beside a search, and calls advanceRun for that.
	advance(context.Context, *reconciliation) (work.Verdict, error)

	// inputVersion is cheap, and changes whenever the outcome of resolve may.
	inputVersion(context.Context) (string, error)
	// resolve reads the problem to solve. A new hash is a new run.
	resolve(context.Context, spec.Files) (*spec.Input, error)
	// start is the solution that a new run begins from, or nil.
	start(context.Context, spec.Files) (*v1alpha1.Solution, error)
	// mayHaveStart spares reading a snapshot that holds no start.
	mayHaveStart() bool
	// specBytes is how much of the stored object is not left for a solution.
	specBytes() int
}

// A reconciliation is the state of one reconcile of one task.
type reconciliation struct {
	*runner
	task     task
	owner    client.Object
	settings job.Settings
	// status is as it is to be, and stored as the API server has it.
	status, stored *v1alpha1.RoutingPlanStatus
	memo           *memo
	now            time.Time

	slot     *large.Claim
	children children
	// ownerIsFresh is set once the owner is known not to be a stale copy.
	ownerIsFresh bool
	// ownerIsWhole is set once it has been read from the API server.
	ownerIsWhole bool
	// awaitsFetch is set if the memo's fetch is still of use.
	awaitsFetch bool
	// requeue is how soon to look again with no event, or 0.
	requeue time.Duration
}

const (
	// How often to look at a blocked run, where no watch reports the end of the cause.
	retryInterval = 15 * time.Second
	// How soon a reconcile of a large input that found no slot tries again.
	busyInterval = time.Second
)

// errStale ends a reconcile that began from an outdated object. The newer one
// is on its way, and brings another.
var errStale = errors.New("the cached object is out of date")

// blocked is an error that keeps a reconcile from going on, and is shown in status.
type blocked struct{ work.Verdict }

func (b blocked) Error() string { return b.Message }

func blockedf(reason, format string, args ...any) error {
	return blocked{Verdict: work.Verdict{Reason: reason, Message: fmt.Sprintf(format, args...)}}
}

func isBlocked(err error) bool {
	_, is := errors.AsType[blocked](err)
	return is
}

func (runner *runner) newReconciliation(t task, memo *memo, slot *large.Claim) *reconciliation {
	r := &reconciliation{
		runner:   runner,
		task:     t,
		owner:    t.object(),
		settings: t.settings(),
		status:   t.status(),
		stored:   t.status(),
		memo:     memo,
		now:      runner.clock.Now(),
		slot:     slot,
	}
	r.status.AbortedHash = ""
	return r
}

// run derives a task's state from what exists. Every step is safe to repeat.
func (r *reconciliation) run(ctx context.Context) (reconcile.Result, error) {
	hasReturned := false
	defer func() {
		// An aborted reconcile takes its memo with it, so no other can stop the fetch.
		if !hasReturned || ctx.Err() != nil {
			r.memo.fetch.Stop()
		}
	}()
	err := r.reconcile(ctx)
	hasReturned = true
	// Only a search brings results to verify, so a waiting task keeps no parsed input.
	isSolving := work.VerdictIn(&r.status.State).Reason == v1alpha1.ReasonSolving
	r.memos.settleInput(r.memo, isSolving)
	switch {
	case errors.Is(err, large.ErrBusy):
		return reconcile.Result{RequeueAfter: busyInterval}, nil
	case err != nil && !errors.Is(err, errStale):
		return reconcile.Result{}, err
	}
	return reconcile.Result{RequeueAfter: r.requeue}, nil
}

// reconcile takes the task as far as it can go, says in status where that is, and tidies up.
func (r *reconciliation) reconcile(ctx context.Context) error {
	if err := r.listChildren(ctx); err != nil {
		return err
	}
	verdict, err := r.task.advance(ctx, r)
	if cause, ok := errors.AsType[blocked](err); ok {
		verdict = cause.Verdict
	} else if err != nil {
		return err
	}
	if err := r.updateStatus(ctx, verdict); err != nil {
		return err
	}
	if err := r.cleanUp(ctx); err != nil {
		return err
	}
	r.settleFetch()
	return nil
}

// advanceRun begins a run if the input needs one, and takes it as far as it can go.
func (r *reconciliation) advanceRun(ctx context.Context) (work.Verdict, error) {
	if err := r.readInput(ctx); err != nil {
		return work.Verdict{}, err
	}
	if r.needsRun() {
		if err := r.beginRun(ctx); err != nil {
			return work.Verdict{}, err
		}
	}
	current := r.status.Run
	if current.CompletionTime != nil {
		r.memo.rejected = nil
		return work.Verdict{Reason: current.Reason, Message: current.Message}, nil
	}
	workers, err := r.observeWorkers(ctx)
	if err != nil {
		return work.Verdict{}, err
	}
	switch {
	case workers.Ended() && workers.Outdated(r.settings) && !workers.AnyDone():
		// The new settings may be the remedy, and have not been tried.
		return r.replaceJob(ctx)
	case workers.Ended():
		return r.finish(ctx, work.Verdict{Reason: v1alpha1.ReasonWorkersFailed, Message: workers.Failure()})
	case r.settings.Suspend:
		current.WaitingSince = nil
		return suspended, r.updateProgress(ctx, workers)
	}
	return r.supervise(ctx, workers)
}

// requeueAfter has the task looked at again after this wait, or sooner.
func (r *reconciliation) requeueAfter(wait time.Duration) {
	wait = max(wait, time.Millisecond)
	if r.requeue == 0 || wait < r.requeue {
		r.requeue = wait
	}
}

// requeueAt has the task looked at again at this time, or sooner.
func (r *reconciliation) requeueAt(due time.Time) { r.requeueAfter(due.Sub(r.now)) }

// loadOwner fills in what the cache lacks of the owner.
func (r *reconciliation) loadOwner(ctx context.Context) error {
	if r.ownerIsWhole {
		return nil
	}
	if err := r.claimSlot(); err != nil {
		return err
	}
	cachedVersion := r.owner.GetResourceVersion()
	err := r.task.reload(ctx)
	if client.IgnoreNotFound(err) != nil {
		return err
	}
	if err != nil || r.owner.GetResourceVersion() != cachedVersion {
		return errStale
	}
	r.ownerIsWhole = true
	r.ownerIsFresh = true
	r.stored = r.task.status()
	r.memo.ownerBytes = int64(sizeOf(r.owner))
	objectcache.CopyLists(r.status.Solution, r.stored.Solution)
	return nil
}

// claimSlot takes a slot if the input is known to be large.
func (r *reconciliation) claimSlot() error { return r.slot.Cover(r.memo.inputBytes.Load()) }

// checkOwnerFresh must pass before children are made or deleted on the word of a cached owner.
func (r *reconciliation) checkOwnerFresh(ctx context.Context) error {
	if r.ownerIsFresh {
		return nil
	}
	if err := r.checkFresh(ctx, r.owner); err != nil {
		return err
	}
	r.ownerIsFresh = true
	return nil
}

// key is that of an object in the owner's namespace.
func (r *reconciliation) key(name string) client.ObjectKey {
	return client.ObjectKey{Namespace: r.owner.GetNamespace(), Name: name}
}

// files reads the ConfigMaps of the owner's namespace.
func (r *reconciliation) files(ctx context.Context) spec.Files {
	return r.filesIn(ctx, r.owner.GetNamespace())
}

// request is the value of one of the owner's annotations, as status keeps it.
func (r *reconciliation) request(annotation string) string {
	return phrase.Clip(r.owner.GetAnnotations()[annotation])
}

// timestamp is now, as it will read once stored.
func (r *reconciliation) timestamp() *metav1.Time {
	return new(metav1.NewTime(r.now.Truncate(time.Second)))
}
