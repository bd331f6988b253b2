package solver

import (
	"cmp"
	"context"
	"slices"
	"time"

	"github.com/stowroute/stowroute/solver/internal/route"
	"github.com/stowroute/stowroute/solver/internal/scenario"
	"github.com/stowroute/stowroute/solver/model"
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
	// without a baseline that serves as many customers of each priority as the plan.
	BaselineCost *float64
}

// Assess scores a plan and its baseline, which may be nil, the same way. Both
// must have been verified against the problem.
func Assess(p *model.Problem, plan, baseline *model.Solution) (*Assessment, error) {
	return AssessContext(context.Background(), p, plan, baseline)
}

// AssessContext is [Assess], but gives up with the context's error when that ends.
func AssessContext(ctx context.Context, p *model.Problem, plan, baseline *model.Solution) (*Assessment, error) {
	truth := *p
	var days []scenario.Scenario
	if p.Uncertainty.Method == model.History {
		days = scenario.Of(p)
	} else {
		const freshDays, freshStream = 2000, 1
		truth.Uncertainty.Method = model.Exact
		days = scenario.Sample(p, freshDays, p.Uncertainty.Seed, freshStream)
	}
	checker, roads, err := checkerWithRoads(ctx, &truth)
	if err != nil {
		return nil, err
	}
	a := &Assessment{ExpectedCost: checker.ExpectedCost(plan.Routes)}
	if baseline != nil && serveAsMany(plan, baseline) {
		a.BaselineCost = new(checker.ExpectedCost(baseline.Routes))
	}
	costs, err := dailyCosts(ctx, p, roads, plan, days)
	if err != nil {
		return nil, err
	}
	a.P5 = percentile(costs, 0.05)
	a.P50 = percentile(costs, 0.5)
	a.P95 = percentile(costs, 0.95)
	return a, nil
}

// serveAsMany reports whether the order of solutions sees no difference in whom two of them leave out. Only then do
// their costs tell which is better.
func serveAsMany(a, b *model.Solution) bool {
	own := &model.Solution{Unserved: a.Unserved}
	other := &model.Solution{Unserved: b.Unserved}
	return !own.Better(other) && !other.Better(own)
}

type weighted struct{ cost, weight float64 }

// dailyCosts gives the plan's cost on each day, the lowest first.
func dailyCosts(
	ctx context.Context, p *model.Problem, roads *model.Roads, plan *model.Solution, days []scenario.Scenario,
) ([]weighted, error) {
	nodeOf := nodesByName(p)
	costs := make([]weighted, len(days))
	for _, trips := range model.ByVehicle(plan.Routes) {
		v := &p.Vehicles[vehicleIndex(p, trips[0].Vehicle)]
		// Hours are those of the full day, to the second as a stored plan has them.
		departure := trips[0].Departure.Round(time.Second)
		certain := route.DayCost(v, trips[len(trips)-1].Return.Round(time.Second)-departure)
		round := newSkippingRound(p, roads, v, trips, nodeOf)
		for d := range days {
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			costs[d].cost += certain + route.DrivingCost(v, round.distanceOn(ctx, &days[d]))
		}
	}
	for d := range days {
		costs[d].weight = days[d].Weight
	}
	slices.SortFunc(costs, func(a, b weighted) int { return cmp.Compare(a.cost, b.cost) })
	return costs, ctx.Err()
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

// distanceOn is too short if the context ends.
func (r *skippingRound) distanceOn(ctx context.Context, day *scenario.Scenario) (distance float64) {
	last := 0
	for k := 1; k < len(r.nodes); k++ {
		if node := r.nodes[k]; node == r.start || node == r.end || day.Has(node-1) {
			distance += r.leg(ctx, last, k)
			last = k
		}
	}
	return distance
}

// leg is the distance between two of the nodes, by their places in the round.
func (r *skippingRound) leg(ctx context.Context, from, to int) float64 {
	known := &r.shortLegs[to]
	skipped := to - from - 1
	if skipped >= len(known) {
		return r.measure(ctx, r.nodes[from], r.nodes[to])
	}
	if known[skipped] == 0 {
		known[skipped] = r.measure(ctx, r.nodes[from], r.nodes[to])
	}
	return known[skipped]
}

func (r *skippingRound) measure(ctx context.Context, from, to int) float64 {
	if err := r.roads.FindWayRound(ctx, from, to); err != nil {
		return 0
	}
	return r.roads.Distance(from, to)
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
