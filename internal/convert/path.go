package convert

import (
	"strconv"

	"github.com/stowroute/stowroute/solver/model"
)

// A path is the place of a field, in the parts that a [model.Fault] has.
type path struct {
	section string
	list    string
	index   int
	below   string
}

// The sections of a spec.
var (
	instancePath    = path{section: "instance"}
	uncertaintyPath = path{section: "uncertainty"}
	searchPath      = path{section: "search"}
	podsPath        = path{section: "pods"}
	ordersPath      = path{section: "orders"}
)

// entry is the path of a customer, a vehicle, a depot or a route in this section.
func (p path) entry(list string, index int) path {
	return path{section: p.section, list: list, index: index}
}

// field is the path of a field below this one.
func (p path) field(name string) path {
	if p.below != "" {
		name = p.below + "." + name
	}
	p.below = name
	return p
}

// element is the path of one element of a list below this field.
func (p path) element(list string, index int) path {
	return p.field(list + "[" + strconv.Itoa(index) + "]")
}

func (p path) fault(message string) *model.Fault {
	return &model.Fault{Section: p.section, List: p.list, Index: p.index, Field: p.below, Message: message}
}
