// Package notes says what is valid in an input, and yet looks wrong or was assumed.
// A note never stops a run.
package notes

import (
	"errors"
	"fmt"
	"slices"

	"github.com/stowroute/stowroute/internal/phrase"
	"github.com/stowroute/stowroute/solver/model"
)

// mostNotes is how many status.notes holds.
const mostNotes = 50

// OnProblem gives the notes on a problem around those that were made in reading it.
// Likely mistakes come first, and reminders last.
func OnProblem(problem *model.Problem, fromReading []string) []string {
	load := loadOf(problem.Vehicles, problem.Customers)
	return slices.Concat(
		onPlaces(problem),
		load.onSizes(),
		load.onWeights(),
		onAxles(problem),
		onNightWindows(problem),
		fromReading,
		load.onLoadingRules(problem.Loading),
	)
}

// Merge joins lists of notes. It drops repeats, and keeps to what status.notes holds.
func Merge(lists ...[]string) []string {
	var kept []string
	seen := map[string]bool{}
	for _, note := range slices.Concat(lists...) {
		note = phrase.Clip(note)
		if !seen[note] {
			seen[note] = true
			kept = append(kept, note)
		}
	}
	if len(kept) <= mostNotes {
		return kept
	}
	const shown = mostNotes - 1
	return append(kept[:shown], fmt.Sprintf("and %d more notes", len(kept)-shown))
}

// A notedError is a refusal, with what had been noted by then.
type notedError struct {
	error
	notes []string
}

func (e *notedError) Unwrap() error { return e.error }

// Attach has a refusal carry the notes so far, which often explain it.
func Attach(refusal error, notes []string) error {
	return &notedError{error: refusal, notes: Merge(notes)}
}

// Of gives the notes that are attached to an error.
func Of(err error) []string {
	if noted, ok := errors.AsType[*notedError](err); ok {
		return noted.notes
	}
	return nil
}

// listing makes a note of a text and some names, unless there are none.
func listing(text string, names []string) []string {
	if len(names) == 0 {
		return nil
	}
	return []string{text + phrase.Names(names)}
}
