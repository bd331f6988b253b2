package spec

import (
	"cmp"
	"fmt"
	"maps"
	"reflect"
	"slices"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/internal/convert"
	"github.com/stowroute/stowroute/internal/writtenzero"
	"github.com/stowroute/stowroute/solver/model"
)

// overlayAllButCustomers completes or overrides a file's instance with the inline fields.
func overlayAllButCustomers(file, inline v1alpha1.Instance) v1alpha1.Instance {
	merged := inline
	merged.From = nil
	merged.Depot = completed(inline.Depot, file.Depot)
	merged.Vehicles = overlayVehicles(file.Vehicles, inline.Vehicles)
	if len(inline.Vehicles) == 0 {
		merged.Vehicles = file.Vehicles
	}
	if len(inline.Depots) == 0 {
		merged.Depots = file.Depots
	}
	merged.Travel = overlayTravel(file.Travel, inline.Travel)
	return merged
}

// completed gives a struct with each field that it leaves out taken from another. It
// goes by reflection, so that a new field of the API needs no line in this file.
// An embedded struct, such as a location, counts as one field.
func completed[T v1alpha1.Depot | v1alpha1.Vehicle | v1alpha1.Customer](own, base T) T {
	ownFields := reflect.ValueOf(&own).Elem()
	baseFields := reflect.ValueOf(base)
	for i := range ownFields.NumField() {
		field := ownFields.Field(i)
		if field.IsZero() || field.Kind() == reflect.Slice && field.Len() == 0 {
			field.Set(baseFields.Field(i))
		}
	}
	return own
}

// overlayVehicles completes the inline types with those of their names in a file.
func overlayVehicles(file, inline []v1alpha1.Vehicle) []v1alpha1.Vehicle {
	merged := slices.Clone(inline)
	for i, own := range inline {
		base := vehicleNamed(own.Name, file)
		if base == nil {
			continue
		}
		merged[i] = completedVehicle(own, *base)
	}
	return merged
}

func completedVehicle(own, base v1alpha1.Vehicle) v1alpha1.Vehicle {
	merged := completed(own, base)
	// Both say how many vehicles there are, so they come from one side.
	if own.Count != nil || own.IDs != nil {
		merged.Count = own.Count
		merged.IDs = own.IDs
	}
	if writtenzero.Is(own.FixedCost) {
		merged.FixedCost = own.FixedCost
	}
	if writtenzero.Is(own.HourCost) {
		merged.HourCost = own.HourCost
	}
	return merged
}

// vehicleNamed finds a type in a list, or gives nil.
func vehicleNamed(name v1alpha1.Name, vehicles []v1alpha1.Vehicle) *v1alpha1.Vehicle {
	for i := range vehicles {
		if vehicles[i].Name == name {
			return &vehicles[i]
		}
	}
	return nil
}

// overlayCustomers has each inline customer amend the file's of its name, and adds the others.
// It also gives the index of the inline entry, for each merged customer who has one.
func overlayCustomers(file, inline []v1alpha1.Customer) (merged []v1alpha1.Customer, inlineIndexes map[int]int) {
	if len(inline) == 0 {
		return file, nil
	}
	inFile := directoryOf(file)
	merged = slices.Clone(file)
	inlineIndexes = map[int]int{}
	for i, own := range convert.ModelCustomers(inline) {
		at, _ := inFile.Find(&own)
		_, isAmended := inlineIndexes[at]
		// A name given twice is appended, and so refused as a duplicate.
		if at < 0 || isAmended {
			inlineIndexes[len(merged)] = i
			merged = append(merged, inline[i])
			continue
		}
		inlineIndexes[at] = i
		merged[at] = overlayCustomer(merged[at], inline[i])
	}
	return merged, inlineIndexes
}

// refuseNearMisses refuses an inline customer whose name only nearly matches one in the file,
// such as "bakery" for "Bakery". It was likely meant to amend that customer, and would add a
// second. One with a place or a number that sets it apart is another customer, and so is one
// who has the very name of a planned customer. The section is that of the inline list.
func refuseNearMisses(section string, file, inline, planned []v1alpha1.Customer) error {
	if len(inline) == 0 {
		return nil
	}
	inFile := directoryOf(file)
	inPlan := directoryOf(planned)
	for i, own := range convert.ModelCustomers(inline) {
		_, nearMiss := inFile.Find(&own)
		if at, _ := inPlan.Find(&own); nearMiss == "" || at >= 0 {
			continue
		}
		const fault = "%q is not a customer of the plan; did you mean %q? " +
			"A new customer needs a name that differs by more"
		message := fmt.Sprintf(fault, own.Name, nearMiss)
		return &model.Fault{Section: section, List: "customers", Index: i, Message: message}
	}
	return nil
}

// directoryOf prepares look-ups among customers who have not been validated yet.
func directoryOf(customers []v1alpha1.Customer) *model.Directory {
	return (&model.Instance{Customers: convert.ModelCustomers(customers)}).Directory()
}

func overlayCustomer(base, own v1alpha1.Customer) v1alpha1.Customer {
	merged := completed(own, base)
	// Each takes the place of the other, so they come from one side.
	if own.Window != nil || len(own.Windows) > 0 {
		merged.Window = own.Window
		merged.Windows = own.Windows
	}
	if base.Details != nil {
		merged.Details = maps.Clone(base.Details)
		maps.Copy(merged.Details, own.Details)
	}
	return merged
}

func overlayTravel(file, inline v1alpha1.Travel) v1alpha1.Travel {
	merged := inline
	if !hasDistances(&inline) {
		merged.Distances = file.Distances
		merged.Rounding = cmp.Or(inline.Rounding, file.Rounding)
	}
	if !hasDurations(&inline) {
		merged.Durations = file.Durations
		if len(file.Closed) > 0 {
			merged.Closed = slices.Concat(inline.Closed, file.Closed)
		}
	}
	merged.Speed = cmp.Or(inline.Speed, file.Speed)
	return merged
}
