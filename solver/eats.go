package solver

import (
	"slices"

	"github.com/stowroute/stowroute/solver/internal/eats"
	"github.com/stowroute/stowroute/solver/internal/problem"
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
		Diversify: true, AdaptWeights: true,
		OuterIterations: 5000, InnerIterations: 50, TabuTenure: 3,
		BestScore: 33, BetterScore: 13, Reaction: 0.25,
		DistanceRelatedness: 9, WeightRelatedness: 2,
		RemovalShare: 0.4, Determinism: 6, PackingIterations: 40,
	}
}

func (o *Options) eatsParameters() eats.Parameters {
	if o.EATS == nil {
		return eats.Parameters(DefaultEATS())
	}
	return eats.Parameters(*o.EATS)
}

func (o *Options) validateEATS(p *model.Problem) error {
	var v model.Vehicle
	if len(p.Vehicles) > 0 {
		v = p.Vehicles[0]
	}
	goods := problem.GoodsOf(p)
	for _, feature := range []struct {
		name string
		used bool
	}{
		{"a mixed fleet", len(p.Vehicles) > 1},
		{"time windows", slices.ContainsFunc(p.Customers, func(c model.Customer) bool { return c.Window != nil || len(c.Windows) > 0 })},
		{"depot hours", p.Depot.Window != nil},
		{"a longest shift", slices.ContainsFunc(p.Vehicles, func(v model.Vehicle) bool { return v.MaxShift > 0 })},
		{"a longest distance", slices.ContainsFunc(p.Vehicles, func(v model.Vehicle) bool { return v.MaxDistance > 0 })},
		{"priorities", slices.ContainsFunc(p.Customers, func(c model.Customer) bool { return c.Priority != nil })},
		{"a move cost, pins or unavailable vehicles", p.Commitments != nil},
		{"over 5,000 customers", len(p.Customers) > 5000},
		{"several depots", len(p.Depots) > 0},
		{"a route that ends elsewhere", v.End != nil},
		{"a vehicle's hours", v.Window != nil},
		{"an hourCost", v.HourCost > 0},
		{"maxStops", v.MaxStops > 0},
		{"a volume", v.Volume > 0},
		{"breaks", v.Breaks != nil},
		{"several trips", v.Reload != nil},
		{"release times", slices.ContainsFunc(p.Customers, func(c model.Customer) bool { return c.Release > 0 })},
		{"skills or a customer's vehicles", slices.ContainsFunc(p.Customers, func(c model.Customer) bool { return len(c.Skills)+len(c.Vehicles) > 0 })},
		{"axles", v.Axles != nil},
		{"a vehicle's height", v.Height > 0},
		{"pickups", goods.Pickups},
		{"stacks", goods.Stacks},
		{"closed roads", len(p.Travel.Closed) > 0},
	} {
		if feature.used {
			return optionError("algorithm", "EATS cannot plan with %s; use Auto", feature.name)
		}
	}
	const large, anyCount = 1e6, 1<<31 - 1
	e := o.eatsParameters()
	for _, field := range []struct {
		name               string
		value, least, most float64
	}{
		{"outerIterations", float64(e.OuterIterations), 1, anyCount},
		{"innerIterations", float64(e.InnerIterations), 1, anyCount},
		{"candidates", float64(e.Candidates), 0, 10_000},
		{"tabuTenure", float64(e.TabuTenure), 0, anyCount},
		{"bestScore", e.BestScore, 0, large},
		{"betterScore", e.BetterScore, 0, large},
		{"reaction", e.Reaction, 0, 1},
		{"distanceRelatedness", e.DistanceRelatedness, 0, large},
		{"weightRelatedness", e.WeightRelatedness, 0, large},
		{"removalShare", e.RemovalShare, 0, 1},
		{"determinism", e.Determinism, 1, large},
		{"packingIterations", float64(e.PackingIterations), 0, 10_000},
	} {
		if !(field.value >= field.least && field.value <= field.most) {
			return optionError("eats."+field.name, "must be between %.0f and %.0f, but is %g", field.least, field.most, field.value)
		}
	}
	return nil
}
