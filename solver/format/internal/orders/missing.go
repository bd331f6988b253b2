package orders

import (
	"fmt"

	"github.com/stowroute/stowroute/solver/format/internal/fault"
	"github.com/stowroute/stowroute/solver/format/internal/field"
	"github.com/stowroute/stowroute/solver/format/internal/table"
)

// A MissingError refuses orders for all that the tables beside them lack.
type MissingError struct {
	// Refusal is a [*fault.Error].
	Refusal error
	// Codes are those that no product has.
	Codes []string
}

func (e *MissingError) Error() string { return e.Refusal.Error() }
func (e *MissingError) Unwrap() error { return e.Refusal }

// missing gathers what rows could not be joined with, so that one refusal lists it all.
type missing struct {
	// codes are those of no product, and unmeasured those of products with neither a size nor a weight.
	codes, unmeasured keyList
}

// A keyList has each key once, with the first row that it is in.
type keyList struct {
	keys     []string
	firstRow map[string]int
}

func (l *keyList) add(key string, row table.Row) {
	if l.firstRow == nil {
		l.firstRow = map[string]int{}
	}
	if _, isListed := l.firstRow[key]; !isListed {
		l.firstRow[key] = row.Number
		l.keys = append(l.keys, key)
	}
}

// mostListed keeps a message from growing with the table. The error's data has every entry.
const mostListed = 500

func (l *keyList) String() string {
	entries := make([]string, len(l.keys))
	for i, key := range l.keys {
		entries[i] = fmt.Sprintf("%s (row %d)", fault.Quote(key), l.firstRow[key])
	}
	return fault.List(entries, mostListed)
}

// checkMissing refuses the table if any row could not be joined. The lists come last, in case a status cuts them short.
func (r *reader) checkMissing() error {
	var sentences []fault.Advice
	if codes := &r.missing.codes; len(codes.keys) > 0 {
		c := r.keyColumn()
		skipped := r.missing.codes.keys[0]
		sentences = append(sentences, fault.Advise(
			"the table of products lacks %s of column %s; add each with its size and weight, "+
				"or pass over rows that are no goods, as in %s: %s",
			counted(len(codes.keys), keyNoun(c.Field())), c.Quoted(), fault.SkipRows(c.Title, skipped), codes.String()))
	}
	if unmeasured := &r.missing.unmeasured; len(unmeasured.keys) > 0 {
		sentences = append(sentences, fault.Advise(
			"the table of products has no size and no weight for %s; give them, or a 0 where there is none: %s",
			counted(len(unmeasured.keys), "ordered item"), unmeasured.String()))
	}
	if sentences == nil {
		return nil
	}
	return &MissingError{Refusal: fault.At(0, "%s", fault.Join(sentences, "; and ")), Codes: r.missing.codes.keys}
}

func keyNoun(f field.Field) string {
	if f == field.ItemCode {
		return "item code"
	}
	return "item"
}

func counted(count int, noun string) string {
	if count == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", count, noun)
}
