package answer

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"k8s.io/apimachinery/pkg/api/equality"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/internal/convert"
	"github.com/stowroute/stowroute/internal/spec"
	"github.com/stowroute/stowroute/solver"
	"github.com/stowroute/stowroute/solver/model"
	"github.com/stowroute/stowroute/solver/verify"
)

// Verify returns the faults of a whole solution of an input, one a line. If a Dispatch
// is given, the solution is its day by skipping alone, and the input is its plan's.
//
// Each figure that the solution states is worked out again, but for two whose inputs
// are not kept: the baseline's cost, and where customers were moved from.
func Verify(input *spec.Input, whole *v1alpha1.Solution, skipping *v1alpha1.DispatchSpec) error {
	return VerifyContext(context.Background(), input, whole, skipping)
}

// VerifyContext is [Verify], but gives up with the context's error when that ends.
func VerifyContext(
	ctx context.Context, input *spec.Input, whole *v1alpha1.Solution, skipping *v1alpha1.DispatchSpec,
) error {
	problem := input.Problem
	solution, err := convert.ModelSolution(whole)
	if err != nil {
		return err
	}
	if err := input.LacksRoads(); err != nil {
		return err
	}
	hasStandingPlan := input.Day != nil && input.Day.PlanHash != "" && input.Day.PlanHash == whole.PlanHash
	if problem.Commitments != nil && !hasStandingPlan {
		solution.Moves = problem.Commitments.MovesOf(solution.Routes)
	}
	var a audit
	if len(problem.Customers) == 0 {
		a.checkEmpty(whole)
		return a.result()
	}
	checker, err := verify.New(problem)
	if err != nil {
		return err
	}
	checker = checker.WithContext(ctx)
	if skipping != nil {
		isPresent, err := input.Presence(skipping)
		if err != nil {
			return err
		}
		a.add(checker.Day(solution, isPresent))
		if isAssessed(whole) {
			a.fail("dailyCost", "a single day has no spread of cost and no value of planning")
		}
	} else {
		a.add(checker.Solution(solution))
		if len(a.faults) == 0 && isAssessed(whole) {
			a.checkAssessment(ctx, whole, problem, solution)
		}
	}
	a.checkCounts(whole)
	if hasStandingPlan {
		a.checkChangesAgainstPlan(whole, input, solution)
	} else {
		a.checkChangesAgainstRoutes(whole)
	}
	a.checkWaits(whole, problem)
	if rule := string(problem.Travel.Rounding); whole.Rounding != "" && whole.Rounding != rule {
		a.fail("rounding", "is given as %s, but the plan's is %q", whole.Rounding, rule)
	}
	return cmp.Or(ctx.Err(), a.result())
}

// An audit collects the stated figures that are not what they should be.
type audit struct{ faults []error }

func (a *audit) result() error { return errors.Join(a.faults...) }

func (a *audit) add(fault error) {
	if fault != nil {
		a.faults = append(a.faults, fault)
	}
}

func (a *audit) fail(path, format string, args ...any) {
	a.add(&model.FieldError{Path: path, Message: fmt.Sprintf(format, args...)})
}

// compare forgives the rounding of stored figures to six decimals.
func (a *audit) compare(path string, stated, actual float64) {
	if math.Abs(stated-actual) <= 3e-6+1e-9*math.Abs(actual) {
		return
	}
	a.fail(path, "is given as %v, but is %v", stated, convert.Round(actual))
}

func (a *audit) checkEmpty(whole *v1alpha1.Solution) {
	if len(whole.Routes)+len(whole.Unserved) > 0 || whole.Cost != 0 || whole.ExpectedCost != 0 {
		a.fail("routes", "nobody orders on this day, so it has no routes and no cost")
	}
}

func isAssessed(whole *v1alpha1.Solution) bool {
	return whole.DailyCost != nil || whole.ExactExpectedCost != nil || whole.ValueOfPlanning != nil
}

