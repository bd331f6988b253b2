package controllers

import (
	"context"
	"errors"
	"time"

	"k8s.io/apimachinery/pkg/api/meta"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/internal/answer"
	"github.com/stowroute/stowroute/internal/phrase"
	"github.com/stowroute/stowroute/internal/run"
	"github.com/stowroute/stowroute/internal/spec"
	"github.com/stowroute/stowroute/internal/work"
	"github.com/stowroute/stowroute/solver"
	"github.com/stowroute/stowroute/solver/model"
)

// advance keeps a day's routes if they still stand, and otherwise works them out.
func (t dayTask) advance(ctx context.Context, r *reconciliation) (work.Verdict, error) {
	if s := r.status.Solution; s != nil {
		edited, err := t.isEdited(ctx, r)
		if err != nil {
			return work.Verdict{}, err
		}
		if behind := t.isBehind(s); !edited && !t.isRerun(r) && (!t.day.Spec.FollowPlan || !behind && t.plan.Status.ObservedGeneration == t.plan.Generation) {
			s.Outdated = behind
			return t.keep(ctx, r)
		}
		if err := t.outdate(ctx, r, edited); err != nil {
			return work.Verdict{}, err
		}
	}
	if err := t.awaitApply(r); err != nil {
		return work.Verdict{}, err
	}
	if t.waitForPlan() == nil {
		if err := r.slot.claim(r.inputs.bytesOf(inputKey{planKind.Kind, r.key(t.plan.Name)})); err != nil {
			return work.Verdict{}, err
		}
	}
	if !spec.NeedsSearch(&t.day.Spec) {
		if verdict, err := t.skipUnlessOverloaded(ctx, r); !errors.Is(err, solver.ErrOverloaded) {
			return verdict, err
		}
	}
	if err := r.readInput(ctx); err != nil {
		return work.Verdict{}, err
	}
	if r.cached.empty {
		return t.stayHome(ctx, r)
	}
	return r.advance(ctx)
}

// isEdited reports whether the spec or the orders differ from those of the routes.
func (t dayTask) isEdited(ctx context.Context, r *reconciliation) (bool, error) {
	s, c := r.status.Solution, r.cached
	if s.DispatchHash == "" {
		// The first release stored no hash, and knew no orders.
		return r.status.ObservedGeneration != t.day.Generation, nil
	}
	versions, err := t.clients.versionOf(ctx, t.day, spec.DispatchSources(&t.day.Spec))
	if err != nil || versions == c.dispatchVersions {
		return c.dispatchHash != s.DispatchHash, err
	}
	if err := r.loadWhole(ctx); err != nil {
		return false, err
	}
	hash, err := spec.DispatchHash(&t.day.Spec, r.files(ctx, t.day.Namespace))
	if errors.Is(err, spec.ErrNoConfigMap) {
		// It may come back as it was, and the routes then stand again.
		s.Outdated = true
		return false, blockedf(v1alpha1.ReasonConfigMapNotFound, "%v", err)
	} else if err != nil && !spec.Invalid(err) {
		return false, err
	}
	c.dispatchHash, c.dispatchVersions = hash, versions
	return hash != s.DispatchHash, nil
}

// isBehind reports whether the plan has moved on from a day's routes. One that
// is gone changes nothing.
func (t dayTask) isBehind(s *v1alpha1.Solution) bool {
	switch standing := t.plan.Status.Solution; {
	case t.plan.Name == "":
		return s.Outdated
	case standing == nil || standing.Outdated:
		return true
	case s.PlanHash == "":
		return s.InputHash != standing.InputHash
	}
	return s.PlanHash != t.plan.Annotations[planHashAnnotation]
}

// isRerun reports whether the annotation asks for another search, or one that it
// asked for is under way.
func (t dayTask) isRerun(r *reconciliation) bool {
	last, request := r.status.Run, phrase.Clip(t.day.Annotations[v1alpha1.RerunAnnotation])
	return last != nil && request != "" && (request != last.Request || last.CompletionTime == nil && last.ProblemHash == r.status.Solution.ProblemHash)
}

// keep gives up a run that was to replace the routes.
func (t dayTask) keep(ctx context.Context, r *reconciliation) (work.Verdict, error) {
	status := r.status
	if last := status.Run; last != nil && last.CompletionTime == nil {
		last.CompletionTime, last.WaitingSince, last.InputHash, last.ProblemHash = r.timestamp(), nil, "", ""
		last.Reason, last.Message = v1alpha1.ReasonAbandoned, "The Dispatch keeps its earlier routes"
		status.InputHash, status.Progress = status.Solution.InputHash, nil
	}
	if status.Phase == v1alpha1.PhaseSolved || status.Phase == v1alpha1.PhasePartial {
		return work.VerdictIn(&status.State), nil
	}
	if err := r.loadWhole(ctx); err != nil {
		return work.Verdict{}, err
	}
	whole, err := run.Whole(status.Solution, r.files(ctx, t.day.Namespace))
	if run.Lost(err) {
		status.Solution = nil
		return t.advance(ctx, r)
	} else if err != nil {
		return work.Verdict{}, err
	}
	return work.VerdictOn(whole), nil
}

