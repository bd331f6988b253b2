package spec

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/solver"
	"github.com/stowroute/stowroute/solver/model"
	"github.com/stowroute/stowroute/solver/verify"
)

// Verify returns the faults of a whole solution, one a line: of this input, or
// of the day of a Dispatch that only skips, if one is given. Each figure that it states is worked out
// again, but for two whose inputs are not kept: the baseline's cost and
// where customers were moved from.
func (in *Input) Verify(whole *v1alpha1.Solution, day *v1alpha1.DispatchSpec) error {
	solution, err := ModelSolution(whole)
	if err = cmp.Or(err, in.LacksRoads()); err != nil {
		return err
	}
	if c := in.Problem.Commitments; c != nil && !in.Day.isBasisOf(whole) {
		solution.Moves = c.MovesOf(solution.Routes)
	}
	if len(in.Problem.Customers) == 0 {
		return checkEmpty(whole)
	}
	checker, err := verify.New(in.Problem)
	if err != nil {
		return err
	}
	var f figures
	if day != nil {
		present, err := in.Presence(day)
		if err != nil {
			return err
		}
		f.add(checker.Day(solution, present))
		if whole.DailyCost != nil || whole.ExactExpectedCost != nil || whole.ValueOfPlanning != nil {
			f.add(invalid("dailyCost", "a single day has no spread of cost and no value of planning"))
		}
	} else if f.add(checker.Solution(solution)); len(f.faults) == 0 {
		f.checkAssessment(in.Problem, solution, whole)
	}
	f.checkCounts(whole)
	f.checkChanges(in.Day, whole, solution)
	f.checkWaits(whole, in.customers())
	if rule := string(in.Problem.Travel.Rounding); whole.Rounding != "" && whole.Rounding != rule {
		f.add(invalid("rounding", "is given as %s, but the plan's is %q", whole.Rounding, rule))
	}
	return errors.Join(f.faults...)
}

func checkEmpty(whole *v1alpha1.Solution) error {
	if len(whole.Routes)+len(whole.Unserved) > 0 || whole.Cost != 0 || whole.ExpectedCost != 0 {
		return invalid("routes", "nobody orders on this day, so it has no routes and no cost")
	}
	return nil
}

// figures collects the stated figures that are not what they should be.
type figures struct{ faults []error }

func (f *figures) add(err error) {
	if err != nil {
		f.faults = append(f.faults, err)
	}
}

// compare forgives the rounding of stored figures to six decimals.
func (f *figures) compare(path string, stated, is float64) {
	if !(math.Abs(stated-is) <= 3e-6+1e-9*math.Abs(is)) {
		f.add(invalid(path, "is given as %v, but is %v", stated, Round(is)))
	}
}

func (f *figures) checkAssessment(p *model.Problem, solution *model.Solution, whole *v1alpha1.Solution) {
	if whole.DailyCost == nil && whole.ExactExpectedCost == nil && whole.ValueOfPlanning == nil {
		return
	}
	a, err := solver.Assess(p, solution, nil)
	if f.add(err); err != nil {
		return
	}
	if day := whole.DailyCost; day != nil {
		f.compare("dailyCost.p5", day.P5, a.P5)
		f.compare("dailyCost.p50", day.P50, a.P50)
		f.compare("dailyCost.p95", day.P95, a.P95)
	}
	if exact := whole.ExactExpectedCost; exact != nil {
		f.compare("exactExpectedCost", *exact, a.ExpectedCost)
	}
	if value := whole.ValueOfPlanning; value != nil {
		f.compare("valueOfPlanning.hn", value.HN, a.ExpectedCost)
		f.compare("valueOfPlanning.vss", value.VSS, value.EEV-value.HN)
	}
}

func (f *figures) checkCounts(whole *v1alpha1.Solution) {
	// A solution written by hand may leave both counts out.
	if whole.RouteCount != 0 || whole.UnservedCount != 0 {
		f.compare("routeCount", float64(whole.RouteCount), float64(len(whole.Routes)))
		f.compare("unservedCount", float64(whole.UnservedCount), float64(len(whole.Unserved)))
	}
	if whole.VehicleCount != 0 {
		f.compare("vehicleCount", float64(whole.VehicleCount), float64(firstTrips(whole.Routes)))
	}
	served := 0
	for _, route := range whole.Routes {
		served += len(route.Stops)
	}
	if moved := whole.CustomersMoved; moved != nil && (*moved < 0 || int(*moved) > served) {
		f.add(invalid("customersMoved", "is given as %d, but %d are served", *moved, served))
	}
}

func (f *figures) checkWaits(whole *v1alpha1.Solution, customers map[string]*model.Customer) {
	for i, route := range whole.Routes {
		for k, stop := range route.Stops {
			wait, start := waitAt(stop.Arrival, customers[stop.Customer])
			if (stop.Wait != "" || stop.Start != "") && (stop.Wait != wait || stop.Start != start) {
				f.add(invalid(fmt.Sprintf("routes[%d].stops[%d]", i, k), "the wait and start are given as %q and %q, but are %q and %q", stop.Wait, stop.Start, wait, start))
			}
		}
	}
}

// Stated is what a resource's status repeats of its whole solution.
type Stated struct {
	// Solution is shortened if the whole is stored in ConfigMaps.
	Solution *v1alpha1.Solution
	// Progress is that of the run that gave the solution, or nil.
	Progress *v1alpha1.Progress
}

// Check returns where the status and the whole solution differ, one a line.
func (s Stated) Check(whole *v1alpha1.Solution) error {
	var f figures
	if p := s.Progress; p != nil && p.BestExpectedCost != nil {
		f.compare("status.progress.bestExpectedCost", *p.BestExpectedCost, whole.ExpectedCost)
		f.compare("status.progress.bestUnserved", float64(p.BestUnserved), float64(len(whole.Unserved)))
	}
	if short := s.Solution; short != nil && short != whole && !shortens(short, whole) {
		f.add(invalid("storedIn", "the figures or routes in status differ from those of the whole solution"))
	}
	return errors.Join(f.faults...)
}

func shortens(short, whole *v1alpha1.Solution) bool {
	sameRoute := func(a, b v1alpha1.Route) bool {
		return a.Vehicle == b.Vehicle && a.ID == b.ID && a.Trip == b.Trip && slices.EqualFunc(a.Stops, b.Stops, func(a, b v1alpha1.Stop) bool { return a.Customer == b.Customer })
	}
	return short.Cost == whole.Cost && short.ExpectedCost == whole.ExpectedCost &&
		short.RouteCount == whole.RouteCount && short.UnservedCount == whole.UnservedCount &&
		samePointee(short.ExactExpectedCost, whole.ExactExpectedCost) && samePointee(short.DailyCost, whole.DailyCost) &&
		samePointee(short.ValueOfPlanning, whole.ValueOfPlanning) && samePointee(short.CustomersMoved, whole.CustomersMoved) &&
		(short.Routes == nil || slices.EqualFunc(short.Routes, whole.Routes, sameRoute))
}

func samePointee[T comparable](a, b *T) bool { return a == b || a != nil && b != nil && *a == *b }
