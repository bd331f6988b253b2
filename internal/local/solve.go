package local

import (
	"cmp"
	"context"
	"fmt"
	"runtime"
	"slices"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/internal/answer"
	"github.com/stowroute/stowroute/internal/convert"
	"github.com/stowroute/stowroute/internal/manifest"
	"github.com/stowroute/stowroute/internal/notes"
	"github.com/stowroute/stowroute/internal/run"
	"github.com/stowroute/stowroute/internal/spec"
	"github.com/stowroute/stowroute/internal/work"
	"github.com/stowroute/stowroute/solver"
	"github.com/stowroute/stowroute/solver/model"
)

// Solving holds what a solve takes from the command line rather than the spec.
type Solving struct {
	// Began is when the time limit of the first plan started to count.
	Began time.Time
	// Start takes the place of spec.search.start.
	Start *v1alpha1.Solution
	// ForDays is set if the plans are there only for their days.
	ForDays bool
	// Roads is nil if no road server is given.
	Roads *RoadServer
	// InputNote is told the notes on each plan's input before any search, and Note all else.
	InputNote, Note func(string)
	// Watch is called as each plan's search begins, and returns who is to be
	// told of its progress, and of its end.
	Watch func(name string, options *solver.Options) (progress func(solver.Progress), end func())
}

// Solve gives every plan and dispatch its status. Plans end with their spec
// inline. All input is checked before the first search begins.
func (w *Workspace) Solve(ctx context.Context, how Solving) ([]*Solved, error) {
	planNote := how.InputNote
	if how.ForDays {
		planNote = func(string) {}
	}
	inputs, err := w.check(planNote, how.InputNote)
	if err != nil {
		return nil, err
	}
	var solved []*Solved
	for _, plan := range w.Plans {
		solve := w.solvePlan
		if how.Start == nil && w.standsForDispatch(plan, inputs[plan], how) {
			if solve = w.keepPlan; !how.ForDays {
				how.Note(fmt.Sprintf("plan %s is solved for this input already, so its dispatches get those routes", plan.Name))
			}
		} else if how.ForDays {
			how.Note(fmt.Sprintf("plan %s has no solution of its present input, so it is solved first; to keep its routes, save them with solve -o yaml", plan.Name))
		}
		if err := solve(ctx, plan, inputs[plan], how); err != nil {
			return nil, err
		}
		solved, how.Began = append(solved, solvedPlan(plan, inputs[plan], plan.Status.Solution)), time.Now()
	}
	for _, d := range w.Dispatches {
		plan := manifest.Find(w.Plans, d.Namespace, d.Spec.Plan)
		day, err := w.solveDay(ctx, d, plan, inputs[plan], how)
		if err != nil {
			return nil, err
		}
		solved, how.Began = append(solved, day), time.Now()
	}
	return solved, nil
}

// check tells the notes on plans and on dispatches apart.
func (w *Workspace) check(planNote, note func(string)) (map[*v1alpha1.RoutingPlan]*spec.Input, error) {
	if len(w.Plans) == 0 {
		return nil, Faultf("there is no RoutingPlan to solve")
	}
	inputs := map[*v1alpha1.RoutingPlan]*spec.Input{}
	for _, plan := range w.Plans {
		input, err := w.Resolve(plan)
		if err != nil {
			return nil, err
		}
		inputs[plan] = input
		for _, text := range input.Notes {
			planNote(text)
		}
	}
	for _, d := range w.Dispatches {
		plan := manifest.Find(w.Plans, d.Namespace, d.Spec.Plan)
		if plan == nil {
			return nil, Faultf("Dispatch %q: spec.plan: there is no RoutingPlan %q in the input", d.Name, d.Spec.Plan)
		}
		if err := w.checkDay(d, plan, inputs[plan], note); err != nil {
			return nil, err
		}
	}
	return inputs, w.Unused()
}

// standsForDispatch reports whether a plan that is dispatched already has a
// solution of its input: those are the routes that the drivers know.
func (w *Workspace) standsForDispatch(plan *v1alpha1.RoutingPlan, input *spec.Input, how Solving) bool {
	stored := plan.Status.Solution
	if stored == nil || !input.Matches(stored.InputHash, stored.ProblemHash) ||
		!how.ForDays && !slices.ContainsFunc(w.Dispatches, func(d *v1alpha1.Dispatch) bool { return manifest.Find(w.Plans, d.Namespace, d.Spec.Plan) == plan }) {
		return false
	}
	// Routes that are lost or spoilt are a fault to tell of, not to replace in silence.
	return len(stored.StoredIn) > 0 || plan.Spec.Instance.From == nil || work.SolvedBy(input, stored)
}

func (w *Workspace) keepPlan(_ context.Context, plan *v1alpha1.RoutingPlan, input *spec.Input, _ Solving) (err error) {
	if _, plan.Status.Solution, err = w.gather(plan, "RoutingPlan", plan.Name, plan.Status.Solution); err != nil {
		return err
	}
	if err := w.restoreRoads(input, plan.Status.Solution, plan.Namespace); err != nil {
		return Faultf("RoutingPlan %q: %w", plan.Name, err)
	}
	err = input.HashAsInline()
	input.StampHashes(plan.Status.Solution)
	plan.Spec, plan.Status.InputHash, plan.Status.Notes = input.Spec, input.Hash, notes.Merge(plan.Status.Notes, input.Notes)
	return err
}

