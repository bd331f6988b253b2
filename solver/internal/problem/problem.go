// Package problem is a routing problem in the form that the searches work on:
// numbered visits and vehicle types, exact integer sizes and times, and the legs
// between visits. It holds data, and judges no route.
package problem

import (
	"slices"

	"github.com/stowroute/stowroute/solver/internal/cost"
	"github.com/stowroute/stowroute/solver/internal/packing"
	"github.com/stowroute/stowroute/solver/model"
)

// Problem does not change once the search has it, and is shared by all threads.
type Problem struct {
	// Model is the problem as the caller stated it. It has a vehicle for each of Types.
	Model *model.Problem
	Fleet *model.Fleet
	// Roads go by location, and Travel by visit.
	Roads *model.Roads
	Travel
	VehicleCommitments
	Goods

	// Visits are those to customers, and then those to depots.
	Visits []Visit
	Types  []VehicleType
	Floors []Floor
	// Customers are the visits to make, in rising order.
	Customers []int32
	// Obstacles say why the other customers cannot be served.
	Obstacles map[int32]model.Unserved

	// Prioritised is whether customers differ in priority.
	Prioritised bool
	// HasAccessRules is whether a visit bars any vehicle.
	HasAccessRules bool
	// Named lists in order the vehicles that visits single out from their types.
	Named []Vehicle
	// HasReloads is whether a type of vehicle makes several trips.
	HasReloads bool
	// Separated is whether rules keep some near customers from sharing a route.
	Separated bool

	depots []int32         // the visits that are to no customer
	pieces []packing.Piece // of all Customers
	byName map[string]int32
	// byID has each name in a customer's list of vehicles. That of a type has NoVehicle.
	byID map[string]Vehicle

	chance             []float64  // for each visit, if customers order independently
	days               *cost.Days // if the method has scenarios
	someoneNeverOrders bool
	// flatRate is set if no vehicle pays for distance.
	flatRate bool

	neighbours        []int32 // the lists of all visits, one after another
	neighboursPerList int
}

// New prepares a valid problem. It has tables of travel unless there is no matrix
// and there are over mostTabled customers. Exclude and then FindNeighbours complete it.
func New(m *model.Problem, mostTabled int) *Problem {
	p := &Problem{Model: m, Roads: m.Roads(), Fleet: m.Fleet(), Goods: GoodsOf(m)}
	p.addCustomers()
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

func (p *Problem) addCustomers() {
	customers := p.Model.Customers
	p.byName = make(map[string]int32, len(customers))
	for _, i := range byLocality(p.Model) {
		visit := int32(len(p.Visits))
		p.byName[customers[i].Name] = visit
		p.Customers = append(p.Customers, visit)
		p.Visits = append(p.Visits, CustomerVisit(p.Model, i))
		if customers[i].Importance() != customers[0].Importance() {
			p.Prioritised = true
		}
	}
}

// Exclude takes out of Customers those that no vehicle can serve.
func (p *Problem) Exclude(obstacles map[int32]model.Unserved) {
	p.Obstacles = obstacles
	p.Customers = slices.DeleteFunc(p.Customers, p.Excluded)
	for _, visit := range p.Customers {
		p.pieces = append(p.pieces, p.Visits[visit].Pieces...)
	}
	p.countSurePieces()
}

// Excluded reports whether a visit is one of Obstacles.
func (p *Problem) Excluded(visit int32) bool {
	_, excluded := p.Obstacles[visit]
	return excluded
}

// Pieces are those of all Customers.
func (p *Problem) Pieces() []packing.Piece { return p.pieces }

// Find gives the visit to the customer of exactly this name.
func (p *Problem) Find(name string) (visit int32, found bool) {
	visit, found = p.byName[name]
	return visit, found
}

// Customer is whom a visit serves.
func (p *Problem) Customer(visit int32) *model.Customer {
	return &p.Model.Customers[p.Visits[visit].Customer]
}
