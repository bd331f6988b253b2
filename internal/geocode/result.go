package geocode

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/stowroute/stowroute/solver/format"
)

// A Result says what a fill has done. The zero value is that of one that could not start.
type Result struct {
	// Book is as it was last written.
	Book *format.AddressBook
	// Asked counts the addresses that were looked up, and Left those that an error kept from it.
	Asked, Left int
	// Unplaced are the stops that still have no place. One that has a row in the book has its Row and its Answer.
	Unplaced []format.Place

	path string
	// placed counts the other stops by their precision.
	placed map[precision]int
}

func (f *filling) result(stops []format.Place, gaps int) Result {
	r := Result{
		Book:   f.file.book,
		Asked:  f.asked - len(f.unsaved),
		path:   f.file.path,
		placed: map[precision]int{},
	}
	r.Left = gaps - r.Asked
	for i, row := range r.Book.Find(stops) {
		if row.Precision != "" {
			r.placed[precision(row.Precision)]++
			continue
		}
		stop := stops[i]
		stop.Row = row.Row
		stop.Answer = row.Answer
		stop.Address = cmp.Or(stop.Address, row.Address)
		r.Unplaced = append(r.Unplaced, stop)
	}
	return r
}

// Notes tells the user what was done, and how closely the stops are placed. It does not name the stops that have no
// place; see [Result.DescribeUnplaced].
func (r Result) Notes() []string {
	if r.Book == nil {
		return nil
	}
	work := fmt.Sprintf("%s: %s looked up", r.path, countAddresses(r.Asked))
	if r.Left > 0 {
		work += fmt.Sprintf(" and saved, and %d left for the next run", r.Left)
	}
	notes := []string{work}
	if tally := r.tally(); tally != "" {
		notes = append(notes, "stops: "+tally)
	}
	return notes
}

func (r Result) tally() string {
	var counts []string
	for _, own := range slices.Concat([]precision{given}, precisions) {
		switch count := r.placed[own]; {
		case count == 0:
		case own == given:
			counts = append(counts, fmt.Sprintf("%d at a given place", count))
		case own == house:
			counts = append(counts, fmt.Sprintf("%d found to the house", count))
		default:
			counts = append(counts, fmt.Sprintf("%d found only to the %s", count, own))
		}
	}
	if len(r.Unplaced) > 0 {
		counts = append(counts, fmt.Sprintf("%d with no place", len(r.Unplaced)))
	}
	return strings.Join(counts, ", ")
}

// DescribeUnplaced gives a line for each stop that has no place, with the reason and the remedy.
func (r Result) DescribeUnplaced() []string {
	lines := make([]string, len(r.Unplaced))
	for i, stop := range r.Unplaced {
		reason := "is not in the book, or could be at several of its places; give its full address"
		switch {
		case stop.Answer != "":
			reason = fmt.Sprintf("%s; fill in lat and lon in row %d of %s", stop.Answer, stop.Row, r.path)
		case r.Left > 0 && stop.Address != "":
			reason = "has yet to be looked up"
		case stop.Address == "" && stop.Row > 0:
			reason = fmt.Sprintf("has no address to look up; give it one in row %d of %s", stop.Row, r.path)
		}
		who := fmt.Sprintf("%q", cmp.Or(stop.Customer, stop.Number))
		switch {
		case stop.Customer == "" && stop.Number == "":
			who = fmt.Sprintf("%q", stop.Address)
		case stop.Address != "":
			who += fmt.Sprintf(" at %q", stop.Address)
		}
		lines[i] = who + ": " + reason
	}
	return lines
}

func countAddresses(count int) string {
	if count == 1 {
		return "1 address"
	}
	return fmt.Sprintf("%d addresses", count)
}
