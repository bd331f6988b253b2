package spec

import (
	"bytes"
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/internal/convert"
	"github.com/stowroute/stowroute/solver/format"
	"github.com/stowroute/stowroute/solver/model"
)

// readFleet puts the vehicles of instance.vehiclesFrom inline.
func (r *planResolver) readFleet(instance *v1alpha1.Instance) error {
	if instance.VehiclesFrom == nil {
		return nil
	}
	parts := []v1alpha1.Source{*instance.VehiclesFrom}
	instance.VehiclesFrom = nil
	return r.read(fleetPath, parts, func(data []byte, options format.Options) error {
		if instance.From != nil {
			_, fromOrders := partOptions(convert.ReadingOptions(*instance.From))
			options = withSettings(options, fromOrders)
		}
		return addFleet(instance, data, options)
	})
}

// lookForFleet gives an instance with no vehicles those on another sheet of its workbook, if any has some.
func (r *planResolver) lookForFleet(instance *v1alpha1.Instance, data []byte, options format.Options) error {
	if r.given.Instance.VehiclesFrom != nil {
		return nil
	}
	_, ofFleet := partOptions(options)
	err := format.ErrNoFleet
	if isWorkbook := bytes.HasPrefix(data, []byte("PK")); isWorkbook && len(instance.Vehicles) == 0 {
		err = addFleet(instance, data, ofFleet)
	}
	switch {
	case !errors.Is(err, format.ErrNoFleet):
		return err
	case len(ofFleet.Columns)+len(ofFleet.Ignore) > 0:
		return &format.Error{Message: "a column of the fleet is named, but the vehicles come from no table"}
	default:
		return nil
	}
}

// fleetOnlyColumns are the names that no table of orders has, and that so need no prefix.
var fleetOnlyColumns = []string{
	"capacity", "fixedCost", "distanceCost", "hourCost", "maxShift", "maxDistance", "maxStops", "breakAfter",
	"breakDuration", "reload", "maxTrips",
}

// partOptions takes the settings for the fleet's columns out of those for a file of orders.
func partOptions(given format.Options) (ofOrders, ofFleet format.Options) {
	ofOrders = given
	ofOrders.Columns = map[string]string{}
	ofOrders.Ignore = nil
	ofFleet = format.Options{DecimalMark: given.DecimalMark, Note: given.Note, Columns: map[string]string{}}
	for key, heading := range given.Columns {
		name, _, _ := strings.Cut(key, " ")
		if strings.HasPrefix(key, format.FleetPrefix) || slices.Contains(fleetOnlyColumns, name) {
			ofFleet.Columns[key] = heading
		} else {
			ofOrders.Columns[key] = heading
		}
	}
	for _, heading := range given.Ignore {
		if strings.HasPrefix(heading, format.FleetPrefix) {
			ofFleet.Ignore = append(ofFleet.Ignore, heading)
		} else {
			ofOrders.Ignore = append(ofOrders.Ignore, heading)
		}
	}
	return ofOrders, ofFleet
}

// withSettings adds the columns and ignored headings of other options.
func withSettings(own, other format.Options) format.Options {
	columns := maps.Clone(other.Columns)
	maps.Copy(columns, own.Columns)
	own.Columns = columns
	own.Ignore = slices.Concat(own.Ignore, other.Ignore)
	return own
}

// addFleet adds the vehicles of a table. Those that are inline already complete the table's of their name.
func addFleet(instance *v1alpha1.Instance, data []byte, options format.Options) error {
	types, err := format.ReadFleetTypes(data, format.FleetOptions{
		Options:      withUnits(options, instance.Units),
		InKilometres: len(instance.Depot.Point) == 0 && !hasDistances(&instance.Travel),
	})
	if err != nil {
		return err
	}
	if name := soleDepot(types); name != "" && len(instance.Depots) == 0 {
		const text = "all its vehicles are at %q, which is taken to be the plan's depot"
		options.Note(fmt.Sprintf(text, name))
		moveToMainDepot(types)
	}
	fromTable, err := completeByListedName(types, instance.Vehicles)
	if err != nil {
		return err
	}
	inline := overlayVehicles(fromTable, instance.Vehicles)
	instance.Vehicles = append(inline, vehiclesNotIn(inline, fromTable)...)
	return checkBreaks(instance.Vehicles, fromTable)
}

