// Package fault says what is wrong with a file, where it is, and which option would settle it. It also carries the
// notes on what a reader assumed.
package fault

import (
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
	Column  string
	Message string
	// Remedies are the options that the message suggests, in its order.
	Remedies []Remedy
}

func (e *Error) Error() string {
	switch {
	case e.Column != "":
		return fmt.Sprintf("row %d, column %s: %s", e.Line, strconv.Quote(e.Column), e.Message)
	case e.Line > 0:
		return fmt.Sprintf("line %d: %s", e.Line, e.Message)
	}
	return e.Message
}

// At refuses a line, or with line 0 the whole file. It keeps the remedies among its arguments, as [Advise] does.
func At(line int, format string, args ...any) error {
	return InColumn(line, "", format, args...)
}

// InColumn is like [At], for the cell of a table under some heading.
func InColumn(line int, column, format string, args ...any) error {
	advice := Advise(format, args...)
	return &Error{Line: line, Column: column, Message: advice.Text, Remedies: advice.Remedies}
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
