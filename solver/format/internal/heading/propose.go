package heading

import (
	"slices"
	"strings"

	"github.com/stowroute/stowroute/solver/format/internal/cell"
	"github.com/stowroute/stowroute/solver/format/internal/field"
	"github.com/stowroute/stowroute/solver/format/internal/table"
	"github.com/stowroute/stowroute/solver/format/internal/word"
)

// A Proposal is what a column seems to mean, taken alone.
type Proposal struct {
	Column *Column
	// Field is [field.Unknown] if the column seems to mean nothing.
	Field field.Field
	// Unit is the one that the heading or the options give, if any.
	Unit     string
	Evidence Evidence
}

// Evidence says why a field is proposed. With none of its marks, the reason is the words of the heading.
type Evidence struct {
	// Mapped and Ignored mark a column that the options name.
	Mapped, Ignored bool
	// Standard marks a heading with a standard spelling.
	Standard bool
	// Rank weighs all of the evidence. The lowest is the strongest.
	Rank int
}

// Ranks start at these, by how a column came to its field.
const (
	mappedRank   = 0
	standardRank = 1000
	wordsRank    = 2000
	// emptyPenalty is added for a column with nothing in it.
	emptyPenalty = 3000
	// groupStep parts one group of standard spellings from the next.
	groupStep = 100
)

// ProposeOrders proposes fields of orders, by the options, the spelling of each heading, its words, and the cells below
// it. With nil for the rows, it goes by the headings alone.
func ProposeOrders(head table.Row, rows []table.Row, options Options) []Proposal {
	proposals := options.propose(head, rows, understand)
	dropStrayLetters(proposals)
	return proposals
}

// ProposeBySpelling goes by the options and standard spellings alone. It suits a table whose other headings may be
// anything, such as the names of customers.
func ProposeBySpelling(head table.Row, options Options) []Proposal {
	return options.propose(head, nil, func(c *Column) Proposal {
		standard := recognise(c.Title)
		evidence := Evidence{Standard: standard.field != field.Unknown, Rank: standardRank + standard.group}
		return Proposal{Column: c, Field: standard.field, Unit: standard.unit, Evidence: evidence}
	})
}

// ProposeFleet proposes fields of vehicles, by the options and the spelling of each heading.
func ProposeFleet(head table.Row, options Options) []Proposal {
	proposals := make([]Proposal, len(head.Cells))
	for i := range head.Cells {
		c := newColumn(head, i)
		if options.ignores(c.Title) {
			proposals[i] = Proposal{Column: c, Evidence: Evidence{Ignored: true}}
			continue
		}
		name, mapped := options.nameFor(c.Title)
		if !mapped {
			name = c.Title
		}
		stem, _ := cutUnit(strings.ToLower(name))
		_, unit := cutUnit(strings.ToLower(c.Title))
		meaning := fleetSpellings[word.Fold(stem)]
		evidence := Evidence{Mapped: mapped, Standard: !mapped && meaning != field.Unknown}
		proposals[i] = Proposal{Column: c, Field: meaning, Unit: strings.TrimSuffix(unit, "%"), Evidence: evidence}
	}
	return proposals
}

// ProposeFleetRule proposes a field such as the volume or the skills of an order, if the column is spelled as one. It
// is for a rule to accept that, where the vehicles have such a limit.
func ProposeFleetRule(c *Column) (Proposal, bool) {
	meaning, ok := ruleSpellings[word.Fold(c.Stem())]
	if !ok {
		return proposeVolume(c)
	}
	evidence := Evidence{Standard: true, Rank: standardRank}
	proposal := Proposal{Column: c, Field: meaning, Unit: c.unit, Evidence: evidence}
	if word.Fold(c.Title) == "secondwindow" {
		proposal.Unit = "" // This second is no unit of time.
	}
	return proposal, true
}

// proposeVolume goes by the words of a title such as TOTAL_VOLUME_M3.
func proposeVolume(c *Column) (Proposal, bool) {
	const allowed = theGoods | word.Total | word.Order | word.Shipment | word.Filler | word.Unit
	others := slices.DeleteFunc(slices.Clone(c.Words), func(w word.Word) bool { return word.Volumes.Has(w.Text) })
	isForeign := func(w word.Word) bool { return !w.Says(allowed) || w.Says(word.Weight) }
	isOfOtherField := c.field != field.Unknown
	if len(others) == len(c.Words) || slices.ContainsFunc(others, isForeign) || isOfOtherField {
		return Proposal{}, false
	}
	meaning := field.PlainVolume
	switch refine(field.PlainWeight, others) {
	case field.PieceWeight:
		meaning = field.Volume
	case field.RowWeight, field.OrderWeight:
		meaning = field.RowVolume
	}
	return byWordsAs(c, meaning), true
}

var stackSpellings = word.SetOf(`stack stackable maxstack stacking stackfactor stackingfactor stapelbar stapelfaktor
	gerbable apilable sovrapponibile stapelbaar`)

