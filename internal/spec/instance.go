package spec

import (
	"fmt"
	"slices"
	"strings"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/internal/convert"
	"github.com/stowroute/stowroute/solver/format"
	"github.com/stowroute/stowroute/solver/model"
)

const (
	instancePath = "spec.instance.from"
	fleetPath    = "spec.instance.vehiclesFrom"
)

// The units that a plan may be in.
var (
	SizeUnits   = []string{"mm", "cm", "m", "in", "ft"}
	WeightUnits = []string{"g", "kg", "t", "lb"}
)

func checkUnits(units v1alpha1.Units) error {
	const fault = "%q is not one of %s"
	if units.Size != "" && !slices.Contains(SizeUnits, units.Size) {
		return invalid("spec.instance.units.size", fault, units.Size, strings.Join(SizeUnits, ", "))
	}
	if units.Weight != "" && !slices.Contains(WeightUnits, units.Weight) {
		return invalid("spec.instance.units.weight", fault, units.Weight, strings.Join(WeightUnits, ", "))
	}
	return nil
}

func withUnits(options format.Options, units v1alpha1.Units) format.Options {
	options.SizeUnit = units.Size
	options.WeightUnit = units.Weight
	return options
}

func withUnitsAndFleet(options format.Options, instance *v1alpha1.Instance) format.Options {
	options.Vehicles = convert.ModelVehicles(instance.Vehicles)
	return withUnits(options, instance.Units)
}

// vehiclesNotIn gives the types of a file that no inline type is named like.
func vehiclesNotIn(inline, file []v1alpha1.Vehicle) []v1alpha1.Vehicle {
	return slices.DeleteFunc(slices.Clone(file), func(vehicle v1alpha1.Vehicle) bool {
		return vehicleNamed(vehicle.Name, inline) != nil
	})
}

// readInstance puts the file of instance.from inline.
func (r *planResolver) readInstance(instance *v1alpha1.Instance) error {
	defer r.forgetWrittenZeros(instance)
	if instance.From == nil {
		return r.takeTables(instance)
	}
	var file v1alpha1.Instance
	err := r.read(instancePath, []v1alpha1.Source{*instance.From}, func(data []byte, options format.Options) error {
		if err := r.lookForFleet(instance, data, options); err != nil {
			return err
		}
		// Which columns of the products matter depends on the vehicles.
		if err := r.takeTables(instance); err != nil {
			return err
		}
		problem, err := format.ReadProblem(data, r.withTables(withUnitsAndFleet(options, instance)))
		if err != nil {
			return err
		}
		if problem.Loading.PickupsLast {
			r.input.Spec.Loading.PickupsLast = true
		}
		r.fromTable = len(problem.Vehicles) == 0
		r.lacksCoordinates = r.fromTable && problem.Customers[0].Location == model.Location{}
		file = convert.InstanceOf(&problem.Instance)
		if dropped := vehiclesNotIn(instance.Vehicles, file.Vehicles); len(instance.Vehicles) > 0 && len(dropped) > 0 {
			const text = "its vehicles are replaced, limits and all; name a type %s to keep what you leave out"
			options.Note(fmt.Sprintf(text, dropped[0].Name))
		}
		return nil
	})
	if err != nil {
		return err
	}
	if err := refuseNearMisses(InstanceSection, file.Customers, instance.Customers, nil); err != nil {
		return err
	}
	customers, inlineIndexes := overlayCustomers(file.Customers, instance.Customers)
	*instance = overlayAllButCustomers(file, *instance)
	instance.Customers = customers
	r.inlineIndexes = inlineIndexes
	return nil
}

func (r *planResolver) withTables(options format.Options) format.Options {
	options.NeedsNoPlaces = hasDistances(&r.input.Spec.Instance.Travel)
	options.OnUnit = r.goodsUnits.add
	return r.input.tables.lend(options)
}