// checkBreaks refuses a table that says how long a break is, but not when it is due, unless an entry says so.
func checkBreaks(merged, fromTable []v1alpha1.Vehicle) error {
	for _, own := range fromTable {
		if own.Breaks == nil || own.Breaks.After != "" || vehicleNamed(own.Name, merged).Breaks.After != "" {
			continue
		}
		const fault = "%q has a break, but no column says after how much driving it is due; add a column breakAfter, " +
			"as in 4h30m, or ignore the break's column, as %s"
		return &format.Error{Message: fmt.Sprintf(fault, own.Name, format.FleetPrefix+"HEADING")}
	}
	return nil
}

// soleDepot gives the one depot that a table names, if it is not called as the main one is. The further depots of a
// VROOM or VRPLIB file, which is yet to be read, are called so too.
func soleDepot(types []format.FleetType) string {
	var names []string
	for _, t := range types {
		names = append(names, t.Depot)
		if t.End != nil && !t.End.Open && t.Depot != "" {
			names = append(names, t.End.Depot)
		}
	}
	names = slices.Compact(names)
	if len(names) != 1 || names[0] == model.MainDepot || strings.HasPrefix(names[0], model.MainDepot+"-") {
		return ""
	}
	return names[0]
}

func moveToMainDepot(types []format.FleetType) {
	for i := range types {
		types[i].Depot = ""
		if end := types[i].End; end != nil && !end.Open {
			types[i].End = nil
		}
	}
}

// completeByListedName has an inline entry also complete the rows of its name that became a type of their own.
func completeByListedName(types []format.FleetType, inline []v1alpha1.Vehicle) ([]v1alpha1.Vehicle, error) {
	var vehicles []v1alpha1.Vehicle
	for _, t := range types {
		vehicle := convert.VehiclesOf([]model.Vehicle{t.Vehicle})[0]
		entry := vehicleNamed(v1alpha1.Name(t.ListedAs), inline)
		if entry == nil || t.Name == t.ListedAs {
			vehicles = append(vehicles, vehicle)
			continue
		}
		if (entry.Count != nil || entry.IDs != nil) && vehicleNamed(vehicle.Name, inline) == nil {
			const fault = "rows of %q differ, so the count or ids of its entry in vehicles cannot be for them all; " +
				"leave those out, or add an entry for %q"
			return nil, &format.Error{Message: fmt.Sprintf(fault, t.ListedAs, t.Name)}
		}
		rules := *entry
		rules.Name = vehicle.Name
		rules.Count = nil
		rules.IDs = nil
		vehicles = append(vehicles, completedVehicle(rules, vehicle))
	}
	return vehicles, nil
}

// isWrittenZero tells a cost that a manifest gives as 0 from one that it leaves out.
func isWrittenZero(cost float64) bool { return cost == 0 && math.Signbit(cost) }

// forgetWrittenZeros has each cost of 0 be as one that is left out, once the files lie under the vehicles. The two are
// then the same, and have the same hashes.
func (r *planResolver) forgetWrittenZeros(instance *v1alpha1.Instance) {
	instance.Vehicles = withPlainZeros(instance.Vehicles)
	given := *r.given
	given.Instance.Vehicles = withPlainZeros(given.Instance.Vehicles)
	r.given = &given
}

func withPlainZeros(vehicles []v1alpha1.Vehicle) []v1alpha1.Vehicle {
	plain := slices.Clone(vehicles)
	for i := range plain {
		if isWrittenZero(plain[i].FixedCost) {
			plain[i].FixedCost = 0
		}
		if isWrittenZero(plain[i].HourCost) {
			plain[i].HourCost = 0
		}
	}
	return plain
}
