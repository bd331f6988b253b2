package v1alpha1

import (
	"encoding/json"
	"math"

	casesensitive "k8s.io/apimachinery/pkg/util/json"
)

// A vehicle may complete one in a file, and a cost of 0 must then not pass for a cost that is left out. The costs are
// plain numbers in Go, so a 0 that is written out is held as the negative zero, which equals 0 in every other use.
// Strict decoding does not see into a type that decodes itself, so a reader of manifests checks vehicles apart.

// vehicleFields are those of a vehicle, without its methods.
// +kubebuilder:object:generate=false
type vehicleFields Vehicle

// writtenCosts are nil where they are left out.
// +kubebuilder:object:generate=false
type writtenCosts struct {
	FixedCost *float64 `json:"fixedCost,omitempty"`
	HourCost  *float64 `json:"hourCost,omitempty"`
}

// UnmarshalJSON reads a fixedCost or an hourCost of 0 as the negative zero.
func (v *Vehicle) UnmarshalJSON(data []byte) error {
	if err := casesensitive.Unmarshal(data, (*vehicleFields)(v)); err != nil {
		return err
	}
	var written writtenCosts
	if err := casesensitive.Unmarshal(data, &written); err != nil {
		return err
	}
	if written.FixedCost != nil && v.FixedCost == 0 {
		v.FixedCost = math.Copysign(0, -1)
	}
	if written.HourCost != nil && v.HourCost == 0 {
		v.HourCost = math.Copysign(0, -1)
	}
	return nil
}

// MarshalJSON writes out a fixedCost or an hourCost that is the negative zero, as 0.
func (v Vehicle) MarshalJSON() ([]byte, error) {
	zeros := writtenCosts{FixedCost: writtenZero(v.FixedCost), HourCost: writtenZero(v.HourCost)}
	fields, err := json.Marshal(vehicleFields(v))
	if err != nil || zeros == (writtenCosts{}) {
		return fields, err
	}
	further, err := json.Marshal(zeros)
	if err != nil {
		return nil, err
	}
	// The two objects become one. The first is never empty, since it has a name.
	fields[len(fields)-1] = ','
	return append(fields, further[1:]...), nil
}

func writtenZero(cost float64) *float64 {
	if cost == 0 && math.Signbit(cost) {
		return new(0.0)
	}
	return nil
}
