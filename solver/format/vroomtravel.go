package format

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/stowroute/stowroute/solver/model"
)

type vroomMatrix struct {
	Durations [][]float64 `json:"durations"`
	Distances [][]float64 `json:"distances"`
	Costs     [][]float64 `json:"costs"`
}

type vroomCosts struct {
	Fixed       float64  `json:"fixed"`
	PerHour     *float64 `json:"per_hour"`
	PerKm       float64  `json:"per_km"`
	PerTaskHour float64  `json:"per_task_hour"`
}

// perSecond is the cost of a second of driving.
func (c vroomCosts) perSecond() float64 { return *cmp.Or(c.PerHour, new(3600.0)) / 3600 }

// A vroomMeasure is what our distances stand for, since a route's cost follows one measure.
type vroomMeasure int

const (
	inSeconds vroomMeasure = iota
	inKilometres
	inCosts
)

// addTravel sets the matrices, and each vehicle's rate and longest way in their measure.
func (f *vroom) addTravel(in *model.Instance) {
	m, path := f.Matrices[f.profile()], "matrices."+f.profile()
	if len(f.Matrices) == 0 {
		m.Durations, path = f.Matrix, "matrix"
	}
	if m.Durations == nil && f.rows[0] >= 0 {
		f.fail(path+".durations", "is needed")
	}
	t, first, measure := &in.Travel, f.Vehicles[0].Costs, inKilometres
	t.Durations = f.between(path+".durations", m.Durations, 1)
	kilometres := f.between(path+".distances", m.Distances, 0.001)
	byTime := slices.ContainsFunc(f.Vehicles, func(v vroomVehicle) bool { return v.Costs.perSecond() != 0 })
	byDistance := slices.ContainsFunc(f.Vehicles, func(v vroomVehicle) bool { return v.Costs.PerKm != 0 })
	switch {
	case f.err != nil:
		return
	case t.Durations == nil:
		f.options.note("it has no matrix, so routes are planned by kilometres, and per_hour is paid as if at %d km/h", vroomSpeed)
	case m.Costs != nil:
		t.Distances, measure = f.between(path+".costs", m.Costs, 1), inCosts
	case !byDistance:
		t.Distances, measure = f.between(path, m.Durations, 1), inSeconds
		f.options.note("as in VROOM, routes are planned by time: a distance is seconds of driving")
	case kilometres == nil:
		f.fail(path+".distances", "is needed for per_km")
	case !byTime:
		t.Distances = kilometres
	default:
		t.Distances, measure = kilometres, inCosts
		for from, row := range kilometres {
			for to := range row {
				row[to] = first.PerKm*row[to] + first.perSecond()*t.Durations[from][to]
			}
		}
		f.options.note("per_hour and per_km are added up for each leg, so a distance is a cost")
	}
	for i := range f.Vehicles {
		f.addCosts(fmt.Sprintf("vehicles[%d]", i), &f.Vehicles[i], &in.Vehicles[i], measure, m.Costs == nil)
	}
}

const vroomSpeed = 50

func (f *vroom) addCosts(path string, given *vroomVehicle, v *model.Vehicle, measure vroomMeasure, blended bool) {
	costs, first := given.Costs, f.Vehicles[0].Costs
	f.refuseIf(costs.PerTaskHour != 0, path+".costs.per_task_hour", "a cost for service alone")
	f.refuseIf(given.MaxTravelTime != nil && measure != inSeconds, path+".max_travel_time", "a limit of driving time unless routes are planned by time")
	f.refuseIf(given.MaxDistance != nil && measure != inKilometres, path+".max_distance", "a limit of distance unless routes are planned by distance; set per_hour to 0 and per_km")
	switch measure {
	case inSeconds:
		v.DistanceCost = new(costs.perSecond())
	case inKilometres:
		v.DistanceCost = new(costs.PerKm + costs.perSecond()*3600/vroomSpeed)
	case inCosts:
		f.refuseIf(blended && (costs.PerKm != first.PerKm || costs.perSecond() != first.perSecond()), path+".costs", "vehicles that weigh driving time against distance differently")
	}
	if given.MaxTravelTime != nil {
		v.MaxDistance = max(*given.MaxTravelTime, 0.001)
	} else if given.MaxDistance != nil {
		v.MaxDistance = max(*given.MaxDistance/1000, 0.001)
	}
}

// between picks the nodes' entries from a matrix, which may be nil.
func (f *vroom) between(path string, matrix [][]float64, factor float64) (picked [][]float64) {
	const mostNodes = 5001
	if matrix != nil && len(f.rows) > mostNodes {
		f.fail(path, "a matrix may have up to %d places", mostNodes)
	}
	for i := 0; i < len(f.rows) && matrix != nil && f.err == nil; i++ {
		row := make([]float64, len(f.rows))
		for j, to := range f.rows {
			if from := f.rows[i]; min(from, to) < 0 || from >= len(matrix) || to >= len(matrix[from]) {
				f.fail(path, "has no entry from index %d to index %d", from, to)
			} else if i != j {
				row[j] = factor * matrix[from][to]
			}
		}
		picked = append(picked, row)
	}
	return picked
}
