// Package fault says what is wrong with a file, where it is, and which option would settle it. It also carries the
// notes on what a reader assumed.
package fault

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// An Error is a refusal of a file.
type Error struct {
	// Line counts from 1. It is a row in a table, and 0 for the file as a whole.
	Line int
	// Column is the heading of a table's column, if the fault is in one.
	Column string
	// Advice says what is wrong, and what would settle it.
	Advice
}

func (e *Error) Error() string { return Place(e.Line, e.Column) + e.String() }

// Place words a line and a column for the start of a message. It is empty for the file as a whole.
func Place(line int, column string) string {
	switch {
	case column != "":
		return fmt.Sprintf("row %d, column %s: ", line, strconv.Quote(column))
	case line > 0:
		return fmt.Sprintf("line %d: ", line)
	}
	return ""
}

// At refuses a line, or with line 0 the whole file. It keeps the remedies among its arguments, as [Advise] does.
func At(line int, format string, args ...any) error {
	return InColumn(line, "", format, args...)
}

// InColumn is like [At], for the cell of a table under some heading.
func InColumn(line int, column, format string, args ...any) error {
	return &Error{Line: line, Column: column, Advice: Advise(format, args...)}
}

// InTable has the remedies of a refusal apply to a table beside the orders, such as "products". Any other error, and
// nil, stays as it is.
func InTable(table string, err error) error {
	refusal, ok := errors.AsType[*Error](err)
	if !ok {
		return err
	}
	moved := *refusal
	moved.Remedies = slices.Clone(refusal.Remedies)
	for i := range moved.Remedies {
		moved.Remedies[i].Table = table
	}
	return &moved
}

// LineAt gives the number of the line that holds a byte of some text.
func LineAt(text string, offset int) int {
	return 1 + strings.Count(text[:min(offset, len(text))], "\n")
}

// Notes is told what a reader assumed or passed over. It may be nil.
type Notes func(message string)

// Add makes a note.
func (n Notes) Add(format string, args ...any) {
	if n != nil {
		n(fmt.Sprintf(format, args...))
	}
}

// Quote quotes enough of some text to find it by.
func Quote(text string) string {
	const most = 40
	if runes := []rune(text); len(runes) > most {
		text = string(runes[:most]) + "…"
	}
	return strconv.Quote(text)
}

// List joins the first few of some texts, and counts the rest.
func List(texts []string, most int) string {
	if len(texts) > most {
		return fmt.Sprintf("%s and %d more", strings.Join(texts[:most], ", "), len(texts)-most)
	}
	return strings.Join(texts, ", ")
}

// QuotedList is like [List], and quotes each text.
func QuotedList(texts []string, most int) string {
	quoted := slices.Clone(texts)
	for i := range min(len(texts), most) {
		quoted[i] = Quote(texts[i])
	}
	return List(quoted, most)
}
