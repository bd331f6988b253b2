package orders

import "github.com/stowroute/stowroute/solver/model"

// fleetLimits are the limits that the vehicles have. A column is read, or missed, only where its limit could bind.
type fleetLimits struct {
	// widestFloor and largestPayload are 0 if no vehicle has one.
	widestFloor, largestPayload float64
	// floor and weight are true also if the vehicles are not known.
	floor, weight                 bool
	height, volume, skills, axles bool
}

func limitsOf(vehicles []model.Vehicle) fleetLimits {
	var limits fleetLimits
	for _, v := range vehicles {
		limits.widestFloor = max(limits.widestFloor, v.Width)
		limits.largestPayload = max(limits.largestPayload, payloadOf(v))
		if v.Height > 0 {
			limits.height = true
		}
		if v.Volume > 0 {
			limits.volume = true
		}
		if v.Skills != nil {
			limits.skills = true
		}
		if v.Axles != nil {
			limits.axles = true
		}
	}
	limits.floor = len(vehicles) == 0 || limits.widestFloor > 0
	limits.weight = len(vehicles) == 0 || limits.largestPayload > 0
	return limits
}

func payloadOf(v model.Vehicle) float64 {
	if axles := v.Axles; axles != nil && v.Capacity == 0 {
		return axles.Front.Max - axles.Front.Empty + axles.Rear.Max - axles.Rear.Empty
	}
	return v.Capacity
}
