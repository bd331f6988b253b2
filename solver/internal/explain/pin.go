package explain

import (
	"errors"
	"fmt"
	"slices"

	"github.com/stowroute/stowroute/solver/internal/loading"
	"github.com/stowroute/stowroute/solver/internal/problem"
	"github.com/stowroute/stowroute/solver/internal/route"
	"github.com/stowroute/stowroute/solver/model"
	"github.com/stowroute/stowroute/solver/verify"
)

// Pin says why the stops of one of a problem's pins cannot be made by themselves. It
// takes their measured route, which has broken a rule or could not be packed.
func Pin(p *problem.Problem, index int, r *route.Route) string {
	given := p.Model.Commitments.Pins[index]
	x := New(p)
	t := &p.Types[r.Vehicle.Type]
	for k, stop := range r.Stops {
		if need := x.unmetNeed(r.Stops[:k+1], t, given.ID); need != "" {
			return fmt.Sprintf("%q %s", given.Stops[k], need)
		}
		if obstacle, excluded := p.Obstacles[stop]; excluded {
			return fmt.Sprintf("%q cannot be served: %s", given.Stops[k], obstacle.Message)
		}
		// Whether a stop is in reach depends on those before it, and drivingFault tells that.
		if own, refused := x.refusalBy(t, stop, firstOfType); refused && proofs[own.proof].reason != model.OutOfReach {
			why := proofs[own.proof].message(x, stop, t)
			return fmt.Sprintf("%q cannot be served by %s: %s", given.Stops[k], given.ID, why)
		}
	}
	if !r.Feasible {
		if message := drivingFault(p.Model, p.Model.Vehicles[r.Vehicle.Type].Name, given); message != "" {
			return message
		}
	}
	percent := 100 * float64(r.Load.Area) / float64(p.Types[r.Vehicle.Type].Capacity.Area)
	message := fmt.Sprintf("no way was found to load these stops' pieces on %s; they cover %.0f%% of its floor",
		given.ID, percent)
	if !loading.Reversible(p) {
		message += ", and pickups or axles may be in the way"
	}
	return message
}

// unmetNeed says what the last of a vehicle's first stops needs of that vehicle or of the stops before it, and does
// not get. It is empty if there is no such thing.
func (x *Explainer) unmetNeed(stops []int32, t *problem.VehicleType, id string) string {
	p := x.problem
	last := len(stops) - 1
	c := p.Customer(stops[last])
	skill, lacksSkill := x.vehicle(t).Lacks(c.Skills)
	switch {
	case lacksSkill:
		return fmt.Sprintf("needs the skill %q, which %s lacks", skill, id)
	case !x.takesAny(c, t) && !slices.Contains(c.Vehicles, id):
		return fmt.Sprintf("may be served only by %s, and not by %s", listed(c.Vehicles), id)
	case !p.Model.Loading.PickupsLast:
		return ""
	case last == 0 && !c.Delivers():
		return "has only pickups, but with pickupsLast a trip begins with a delivery"
	case last > 0 && c.Delivers() && p.Customer(stops[last-1]).Collects():
		return fmt.Sprintf("has a delivery after the pickup at %q, but with pickupsLast pickups must come last",
			p.Customer(stops[last-1]).Name)
	}
	return ""
}

// drivingFault has verify name the rule that a pin breaks, floors aside.
func drivingFault(m *model.Problem, vehicleType string, pin model.Pin) string {
	r := model.Route{Vehicle: vehicleType, ID: pin.ID}
	for _, name := range pin.Stops {
		r.Stops = append(r.Stops, model.Stop{Customer: name})
	}
	checker, _ := verify.New(withoutFloorPlans(m)) // it is valid, as the whole was
	if fault, found := errors.AsType[*model.FieldError](checker.Route(&r)); found {
		return fmt.Sprintf("with these stops alone, %s %s", pin.ID, fault.Message)
	}
	return ""
}

// withoutFloorPlans is a copy of a problem in which no piece needs a place, and no axle has a limit.
func withoutFloorPlans(m *model.Problem) *model.Problem {
	bare := *m
	bare.Customers = slices.Clone(m.Customers)
	for i := range bare.Customers {
		items := slices.Clone(bare.Customers[i].Items)
		for k := range items {
			items[k].Width, items[k].Length = 0, 0
			items[k].Stack = 0
		}
		bare.Customers[i].Items = items
	}
	bare.Vehicles = slices.Clone(m.Vehicles)
	for i := range bare.Vehicles {
		bare.Vehicles[i].Axles = nil
	}
	return &bare
}
