package controllers

import (
	"context"
	"errors"
	"time"

	"k8s.io/apimachinery/pkg/api/meta"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/controllers/internal/objectcache"
	"github.com/stowroute/stowroute/internal/run"
	"github.com/stowroute/stowroute/internal/spec"
	"github.com/stowroute/stowroute/internal/work"
)

// advance keeps a day's routes if they still stand, and otherwise works them out.
func (t dayTask) advance(ctx context.Context, r *reconciliation) (work.Verdict, error) {
	solution := r.status.Solution
	if solution == nil {
		return t.workOut(ctx, r)
	}
	edited, err := t.isEdited(ctx, r)
	if err != nil {
		return work.Verdict{}, err
	}
	behind := t.isBehind(solution)
	planMayMove := t.plan.Status.ObservedGeneration != t.plan.Generation
	mustFollow := t.dispatch.Spec.FollowPlan && (behind || planMayMove || t.tablesMayDiffer(solution))
	if !edited && !mustFollow && !t.isRerun(r) {
		solution.Outdated = behind
		return t.keep(ctx, r)
	}
	if err := t.outdate(ctx, r, edited); err != nil {
		return work.Verdict{}, err
	}
	return t.workOut(ctx, r)
}

// workOut gives a day new routes: by skipping if that will do, and otherwise by a run.
func (t dayTask) workOut(ctx context.Context, r *reconciliation) (work.Verdict, error) {
	if err := t.awaitApply(r); err != nil {
		return work.Verdict{}, err
	}
	// A day is as large as the plan that it must read.
	if isSettled(t.plan) {
		if err := r.slot.Cover(r.memos.inputBytesOf(objectcache.PlanKind.Kind, r.key(t.plan.Name))); err != nil {
			return work.Verdict{}, err
		}
	}
	verdict, err := t.trySkipping(ctx, r)
	if !errors.Is(err, work.ErrNeedsSearch) {
		return verdict, err
	}
	if err := r.readInput(ctx); err != nil {
		return work.Verdict{}, err
	}
	if r.memo.hasNoOrders {
		return t.stayHome(ctx, r)
	}
	return r.advanceRun(ctx)
}

// isEdited reports whether the spec or the orders differ from those of the routes.
func (t dayTask) isEdited(ctx context.Context, r *reconciliation) (bool, error) {
	solution := r.status.Solution
	if solution.DispatchHash == "" {
		// The first release stored no hash, and knew no orders.
		return r.status.ObservedGeneration != t.dispatch.Generation, nil
	}
	version, err := t.clients.versionOf(ctx, t.dispatch)
	if err != nil {
		return false, err
	}
	if version != r.memo.dispatchVersion {
		if err := r.loadOwner(ctx); err != nil {
			return false, err
		}
		hash, err := spec.DispatchHash(&t.dispatch.Spec, r.files(ctx))
		if errors.Is(err, spec.ErrNoConfigMap) {
			// It may come back as it was, and the routes then stand again.
			solution.Outdated = true
			return false, faultInInput(err)
		}
		if err != nil && !spec.Invalid(err) {
			return false, err
		}
		r.memo.dispatchHash = hash
		r.memo.dispatchVersion = version
	}
	return r.memo.dispatchHash != solution.DispatchHash, nil
}

// isBehind reports whether the plan has moved on from a day's routes. One that
// is gone changes nothing.
func (t dayTask) isBehind(solution *v1alpha1.Solution) bool {
	standing := t.plan.Status.Solution
	switch {
	case !t.hasPlan():
		return solution.Outdated
	case standing == nil || standing.Outdated:
		return true
	case solution.PlanHash == "":
		return solution.InputHash != standing.InputHash
	}
	return solution.PlanHash != objectcache.PlanHash(t.plan)
}

// tablesMayDiffer reports whether a day's orders were joined with other products or places than its plan now has. An
// edit of those need not change the plan's own solution.
func (t dayTask) tablesMayDiffer(solution *v1alpha1.Solution) bool {
	instance := &t.plan.Spec.Instance
	isJoined := t.dispatch.Spec.Orders != nil && (instance.Products != nil || instance.Places != nil)
	return isJoined && solution.InputHash != spec.DayHash(t.plan.Status.InputHash, spec.HashesOf(solution))
}

// isRerun reports whether the annotation asks for another search, or one that it
// asked for is under way.
func (t dayTask) isRerun(r *reconciliation) bool {
	last := r.status.Run
	if last == nil || r.request(v1alpha1.RerunAnnotation) == "" {
		return false
	}
	return r.wantsRerun() || last.CompletionTime == nil && last.ProblemHash == r.status.Solution.ProblemHash
}

