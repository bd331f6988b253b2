package format

import (
	"errors"
	"slices"

	"github.com/stowroute/stowroute/solver/format/internal/fault"
)

// Error is a fault in a file, and its place.
type Error struct {
	// Line counts from 1. It is a row in a table, and 0 for the file as a whole.
	Line int
	// Column is the heading of a table's column, if the fault is in one.
	Column  string
	Message string

	// remedies is behind a pointer so that errors can be compared. It is nil if there are none.
	remedies *[]Remedy
}

func (e *Error) Error() string {
	return (&fault.Error{Line: e.Line, Column: e.Column, Message: e.Message}).Error()
}

// A Remedy is a setting of [Options] that the message of an [Error] suggests.
type Remedy struct {
	// Option is columns, ignore, day, sheet, units, decimalMark or encoding.
	Option string
	// Name is the key in [Options.Columns], if the option is columns.
	Name string
	// Value is the heading, day or sheet. It is empty where only the user can know what to set.
	Value string
}

// Remedies lists the settings that the message suggests, in its order, so that a caller can offer them in its own
// words. As a rule they are alternatives. It is empty if the message spells out no setting.
func (e *Error) Remedies() []Remedy {
	if e.remedies == nil {
		return nil
	}
	return slices.Clone(*e.remedies)
}

// exported turns a reader's refusal into an [*Error]. It leaves nil as it is.
func exported(err error) error {
	refusal, ok := errors.AsType[*fault.Error](err)
	if !ok {
		return err
	}
	result := &Error{Line: refusal.Line, Column: refusal.Column, Message: refusal.Message}
	var remedies []Remedy
	for _, remedy := range refusal.Remedies {
		remedies = append(remedies, Remedy{Option: string(remedy.Option), Name: remedy.Name, Value: remedy.Value})
	}
	if remedies != nil {
		result.remedies = &remedies
	}
	return result
}
