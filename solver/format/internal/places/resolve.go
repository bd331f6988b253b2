package places

import (
	"slices"

	"github.com/stowroute/stowroute/solver/format/internal/cell"
	"github.com/stowroute/stowroute/solver/format/internal/fault"
	"github.com/stowroute/stowroute/solver/format/internal/field"
	"github.com/stowroute/stowroute/solver/format/internal/heading"
	"github.com/stowroute/stowroute/solver/format/internal/table"
	"github.com/stowroute/stowroute/solver/format/internal/word"
)

// A layout is what the heading and the rows of a book settle.
type layout struct {
	*heading.Mapping
	// precision and answer are the columns that only a book has. Either may be nil.
	precision, answer *heading.Column
	// mark is the decimal mark of the coordinates, or 0 if nothing shows it.
	mark rune
}

// A resolver has what the rules work on.
type resolver struct {
	layout
	draft *heading.Draft
	rows  []table.Row
	notes fault.Notes
}

// resolve decides what each column is read as.
func resolve(t *table.Table, options Options) (layout, error) {
	rows := t.FirstRows()
	// With no rows, the cells cannot bear out any heading.
	sample := rows
	if len(rows) == 0 {
		sample = nil
	}
	draft := heading.NewDraft(heading.ProposeOrders(t.Heading, sample, options.Headings))
	r := &resolver{layout: layout{Mapping: draft.Mapping}, draft: draft, rows: rows, notes: options.File.Notes}
	_, err := draft.Resolve(
		options.Headings.Rule(draft),
		heading.Decision("an empty column goes by its heading", func() { r.readEmptyColumns(t.Heading) }),
		heading.Decision("a book has columns of its own", r.findOwnColumns),

		heading.Decision("a number beside a street is a house's", draft.ReadHouseNumbers),
		heading.Decision("an address is read from its parts", r.joinAddress),
		heading.Decision("a code is the number, and not the name", r.readNumbers),
		heading.Decision("the code of a site is no customer's number", r.dropOtherCodes),
		heading.Check("something tells the entries apart", r.requireKey),

		heading.Decision("places are of one kind", r.choosePlaces),
		heading.Check("coordinates come in pairs", r.checkPairs),
		heading.Decision("a second window is read", r.readFurtherWindows),
		heading.Decision("long windows under an unknown heading are the hours", r.readUnnamedWindows),
		heading.Check("columns that mean the same agree", r.checkRivals),
		heading.Check("bare times read only one way", func() error { return r.CheckBareTimes(rows) }),
		heading.Check("no unread column could hold the hours", r.checkUnreadTimes),
		heading.Decision("halves of the day are noted", r.noteHalfDays),
		heading.Decision("unread times are noted", r.noteUnreadTimes),
	)
	if err != nil {
		return layout{}, err
	}
	var coordinates []int
	for _, f := range field.Places {
		if r.Has(f) {
			coordinates = append(coordinates, r.Column(f).Index)
		}
	}
	r.mark = t.DecimalMark(rows, coordinates, nil)
	return r.layout, nil
}

// readEmptyColumns reads a column that is still to be filled, such as "GPS Lat" or "Town", by its words alone.
func (r *resolver) readEmptyColumns(head table.Row) {
	for i, byHeading := range heading.ProposeOrders(head, nil, heading.Options{}) {
		c := r.Columns()[i]
		if c.IsFilled() || c.IsIgnored() || c.IsSure() {
			continue
		}
		byHeading.Column = c
		// With no cells to tell, one coordinate passes for both.
		if byHeading.Field == field.Coordinates && c.Says(word.Latitude) != c.Says(word.Longitude) {
			byHeading.Field = field.Lat
			if c.Says(word.Longitude) {
				byHeading.Field = field.Lon
			}
		}
		hasFilledRival := slices.ContainsFunc(r.Candidates(byHeading.Field), func(rival *heading.Column) bool {
			return rival.IsFilled() && (rival.Field() != field.Address || rival.Rank() != byHeading.Evidence.Rank)
		})
		if byHeading.Field.In(field.Lat, field.Lon, field.Address, field.Number) && !hasFilledRival {
			r.draft.Accept(byHeading)
		}
	}
}

// These are the titles of the columns that only a book has.
const (
	precisionTitle = "precision"
	answerTitle    = "geocoder"
)

func (r *resolver) findOwnColumns() {
	titled := func(title string) func(*heading.Column) bool {
		return func(c *heading.Column) bool {
			words := word.Tokens(c.Title)
			// A precision in metres is another thing.
			isFree := !c.IsIgnored() && !c.IsMapped() && !c.Cells.Mostly(cell.IsAmount)
			return isFree && len(words) > 0 && words[len(words)-1] == title
		}
	}
	r.precision = heading.Find(r.Columns(), titled(precisionTitle))
	r.answer = heading.Find(r.Columns(), titled(answerTitle))
}

func (r *resolver) choosePlaces() {
	switch {
	case r.HasFilled(field.Lat) || r.Has(field.Lat) && !r.HasFilled(field.Coordinates, field.X):
		r.draft.DropFields(field.Coordinates, field.X, field.Y)
	case r.HasFilled(field.Coordinates):
		r.draft.DropFields(field.Lat, field.Lon, field.X, field.Y)
	case r.HasFilled(field.X):
		r.draft.DropFields(field.Lat, field.Lon, field.Coordinates)
	default:
		r.draft.DropFields(field.X, field.Y, field.Coordinates)
	}
}

func (r *resolver) checkPairs() error {
	for _, pair := range [][2]field.Field{{field.Lat, field.Lon}, {field.X, field.Y}} {
		for i, f := range pair {
			if other := pair[1-i]; r.Has(f) && !r.Has(other) {
				return r.Column(f).Refuse("%s and %s go together, but the other column is missing; name it, as in %s",
					pair[0], pair[1], fault.NameAColumn(other.String()))
			}
		}
	}
	return nil
}

// checkRivals refuses two columns with as good a claim to a place or a time, unless they say the same.
func (r *resolver) checkRivals() error {
	for _, f := range slices.Concat(field.Places, hourFields) {
		best := r.Column(f)
		for _, c := range r.Candidates(f) {
			differs := func(row table.Row) bool { return cell.Differ(best.In(row), c.In(row)) }
			isRival := c != best && c.IsFilled() && !best.IsMapped() && (c.Rank() == best.Rank() || !best.IsStandard())
			if isRival && slices.ContainsFunc(r.rows, differs) {
				return c.Refuse("means the same as column %s, and differs from it; set %s or %s",
					best.Quoted(), best.ReadAs(f.String()), c.ReadAs(f.String()))
			}
		}
	}
	return nil
}
