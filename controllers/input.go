package controllers

import (
	"context"
	"errors"
	"fmt"
	"time"

	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/internal/notes"
	"github.com/stowroute/stowroute/internal/phrase"
	"github.com/stowroute/stowroute/internal/run"
	"github.com/stowroute/stowroute/internal/spec"
	"github.com/stowroute/stowroute/internal/work"
	"github.com/stowroute/stowroute/solver/model"
	"github.com/stowroute/stowroute/solver/verify"
)

var suspended = work.Verdict{Reason: v1alpha1.ReasonSuspended, Message: "spec.suspend is set, so no worker runs"}

// readInput sets status.inputHash and the notes. It reads the files only if one
// of them, or the spec, has changed.
func (r *reconciliation) readInput(ctx context.Context) error {
	versions, err := r.task.inputVersion(ctx)
	if err != nil {
		return err
	}
	if versions != r.cached.versions {
		if err := r.resolve(ctx); err != nil {
			return err
		}
		r.cached.versions, r.cached.solutionUnsound = versions, false
	}
	r.status.InputHash, r.status.Notes = r.cached.origin.Input, r.cached.notes
	if r.cached.fault == nil {
		return r.carryOver(ctx)
	}
	if r.status.Run != nil {
		r.status.Run.WaitingSince = nil
	}
	if r.status.Solution != nil {
		r.status.Solution.Outdated = true
	}
	return r.cached.fault
}

// resolve returns only the errors that are worth trying again.
func (r *reconciliation) resolve(ctx context.Context) error {
	if err := r.loadWhole(ctx); err != nil {
		return err
	}
	c := r.cached
	// The input is weighed afresh, since it may have shrunk.
	r.slot.bytes = 0
	defer func() { c.bytes.Store(r.slot.bytes) }()
	if err := r.slot.claim(int64(r.task.specBytes())); err != nil {
		return err
	}
	input, err := r.task.resolve(ctx, r.slot.metered(r.files(ctx, r.owner.GetNamespace())))
	if err == nil {
		err = r.useRoads(ctx, input)
	}
	switch _, waits := errors.AsType[blocked](err); {
	case waits:
		c.origin, c.notes, c.fault = spec.Hashes{}, nil, err
	case errors.Is(err, spec.ErrNoConfigMap):
		c.origin, c.notes, c.fault = spec.Hashes{}, notes.Of(err), blockedf(v1alpha1.ReasonConfigMapNotFound, "%v", err)
	case spec.Invalid(err):
		c.origin, c.notes, c.fault = spec.Hashes{}, notes.Of(err), blockedf(v1alpha1.ReasonInvalidInput, "%v", err)
	case err != nil:
		return err
	default:
		c.origin, c.notes, c.fault = input.Hashes(), input.Notes, nil
		c.size, c.empty = sizeOfRun(input), len(input.Problem.Customers) == 0
		r.slot.bytes = max(r.slot.bytes, c.size.resultsBytes()+c.size.matrixBytes)
	}
	c.input, c.checker = input, nil
	return nil
}

// loadInput has the cache hold the input of the run in hand.
func (r *reconciliation) loadInput(ctx context.Context) error {
	c := r.cached
	if c.input != nil {
		return r.claimSlot()
	}
	err := r.resolve(ctx)
	if err == nil && c.origin.Input != r.status.InputHash {
		c.versions = ""
		return errStale
	}
	return err
}

func (r *reconciliation) loadChecker(ctx context.Context) error {
	err := r.loadInput(ctx)
	c := r.cached
	// A run that has lost its distances has no checker, and none of its results counts.
	if err != nil || c.checker != nil || c.input.LacksRoads() != nil {
		return err
	}
	var start *model.Solution
	if c.input.Spec.Search.Start.MoveCost > 0 {
		// Moves are counted from the start that the workers have.
		if start, err = r.startedFrom(ctx); err != nil {
			return err
		}
	}
	c.checker, err = verify.New(c.input.ProblemFrom(start))
	return err
}

// beginRun writes the new run to status before anything is made for it. That
// write fails on a stale owner, and after it no earlier run can be published.
func (r *reconciliation) beginRun(ctx context.Context) error {
	status, previous := r.status, ""
	if status.Run != nil {
		previous = status.Run.Name
	}
	status.Run = &v1alpha1.Run{
		Name:        run.Name(r.owner.GetName(), string(r.owner.GetUID()), status.InputHash, previous),
		InputHash:   status.InputHash,
		ProblemHash: r.cached.origin.Problem,
		Request:     phrase.Clip(r.owner.GetAnnotations()[v1alpha1.RerunAnnotation]),
		StartTime:   *r.timestamp(),
		Roads:       r.roadsOfNewRun(status.Run),
	}
	status.Progress, r.cached.rejected = nil, nil
	verdict := suspended
	if !r.settings.suspend {
		verdict, status.Run.WaitingSince = r.starting(), r.timestamp()
	}
	if err := r.updateStatus(ctx, verdict); err != nil {
		return err
	}
	for i, note := range r.cached.notes {
		// The recorder folds events that differ only in their text.
		r.events.Eventf(r.owner, nil, "Normal", "InputNote", fmt.Sprint("ReadNote", i+1), "%s", note)
	}
	return r.cleanUp(ctx)
}

func (r *reconciliation) starting() work.Verdict {
	return work.Verdict{
		Reason:  v1alpha1.ReasonStarting,
		Message: fmt.Sprintf("Run %s is starting %s", r.status.Run.Name, phrase.Count(r.cached.size.workers, "worker")),
	}
}

func (r *reconciliation) key(name string) client.ObjectKey {
	return client.ObjectKey{Namespace: r.owner.GetNamespace(), Name: name}
}

// timestamp is now, as it will read once stored.
func (r *reconciliation) timestamp() *metav1.Time {
	return new(metav1.NewTime(r.now.Truncate(time.Second)))
}
