package orders

import (
	"slices"
	"strconv"

	"github.com/stowroute/stowroute/solver/format/internal/cell"
	"github.com/stowroute/stowroute/solver/format/internal/field"
	"github.com/stowroute/stowroute/solver/format/internal/heading"
	"github.com/stowroute/stowroute/solver/format/internal/word"
)

// A need is something that a plan goes wrong without, if the table has it.
type need struct {
	what string
	// field is what to map a column to, and metBy are all the fields that would do.
	field field.Field
	metBy []field.Field
	// concepts are those that point to it in a heading.
	concepts word.Concept
	// holds tells the cells that could be it under a heading that says nothing. Times have tests of their own.
	holds func(text string) bool
	// units are those that it may be in, if any.
	units cell.Units
}

var countNeed = need{
	what:     "the number of pieces",
	field:    field.Count,
	metBy:    []field.Field{field.Count, field.Pallets},
	concepts: word.Count | word.Packing | word.Demand,
	holds:    cell.IsCount,
}

var needs = []need{
	countNeed,
	{
		what:     "weights",
		field:    field.PieceWeight,
		metBy:    field.Weights,
		concepts: word.Weight | word.Demand,
		holds:    couldBeWeight,
		units:    cell.WeightUnits,
	},
	{
		what:     "sizes",
		field:    field.Size,
		metBy:    field.Floors,
		concepts: word.Width | word.Length | word.Depth | word.Size | word.Pallet | word.Cage | word.LoadingMetres,
		holds:    couldBeSize,
		units:    cell.SizeUnits,
	},
	{what: "the start of a window", field: field.Open, metBy: []field.Field{field.Open, field.Window}},
	{what: "the end of a window", field: field.Close, metBy: []field.Field{field.Close, field.Window}},
}

func (n need) isTime() bool { return n.field.In(field.Windows...) }

func (l *layout) unmetNeeds() []need {
	return slices.DeleteFunc(slices.Clone(needs), func(n need) bool { return l.HasFilled(n.metBy...) })
}

// matters reports whether a plan for these vehicles, from these columns, would change if a need were met.
func (l *layout) matters(n need) bool {
	if l.isOfProducts && n.units.Kind == "" {
		return false
	}
	switch n.field {
	case field.Count:
		if len(l.products) > 0 {
			return true
		}
		// Loading metres are of the whole row, so beside them the count may not matter.
		perRow := l.Has(field.LoadingMetres)
		takesFloor := l.Has(field.Width, field.Size, field.PalletType) || l.Has(field.Item) && !perRow
		addsWeight := l.Has(field.PieceWeight) || l.Has(field.PlainWeight) && !perRow
		return l.limits.floor && takesFloor || l.limits.weight && addsWeight
	case field.PieceWeight:
		return l.limits.weight
	case field.Size:
		return l.limits.floor && !slices.ContainsFunc(l.Parts(field.Pallets), hasPalletType)
	default:
		return true
	}
}

// couldMeet reports whether an unread column could hold what is needed. In or beside a table of products it takes a
// heading that says so, since such tables have many other numbers.
func (l *layout) couldMeet(n need, c *heading.Column) bool {
	isOfProducts := n.field == field.Size && l.products.haveSizes() ||
		n.field == field.PieceWeight && l.products.haveWeights()
	if l.isOfProducts || isOfProducts {
		isOfPacking := c.Says(word.Packing) && !c.Says(word.Weight|word.Axes|word.Size)
		return n.isNamedBy(c) && n.couldBeIn(c) && (!l.isOfProducts || !isOfPacking)
	}
	return n.couldBeIn(c)
}

// as says what a column would hold if it met the need, and the name to map it to.
func (n need) as(c *heading.Column) (what, name string) {
	switch {
	case n.isTime() && !c.Cells.Mostly(cell.IsSmallAmountOrTime):
		return "windows", "window"
	case n.field != field.Size:
		return n.what, n.field.String()
	case c.Cells.Mostly(cell.IsPalletType):
		return n.what, "palletType"
	case c.Cells.Mostly(cell.IsSize):
		return n.what, "size"
	case c.Says(word.Length | word.Depth):
		return n.what, "length"
	default:
		return n.what, "width"
	}
}

