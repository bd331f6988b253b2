package main

import (
	"time"

	"github.com/spf13/cobra"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/internal/convert"
	"github.com/stowroute/stowroute/internal/local"
	"github.com/stowroute/stowroute/solver"
)

// budgetFlags override the budget of a search.
type budgetFlags struct {
	given            func(flag string) bool
	timeLimit        time.Duration
	iterations, seed int64
	threads          int32
}

func (f *budgetFlags) add(cmd *cobra.Command) {
	flags := cmd.Flags()
	f.given = flags.Changed
	flags.DurationVar(&f.timeLimit, "time-limit", 0,
		"how long to take, reading included (default 10s without --iterations)")
	flags.Int64Var(&f.iterations, "iterations", 0,
		"budget of each thread; alone, it gives the same routes on every run")
	flags.Int64Var(&f.seed, "seed", 1, "seed of the search")
	flags.Int32Var(&f.threads, "threads", 1, "threads that search together")
}

func (f *budgetFlags) check() error {
	switch {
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

func (f *budgetFlags) isSet() bool {
	return f.given("time-limit") || f.given("iterations") || f.given("seed") || f.given("threads")
}

func (f *budgetFlags) apply(search *v1alpha1.Search) {
	// A budget on the command line replaces the spec's whole budget.
	if f.given("time-limit") || f.given("iterations") {
		search.TimeLimit = convert.DurationOf(f.timeLimit)
		search.Iterations = nil
		if f.iterations > 0 {
			search.Iterations = &f.iterations
		}
	}
	if f.given("seed") {
		search.Seed = &f.seed
	}
	if f.given("threads") {
		search.Threads = &f.threads
		search.Workers = nil
	}
}

// solverOptions are the flags alone, for a search that has no spec.
func (f *budgetFlags) solverOptions() solver.Options {
	return solver.Options{
		TimeLimit:  f.timeLimit,
		Iterations: f.iterations,
		Seed:       uint64(f.seed),
		Threads:    int(f.threads),
	}
}