func (a *audit) checkAssessment(
	ctx context.Context, whole *v1alpha1.Solution, problem *model.Problem, solution *model.Solution,
) {
	assessed, err := solver.AssessContext(ctx, problem, solution, nil)
	if err != nil {
		a.add(err)
		return
	}
	if spread := whole.DailyCost; spread != nil {
		a.compare("dailyCost.p5", spread.P5, assessed.P5)
		a.compare("dailyCost.p50", spread.P50, assessed.P50)
		a.compare("dailyCost.p95", spread.P95, assessed.P95)
	}
	if exact := whole.ExactExpectedCost; exact != nil {
		a.compare("exactExpectedCost", *exact, assessed.ExpectedCost)
	}
	if value := whole.ValueOfPlanning; value != nil {
		a.compare("valueOfPlanning.hn", value.HN, assessed.ExpectedCost)
		a.compare("valueOfPlanning.vss", value.VSS, value.EEV-value.HN)
	}
}

func (a *audit) checkCounts(whole *v1alpha1.Solution) {
	// A solution written by hand may leave both counts out.
	if whole.RouteCount != 0 || whole.UnservedCount != 0 {
		a.compare("routeCount", float64(whole.RouteCount), float64(len(whole.Routes)))
		a.compare("unservedCount", float64(whole.UnservedCount), float64(len(whole.Unserved)))
	}
	if whole.VehicleCount != 0 {
		a.compare("vehicleCount", float64(whole.VehicleCount), float64(vehicleCount(whole.Routes)))
	}
	served := 0
	for _, route := range whole.Routes {
		served += len(route.Stops)
	}
	if moved := whole.CustomersMoved; moved != nil && (*moved < 0 || int(*moved) > served) {
		a.fail("customersMoved", "is given as %d, but %d are served", *moved, served)
	}
}

// checkChangesAgainstPlan checks all of a day's changes, while the standing plan that
// it was worked out from is at hand.
func (a *audit) checkChangesAgainstPlan(whole *v1alpha1.Solution, today *spec.Input, solution *model.Solution) {
	if whole.Changes == nil {
		return
	}
	actual := changesOfDay(today, solution)
	// A stored day need not say whether its goods would have fitted.
	if stated := whole.Changes.Skipping; stated != nil && stated.Goods == "" && actual.Skipping != nil {
		actual.Skipping.Goods = ""
	}
	if !equality.Semantic.DeepEqual(whole.Changes, actual) {
		a.fail("changes", "are not those between the plan's routes and these")
	}
}

// checkChangesAgainstRoutes checks as much of the changes as the routes themselves tell.
func (a *audit) checkChangesAgainstRoutes(whole *v1alpha1.Solution) {
	changes := whole.Changes
	if changes == nil {
		return
	}
	vehicleOf := map[string]string{}
	goesOut := map[string]bool{}
	for _, route := range whole.Routes {
		for _, stop := range route.Stops {
			vehicleOf[stop.Customer] = route.ID
			goesOut[route.ID] = true
		}
	}
	for _, move := range slices.Concat(changes.Moved, changes.Added, changes.Dropped) {
		if actual := vehicleOf[move.Customer]; actual != move.To {
			a.fail("changes", "give %q the vehicle %q, but it has %q", move.Customer, move.To, actual)
			return
		}
	}
	if at := slices.IndexFunc(changes.Idle, func(id string) bool { return goesOut[id] }); at >= 0 {
		a.fail("changes.idle", "%q has a route", changes.Idle[at])
	}
	if moved := whole.CustomersMoved; moved != nil {
		a.compare("customersMoved", float64(*moved), float64(len(changes.Moved)))
	}
}

func (a *audit) checkWaits(whole *v1alpha1.Solution, problem *model.Problem) {
	customers := customersByName(problem)
	for i, route := range whole.Routes {
		for k, stop := range route.Stops {
			isStated := stop.Wait != "" || stop.Start != ""
			wait, start := waitAndStart(stop.Arrival, customers[stop.Customer])
			if isStated && (stop.Wait != wait || stop.Start != start) {
				a.fail(fmt.Sprintf("routes[%d].stops[%d]", i, k),
					"the wait and start are given as %q and %q, but are %q and %q", stop.Wait, stop.Start, wait, start)
			}
		}
	}
}
