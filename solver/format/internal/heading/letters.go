package heading

import (
	"slices"

	"github.com/stowroute/stowroute/solver/format/internal/cell"
	"github.com/stowroute/stowroute/solver/format/internal/field"
	"github.com/stowroute/stowroute/solver/format/internal/word"
)

// dropStrayLetters keeps an initial from being read as a side: "P. venta" is a price, and no depth. Among other words,
// a letter is a side only with a unit of size, or beside another side with the same words, as "Item W" is by "Item L".
func dropStrayLetters(proposals []Proposal) {
	var stray []int
	for i, p := range proposals {
		isSure := p.Evidence.Mapped || p.Evidence.Standard
		if isSure || !p.Field.In(field.Width, field.Length, field.Depth) || !hasOnlyALetterAmongWords(p.Column.Words) {
			continue
		}
		isOtherSide := func(other Proposal) bool {
			isSide := other.Field.In(field.Width, field.Length, field.Depth) && other.Field != p.Field
			return isSide && slices.Equal(besideTheSide(other.Column.Words), besideTheSide(p.Column.Words))
		}
		if !slices.ContainsFunc(proposals, isOtherSide) {
			stray = append(stray, i)
		}
	}
	for _, i := range stray {
		proposals[i].Field = field.Unknown
		for at := range proposals[i].Column.Words {
			proposals[i].Column.Words[at].Concepts &^= word.Axes
		}
	}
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
