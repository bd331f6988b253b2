package solver

import (
	"context"
	"fmt"
	"slices"

	"github.com/stowroute/stowroute/internal/tuning"
	"github.com/stowroute/stowroute/solver/internal/explain"
	"github.com/stowroute/stowroute/solver/internal/loading"
	"github.com/stowroute/stowroute/solver/internal/prepare"
	"github.com/stowroute/stowroute/solver/internal/problem"
	"github.com/stowroute/stowroute/solver/internal/solution"
	"github.com/stowroute/stowroute/solver/model"
)

// checkPins says what Solve would of a valid problem's pins, at the cost of their stops alone.
func checkPins(ctx context.Context, p *model.Problem) error {
	pinned := &model.Problem{
		Instance:    model.Instance{Depot: p.Depot, Depots: p.Depots, Vehicles: p.Vehicles},
		Loading:     p.Loading,
		Commitments: p.Commitments,
	}
	nodeOf := nodesByName(p)
	var nodes []int
	for _, pin := range p.Commitments.Pins {
		for _, name := range pin.Stops {
			pinned.Customers = append(pinned.Customers, p.Customers[nodeOf[name]-1])
			nodes = append(nodes, nodeOf[name])
		}
	}
	if len(pinned.Customers) == 0 {
		return nil
	}
	if err := addTravel(ctx, pinned, placesOf(p), withDepots(p, nodes)); err != nil {
		return err
	}
	parameters := tuning.FromContext(context.Background())
	prepared, err := prepare.WithoutNeighbours(ctx, pinned, parameters.MostTabled)
	if err != nil {
		return err
	}
	return packPins(ctx, prepared, parameters)
}

// packPins finds a floor plan for each vehicle's pinned stops, or says why they
// cannot be driven or loaded by themselves. Once the context has ended it tries
// only what is quick, and gives the context's error if that will not do.
func packPins(ctx context.Context, p *problem.Problem, parameters *tuning.Parameters) error {
	if len(p.Pins) == 0 {
		return nil
	}
	stopped := func() bool { return ctx.Err() != nil }
	editor := solution.NewEditor(p, &parameters.Packing, stopped, 1)
	limit := loading.Limit(parameters.AloneFactor * parameters.ConstructionLimit)
	for i := range p.Pins {
		pin := &p.Pins[i]
		var r solution.WorkingRoute
		editor.Thaw(&r, solution.FrozenRoute{Vehicle: pin.Vehicle, Stops: pin.Stops}, false)
		if r.Feasible && !slices.ContainsFunc(pin.Stops, p.Excluded) {
			editor.Pack(&r, limit)
			if !r.Packed && stopped() {
				return fmt.Errorf("packing the pinned stops: %w", ctx.Err())
			}
		}
		if !r.Packed {
			return &model.FieldError{Path: fmt.Sprintf("pins[%d]", i), Message: explain.Pin(p, i, &r.Route)}
		}
		pin.Spots = solution.FloorPlan(p, loading.NewLayoutReader(p), editor.Freeze(&r))
	}
	return nil
}
