package convert

import (
	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/solver/model"
)

// ModelVehicles reads vehicle types. It leaves any fault for [ModelProblem] to find.
func ModelVehicles(given []v1alpha1.Vehicle) []model.Vehicle {
	var r reader
	return r.vehicles(given)
}

func (r *reader) vehicles(given []v1alpha1.Vehicle) []model.Vehicle {
	var vehicles []model.Vehicle
	for i := range given {
		vehicles = append(vehicles, r.vehicle(instancePath.entry("vehicles", i), &given[i]))
	}
	return vehicles
}

func (r *reader) vehicle(at path, given *v1alpha1.Vehicle) model.Vehicle {
	vehicle := model.Vehicle{
		Name:         string(given.Name),
		Count:        int(positive(r, at.field("count"), given.Count)),
		IDs:          optionalNames[string](given.IDs),
		Capacity:     positive(r, at.field("capacity"), given.Capacity),
		Width:        positive(r, at.field("width"), given.Width),
		Length:       positive(r, at.field("length"), given.Length),
		FixedCost:    given.FixedCost,
		DistanceCost: given.DistanceCost,
		HourCost:     given.HourCost,
		MaxShift:     r.timeLimit(at.field("maxShift"), given.MaxShift),
		MaxDistance:  positive(r, at.field("maxDistance"), given.MaxDistance),
		Height:       positive(r, at.field("height"), given.Height),
		Axles:        r.axles(at.field("axles"), given.Axles),
		Depot:        string(given.Depot),
		Window:       r.optionalWindow(at.field("window"), given.Window),
		MaxStops:     int(positive(r, at.field("maxStops"), given.MaxStops)),
		Volume:       positive(r, at.field("volume"), given.Volume),
		Skills:       optionalNames[string](given.Skills),
	}
	if end := given.End; end != nil {
		vehicle.End = &model.End{Depot: string(end.Depot), Open: end.Open}
	}
	if breaks := given.Breaks; breaks != nil {
		vehicle.Breaks = &model.Breaks{
			After:    r.duration(at.field("breaks.after"), breaks.After),
			Duration: r.duration(at.field("breaks.duration"), breaks.Duration),
		}
	}
	if reload := given.Reload; reload != nil {
		vehicle.Reload = &model.Reload{
			Duration: r.duration(at.field("reload.duration"), reload.Duration),
			MaxTrips: int(positive(r, at.field("reload.maxTrips"), reload.MaxTrips)),
		}
	}
	return vehicle
}

// VehiclesOf writes vehicle types as they would stand inline in a spec.
func VehiclesOf(vehicles []model.Vehicle) []v1alpha1.Vehicle {
	var written []v1alpha1.Vehicle
	for i := range vehicles {
		written = append(written, vehicleOf(&vehicles[i]))
	}
	return written
}

func vehicleOf(vehicle *model.Vehicle) v1alpha1.Vehicle {
	written := v1alpha1.Vehicle{
		Name:         v1alpha1.Name(vehicle.Name),
		Count:        unlessZero(int32(vehicle.Count)),
		IDs:          optionalNames[v1alpha1.Name](vehicle.IDs),
		Capacity:     unlessZero(vehicle.Capacity),
		Width:        unlessZero(vehicle.Width),
		Length:       unlessZero(vehicle.Length),
		FixedCost:    vehicle.FixedCost,
		DistanceCost: vehicle.DistanceCost,
		HourCost:     vehicle.HourCost,
		MaxShift:     DurationOf(vehicle.MaxShift),
		MaxDistance:  unlessZero(vehicle.MaxDistance),
		Height:       unlessZero(vehicle.Height),
		Axles:        axlesOf(vehicle.Axles),
		Depot:        v1alpha1.Name(vehicle.Depot),
		Window:       windowOf(vehicle.Window),
		MaxStops:     unlessZero(int32(vehicle.MaxStops)),
		Volume:       unlessZero(vehicle.Volume),
		Skills:       optionalNames[v1alpha1.Name](vehicle.Skills),
	}
	if end := vehicle.End; end != nil {
		written.End = &v1alpha1.End{Depot: v1alpha1.Name(end.Depot), Open: end.Open}
	}
	if breaks := vehicle.Breaks; breaks != nil {
		written.Breaks = &v1alpha1.Breaks{After: DurationOf(breaks.After), Duration: DurationOf(breaks.Duration)}
	}
	if reload := vehicle.Reload; reload != nil {
		written.Reload = &v1alpha1.Reload{
			Duration: DurationOf(reload.Duration),
			MaxTrips: unlessZero(int32(reload.MaxTrips)),
		}
	}
	return written
}

func (r *reader) axles(at path, given *v1alpha1.Axles) *model.Axles {
	if given == nil {
		return nil
	}
	return &model.Axles{Front: r.axle(at.field("front"), given.Front), Rear: r.axle(at.field("rear"), given.Rear)}
}

func (r *reader) axle(at path, given v1alpha1.Axle) model.Axle {
	if given.FromFront == nil {
		r.fail(at.field("fromFront"), "is needed: how far the support is behind the front wall of the cargo space")
		return model.Axle{}
	}
	return model.Axle{FromFront: *given.FromFront, Empty: given.Empty, Max: given.Max}
}

func axlesOf(axles *model.Axles) *v1alpha1.Axles {
	if axles == nil {
		return nil
	}
	return &v1alpha1.Axles{Front: axleOf(axles.Front), Rear: axleOf(axles.Rear)}
}

func axleOf(axle model.Axle) v1alpha1.Axle {
	return v1alpha1.Axle{FromFront: &axle.FromFront, Empty: axle.Empty, Max: axle.Max}
}
