package spec

import (
	"cmp"
	"maps"
	"slices"

	"github.com/stowroute/stowroute/api/v1alpha1"
)

// overlay completes or overrides a file's instance with the inline fields.
func overlay(file, inline v1alpha1.Instance) v1alpha1.Instance {
	merged := inline
	merged.From = nil
	merged.Depot.Location = overlayLocation(file.Depot.Location, inline.Depot.Location)
	merged.Depot.Window = cmp.Or(inline.Depot.Window, file.Depot.Window)

	if merged.Vehicles = overlayVehicles(file.Vehicles, inline.Vehicles); len(inline.Vehicles) == 0 {
		merged.Vehicles = file.Vehicles
	}
	if len(inline.Depots) == 0 {
		merged.Depots = file.Depots
	}

	merged.Customers = file.Customers
	untouched := make(map[v1alpha1.Name]int, len(file.Customers))
	for i := range file.Customers {
		untouched[file.Customers[i].Name] = i
	}
	for _, own := range inline.Customers {
		// A name given twice is appended, and so refused as a duplicate.
		if at, inFile := untouched[own.Name]; inFile {
			merged.Customers[at] = overlayCustomer(merged.Customers[at], own)
			delete(untouched, own.Name)
		} else {
			merged.Customers = append(merged.Customers, own)
		}
	}

	travel := &merged.Travel
	if travel.Distances == nil && travel.DistancesFrom == nil {
		travel.Distances = file.Travel.Distances
		travel.Rounding = cmp.Or(travel.Rounding, file.Travel.Rounding)
	}
	if travel.Durations == nil && travel.DurationsFrom == nil {
		travel.Durations = file.Travel.Durations
	}
	travel.Speed = cmp.Or(travel.Speed, file.Travel.Speed)
	return merged
}

func overlayCustomer(base, own v1alpha1.Customer) v1alpha1.Customer {
	own.Location = overlayLocation(base.Location, own.Location)
	own.Weight, own.Probability = cmp.Or(own.Weight, base.Weight), cmp.Or(own.Probability, base.Probability)
	own.Service = cmp.Or(own.Service, base.Service)
	overlayCustomerRules(&base, &own)
	own.Number, own.Priority = cmp.Or(own.Number, base.Number), cmp.Or(own.Priority, base.Priority)
	if len(own.Items) == 0 {
		own.Items = base.Items
	}
	if base.Details != nil {
		maps.Copy(base.Details, own.Details)
		own.Details = base.Details
	}
	return own
}

func overlayLocation(base, own v1alpha1.Location) v1alpha1.Location {
	if own.Point == nil && own.Lat == nil && own.Lon == nil {
		return base
	}
	return own
}

// overlayVehicles completes the inline types with those of their names in a file.
func overlayVehicles(file, inline []v1alpha1.Vehicle) []v1alpha1.Vehicle {
	for i, own := range inline {
		if at := slices.IndexFunc(file, func(v v1alpha1.Vehicle) bool { return v.Name == own.Name }); at >= 0 {
			base, v := file[at], &inline[i]
			if v.Capacity = cmp.Or(own.Capacity, base.Capacity); own.IDs == nil && own.Count == nil {
				v.Count, v.IDs = base.Count, base.IDs
			}
			v.Width, v.Length = cmp.Or(own.Width, base.Width), cmp.Or(own.Length, base.Length)
			v.MaxShift, v.MaxDistance = cmp.Or(own.MaxShift, base.MaxShift), cmp.Or(own.MaxDistance, base.MaxDistance)
			v.FixedCost, v.DistanceCost = cmp.Or(own.FixedCost, base.FixedCost), cmp.Or(own.DistanceCost, base.DistanceCost)
			v.Height, v.Axles = cmp.Or(own.Height, base.Height), cmp.Or(own.Axles, base.Axles)
			overlayVehicleRules(&base, v)
		}
	}
	return inline
}
