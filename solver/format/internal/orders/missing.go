package orders

import (
	"fmt"
	"slices"
	"strings"

	"github.com/stowroute/stowroute/solver/format/internal/fault"
	"github.com/stowroute/stowroute/solver/format/internal/field"
	"github.com/stowroute/stowroute/solver/format/internal/heading"
	"github.com/stowroute/stowroute/solver/format/internal/places"
	"github.com/stowroute/stowroute/solver/format/internal/table"
)

// A MissingError refuses orders for all that the tables beside them lack.
type MissingError struct {
	// Refusal is a [*fault.Error].
	Refusal error
	// Stops are those that no address book has a place for.
	Stops []places.Wanted
}

func (e *MissingError) Error() string { return e.Refusal.Error() }
func (e *MissingError) Unwrap() error { return e.Refusal }

// missing gathers what rows could not be joined with, so that one refusal lists it all.
type missing struct {
	// codes are those of no product, and unmeasured those of products with neither a size nor a weight.
	codes, unmeasured keyList
	stops             []*placing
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

// mostListed keeps a message from growing with the table.
const mostListed = 500

func (l *keyList) String() string {
	entries := make([]string, len(l.keys))
	for i, key := range l.keys {
		entries[i] = fmt.Sprintf("%s (row %d)", fault.Quote(key), l.firstRow[key])
	}
	return fault.List(entries, mostListed)
}

// refusal is nil if nothing is missing. It takes the column that products were looked up by.
func (m *missing) refusal(keys *heading.Column) error {
	var sentences []fault.Advice
	if codes := m.codes.keys; len(codes) > 0 {
		sentences = append(sentences, fault.Advise(
			"the table of products lacks %s of column %s; add each with its size and weight, "+
				"or pass over rows that are no goods, as in %s: %s",
			counted(len(codes), keyNoun(keys.Field())), keys.Quoted(), fault.SkipRows(keys.Title, codes[0]), &m.codes))
	}
	if count := len(m.unmeasured.keys); count > 0 {
		sentences = append(sentences, fault.Advise(
			"the table of products has no size and no weight for %s; give them, or a 0 where there is none: %s",
			counted(count, "ordered item"), &m.unmeasured))
	}
	err := &MissingError{}
	for _, own := range m.stops {
		err.Stops = append(err.Stops, own.wanted)
	}
	if len(m.stops) > 0 {
		sentences = append(sentences, adviseOnStops(m.stops))
	}
	if sentences == nil {
		return nil
	}
	err.Refusal = fault.At(0, "%s", fault.Join(sentences, "; and "))
	return err
}

// adviseOnStops suggests a geocoder only if one could help.
func adviseOnStops(stops []*placing) fault.Advice {
	const lack = "the address book has no place for %s; add each with its lat and lon"
	count := counted(len(stops), "stop")
	if !slices.ContainsFunc(stops, (*placing).couldBeLookedUp) {
		return fault.Advise(lack+":%s", count, listStops(stops))
	}
	return fault.Advise(lack+", or %s:%s", count, fault.Remedy{Option: fault.Geocoder}, listStops(stops))
}

// listStops reads on from a colon. More than a few stops have a line each.
func listStops(stops []*placing) string {
	const mostOnOneLine = 3
	var entries []string
	for _, own := range stops[:min(len(stops), mostListed)] {
		entries = append(entries, own.label()+" "+own.remark)
	}
	if len(stops) <= mostOnOneLine {
		return " " + strings.Join(entries, ", ")
	}
	if len(stops) > mostListed {
		entries = append(entries, fmt.Sprintf("and %d more", len(stops)-mostListed))
	}
	return "\n  " + strings.Join(entries, "\n  ")
}

// label names a customer in a message, as in "Ash" (number C1, row 4).
func (p *placing) label() string {
	var facts []string
	if p.wanted.Number != "" {
		facts = append(facts, "number "+fault.Quote(p.wanted.Number))
	}
	if p.row > 0 {
		facts = append(facts, fmt.Sprintf("row %d", p.row))
	}
	if facts == nil {
		return fault.Quote(p.wanted.Customer)
	}
	return fault.Quote(p.wanted.Customer) + " (" + strings.Join(facts, ", ") + ")"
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
