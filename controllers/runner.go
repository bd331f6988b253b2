package controllers

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"time"

	apierrors "k8s.io/apimachinery/pkg/api/errors"
	"k8s.io/apimachinery/pkg/types"
	"sigs.k8s.io/controller-runtime/pkg/client"
	"sigs.k8s.io/controller-runtime/pkg/reconcile"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/internal/spec"
	"github.com/stowroute/stowroute/internal/work"
)

// A runner takes searches through Jobs, whatever kind of resource asks for them.
type runner struct {
	clients
	image       image
	retention   time.Duration
	inputs      inputCache
	budget      *etcdBudget
	largeSlots  chan struct{}
	roadServers *roadServers
}

func newRunner(c clients, workers image, options Options) *runner {
	return &runner{
		clients: c, image: workers, retention: options.Retention, largeSlots: make(chan struct{}, largeReconciles),
		budget: &etcdBudget{bytes: cmp.Or(options.EtcdBudget, defaultEtcdBudget), reserved: map[types.NamespacedName]reservation{}},
	}
}

// A task is a resource that asks for a search, for the length of one reconcile.
// It has all that differs from one kind of resource to another.
type task interface {
	// object owns the run's children, and gets its events.
	object() client.Object
	// reload replaces the object, which lacks its long lists when it comes from
	// the cache. The runner calls it before resolve, start, specBytes and writeStatus.
	reload(context.Context) error
	// status is a copy of the stored one. Its run, progress and solution belong to the runner.
	status() *v1alpha1.RoutingPlanStatus
	writeStatus(context.Context, *v1alpha1.RoutingPlanStatus) error
	settings() jobSettings

	// advance does what the kind needs beside a search, and calls the reconciliation's own for that.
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
	settings jobSettings
	status   *v1alpha1.RoutingPlanStatus // as it is to be
	stored   *v1alpha1.RoutingPlanStatus // as the API server has it
	cached   *cachedInput
	now      time.Time

	slot     largeSlot
	children children
	// fresh is set once the owner is known not to be a stale copy.
	fresh bool
	// whole is set once it has been read from the API server.
	whole bool
	// awaitsFetch is set if the cached fetch is still of use.
	awaitsFetch bool
	// requeue is how soon to look again with no event, or 0.
	requeue time.Duration
}

// How often to look at a blocked run, where no watch reports the end of the cause.
const retryInterval = 15 * time.Second

// reconcileTask derives a task's state from what exists. Every step is safe to repeat.
func (runner *runner) reconcileTask(ctx context.Context, t task) (reconcile.Result, error) {
	kind, err := runner.GroupVersionKindFor(t.object())
	if err != nil {
		return reconcile.Result{}, err
	}
	r := &reconciliation{
		runner: runner, task: t, owner: t.object(), settings: t.settings(), status: t.status(), stored: t.status(),
		cached: runner.inputs.of(kind.Kind, t.object()), now: runner.clock.Now(), slot: largeSlot{slots: runner.largeSlots},
	}
	defer r.slot.release()
	if err = r.reconcile(ctx); err == nil {
		r.settleFetch()
	}
	// Only a search brings results to verify, so a waiting task keeps no parsed input.
	if work.VerdictIn(&r.status.State).Reason != v1alpha1.ReasonSolving {
		r.cached.input, r.cached.checker = nil, nil
	}
	return resultOf(r.requeue, err)
}

func resultOf(requeue time.Duration, err error) (reconcile.Result, error) {
	switch {
	case errors.Is(err, errBusy):
		return reconcile.Result{RequeueAfter: busyInterval}, nil
	case err != nil && !errors.Is(err, errStale):
		return reconcile.Result{}, err
	}
	return reconcile.Result{RequeueAfter: requeue}, nil
}

func (r *reconciliation) reconcile(ctx context.Context) error {
	if err := r.listChildren(ctx); err != nil {
		return err
	}
	verdict, err := r.task.advance(ctx, r)
	if b, ok := errors.AsType[blocked](err); ok {
		verdict = b.Verdict
	} else if err != nil {
		return err
	}
	if err := r.updateStatus(ctx, verdict); err != nil {
		return err
	}
	return r.cleanUp(ctx)
}

// advance takes the run as far as it can go now.
func (r *reconciliation) advance(ctx context.Context) (work.Verdict, error) {
	status := r.status
	if err := r.readInput(ctx); err != nil {
		return work.Verdict{}, err
	}
	if r.needsRun() {
		if err := r.beginRun(ctx); err != nil {
			return work.Verdict{}, err
		}
	}
	if status.Run.CompletionTime != nil {
		r.cached.rejected = nil
		return work.Verdict{Reason: status.Run.Reason, Message: status.Run.Message}, nil
	}
	ws, err := r.observeWorkers(ctx)
	switch {
	case err != nil:
		return work.Verdict{}, err
	case ws.ended() && ws.outdated(r.settings) && !slices.ContainsFunc(ws.byIndex, func(w workerState) bool { return w.summary.Done }):
		// The new settings may be the remedy, and have not been tried.
		return r.replaceJob(ctx)
	case ws.ended():
		return r.finish(ctx, ws, ws.failure())
	case r.settings.suspend:
		status.Run.WaitingSince = nil
		return suspended, r.updateProgress(ctx, ws)
	}
	return r.supervise(ctx, ws)
}

func (r *reconciliation) requeueAfter(wait time.Duration) {
	if wait = max(wait, time.Millisecond); r.requeue == 0 || wait < r.requeue {
		r.requeue = wait
	}
}

// loadWhole fills in what the cache lacks.
func (r *reconciliation) loadWhole(ctx context.Context) error {
	if r.whole {
		return nil
	}
	if err := r.claimSlot(); err != nil {
		return err
	}
	cached := r.owner.GetResourceVersion()
	if err := r.task.reload(ctx); apierrors.IsNotFound(err) || err == nil && r.owner.GetResourceVersion() != cached {
		return errStale
	} else if err != nil {
		return err
	}
	r.stored, r.whole, r.fresh = r.task.status(), true, true
	r.cached.objectBytes = int64(sizeOf(r.owner))
	copyLists(r.status.Solution, r.stored.Solution)
	return nil
}

func (r *reconciliation) claimSlot() error { return r.slot.claim(r.cached.bytes.Load()) }

func (r *reconciliation) checkOwnerFresh(ctx context.Context) error {
	if r.fresh {
		return nil
	}
	err := r.checkFresh(ctx, r.owner)
	r.fresh = err == nil
	return err
}
