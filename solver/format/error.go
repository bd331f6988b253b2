package format

import (
	"errors"
	"slices"
	"strings"

	"github.com/stowroute/stowroute/solver/format/internal/fault"
	"github.com/stowroute/stowroute/solver/format/internal/orders"
)

// Error is a fault in a file, and its place.
type Error struct {
	// Line counts from 1. It is a row in a table, and 0 for the file as a whole.
	Line int
	// Column is the heading of a table's column, if the fault is in one.
	Column string
	// Message words any remedies as flags of the command line. For other words, see [Error.Worded].
	Message string

	// advice is behind a pointer so that errors can be compared. It is nil if there are no remedies.
	advice *fault.Advice
	// missing is nil unless orders are refused for what the tables beside them lack.
	missing *orders.MissingError
}

func (e *Error) Error() string { return fault.Place(e.Line, e.Column) + e.Message }

// A Remedy is a setting of [Options] that the message of an [Error] suggests.
type Remedy struct {
	// Option is columns, ignore, skip, day, sheet, units, decimalMark or encoding. It is places for an address book to
	// give, and geocoder for one to fill.
	Option string
	// Name is the key in [Options.Columns] if the option is columns, and the heading if it is skip.
	Name string
	// Value is the heading, cell, day or sheet. It is empty where only the user can know what to set.
	Value string
	// Table is fleet, products or places if the setting is for reading that table, and is otherwise empty.
	Table string
}

func exportedRemedy(remedy fault.Remedy) Remedy {
	return Remedy{Option: string(remedy.Option), Name: remedy.Name, Value: remedy.Value, Table: remedy.Table}
}

// Remedies lists the settings that the message suggests, in its order, so that a caller can offer them in its own
// words. As a rule they are alternatives. It is empty if the message spells out no setting.
func (e *Error) Remedies() []Remedy {
	if e.advice == nil {
		return nil
	}
	var remedies []Remedy
	for _, remedy := range e.advice.Remedies {
		remedies = append(remedies, exportedRemedy(remedy))
	}
	return remedies
}

// Worded is like [Error.Error], with a caller's own words for each remedy. The words for columns, ignore, skip, day
// and sheet follow "set" or "as in". Those for any other option are a clause, such as "set the decimal mark".
func (e *Error) Worded(word func(Remedy) string) string {
	if e.advice == nil {
		return e.Error()
	}
	message := e.advice.Worded(func(remedy fault.Remedy) string { return word(exportedRemedy(remedy)) })
	return fault.Place(e.Line, e.Column) + message
}

// UnknownAddresses lists every stop of the orders that the address book has no place for, if that is the fault. Each
// has its number, its name and its address, which [ParseAddress] takes apart.
func (e *Error) UnknownAddresses() []Place {
	if e.missing == nil {
		return nil
	}
	return stopsOf(e.missing.Stops)
}

// exported turns a reader's refusal into an [*Error]. It leaves nil as it is.
func exported(err error) error {
	refusal, ok := errors.AsType[*fault.Error](err)
	if !ok {
		return err
	}
	result := &Error{Line: refusal.Line, Column: refusal.Column, Message: refusal.String()}
	result.missing, _ = errors.AsType[*orders.MissingError](err)
	if len(refusal.Remedies) > 0 {
		result.advice = &refusal.Advice
		result.Message += inAManifest(refusal.Remedies)
	}
	return result
}

// inAManifest names the fields that stand for the flags of some remedies.
func inAManifest(remedies []fault.Remedy) string {
	var ofSource, fields []string
	for _, option := range []fault.Option{fault.Columns, fault.Day, fault.Sheet, fault.Skip, fault.Ignore} {
		if suggests(remedies, option) {
			ofSource = append(ofSource, string(option))
		}
	}
	if ofSource != nil {
		fields = append(fields, strings.Join(ofSource, " and ")+" beside configMap")
	}
	if suggests(remedies, fault.Units) {
		fields = append(fields, "instance.units")
	}
	if suggests(remedies, fault.Places) {
		fields = append(fields, "instance.places")
	}
	if fields == nil {
		return ""
	}
	return " (in a manifest, " + strings.Join(fields, ", and ") + ")"
}

func suggests(remedies []fault.Remedy, option fault.Option) bool {
	return slices.ContainsFunc(remedies, func(remedy fault.Remedy) bool { return remedy.Option == option })
}
