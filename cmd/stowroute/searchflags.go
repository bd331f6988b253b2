package main

import (
	"github.com/spf13/cobra"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/internal/local"
	"github.com/stowroute/stowroute/solver"
)

// searchFlags override the rules and the budget of a spec.
type searchFlags struct {
	budgetFlags
	loading, algorithm, method string
	probability                float64
}

func (f *searchFlags) add(cmd *cobra.Command) {
	flags := cmd.Flags()
	choiceVar(cmd, &f.loading, "loading", "",
		"Unrestricted or Sequential unloading, Oriented or Rotated pieces", "UO", "UR", "SO", "SR")
	flags.Float64Var(&f.probability, "probability", 1,
		"chance of an order on any one day, for customers with none of their own")
	choiceVar(cmd, &f.method, "method", "", "how the expected cost is worked out", "Exact", "Sampled", "History")
	choiceVar(cmd, &f.algorithm, "algorithm", "", "the default search, or the paper's", "auto", "eats")
	f.budgetFlags.add(cmd)
}

func (f *searchFlags) check() error {
	if !(f.probability >= 0 && f.probability <= 1) {
		return local.Faultf("--probability must be between 0 and 1, but is %g", f.probability)
	}
	return f.budgetFlags.check()
}

func (f *searchFlags) solverAlgorithm() solver.Algorithm {
	if f.algorithm == "eats" {
		return solver.EATS
	}
	return solver.Auto
}

func (f *searchFlags) apply(s *v1alpha1.RoutingPlanSpec) {
	search := &s.Search
	if f.given("loading") {
		s.Loading.Sequential = f.loading[0] == 'S'
		s.Loading.Rotation = f.loading[1] == 'R'
	}
	if f.given("probability") {
		s.Uncertainty.Probability = &f.probability
	}
	if f.given("method") {
		s.Uncertainty.Method = f.method
		if f.method != "History" {
			s.Uncertainty.History = nil
		}
	}
	if f.given("algorithm") {
		search.Algorithm = string(f.solverAlgorithm())
		if f.algorithm != "eats" {
			search.EATS = nil
		}
	}
	f.budgetFlags.apply(search)
}
