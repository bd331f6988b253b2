package v1alpha1

import (
	"encoding/json"

	casesensitive "k8s.io/apimachinery/pkg/util/json"

	"github.com/stowroute/stowroute/internal/writtenzero"
)

// A vehicle reads and writes its own JSON to keep a cost that is written as 0. Package writtenzero says why and how.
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

// UnmarshalJSON tells a fixedCost or an hourCost of 0 from one that is left out.
func (v *Vehicle) UnmarshalJSON(data []byte) error {
	if err := casesensitive.Unmarshal(data, (*vehicleFields)(v)); err != nil {
		return err
	}
	var written writtenCosts
	if err := casesensitive.Unmarshal(data, &written); err != nil {
		return err
	}
	if written.FixedCost != nil {
		v.FixedCost = writtenzero.Mark(v.FixedCost)
	}
	if written.HourCost != nil {
		v.HourCost = writtenzero.Mark(v.HourCost)
	}
	return nil
}

// MarshalJSON writes out a fixedCost or an hourCost of 0 only if it was read so.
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
	if writtenzero.Is(cost) {
		return new(0.0)
	}
	return nil
}
