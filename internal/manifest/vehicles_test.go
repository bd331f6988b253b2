package manifest

import (
	"strings"
	"testing"
)

func TestAFaultInAVehicleIsNamed(t *testing.T) {
	const plan = `{apiVersion: routing.stowroute.dev/v1alpha1, kind: RoutingPlan, metadata: {name: p},
  spec: {instance: {vehicles: [{name: a, count: 2.0}, {name: b, FIELD}]}}}`
	for field, want := range map[string]string{
		"capacty: 5":         "spec.instance.vehicles[1].capacty: unknown field",
		"Capacity: 5":        "spec.instance.vehicles[1].Capacity: unknown field",
		"breaks: {afer: 4h}": "spec.instance.vehicles[1].breaks.afer: unknown field",
		"capacity: heavy":    "spec.instance.vehicles[1].capacity: must be a number",
	} {
		var m Manifest
		err := m.Add(strings.Replace(plan, "FIELD", field, 1))
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("want %q, got %v", want, err)
		}
	}
}
