package spec

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/internal/convert"
	"github.com/stowroute/stowroute/solver/format"
)

// A table of vehicles may be in tonnes, centimetres or litres beside goods that are in something else, in a plan that
// names no units. This file finds that out, and has both read in the unit of the goods. Tables that agree are read as
// they are.

// namedUnits has the units that some tables name, by their kind and in the order in which they were met.
type namedUnits map[string][]format.Unit

func (n *namedUnits) add(kind string, unit format.Unit) {
	if *n == nil {
		*n = namedUnits{}
	}
	if !slices.Contains((*n)[kind], unit) {
		(*n)[kind] = append((*n)[kind], unit)
	}
}

// first is the zero Unit if none of a kind is named.
func (n namedUnits) first(kind string) format.Unit { return cmp.Or(n[kind]...) }

// readInCommonUnits reads the fleet and the customers, and does so again each time that it settles a unit.
func (r *planResolver) readInCommonUnits(instance *v1alpha1.Instance) error {
	unread := *instance
	var settled []string
	for {
		err := r.readFleetAndCustomers(instance)
		m, unit := r.unitToSettle(instance, err)
		if m == nil {
			r.note(settled...)
			return cmp.Or(err, r.checkSettledUnits(instance))
		}
		if own := r.fleetUnits.first(m.kind); own != unit && m.largest(convert.ModelVehicles(unread.Vehicles)) > 0 {
			const fault = "the table of vehicles has %ss in %s, and the orders seem to have them in %s, " +
				"so those of these entries could be in either; %s"
			return invalid(InstanceSection+".vehicles", fault, m.kind, own.Name, unit.Name, m.remedy)
		}
		settled = append(settled, r.describeSettling(m, unit))
		*m.setting(r, &unread) = unit.Name
		r.input.vehicleUnits.add(m.kind, unit)
		*instance = unread
		r.fileReader = fileReader{files: r.files}
	}
}

func (r *planResolver) describeSettling(m *measure, unit format.Unit) string {
	own := r.fleetUnits.first(m.kind)
	switch {
	case own == unit:
		return fmt.Sprintf("the plan's %ss are in %s, as the vehicles' are", m.kind, unit.Name)
	case r.goodsUnits[m.kind] != nil:
		return fmt.Sprintf("the vehicles' %ss are converted from %s to %s, to agree with the orders",
			m.kind, own.Name, unit.Name)
	default:
		const text = "the vehicles' %ss are converted from %s to %s, since the orders name no unit and seem to be " +
			"in %[3]s; if they are not, name the unit in their heading"
		return fmt.Sprintf(text, m.kind, own.Name, unit.Name)
	}
}

// unitToSettle finds a measure whose unit is open, and in which the fleet and the goods differ, after a reading that
// may have failed. It gives nil if there is none.
func (r *planResolver) unitToSettle(instance *v1alpha1.Instance, readErr error) (*measure, format.Unit) {
	open := slices.DeleteFunc(slices.Clone(measures), func(m *measure) bool {
		return *m.setting(r, instance) != "" || r.fleetUnits[m.kind] == nil
	})
	for _, m := range open {
		own := r.fleetUnits.first(m.kind)
		ofGoods := r.goodsUnits.first(m.kind)
		if ofGoods.Name == "" && readErr == nil {
			ofGoods = m.likelyUnit(own, instance)
		}
		if ofGoods.Name != "" && ofGoods != own {
			return m, m.nearestAllowed(ofGoods)
		}
	}
	// Orders in several units, or in pallets, ask for the plan's units, which the fleet's table has told.
	for _, m := range open {
		isNeeded := m == &size || m == &weight && len(r.goodsUnits[m.kind]) > 1
		if isNeeded && len(r.fleetUnits[m.kind]) == 1 && asksForUnits(readErr) {
			return m, m.nearestAllowed(r.fleetUnits.first(m.kind))
		}
	}
	return nil, format.Unit{}
}

func asksForUnits(err error) bool {
	refusal, ok := errors.AsType[*format.Error](err)
	return ok && slices.ContainsFunc(refusal.Remedies(), func(r format.Remedy) bool { return r.Option == "units" })
}

// checkSettledUnits refuses what cannot have been converted rightly, and keeps the vehicles' units for the plan's days.
func (r *planResolver) checkSettledUnits(instance *v1alpha1.Instance) error {
	const widestFloor = 10 // metres
	if units := r.goodsUnits[volume.kind]; len(units) > 1 && r.fleetUnits[volume.kind] != nil {
		const fault = "the orders and the products have volumes in %s and in %s; write all in one of them"
		return invalid(instancePath, fault, units[0].Name, units[1].Name)
	}
	settled := r.input.vehicleUnits.first(size.kind)
	for _, v := range convert.ModelVehicles(instance.Vehicles) {
		if v.Width*settled.Size > widestFloor {
			const fault = "%q would be %g %s wide; name the unit of each size in its heading, as in \"Width (cm)\""
			return invalid(fleetPath, fault, v.Name, v.Width, settled.Name)
		}
	}
	for kind := range r.fleetUnits {
		r.input.vehicleUnits.add(kind, r.fleetUnits.first(kind))
	}
	return nil
}

// checkUnitsOfDay refuses a day's goods in a unit that is not converted, and is known not to be the vehicles'.
func (in *Input) checkUnitsOfDay(goods namedUnits) error {
	units := in.Spec.Instance.Units
	isConverted := map[*measure]bool{&size: units.Size != "", &weight: units.Weight != ""}
	for _, m := range measures {
		own := in.vehicleUnits.first(m.kind)
		for _, unit := range goods[m.kind] {
			if own.Name != "" && unit != own && !isConverted[m] {
				const fault = "its %ss are in %s, but the plan's vehicles are read in %s; %s"
				return invalid(ordersSection, fault, m.kind, unit.Name, own.Name, m.remedy)
			}
		}
	}
	return nil
}
