package fleet

import (
	"slices"

	"github.com/stowroute/stowroute/solver/format/internal/cell"
	"github.com/stowroute/stowroute/solver/format/internal/field"
	"github.com/stowroute/stowroute/solver/format/internal/heading"
)

// settleNumber decides on a column such as "Number", whose 101 is more likely the name of a van than so many vans.
func (r *resolver) settleNumber() error {
	for _, c := range r.Candidates(field.Count) {
		if !r.senses[c.Index].yields {
			continue
		}
		cells := c.Cells
		hasCodes := cells.Any(func(text string) bool { return !isCount(text) || cell.IsPadded(text) })
		isHigh := cells.Any(isHighForACount)
		isUnique := !hasRepeats(cells)
		switch {
		case r.Column(field.Count) != c, r.hasOneIDEach() && cells.Any(cell.IsSeveral):
			r.giveWay(c)
		case hasCodes, isHigh && isUnique && len(cells) > 1:
			r.draft.Set(c, field.VehicleID)
		case isHigh, isUnique && cells.Any(cell.IsSeveral) && r.couldNameEach(c):
			return c.Refuse("could count vehicles or name each; set %s or %s", c.ReadAs("count"), c.ReadAs("id"))
		case cells.Any(cell.IsSeveral):
			r.notes.Add("column %s of the vehicles is read as how many there are", c.Quoted())
		}
	}
	return nil
}

// isHighForACount lets through the round numbers that stand for plenty.
func isHighForACount(text string) bool {
	value, _ := cell.Amount(text)
	return value > 100 && value != 999 && value != 9999 && int(value)%100 != 0
}

func listsSeveral(text string) bool { return len(cell.Names(text)) > 1 }

func (r *resolver) hasOneIDEach() bool {
	ids := r.Column(field.VehicleID)
	return ids != nil && ids.IsFilled() && r.wordsOf(ids).says(plate) && !ids.Cells.Any(listsSeveral)
}

// couldNameEach reports whether numbers that all differ run on from row to row, or stand beside a type that repeats.
func (r *resolver) couldNameEach(c *heading.Column) bool {
	const shortestRun = 3
	first, _ := cell.Amount(c.Cells[0])
	runsOn := len(c.Cells) >= shortestRun || len(c.Cells) > 1 && !c.IsStandard()
	for i, text := range c.Cells {
		if value, _ := cell.Amount(text); value != first+float64(i) {
			runsOn = false
		}
	}
	names := r.Column(field.VehicleName)
	return runsOn || names != nil && hasRepeats(names.Cells)
}

func hasRepeats(cells cell.Sample) bool {
	return len(slices.Compact(slices.Sorted(slices.Values(cells)))) < len(cells)
}

// keepStandardNames reads no name or id by its words in a table that standard spellings alone can read. Stored plans
// refer to the vehicles of such a table by the names that it gives without them.
func (r *resolver) keepStandardNames() {
	var standard, byWords []*heading.Column
	for _, c := range r.Columns() {
		switch {
		case c.Field() == field.Unknown:
		case c.IsSure():
			standard = append(standard, c)
		case c.Field().In(field.VehicleName, field.VehicleID):
			byWords = append(byWords, c)
		case !c.Field().In(field.Pallets, field.LoadingMetres) || !r.HasFilled(field.Length):
			return
		}
	}
	hasRivals := func(f field.Field) bool {
		return len(heading.Filter(standard, func(c *heading.Column) bool { return c.Field() == f })) > 1
	}
	isChanged := len(r.withAside(hasEquipment, grossWeight)) > 0
	if len(standard) < 2 || isChanged || hasRivals(field.VehicleName) || hasRivals(field.VehicleID) {
		return
	}
	r.isStandard = true
	r.draft.Drop(byWords...)
}

// settleNames keeps the best column for the type. Of the others, one that tells the rows apart may be the id.
func (r *resolver) settleNames() {
	counts := r.Column(field.Count)
	isOfTypes := counts != nil && (counts.Cells.Any(cell.IsSeveral) || counts.Cells.Any(isUnlimited))
	for _, c := range r.Candidates(field.VehicleID) {
		switch {
		case c.IsSure() || !isOfTypes || c.Cells.Any(listsSeveral):
		case r.Has(field.VehicleName):
			r.draft.Drop(c)
		default:
			r.draft.Set(c, field.VehicleName)
		}
	}
	for _, c := range r.keepBest(field.VehicleName) {
		isOwnName := !r.wordsOf(c).says(kind|brand) && c.IsFilled() && !hasRepeats(c.Cells)
		if isOwnName && !isOfTypes && !r.Has(field.VehicleID) {
			r.draft.Set(c, field.VehicleID)
		}
	}
	r.keepBest(field.VehicleID)
}

// keepBest drops all columns of a field but one, and lists them. One that has far more cells filled comes first.
func (r *resolver) keepBest(f field.Field) (dropped []*heading.Column) {
	candidates := r.Candidates(f)
	if len(candidates) < 2 {
		return nil
	}
	best := candidates[0]
	for _, c := range candidates {
		if len(c.Cells) > len(best.Cells)+1 && !best.IsMapped() {
			best = c
		}
	}
	dropped = slices.DeleteFunc(candidates, func(c *heading.Column) bool { return c == best })
	r.draft.Drop(dropped...)
	return dropped
}
