package convert

import (
	"cmp"
	"time"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/solver"
	"github.com/stowroute/stowroute/solver/model"
)

const (
	mostWorkers          = 256
	defaultStartDeadline = 10 * time.Minute
)

// SearchOptions reads how a problem is to be searched, and validates that. The spec
// must have its defaults set.
func SearchOptions(given *v1alpha1.RoutingPlanSpec, problem *model.Problem) (solver.Options, error) {
	var r reader
	search := &given.Search
	options := solver.Options{
		Algorithm:  solver.Algorithm(search.Algorithm),
		TimeLimit:  r.timeLimit(searchPath.field("timeLimit"), search.TimeLimit),
		Iterations: positive(&r, searchPath.field("iterations"), search.Iterations),
		Seed:       r.seed(searchPath.field("seed"), *search.Seed),
		Threads:    int(positive(&r, searchPath.field("threads"), search.Threads)),
		Baseline:   given.Uncertainty.ValueOfPlanning,
	}
	if options.TimeLimit == 0 && options.Iterations == 0 {
		options.TimeLimit = solver.DefaultTimeLimit
	}
	r.checkWorkers(search)
	r.checkStart(search.Start, options.Algorithm)
	if search.EATS != nil {
		if options.Algorithm != solver.EATS {
			r.fail(searchPath.field("eats"), "applies only to the algorithm EATS")
		}
		options.EATS = r.eats(search.EATS)
	}
	if r.fault != nil {
		return options, r.fault
	}
	return options, options.Validate(problem)
}

func (r *reader) checkWorkers(search *v1alpha1.Search) {
	if workers := positive(r, searchPath.field("workers"), search.Workers); workers > mostWorkers {
		r.fail(searchPath.field("workers"), "%d workers are over the limit of %d", workers, mostWorkers)
	}
	if atOnce := positive(r, searchPath.field("parallelism"), search.Parallelism); atOnce > mostWorkers {
		r.fail(searchPath.field("parallelism"), "%d is over the limit of %d", atOnce, mostWorkers)
	}
}

func (r *reader) checkStart(start v1alpha1.Start, algorithm solver.Algorithm) {
	at := searchPath.field("start")
	costInBounds := start.MoveCost >= 0 && start.MoveCost <= 1e9
	switch {
	case start.Fresh && start.Plan != "":
		r.fail(at, "give either plan or fresh, not both")
	case !costInBounds:
		r.fail(at.field("moveCost"), "must be between 0 and 1000000000, but is %v", start.MoveCost)
	case start.MoveCost > 0 && start.Fresh:
		r.fail(at, "a fresh start has no routes for moveCost to keep; give one or the other")
	case start.MoveCost > 0 && algorithm == solver.EATS:
		r.fail(searchPath.field("algorithm"), "EATS cannot plan with a move cost; use Auto")
	}
}

func (r *reader) eats(given *v1alpha1.EATS) *solver.EATSParameters {
	positive(r, searchPath.field("eats.candidates"), given.Candidates)
	eats := solver.DefaultEATS()
	eats.Diversify = !given.DisableDiversification
	eats.AdaptWeights = !given.DisableAdaptiveWeights
	override(&eats.OuterIterations, given.OuterIterations)
	override(&eats.InnerIterations, given.InnerIterations)
	override(&eats.Candidates, given.Candidates)
	override(&eats.TabuTenure, given.TabuTenure)
	override(&eats.PackingIterations, given.PackingIterations)
	override(&eats.BestScore, given.BestScore)
	override(&eats.BetterScore, given.BetterScore)
	override(&eats.Reaction, given.Reaction)
	override(&eats.DistanceRelatedness, given.DistanceRelatedness)
	override(&eats.WeightRelatedness, given.WeightRelatedness)
	override(&eats.RemovalShare, given.RemovalShare)
	override(&eats.Determinism, given.Determinism)
	return &eats
}

// override replaces a default with a value, if one is given.
func override[To int | float64, From int32 | float64](parameter *To, given *From) {
	if given != nil {
		*parameter = To(*given)
	}
}

// StartDeadline reads how long a run may go with no worker running.
func StartDeadline(pods *v1alpha1.Pods) (time.Duration, error) {
	var r reader
	deadline := r.timeLimit(podsPath.field("startDeadline"), pods.StartDeadline)
	return cmp.Or(deadline, defaultStartDeadline), r.fault
}
