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
	r.in.Travel.Durations = r.pick(path+".durations", given.Durations, 1)
	kilometres := r.pick(path+".distances", given.Distances, 0.001)
	if r.err != nil {
		return
	}
	chosen := r.addDistances(path, given, kilometres)
	for i := range r.Vehicles {
		r.addCosts(vehiclePath(i), &r.Vehicles[i], &r.in.Vehicles[i], chosen)
	}
}

// addDistances chooses the measure by what the vehicles pay for.
func (r *reader) addDistances(path string, given matrices, kilometres [][]float64) measure {
	travel := &r.in.Travel
	paysForTime := slices.ContainsFunc(r.Vehicles, func(v vehicle) bool { return v.Costs.perSecond() != 0 })
	paysForDistance := slices.ContainsFunc(r.Vehicles, func(v vehicle) bool { return v.Costs.PerKm != 0 })
	switch {
	case travel.Durations == nil:
		r.notes.Add("it has no matrix, so routes are planned by kilometres, and per_hour is paid as if at %d km/h",
			assumedSpeed)
		return inKilometres
	case given.Costs != nil:
		travel.Distances = r.pick(path+".costs", given.Costs, 1)
		return inGivenCosts
	case !paysForDistance:
		travel.Distances = r.pick(path, given.Durations, 1)
		r.notes.Add("as in VROOM, routes are planned by time: a distance is seconds of driving")
		return inSeconds
	case kilometres == nil:
		r.fail(path+".distances", "is needed for per_km")
		return inKilometres
	case !paysForTime:
		travel.Distances = kilometres
		return inKilometres
	default:
		travel.Distances = blend(kilometres, travel.Durations, r.Vehicles[0].Costs)
		r.notes.Add("per_hour and per_km are added up for each leg, so a distance is a cost")
		return inBlendedCosts
	}
}

// blend turns the kilometres of each leg into the cost of those and of its duration.
func blend(kilometres, durations [][]float64, rates costs) [][]float64 {
	for from, row := range kilometres {
		for to := range row {
			row[to] = rates.PerKm*row[to] + rates.perSecond()*durations[from][to]
		}
	}
	return kilometres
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

// pick takes from a matrix, which may be nil, the entries between the places of the instance, times a factor.
func (r *reader) pick(path string, matrix [][]float64, factor float64) [][]float64 {
	const mostPlaces = 5001
	if matrix == nil || r.err != nil {
		return nil
	}
	rows := slices.Concat(r.depotRows[:1], r.jobRows, r.depotRows[1:])
	if len(rows) > mostPlaces {
		r.fail(path, "a matrix may have up to %d places", mostPlaces)
		return nil
	}
	picked := make([][]float64, len(rows))
	for i, from := range rows {
		picked[i] = make([]float64, len(rows))
		for j, to := range rows {
			if min(from, to) < 0 || from >= len(matrix) || to >= len(matrix[from]) {
				r.fail(path, "has no entry from index %d to index %d", from, to)
				return nil
			}
			if i != j {
				picked[i][j] = factor * matrix[from][to]
			}
		}
	}
	return picked
}
