package controllers

import (
	"context"
	"errors"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/controllers/internal/job"
	"github.com/stowroute/stowroute/internal/notes"
	"github.com/stowroute/stowroute/internal/spec"
	"github.com/stowroute/stowroute/internal/work"
	"github.com/stowroute/stowroute/solver/model"
	"github.com/stowroute/stowroute/solver/verify"
)

// readInput sets status.inputHash and the notes. It reads the files only if one
// of them, or the spec, has changed.
func (r *reconciliation) readInput(ctx context.Context) error {
	version, err := r.task.inputVersion(ctx)
	if err != nil {
		return err
	}
	if version != r.memo.inputVersion {
		if err := r.resolve(ctx); err != nil {
			return err
		}
		r.memo.inputVersion = version
		r.memo.solutionUnsound = false
	}
	r.status.InputHash = r.memo.hashes.Input
	r.status.Notes = r.memo.notes
	if r.memo.fault == nil {
		return r.carryOver(ctx)
	}
	if r.status.Run != nil {
		r.status.Run.WaitingSince = nil
	}
	if r.status.Solution != nil {
		r.status.Solution.Outdated = true
	}
	return r.memo.fault
}

// resolve reads the input into the memo, or else its fault. It returns only the errors
// that are worth trying again.
func (r *reconciliation) resolve(ctx context.Context) error {
	if err := r.loadOwner(ctx); err != nil {
		return err
	}
	memo := r.memo
	// The input is weighed afresh, since it may have shrunk.
	r.slot.Bytes = 0
	defer func() { memo.inputBytes.Store(r.slot.Bytes) }()
	if err := r.slot.Cover(int64(r.task.specBytes())); err != nil {
		return err
	}
	input, err := r.task.resolve(ctx, r.slot.Metered(r.files(ctx)))
	if err == nil {
		err = r.useRoads(ctx, input)
	}
	fault := faultInInput(err)
	if err != nil && fault == nil {
		return err
	}
	memo.input = input
	memo.checker = nil
	memo.fault = fault
	if fault != nil {
		memo.hashes = spec.Hashes{}
		memo.notes = notes.Of(err)
		return nil
	}
	memo.hashes = input.Hashes()
	memo.notes = input.Notes
	memo.size = job.SizeOf(input)
	memo.hasNoOrders = work.HasNoOrders(input)
	r.slot.Bytes = max(r.slot.Bytes, memo.size.ResultsBytes()+memo.size.MatrixBytes)
	return nil
}

// faultInInput words an error for status, if only a change of the input will mend it.
// Otherwise it gives nil.
func faultInInput(err error) error {
	switch {
	case isBlocked(err):
		return err
	case errors.Is(err, spec.ErrNoConfigMap):
		return blockedf(v1alpha1.ReasonConfigMapNotFound, "%v", err)
	case spec.Invalid(err):
		return blockedf(v1alpha1.ReasonInvalidInput, "%v", err)
	}
	return nil
}

// loadInput has the memo hold the input of the run in hand.
func (r *reconciliation) loadInput(ctx context.Context) error {
	if r.memo.input != nil {
		return r.claimSlot()
	}
	if err := r.resolve(ctx); err != nil {
		return err
	}
	if r.memo.hashes.Input != r.status.InputHash {
		r.memo.inputVersion = ""
		return errStale
	}
	return nil
}

// loadOwnerAndInput does what a step needs that reads both the long lists of status and the input.
func (r *reconciliation) loadOwnerAndInput(ctx context.Context) error {
	if err := r.loadOwner(ctx); err != nil {
		return err
	}
	return r.loadInput(ctx)
}

// loadChecker gives what verifies the run's results. A run that has lost its distances
// has none, and none of its results counts.
func (r *reconciliation) loadChecker(ctx context.Context) (checker *verify.Checker, err error) {
	if err := r.loadInput(ctx); err != nil {
		return nil, err
	}
	input := r.memo.input
	if r.memo.checker != nil || input.LacksRoads() != nil {
		return r.memo.checker, nil
	}
	var start *model.Solution
	if input.Spec.Search.Start.MoveCost > 0 {
		// Moves are counted from the start that the workers have.
		start, err = r.startedFrom(ctx)
		if err != nil {
			return nil, err
		}
	}
	r.memo.checker, err = verify.New(input.ProblemFrom(start))
	return r.memo.checker, err
}
