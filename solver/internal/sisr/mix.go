package sisr

import (
	"math"
	"slices"

	"github.com/stowroute/stowroute/internal/tuning"
	"github.com/stowroute/stowroute/solver/internal/problem"
	"github.com/stowroute/stowroute/solver/internal/route"
	"github.com/stowroute/stowroute/solver/internal/solution"
)

// fleetMix estimates what each customer would cost with each type of vehicle, if
// others like it filled the vehicle: its share of a trip there and back, and the
// way on to a neighbour. Scarce types are given a dual.
//
// Later moves change a few vehicles at a time, and could not bring about that
// the large ones go where the heavy orders are.
type fleetMix struct {
	types int
	// For each visit and type: the cost without duals, and its share of a vehicle.
	cost, share []float64
	duals       []float64
	// least is each customer's cost with its best type, or 0 if it suits none alone.
	least []float64
}

func newFleetMix(e *solution.Editor, parameters *tuning.Construction) *fleetMix {
	p := e.Problem
	m := &fleetMix{
		types: len(p.Types),
		cost:  make([]float64, len(p.Visits)*len(p.Types)),
		share: make([]float64, len(p.Visits)*len(p.Types)),
		duals: make([]float64, len(p.Types)),
		least: make([]float64, len(p.Visits)),
	}
	dearest := 0.0
	for k, visit := range p.Customers {
		onward := parameters.OnwardLeg * nearLeg(p, visit)
		for i := range p.Types {
			t := &p.Types[i]
			alone := e.Evaluator.Price(problem.AnyOf(i), route.Forward(p.Customers[k:k+1]))
			serving := t.TimeRate * float64(p.Visits[visit].Service)
			at := m.index(visit, i)
			ofTrip := min(1, alone.Load.Fill(t)/parameters.UsualFill)
			m.share[at] = ofTrip / e.Evaluator.TripsLike(alone, 1/ofTrip)
			m.cost[at] = m.share[at]*t.Fixed + ofTrip*(alone.Cost-t.Fixed-serving) + serving + t.DrivingRate*onward
			dearest = max(dearest, alone.Cost)
			if !alone.Feasible {
				m.cost[at] = math.Inf(1)
			}
		}
	}
	m.findDuals(p, dearest)
	for _, visit := range p.Customers {
		if best := m.cheapest(visit, anyType); best != solution.NoType {
			m.least[visit] = m.costWith(visit, best)
		}
	}
	return m
}

// findDuals takes subgradient steps, ever smaller.
func (m *fleetMix) findDuals(p *problem.Problem, step float64) {
	const (
		rounds = 150
		shrink = 0.96
		sample = 1000
	)
	every := 1 + len(p.Customers)/sample
	wanted := make([]float64, m.types)
	for range rounds {
		clear(wanted)
		for k := 0; k < len(p.Customers); k += every {
			if i := m.cheapest(p.Customers[k], anyType); i != solution.NoType {
				wanted[i] += float64(every) * m.share[m.index(p.Customers[k], i)]
			}
		}
		for i := range m.duals {
			excess := wanted[i]/max(float64(p.Types[i].Count), 1e-9) - 1
			m.duals[i] = max(0, m.duals[i]+0.1*step*min(1, excess))
		}
		step *= shrink
	}
}

func (m *fleetMix) index(visit int32, vehicleType int) int { return int(visit)*m.types + vehicleType }

func (m *fleetMix) costWith(visit int32, vehicleType int) float64 {
	at := m.index(visit, vehicleType)
	return m.cost[at] + m.duals[vehicleType]*m.share[at]
}

// cheapest is the best of the allowed types for a customer, or NoType.
func (m *fleetMix) cheapest(visit int32, allowed func(vehicleType int) bool) int {
	best := solution.NoType
	least := math.Inf(1)
	for i := range m.types {
		if cost := m.costWith(visit, i); cost < least && allowed(i) {
			best = i
			least = cost
		}
	}
	return best
}

// regret is what a customer costs more with a type than with its best.
func (m *fleetMix) regret(visit int32, vehicleType int) float64 {
	return m.costWith(visit, vehicleType) - m.least[visit]
}

// shares divides a total among the customers, by what each costs with its best type.
func (m *fleetMix) shares(total float64) []float64 {
	shares := slices.Clone(m.least)
	sum := math.SmallestNonzeroFloat64
	for _, least := range m.least {
		sum += least
	}
	for visit := range shares {
		shares[visit] = shares[visit] / sum * total
	}
	return shares
}

func anyType(int) bool { return true }

// nearLeg is the mean way from a customer to its nearest neighbours.
func nearLeg(p *problem.Problem, visit int32) (mean float64) {
	const nearest = 5
	near := p.Neighbours(visit)[1:]
	near = near[:min(len(near), nearest)]
	for _, other := range near {
		mean += p.Distances.Between(visit, other) / float64(len(near))
	}
	return mean
}
