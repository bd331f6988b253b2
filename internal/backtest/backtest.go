// Package backtest dispatches the past days of a standing plan in several ways,
// to show what keeping customers on their vehicles costs.
package backtest

import (
	"context"
	"errors"
	"fmt"
	"math"
	"runtime"
	"slices"
	"strconv"

	"golang.org/x/sync/errgroup"

	"github.com/stowroute/stowroute/solver"
	"github.com/stowroute/stowroute/solver/model"
)

// Kind is a way to dispatch a day.
type Kind string

// These are the ways. Afresh ignores the plan, and its routes then take the ids that they share most customers with.
const (
	Skip   Kind = "skip"
	Replan Kind = "replan"
	Afresh Kind = "afresh"
)

// Policy is a kind, and for Replan its move cost.
type Policy struct {
	Kind     Kind    `json:"policy"`
	MoveCost float64 `json:"moveCost,omitempty"`
}

func (p Policy) String() string {
	if p.Kind == Replan {
		return "replan, moveCost " + strconv.FormatFloat(p.MoveCost, 'f', -1, 64)
	}
	return string(p.Kind)
}

// Outcome is one day under one policy.
type Outcome struct {
	Cost     float64 `json:"cost"`
	Vehicles int     `json:"vehicles"`
	Unserved int     `json:"unserved"`
	// Kept and Moved count those who are served and have a vehicle in the plan.
	Kept  int `json:"kept"`
	Moved int `json:"moved"`
}

// Result is one policy over all days.
type Result struct {
	Policy
	Days []Outcome `json:"days"`
}

// Test is a plan, and the days to try it on.
type Test struct {
	Problem   *model.Problem
	Plan      *model.Solution
	Days      []model.Day
	MoveCosts []float64
	// Search is the budget of each day under each policy.
	Search solver.Options
}

// DefaultMoveCosts are none, and round numbers from a fifth of what a stop of the
// plan costs to four times that.
func DefaultMoveCosts(plan *model.Solution) []float64 {
	stops := 0
	for _, r := range plan.Routes {
		stops += len(r.Stops)
	}
	costs := []float64{0}
	for _, factor := range []float64{0.2, 1, 2, 4} {
		costs = append(costs, toOneDigit(factor*plan.Cost/float64(max(stops, 1))))
	}
	return slices.Compact(costs)
}

// toOneDigit rounds to one significant digit.
func toOneDigit(value float64) float64 {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(value, 'e', 0, 64), 64)
	return rounded
}

// Policies run from the one that moves fewest to the one that moves most.
func (t *Test) Policies() []Policy {
	policies := []Policy{{Kind: Skip}}
	risingCosts := slices.Compact(slices.Sorted(slices.Values(t.MoveCosts)))
	for _, cost := range slices.Backward(risingCosts) {
		policies = append(policies, Policy{Kind: Replan, MoveCost: cost})
	}
	return append(policies, Policy{Kind: Afresh})
}

// Parallelism is how many searches run at once.
func (t *Test) Parallelism() int { return max(1, runtime.GOMAXPROCS(0)/max(t.Search.Threads, 1)) }

// Run gives a result for each policy. If the context ends, they cover the days
// that were done by then.
func (t *Test) Run(ctx context.Context) ([]Result, error) {
	var results []Result
	for _, policy := range t.Policies() {
		results = append(results, Result{Policy: policy, Days: make([]Outcome, len(t.Days))})
	}
	// The tasks go day by day, so that an interrupted test has whole days.
	done := make([]bool, len(t.Days)*len(results))
	group, ctx := errgroup.WithContext(ctx)
	group.SetLimit(t.Parallelism())
	for i := 0; i < len(done) && ctx.Err() == nil; i++ {
		day := i / len(results)
		result := &results[i%len(results)]
		group.Go(func() error {
			solution, err := t.dispatch(ctx, t.Days[day], result.Policy)
			if ctx.Err() != nil {
				return nil //nolint:nilerr // A day that was interrupted is left out.
			}
			if err != nil {
				return fmt.Errorf("day %d, %s: %w", day+1, result.Policy, err)
			}
			result.Days[day] = t.outcomeOf(solution)
			done[i] = true
			return nil
		})
	}
	err := group.Wait()
	if firstUndone := slices.Index(done, false); firstUndone >= 0 {
		wholeDays := firstUndone / len(results)
		for i := range results {
			results[i].Days = results[i].Days[:wholeDays]
		}
	}
	return results, err
}

func (t *Test) dispatch(ctx context.Context, day model.Day, policy Policy) (*model.Solution, error) {
	present := map[string]bool{}
	for _, name := range day.Present {
		present[name] = true
	}
	if policy.Kind == Skip || len(present) == 0 {
		// A day that skipping overloads is repaired, as a Dispatch would be.
		isPresent := func(customer string) bool { return present[customer] }
		skipped, err := solver.DispatchContext(ctx, t.Problem, t.Plan, isPresent)
		if !errors.Is(err, solver.ErrOverloaded) {
			return skipped, err
		}
	}
	isAbsent := func(c model.Customer) bool { return !present[c.Name] }
	request := solver.Day{
		Orders:   slices.DeleteFunc(slices.Clone(t.Problem.Customers), isAbsent),
		Replan:   policy.Kind != Skip,
		MoveCost: policy.MoveCost,
	}
	today, err := request.Problem(ctx, t.Problem, t.Plan)
	if err != nil {
		return nil, err
	}
	options := t.Search
	if policy.Kind != Afresh {
		options.Start = t.Plan
	}
	found, err := solver.Solve(ctx, today, options)
	if err != nil {
		return nil, err
	}
	return found.Solution, nil
}

func (t *Test) outcomeOf(s *model.Solution) Outcome {
	changes := solver.Diff(t.Problem.Rename(t.Plan), s)
	served := 0
	for _, route := range s.Routes {
		served += len(route.Stops)
	}
	return Outcome{
		Cost:     math.Round(s.Cost*1e6) / 1e6,
		Vehicles: len(model.ByVehicle(s.Routes)),
		Unserved: len(s.Unserved),
		Kept:     served - len(changes.Moved) - len(changes.Added),
		Moved:    len(changes.Moved),
	}
}
