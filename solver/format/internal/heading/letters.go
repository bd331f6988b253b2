package heading

import (
	"slices"

	"github.com/stowroute/stowroute/solver/format/internal/cell"
	"github.com/stowroute/stowroute/solver/format/internal/field"
	"github.com/stowroute/stowroute/solver/format/internal/word"
)

// dropStrayLetters keeps an initial from being read as a side: "P. venta" is a price, and no depth. Among other words,
// a letter is a side only with a unit of size, or beside another side, as "Item W" is by "Item L" or by "Length".
func dropStrayLetters(proposals []Proposal) {
	var stray []int
	for i, p := range proposals {
		isSure := p.Evidence.Mapped || p.Evidence.Standard
		if isSure || !p.Field.In(field.Width, field.Length, field.Depth) || !hasOnlyALetterAmongWords(p.Column.Words) {
			continue
		}
		isOtherSide := func(other Proposal) bool {
			isSide := other.Field.In(field.Width, field.Length, field.Depth) && other.Field != p.Field
			hasSameWords := slices.Equal(besideTheSide(other.Column.Words), besideTheSide(p.Column.Words))
			return isSide && (hasSameWords || isSideOfGoods(p.Column.Words))
		}
		if !slices.ContainsFunc(proposals, isOtherSide) {
			stray = append(stray, i)
		}
	}
	for _, i := range stray {
		proposals[i].Field = field.Unknown
		forgetSide(proposals[i].Column.Words)
	}
}

// forgetSide has an initial stand for some amount that no plan needs. Beside "gross" or "net" it may be a weight.
func forgetSide(title word.Phrase) {
	meaning := word.OtherAmount
	if title.Says(word.Gross | word.Net) {
		meaning = 0
	}
	for i, w := range title {
		if w.Says(word.Axes) {
			title[i].Concepts = meaning
		}
	}
}

// isSideOfGoods is true for a title such as "Pallet L". In such a title a P is as likely a price.
func isSideOfGoods(title word.Phrase) bool {
	isOfOtherThing := func(w word.Word) bool { return !w.Says(theGoods &^ word.Delivery) }
	return !title.HasWord("p") && !slices.ContainsFunc(besideTheSide(title), isOfOtherThing)
}

// hasOnlyALetterAmongWords is true for a title of several words, of which none but a single letter tells of a size.
func hasOnlyALetterAmongWords(title word.Phrase) bool {
	spellsASize := slices.ContainsFunc(title, func(w word.Word) bool {
		return w.Says(word.Axes|word.Size) && len(w.Text) > 1
	})
	return len(title) > 1 && !spellsASize && cell.SizeUnits.In(title) == ""
}

// besideTheSide gives the words of a title other than its side and its unit.
func besideTheSide(title word.Phrase) word.Phrase {
	return slices.DeleteFunc(slices.Clone(title), func(w word.Word) bool { return w.Says(word.Axes | word.Unit) })
}
