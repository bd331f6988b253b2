// Package problem is a routing problem in the form that the searches work on:
// numbered visits and vehicle types, exact integer sizes and times, and the legs
// between visits. It holds data, and knows no rule.
package problem

import (
	"math"
	"slices"

	"github.com/stowroute/stowroute/solver/internal/cost"
	"github.com/stowroute/stowroute/solver/internal/packing"
	"github.com/stowroute/stowroute/solver/internal/scenario"
	"github.com/stowroute/stowroute/solver/model"
)

// Problem does not change once the search has it, and is shared by all threads.
type Problem struct {
	// Model is Given, with a vehicle for each of Types. Several may have one name.
	Model, Given *model.Problem
	// Roads go by location, and Travel by visit.
	Roads *model.Roads
	Travel
	Commitments
	Goods
	Fleet *model.Fleet
	// Prioritised is whether customers differ in priority.
	Prioritised bool
	// Restricted is whether a visit bars any type, and Reloads whether a type makes several trips.
	Restricted, Reloads bool
	// Separated is whether rules keep some near customers from sharing a route.
	Separated bool
	Visits    []Visit
	Types     []VehicleType
	Floors    []Floor
	// Customers are the visits to make, in rising order.
	Customers []int32
	// Obstacles say why the other customers cannot be served.
	Obstacles map[int32]model.Unserved

	depots     []int32         // the visits that are to no customer, which come last
	pieces     []packing.Piece // of all Customers
	chance     []float64       // nil unless customers are independent and uncertain
	days       *cost.Days      // nil unless the method has scenarios
	neighbours []int32
	listed     int // neighbours of each visit
	// flatRate is set if no vehicle pays for distance.
	flatRate           bool
	someoneNeverOrders bool
	byName             map[string]int32
}

// Thousandths is a size or weight as an exact integer.
func Thousandths(value float64) int { return int(math.Round(value * 1000)) }

// New prepares a valid problem. Its travel is computed if it has no matrix and over
// mostTabled customers. Exclude and then FindNeighbours complete it.
func New(given *model.Problem, mostTabled int) *Problem {
	m := withAlikeVehicles(given)
	p := &Problem{Model: m, Given: given, Roads: m.Roads(), Fleet: m.Fleet(), Goods: GoodsOf(m), byName: make(map[string]int32, len(m.Customers))}
	for _, i := range byLocality(m) {
		p.byName[m.Customers[i].Name] = int32(len(p.Visits))
		p.Customers = append(p.Customers, int32(len(p.Visits)))
		p.Visits = append(p.Visits, CustomerVisit(m, i))
		p.Prioritised = p.Prioritised || m.Customers[i].Importance() != m.Customers[0].Importance()
	}
	p.addVehicles()
	p.addAccess()
	p.addGoods()
	p.Travel = computedTravel(m, p.Roads, p.Visits)
	if len(m.Customers) <= mostTabled || m.Travel.Distances != nil || m.Travel.Durations != nil {
		p.Travel = p.tabled(slices.Concat(p.Customers, p.depots))
	}
	p.addUncertainty()
	p.steerByDistance()
	p.addCommitments()
	return p
}

// Exclude takes out of Customers those that no vehicle can serve.
func (p *Problem) Exclude(obstacles map[int32]model.Unserved) {
	p.Obstacles = obstacles
	p.Customers = slices.DeleteFunc(p.Customers, func(visit int32) bool { return p.Excluded(visit) })
	for _, visit := range p.Customers {
		p.pieces = append(p.pieces, p.Visits[visit].Pieces...)
	}
	for i := range p.Floors {
		switch f := &p.Floors[i]; {
		case f.Axles.Limited():
			f.SureCount = -1
		case !p.PlacedPickups || !p.Model.Loading.Sequential:
			f.SureCount = f.Floor.SureCount(p.pieces)
		}
	}
}

// Excluded reports whether a visit is one of Obstacles.
func (p *Problem) Excluded(visit int32) bool {
	_, excluded := p.Obstacles[visit]
	return excluded
}

func (p *Problem) addUncertainty() {
	if scenarios := scenario.Of(p.Model); scenarios != nil {
		customers := make([]int, len(p.Visits))
		for i := range p.Visits {
			customers[i] = p.Visits[i].Customer
		}
		p.days = cost.NewDays(scenarios, customers)
		p.someoneNeverOrders = slices.ContainsFunc(p.Customers, p.days.Never)
	} else if p.Model.Uncertain() {
		for _, v := range p.Visits {
			chance := 1.0
			if v.Customer != NoCustomer {
				chance = p.Model.Probability(v.Customer)
			}
			p.chance = append(p.chance, chance)
		}
		p.someoneNeverOrders = slices.Contains(p.chance, 0)
	}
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
	certain.days, certain.chance, certain.someoneNeverOrders = nil, nil, false
	return &certain
}

// Pieces are those of all Customers.
func (p *Problem) Pieces() []packing.Piece { return p.pieces }

// Find gives the visit to the customer of a name.
func (p *Problem) Find(name string) (visit int32, found bool) {
	visit, found = p.byName[name]
	return visit, found
}

// Customer is whom a visit serves.
func (p *Problem) Customer(visit int32) *model.Customer {
	return &p.Model.Customers[p.Visits[visit].Customer]
}
