package convert

import (
	"slices"

	"k8s.io/utils/ptr"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/internal/roads"
	"github.com/stowroute/stowroute/solver/format"
)

// An OutsideMeasure is one field of a vehicle's outside.
type OutsideMeasure struct {
	Name string
	// Assumed is what Valhalla takes if no vehicle gives this measure.
	Assumed float64

	unit string
	// most is Valhalla's bound.
	most  float64
	field func(*v1alpha1.Outside) *float64
}

var (
	outsideHeight = OutsideMeasure{
		Name: "height", Assumed: 4.11, unit: "m", most: 10,
		field: func(o *v1alpha1.Outside) *float64 { return o.Height },
	}
	outsideWidth = OutsideMeasure{
		Name: "width", Assumed: 2.6, unit: "m", most: 10,
		field: func(o *v1alpha1.Outside) *float64 { return o.Width },
	}
	outsideLength = OutsideMeasure{
		Name: "length", Assumed: 21.64, unit: "m", most: 50,
		field: func(o *v1alpha1.Outside) *float64 { return o.Length },
	}
	outsideTonnes = OutsideMeasure{
		Name: "tonnes", Assumed: 21.77, unit: "t", most: 100,
		field: func(o *v1alpha1.Outside) *float64 { return o.Tonnes },
	}

	// OutsideMeasures lists them all.
	OutsideMeasures = []OutsideMeasure{outsideHeight, outsideWidth, outsideLength, outsideTonnes}
)

// Of gives this measure of each vehicle type, with 0 where it is left out.
func (m OutsideMeasure) Of(vehicles []v1alpha1.Vehicle) []float64 {
	values := make([]float64, len(vehicles))
	for i := range vehicles {
		if outside := vehicles[i].Outside; outside != nil {
			values[i] = ptr.Deref(m.field(outside), 0)
		}
	}
	return values
}

// CheckOutsides refuses a measure that a road server would refuse.
func CheckOutsides(vehicles []v1alpha1.Vehicle) error {
	var r reader
	for i := range vehicles {
		outside := ptr.Deref(vehicles[i].Outside, v1alpha1.Outside{})
		for _, m := range OutsideMeasures {
			value := m.field(&outside)
			if value == nil || *value >= 0.1 && *value <= m.most {
				continue
			}
			r.fail(instancePath.entry("vehicles", i).field("outside").field(m.Name),
				"must be from 0.1 to %g %s, whatever the plan's units, but is %g", m.most, m.unit, *value)
		}
	}
	return r.fault
}

// LargestOutside is the vehicle that a road server is asked about. It has the largest
// of each measure, so that every type can take every road of the one table.
func LargestOutside(vehicles []v1alpha1.Vehicle) roads.Vehicle {
	return roads.Vehicle{
		Height: slices.Max(outsideHeight.Of(vehicles)),
		Width:  slices.Max(outsideWidth.Of(vehicles)),
		Length: slices.Max(outsideLength.Of(vehicles)),
		Tonnes: slices.Max(outsideTonnes.Of(vehicles)),
	}
}

// OutsideOf writes what a table says of a vehicle's outside. It gives nil if that is nothing.
func OutsideOf(read format.Outside) *v1alpha1.Outside {
	if read == (format.Outside{}) {
		return nil
	}
	return &v1alpha1.Outside{
		Height: unlessZero(read.Height),
		Width:  unlessZero(read.Width),
		Length: unlessZero(read.Length),
		Tonnes: unlessZero(read.Tonnes),
	}
}
