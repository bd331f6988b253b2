package orders

import (
	"slices"
	"strings"

	"github.com/stowroute/stowroute/solver/format/internal/cell"
	"github.com/stowroute/stowroute/solver/format/internal/fault"
	"github.com/stowroute/stowroute/solver/format/internal/field"
	"github.com/stowroute/stowroute/solver/format/internal/heading"
	"github.com/stowroute/stowroute/solver/format/internal/word"
)

// checkUnread refuses a table that has no column for something that a plan needs, while a column that is not read could
// be it. All such columns are named at once.
func (l *layout) checkUnread() error {
	doubts := slices.Concat(l.doubtPalletSizes(), l.doubtPieceWeight(), l.doubtVolumes(), l.doubtUnreadColumns())
	return heading.RefuseDoubts(doubts...)
}

// doubtPalletSizes doubts pallets of no known size, and with them a weight that may be of one or of all.
func (l *layout) doubtPalletSizes() []heading.Doubt {
	pallets := l.Parts(field.Pallets)
	if len(pallets) == 0 || !l.limits.floor || l.Has(field.Floors...) {
		return nil
	}
	c := pallets[0]
	if hasPalletType(c) || !c.Says(word.Pallet|word.Cage) {
		return nil
	}
	advice := fault.Advise("counts pallets, but not their size; "+
		"add columns for width and length or for the pallet type, or set %s for 0.8 × 1.2 m, %s for 1 × 1.2 m, or %s",
		c.ReadAs("euroPallets"), c.ReadAs("industrialPallets"), c.Ignore())
	doubts := []heading.Doubt{{Column: c, Advice: advice}}
	if weight := l.Column(field.PlainWeight); weight != nil && l.limits.weight {
		doubts = append(doubts, heading.Doubt{Column: weight, Advice: adviseOnPlainWeight(weight, weight.Cells)})
	}
	return doubts
}

func (l *layout) doubtPieceWeight() []heading.Doubt {
	c := l.Column(field.PieceWeight)
	if c == nil || c.IsMapped() || !l.limits.weight || !l.weighsSomethingElse(c) {
		return nil
	}
	advice := fault.Advise("may not be the weight of one of the pieces that are counted; "+
		"set %s if it is, or add a column with the total weight", c.ReadAs("weight"))
	return []heading.Doubt{{Column: c, Advice: advice}}
}

// weighsSomethingElse is true for a weight of each carton beside a count of pallets, and the like.
func (l *layout) weighsSomethingElse(weight *heading.Column) bool {
	pallets := l.Column(field.Pallets)
	switch {
	case l.HasFilled(field.RowWeight) || l.isOfProducts:
		return false
	case pallets == nil:
		countsGoods := l.Has(field.Count) && !l.Has(field.PalletType) && !holdsPalletSizes(l.Mapping)
		return weight.Says(word.Pallet|word.Cage) && countsGoods
	case weight.Says(word.Packing):
		return !sharePacking(weight, pallets)
	case l.Has(field.Count):
		return false
	case weight.Says(word.Item) && pallets.Says(word.Pallet|word.Cage):
		return true
	default:
		return slices.ContainsFunc(l.Columns(), func(c *heading.Column) bool {
			return l.IsUnread(c) && c.Says(word.Count)
		})
	}
}

// doubtVolumes doubts a column with a word for volume, if the vehicles have one and no column gives it.
func (l *layout) doubtVolumes() []heading.Doubt {
	if !l.limits.volume || l.HasFilled(field.Volumes...) {
		return nil
	}
	c := heading.Find(l.Columns(), func(c *heading.Column) bool {
		isOfOtherThing := c.Says(word.Weight|word.Elsewhere) || l.holdsPrices(c)
		return l.IsUnread(c) && c.Words.Has(word.Volumes.Has) && !isOfOtherThing && c.Cells.Mostly(cell.IsAmount)
	})
	if c == nil {
		return nil
	}
	return []heading.Doubt{c.DoubtUnread("volumes", c.ReadAs("volume"), c.ReadAs("totalVolume"))}
}

func (l *layout) doubtUnreadColumns() []heading.Doubt {
	unmet := l.unmetNeeds()
	var doubts []heading.Doubt
	for _, c := range heading.Filter(l.Columns(), l.IsUnread) {
		if l.holdsPrices(c) {
			continue
		}
		var could []need
		for _, n := range unmet {
			if l.matters(n) && l.couldMeet(n, c) {
				could = append(could, n)
			}
		}
		if len(could) > 0 {
			doubts = append(doubts, doubtUnread(c, likelier(c, could, unmet)))
		}
	}
	return doubts
}

// likelier gives the unmet needs that a column's heading points to, or else those that it could hold.
func likelier(c *heading.Column, could, unmet []need) []need {
	var named []need
	for _, n := range unmet {
		if !n.isTime() && n.isNamedBy(c) {
			named = append(named, n)
		}
	}
	if len(named) > 0 {
		return named
	}
	return could
}

func doubtUnread(c *heading.Column, could []need) heading.Doubt {
	var whats []string
	var remedies []fault.Remedy
	for _, n := range could {
		what, name := n.as(c)
		if !slices.Contains(whats, what) {
			whats = append(whats, what)
			remedies = append(remedies, c.ReadAs(name))
		}
		if n.field == field.PieceWeight {
			remedies = append(remedies, c.ReadAs("totalWeight"))
		}
	}
	return c.DoubtUnread(strings.Join(whats, " or "), remedies...)
}
