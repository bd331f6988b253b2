package problem

import (
	"slices"

	"github.com/stowroute/stowroute/solver/internal/cost"
	"github.com/stowroute/stowroute/solver/internal/scenario"
)

// addUncertainty notes who orders on which days, or else with what chance.
func (p *Problem) addUncertainty() {
	if scenarios := scenario.Of(p.Model); scenarios != nil {
		p.addDays(scenarios)
	} else if p.Model.Uncertain() {
		p.addChances()
	}
}

func (p *Problem) addDays(scenarios []scenario.Scenario) {
	customers := make([]int, len(p.Visits))
	for i := range p.Visits {
		customers[i] = p.Visits[i].Customer
	}
	p.days = cost.NewDays(scenarios, customers)
	p.someoneNeverOrders = slices.ContainsFunc(p.Customers, p.days.Never)
}

func (p *Problem) addChances() {
	p.chance = slices.Repeat([]float64{1}, len(p.Visits))
	for _, visit := range p.Customers {
		p.chance[visit] = p.Model.Probability(p.Visits[visit].Customer)
	}
	p.someoneNeverOrders = slices.Contains(p.chance, 0)
}

// Chance is no more than the share of days on which a visit is made.
func (p *Problem) Chance(visit int32) float64 {
	switch {
	case p.days != nil:
		return 0
	case p.chance != nil:
		return p.chance[visit]
	}
	return 1
}

// Certain returns the same problem with everyone ordering every day.
func (p *Problem) Certain() *Problem {
	certain := *p
	certain.days = nil
	certain.chance = nil
	certain.someoneNeverOrders = false
	return &certain
}
