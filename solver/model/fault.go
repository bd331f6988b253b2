package model

import (
	"fmt"
	"slices"
	"strings"
)

// FieldError is a fault in the input, and its place.
type FieldError struct {
	// Path is spelled as in a RoutingPlan's spec, such as
	// instance.customers[3].items[0].width.
	Path    string
	Message string
}

func (e *FieldError) Error() string { return e.Path + ": " + e.Message }

// Fault is a [FieldError] in its parts, for a caller that tells of the place in its own terms, such as the row of
// a file. The path instance.customers[3].items[0].width has the Section "instance", the List "customers", the
// Index 3 and the Field "items[0].width". Any part may be empty.
type Fault struct {
	Section string
	// List and Index give the customer, vehicle, depot, pin or unavailable id that has the fault. Without a List,
	// Index means nothing.
	List  string
	Index int
	Field string

	Message string
	// Customer is a name that is added to the message, for a reader who cannot tell the customer by its index.
	Customer string
	// LacksPlace marks the fault that a depot or a customer has no location.
	LacksPlace bool
}

func (f *Fault) Error() string { return f.Unwrap().Error() }

// Unwrap gives the fault as a new [*FieldError].
func (f *Fault) Unwrap() error {
	entry := ""
	if f.List != "" {
		entry = indexed(f.List, f.Index)
	}
	message := f.Message
	if f.Customer != "" {
		message += fmt.Sprintf(" (customer %q)", f.Customer)
	}
	return &FieldError{Path: joinPath(f.Section, entry, f.Field), Message: message}
}

func faultAt(field, format string, args ...any) *Fault {
	return &Fault{Field: field, Message: fmt.Sprintf(format, args...)}
}

// under moves a fault, if there is one, below a parent field.
func (f *Fault) under(parent string) *Fault {
	if f != nil {
		f.Field = joinPath(parent, f.Field)
	}
	return f
}

// inEntry moves a fault, if there is one, into an entry of a list.
func (f *Fault) inEntry(list string, index int) *Fault {
	if f != nil {
		f.List = list
		f.Index = index
	}
	return f
}

// inSection moves a fault, if there is one, into a section.
func (f *Fault) inSection(section string) *Fault {
	if f != nil {
		f.Section = section
	}
	return f
}

func indexed(list string, index int) string { return fmt.Sprintf("%s[%d]", list, index) }

func joinPath(parts ...string) string {
	return strings.Join(slices.DeleteFunc(parts, func(part string) bool { return part == "" }), ".")
}
