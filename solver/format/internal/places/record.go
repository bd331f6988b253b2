package places

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/stowroute/stowroute/solver/format/internal/address"
	"github.com/stowroute/stowroute/solver/format/internal/cell"
	"github.com/stowroute/stowroute/solver/format/internal/fault"
	"github.com/stowroute/stowroute/solver/format/internal/field"
	"github.com/stowroute/stowroute/solver/format/internal/heading"
	"github.com/stowroute/stowroute/solver/model"
)

// CheckWritable refuses a book that cannot hold what a geocoder finds.
func (b *Book) CheckWritable() error {
	if c := b.source.Column(field.X); c != nil {
		return c.Refuse("the book has places on a plane, and a geocoder gives lat and lon; use a book of its own")
	}
	return nil
}

// Record gives the book with some answers of a geocoder in it. Each is an entry with an address and an answer, and
// with a place and its precision if the place can be trusted.
//
// An answer goes into the rows with its address that have neither a place nor an answer, or else into a new row. One
// that has a Row revises that row of this very book, unless a person gave its place. Any columns that are needed are
// added on the right, and all else in the file stays as it is.
func (b *Book) Record(answers []Entry) (*Book, error) {
	if err := b.CheckWritable(); err != nil {
		return nil, err
	}
	r := recorder{Book: b, edit: edit{width: b.source.width, rows: map[int]cells{}}, added: map[string]int{}}
	for _, answer := range answers {
		r.record(answer)
	}
	if len(r.edit.rows) == 0 && len(r.edit.appended) == 0 {
		return b, nil
	}
	data, err := b.source.apply(r.edit)
	if err != nil {
		return nil, err
	}
	written, err := Read(data, b.source.options)
	if err != nil {
		return nil, fault.At(0, "the book is left as it is, since it could not be read with the answers in it: %v", err)
	}
	if !r.readsBack(written) {
		return nil, fault.At(0, "the book is left as it is, since the answers would not be read back from it; "+
			"give it the columns address, lat, lon, precision and geocoder")
	}
	return written, nil
}

// A recorder turns answers into an edit of the book's table.
type recorder struct {
	*Book
	edit edit
	// added has the indexes of the columns that the edit adds, by their titles.
	added map[string]int
}

func (r *recorder) record(answer Entry) {
	if answer.Row != 0 {
		at, found := slices.BinarySearchFunc(r.entries, answer.Row, func(e Entry, row int) int { return e.Row - row })
		if found && r.entries[at].Precision != Given {
			r.edit.rows[answer.Row] = r.cellsOfAnswer(answer)
		}
		return
	}
	same, agreement := r.addresses().Find(address.Parse(answer.Address))
	same = filter(same, r.standsForAnyone)
	if agreement != address.Identical || len(same) == 0 {
		r.edit.appended = append(r.edit.appended, r.cellsOfNewRow(answer))
		return
	}
	for _, at := range same {
		if entry := &r.entries[at]; !entry.HasPlace() && entry.Answer == "" {
			r.edit.rows[entry.Row] = r.cellsOfAnswer(answer)
		}
	}
}

// column gives the index of a column. If that is nil, it adds one with a title.
func (r *recorder) column(c *heading.Column, title string) int {
	if c != nil {
		return c.Index
	}
	if _, isAdded := r.added[title]; !isAdded {
		r.added[title] = r.edit.width + len(r.edit.titles)
		r.edit.titles = append(r.edit.titles, title)
	}
	return r.added[title]
}

func (r *recorder) columnOf(f field.Field) int { return r.column(r.source.Column(f), f.String()) }

func (r *recorder) cellsOfAnswer(answer Entry) cells {
	own := cells{}
	if c := r.source.Column(field.Coordinates); c != nil {
		own[c.Index] = value{text: spellCoordinates(answer.Geo, c), isPair: true}
	} else {
		var lat, lon value
		if answer.Geo != nil {
			lat, lon = degrees(answer.Geo.Lat), degrees(answer.Geo.Lon)
		}
		own[r.columnOf(field.Lat)] = lat
		own[r.columnOf(field.Lon)] = lon
	}
	own[r.column(r.source.precision, precisionTitle)] = value{text: string(answer.Precision)}
	own[r.column(r.source.answer, answerTitle)] = value{text: answer.Answer}
	return own
}

// degrees has six decimals, the last of which is about 10 cm.
func degrees(number float64) value {
	return value{text: strconv.FormatFloat(number, 'f', 6, 64), isNumber: true}
}

// spellCoordinates puts both in one cell, in the order that its column is read in.
func spellCoordinates(geo *model.Geo, c *heading.Column) string {
	if geo == nil {
		return ""
	}
	first, second := degrees(geo.Lat).text, degrees(geo.Lon).text
	if lat, _, _ := cell.CutCoordinates("1.0, 2.0", c.Words); lat != "1.0" {
		first, second = second, first
	}
	return first + ", " + second
}

// cellsOfNewRow gives the number and the name only to a book that has columns for them.
func (r *recorder) cellsOfNewRow(answer Entry) cells {
	own := r.cellsOfAddress(answer.Address)
	maps.Copy(own, r.cellsOfAnswer(answer))
	if c := r.source.Column(field.Number); c != nil {
		own[c.Index] = value{text: answer.Number}
	}
	if c := r.source.Column(field.Customer); c != nil {
		own[c.Index] = value{text: answer.Customer}
	}
	return own
}

// cellsOfAddress spreads an address over the book's columns for its parts. If that would lose some of it, all goes
// into the first.
func (r *recorder) cellsOfAddress(text string) cells {
	columns := r.source.Parts(field.Address)
	if len(columns) == 0 {
		return cells{r.column(nil, field.Address.String()): {text: text}}
	}
	whole := address.Parse(text)
	pieces := map[heading.AddressPiece]string{
		heading.StreetPiece:   whole.Line,
		heading.PostcodePiece: whole.Postcode,
		heading.TownPiece:     whole.Town,
	}
	if slices.ContainsFunc(columns, func(c *heading.Column) bool { return c.AddressPiece() == heading.HousePiece }) {
		pieces[heading.StreetPiece] = whole.Street
		pieces[heading.HousePiece] = whole.House
	}
	spread := cells{}
	var texts []string
	for _, c := range columns {
		spread[c.Index] = value{text: pieces[c.AddressPiece()]}
		texts = append(texts, pieces[c.AddressPiece()])
		delete(pieces, c.AddressPiece())
	}
	if len(columns) == 1 || address.Compare(whole, address.Parse(strings.Join(texts, ", "))) != address.Identical {
		return cells{columns[0].Index: {text: text}}
	}
	return spread
}

// readsBack reports whether the edited book has an answer in each row that got one, and is otherwise as it was.
func (r *recorder) readsBack(written *Book) bool {
	if len(written.entries) != len(r.entries)+len(r.edit.appended) {
		return false
	}
	for i, now := range written.entries {
		if i >= len(r.entries) {
			if now.Answer == "" || now.Address == "" {
				return false
			}
			continue
		}
		before := r.entries[i]
		_, isEdited := r.edit.rows[before.Row]
		isSamePlace := !now.HasPlace() && !before.HasPlace() || areClose(now.Location, before.Location)
		if now.Address != before.Address || isEdited && now.Answer == "" || !isEdited && !isSamePlace {
			return false
		}
	}
	return true
}
