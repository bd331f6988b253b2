package decompose

import (
	"slices"

	"github.com/stowroute/stowroute/internal/tuning"
	"github.com/stowroute/stowroute/solver/internal/problem"
	"github.com/stowroute/stowroute/solver/internal/route"
	"github.com/stowroute/stowroute/solver/internal/solution"
)

// fleetMinimiser empties light routes, and withholds all idle vehicles until their
// customers have found room. That takes longer than one region's turn, so it
// works between rounds.
type fleetMinimiser struct {
	*tuning.Decomposition
	problem *problem.Problem
	// withheld has the vehicles that an attempt does without. It is nil between attempts.
	withheld [][]int32
	routes   int // before the last round
	failures int // attempts that were given up
	least    int // the fewest unassigned in this attempt
	stalled  int // rounds since there were so few
}

// beforeRound ends an attempt that is over, and begins one that may pay. It takes the
// progress of the cooling, and how many rounds are left.
func (m *fleetMinimiser) beforeRound(r Region, progress float64, rounds int) Region {
	steady := len(r.Routes) == m.routes
	inTime := progress < m.SmallerFleetUntil && rounds > 1
	allServed := len(r.Unassigned) == 0
	m.stalled++
	if len(r.Unassigned) < m.least {
		m.least = len(r.Unassigned)
		m.stalled = 0
	}
	if m.withheld != nil && (allServed || m.stalled > m.StalledRounds || !inTime) {
		r.Spare = collect([]Region{r, {Spare: m.withheld}})
		m.withheld = nil
		steady = true
		if !allServed {
			m.failures++
		}
	}
	if m.withheld == nil && inTime && steady && allServed && m.failures < m.MostFailures && m.mayPay(r) {
		// Each failure halves the next attempt.
		r = m.emptyRoutes(r, max(1, (len(r.Routes)/m.RoutesPerEmptied)>>m.failures))
	}
	m.routes = len(r.Routes)
	return r
}

// mayPay reports whether vehicles are dear, and their loads leave room. Where
// loads bind, annealing sheds routes as fast by itself.
func (m *fleetMinimiser) mayPay(r Region) bool {
	if m.problem.NumbersMatter() || len(r.Routes) < m.LeastRoutes {
		return false
	}
	var fixed, cost, fill float64
	evaluator := route.NewEvaluator(m.problem)
	for _, own := range r.Routes {
		t := &m.problem.Types[own.Vehicle.Type]
		fixed += t.Fixed
		cost += own.Cost
		fill += evaluator.LoadOf(own.Stops...).Fill(t)
	}
	return fixed > m.DearFleet*cost && fill < m.RoomyFill*float64(len(r.Routes))
}

// emptyRoutes begins an attempt to do without so many of the shortest routes.
func (m *fleetMinimiser) emptyRoutes(r Region, count int) Region {
	routes := slices.Clone(r.Routes)
	slices.SortStableFunc(routes, func(a, b solution.FrozenRoute) int { return len(a.Stops) - len(b.Stops) })
	m.withheld = collect([]Region{r})
	left := Region{Routes: routes[count:], Spare: make([][]int32, len(r.Spare))}
	for _, own := range routes[:count] {
		left.Unassigned = slices.AppendSeq(left.Unassigned, m.problem.CustomersAmong(own.Stops))
		m.withheld[own.Vehicle.Type] = append(m.withheld[own.Vehicle.Type], own.Vehicle.Number)
	}
	m.least = len(left.Unassigned)
	m.stalled = 0
	return left
}
