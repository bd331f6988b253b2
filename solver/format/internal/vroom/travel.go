package vroom

import (
	"math"
	"slices"

	"github.com/stowroute/stowroute/solver/format/internal/fault"
	"github.com/stowroute/stowroute/solver/model"
)

// A measure is what our distances stand for, since a route's cost follows one measure.
type measure int

const (
	inSeconds measure = iota
	inKilometres
	// inKilometresAndHours also pays for the hours of each route, from its departure to its return.
	inKilometresAndHours
	// inGivenCosts is by a matrix of costs, and inBlendedCosts by the cost of each leg's time and distance.
	inGivenCosts
	inBlendedCosts
)

// assumedSpeed is in km/h. It prices driving time where there is no matrix.
const assumedSpeed = 50

// A reach is the most that any route could drive. It is infinite where no matrix tells.
type reach struct{ seconds, metres float64 }

// limitsDistance reports whether a vehicle has a max_distance that some route could break.
func (most reach) limitsDistance(v vehicle) bool {
	return v.MaxDistance != nil && *v.MaxDistance < min(most.metres, endless)
}

// limitsDriving is like [reach.limitsDistance], for max_travel_time.
func (most reach) limitsDriving(v vehicle) bool {
	longest := min(most.seconds, endless)
	if v.TimeWindow != nil {
		longest = min(longest, v.TimeWindow[1]-v.TimeWindow[0])
	}
	return v.MaxTravelTime != nil && *v.MaxTravelTime < longest
}

// longestRoute adds up the longest leg to each job, and the longest to a depot.
func (r *reader) longestRoute(matrix [][]float64) float64 {
	if matrix == nil {
		return math.Inf(1)
	}
	used := withoutRepeats(r.placeIndexes())
	longestTo := map[int]float64{}
	for _, to := range used {
		longest := 0.0
		for _, from := range used {
			longest = max(longest, matrix[from][to])
		}
		longestTo[to] = longest
	}
	total := 0.0
	for _, row := range r.depotRows {
		total = max(total, longestTo[row])
	}
	for _, row := range r.jobRows {
		total += longestTo[row]
	}
	return total
}

// addTravel sets the matrices, and each vehicle's rates and longest way in their measure.
func (r *reader) addTravel() {
	most := reach{seconds: r.longestRoute(r.table.Durations), metres: r.longestRoute(r.table.Distances)}
	chosen := r.chooseMeasure(most)
	var needless []string
	for i, given := range r.Vehicles {
		r.addRates(given, &r.in.Vehicles[i], chosen)
		needless = append(needless, r.addLongestWay(given, &r.in.Vehicles[i], chosen, most)...)
	}
	if len(needless) > 0 {
		r.notes.Add("limits that no route could reach are passed over: %s", fault.List(needless, mostNamed))
	}
	if r.Vehicles[0].Costs.PerTaskHour != 0 {
		r.notes.Add("per_task_hour is the same for every vehicle, so it changes no route, and is left out of the cost")
	}
	if r.hasMatrix() && r.err == nil {
		r.addClosedRoads()
		r.in.Travel.Durations = r.expand(r.secondsOf, r.setUpsOnArrival)
		r.in.Travel.Distances = r.expand(r.distanceIn(chosen), nil)
	}
}

func (r *reader) secondsOf(from, to int) float64 {
	leg := r.table.Durations[from][to]
	if leg > endless {
		return leg
	}
	return leg / r.clock.unitsInSecond()
}

