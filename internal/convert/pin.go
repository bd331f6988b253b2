package convert

import (
	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/solver/model"
)

// ModelPins reads the pins of a Dispatch.
func ModelPins(given []v1alpha1.Pin) []model.Pin {
	var pins []model.Pin
	for _, pin := range given {
		pins = append(pins, model.Pin{ID: string(pin.ID), Stops: Names[string](pin.Stops)})
	}
	return pins
}

// PinsOf writes pins as they stand in a Dispatch.
func PinsOf(pins []model.Pin) []v1alpha1.Pin {
	var written []v1alpha1.Pin
	for _, pin := range pins {
		written = append(written, v1alpha1.Pin{ID: v1alpha1.Name(pin.ID), Stops: Names[v1alpha1.Name](pin.Stops)})
	}
	return written
}
