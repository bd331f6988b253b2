package solver

import (
	"slices"

	"github.com/stowroute/stowroute/solver/internal/loading"
	"github.com/stowroute/stowroute/solver/internal/packing"
	"github.com/stowroute/stowroute/solver/internal/problem"
	"github.com/stowroute/stowroute/solver/internal/route"
	"github.com/stowroute/stowroute/solver/internal/solution"
	"github.com/stowroute/stowroute/solver/internal/team"
	"github.com/stowroute/stowroute/solver/model"
	"github.com/stowroute/stowroute/solver/verify"
)

// reader takes routes from outside the search into its own terms, trusting
// only what it has verified.
type reader struct {
	problem   *problem.Problem
	evaluator *route.Evaluator
	rules     *verify.Checker
	// floors checks floor plans alone, so that one outlives a change of
	// weights, windows or distances.
	floors *verify.Checker
}

func newReader(p *problem.Problem, rules *verify.Checker) *reader {
	return &reader{problem: p, evaluator: route.NewEvaluator(p), rules: rules}
}

// news keeps the part of an offer that is sound.
func (r *reader) news(offer Offer) team.News {
	var news team.News
	if offer.Best != nil && r.rules.Solution(offer.Best) == nil {
		for _, trips := range model.ByVehicle(offer.Best.Routes) {
			news.Routes = append(news.Routes, r.verified(trips))
		}
		news.Best = solution.NewFrozen(r.problem, slices.Clone(news.Routes))
	}
	for i := range offer.Routes {
		if r.rules.Route(&offer.Routes[i]) == nil {
			news.Routes = append(news.Routes, r.verified(offer.Routes[i:i+1]))
		}
	}
	return news
}

func (r *reader) verified(trips []model.Route) solution.FrozenRoute {
	v := r.vehicle(trips[0].ID, vehicleIndex(r.problem.Model, trips[0].Vehicle))
	measured := r.evaluator.Price(v, route.Forward(r.visits(trips, v)))
	return solution.NewFrozenRoute(r.evaluator, measured, slices.Clone(measured.Stops), r.layoutOf(trips, v))
}

// vehicle is that of an id if it has the type's name and can go out, and otherwise any of the type.
func (r *reader) vehicle(id string, vehicleType int) problem.Vehicle {
	types := r.problem.Model.Vehicles
	if v := r.problem.FindVehicle(id); v != problem.NoVehicle && types[v.Type].Name == types[vehicleType].Name {
		return v
	}
	return problem.AnyOf(vehicleType)
}

// visits has the vehicle's reload between two trips, if it makes any.
func (r *reader) visits(trips []model.Route, v problem.Vehicle) (visits []int32) {
	for i := range trips {
		if reload := r.problem.Types[v.Type].Reload; i > 0 && reload != problem.NoReload {
			visits = append(visits, reload)
		}
		for _, stop := range trips[i].Stops {
			visit, _ := r.problem.Find(stop.Customer)
			visits = append(visits, visit)
		}
	}
	return visits
}

// layoutOf reads verified floor plans.
func (r *reader) layoutOf(trips []model.Route, v problem.Vehicle) *loading.Layout {
	var spots []packing.Spot
	for i := range slices.Backward(trips) {
		customers := solution.CustomersOf(r.problem, r.visits(trips[i:i+1], v))
		spots = append(spots, solution.Spots(r.problem.Model, trips[i].Stops, customers)...)
	}
	return loading.NewLayout(r.visits(trips, v), spots)
}

