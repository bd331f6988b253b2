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
	// withheld is nil between attempts.
	withheld [][]int32
	// routes is the count after the last round, and failures that of the attempts that were given up.
	routes, failures int
	// least is the fewest unassigned in this attempt, and stalled the rounds since.
	least, stalled int
}

// beforeRound takes the progress of the cooling, and how many rounds are left.
func (m *fleetMinimiser) beforeRound(r Region, progress float64, rounds int) Region {
	falling, inTime := len(r.Routes) != m.routes, progress < m.SmallerFleetUntil && rounds > 1
	if m.stalled++; len(r.Unassigned) < m.least {
		m.least, m.stalled = len(r.Unassigned), 0
	}
	if m.withheld != nil && (len(r.Unassigned) == 0 || m.stalled > m.StalledRounds || !inTime) {
		r.Spare = collect([]Region{r, {Spare: m.withheld}})
		m.withheld, falling, m.failures = nil, false, m.failures+min(1, len(r.Unassigned))
	}
	if m.withheld == nil && inTime && !falling && len(r.Unassigned) == 0 && m.failures < m.MostFailures && m.mayPay(r) {
		r = m.emptyRoutes(r, max(1, len(r.Routes)/m.RoutesPerEmptied>>m.failures))
	}
	m.routes = len(r.Routes)
	return r
}

// mayPay reports whether vehicles are dear, and their loads leave room. Where
// loads bind, annealing sheds routes as fast by itself.
func (m *fleetMinimiser) mayPay(r Region) bool {
	if m.problem.VehiclesDiffer() || len(r.Routes) < m.LeastRoutes {
		return false
	}
	var fixed, cost, fill float64
	evaluator := route.NewEvaluator(m.problem)
	for _, own := range r.Routes {
		t := &m.problem.Types[own.Vehicle.Type]
		fixed, cost, fill = fixed+t.Fixed, cost+own.Cost, fill+evaluator.LoadOf(own.Stops...).Fill(t)
	}
	return fixed > m.DearFleet*cost && fill < m.RoomyFill*float64(len(r.Routes))
}

func (m *fleetMinimiser) emptyRoutes(r Region, count int) Region {
	routes := slices.Clone(r.Routes)
	slices.SortStableFunc(routes, func(a, b solution.FrozenRoute) int { return len(a.Stops) - len(b.Stops) })
	m.withheld = collect([]Region{r})
	left := Region{Routes: routes[count:], Spare: make([][]int32, len(r.Spare))}
	for _, own := range routes[:count] {
		left.Unassigned = slices.AppendSeq(left.Unassigned, m.problem.CustomersAmong(own.Stops))
		m.withheld[own.Vehicle.Type] = append(m.withheld[own.Vehicle.Type], own.Vehicle.Number)
	}
	m.least, m.stalled = len(left.Unassigned), 0
	return left
}
