package spec

import (
	"cmp"
	"strings"
	"time"

	apivalidation "k8s.io/apimachinery/pkg/api/validation"
	metavalidation "k8s.io/apimachinery/pkg/apis/meta/v1/validation"
	"k8s.io/apimachinery/pkg/util/validation/field"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/solver"
	"github.com/stowroute/stowroute/solver/model"
)

const (
	mostWorkers          = 256
	defaultStartDeadline = 10 * time.Minute
)

// optionsOf needs a spec with its defaults set.
func optionsOf(s *v1alpha1.RoutingPlanSpec, p *model.Problem) (solver.Options, error) {
	var t translator
	search := &s.Search
	options := solver.Options{
		Algorithm:  solver.Algorithm(search.Algorithm),
		TimeLimit:  t.positiveDuration("search.timeLimit", search.TimeLimit),
		Iterations: aboveZero(&t, "search.iterations", search.Iterations),
		Seed:       t.seed("search.seed", *search.Seed),
		Threads:    int(aboveZero(&t, "search.threads", search.Threads)),
		Baseline:   s.Uncertainty.ValueOfPlanning,
	}
	if options.TimeLimit == 0 && options.Iterations == 0 {
		options.TimeLimit = solver.DefaultTimeLimit
	}
	if n := aboveZero(&t, "search.workers", search.Workers); n > mostWorkers {
		t.fail("search.workers", "%d workers are over the limit of %d", n, mostWorkers)
	}
	if n := aboveZero(&t, "search.parallelism", search.Parallelism); n > mostWorkers {
		t.fail("search.parallelism", "%d is over the limit of %d", n, mostWorkers)
	}
	if search.Start.Fresh && search.Start.Plan != "" {
		t.fail("search.start", "give either plan or fresh, not both")
	}
	switch cost := search.Start.MoveCost; {
	case !(cost >= 0 && cost <= 1e9):
		t.fail("search.start.moveCost", "must be between 0 and 1000000000, but is %v", cost)
	case cost > 0 && search.Start.Fresh:
		t.fail("search.start", "a fresh start has no routes for moveCost to keep; give one or the other")
	case cost > 0 && options.Algorithm == solver.EATS:
		t.fail("search.algorithm", "EATS cannot plan with a move cost; use Auto")
	}
	if search.EATS != nil {
		if options.EATS = eatsOf(search.EATS); options.Algorithm != solver.EATS {
			t.fail("search.eats", "applies only to the algorithm EATS")
		}
		aboveZero(&t, "search.eats.candidates", search.EATS.Candidates)
	}
	return options, cmp.Or(t.err, options.Validate(p))
}

func eatsOf(given *v1alpha1.EATS) *solver.EATSParameters {
	e := solver.DefaultEATS()
	e.Diversify, e.AdaptWeights = !given.DisableDiversification, !given.DisableAdaptiveWeights
	for to, from := range map[*int]*int32{
		&e.OuterIterations: given.OuterIterations, &e.InnerIterations: given.InnerIterations,
		&e.Candidates: given.Candidates, &e.TabuTenure: given.TabuTenure, &e.PackingIterations: given.PackingIterations,
	} {
		if from != nil {
			*to = int(*from)
		}
	}
	for to, from := range map[*float64]*float64{
		&e.BestScore: given.BestScore, &e.BetterScore: given.BetterScore, &e.Reaction: given.Reaction,
		&e.DistanceRelatedness: given.DistanceRelatedness, &e.WeightRelatedness: given.WeightRelatedness,
		&e.RemovalShare: given.RemovalShare, &e.Determinism: given.Determinism,
	} {
		if from != nil {
			*to = *from
		}
	}
	return &e
}

func checkPods(pods *v1alpha1.Pods) error {
	var t translator
	t.positiveDuration("spec.pods.startDeadline", pods.StartDeadline)
	path := field.NewPath("spec", "pods")
	faults := metavalidation.ValidateLabels(pods.Labels, path.Child("labels"))
	faults = append(faults, metavalidation.ValidateLabels(pods.NodeSelector, path.Child("nodeSelector"))...)
	faults = append(faults, apivalidation.ValidateAnnotations(pods.Annotations, path.Child("annotations"))...)
	for key := range pods.Annotations {
		if strings.Contains(key, "security.alpha.kubernetes.io/") || strings.Contains(key, "security.beta.kubernetes.io/") {
			faults = append(faults, field.Forbidden(path.Child("annotations").Key(key), "a plan may not change how its pods are confined"))
		}
	}
	// Maps come in any order, and the message must not change from one look to the next.
	var first *field.Error
	for _, fault := range faults {
		if first == nil || fault.Error() < first.Error() {
			first = fault
		}
	}
	if first != nil {
		t.fail(first.Field, "%s", first.ErrorBody())
	}
	return t.err
}

// StartDeadline is how long a run may go with no worker running.
func StartDeadline(pods *v1alpha1.Pods) time.Duration {
	deadline, _ := time.ParseDuration(string(pods.StartDeadline))
	return cmp.Or(deadline, defaultStartDeadline)
}

// Workers is the number of workers of a run.
func (in *Input) Workers() int { return int(*in.Spec.Search.Workers) }
