package main

import (
	"time"

	"github.com/spf13/cobra"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/internal/local"
	"github.com/stowroute/stowroute/internal/spec"
	"github.com/stowroute/stowroute/solver"
)

// searchFlags override the rules and the budget of a spec.
type searchFlags struct {
	given                      func(flag string) bool
	loading, algorithm, method string
	probability                float64
	timeLimit                  time.Duration
	iterations, seed           int64
	threads                    int32
}

func (f *searchFlags) add(cmd *cobra.Command) {
	flags := cmd.Flags()
	f.given = flags.Changed
	choiceVar(cmd, &f.loading, "loading", "", "Unrestricted or Sequential unloading, Oriented or Rotated pieces", "UO", "UR", "SO", "SR")
	flags.Float64Var(&f.probability, "probability", 1, "chance of an order on any one day, for customers with none of their own")
	choiceVar(cmd, &f.method, "method", "", "how the expected cost is worked out", "Exact", "Sampled", "History")
	choiceVar(cmd, &f.algorithm, "algorithm", "", "the default search, or the paper's", "auto", "eats")
	flags.DurationVar(&f.timeLimit, "time-limit", 0, "how long to take, reading included (default 10s without --iterations)")
	flags.Int64Var(&f.iterations, "iterations", 0, "budget of each thread; alone, it gives the same routes on every run")
	flags.Int64Var(&f.seed, "seed", 1, "seed of the search")
	flags.Int32Var(&f.threads, "threads", 1, "threads that search together")
}

func (f *searchFlags) check() error {
	switch {
	case !(f.probability >= 0 && f.probability <= 1):
		return local.Faultf("--probability must be between 0 and 1, but is %g", f.probability)
	case f.given("time-limit") && f.timeLimit <= 0:
		return local.Faultf("--time-limit must be above 0, but is %v", f.timeLimit)
	case f.given("iterations") && f.iterations <= 0:
		return local.Faultf("--iterations must be above 0, but is %d", f.iterations)
	case f.seed < 0:
		return local.Faultf("--seed may not be negative, but is %d", f.seed)
	case f.threads < 1 || f.threads > 64:
		return local.Faultf("--threads must be between 1 and 64, but is %d", f.threads)
	}
	return nil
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
		s.Loading = v1alpha1.Loading{Sequential: f.loading[0] == 'S', Rotation: f.loading[1] == 'R'}
	}
	if f.given("probability") {
		s.Uncertainty.Probability = &f.probability
	}
	if f.given("method") {
		if s.Uncertainty.Method = f.method; f.method != "History" {
			s.Uncertainty.History = nil
		}
	}
	if f.given("algorithm") {
		if search.Algorithm = string(f.solverAlgorithm()); f.algorithm != "eats" {
			search.EATS = nil
		}
	}
	// A budget on the command line replaces the spec's whole budget.
	if f.given("time-limit") || f.given("iterations") {
		if search.TimeLimit, search.Iterations = spec.DurationOf(f.timeLimit), nil; f.iterations > 0 {
			search.Iterations = &f.iterations
		}
	}
	if f.given("seed") {
		search.Seed = &f.seed
	}
	if f.given("threads") {
		search.Threads, search.Workers = &f.threads, nil
	}
}
