package orders

import (
	"slices"
	"strings"

	"github.com/stowroute/stowroute/solver/format/internal/cell"
	"github.com/stowroute/stowroute/solver/format/internal/field"
	"github.com/stowroute/stowroute/solver/format/internal/heading"
	"github.com/stowroute/stowroute/solver/format/internal/word"
)

// readLongAsLength takes a second "Long." or "Longitud" for a length, if it stands beside a width that has none.
// So it does one with a unit of size, which is no longitude.
func (r *resolver) readLongAsLength() {
	width := r.Column(field.Width)
	withUnit := heading.Find(r.Columns(), func(c *heading.Column) bool {
		return r.IsUnread(c) && word.Fold(c.Stem()) == "long" && cell.SizeUnits.In(c.Words) != ""
	})
	if width != nil && withUnit != nil && !r.Has(field.Length, field.Depth) {
		r.draft.Accept(heading.Proposal{Column: withUnit, Field: field.Length, Unit: cell.SizeUnits.In(withUnit.Words)})
		return
	}
	longitudes := r.Candidates(field.Lon)
	if width == nil || r.Has(field.Length) || len(longitudes) < 2 {
		return
	}
	long := heading.Find(longitudes, func(c *heading.Column) bool {
		isBeside := c.Index == width.Index-1 || c.Index == width.Index+1
		return isBeside && !c.IsMapped() && strings.HasPrefix(word.Fold(c.Title), "long")
	})
	if long != nil {
		// As a length its spelling is no standard one.
		evidence := heading.Evidence{Rank: long.Rank()}
		r.draft.Accept(heading.Proposal{Column: long, Field: field.Length, Evidence: evidence})
	}
}

// readDepthAsSide has a depth stand in for the side that is missing, or for a length that is less sure.
func (r *resolver) readDepthAsSide() {
	depth := r.Column(field.Depth)
	if depth == nil {
		return
	}
	length := r.Column(field.Length)
	switch {
	case length == nil || !length.IsSure() && depth.IsStandard() && r.Has(field.Width):
		r.readDepthsAs(field.Length)
	case !r.Has(field.Width):
		r.readDepthsAs(field.Width)
	default:
		r.draft.DropFields(field.Depth)
	}
}

// readDepthsAs moves every column of depths to a side, so that those which differ are found as rivals.
func (r *resolver) readDepthsAs(side field.Field) {
	depths := r.Candidates(field.Depth)
	r.draft.DropFields(side)
	for _, c := range depths {
		r.draft.Set(c, side)
	}
}

func (r *resolver) dropSizesWithoutFloor() {
	if c := r.First(field.Floors...); c != nil && !r.limits.floor && !c.IsSure() {
		r.note("the vehicles have no floor, so column %s is not planned by", c.Quoted())
		r.draft.DropFields(field.Floors...)
	}
}

// choosePieces decides whether the pieces on the floor are the goods that a quantity counts, or the pallets or packages
// that they are in.
func (r *resolver) choosePieces() error {
	candidates := r.Candidates(field.Pallets)
	if len(candidates) == 0 {
		return nil
	}
	pallets := outermost(candidates)
	arePieces, err := r.palletsArePieces(pallets)
	if err != nil {
		return err
	}
	if !arePieces {
		pallets = nil
	}
	r.draft.Drop(heading.Filter(candidates, func(c *heading.Column) bool { return !slices.Contains(pallets, c) })...)
	r.draft.ReadTogether(field.Pallets, pallets)
	return nil
}

// outermost leaves out the packages that are on pallets, and the cartons that are in either, unless they are mapped.
func outermost(columns []*heading.Column) []*heading.Column {
	for _, outer := range []word.Concept{word.Pallet | word.Cage, word.Package} {
		if slices.ContainsFunc(columns, func(c *heading.Column) bool { return c.Says(outer) }) {
			columns = heading.Filter(columns, func(c *heading.Column) bool { return c.Says(outer) || c.IsMapped() })
		}
	}
	return columns
}

