package spec

import (
	"bytes"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/internal/convert"
	"github.com/stowroute/stowroute/internal/phrase"
	"github.com/stowroute/stowroute/internal/writtenzero"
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
		return r.addFleet(instance, data, options)
	})
}

// lookForFleet gives an instance with no vehicles those on another sheet of its workbook, if any has some.
func (r *planResolver) lookForFleet(instance *v1alpha1.Instance, data []byte, options format.Options) error {
	isWorkbook := bytes.HasPrefix(data, []byte("PK"))
	if len(instance.Vehicles) > 0 || !isWorkbook {
		return nil
	}
	err := r.addFleet(instance, data, format.Options{DecimalMark: options.DecimalMark, Note: options.Note})
	if errors.Is(err, format.ErrNoFleet) {
		return nil
	}
	return err
}

// addFleet adds the vehicles of a table. Those that are inline already complete the table's of their name.
func (r *planResolver) addFleet(instance *v1alpha1.Instance, data []byte, options format.Options) error {
	options.OnUnit = r.fleetUnits.add
	types, err := format.ReadFleetTypes(data, format.FleetOptions{
		Options:       withUnits(options, instance.Units),
		VolumeUnit:    r.volumeUnit,
		HasRoadServer: instance.Travel.Roads != nil,
		InKilometres:  len(instance.Depot.Point) == 0 && !hasDistances(&instance.Travel),
	})
	if err != nil {
		return err
	}
	if name := soleDepot(types); name != "" && len(instance.Depots) == 0 {
		const text = "all its vehicles are at %q, which is taken to be the plan's depot"
		options.Note(fmt.Sprintf(text, name))
		moveToMainDepot(types)
	}
	if err := completeBreaks(types, instance.Vehicles, options.Note); err != nil {
		return err
	}
	fromTable, err := completeByListedName(types, instance.Vehicles)
	if err != nil {
		return err
	}
	inline := overlayVehicles(fromTable, instance.Vehicles)
	instance.Vehicles = append(inline, vehiclesNotIn(inline, fromTable)...)
	return nil
}

// A break whose table does not say when it is due comes after usualStint of driving, as in the European Union. The laws
// of Britain and of the United States allow longer. A pause of over longestUsualBreak is more likely a night's rest.
const (
	usualStint        = 270 * time.Minute
	longestUsualBreak = 90 * time.Minute
)

// completeBreaks settles the breaks of which a table gives only one part, unless an inline entry replaces them.
func completeBreaks(types []format.FleetType, inline []v1alpha1.Vehicle, note func(string)) error {
	isReplaced := func(name string) bool {
		entry := vehicleNamed(v1alpha1.Name(name), inline)
		return entry != nil && entry.Breaks != nil
	}
	var assumed []string
	for _, t := range types {
		switch {
		case t.Breaks == nil || isReplaced(t.Name) || isReplaced(t.ListedAs):
		case t.Breaks.Duration == 0:
			const fault = "%q is due a break, but the table does not say how long that is; " +
				"give it a breakDuration, as in 45m"
			return &format.Error{Message: fmt.Sprintf(fault, t.Name)}
		case t.Breaks.After > 0:
		case t.Breaks.Duration > longestUsualBreak:
			const fault = "%q has a long break, but the table does not say after how much driving it is due; " +
				"add a column breakAfter, as in 4h30m, or ignore the break's column"
			return &format.Error{Message: fmt.Sprintf(fault, t.Name)}
		default:
			t.Breaks.After = usualStint
			assumed = append(assumed, t.Name)
		}
	}
	if len(assumed) > 0 {
		const text = "no column breakAfter says when a break is due, so it is taken after %s of driving, " +
			"and a day with less driving has none: %s"
		note(fmt.Sprintf(text, convert.DurationOf(usualStint), phrase.Names(assumed)))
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
		vehicle.Outside = convert.OutsideOf(t.Outside)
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
		plain[i].FixedCost = writtenzero.Forget(plain[i].FixedCost)
		plain[i].HourCost = writtenzero.Forget(plain[i].HourCost)
	}
	return plain
}
