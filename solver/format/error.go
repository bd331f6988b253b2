package format

import (
	"errors"

	"github.com/stowroute/stowroute/solver/format/internal/fault"
)

// Error is a fault in a file, and its place.
type Error struct {
	// Line counts from 1. It is a row in a table, and 0 for the file as a whole.
	Line int
	// Column is the heading of a table's column, if the fault is in one.
	Column  string
	Message string
}

func (e *Error) Error() string {
	return (&fault.Error{Line: e.Line, Column: e.Column, Message: e.Message}).Error()
}

// exported turns a reader's refusal into an [*Error]. It leaves nil as it is.
func exported(err error) error {
	refusal, ok := errors.AsType[*fault.Error](err)
	if !ok {
		return err
	}
	return &Error{Line: refusal.Line, Column: refusal.Column, Message: refusal.Message}
}