// couldBeIn reports whether an unread column could hold what is needed: by its heading, or by its cells under a heading
// that does not say what else they are.
func (n need) couldBeIn(c *heading.Column) bool {
	meansOther := !c.Field().In(field.Unknown, field.Day, field.Item) && !c.Field().In(n.metBy...)
	switch {
	case meansOther && !c.Says(n.concepts):
		return false
	case n.isTime():
		return couldHoldTimes(c)
	case n.isNamedBy(c):
		return c.Cells.Any(cell.HasDigit)
	case namesAThing(c) || saysSomethingElse(c):
		return false
	case n.field == field.Count && !c.Cells.Any(cell.IsNotZeroOrOne):
		return false
	default:
		return c.Cells.Mostly(n.holds) && !holdsRowNumbers(c)
	}
}

// isNamedBy reports whether a column has a word or a unit for what is needed. Whatever else its heading says may not be
// understood rightly, unless it is of money.
func (n need) isNamedBy(c *heading.Column) bool {
	isMoney := c.SurelySays(word.Money) && (namesMoney(c) || !c.SurelySays(word.Weight))
	titleHasUnit := n.units.In(c.Words) != "" && len(c.Words) > 1
	hasUnit := titleHasUnit || c.Cells.Any(func(text string) bool { return n.units.Has(cell.UnitAfter(text)) })
	takesNoFloor := n.field == field.Size && c.SurelySays(word.Height|word.OtherAmount)
	if hasUnit && !takesNoFloor {
		return c.Says(n.concepts) || !isMoney && c.Cells.Mostly(cell.IsAmount)
	}
	hasWord := c.Says(n.concepts) || c.Words.Hints(n.concepts)
	return hasWord && !namesAThing(c) && (!isMoney || c.SurelySays(word.Count))
}

func saysSomethingElse(c *heading.Column) bool {
	const (
		firm = word.Money | word.OtherAmount | word.Phone | word.Address | word.Remark | word.Chance | word.Priority |
			word.Elsewhere | word.Billing | word.Axes | word.Weight | word.Count | word.Time | word.Date |
			word.Service | word.Coordinates | word.Latitude | word.Longitude | word.FirstName | word.Name
		// These count only in a heading that is wholly understood.
		weak = word.Line | word.Other
	)
	return c.SurelySays(firm) || c.Words.AllKnown() && c.Says(firm|weak) && !c.Cells.Mostly(cell.IsSize)
}

var (
	// Alone in a heading, these may mean "how many".
	countingNumbers = word.SetOf("n no num number numero")
	codeWords       = word.SetOf("id code cod")
)

// namesAThing is true for a heading such as "Pallet no." or "Customer".
func namesAThing(c *heading.Column) bool {
	const (
		things  = word.Customer | word.Recipient | word.Order | word.Shipment | word.Site | word.Item
		amounts = word.Count | word.Weight | word.Axes | word.Size | word.Packing | word.Demand | word.Total |
			word.Unit | word.Piece
	)
	switch words := c.Words; {
	case len(words) == 0:
		return false
	case len(words) == 1 && c.Says(word.Number):
		return !countingNumbers.Has(words[0].Text)
	case words[1:].SurelySays(word.Number) || codeWords.Has(words[0].Text):
		return true
	default:
		return words.AllKnown() && c.Says(things) && !c.Says(amounts)
	}
}

// holdsRowNumbers is true for 1, 2, 3 and so on.
func holdsRowNumbers(c *heading.Column) bool {
	const beyondChance = 5
	first, _ := strconv.Atoi(c.Cells[0])
	for i, text := range c.Cells {
		if text != strconv.Itoa(first+i) {
			return false
		}
	}
	return len(c.Cells) >= beyondChance || first <= 1 && (c.Title == "" || c.Title == "#")
}

func couldBeWeight(text string) bool {
	return cell.IsAmount(text) && !cell.IsPadded(text) && !cell.SizeUnits.Has(cell.UnitAfter(text))
}

func couldBeSize(text string) bool {
	isSide := cell.IsSmallAmount(text) && !cell.WeightUnits.Has(cell.UnitAfter(text))
	// EUR is a currency too, and UK a country.
	isPallet := cell.IsPalletType(text) && text != "EUR" && len(text) > 2
	return isSide || isPallet || cell.IsSize(text)
}