// ProposeStack is like [ProposeFleetRule], for how high goods may be stacked.
func ProposeStack(c *Column) (Proposal, bool) {
	return byWordsAs(c, field.Stack), stackSpellings.Matches(c.Title)
}

// ProposeHeight is like [ProposeFleetRule], for the height of goods.
func ProposeHeight(c *Column) (Proposal, bool) {
	return byWordsAs(c, field.Height), heightMeaning.covers(c.Words) && c.Cells.Mostly(cell.IsAmount)
}

func byWordsAs(c *Column, meaning field.Field) Proposal {
	evidence := c.evidence
	evidence.Rank = wordsRank
	return Proposal{Column: c, Field: meaning, Unit: c.unit, Evidence: evidence}
}

// understand proposes a field of orders for a column that the options leave alone, and gives the column its words.
func understand(c *Column) Proposal {
	byWords := matchWords(c.Title, c.Cells)
	c.Words = byWords.words
	standard := recognise(c.Title)
	isEmpty := c.Cells != nil && !c.IsFilled()

	p := Proposal{Column: c}
	switch {
	case standard.field != field.Unknown && c.bearsOut(standard, byWords.field):
		p = standard.proposal(c, byWords)
	case !isEmpty:
		p.Field = byWords.field
		p.Evidence.Rank = wordsRank + byWords.rank
	}
	// The words tell a day of delivery from any other date better than the spellings do.
	if p.Field == field.Day {
		p.Evidence.Rank = wordsRank + byWords.rank
	}
	if isEmpty {
		p.Evidence.Rank += emptyPenalty
	}
	p.Unit = unitFor(p.Field, c.Words, p.Unit)
	return p
}

// proposal lets the words say what a weight is of, and which of two names is the better.
func (s spelling) proposal(c *Column, byWords match) Proposal {
	evidence := Evidence{Standard: true, Rank: standardRank + groupStep*s.group}
	if s.field.In(field.Customer, field.Item) {
		evidence.Rank += byWords.rank
	}
	p := Proposal{Column: c, Field: s.field, Unit: s.unit, Evidence: evidence}
	if s.field.In(field.Weights...) && byWords.field.In(field.Weights...) {
		p.Field = byWords.field
	}
	return p
}

// bearsOut reports whether a standard spelling means here what it usually does. "Service" may hold "Next day", and
// "Quantity (kg)" is a weight.
func (c *Column) bearsOut(standard spelling, byWords field.Field) bool {
	switch standard.field {
	case field.Count:
		return !c.Says(word.Weight) && (byWords != field.CountUnit || c.Cells.Any(cell.HasDigit))
	case field.Width, field.Length, field.Depth:
		return !c.Words.IsScaled()
	case field.Lon:
		return cell.SizeUnits.In(c.Words) == ""
	case field.PlainWeight, field.PieceWeight, field.RowWeight, field.OrderWeight, field.CustomerWeight:
		if standard.unit == "" {
			return true
		}
		// What was taken for a unit may change the sense, as in "Weight (per layer)".
		isUnderstood := c.Words.AllKnown() && !c.Words.IsScaled()
		return isUnderstood && (!c.IsFilled() || byWords.In(field.Weights...) || c.Cells.Any(cell.IsText))
	case field.Open, field.Close, field.Service, field.Probability:
		// "Opening hours" may hold whole windows.
		holdsWindows := byWords == field.Window && c.Cells.Mostly(cell.IsWindow) && !c.Cells.Any(cell.IsClock)
		return !c.IsFilled() || c.Cells.Any(isNumberOrTime) && !holdsWindows
	case field.Day:
		// A tag is a day only in German.
		isTag := word.Fold(c.Title) == "tag" && c.Cells != nil && !c.Cells.Mostly(cell.IsDay)
		return !c.Says(word.Order) && !isTag
	default:
		return true
	}
}

func isNumberOrTime(text string) bool {
	return cell.HasDigit(text) && !cell.IsDate(text) && !isProse(text) || cell.IsClock(text)
}

// isProse is true for text with a word that belongs to no number or time.
func isProse(text string) bool {
	return slices.ContainsFunc(word.Tokens(text), func(token string) bool {
		return len(token) > 3 && !cell.HasDigit(token) && !word.Lookup(token).Says(word.Unit)
	})
}

// unitFor finds in a title the unit of a field's kind. A field that is no weight or size keeps any that was spelled.
func unitFor(f field.Field, title word.Phrase, spelled string) string {
	switch {
	case f.In(field.Weights...):
		return cell.WeightUnits.In(title)
	case f.In(field.Floors...):
		return cell.SizeUnits.In(title)
	case spelled != "":
		return spelled
	}
	for _, w := range slices.Backward(title) {
		// Opening hours are no number of hours.
		isTimeUnit := cell.IsMinutesOrSeconds(w.Text) || f == field.Service && cell.TimeUnit(w.Text) > 0
		if isTimeUnit || w.Text == "hhmm" || w.Text == "percent" {
			return w.Text
		}
	}
	return ""
}
