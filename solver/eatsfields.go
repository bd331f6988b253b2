package solver

import (
	"reflect"
	"slices"
	"strings"

	"github.com/stowroute/stowroute/solver/model"
)

// fieldsByType lists some fields of the model's structs, by the name of the struct.
type fieldsByType map[string][]string

// acceptedByEATS are the fields that EATS heeds, or that change no route by themselves. It refuses a problem that
// sets any other, so a field that is added to the model is refused until it is listed here.
var acceptedByEATS = fieldsByType{
	"Problem":  {"Instance", "Loading", "Uncertainty"},
	"Instance": {"Depot", "Vehicles", "Customers", "Travel"},
	"Depot":    {"Location", "Name"},
	"Location": {"Point", "Geo"},
	"Point":    {"X", "Y"},
	"Geo":      {"Lat", "Lon"},
	"Vehicle": {
		"Name", "Count", "IDs", "Capacity", "Width", "Length", "FixedCost", "DistanceCost", "Depot", "Skills",
	},
	"Customer":    {"Name", "Number", "Location", "Weight", "Probability", "Service", "Items", "Details", "Volume"},
	"Item":        {"Name", "Width", "Length", "Count", "KeepOrientation", "Height", "Weight", "Volume", "Stack"},
	"Travel":      {"Distances", "Durations", "Speed", "Rounding"},
	"Loading":     {"Sequential", "Rotation", "PickupsLast"},
	"Uncertainty": {"Probability", "Method", "Samples", "Scenarios", "Seed", "Days"},
	"Day":         {"Present"},
}

const maxCustomersOfEATS = 5000

// refusedByEATS names the first thing in a problem that EATS cannot plan with. It is empty if there is none.
func refusedByEATS(p *model.Problem, accepted fieldsByType) string {
	others := accepted.othersSetIn(reflect.ValueOf(p), nil)
	sets := func(fields ...string) bool {
		return slices.ContainsFunc(fields, func(field string) bool { return slices.Contains(others, field) })
	}
	// This list holds the limits on accepted fields, and words for the others. A field needs no entry to be refused.
	for _, feature := range []struct {
		name string
		used bool
	}{
		{name: "a mixed fleet", used: len(p.Vehicles) > 1},
		{name: "time windows", used: sets("Customer.Window", "Customer.Windows")},
		{name: "depot hours", used: sets("Depot.Window")},
		{name: "a longest shift", used: sets("Vehicle.MaxShift")},
		{name: "a longest distance", used: sets("Vehicle.MaxDistance")},
		{name: "priorities", used: sets("Customer.Priority")},
		{name: "a move cost, pins or unavailable vehicles", used: sets("Problem.Commitments")},
		{name: "over 5,000 customers", used: len(p.Customers) > maxCustomersOfEATS},
		{name: "several depots", used: sets("Instance.Depots")},
		{name: "a route that ends elsewhere", used: sets("Vehicle.End")},
		{name: "a vehicle's hours", used: sets("Vehicle.Window")},
		{name: "an hourCost", used: sets("Vehicle.HourCost")},
		{name: "maxStops", used: sets("Vehicle.MaxStops")},
		{name: "a volume", used: sets("Vehicle.Volume")},
		{name: "breaks", used: sets("Vehicle.Breaks")},
		{name: "several trips", used: sets("Vehicle.Reload")},
		{name: "release times", used: sets("Customer.Release")},
		{name: "skills or a customer's vehicles", used: sets("Customer.Skills", "Customer.Vehicles")},
		{name: "axles", used: sets("Vehicle.Axles")},
		{name: "a vehicle's height", used: sets("Vehicle.Height")},
		{name: "pickups", used: sets("Item.Pickup")},
		{name: "stacks", used: slices.ContainsFunc(p.Customers, hasStackableItem)},
		{name: "closed roads", used: sets("Travel.Closed")},
	} {
		if feature.used {
			return feature.name
		}
	}
	if len(others) == 0 {
		return ""
	}
	owner, field, _ := strings.Cut(others[0], ".")
	return "the " + strings.ToLower(owner) + "'s " + strings.ToLower(field[:1]) + field[1:]
}

func hasStackableItem(c model.Customer) bool {
	return slices.ContainsFunc(c.Items, func(it model.Item) bool { return it.Stackable() })
}

// othersSetIn adds to found each field that is set in a value and is not listed, as in "Vehicle.Breaks". It looks
// into the listed fields, through pointers and slices.
func (listed fieldsByType) othersSetIn(value reflect.Value, found []string) []string {
	switch value.Kind() {
	case reflect.Pointer:
		return listed.othersSetIn(value.Elem(), found)
	case reflect.Slice:
		if value.Type().Elem().Kind() == reflect.Float64 {
			// The row of a matrix is long, and has no fields.
			return found
		}
		for i := range value.Len() {
			found = listed.othersSetIn(value.Index(i), found)
		}
	case reflect.Struct:
		owner := value.Type().Name()
		for field, content := range value.Fields() {
			switch {
			case !isSet(content):
			case slices.Contains(listed[owner], field.Name):
				found = listed.othersSetIn(content, found)
			case !slices.Contains(found, owner+"."+field.Name):
				found = append(found, owner+"."+field.Name)
			}
		}
	}
	return found
}

// isSet takes an empty slice or map for one that is left out.
func isSet(value reflect.Value) bool {
	if kind := value.Kind(); kind == reflect.Slice || kind == reflect.Map {
		return value.Len() > 0
	}
	return !value.IsZero()
}
