package sisr

import (
	"math"

	"github.com/stowroute/stowroute/internal/tuning"
	"github.com/stowroute/stowroute/solver/internal/problem"
	"github.com/stowroute/stowroute/solver/internal/route"
	"github.com/stowroute/stowroute/solver/internal/solution"
)

// FleetMinimiser has the search do with a smaller fleet. While a vehicle is
// spare nobody is ever unassigned, and no small move saves a whole fixed cost.
// So it empties a route, keeps the fleet smaller than it was, and lets the
// search find room for those customers. Their penalty stays near what the route
// cost, so room is not made at any price.
type FleetMinimiser struct {
	*tuning.Fleet
	search *Search
	// worth is the cost of the route that was emptied, and usualWeight that of
	// the customers of a typical one on its type of vehicle.
	worth, usualWeight float64
	// least is the least weight left unassigned since, and leastAt the progress then.
	least, leastAt float64
	// resumeAt is the progress before which no route is emptied.
	resumeAt float64
	// forced is set if the attempt is to last the whole cycle.
	forced bool
}

// NewFleetMinimiser returns one for a search that has a first solution.
func NewFleetMinimiser(s *Search) *FleetMinimiser {
	return &FleetMinimiser{Fleet: &s.parameters.Fleet, search: s}
}

// Restart is called when a cycle begins.
func (m *FleetMinimiser) Restart() {
	m.lift()
	m.resumeAt = 0
	m.forced = false
}

// Force has a whole cycle do with a smaller fleet than the best solution's, and
// reports whether the loads allow it.
func (m *FleetMinimiser) Force(fullest float64) bool {
	s := m.search
	if s.Best.Score().Served < len(s.Current.Problem.Customers) {
		return false
	}
	current := s.Current.Frozen()
	s.Adopt(s.Best.Frozen())
	m.forced = m.emptyRoute(fullest)
	if !m.forced {
		s.Adopt(current)
	}
	return m.forced
}

// Forced reports whether Force has made the fleet smaller for this cycle.
func (m *FleetMinimiser) Forced() bool { return m.forced }

// Tick begins, steers or ends an attempt, given the progress of the cycle.
func (m *FleetMinimiser) Tick(progress float64) {
	if m.forced {
		return
	}
	s := m.search.Current
	if s.Served() == len(s.Problem.Customers) {
		m.lift()
		m.beginAttempt(progress)
	} else if s.Fleet.Limited() && (progress > m.leastAt+m.Patience || progress > m.GiveUpBy) {
		m.giveUp(progress)
	}
	if s.Fleet.Limited() {
		m.setPressure(progress)
	}
}

func (m *FleetMinimiser) beginAttempt(progress float64) {
	if progress < m.resumeAt || progress >= m.LastAttemptAt || !m.fixedCostsMatter() {
		return
	}
	m.least = math.Inf(1)
	m.leastAt = progress
	emptied := m.emptyRoute(m.ReachableFill)
	if !emptied {
		m.resumeAt = progress + m.Pause
	}
}

// giveUp goes back to the best solution if that is cheaper, since the attempt has bent the routes to make room.
func (m *FleetMinimiser) giveUp(progress float64) {
	m.lift()
	m.resumeAt = progress + m.Pause
	m.search.insertUnassigned()
	if best := m.search.Best.Frozen(); best.Cost() < m.search.Current.Cost {
		m.search.Adopt(best)
	}
}

// setPressure makes each unassigned customer worth more the fewer are left: only the last saves the route.
func (m *FleetMinimiser) setPressure(progress float64) {
	if left := m.weightOf(m.search.Current.Unassigned); left < m.least {
		m.least = left
		m.leastAt = progress
	}
	m.search.absences.pressure = m.Pressure * m.worth / math.Sqrt(max(1, m.usualWeight)*max(1, m.least))
}

func (m *FleetMinimiser) lift() {
	m.search.Current.Fleet.Lift()
	m.search.absences.pressure = 0
}

func (m *FleetMinimiser) fixedCostsMatter() bool {
	s := m.search.Current
	return s.FixedCost() >= m.LeastFixedShare*s.Cost
}

// emptyRoute limits the fleet, and leaves the customers of a light route
// unassigned. It reports whether the other vehicles could hold them, with floors
// no fuller than the given share.
func (m *FleetMinimiser) emptyRoute(fullest float64) bool {
	s := m.search.Current
	if s.Fleet.Routes() < 2 {
		return false
	}
	slot := m.lightRoute()
	if slot == solution.NoSlot || !m.othersMayHold(slot, fullest) {
		return false
	}
	m.limitFleet(s.Routes[slot])
	s.Begin()
	s.Unassigned = s.Dissolve(slot, s.Unassigned)
	m.search.Best.Follow(s)
	return true
}

// limitFleet keeps the fleet from taking back a vehicle like that of a route. A type
// weighs what the routes would cost with it.
func (m *FleetMinimiser) limitFleet(emptied *solution.WorkingRoute) {
	s := m.search.Current
	meanCosts := make([]float64, len(s.Problem.Types))
	for _, r := range s.Routes {
		if r.Empty() {
			continue
		}
		for i := range meanCosts {
			meanCosts[i] += r.TypeCost(&s.Problem.Types[i]) / float64(s.Fleet.Routes())
		}
	}
	own := meanCosts[emptied.Vehicle.Type] + math.SmallestNonzeroFloat64
	weights := make([]int64, len(meanCosts))
	for i := range weights {
		weights[i] = 1 + int64(1000*min(1e6, meanCosts[i]/own))
	}
	s.Fleet.Limit(weights)
	m.worth = emptied.Cost
	m.usualWeight = float64(s.Served()) * own / (s.Cost + 1e-300)
	m.search.absences.share = m.search.mix.shares(m.ShareFactor * s.Cost)
}

func (m *FleetMinimiser) weightOf(visits []int32) (weight float64) {
	for _, visit := range visits {
		weight += m.search.absences.weight(visit)
	}
	return weight
}

// lightRoute gives the slot of about the lightest route that may go, or NoSlot.
func (m *FleetMinimiser) lightRoute() int32 {
	lightest := int32(solution.NoSlot)
	least := math.Inf(1)
	for slot, r := range m.search.Current.Routes {
		weight := m.weightOf(r.Stops) * (1 + m.ChoiceNoise*m.search.random.Float())
		if !r.Empty() && weight < least && m.mayGo(r) {
			lightest = int32(slot)
			least = weight
		}
	}
	return lightest
}

// mayGo reports whether moving all of a route's customers would cost less than
// its vehicle and half of its driving.
func (m *FleetMinimiser) mayGo(r *solution.WorkingRoute) bool {
	s := m.search.Current
	moving := s.Evaluator.CostOn(&r.Route, problem.AnyOf(int(r.Vehicle.Type))) - r.Cost
	t := s.Type(r)
	return moving <= t.Fixed+t.DrivingRate*r.Length/2
}

// othersMayHold reports whether the vehicles of all routes but one could hold
// every customer.
func (m *FleetMinimiser) othersMayHold(without int32, fullest float64) bool {
	s := m.search.Current
	var vehicles []*problem.VehicleType
	for slot, r := range s.Routes {
		if !r.Empty() && int32(slot) != without {
			vehicles = append(vehicles, s.Type(r))
		}
	}
	return route.MeanFill(s.Problem, s.Problem.Customers, vehicles) <= fullest
}