func (w *Workspace) solvePlan(ctx context.Context, plan *v1alpha1.RoutingPlan, input *spec.Input, how Solving) error {
	start, err := w.startOf(plan, how.Start)
	if err != nil {
		return err
	}
	if err = input.HashAsInline(); err != nil {
		return err
	}
	roads := roadsTask{&how, "RoutingPlan", plan.Name, input, roadsOf(cmp.Or(plan.Status.Solution, how.Start)), w.files(plan.Namespace, nil)}
	if err := roads.useTable(ctx); err != nil {
		return err
	}
	answer, progress, err := how.answer(ctx, plan.Name, input, start)
	if err != nil {
		return err
	}
	roads.attach(ctx, answer)
	plan.Spec, plan.Status = input.Spec, v1alpha1.RoutingPlanStatus{InputHash: input.Hash, Notes: input.Notes, Progress: progress, Solution: answer}
	work.VerdictOn(answer).Apply(&plan.Status.State, plan.Generation, time.Now())
	return nil
}

// answer searches from a start, which may be nil.
func (how Solving) answer(ctx context.Context, name string, input *spec.Input, start *model.Solution) (*v1alpha1.Solution, *v1alpha1.Progress, error) {
	options := input.Options
	if options.Start = start; options.TimeLimit > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithDeadline(ctx, how.Began.Add(options.TimeLimit))
		defer cancel()
	}
	show, end := how.Watch(name, &options)
	progress := &v1alpha1.Progress{WorkersFinished: int32(input.Workers())}
	options.Progress = func(p solver.Progress) {
		if p.Improved {
			progress.Convergence = answer.ExtendCurve(progress.Convergence, time.Since(how.Began), p.Best)
		}
		show(p)
	}
	found, err := search(ctx, input, options)
	if end(); err != nil {
		return nil, nil, err
	}
	answer, err := answer.For(input, found.Solution, found.Baseline, start)
	if err != nil {
		return nil, nil, err
	}
	input.StampHashes(answer)
	progress.Iterations, progress.BestExpectedCost, progress.BestUnserved = found.Iterations, &answer.ExpectedCost, answer.UnservedCount
	return answer, progress, nil
}

// search stands in for a run's workers. Under an iteration budget each searches
// as its pod would, so the answer is the cluster's. Under a time limit they
// become threads, as far as there are processors for them.
func search(ctx context.Context, input *spec.Input, options solver.Options) (*solver.Result, error) {
	const mostThreads = 64
	problem, processors := input.ProblemFrom(options.Start), min(runtime.GOMAXPROCS(0), mostThreads)
	if len(problem.Customers) == 0 {
		return &solver.Result{Solution: &model.Solution{}}, nil
	}
	if options.Iterations == 0 {
		options.Threads = max(options.Threads, min(options.Threads*input.Workers(), processors))
		return solver.Solve(ctx, problem, options)
	}
	results := make([]*solver.Result, input.Workers())
	var workers errgroup.Group
	workers.SetLimit(max(1, processors/options.Threads))
	for index := range results {
		own := options
		if own.Seed += uint64(index); index > 0 {
			own.Progress = nil
		}
		workers.Go(func() (err error) {
			if index == 0 || ctx.Err() == nil {
				results[index], err = solver.Solve(ctx, problem, own)
			}
			return err
		})
	}
	if err := workers.Wait(); err != nil {
		return nil, err
	}
	best := results[0]
	for _, other := range results[1:] {
		if other == nil {
			continue
		}
		if best.Iterations += other.Iterations; other.Solution.Better(best.Solution) {
			best.Solution = other.Solution
		}
		if work.BetterBaseline(other.Baseline, best.Baseline) {
			best.Baseline = other.Baseline
		}
	}
	return best, nil
}

func (w *Workspace) startOf(plan *v1alpha1.RoutingPlan, given *v1alpha1.Solution) (*model.Solution, error) {
	start, from := plan.Spec.Search.Start, plan
	if given == nil && !start.Fresh {
		if start.Plan != "" && start.Plan != plan.Name {
			if from = manifest.Find(w.Plans, plan.Namespace, start.Plan); from == nil || from.Status.Solution == nil {
				return nil, Faultf("RoutingPlan %q: spec.search.start.plan: no plan %q is solved before it in the input; give one with --start", plan.Name, start.Plan)
			}
		}
		// Routes without their floor plans still make a start.
		if given, _ = run.Whole(from.Status.Solution, w.files(plan.Namespace, nil)); given == nil {
			given = from.Status.Solution
		}
	}
	solution, err := convert.ModelSolution(given)
	if err != nil {
		return nil, Faultf("RoutingPlan %q: the solution to start from: %w", plan.Name, err)
	}
	return solution, nil
}
