package vroom

import (
	"slices"

	"github.com/stowroute/stowroute/solver/model"
)

// A measure is what our distances stand for, since a route's cost follows one measure.
type measure int

const (
	inSeconds measure = iota
	inKilometres
	// inGivenCosts is by a matrix of costs, and inBlendedCosts by the cost of each leg's time and distance.
	inGivenCosts
	inBlendedCosts
)

// assumedSpeed is in km/h. It prices driving time where there is no matrix.
const assumedSpeed = 50

// addTravel sets the matrices, and each vehicle's rate and longest way in their measure.
func (r *reader) addTravel() {
	given := r.Matrices[r.profile()]
	path := "matrices." + r.profile()
	if len(r.Matrices) == 0 {
		given.Durations = r.Matrix
		path = "matrix"
	}
	if given.Durations == nil && r.depotRows[0] > noRow {
		r.fail(path+".durations", "is needed")
	}
	r.checkMatrix(path+".durations", given.Durations)
	r.checkMatrix(path+".distances", given.Distances)
	if r.err != nil {
		return
	}
	if given.Durations != nil {
		r.in.Travel.Durations = r.expand(scaled(given.Durations, 1))
	}
	chosen := r.addDistances(path, given)
	for i := range r.Vehicles {
		r.addCosts(vehiclePath(i), &r.Vehicles[i], &r.in.Vehicles[i], chosen)
	}
}

// addDistances chooses the measure by what the vehicles pay for.
func (r *reader) addDistances(path string, given matrices) measure {
	kilometres := scaled(given.Distances, 0.001)
	travel := &r.in.Travel
	paysForTime := slices.ContainsFunc(r.Vehicles, func(v vehicle) bool { return v.Costs.perSecond() != 0 })
	paysForDistance := slices.ContainsFunc(r.Vehicles, func(v vehicle) bool { return v.Costs.PerKm != 0 })
	switch {
	case travel.Durations == nil:
		r.notes.Add("it has no matrix, so routes are planned by kilometres, and per_hour is paid as if at %d km/h",
			assumedSpeed)
		return inKilometres
	case given.Costs != nil:
		r.checkMatrix(path+".costs", given.Costs)
		travel.Distances = r.expand(scaled(given.Costs, 1))
		return inGivenCosts
	case !paysForDistance:
		travel.Distances = r.expand(scaled(given.Durations, 1))
		r.notes.Add("as in VROOM, routes are planned by time: a distance is seconds of driving")
		return inSeconds
	case given.Distances == nil:
		r.fail(path+".distances", "is needed for per_km")
		return inKilometres
	case !paysForTime:
		travel.Distances = r.expand(kilometres)
		return inKilometres
	default:
		travel.Distances = r.expand(blend(kilometres, given.Durations, r.Vehicles[0].Costs))
		r.notes.Add("per_hour and per_km are added up for each leg, so a distance is a cost")
		return inBlendedCosts
	}
}

// blend turns the kilometres of each leg into the cost of those and of its duration.
func blend(kilometres legValue, durations [][]float64, rates costs) legValue {
	return func(from, to int) float64 {
		return rates.PerKm*kilometres(from, to) + rates.perSecond()*durations[from][to]
	}
}

func (r *reader) addCosts(path string, given *vehicle, v *model.Vehicle, chosen measure) {
	rates := given.Costs
	r.refuseIf(rates.PerTaskHour != 0, path+".costs.per_task_hour", "a cost for service alone")
	r.refuseIf(given.MaxTravelTime != nil && chosen != inSeconds, path+".max_travel_time",
		"a limit of driving time unless routes are planned by time")
	r.refuseIf(given.MaxDistance != nil && chosen != inKilometres, path+".max_distance",
		"a limit of distance unless routes are planned by distance; set per_hour to 0 and per_km")
	switch chosen {
	case inSeconds:
		v.DistanceCost = new(rates.perSecond())
	case inKilometres:
		v.DistanceCost = new(rates.PerKm + rates.perSecond()*3600/assumedSpeed)
	case inBlendedCosts:
		first := r.Vehicles[0].Costs
		r.refuseIf(rates.PerKm != first.PerKm || rates.perSecond() != first.perSecond(), path+".costs",
			"vehicles that weigh driving time against distance differently")
	}
	if given.MaxTravelTime != nil {
		v.MaxDistance = max(*given.MaxTravelTime, leastLimit)
	} else if given.MaxDistance != nil {
		v.MaxDistance = max(*given.MaxDistance/1000, leastLimit)
	}
}
