// Package convert translates between the resources and the solver's model. Each
// file has one type, in both directions: ModelX reads a resource's X, and XOf
// writes the model's.
package convert

import "fmt"

// A reader reads fields of a resource, and keeps the first fault that it meets.
// These are the faults that the model has no way to express, such as a limit of 0.
// The model's own validation finds the rest. Each is a [*model.Fault].
type reader struct{ fault error }

func (r *reader) fail(at path, format string, args ...any) {
	if r.fault == nil {
		r.fault = at.fault(fmt.Sprintf(format, args...))
	}
}

// positive reads an optional number for which the model has 0 mean "not set".
func positive[T int32 | int64 | float64](r *reader, at path, value *T) T {
	if value == nil {
		return 0
	}
	if *value <= 0 {
		r.fail(at, "must be above 0, but is %v", *value)
	}
	return *value
}

// unlessZero writes such a number.
func unlessZero[T int32 | float64](value T) *T {
	if value == 0 {
		return nil
	}
	return &value
}

func optionalNumber[To, From int | int32](number *From) *To {
	if number == nil {
		return nil
	}
	return new(To(*number))
}

// Names converts a list between the model's strings and a resource's named types.
func Names[To, From ~string](names []From) []To {
	converted := make([]To, len(names))
	for i, name := range names {
		converted[i] = To(name)
	}
	return converted
}

// namesUnlessEmpty is like [Names], but gives nil for an empty list.
func namesUnlessEmpty[To, From ~string](names []From) []To {
	if len(names) == 0 {
		return nil
	}
	return Names[To](names)
}

// optionalNames converts a list that may be empty or left out, and keeps the two apart.
func optionalNames[To, From ~string](names *[]From) *[]To {
	if names == nil {
		return nil
	}
	return new(Names[To](*names))
}

// texts converts the values of a map. It gives nil for an empty one.
func texts[To, From ~string](byKey map[string]From) map[string]To {
	if len(byKey) == 0 {
		return nil
	}
	converted := make(map[string]To, len(byKey))
	for key, text := range byKey {
		converted[key] = To(text)
	}
	return converted
}
