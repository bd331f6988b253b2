package explain

import (
	"fmt"
	"slices"

	"github.com/stowroute/stowroute/solver/internal/problem"
	"github.com/stowroute/stowroute/solver/internal/route"
)

// whyNoRoom says what may help a customer whom the search has left out. It offers more time only if nothing
// simple proves that useless.
func (x *Explainer) whyNoRoom(visit int32) string {
	if x.followsNoDelivery(visit, nil) {
		return "with pickupsLast a trip begins with a delivery, and nobody who can be served has one"
	}
	if ids := x.pinnedFull(visit); ids != nil {
		return fmt.Sprintf("only %s could serve it, and the pinned stops leave no room or time for it; "+
			"fewer pinned stops or another vehicle may help%s", listed(ids), x.unavailableThatCould(visit))
	}
	if shortage := x.shortage(visit); shortage != "" {
		return shortage + "; more vehicles or a larger one may help" + x.unavailableThatCould(visit)
	}
	if x.fitsAnEmptyFloor(visit) {
		return "the search found no room; more vehicles, a larger one or more time may help" +
			x.unavailableThatCould(visit)
	}
	return "the search found no room, and its pieces may not fit even an empty floor; " +
		"splitting the order or more time may help"
}

// pinnedFull gives the ids of the vehicles that could serve a customer, if the pins of each are proved to leave no
// room for it. Otherwise it gives nil.
func (x *Explainer) pinnedFull(visit int32) (ids []string) {
	p := x.problem
	if len(p.Pins) == 0 {
		return nil
	}
	c := p.Customer(visit)
	for i := range p.Types {
		t := &p.Types[i]
		if x.RulesOut(visit, i) {
			continue
		}
		free := x.availableTo(c, t)
		if free > len(p.Pins) {
			return nil
		}
		for k := range p.Pins {
			pin := &p.Pins[k]
			id := p.Model.Commitments.Pins[k].ID
			if int(pin.Vehicle.Type) != i || !x.takesAny(c, t) && !slices.Contains(c.Vehicles, id) {
				continue
			}
			if !x.leavesNoRoom(pin, visit) {
				return nil
			}
			ids = append(ids, id)
			free--
		}
		if free > 0 {
			return nil
		}
	}
	return ids
}

// leavesNoRoom reports whether a customer is proved not to fit anywhere after a vehicle's pinned stops.
func (x *Explainer) leavesNoRoom(pin *problem.Pin, visit int32) bool {
	p := x.problem
	t := &p.Types[pin.Vehicle.Type]
	stops := append(slices.Clone(pin.Stops), visit)
	if t.MaxTrips == 1 && x.directIsQuickest() {
		// Further stops could only add to the load, the distance and the time.
		return !x.evaluator.Price(pin.Vehicle, route.Forward(stops)).Feasible
	}
	var needed, held totals
	for _, stop := range stops {
		needed.addVisit(&p.Visits[stop])
	}
	held.addVehicles(t, 1)
	return needed.firstOver(held) != noMeasure
}