// outdate marks the routes of a day that is behind its plan. Those of other
// orders it drops, since they must not be driven by mistake. Routes stand if the
// day reads as the same problem, as after an edit of a phone number.
func (t dayTask) outdate(ctx context.Context, r *reconciliation, edited bool) error {
	s := r.status.Solution
	if s.Outdated = true; spec.NeedsSearch(&t.day.Spec) {
		err := r.readInput(ctx)
		if _, isFault := errors.AsType[blocked](err); err != nil && !isFault {
			return err
		}
	}
	if s.Outdated && (edited || !t.day.Spec.FollowPlan) {
		r.status.Solution = nil
	}
	return nil
}

// One apply may bring a dispatch just before an edit of its plan. Routes taken
// in between would be yesterday's, and a fault found then no fault.
const applyWindow = 3 * time.Second

// awaitApply blocks for a moment after each edit of a day that has no routes.
func (t dayTask) awaitApply(r *reconciliation) error {
	status, left := r.status, applyWindow
	switch ready := meta.FindStatusCondition(status.Conditions, v1alpha1.ConditionReady); {
	case status.Solution != nil, status.Run != nil && status.Run.CompletionTime != nil && failed(status.Run):
		return nil
	case ready == nil || status.ObservedGeneration != t.day.Generation:
		status.Conditions = nil
	case ready.Reason != v1alpha1.ReasonWaitingForPlan:
		return nil
	default:
		if left = ready.LastTransitionTime.Add(applyWindow).Sub(r.now); left <= 0 {
			return nil
		}
	}
	r.requeueAfter(left)
	return blockedf(v1alpha1.ReasonWaitingForPlan, "Waiting a moment, in case the plan is being changed too")
}

// skipUnlessOverloaded gives [solver.ErrOverloaded] for a day that must be
// repaired, and then leaves the run for that as it is.
func (t dayTask) skipUnlessOverloaded(ctx context.Context, r *reconciliation) (work.Verdict, error) {
	versions, err := t.inputVersion(ctx)
	if err != nil {
		return work.Verdict{}, err
	} else if versions == r.cached.overloadedAt {
		return work.Verdict{}, solver.ErrOverloaded
	}
	before := *r.status
	verdict, err := t.skip(ctx, r)
	if errors.Is(err, solver.ErrOverloaded) {
		*r.status, r.cached.overloadedAt = before, versions
	}
	return verdict, err
}

// skip works out the routes of a day that takes no search.
func (t dayTask) skip(ctx context.Context, r *reconciliation) (work.Verdict, error) {
	status := r.status
	status.InputHash, status.Notes, status.Run, status.Progress = "", nil, nil, nil
	if err := t.waitForPlan(); err != nil {
		return work.Verdict{}, err
	}
	if err := r.awaitShapes(); err != nil {
		return work.Verdict{}, err
	}
	if err := r.loadWhole(ctx); err != nil {
		return work.Verdict{}, err
	}
	plan, standing, err := t.standingPlan(ctx, r.slot.metered(r.files(ctx, t.day.Namespace)))
	if err != nil {
		return work.Verdict{}, err
	}
	whole, err := answer.BySkipping(plan, &t.day.Spec, standing)
	if errors.Is(err, solver.ErrOverloaded) {
		return work.Verdict{}, err
	} else if err != nil {
		return work.Verdict{}, blockedf(v1alpha1.ReasonInvalidInput, "%v", err)
	}
	if err := r.attachRoads(ctx, plan, whole, v1alpha1.ReasonFetchingRoads); err != nil {
		return work.Verdict{}, err
	}
	return r.publish(ctx, "", whole)
}

// stayHome gives a day with no orders its routes, which are none.
func (t dayTask) stayHome(ctx context.Context, r *reconciliation) (work.Verdict, error) {
	r.status.Run, r.status.Progress = nil, nil
	if err := r.loadWhole(ctx); err != nil {
		return work.Verdict{}, err
	}
	if err := r.loadInput(ctx); err != nil {
		return work.Verdict{}, err
	}
	whole, err := answer.For(r.cached.input, &model.Solution{}, nil, nil)
	if err != nil {
		return work.Verdict{}, err
	}
	r.cached.input.StampHashes(whole)
	return r.publish(ctx, "", whole)
}