// start matches an earlier solution to the problem. Its routes keep the
// customers who can still be served, and the floor plan of those whose pieces
// are unchanged. The search checks the rest, and repairs it.
func (r *reader) start(earlier *model.Solution) solution.Frozen {
	if earlier == nil {
		return solution.Frozen{}
	}
	// Routes that still have their vehicles take them first.
	var withVehicle, others []solution.FrozenRoute
	taken := make([]bool, len(r.problem.Visits))
	for _, own := range model.ByVehicle(r.problem.Model.Rename(earlier).Routes) {
		trips := r.stillServed(own, taken)
		if len(trips) == 0 {
			continue
		}
		vehicleType := r.typeFor(&own[0], trips[:1])
		v := r.vehicle(own[0].ID, vehicleType)
		// Trips that the vehicle can no longer make go to others, as far as there are any.
		for day := range slices.Chunk(trips, r.problem.Types[vehicleType].MaxTrips) {
			salvaged := solution.FrozenRoute{Vehicle: v, Stops: r.visits(day, v), Layout: r.whatHolds(day, v)}
			if v.Number == problem.AnyNumber {
				others = append(others, salvaged)
			} else {
				withVehicle = append(withVehicle, salvaged)
			}
			v = problem.AnyOf(vehicleType)
		}
	}
	return solution.Frozen{Routes: append(withVehicle, others...)}
}

// typeFor finds the type of an earlier route: that of its id, or else that of its name,
// or else the first that could drive what is left of its first trip.
func (r *reader) typeFor(earlier *model.Route, firstTrip []model.Route) int {
	if v := r.problem.FindVehicle(earlier.ID); v != problem.NoVehicle {
		return int(v.Type)
	}
	if named := vehicleIndex(r.problem.Model, earlier.Vehicle); named >= 0 {
		return named
	}
	return r.firstToCarry(r.visits(firstTrip, problem.AnyOf(0)))
}

// stillServed keeps the stops that can be made, and marks them as taken.
func (r *reader) stillServed(earlier []model.Route, taken []bool) (trips []model.Route) {
	for i := range earlier {
		var stops []model.Stop
		for _, stop := range earlier[i].Stops {
			if visit, found := r.problem.Find(stop.Customer); found && !taken[visit] && !r.problem.Excluded(visit) {
				stops = append(stops, stop)
				taken[visit] = true
			}
		}
		if stops != nil {
			trips = append(trips, model.Route{Stops: stops})
		}
	}
	return trips
}

func (r *reader) firstToCarry(stops []int32) int {
	for i := range r.problem.Types {
		if r.evaluator.Price(problem.AnyOf(i), route.Forward(stops)).Feasible {
			return i
		}
	}
	return 0
}

// whatHolds is what still holds of some trips' floor plans, or nil.
func (r *reader) whatHolds(trips []model.Route, v problem.Vehicle) *loading.Layout {
	if r.floors == nil {
		r.floors, _ = verify.New(floorsOnly(r.problem.Model))
	}
	var sound []model.Route
	for _, trip := range trips {
		trip.Vehicle = r.problem.Model.Vehicles[v.Type].Name
		trip.Stops = slices.DeleteFunc(slices.Clone(trip.Stops), func(stop model.Stop) bool {
			return !r.floorHolds(trip.Vehicle, stop)
		})
		if r.floorHolds(trip.Vehicle, trip.Stops...) {
			sound = append(sound, trip)
		}
	}
	if sound == nil {
		return nil
	}
	return r.layoutOf(sound, v)
}

// floorHolds checks the places of some stops' pieces, whatever they weigh.
func (r *reader) floorHolds(vehicle string, stops ...model.Stop) bool {
	bare := model.Route{Vehicle: vehicle}
	for _, stop := range stops {
		pieces := slices.Clone(stop.Pieces)
		for i := range pieces {
			pieces[i].Weight = 0
		}
		bare.Stops = append(bare.Stops, model.Stop{Customer: stop.Customer, Pieces: pieces})
	}
	return r.floors.Route(&bare) == nil
}

// floorsOnly strips a valid problem of all but its pieces and floors.
func floorsOnly(p *model.Problem) *model.Problem {
	here := model.Location{Point: &model.Point{}}
	bare := &model.Problem{Loading: model.Loading{Sequential: p.Loading.Sequential, Rotation: p.Loading.Rotation}}
	bare.Depot.Location = here
	for _, v := range p.Vehicles {
		floor := model.Vehicle{Name: v.Name, Width: v.Width, Length: v.Length, Height: v.Height}
		bare.Vehicles = append(bare.Vehicles, floor)
	}
	for _, c := range p.Customers {
		bare.Customers = append(bare.Customers, model.Customer{Name: c.Name, Location: here, Items: c.Items})
	}
	return bare
}
