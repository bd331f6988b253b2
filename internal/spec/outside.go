package spec

import (
	"fmt"
	"slices"
	"strings"

	"k8s.io/utils/ptr"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/internal/roads"
)

// outsideMeasures has the bounds of each field, which are Valhalla's, and what Valhalla assumes without it.
var outsideMeasures = []struct {
	name, unit    string
	most, assumed float64
	of            func(*v1alpha1.Outside) *float64
}{
	{"height", "m", 10, 4.11, func(o *v1alpha1.Outside) *float64 { return o.Height }},
	{"width", "m", 10, 2.6, func(o *v1alpha1.Outside) *float64 { return o.Width }},
	{"length", "m", 50, 21.64, func(o *v1alpha1.Outside) *float64 { return o.Length }},
	{"tonnes", "t", 100, 21.77, func(o *v1alpha1.Outside) *float64 { return o.Tonnes }},
}

func checkOutsides(vehicles []v1alpha1.Vehicle) error {
	for i := range vehicles {
		outside := ptr.Deref(vehicles[i].Outside, v1alpha1.Outside{})
		for _, m := range outsideMeasures {
			if value := m.of(&outside); value != nil && !(*value >= 0.1 && *value <= m.most) {
				return invalid(fmt.Sprintf("spec.instance.vehicles[%d].outside.%s", i, m.name), "must be from 0.1 to %g %s, whatever the plan's units, but is %g", m.most, m.unit, *value)
			}
		}
	}
	return nil
}

// measuresOf has one measure of each vehicle type, with 0 where it is not given.
func measuresOf(vehicles []v1alpha1.Vehicle, of func(*v1alpha1.Outside) *float64) []float64 {
	values := make([]float64, len(vehicles))
	for i := range vehicles {
		if outside := vehicles[i].Outside; outside != nil {
			values[i] = ptr.Deref(of(outside), 0)
		}
	}
	return values
}

// largestOutside has the largest of each measure, so that every type can take every road of the one table.
func largestOutside(vehicles []v1alpha1.Vehicle) roads.Vehicle {
	largest := func(measure int) float64 { return slices.Max(measuresOf(vehicles, outsideMeasures[measure].of)) }
	return roads.Vehicle{Height: largest(0), Width: largest(1), Length: largest(2), Tonnes: largest(3)}
}

// noteOutsides says what was assumed of the vehicles. The kind is empty if there is no road server.
func noteOutsides(kind roads.Kind, vehicles []v1alpha1.Vehicle) (notes []string) {
	var given, assumed, lacking []string
	differ := false
	for _, m := range outsideMeasures {
		values := measuresOf(vehicles, m.of)
		largest := slices.Max(values)
		if largest == 0 {
			assumed = append(assumed, fmt.Sprintf("%s %g", m.name, m.assumed))
			continue
		}
		given, differ = append(given, fmt.Sprintf("%s %g", m.name, largest)), differ || slices.Min(values) < largest
		for i, value := range values {
			if name := string(vehicles[i].Name); value == 0 && !slices.Contains(lacking, name) {
				lacking = append(lacking, name)
			}
		}
	}
	switch {
	case kind != roads.Valhalla && given == nil:
		return nil
	case kind == roads.OSRM:
		return []string{"OSRM takes no outside sizes: its roads are those of the profile that its map was prepared with"}
	case kind != roads.Valhalla:
		return []string{"the vehicles' outside sizes are not used, since there is no road server"}
	case lacking != nil:
		notes = append(notes, fmt.Sprintf("all vehicle types take the roads for outside %s, the largest that are given; these give fewer measures, and are assumed to be no larger: %s",
			strings.Join(given, ", "), listNames(lacking)))
	case differ:
		notes = append(notes, fmt.Sprintf("the vehicle types differ in size, and all take the roads for the largest measures: outside %s", strings.Join(given, ", ")))
	}
	if assumed != nil {
		notes = append(notes, fmt.Sprintf("Valhalla assumes a large truck where no vehicle says otherwise: outside %s", strings.Join(assumed, ", ")))
	}
	return notes
}
