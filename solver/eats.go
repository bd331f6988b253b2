package solver

import (
	"math"

	"github.com/stowroute/stowroute/solver/internal/eats"
	"github.com/stowroute/stowroute/solver/model"
)

// EATSParameters tune [EATS]. Start from [DefaultEATS].
type EATSParameters struct {
	// Without Diversify it is the paper's ATS, and without AdaptWeights its ETS.
	Diversify, AdaptWeights bool
	// The search ends after OuterIterations of InnerIterations each, even with
	// budget left. [Options.Iterations] counts inner iterations.
	OuterIterations, InnerIterations int
	// Candidates is the size of the candidate list; zero is 12 for each customer,
	// up to 600. TabuTenure is for how many moves a removed leg is tabu.
	Candidates, TabuTenure int
	// The paper's δ1, δ2 and r.
	BestScore, BetterScore, Reaction float64
	// The paper's α1 and α2.
	DistanceRelatedness, WeightRelatedness float64
	// The paper's μ and φ.
	RemovalShare, Determinism float64
	// PackingIterations is MaxIter of the paper's Algorithm 5.
	PackingIterations int
}

// DefaultEATS gives the paper's parameters, and ours where it has none.
func DefaultEATS() EATSParameters {
	return EATSParameters{
		Diversify:           true,
		AdaptWeights:        true,
		OuterIterations:     5000,
		InnerIterations:     50,
		TabuTenure:          3,
		BestScore:           33,
		BetterScore:         13,
		Reaction:            0.25,
		DistanceRelatedness: 9,
		WeightRelatedness:   2,
		RemovalShare:        0.4,
		Determinism:         6,
		PackingIterations:   40,
	}
}

func (o *Options) eatsParameters() eats.Parameters {
	if o.EATS == nil {
		return eats.Parameters(DefaultEATS())
	}
	return eats.Parameters(*o.EATS)
}

func (o *Options) validateEATS(p *model.Problem) error {
	if feature := refusedByEATS(p, acceptedByEATS); feature != "" {
		return optionError("algorithm", "EATS cannot plan with %s; use Auto", feature)
	}
	const large = 1e6
	e := o.eatsParameters()
	for _, field := range []struct {
		name               string
		value, least, most float64
	}{
		{name: "outerIterations", value: float64(e.OuterIterations), least: 1, most: math.MaxInt32},
		{name: "innerIterations", value: float64(e.InnerIterations), least: 1, most: math.MaxInt32},
		{name: "candidates", value: float64(e.Candidates), most: 10_000},
		{name: "tabuTenure", value: float64(e.TabuTenure), most: math.MaxInt32},
		{name: "bestScore", value: e.BestScore, most: large},
		{name: "betterScore", value: e.BetterScore, most: large},
		{name: "reaction", value: e.Reaction, most: 1},
		{name: "distanceRelatedness", value: e.DistanceRelatedness, most: large},
		{name: "weightRelatedness", value: e.WeightRelatedness, most: large},
		{name: "removalShare", value: e.RemovalShare, most: 1},
		{name: "determinism", value: e.Determinism, least: 1, most: large},
		{name: "packingIterations", value: float64(e.PackingIterations), most: 10_000},
	} {
		if inRange := field.value >= field.least && field.value <= field.most; !inRange {
			const message = "must be between %.0f and %.0f, but is %g"
			return optionError("eats."+field.name, message, field.least, field.most, field.value)
		}
	}
	return nil
}
