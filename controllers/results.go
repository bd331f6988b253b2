package controllers

import (
	"context"
	"errors"

	corev1 "k8s.io/api/core/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/internal/answer"
	"github.com/stowroute/stowroute/internal/convert"
	"github.com/stowroute/stowroute/internal/phrase"
	"github.com/stowroute/stowroute/internal/run"
	"github.com/stowroute/stowroute/internal/work"
	"github.com/stowroute/stowroute/solver/model"
)

// finish verifies every result and publishes the best. With none, the run ends
// on the verdict given.
func (r *reconciliation) finish(ctx context.Context, ws *workers, verdict work.Verdict) (work.Verdict, error) {
	if err := r.awaitShapes(); err != nil {
		return verdict, err
	}
	if err := r.loadWhole(ctx); err != nil {
		return verdict, err
	}
	var best *run.Verified
	var baseline *model.Solution
	progress := &v1alpha1.Progress{}
	for index := range ws.byIndex {
		result, err := r.verifiedResult(ctx, index)
		if err != nil {
			return verdict, err
		}
		if result == nil || !result.Done {
			progress.WorkersFailed++
		} else {
			progress.WorkersFinished++
		}
		if result == nil {
			continue
		}
		if progress.Iterations += result.Iterations; best == nil || result.Best.Better(best.Best) {
			best = result
		}
		if work.BetterBaseline(result.Certain, baseline) {
			baseline = result.Certain
		}
	}
	status := r.status
	if best != nil {
		whole, err := r.answer(ctx, best.Best, baseline)
		if err != nil {
			return verdict, err
		}
		r.cached.input.StampHashes(whole)
		if err := r.attachRoads(ctx, r.cached.input, whole, v1alpha1.ReasonSolving); err != nil {
			return verdict, err
		}
		if verdict, err = r.publish(ctx, status.Run.Name, whole); err != nil {
			return verdict, err
		}
		setBest(progress, best)
	}
	status.Progress = progress
	status.Run.CompletionTime, status.Run.WaitingSince = r.timestamp(), nil
	status.Run.Reason, status.Run.Message = verdict.Reason, phrase.Clip(verdict.Message)
	return verdict, nil
}

// publish puts a solution in status. The name of its run is empty if it had none.
func (r *reconciliation) publish(ctx context.Context, runName string, whole *v1alpha1.Solution) (work.Verdict, error) {
	short, err := r.storeOverflow(ctx, r.owner, runName, r.task.specBytes(), whole)
	if err != nil {
		r.requeueAfter(retryInterval)
		return work.Verdict{}, err
	}
	r.status.Solution = short
	return work.VerdictOn(whole), nil
}

func (r *reconciliation) answer(ctx context.Context, best, baseline *model.Solution) (*v1alpha1.Solution, error) {
	start, err := r.startedFrom(ctx)
	if err != nil {
		return nil, err
	}
	return answer.For(r.cached.input, best, baseline, start)
}

// startedFrom is nil if the run had no start. If the snapshot is lost, the start
// that a new one would have stands in.
func (r *reconciliation) startedFrom(ctx context.Context) (*model.Solution, error) {
	if !r.task.mayHaveStart() {
		return nil, nil
	}
	snapshot, err := r.readSnapshot(ctx)
	if run.Lost(err) || snapshot == nil && err == nil {
		if err = r.loadWhole(ctx); err == nil {
			snapshot = &run.Snapshot{}
			snapshot.Start, err = r.task.start(ctx, r.files(ctx, r.owner.GetNamespace()))
		}
	}
	if _, gone := errors.AsType[blocked](err); gone {
		return nil, nil
	} else if err != nil {
		return nil, err
	}
	start, _ := convert.ModelSolution(snapshot.Start) // only its names are needed
	return start, nil
}

// readSnapshot is nil if the run has none.
func (r *reconciliation) readSnapshot(ctx context.Context) (*run.Snapshot, error) {
	var first corev1.ConfigMap
	if err := r.apiReader.Get(ctx, r.key(run.InputName(r.status.Run.Name)), &first); err != nil {
		return nil, client.IgnoreNotFound(err)
	}
	return run.ReadSnapshot(&first, r.files(ctx, r.owner.GetNamespace()))
}

// verifiedResult is nil if the worker has saved nothing, or nothing sound.
func (r *reconciliation) verifiedResult(ctx context.Context, index int) (*run.Verified, error) {
	if err := r.claimSlot(); err != nil {
		return nil, err
	}
	var stored corev1.ConfigMap
	if err := r.apiReader.Get(ctx, r.key(run.ResultName(r.status.Run.Name, index)), &stored); err != nil {
		return nil, client.IgnoreNotFound(err)
	}
	if !metav1.IsControlledBy(&stored, r.owner) || r.cached.rejected[stored.Name] == stored.ResourceVersion {
		return nil, nil
	}
	if err := r.loadChecker(ctx); err != nil || r.cached.checker == nil {
		return nil, err
	}
	var result *run.Verified
	joined, fault := r.cached.size.room.Join(&stored, r.files(ctx, r.owner.GetNamespace()))
	if fault == nil {
		result, fault = r.cached.size.room.Verify(joined, r.cached.checker)
	} else if !run.Lost(fault) {
		return nil, fault
	}
	if fault != nil {
		if r.cached.rejected == nil {
			r.cached.rejected = map[string]string{}
		}
		r.cached.rejected[stored.Name] = stored.ResourceVersion
		rejectedResults.Inc()
		r.events.Eventf(r.owner, &stored, corev1.EventTypeWarning, "ResultRejected", "Verify", "%s",
			phrase.Clip("The result in ConfigMap "+stored.Name+" is rejected: "+fault.Error()))
	}
	return result, nil
}
