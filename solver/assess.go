package solver

import (
	"cmp"
	"slices"
	"time"

	"github.com/stowroute/stowroute/solver/internal/route"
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
	a.P5 = percentile(costs, 0.05)
	a.P50 = percentile(costs, 0.5)
	a.P95 = percentile(costs, 0.95)
	return a, nil
}

type weighted struct{ cost, weight float64 }

// dailyCosts gives the plan's cost on each day, the lowest first.
func dailyCosts(p *model.Problem, plan *model.Solution, days []scenario.Scenario) []weighted {
	nodeOf := nodesByName(p)
	roads := p.Roads()
	costs := make([]weighted, len(days))
	for _, trips := range model.ByVehicle(plan.Routes) {
		v := &p.Vehicles[vehicleIndex(p, trips[0].Vehicle)]
		// Hours are those of the full day, to the second as a stored plan has them.
		departure := trips[0].Departure.Round(time.Second)
		certain := route.DayCost(v, trips[len(trips)-1].Return.Round(time.Second)-departure)
		round := newSkippingRound(p, roads, v, trips, nodeOf)
		for d := range days {
			costs[d].cost += certain + route.DrivingCost(v, round.distanceOn(&days[d]))
		}
	}
	for d := range days {
		costs[d].weight = days[d].Weight
	}
	slices.SortFunc(costs, func(a, b weighted) int { return cmp.Compare(a.cost, b.cost) })
	return costs
}

// A skippingRound is a vehicle's whole day, to be measured with the absent skipped.
type skippingRound struct {
	roads      *model.Roads
	start, end int
	nodes      []int
	// shortLegs has for each node the legs to it that skip few stops, once they are measured.
	shortLegs [][4]float64
}

func newSkippingRound(
	p *model.Problem, roads *model.Roads, v *model.Vehicle, trips []model.Route, nodeOf map[string]int,
) *skippingRound {
	r := &skippingRound{roads: roads}
	r.start, r.end = p.Ends(v)
	for _, trip := range trips {
		r.nodes = append(r.nodes, r.start)
		for _, stop := range trip.Stops {
			r.nodes = append(r.nodes, nodeOf[stop.Customer])
		}
	}
	r.nodes = append(r.nodes, r.end)
	r.shortLegs = make([][4]float64, len(r.nodes))
	return r
}

func (r *skippingRound) distanceOn(day *scenario.Scenario) (distance float64) {
	last := 0
	for k := 1; k < len(r.nodes); k++ {
		if node := r.nodes[k]; node == r.start || node == r.end || day.Has(node-1) {
			distance += r.leg(last, k)
			last = k
		}
	}
	return distance
}

// leg is the distance between two of the nodes, by their places in the round.
func (r *skippingRound) leg(from, to int) float64 {
	known := &r.shortLegs[to]
	skipped := to - from - 1
	if skipped >= len(known) {
		return r.roads.Distance(r.nodes[from], r.nodes[to])
	}
	if known[skipped] == 0 {
		known[skipped] = r.roads.Distance(r.nodes[from], r.nodes[to])
	}
	return known[skipped]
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
