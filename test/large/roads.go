package large

import (
	"math/rand/v2"

	"github.com/stowroute/stowroute/api/v1alpha1"
)

// closedRoadDay is a day with one vehicle unavailable and one road closed. The plain day has every road open.
func closedRoadDay(v variant) Case {
	plan := v.plan(v.scaled(3500))
	plan.Spec.Search = oneIteration()
	day := v.dispatch()
	day.Spec.Unavailable = []v1alpha1.Name{"van-1"}
	day.Spec.Orders = ordersOf(plan)
	if !v.isPlain {
		day.Spec.Orders.Travel.Closed = []v1alpha1.Road{{From: "c0", To: "c1"}}
	}
	return Case{Plan: plan, Dispatch: day}.solving()
}

// closedDepotRoads has uncertain customers, some of whose roads to the depot are closed.
func closedDepotRoads(v variant) Case {
	plan := v.plan(v.scaled(5000))
	plan.Spec.Search = oneIteration()
	plan.Spec.Uncertainty.Probability = new(0.8)
	if !v.isPlain {
		travel := &plan.Spec.Instance.Travel
		for i := range v.scaled(200) {
			travel.Closed = append(travel.Closed, v1alpha1.Road{From: numbered("c", i)})
		}
	}
	return Case{Plan: plan}.verifying()
}

// roundedPlan has its distances rounded to whole numbers, so that a way of many short roads beats a straight line.
func (v variant) roundedPlan(customers int) *v1alpha1.RoutingPlan {
	plan := v.plan(v.scaled(customers))
	plan.Spec.Search = oneIteration()
	plan.Spec.Instance.Travel.Rounding = "Nearest"
	return plan
}

// closeAtRandom closes so many roads from each of a plan's first customers. In the plain case it closes none.
func (v variant) closeAtRandom(plan *v1alpha1.RoutingPlan, starts, each int) (closed []v1alpha1.Road) {
	if v.isPlain {
		return nil
	}
	random := rand.New(rand.NewPCG(2, 2))
	customers := len(plan.Spec.Instance.Customers)
	for from := range v.scaled(starts) {
		for range each {
			to := (from + 1 + random.IntN(customers-1)) % customers
			closed = append(closed, v1alpha1.Road{From: numbered("c", from), To: numbered("c", to)})
		}
	}
	return closed
}

// roundedRoads has uncertain customers, rounded distances, and closed roads all over.
func roundedRoads(v variant) Case {
	plan := v.roundedPlan(3500)
	plan.Spec.Uncertainty.Probability = new(0.8)
	plan.Spec.Instance.Travel.Closed = v.closeAtRandom(plan, 200, 1)
	return Case{Plan: plan}.verifying()
}

// dayWithClosed is a day of all a plan's customers, with some roads closed.
func (v variant) dayWithClosed(plan *v1alpha1.RoutingPlan, closed []v1alpha1.Road) Case {
	day := v.dispatch()
	day.Spec.Orders = ordersOf(plan)
	day.Spec.Orders.Travel.Closed = closed
	return Case{Plan: plan, Dispatch: day}.solving()
}

// roundedRoadsDay is a day with rounded distances, and thousands of closed roads.
func roundedRoadsDay(v variant) Case {
	plan := v.roundedPlan(4000)
	return v.dayWithClosed(plan, v.closeAtRandom(plan, 400, 18))
}

// roundedDenseDay is a day of a great many customers, with rounded distances and a few closed roads.
func roundedDenseDay(v variant) Case {
	plan := v.roundedPlan(20_000)
	return v.dayWithClosed(plan, v.closeAtRandom(plan, 10, 1))
}