// chooseMeasure goes by what the vehicles pay for, and by what they limit.
func (r *reader) chooseMeasure(most reach) measure {
	first := r.Vehicles[0].Costs
	paysForTime := slices.ContainsFunc(r.Vehicles, func(v vehicle) bool { return v.Costs.perSecond() != 0 })
	paysForDistance := slices.ContainsFunc(r.Vehicles, func(v vehicle) bool { return v.Costs.PerKm != 0 })
	ratesDiffer := slices.ContainsFunc(r.Vehicles, func(v vehicle) bool {
		return v.Costs.PerKm != first.PerKm || v.Costs.perSecond() != first.perSecond()
	})
	limitsDistance := r.table.Distances != nil && slices.ContainsFunc(r.Vehicles, most.limitsDistance)
	switch {
	case !r.hasMatrix():
		r.notes.Add("it has no matrix, so routes are planned by kilometres, and per_hour is paid as if at %d km/h",
			assumedSpeed)
		return inKilometres
	case r.table.Costs != nil:
		if paysForDistance || ratesDiffer || first.perSecond() != 1 {
			r.notes.Add(`the matrix of costs is the whole cost of each leg, so "per_hour" and "per_km" are passed over`)
		}
		return inGivenCosts
	case !paysForDistance && !limitsDistance:
		r.notes.Add("as in VROOM, routes are planned by time: a distance is seconds of driving")
		return inSeconds
	case r.table.Distances == nil:
		r.fail(r.tablePath+".distances", "is needed for per_km")
		return inKilometres
	case !paysForTime:
		return inKilometres
	case limitsDistance || ratesDiffer:
		r.notes.Add("time and distance both count, so per_hour is read as hourCost; " +
			"that is paid for service and waiting too, and in VROOM for driving alone")
		return inKilometresAndHours
	default:
		r.notes.Add("per_hour and per_km are added up for each leg, so a distance is a cost")
		return inBlendedCosts
	}
}

func (r *reader) distanceIn(chosen measure) legValue {
	kilometres := scaled(r.table.Distances, 0.001)
	switch chosen {
	case inSeconds:
		return scaled(r.table.Durations, 1)
	case inGivenCosts:
		return scaled(r.table.Costs, 1)
	case inBlendedCosts:
		return blend(kilometres, r.table.Durations, r.Vehicles[0].Costs)
	default:
		return kilometres
	}
}

// blend turns the kilometres of each leg into the cost of those and of its duration.
func blend(kilometres legValue, durations [][]float64, rates costs) legValue {
	return func(from, to int) float64 {
		return rates.PerKm*kilometres(from, to) + rates.perSecond()*durations[from][to]
	}
}

func (r *reader) addRates(given vehicle, v *model.Vehicle, chosen measure) {
	rates := given.Costs
	r.refuseIf(rates.PerTaskHour != r.Vehicles[0].Costs.PerTaskHour, given.path+".costs.per_task_hour",
		"a cost for service alone that depends on the vehicle")
	switch chosen {
	case inSeconds:
		v.DistanceCost = new(rates.perSecond())
	case inKilometres:
		v.DistanceCost = new(rates.PerKm + rates.perSecond()*hour/assumedSpeed)
	case inKilometresAndHours:
		v.DistanceCost = new(rates.PerKm)
		v.HourCost = rates.perSecond() * hour * r.clock.unitsInSecond()
	}
}

// addLongestWay sets the limit that is in the measure of the routes. It refuses one in another measure that could bind,
// and gives the paths of those that could not.
func (r *reader) addLongestWay(given vehicle, v *model.Vehicle, chosen measure, most reach) (needless []string) {
	switch path := given.path + ".max_travel_time"; {
	case given.MaxTravelTime == nil:
	case chosen == inSeconds && *given.MaxTravelTime <= mostLimit:
		v.MaxDistance = max(*given.MaxTravelTime, leastLimit)
	case most.limitsDriving(given):
		r.refuse(path, "a limit of driving time unless routes are planned by time")
	default:
		needless = append(needless, path)
	}
	switch path := given.path + ".max_distance"; {
	case given.MaxDistance == nil:
	case chosen == inKilometres || chosen == inKilometresAndHours:
		v.MaxDistance = max(min(*given.MaxDistance/1000, mostLimit), leastLimit)
	case !most.limitsDistance(given):
		needless = append(needless, path)
	case chosen == inGivenCosts:
		r.refuse(path, "a limit of distance beside a matrix of costs")
	default:
		r.refuse(path, "a limit of distance with no distances to measure it by; add "+r.tablePath+".distances")
	}
	return needless
}