func (r *resolver) palletsArePieces(pallets []*heading.Column) (bool, error) {
	first := pallets[0]
	if first.IsMapped() {
		return true, nil
	}
	// With no floor to fill, pallets serve only to multiply the weight of one.
	if !r.limits.floor && (r.Has(field.Count) || !r.Has(field.PlainWeight, field.PieceWeight)) {
		return false, nil
	}
	size := r.First(field.Sizes...)
	if size == nil {
		return r.unsizedPalletsArePieces(pallets)
	}
	arePieces, err := r.sizesAreOf(first, size)
	if arePieces && len(pallets) > 1 {
		return false, refuseSeveralKinds(pallets)
	}
	return arePieces, err
}

// unsizedPalletsArePieces decides for a table with no column of sizes.
func (r *resolver) unsizedPalletsArePieces(pallets []*heading.Column) (bool, error) {
	first := pallets[0]
	arePackages := !first.Says(word.Pallet | word.Cage)
	if arePackages && r.Has(field.Count) && !r.Has(field.PalletType, field.LoadingMetres) {
		return false, nil
	}
	allTyped := !slices.ContainsFunc(pallets, func(c *heading.Column) bool { return !hasPalletType(c) })
	if r.Has(field.LoadingMetres) && !r.Has(field.PieceWeight) {
		isOfUnknownType := !allTyped && !r.Has(field.PalletType)
		if isOfUnknownType || len(pallets) > 1 || countsPalletPlaces(first) {
			return false, nil
		}
	}
	if len(pallets) > 1 && !allTyped {
		return false, refuseSeveralKinds(pallets)
	}
	return true, nil
}

// sizesAreOf reports whether a column of sizes is of what a column of pallets counts, and not of the goods.
func (r *resolver) sizesAreOf(pallets, size *heading.Column) (bool, error) {
	ofGoods := size.Says(word.Item)
	ofSomePacking := size.Says(word.Packing)
	ofThesePallets := sharePacking(size, pallets)

	if count := r.Column(field.Count); count != nil {
		if ofGoods || !ofSomePacking && count.IsStandard() && !holdsPalletSizes(r.Mapping) {
			r.note("the pieces are counted by column %s; if their sizes are those of %s, set %s",
				count.Quoted(), pallets.Quoted(), pallets.ReadAs("pallets"))
			return false, nil
		}
		if !ofThesePallets {
			return false, pallets.Refuse(
				"and column %s both count pieces, and the sizes may be of either; set %s or %s",
				count.Quoted(), pallets.ReadAs("pallets"), count.ReadAs("count"))
		}
	}
	goodsOnPallets := ofGoods && !pallets.Says(word.Package|word.Carton)
	cartonsOnPallets := pallets.SurelySays(word.Carton) && (ofSomePacking || r.Has(field.PalletType))
	if !ofThesePallets && (goodsOnPallets || cartonsOnPallets) {
		return false, pallets.Refuse(
			"may not count the pieces whose size is in column %s; set %s or %s",
			size.Quoted(), pallets.ReadAs("pallets"), pallets.Ignore())
	}
	return true, nil
}

func refuseSeveralKinds(pallets []*heading.Column) error {
	return pallets[1].Refuse("and column %s both count pallets or packages, of sizes that are not known apart; "+
		"give each kind its own rows, or set %s", pallets[0].Quoted(), pallets[1].Ignore())
}

// hasPalletType is true for a heading such as "Euro pallets".
func hasPalletType(c *heading.Column) bool { return cell.PalletTypeIn(c.Words) != nil }

// sharePacking reports whether two headings name the same kind of packing.
func sharePacking(a, b *heading.Column) bool {
	kinds := []word.Concept{word.Pallet, word.Cage, word.Package, word.Carton}
	return slices.ContainsFunc(kinds, func(kind word.Concept) bool { return a.Says(kind) && b.Says(kind) })
}

// countsPalletPlaces tells Stellplätze and palletplaatsen, which measure floor, from a number of pallets.
func countsPalletPlaces(c *heading.Column) bool {
	return c.Words.Has(func(text string) bool {
		return strings.HasPrefix(text, "st") || strings.HasSuffix(text, "plaatsen")
	})
}

// holdsPalletSizes reports whether most lengths are a pallet's, in any unit.
func holdsPalletSizes(m *heading.Mapping) bool {
	return m.Has(field.Length) && m.Column(field.Length).Cells.Mostly(func(text string) bool {
		length, _ := cell.Amount(text)
		return slices.Contains([]float64{1.2, 120, 1200, 48}, length)
	})
}
