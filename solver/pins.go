package solver

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/stowroute/stowroute/internal/tuning"
	"github.com/stowroute/stowroute/solver/internal/loading"
	"github.com/stowroute/stowroute/solver/internal/problem"
	"github.com/stowroute/stowroute/solver/internal/route"
	"github.com/stowroute/stowroute/solver/internal/solution"
	"github.com/stowroute/stowroute/solver/model"
	"github.com/stowroute/stowroute/solver/verify"
)

// checkPins says what Solve would of a valid problem's pins, at the cost of their stops alone.
func checkPins(p *model.Problem) error {
	nodeOf := nodesByName(p)
	var nodes []int
	pinned := &model.Problem{Instance: model.Instance{Depot: p.Depot, Depots: p.Depots, Vehicles: p.Vehicles}, Loading: p.Loading, Commitments: p.Commitments}
	for _, pin := range p.Commitments.Pins {
		for _, name := range pin.Stops {
			pinned.Customers, nodes = append(pinned.Customers, p.Customers[nodeOf[name]-1]), append(nodes, nodeOf[name])
		}
	}
	if len(pinned.Customers) == 0 {
		return nil
	}
	if err := addTravel(pinned, placesOf(p), withDepots(p, nodes)); err != nil {
		return err
	}
	parameters := tuning.FromContext(context.Background())
	return packPins(route.Prepare(pinned, &parameters.Neighbours), parameters)
}

// packPins finds a floor plan for each vehicle's pinned stops, or says why they
// cannot be driven or loaded by themselves.
func packPins(p *problem.Problem, parameters *tuning.Parameters) error {
	if len(p.Pins) == 0 {
		return nil
	}
	editor := solution.NewEditor(p, &parameters.Packing, func() bool { return false }, 1)
	for i := range p.Pins {
		pin, given := &p.Pins[i], p.Model.Commitments.Pins[i]
		var r solution.Route
		editor.Thaw(&r, solution.Planned{Vehicle: pin.Vehicle, Stops: pin.Stops}, false)
		fault := ""
		if at := slices.IndexFunc(pin.Stops, p.Excluded); at >= 0 {
			fault = fmt.Sprintf("%q cannot be served: %s", given.Stops[at], p.Obstacles[pin.Stops[at]].Message)
		} else if !r.Feasible {
			fault = drivingFault(p.Given, p.Model.Vehicles[pin.Vehicle.Type].Name, given)
		}
		if fault == "" && (!r.Feasible || !editor.Pack(&r, loading.Limit(parameters.AloneFactor*parameters.ConstructionLimit))) {
			fault = fmt.Sprintf("no way was found to load these stops' pieces on %s; they cover %.0f%% of its floor",
				given.ID, 100*float64(r.Load.Floor.Area)/float64(editor.Evaluator.Type(&r.Route).Capacity.Area))
			if !loading.Reversible(p) {
				fault += ", and pickups or axles may be in the way"
			}
		}
		if fault != "" {
			return &model.FieldError{Path: fmt.Sprintf("pins[%d]", i), Message: fault}
		}
		pin.Spots = solution.FloorPlan(p, loading.NewLayoutReader(p), editor.Freeze(&r))
	}
	return nil
}

// drivingFault has verify name the rule that a pin breaks, floors aside.
func drivingFault(m *model.Problem, vehicleType string, pin model.Pin) string {
	bare := *m
	bare.Customers = slices.Clone(m.Customers)
	for i := range bare.Customers {
		c := &bare.Customers[i]
		c.Items = slices.Clone(c.Items)
		for k := range c.Items {
			c.Items[k].Width, c.Items[k].Length, c.Items[k].Stack = 0, 0, 0
		}
	}
	bare.Vehicles = slices.Clone(m.Vehicles)
	for i := range bare.Vehicles {
		bare.Vehicles[i].Axles = nil
	}
	r := model.Route{Vehicle: vehicleType, ID: pin.ID}
	for _, name := range pin.Stops {
		r.Stops = append(r.Stops, model.Stop{Customer: name})
	}
	checker, _ := verify.New(&bare) // it is valid, as the whole was
	if fault, found := errors.AsType[*model.FieldError](checker.Route(&r)); found {
		return fmt.Sprintf("with these stops alone, %s %s", pin.ID, fault.Message)
	}
	return ""
}