// keep lets a day keep its routes, and gives up a run that was to replace them.
func (t dayTask) keep(ctx context.Context, r *reconciliation) (work.Verdict, error) {
	status := r.status
	if last := status.Run; last != nil && last.CompletionTime == nil {
		r.endRun(work.Verdict{Reason: v1alpha1.ReasonAbandoned, Message: "The Dispatch keeps its earlier routes"})
		last.InputHash = ""
		last.ProblemHash = ""
		status.InputHash = status.Solution.InputHash
		status.Progress = nil
	}
	if status.Phase == v1alpha1.PhaseSolved || status.Phase == v1alpha1.PhasePartial {
		return work.VerdictIn(&status.State), nil
	}
	if err := r.loadOwner(ctx); err != nil {
		return work.Verdict{}, err
	}
	whole, err := run.Whole(status.Solution, r.files(ctx))
	if run.Lost(err) {
		status.Solution = nil
		return t.workOut(ctx, r)
	}
	if err != nil {
		return work.Verdict{}, err
	}
	return work.VerdictOn(whole), nil
}

// outdate marks the routes of a day that is behind its plan. Those of other
// orders it drops, since they must not be driven by mistake.
func (t dayTask) outdate(ctx context.Context, r *reconciliation, edited bool) error {
	solution := r.status.Solution
	solution.Outdated = true
	if spec.NeedsSearch(&t.dispatch.Spec) {
		// This lifts the mark if the day reads as the same problem, as after an edit of a phone number.
		if err := r.readInput(ctx); err != nil && !isBlocked(err) {
			return err
		}
	}
	if solution.Outdated && (edited || !t.dispatch.Spec.FollowPlan) {
		r.status.Solution = nil
	}
	return nil
}

// One apply may bring a dispatch just before an edit of its plan. Routes taken
// in between would be yesterday's, and a fault found then no fault.
const applyWindow = 3 * time.Second

// awaitApply blocks for a moment after each edit of a day that has no routes.
func (t dayTask) awaitApply(r *reconciliation) error {
	status := r.status
	if last := status.Run; status.Solution != nil || last != nil && last.CompletionTime != nil && hasFailed(last) {
		return nil
	}
	var since time.Time
	ready := meta.FindStatusCondition(status.Conditions, v1alpha1.ConditionReady)
	switch {
	case ready == nil || status.ObservedGeneration != t.dispatch.Generation:
		// The condition is set anew, so that its time is that of this edit.
		status.Conditions = nil
		since = r.now
	case ready.Reason == v1alpha1.ReasonWaitingForPlan:
		since = ready.LastTransitionTime.Time
	default:
		return nil
	}
	due := since.Add(applyWindow)
	if !due.After(r.now) {
		return nil
	}
	r.requeueAt(due)
	return blockedf(v1alpha1.ReasonWaitingForPlan, "Waiting a moment, in case the plan is being changed too")
}

// trySkipping gives [work.ErrNeedsSearch] for a day that takes a run, and then leaves the
// status as it is. It does not read the plan again to learn what it knows.
func (t dayTask) trySkipping(ctx context.Context, r *reconciliation) (work.Verdict, error) {
	if spec.NeedsSearch(&t.dispatch.Spec) {
		return work.Verdict{}, work.ErrNeedsSearch
	}
	version, err := t.inputVersion(ctx)
	if err != nil {
		return work.Verdict{}, err
	}
	if version == r.memo.unskippableVersion {
		return work.Verdict{}, work.ErrNeedsSearch
	}
	before := *r.status
	verdict, err := t.skip(ctx, r)
	if errors.Is(err, work.ErrNeedsSearch) {
		*r.status = before
		r.memo.unskippableVersion = version
	}
	return verdict, err
}

// skip works out the routes of a day that takes no search.
func (t dayTask) skip(ctx context.Context, r *reconciliation) (work.Verdict, error) {
	*r.status = v1alpha1.RoutingPlanStatus{State: r.status.State, Solution: r.status.Solution}
	if err := t.awaitPlan(); err != nil {
		return work.Verdict{}, err
	}
	if err := r.awaitShapes(); err != nil {
		return work.Verdict{}, err
	}
	if err := r.loadOwner(ctx); err != nil {
		return work.Verdict{}, err
	}
	plan, standing, err := t.standingPlan(ctx, r.slot.Metered(r.files(ctx)))
	if err != nil {
		return work.Verdict{}, err
	}
	whole, err := work.Skip(ctx, plan, &t.dispatch.Spec, standing)
	if errors.Is(err, work.ErrNeedsSearch) || errors.Is(err, context.Canceled) {
		return work.Verdict{}, err
	}
	if err != nil {
		return work.Verdict{}, blockedf(v1alpha1.ReasonInvalidInput, "%v", err)
	}
	r.status.Notes = work.NotesOnSkipped(plan, &t.dispatch.Spec)
	if err := r.attachRoads(ctx, plan, whole, v1alpha1.ReasonFetchingRoads); err != nil {
		return work.Verdict{}, err
	}
	return r.publish(ctx, "", whole)
}

// stayHome gives a day with no orders its routes, which are none.
func (t dayTask) stayHome(ctx context.Context, r *reconciliation) (work.Verdict, error) {
	r.status.Run = nil
	r.status.Progress = nil
	if err := r.loadOwnerAndInput(ctx); err != nil {
		return work.Verdict{}, err
	}
	whole, err := work.NoRoutes().Answer(ctx, r.memo.input, nil)
	if err != nil {
		return work.Verdict{}, err
	}
	return r.publish(ctx, "", whole)
}
