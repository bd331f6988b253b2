package heading

import (
	"regexp"
	"slices"
	"strings"

	"github.com/stowroute/stowroute/solver/format/internal/cell"
	"github.com/stowroute/stowroute/solver/format/internal/field"
	"github.com/stowroute/stowroute/solver/format/internal/word"
)

// A meaning says which headings stand for a field. A heading must have a word for each of its needs, and no other word
// but those that it allows. So one word that is not understood keeps a column from being read as a count, a weight or a
// time.
type meaning struct {
	field  field.Field
	needs  allOf
	allows word.Concept
	// loose also allows unknown words, where they can hardly change the sense.
	loose bool
	// holds is what most of the column's cells must look like. Nil is anything.
	holds func(text string) bool
}

func (m *meaning) covers(title word.Phrase) bool {
	allowed := m.allows | word.Filler | word.Unit
	for _, need := range m.needs {
		if !meetsNeed(title, need) {
			return false
		}
		allowed |= need
	}
	for _, w := range title {
		if !w.Says(allowed) && (w.IsKnown() || !m.loose) {
			return false
		}
	}
	return !isFalseFriend(m.field, title)
}

func meetsNeed(title word.Phrase, need word.Concept) bool {
	return slices.ContainsFunc(title, func(w word.Word) bool {
		// A letter or two is too little to go by among unknown words.
		return w.Says(need) && (len(w.Text) > 2 || title.AllKnown())
	})
}

// isFalseFriend reports whether a title has the words for a field, and means something else all the same.
func isFalseFriend(f field.Field, title word.Phrase) bool {
	switch f {
	case field.PlainWeight:
		return title.IsScaled() || cell.SizeUnits.In(title) != "" || IsPriceByWeight(title)
	case field.Customer:
		// "Street name" and "City name" are parts of an address.
		return title.Says(word.Name) && (title.Has(word.Streets.Has) || title.Has(word.Towns.Has)) && !joinsTwo(title)
	case field.Address:
		return title.Says(word.Name) && !title.Has(word.Streets.Has) && !title.Has(word.Towns.Has)
	case field.Open:
		return endsAWindow(title)
	case field.Close:
		return title.SurelySays(word.From) && !endsAWindow(title)
	case field.Width, field.Length, field.Depth:
		return title.IsScaled()
	case field.Count, field.Pallets:
		// "No. of pallets" counts them, and "Pallet no." names one.
		return title[1:].SurelySays(word.Number)
	case field.Lat, field.Lon:
		// The Spanish longitud is also a length, and a Position also a line of an order.
		isOfPlace := title.Says(word.Latitude|word.Longitude) || title.SurelySays(word.Coordinates)
		return !isOfPlace || cell.SizeUnits.In(title) != ""
	default:
		return false
	}
}

// joinsTwo is true for a title such as "Name and town".
func joinsTwo(title word.Phrase) bool {
	return slices.ContainsFunc([]string{"and", "und", "et", "y", "e", "en"}, title.HasWord)
}

// IsPriceByWeight is true for a title such as "EUR/kg" or "Value per kg", whose only word of weight is a unit.
func IsPriceByWeight(title word.Phrase) bool {
	namesWeight := slices.ContainsFunc(title, func(w word.Word) bool {
		return w.Says(word.Weight) && !w.Says(word.Unit)
	})
	isCurrency := title.Says(word.Euro) && !title.Says(word.Packing)
	return title.Says(word.Weight) && !namesWeight && (title.Says(word.Money) || isCurrency)
}

// endsAWindow is true for a title such as "Open to" or "Latest start", which has a word of beginning all the same.
func endsAWindow(title word.Phrase) bool {
	words := slices.DeleteFunc(slices.Clone(title), func(w word.Word) bool { return !w.Says(word.From | word.Until) })
	if len(words) < 2 {
		return false
	}
	last := words[len(words)-1]
	return !last.Says(word.From) || slices.ContainsFunc(latestWords, title.HasWord)
}

var latestWords = []string{"latest", "spateste", "spatester", "spatestens", "laatste", "uiterlijk"}

func (m *meaning) suits(cells cell.Sample) bool {
	return m.holds == nil || cells == nil || cells.Mostly(m.holds)
}

// A match is what a heading means by its words.
type match struct {
	field field.Field
	// rank is the meaning's place among the meanings.
	rank  int
	words word.Phrase
}

// matchWords finds the first meaning that covers a heading and suits its cells. A heading such as
// "Lines/Product/Weight" may also go by its last parts.
func matchWords(title string, cells cell.Sample) match {
	whole := word.Split(title)
	words := whole
	for {
		for rank := range meanings {
			if m := &meanings[rank]; m.covers(words) && m.suits(cells) {
				return match{field: refine(m.field, words), rank: rank, words: words}
			}
		}
		rest, ok := cutParent(title)
		if !ok {
			return match{field: field.Unknown, rank: len(meanings), words: whole}
		}
		title = rest
		words = word.Split(rest)
	}
}

// FieldByWords gives what a title means by its words alone. They do not show whose the code of a site is.
func FieldByWords(title string) field.Field {
	found := matchWords(title, nil)
	if siteCodeMeaning.covers(found.words) {
		return field.Unknown
	}
	return found.field
}

// IsShopCode reports whether a title is the code of a kind of site that is seldom a warehouse, such as "Store No.".
func IsShopCode(title string) bool {
	shops := []string{"store", "shop", "branch", "outlet", "filiale", "markt", "tienda", "negozio", "winkel"}
	words := matchWords(title, nil).words
	return siteCodeMeaning.covers(words) && slices.ContainsFunc(shops, words.HasWord)
}

// qualifiedPattern matches a field after the name of its table, as in OrderLines.ItemCode.
var qualifiedPattern = regexp.MustCompile(`^\w{8,}\.[\w.]+$`)

// cutParent takes the first part off a path, unless that would change the sense, as of "kg/pc" or "Sender/Name".
func cutParent(title string) (rest string, ok bool) {
	const changesSense = word.Elsewhere | word.Billing | word.Pickup | word.Count | word.Weight | word.Unit
	parent, rest, nested := strings.Cut(title, "/")
	if !nested && qualifiedPattern.MatchString(title) {
		parent, rest, nested = strings.Cut(title, ".")
	}
	isAbbreviation := len(rest) < 5 && !strings.ContainsAny(rest, " /")
	parentWords := word.Split(parent)
	// One table may hold both orders and returns.
	isOfBoth := parentWords.Says(word.Order) && parentWords.Says(word.Pickup)
	return rest, nested && !isAbbreviation && (isOfBoth || !parentWords.SurelySays(changesSense))
}

// refine says what a weight is of, by its heading. Other fields stay as they are.
func refine(f field.Field, title word.Phrase) field.Field {
	switch {
	case f != field.PlainWeight:
		return f
	case title.Says(word.Customer) || title.HasWord("demand"):
		return field.CustomerWeight
	case title.Says(word.Total) && title.Says(word.Line|word.Item):
		return field.RowWeight
	case title.Says(word.Line) && title.Says(word.Item):
		return field.PlainWeight
	case title.Says(word.Line):
		return field.RowWeight
	case title.SurelySays(word.Order|word.Shipment) && !title.Says(word.Item):
		return field.OrderWeight
	case title.Says(word.Total|word.Demand) || title.SurelySays(word.Count) && !title.SurelySays(word.Piece):
		return field.RowWeight
	case title.Says(word.Piece | word.Item):
		return field.PieceWeight
	}
	return field.PlainWeight
}
