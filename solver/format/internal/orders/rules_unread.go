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

// A doubt is a column that may be misread or wrongly left unread, and what to do about it.
type doubt struct {
	column *heading.Column
	// advice reads on from the column's title.
	advice fault.Advice
}

// checkUnread refuses a table that has no column for something that a plan needs, while a column that is not read could
// be it. All such columns are named at once.
func (l *layout) checkUnread() error {
	doubts := slices.Concat(l.doubtPalletSizes(), l.doubtPieceWeight(), l.doubtVolumes(), l.doubtUnreadColumns())
	if len(doubts) == 0 {
		return nil
	}
	const mostSpeltOut = 4
	sentences := []fault.Advice{doubts[0].advice}
	var further []*heading.Column
	for _, d := range doubts[1:] {
		if len(sentences) < mostSpeltOut {
			sentences = append(sentences, fault.Advise("Column %s %s", d.column.Quoted(), d.advice))
		} else {
			further = append(further, d.column)
		}
	}
	if len(further) > 0 {
		sentences = append(sentences, fault.Advise("Likewise %s", heading.Titles(further)))
	}
	return doubts[0].column.Refuse("%s", fault.Join(sentences, ". "))
}

// doubtPalletSizes doubts pallets of no known size, and with them a weight that may be of one or of all.
func (l *layout) doubtPalletSizes() []doubt {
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
	doubts := []doubt{{column: c, advice: advice}}
	if weight := l.Column(field.PlainWeight); weight != nil && l.limits.weight {
		doubts = append(doubts, doubt{column: weight, advice: adviseOnPlainWeight(weight, weight.Cells)})
	}
	return doubts
}

func (l *layout) doubtPieceWeight() []doubt {
	c := l.Column(field.PieceWeight)
	if c == nil || c.IsMapped() || !l.limits.weight || !l.weighsSomethingElse(c) {
		return nil
	}
	advice := fault.Advise("may not be the weight of one of the pieces that are counted; "+
		"set %s if it is, or add a column with the total weight", c.ReadAs("weight"))
	return []doubt{{column: c, advice: advice}}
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
func (l *layout) doubtVolumes() []doubt {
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
	advice := fault.Advise("is not understood, and could hold volumes, which no other column does; set %s or %s, or %s",
		c.ReadAs("volume"), c.ReadAs("totalVolume"), c.Ignore())
	return []doubt{{column: c, advice: advice}}
}

func (l *layout) doubtUnreadColumns() []doubt {
	unmet := l.unmetNeeds()
	var doubts []doubt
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
			doubts = append(doubts, doubt{column: c, advice: adviseOnUnread(c, likelier(c, could, unmet))})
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

func adviseOnUnread(c *heading.Column, could []need) fault.Advice {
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
	if c.Title == "" {
		return fault.Advise("has no heading, and could hold %s; give it one", strings.Join(whats, " or "))
	}
	return fault.Advise("is not understood, and could hold %s, which no other column does; set %s, or %s",
		strings.Join(whats, " or "), fault.Join(remedies, " or "), c.Ignore())
}
