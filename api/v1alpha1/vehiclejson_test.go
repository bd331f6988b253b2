package v1alpha1

import (
	"encoding/json"
	"testing"
)

func TestAVehicleKeepsACostOfZeroOnlyIfItWasWritten(t *testing.T) {
	for _, text := range []string{
		`{"name":"van"}`,
		`{"name":"van","fixedCost":0}`,
		`{"name":"van","fixedCost":5,"maxStops":3,"hourCost":0}`,
	} {
		var v Vehicle
		if err := json.Unmarshal([]byte(text), &v); err != nil {
			t.Fatal(err)
		}
		if written, err := json.Marshal(v.DeepCopy()); err != nil || string(written) != text {
			t.Errorf("%s is written as %s, %v", text, written, err)
		}
	}
}
