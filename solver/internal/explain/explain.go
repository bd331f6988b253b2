// Package explain proves that a customer or a pin is impossible, and says why in the
// user's own words. A search leaves such a customer out before it begins.
package explain

import (
	"github.com/stowroute/stowroute/internal/phrase"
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
	fleet     availableFleet
	// nobodyDelivers is set if pickups must follow a delivery, and no customer has one.
	nobodyDelivers bool

	// Types that share a floor, or are timed alike, share the answer for the customer in hand.
	packed map[floorQuestion]floorAnswer
	timed  timeAnswer

	// demand is worked out once a message needs it.
	demand *demands
}

// New returns an Explainer for the problem.
func New(p *problem.Problem) *Explainer {
	return &Explainer{
		problem:        p,
		evaluator:      route.NewEvaluator(p),
		ways:           route.NewWays(p),
		packers:        make([]*packing.Packer, len(p.Floors)),
		fleet:          newAvailableFleet(p),
		nobodyDelivers: nobodyDelivers(p),
		packed:         map[floorQuestion]floorAnswer{},
	}
}

// A proof shows by one rule that a type of vehicle cannot serve a customer.
type proof struct {
	reason model.Reason
	// holds reports whether the rule stands in the way. It words nothing, since it is asked of every pair.
	holds func(x *Explainer, visit int32, t *problem.VehicleType) bool
	// message words a proof that holds.
	message func(x *Explainer, visit int32, t *problem.VehicleType) string
	// room is how much a type has of what the rule limits. It is nil if that is no amount.
	room func(t *problem.VehicleType) float64
}

// proofs are tried in this order. A type that fails a later one came closer to serving the customer.
var proofs = []proof{
	{reason: model.NotAllowed, holds: (*Explainer).barred, message: (*Explainer).whyBarred},
	{reason: model.NotAllowed, holds: (*Explainer).unavailable, message: (*Explainer).whyUnavailable},
	{reason: model.NotAllowed, holds: (*Explainer).followsNoDelivery, message: (*Explainer).whyNoDelivery},
	{reason: model.TooLarge, holds: (*Explainer).tooTall, message: (*Explainer).whyTooTall, room: floorRoom},
	{reason: model.TooLarge, holds: (*Explainer).tooBulky, message: (*Explainer).whyTooBulky, room: volumeRoom},
	{reason: model.TooLarge, holds: (*Explainer).overFloor, message: (*Explainer).whyOverFloor, room: floorRoom},
	{reason: model.TooHeavy, holds: (*Explainer).tooHeavy, message: (*Explainer).whyTooHeavy, room: weightRoom},
	{reason: model.TooHeavy, holds: (*Explainer).overAxle, message: (*Explainer).whyOverAxle, room: weightRoom},
	{reason: model.OutOfReach, holds: (*Explainer).cutOff, message: (*Explainer).whyCutOff},
	{reason: model.OutOfReach, holds: (*Explainer).tooFar, message: (*Explainer).whyTooFar, room: distanceRoom},
	{reason: model.OutOfReach, holds: (*Explainer).tooLate, message: (*Explainer).whyTooLate, room: shiftRoom},
}

// These are places in proofs. Those from firstOfType on go by a type alone, and not by who may serve or go out.
const (
	byAccess = iota
	byAvailability
	firstOfType
)

// A refusal is the first of proofs that stands between a type of vehicle and a customer.
type refusal struct {
	vehicle *problem.VehicleType
	proof   int
}

func (r refusal) closerThan(other refusal) bool {
	if r.proof != other.proof {
		return r.proof > other.proof
	}
	room := proofs[r.proof].room
	return room != nil && room(r.vehicle) > room(other.vehicle)
}

// refusalBy tries the proofs from one of them on.
func (x *Explainer) refusalBy(t *problem.VehicleType, visit int32, first int) (own refusal, refused bool) {
	for i := first; i < len(proofs); i++ {
		if proofs[i].holds(x, visit, t) {
			return refusal{vehicle: t, proof: i}, true
		}
	}
	return refusal{}, false
}

// RulesOut reports whether the available vehicles of a type are proved unable to serve a customer.
func (x *Explainer) RulesOut(visit int32, vehicleType int) bool {
	_, refused := x.refusalBy(&x.problem.Types[vehicleType], visit, byAccess)
	return refused
}

// Obstacle proves, if it can, that no available vehicle can serve a customer. Of the
// vehicle types it describes the one that comes closest.
func (x *Explainer) Obstacle(visit int32) (obstacle model.Unserved, impossible bool) {
	var closest refusal
	for i := range x.problem.Types {
		own, refused := x.refusalBy(&x.problem.Types[i], visit, byAccess)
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
		Message:  proofs[closest.proof].message(x, visit, closest.vehicle) + x.whyNoOther(visit, closest),
	}, true
}

// whyNoOther ends a message that would leave the reader thinking of a better vehicle.
func (x *Explainer) whyNoOther(visit int32, closest refusal) string {
	reason := proofs[closest.proof].reason
	if reason == model.NotAllowed {
		return ""
	}
	if missing := x.unavailableThatCould(visit); missing != "" {
		return missing
	}
	carriesMore := false
	for i := range x.problem.Types {
		t := &x.problem.Types[i]
		if x.barred(visit, t) {
			return "; its skills or vehicles rule out others"
		}
		if t.Capacity.Weight > closest.vehicle.Capacity.Weight && !x.unavailable(visit, t) {
			carriesMore = true
		}
	}
	if reason == model.TooHeavy && carriesMore {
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
	// The operator refuses a result with a longer message.
	unserved.Message = phrase.Clip(unserved.Message)
	return unserved
}

// vehicle is a type as the model has it.
func (x *Explainer) vehicle(t *problem.VehicleType) *model.Vehicle {
	return &x.problem.Model.Vehicles[t.Index]
}
