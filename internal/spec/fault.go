package spec

import (
	"errors"
	"fmt"
	"slices"
	"strings"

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

// inSpec spells the path of a fault from the top of its resource.
func inSpec(err error) error {
	if fault, ok := errors.AsType[*model.FieldError](err); ok {
		return invalid("spec."+fault.Path, "%s", fault.Message)
	}
	return err
}

// locate turns the path of a fault in the resolved spec into one in the spec as it was given.
func (r *planResolver) locate(err error) error {
	fault, ok := errors.AsType[*model.FieldError](err)
	if !ok {
		return err
	}
	if r.lacksCoordinates && strings.HasPrefix(fault.Message, "needs a point") {
		return invalid(instancePath, "the table has no coordinates, and addresses are not looked up; "+
			"it needs the columns lat and lon, or x and y, unless a matrix of distances is given; "+
			"for other headings set --column lat=HEADING --column lon=HEADING "+
			"(in a manifest, columns beside configMap)")
	}
	var index int
	if _, scanErr := fmt.Sscanf(fault.Path, "instance.customers[%d]", &index); scanErr != nil || r.given.Instance.From == nil {
		return inSpec(fault)
	}
	_, field, _ := strings.Cut(fault.Path, "]")
	name := r.input.Spec.Instance.Customers[index].Name
	for i, inline := range slices.Backward(r.given.Instance.Customers) {
		if inline.Name == name {
			return invalid(fmt.Sprintf("spec.instance.customers[%d]%s", i, field), "%s", fault.Message)
		}
	}
	return invalid(instancePath, "customer %q%s: %s", name, strings.Replace(field, ".", ", ", 1),
		strings.TrimSuffix(fault.Message, fmt.Sprintf(" (customer %q)", name)))
}

// locateOrder names an order by its customer if the orders came from a file.
func (r *dayResolver) locateOrder(err error) error {
	fault, ok := errors.AsType[*model.FieldError](err)
	if !ok || !r.ordersFromFile {
		return err
	}
	var index int
	if _, scanErr := fmt.Sscanf(fault.Path, "orders.customers[%d]", &index); scanErr != nil {
		return err
	}
	if _, field, _ := strings.Cut(fault.Path, "]"); field != "" {
		name := r.day.Dispatch.Orders.Customers[index].Name
		return invalid(ordersPath, "customer %q, %s: %s", name, field[1:], strings.TrimSuffix(fault.Message, fmt.Sprintf(" (customer %q)", name)))
	}
	return invalid(ordersPath, "%s", fault.Message)
}

// inDispatch spells the path of a fault as in a Dispatch.
func inDispatch(err error) error {
	if fault, ok := errors.AsType[*model.FieldError](err); ok {
		fault.Path = "spec." + strings.TrimPrefix(fault.Path, "spec.")
		fault.Path = strings.NewReplacer("spec.instance.", "spec.orders.", "spec.search.start.", "spec.replan.", "spec.search.", "spec.replan.search.").Replace(fault.Path)
	}
	return err
}
