package solver

import (
	"cmp"
	"slices"
	"time"

	"github.com/stowroute/stowroute/solver/internal/scenario"
	"github.com/stowroute/stowroute/solver/model"
	"github.com/stowroute/stowroute/solver/verify"
)

// Assessment says what uncertainty means for a plan. Under History its figures
// are over the past days. Otherwise they take customers as independent, and
// never rest on the days that Sampled drew for the search.
type Assessment struct {
	// ExpectedCost is the plan's mean cost, HN ("here and now") in the literature.
	ExpectedCost float64
	// P5, P50 and P95 are percentiles of a day's cost, fixed costs included.
	// Unless under History they are estimates from 2,000 fresh days.
	P5, P50, P95 float64
	// BaselineCost is the baseline's mean cost, EEV in the literature; less
	// ExpectedCost, it is the value of the stochastic solution. It is nil
	// without a baseline that serves as many customers as the plan.
	BaselineCost *float64
}

// Assess scores a plan and its baseline, which may be nil, the same way. Both
// must have been verified against the problem.
func Assess(p *model.Problem, plan, baseline *model.Solution) (*Assessment, error) {
	truth := *p
	var days []scenario.Scenario
	if p.Uncertainty.Method == model.History {
		days = scenario.Of(p)
	} else {
		const freshDays, freshStream = 2000, 1
		truth.Uncertainty.Method = model.Exact
		days = scenario.Sample(p, freshDays, p.Uncertainty.Seed, freshStream)
	}
	checker, err := verify.New(&truth)
	if err != nil {
		return nil, err
	}
	a := &Assessment{ExpectedCost: checker.ExpectedCost(plan.Routes)}
	if baseline != nil && len(baseline.Unserved) == len(plan.Unserved) {
		a.BaselineCost = new(checker.ExpectedCost(baseline.Routes))
	}
	costs := dailyCosts(p, plan, days)
	a.P5, a.P50, a.P95 = percentile(costs, 0.05), percentile(costs, 0.5), percentile(costs, 0.95)
	return a, nil
}

type weighted struct{ cost, weight float64 }

// dailyCosts gives the plan's cost on each day, the lowest first.
func dailyCosts(p *model.Problem, plan *model.Solution, days []scenario.Scenario) []weighted {
	nodeOf, roads := nodesByName(p), p.Roads()
	costs := make([]weighted, len(days))
	for _, trips := range model.ByVehicle(plan.Routes) {
		v := &p.Vehicles[vehicleIndex(p, trips[0].Vehicle)]
		start, end := p.Ends(v)
		var nodes []int
		for _, trip := range trips {
			nodes = append(nodes, start)
			for _, stop := range trip.Stops {
				nodes = append(nodes, nodeOf[stop.Customer])
			}
		}
		// Hours are those of the full day, to the second as a stored plan has them.
		hours := (trips[len(trips)-1].Return.Round(time.Second) - trips[0].Departure.Round(time.Second)).Hours()
		nodes, certain := append(nodes, end), v.FixedCost+v.HourCost*hours
		// Most legs skip few stops, so those are measured once.
		short := make([][4]float64, len(nodes))
		for d := range days {
			length, last := 0.0, 0
			for k := 1; k < len(nodes); k++ {
				if nodes[k] != start && nodes[k] != end && !days[d].Has(nodes[k]-1) {
					continue
				}
				if skipped := k - last - 1; skipped >= len(short[k]) {
					length += roads.Distance(nodes[last], nodes[k])
				} else {
					if short[k][skipped] == 0 {
						short[k][skipped] = roads.Distance(nodes[last], nodes[k])
					}
					length += short[k][skipped]
				}
				last = k
			}
			costs[d].cost += certain + v.Rate()*length
		}
	}
	for d := range days {
		costs[d].weight = days[d].Weight
	}
	slices.SortFunc(costs, func(a, b weighted) int { return cmp.Compare(a.cost, b.cost) })
	return costs
}

// percentile is the least cost that the given share of days does not exceed.
func percentile(sorted []weighted, share float64) float64 {
	for _, day := range sorted {
		share -= day.weight
		if share <= 1e-9 {
			return day.cost
		}
	}
	return sorted[len(sorted)-1].cost
}
