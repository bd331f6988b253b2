package controllers

import (
	"cmp"
	"context"

	corev1 "k8s.io/api/core/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/internal/phrase"
	"github.com/stowroute/stowroute/internal/run"
	"github.com/stowroute/stowroute/internal/work"
	"github.com/stowroute/stowroute/solver"
)

// finish ends the run: it verifies every stored result and publishes the best. With none, the run
// ends on the verdict given.
func (r *reconciliation) finish(ctx context.Context, ifNoResult work.Verdict) (work.Verdict, error) {
	if err := r.awaitShapes(); err != nil {
		return work.Verdict{}, err
	}
	if err := r.loadOwner(ctx); err != nil {
		return work.Verdict{}, err
	}
	best, progress, err := r.gatherResults(ctx)
	if err != nil {
		return work.Verdict{}, err
	}
	verdict := ifNoResult
	if best.Solution != nil {
		verdict, err = r.publishBest(ctx, best)
		if err != nil {
			return work.Verdict{}, err
		}
	}
	r.status.Progress = progress
	r.endRun(verdict)
	return verdict, nil
}

func (r *reconciliation) endRun(verdict work.Verdict) {
	current := r.status.Run
	current.CompletionTime = r.timestamp()
	current.WaitingSince = nil
	current.Reason = verdict.Reason
	current.Message = phrase.Clip(verdict.Message)
}

// gatherResults verifies the result of each worker, and gives the best and the final progress.
func (r *reconciliation) gatherResults(ctx context.Context) (*work.Best, *v1alpha1.Progress, error) {
	best := &work.Best{}
	progress := &v1alpha1.Progress{}
	for index := range r.memo.size.Workers {
		result, err := r.verifiedResult(ctx, index)
		if err != nil {
			return nil, nil, err
		}
		if result != nil && result.Done {
			progress.WorkersFinished++
		} else {
			progress.WorkersFailed++
		}
		if result == nil {
			continue
		}
		found := solver.Result{Solution: result.Best, Baseline: result.Certain, Iterations: result.Iterations}
		isBest := best.Add(found)
		if isBest {
			showBest(progress, result)
		}
	}
	progress.Iterations = best.Iterations
	return best, progress, nil
}

func (r *reconciliation) publishBest(ctx context.Context, best *work.Best) (work.Verdict, error) {
	start, err := r.startedFrom(ctx)
	if err != nil {
		return work.Verdict{}, err
	}
	whole, err := best.Answer(ctx, r.memo.input, start)
	if err != nil {
		return work.Verdict{}, err
	}
	if err := r.attachRoads(ctx, r.memo.input, whole, v1alpha1.ReasonSolving); err != nil {
		return work.Verdict{}, err
	}
	return r.publish(ctx, r.status.Run.Name, whole)
}

// publish puts a solution in status, and what has no room there in ConfigMaps. The name of
// its run is empty if it had none.
func (r *reconciliation) publish(ctx context.Context, runName string, whole *v1alpha1.Solution) (work.Verdict, error) {
	const (
		// etcd takes 1.5 MiB an object. Annotations, which the cache drops, may
		// hold 256 KiB, and notes 50 KiB; 64 KiB more is for the rest of metadata and status.
		specAndSolutionBytes = (1536 - 256 - 50 - 64) << 10
		mostSolutionBytes    = 768 << 10
	)
	room := min(mostSolutionBytes, specAndSolutionBytes-r.task.specBytes())
	short, overflow, err := run.Fit(whole, room, cmp.Or(runName, runlessPrefix(r.owner)))
	if err != nil {
		return work.Verdict{}, err
	}
	for _, part := range overflow {
		if _, err := r.create(ctx, r.owner, runName, part); err != nil {
			r.requeueAfter(retryInterval)
			return work.Verdict{}, err
		}
	}
	r.status.Solution = short
	return work.VerdictOn(whole), nil
}

// verifiedResult reads and verifies a worker's result. It gives nil if the worker has saved
// nothing, or nothing sound.
func (r *reconciliation) verifiedResult(ctx context.Context, index int) (*run.Verified, error) {
	if err := r.claimSlot(); err != nil {
		return nil, err
	}
	stored := &corev1.ConfigMap{}
	if err := r.apiReader.Get(ctx, r.key(run.ResultName(r.status.Run.Name, index)), stored); err != nil {
		return nil, client.IgnoreNotFound(err)
	}
	if !metav1.IsControlledBy(stored, r.owner) || r.memo.isRejected(stored) {
		return nil, nil
	}
	checker, err := r.loadChecker(ctx)
	if err != nil || checker == nil {
		return nil, err
	}
	room := r.memo.size.Room
	joined, err := room.Join(stored, r.files(ctx))
	if run.Lost(err) {
		r.reject(stored, err)
		return nil, nil
	}
	if err != nil {
		return nil, err
	}
	result, fault := room.Verify(joined, checker.WithContext(ctx))
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	if fault != nil {
		r.reject(stored, fault)
		return nil, nil
	}
	return result, nil
}

func (r *reconciliation) reject(result *corev1.ConfigMap, fault error) {
	r.memo.reject(result)
	rejectedResults.Inc()
	message := phrase.Clip("The result in ConfigMap " + result.Name + " is rejected: " + fault.Error())
	r.events.Eventf(r.owner, result, corev1.EventTypeWarning, "ResultRejected", "Verify", "%s", message)
}
