package local

import (
	"errors"
	"fmt"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/internal/notes"
	"github.com/stowroute/stowroute/internal/spec"
	"github.com/stowroute/stowroute/solver/model"
)

// Fault is a fault in what a command was given, as opposed to a failure.
type Fault struct {
	Err error
	// Notes are what had been noted of the input by then.
	Notes []string
}

func (f Fault) Error() string { return f.Err.Error() }
func (f Fault) Unwrap() error { return f.Err }

// Faultf formats a [Fault].
func Faultf(format string, args ...any) error { return Fault{Err: fmt.Errorf(format, args...)} }

// A label names a resource in a message, as in RoutingPlan "north".
type label struct{ kind, name string }

func planLabel(plan *v1alpha1.RoutingPlan) label { return label{kind: planKind, name: plan.Name} }

func dispatchLabel(dispatch *v1alpha1.Dispatch) label {
	return label{kind: dispatchKind, name: dispatch.Name}
}

func (l label) String() string { return fmt.Sprintf("%s %q", l.kind, l.name) }

// explain makes a [Fault] of one in a resource or its files. Any other error, and nil, stays as it is.
func (w *Workspace) explain(err error, resource label, hint string) error {
	inSource, isInSource := errors.AsType[*spec.SourceError](err)
	_, isExplained := errors.AsType[Fault](err)
	fault := Fault{Notes: notes.Of(err)}
	switch {
	case isExplained:
		return err
	case isInSource && w.isLoose(&inSource.Source):
		fault.Err = fmt.Errorf("%s: %w", displayName(inSource.Source.ConfigMap), inSource.Err)
	case errors.Is(err, spec.ErrNoConfigMap), errors.Is(err, errNoAnswer):
		fault.Err = fmt.Errorf("%s: %w; add it to the manifest, or give a file named like its key", resource, err)
	case spec.Invalid(err):
		fault.Err = fmt.Errorf("%s: %w%s", resource, err, hint)
	default:
		return err
	}
	return fault
}

// flagFor names the flag that gives what a file of orders does not hold, if that is the fault.
func flagFor(err error) string {
	fault, ok := errors.AsType[*model.Fault](err)
	if !ok || fault.Section != spec.InstanceSection || fault.List != "" {
		return ""
	}
	switch fault.Field {
	case "vehicles":
		return "; give --vehicle, as in --vehicle width=2.4,length=6.2,capacity=1200, or a table of them with --fleet"
	case "depot":
		return "; give --depot"
	}
	return ""
}
