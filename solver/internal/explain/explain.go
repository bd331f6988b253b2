// Package explain proves that a customer or a pin is impossible, and says why in the
// user's own words. A search leaves such a customer out before it begins.
package explain

import (
	"slices"

	"github.com/stowroute/stowroute/solver/internal/packing"
	"github.com/stowroute/stowroute/solver/internal/problem"
	"github.com/stowroute/stowroute/solver/internal/route"
	"github.com/stowroute/stowroute/solver/model"
)

// Explainer is for one goroutine.
type Explainer struct {
	problem   *problem.Problem
	evaluator *route.Evaluator
	ways      *route.Ways
	packers   []*packing.Packer // for each floor, once needed
}

// New returns an Explainer for the problem.
func New(p *problem.Problem) *Explainer {
	return &Explainer{
		problem:   p,
		evaluator: route.NewEvaluator(p),
		ways:      route.NewWays(p),
		packers:   make([]*packing.Packer, len(p.Floors)),
	}
}

// A proof shows by one rule that a type of vehicle cannot serve a customer.
type proof struct {
	reason model.Reason
	// fault is the message, or empty if the rule does not stand in the way.
	fault func(x *Explainer, visit int32, t *problem.VehicleType) string
	// room is how much a type has of what the rule limits. It is nil if that is no amount.
	room func(t *problem.VehicleType) float64
}

// proofs are tried in this order. A type that fails a later one came closer to serving the customer.
var proofs = []proof{
	{reason: model.NotAllowed, fault: (*Explainer).accessFault},
	{reason: model.NotAllowed, fault: (*Explainer).pickupsLastFault},
	{reason: model.TooLarge, fault: (*Explainer).heightFault, room: floorRoom},
	{reason: model.TooLarge, fault: (*Explainer).volumeFault, room: volumeRoom},
	{reason: model.TooLarge, fault: (*Explainer).floorFault, room: floorRoom},
	{reason: model.TooHeavy, fault: (*Explainer).weightFault, room: weightRoom},
	{reason: model.TooHeavy, fault: (*Explainer).axleFault, room: weightRoom},
	{reason: model.OutOfReach, fault: (*Explainer).closedFault},
	{reason: model.OutOfReach, fault: (*Explainer).distanceFault, room: distanceRoom},
	{reason: model.OutOfReach, fault: (*Explainer).timeFault, room: shiftRoom},
}

// A refusal is the first of proofs that stands between a type of vehicle and a customer.
type refusal struct {
	vehicle *problem.VehicleType
	proof   int
	message string
}

func (r refusal) closerThan(other refusal) bool {
	if r.proof != other.proof {
		return r.proof > other.proof
	}
	room := proofs[r.proof].room
	return room != nil && room(r.vehicle) > room(other.vehicle)
}

func (x *Explainer) refusalBy(t *problem.VehicleType, visit int32) (own refusal, refused bool) {
	for i := range proofs {
		if message := proofs[i].fault(x, visit, t); message != "" {
			return refusal{vehicle: t, proof: i, message: message}, true
		}
	}
	return refusal{}, false
}

// RulesOut reports whether a type of vehicle is proved unable to serve a customer.
func (x *Explainer) RulesOut(visit int32, vehicleType int) bool {
	_, refused := x.refusalBy(&x.problem.Types[vehicleType], visit)
	return refused
}

// Obstacle proves, if it can, that no vehicle can serve a customer. Of the
// vehicle types it describes the one that comes closest.
func (x *Explainer) Obstacle(visit int32) (obstacle model.Unserved, impossible bool) {
	var closest refusal
	for i := range x.problem.Types {
		own, refused := x.refusalBy(&x.problem.Types[i], visit)
		if !refused {
			return model.Unserved{}, false
		}
		if i == 0 || own.closerThan(closest) {
			closest = own
		}
	}
	return model.Unserved{
		Customer: x.problem.Customer(visit).Name,
		Reason:   proofs[closest.proof].reason,
		Message:  closest.message + x.whyNoOther(visit, closest),
	}, true
}

// whyNoOther ends a message that would leave the reader thinking of a better vehicle.
func (x *Explainer) whyNoOther(visit int32, closest refusal) string {
	p := x.problem
	notPermitted := func(t problem.VehicleType) bool { return !p.Permitted(p.Customer(visit), t.Index) }
	carriesMore := func(t problem.VehicleType) bool { return t.Capacity.Weight > closest.vehicle.Capacity.Weight }
	switch reason := proofs[closest.proof].reason; {
	case reason != model.NotAllowed && slices.ContainsFunc(p.Types, notPermitted):
		return "; its skills or vehicles rule out others"
	case reason == model.TooHeavy && slices.ContainsFunc(p.Types, carriesMore):
		return ", and its pieces fit no vehicle that carries more"
	}
	return ""
}

// Unserved says why a customer is in no route of a solution.
func (x *Explainer) Unserved(visit int32) model.Unserved {
	customer := x.problem.Customer(visit)
	unserved, impossible := x.problem.Obstacles[visit]
	if !impossible {
		unserved = model.Unserved{Customer: customer.Name, Reason: model.NoRoomFound, Message: x.whyNoRoom(visit)}
	}
	unserved.Priority = customer.Priority
	return unserved
}

func (x *Explainer) whyNoRoom(visit int32) string {
	if x.fitsAnEmptyFloor(visit) {
		return "the search found no room; more vehicles, a larger one or more time may help"
	}
	return "the search found no room, and its pieces may not fit even an empty floor; " +
		"splitting the order or more time may help"
}

// vehicle is a type as the model has it.
func (x *Explainer) vehicle(t *problem.VehicleType) *model.Vehicle {
	return &x.problem.Model.Vehicles[t.Index]
}
