package orders

import (
	"cmp"
	"slices"

	"github.com/stowroute/stowroute/solver/format/internal/cell"
	"github.com/stowroute/stowroute/solver/format/internal/fault"
	"github.com/stowroute/stowroute/solver/format/internal/field"
	"github.com/stowroute/stowroute/solver/format/internal/heading"
	"github.com/stowroute/stowroute/solver/format/internal/table"
	"github.com/stowroute/stowroute/solver/format/internal/word"
)

// kindred are the groups of fields within which one column may make another needless.
var kindred = [][]field.Field{field.Places, field.Windows, field.Weights, field.Sizes, {field.Count, field.Pallets}}

// yieldToSurer leaves a column unread where another of its kind is mapped, or is spelled the standard way.
func (r *resolver) yieldToSurer() {
	isFilledStandard := func(f field.Field) bool { return r.HasFilled(f) && r.HasStandard(f) }
	for _, kin := range kindred {
		anyMapped := slices.ContainsFunc(kin, r.HasMapped)
		anyStandard := slices.ContainsFunc(kin, isFilledStandard)
		r.draft.Drop(heading.Filter(r.Columns(), func(c *heading.Column) bool {
			isOutranked := anyMapped && !c.IsMapped() || anyStandard && !c.IsSure()
			return c.Field().In(kin...) && isOutranked && !r.completes(c, anyMapped)
		})...)
	}
}

// completes reports whether a column adds to the surer ones of its kind, as "Delivery until" does to "open".
func (r *resolver) completes(c *heading.Column, anyMapped bool) bool {
	isSurer := func(f field.Field) bool { return r.HasMapped(f) || !anyMapped && r.HasStandard(f) }
	switch c.Field() {
	case field.X, field.Y:
		return isSurer(field.X) || isSurer(field.Y)
	case field.Lat, field.Lon:
		return isSurer(field.Lat) || isSurer(field.Lon)
	case field.Open, field.Close:
		return !isSurer(field.Window)
	case field.Width, field.Length, field.Depth:
		return !isSurer(field.Size)
	case field.PieceWeight, field.RowWeight, field.Pallets:
		return !anyMapped
	case field.Count:
		return !anyMapped || r.Has(field.PieceWeight) && !r.HasMapped(field.PieceWeight)
	default:
		return false
	}
}

// yieldToMoreExact leaves a column unread where another says the same more exactly.
func (r *resolver) yieldToMoreExact() {
	if r.HasFilled(field.PieceWeight) || r.HasFilled(field.RowWeight) && !r.HasStandard(field.PlainWeight) {
		r.draft.DropFields(field.PlainWeight)
	}
	if r.HasFilled(field.PieceWeight, field.RowWeight) && !r.HasStandard(field.OrderWeight) {
		r.draft.DropFields(field.OrderWeight)
	}
	if r.HasFilled(field.Lat, field.X) {
		r.draft.DropFields(field.Coordinates)
	}
	if r.HasFilled(field.Lat) && r.Has(field.X) && !r.HasStandard(field.X) {
		r.draft.DropFields(field.X, field.Y)
	}
	if r.HasFilled(field.Width) {
		r.draft.DropFields(field.Size)
	}
}

// checkRivals refuses two columns that mean the same and differ, unless one is plainly the better.
func (r *resolver) checkRivals() error {
	for f := range field.Limit {
		if !r.Has(f) || r.HasMapped(f) || !mustAgree(f) {
			continue
		}
		if f.In(field.Weights...) {
			r.preferGross(f)
		}
		best := r.Column(f)
		for _, c := range r.Candidates(f) {
			if c != best && c.IsFilled() && isRival(c, best) && r.differ(c, best) {
				name := cmp.Or(f.String(), "weight")
				return c.Refuse("means the same as column %s, and differs from it; set %s or %s",
					best.Quoted(), best.ReadAs(name), c.ReadAs(name))
			}
		}
	}
	return nil
}

// mustAgree reports whether a plan could go wrong by reading the wrong one of a field's columns.
func mustAgree(f field.Field) bool {
	return f == field.Customer || f.IsPlannedBy() && !f.In(field.Item, field.ItemCode, field.Pallets, field.CountUnit)
}

// preferGross has a gross weight read in place of a net one, or of one that is known only by its words.
func (r *resolver) preferGross(f field.Field) {
	if best := r.Column(f); best.IsStandard() && !best.Says(word.Net) {
		return
	}
	isGross := func(c *heading.Column) bool { return c.Says(word.Gross) && c.IsFilled() }
	if gross := heading.Find(r.Candidates(f), isGross); gross != nil {
		r.draft.Assign(gross, f)
	}
}

// isRival reports whether a column has as good a claim to its field as the best one.
func isRival(c, best *heading.Column) bool {
	f := c.Field()
	switch {
	case f == field.Customer:
		return c.IsStandard() && c.Rank() == best.Rank()
	case f == field.Count && countsGoodsToGo(c) != countsGoodsToGo(best):
		return countsGoodsToGo(c)
	case f == field.Count && c.Says(word.Total):
		return false
	case c.Says(word.Net) && !best.Says(word.Net):
		return false
	}
	return c.Rank() == best.Rank() || !best.IsStandard() && !f.In(field.Windows...)
}

func countsGoodsToGo(c *heading.Column) bool {
	return c.Says(word.Pending|word.Delivery) && !c.Says(word.Settled)
}

func (r *resolver) differ(a, b *heading.Column) bool {
	return slices.ContainsFunc(r.rows, func(row table.Row) bool { return cell.Differ(a.In(row), b.In(row)) })
}

var pairs = [][2]field.Field{{field.X, field.Y}, {field.Lat, field.Lon}, {field.Width, field.Length}}

// checkPairs refuses one half of a pair without the other, and places of two kinds.
func (r *resolver) checkPairs() error {
	for _, pair := range pairs {
		if r.Has(pair[0]) != r.Has(pair[1]) {
			return r.refuseHalfOf(pair)
		}
	}
	if x, lat := r.Column(field.X), r.Column(field.Lat); x != nil && lat != nil {
		return lat.Refuse("cannot be used beside %s; set %s or %s",
			x.Quoted(), x.ReadAs("x"), lat.ReadAs("lat"))
	}
	return nil
}

func (r *resolver) refuseHalfOf(pair [2]field.Field) error {
	missing := pair[0]
	if r.Has(missing) {
		missing = pair[1]
	}
	remedy := fault.NameAColumn(missing.String())
	couldBeIt := func(c *heading.Column) bool { return r.IsUnread(c) && c.Cells.Mostly(cell.IsAmount) }
	if c := heading.Find(r.Columns(), couldBeIt); c != nil {
		remedy = c.ReadAs(missing.String())
	}
	half := r.First(pair[:]...)
	return half.Refuse(
		"%s and %s go together, but the other column is missing; name it, as in %s, or set %s",
		pair[0], pair[1], remedy, half.Ignore())
}
