package fleet

import (
	"maps"
	"slices"
	"strings"

	"github.com/stowroute/stowroute/solver/format/internal/cell"
	"github.com/stowroute/stowroute/solver/format/internal/field"
	"github.com/stowroute/stowroute/solver/format/internal/heading"
	"github.com/stowroute/stowroute/solver/format/internal/table"
)

// A sense is what the words of a column's heading say, beyond its field.
type sense struct {
	// words are those of the heading, and then those of any unit that the options give it.
	words  phrase
	aside  aside
	yields bool
	// outside is set for a column with a measure of the whole vehicle.
	outside *outsideMeasure
}

// mostGlancedAt bounds the columns that are looked at word by word in each row that may be the heading.
const mostGlancedAt = 100

// propose gives a field and a sense for each column: by the options, by a standard spelling, or by its words. With no
// rows it goes by the headings alone.
func propose(head table.Row, rows []table.Row, options heading.Options) ([]heading.Proposal, []sense) {
	proposals := heading.ProposeFleet(head, heading.Options{Ignore: options.Ignore})
	senses := make([]sense, len(proposals))
	for _, row := range rows {
		for i, c := range row.Cells[:min(len(row.Cells), len(proposals))] {
			proposals[i].Column.Cells.Add(c.Value)
		}
	}
	understood := len(proposals)
	if rows == nil {
		understood = min(understood, mostGlancedAt)
	}
	for i := range understood {
		if !proposals[i].Evidence.Ignored {
			senses[i] = understand(&proposals[i])
		}
	}
	for _, key := range slices.Sorted(maps.Keys(options.Columns)) {
		isMeant := func(p heading.Proposal) bool { return p.Column.HasTitle(options.Columns[key]) }
		if at := slices.IndexFunc(proposals, isMeant); at >= 0 {
			senses[at] = mapTo(&proposals[at], key)
		}
	}
	return proposals, senses
}

// understand amends what the spelling of a heading proposes by its words and its cells.
func understand(p *heading.Proposal) sense {
	c := p.Column
	words := split(c.Title)
	found, rank := match(withUnitOfCells(words, c.Cells), c.Cells)
	if p.Evidence.Standard && !isOverruled(p, words, found) {
		if found.field != p.Field {
			found = meaning{field: p.Field}
			rank = 0
		}
		p.Evidence.Rank = 1 + rank
		p.Unit = unitOf(p.Field, words, p.Unit)
		return sense{words: words, yields: found.yields}
	}
	p.Field = found.field
	p.Unit = unitOf(found.field, words, "")
	p.Evidence = heading.Evidence{Rank: 1 + rank}
	return sense{words: words, aside: found.aside, yields: found.yields}
}

// withUnitOfCells lets the cells say that a capacity is one of volume or of pallets.
func withUnitOfCells(words phrase, cells cell.Sample) phrase {
	if len(cells) == 0 || !words.says(capacity|load) {
		return words
	}
	_, around := cutAmount(cells[0])
	if unit := split(litresOrAsIs(around)); unit.says(inVolume|pallet|loadingMetres) && unit.isKnown() {
		return slices.Concat(words, unit)
	}
	return words
}

func litresOrAsIs(unit string) string {
	if strings.EqualFold(unit, "l") {
		return "litres"
	}
	return unit
}

// isOverruled reports whether a standard spelling means something else here, by what it has in brackets or by its
// cells. "Capacity (m³)" is a volume, and an "End" of 17:00 is no depot.
func isOverruled(p *heading.Proposal, words phrase, found meaning) bool {
	cells := p.Column.Cells
	switch p.Field {
	case field.Capacity:
		return found.field.In(field.Volume, field.Pallets, field.LoadingMetres) || found.aside == grossWeight
	case field.Width, field.Length, field.Height:
		return words.says(outer)
	case field.FixedCost, field.MaxDistance:
		return words.surelySays(record)
	case field.Count:
		return len(cells) > 0 && !cells.Any(isCount) && (found.aside == inService || found.field == field.VehicleName)
	case field.Skills:
		// To SAP a vehicle is a piece of equipment, with a number of its own.
		return cells.Mostly(isSerialNumber) && !hasRepeats(cells)
	case field.End:
		return found.field == field.Close && len(cells) > 0
	case field.MaxShift:
		return found.field == field.Window && len(cells) > 0
	case field.Open, field.Close:
		return cells.Mostly(cell.IsDate) && !cells.Any(cell.IsClock)
	default:
		return false
	}
}

// unitOf finds the unit of a weight or a size in a heading. Failing that, it keeps what a standard spelling had in
// brackets, to be refused if it is no unit, unless those are words that change nothing.
func unitOf(f field.Field, words phrase, spelled string) string {
	units := cell.WeightUnits
	if f.In(sizeFields...) {
		units = cell.SizeUnits
	}
	if unit := units.In(words.spelled()); unit != "" {
		return unit
	}
	if inside := split(spelled); len(inside) > 0 && inside.saysOnly(maximum|inner|load|weight) {
		return ""
	}
	return spelled
}

var sizeFields = []field.Field{
	field.Width, field.Length, field.Height, field.Size, field.FrontFromFront, field.RearFromFront,
}
