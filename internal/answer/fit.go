package answer

import (
	"slices"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/internal/spec"
	"github.com/stowroute/stowroute/solver/model"
	"github.com/stowroute/stowroute/solver/verify"
)

// skippedGoodsFit says whether a day's goods would have fitted the standing routes with the absent skipped.
//
// It packs nothing, so it takes no longer than verifying does. A trip fits if the places that its pieces have in the
// day's solution or in the plan pass verification. It does not if it is over a limit of weight, volume or area,
// or if its vehicle is unavailable.
func skippedGoodsFit(today *spec.Input, solution *model.Solution) v1alpha1.GoodsFit {
	judge, err := newFitJudge(today.Problem, solution, today.Day.Standing)
	if err != nil {
		return v1alpha1.GoodsFitUnknown
	}
	isUnavailable := map[v1alpha1.Name]bool{}
	for _, id := range today.Day.Rules.Unavailable {
		isUnavailable[id] = true
	}
	fit := v1alpha1.GoodsFitted
	for _, route := range today.Day.Start.Routes {
		trip := model.Route{Vehicle: route.Vehicle}
		for _, stop := range route.Stops {
			trip.Stops = append(trip.Stops, model.Stop{Customer: stop.Customer})
		}
		switch {
		case isUnavailable[v1alpha1.Name(route.ID)] || judge.isOverloaded(&trip):
			return v1alpha1.GoodsTooMuch
		case !judge.hasFloorPlan(trip):
			fit = v1alpha1.GoodsFitUnknown
		}
	}
	return fit
}

// A fitJudge holds trips to the rules on loads alone.
type fitJudge struct {
	customers map[string]*model.Customer
	vehicles  map[string]*model.Vehicle
	rotation  bool
	// loads checks every rule on a load, and amounts only its weight and volume.
	loads, amounts *verify.Checker
	// floorPlans has the places of each customer's pieces, in each solution that is at hand.
	floorPlans []map[string][]model.Piece
}

func newFitJudge(problem *model.Problem, solutions ...*model.Solution) (*fitJudge, error) {
	j := &fitJudge{
		customers: customersByName(problem),
		vehicles:  map[string]*model.Vehicle{},
		rotation:  problem.Loading.Rotation,
	}
	for i := range problem.Vehicles {
		j.vehicles[problem.Vehicles[i].Name] = &problem.Vehicles[i]
	}
	for _, solution := range solutions {
		j.floorPlans = append(j.floorPlans, piecesByCustomer(solution))
	}
	var err error
	j.loads, err = verify.New(loadsOnly(problem))
	if err != nil {
		return nil, err
	}
	j.amounts, err = verify.New(amountsOnly(problem))
	return j, err
}

func piecesByCustomer(solution *model.Solution) map[string][]model.Piece {
	pieces := map[string][]model.Piece{}
	for i := range solution.Routes {
		for _, stop := range solution.Routes[i].Stops {
			pieces[stop.Customer] = stop.Pieces
		}
	}
	return pieces
}

// loadsOnly strips a problem of all but its goods and what its vehicles hold.
func loadsOnly(problem *model.Problem) *model.Problem {
	here := model.Location{Point: &model.Point{}}
	bare := &model.Problem{Loading: problem.Loading}
	bare.Loading.PickupsLast = false
	bare.Depot.Location = here
	for _, v := range problem.Vehicles {
		bare.Vehicles = append(bare.Vehicles, model.Vehicle{
			Name:     v.Name,
			Capacity: v.Capacity,
			Volume:   v.Volume,
			Width:    v.Width,
			Length:   v.Length,
			Height:   v.Height,
			Axles:    v.Axles,
		})
	}
	for _, c := range problem.Customers {
		goods := model.Customer{Name: c.Name, Location: here, Weight: c.Weight, Volume: c.Volume, Items: c.Items}
		bare.Customers = append(bare.Customers, goods)
	}
	return bare
}

// amountsOnly is like loadsOnly, with pieces that take no floor and vehicles with no axles.
func amountsOnly(problem *model.Problem) *model.Problem {
	bare := loadsOnly(problem)
	for i := range bare.Vehicles {
		bare.Vehicles[i].Axles = nil
	}
	for i := range bare.Customers {
		c := &bare.Customers[i]
		c.Items = slices.Clone(c.Items)
		for k, it := range c.Items {
			c.Items[k] = model.Item{Count: it.Count, Weight: it.Weight, Volume: it.Volume, Pickup: it.Pickup}
		}
	}
	return bare
}

// isOverloaded reports whether a trip is sure not to fit, however it is packed.
func (j *fitJudge) isOverloaded(trip *model.Route) bool {
	vehicle := j.vehicles[trip.Vehicle]
	if vehicle == nil {
		return false
	}
	var delivered, collected float64
	for _, stop := range trip.Stops {
		for _, item := range j.customers[stop.Customer].Items {
			if j.isTooLarge(&item, vehicle) {
				return true
			}
			leastArea := item.Width * item.Length * float64(item.Pieces()) / float64(max(item.Stack, 1))
			if item.Pickup {
				collected += leastArea
			} else {
				delivered += leastArea
			}
		}
	}
	const rounding = 1e-9
	return max(delivered, collected) > vehicle.Width*vehicle.Length*(1+rounding) || j.amounts.Route(trip) != nil
}

func (j *fitJudge) isTooLarge(item *model.Item, vehicle *model.Vehicle) bool {
	fitsAsGiven := item.Width <= vehicle.Width && item.Length <= vehicle.Length
	fitsTurned := j.rotation && !item.KeepOrientation && item.Length <= vehicle.Width && item.Width <= vehicle.Length
	isTooHigh := vehicle.Height > 0 && item.Height > vehicle.Height
	return isTooHigh || !fitsAsGiven && !fitsTurned
}

// hasFloorPlan reports whether a solution at hand shows how to load a trip.
func (j *fitJudge) hasFloorPlan(trip model.Route) bool {
	trip.Stops = slices.Clone(trip.Stops)
	for _, pieces := range j.floorPlans {
		for k := range trip.Stops {
			trip.Stops[k].Pieces = pieces[trip.Stops[k].Customer]
		}
		if j.loads.Route(&trip) == nil {
			return true
		}
	}
	return false
}
