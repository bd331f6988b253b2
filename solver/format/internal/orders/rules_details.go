package orders

import (
	"cmp"
	"slices"
	"strings"

	"github.com/stowroute/stowroute/solver/format/internal/cell"
	"github.com/stowroute/stowroute/solver/format/internal/field"
	"github.com/stowroute/stowroute/solver/format/internal/heading"
	"github.com/stowroute/stowroute/solver/format/internal/word"
	"github.com/stowroute/stowroute/solver/model"
)

// joinAddress takes the parts of the delivery address, if the table tells that from another.
func (r *resolver) joinAddress() {
	candidates := r.Candidates(field.Address)
	if len(candidates) == 0 {
		return
	}
	best := candidates[0]
	// A lone "Delivery address" is completed by a plain "Postcode".
	needsCompleting := !best.IsMapped() && len(candidates) > 1 && candidates[1].Rank() != best.Rank()
	parts := heading.Filter(candidates, func(c *heading.Column) bool {
		return c.Rank() == best.Rank() || needsCompleting && !c.Says(word.Customer|word.Contact)
	})
	slices.SortFunc(parts, func(a, b *heading.Column) int {
		return cmp.Or(cmp.Compare(placeInAddress(a), placeInAddress(b)), a.Index-b.Index)
	})
	r.draft.ReadTogether(field.Address, parts)
}

// placeInAddress leaves a street and its house number in the table's order, which is how they are shown to the driver.
func placeInAddress(c *heading.Column) heading.AddressPiece {
	return max(c.AddressPiece(), heading.HousePiece)
}

// noteGuesses says what was understood by its words alone, and what may be missed, so that both can be checked.
func (r *resolver) noteGuesses() {
	const otherDates = word.Order | word.Shipment | word.Billing | word.Other | word.Settled
	for _, c := range r.Columns() {
		if r.dayColumn == nil && r.IsUnread(c) && !c.Says(otherDates) && hasSeveralDates(c) {
			r.note("column %s has several dates, and all rows are planned as one day; "+
				"if they are delivery dates, set %s", c.Quoted(), c.ReadAs("day"))
		}
		if c.Field() == field.Unknown && r.IsUnread(c) && c.Says(word.Priority) {
			r.note("column %s is not planned by, so if not all stops fit, any may be left out; "+
				"a priority is low, normal, high, or 0 to 100 with the highest served first", c.Quoted())
		}
	}
	r.noteWords()
}

func (r *resolver) noteWords() {
	var guesses []string
	for _, c := range r.Columns() {
		if r.IsRead(c) && c.Title != "" && isWorthChecking(c) {
			guesses = append(guesses, c.Quoted()+" as "+c.Field().String())
		}
	}
	if len(guesses) > 0 {
		r.note("columns read by their words: %s", strings.Join(guesses, ", "))
	}
}

// isWorthChecking reports whether a column's field was guessed, matters to the plan, and is not plain from its title.
func isWorthChecking(c *heading.Column) bool {
	f := c.Field()
	matters := f.IsPlannedBy() || f.In(field.Customer, field.Day)
	return !c.IsSure() && matters && f.String() != "" && word.Fold(f.String()) != word.Fold(c.Stem())
}

func hasSeveralDates(c *heading.Column) bool {
	first := cell.DateIn(c.Cells[0])
	return first != "" && c.Cells.Any(func(text string) bool { return hasDate(text) && cell.DateIn(text) != first })
}

// A detailColumn goes into the details of its stops under a key.
type detailColumn struct {
	column *heading.Column
	key    string
}

// detailKeys are those of the fields that are only shown.
var detailKeys = map[field.Field]string{
	field.Number:  "customer number",
	field.Order:   "order",
	field.Phone:   "phone",
	field.Remarks: "remarks",
}

// chooseDetails has every column that is not planned by shown with its stops, but for amounts such as prices, which a
// driver has no use for.
func (r *resolver) chooseDetails() {
	// Three keys are kept for the address, its precision and the count of pieces.
	const mostColumns = model.MaxDetails - 3
	var unplanned, ignored []*heading.Column
	for _, c := range r.Columns() {
		f := c.Field()
		isRead := r.IsRead(c)
		if c.IsIgnored() || c.Title == "" || slices.Contains(r.Parts(field.Address), c) {
			continue
		}
		if key := detailKeys[f]; key != "" && (isRead || f.In(field.Phone, field.Remarks)) {
			r.details = append(r.details, detailColumn{column: c, key: key})
			continue
		}
		if isRead && !f.In(field.PalletType, field.LoadingMetres) {
			continue
		}
		isMoney := c.Cells.Mostly(centsPattern.MatchString) && r.holdsPrices(c)
		if len(r.details) >= mostColumns || holdsMeasures(c) || isMoney {
			if !isRead {
				ignored = append(ignored, c)
			}
			continue
		}
		key := cell.Clip(c.Title, cell.MaxName)
		r.details = append(r.details, detailColumn{column: c, key: key})
		if r.IsUnread(c) && key != detailKeys[f] && !c.Says(word.Priority) {
			unplanned = append(unplanned, c)
		}
	}
	if len(unplanned) > 0 {
		r.note("columns shown with each stop, and not planned by: %s", heading.Titles(unplanned))
	}
	if len(ignored) > 0 {
		r.note("columns ignored: %s", heading.Titles(ignored))
	}
}

// holdsMeasures reports whether a column has prices, sizes, counts or the like.
func holdsMeasures(c *heading.Column) bool {
	const measures = word.Money | word.OtherAmount | word.Total | word.Weight | word.Axes | word.Count |
		word.Coordinates | word.Latitude | word.Longitude
	// "Amount" is not in the vocabulary, since it may mean money or a count.
	isTitledSo := c.Says(measures) || c.Says(word.Unit) && !c.Says(word.Time) || c.Words.HasWord("amount")
	isAmountOrPrice := func(text string) bool { return cell.IsAmount(strings.Trim(text, "€$£ \u00a0")) }
	return isTitledSo && !c.SurelySays(word.Number) && c.Cells.Mostly(isAmountOrPrice)
}

// findMarkers picks the column of pickups, and those that are not understood and hold no free text.
func (r *resolver) findMarkers() {
	const freeText = word.Name | word.Address | word.Remark | word.Description
	r.markers = heading.Filter(r.Columns(), func(c *heading.Column) bool {
		return c.Field() == field.Pickup || c.Field() == field.Unknown && !c.IsIgnored() && !c.Says(freeText)
	})
}
