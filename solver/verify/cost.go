package verify

import "github.com/stowroute/stowroute/solver/model"

// ExpectedCost works out the mean cost of a day under the problem's method,
// for routes whose vehicles and customers are the problem's.
func (c *Checker) ExpectedCost(routes []model.Route) float64 {
	return costOf(c.bills(routes), c.meanLength)
}

// A bill has what a duty's cost follows from.
type bill struct {
	vehicle *model.Vehicle
	nodes   []int
	// hours are paid as on the day when everyone orders.
	hours float64
}

func (c *Checker) bills(routes []model.Route) (bills []bill) {
	for _, d := range c.duties(routes) {
		own := bill{vehicle: d.vehicle, nodes: c.nodes(d)}
		if d.vehicle.HourCost > 0 {
			took, _ := c.shortestDuration(d, c.calls(d))
			own.hours = took.Hours()
		}
		bills = append(bills, own)
	}
	return bills
}

// costOf prices some duties by a measure of their length.
func costOf(bills []bill, length func(nodes []int) float64) (total float64) {
	for _, b := range bills {
		total += b.vehicle.FixedCost + b.vehicle.Rate()*length(b.nodes)
		total += b.vehicle.HourCost * b.hours
	}
	return total
}

// meanLength is the mean distance under the problem's method.
func (c *Checker) meanLength(nodes []int) float64 {
	if c.scenarios() != nil {
		return c.meanOverScenarios(nodes)
	}
	return c.meanOverAllDays(nodes)
}

// fullLength is the distance with no node skipped.
func (c *Checker) fullLength(nodes []int) (length float64) {
	for k, node := range nodes[1:] {
		length += c.distance(nodes[k], node)
	}
	return length
}

// meanOverScenarios is the mean distance with the absent of each scenario skipped.
func (c *Checker) meanOverScenarios(nodes []int) (mean float64) {
	visited := make([]int, 0, len(nodes))
	for _, day := range c.scenarios() {
		if c.hasGivenUp() {
			break
		}
		visited = visited[:0]
		for _, node := range nodes {
			if !c.isCustomer(node) || day.Has(node-1) {
				visited = append(visited, node)
			}
		}
		mean += day.Weight * c.fullLength(visited)
	}
	return mean
}

// meanOverAllDays is the mean distance if customers order independently. It weighs each possible leg by the chance
// that both its ends are present, and all between them absent.
func (c *Checker) meanOverAllDays(nodes []int) (mean float64) {
	const negligible = 1e-15
	type chanceCall struct {
		node   int
		chance float64
	}
	calls := make([]chanceCall, 0, len(nodes))
	for _, node := range nodes {
		own := chanceCall{node: node, chance: 1}
		if c.isCustomer(node) {
			own.chance = c.problem.Probability(node - 1)
		}
		if own.chance > 0 {
			calls = append(calls, own)
		}
	}
	for j, to := range calls {
		if c.hasGivenUp() {
			break
		}
		allAbsent := 1.0
		for i := j - 1; i >= 0 && allAbsent > negligible; i-- {
			from := calls[i]
			mean += from.chance * allAbsent * to.chance * c.distance(from.node, to.node)
			allAbsent *= 1 - from.chance
		}
	}
	return mean
}
