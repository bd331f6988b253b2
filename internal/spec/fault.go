package spec

import (
	"errors"
	"fmt"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/solver/format"
	"github.com/stowroute/stowroute/solver/model"
)

// Invalid reports whether an error is a fault in the input, which trying again
// will not mend.
func Invalid(err error) bool {
	_, inSpec := errors.AsType[*model.FieldError](err)
	_, inFile := errors.AsType[*format.Error](err)
	return inSpec || inFile
}

func invalid(path, format string, args ...any) error {
	return &model.FieldError{Path: path, Message: fmt.Sprintf(format, args...)}
}

// InstanceSection is the Section of a [*model.Fault] in the instance of a plan.
const InstanceSection = "spec.instance"

const ordersSection = "spec.orders"

// A layout says where the parts of a plan's spec stand in the resource that a user wrote.
type layout struct {
	instance string
	// aboveSearch is the parent of the field search.
	aboveSearch string
}

var (
	planLayout = layout{instance: InstanceSection, aboveSearch: "spec"}
	// dispatchLayout is for the plan of one day, which is made from a Dispatch.
	dispatchLayout = layout{instance: ordersSection, aboveSearch: "spec.replan"}
)

// under moves a fault below a parent field. Any other error, and nil, stays as it is.
func under(parent string, err error) error {
	if fault, ok := errors.AsType[*model.Fault](err); ok {
		moved := *fault
		moved.Section = parent
		if fault.Section != "" {
			moved.Section += "." + fault.Section
		}
		return &moved
	}
	if fault, ok := errors.AsType[*model.FieldError](err); ok {
		return &model.Fault{Section: parent, Field: fault.Path, Message: fault.Message}
	}
	return err
}

// locate moves a fault in the resolved problem to its place in the spec as it was given.
func (r *planResolver) locate(err error) error {
	fault, ok := errors.AsType[*model.Fault](err)
	if !ok || fault.Section != "instance" {
		return under("spec", err)
	}
	if fault.LacksPlace && r.lacksCoordinates {
		return invalid(instancePath, "the table has no coordinates, and addresses are not looked up without an "+
			"address book; it needs the columns lat and lon, or x and y, unless a matrix of distances is given; "+
			"give a book with --places, or for other headings set --column lat=HEADING --column lon=HEADING "+
			"(in a manifest, instance.places, or columns beside configMap)")
	}
	fault.Section = r.layout.instance
	if fault.List != "customers" || r.given.Instance.From == nil {
		return fault
	}
	if inline, isInline := r.inlineIndexes[fault.Index]; isInline {
		fault.Index = inline
		return fault
	}
	return inCustomersRow(instancePath, r.input.Spec.Instance.Customers[fault.Index].Name, fault)
}

// locate moves a fault in a day to its place in the Dispatch.
func (r *dayResolver) locate(err error) error {
	fault, ok := errors.AsType[*model.Fault](err)
	switch {
	case !ok || fault.List != "customers" || !r.ordersFromFile:
		return under("spec", err)
	case fault.Field == "":
		fault.Section = ordersPath
		fault.List = ""
		return fault
	}
	return inCustomersRow(ordersPath, r.day.Dispatch.Orders.Customers[fault.Index].Name, fault)
}

// inCustomersRow tells of a fault in a file by the customer's name, since an index would mean nothing there.
func inCustomersRow(filePath string, customer v1alpha1.Name, fault *model.Fault) error {
	if fault.Field == "" {
		return invalid(filePath, "customer %q: %s", customer, fault.Message)
	}
	return invalid(filePath, "customer %q, %s: %s", customer, fault.Field, fault.Message)
}
