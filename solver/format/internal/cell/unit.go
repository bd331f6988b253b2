package cell

import (
	"slices"
	"strings"
	"unicode"

	"github.com/stowroute/stowroute/solver/format/internal/word"
)

// A Unit is one of size, weight or volume. The zero Unit stands for none.
type Unit struct {
	Name string
	// Size is in metres, kilograms or cubic metres.
	Size float64
}

// Units are those of one kind, by their spellings.
type Units struct {
	// Kind is "size", "weight" or "volume".
	Kind       string
	bySpelling map[string]Unit
}

// SizeUnits are the units of size.
var SizeUnits = Units{Kind: "size", bySpelling: word.Index(map[Unit]string{
	{Name: "mm", Size: 0.001}:  "mm millimeter millimeters millimetre millimetres mmt",
	{Name: "cm", Size: 0.01}:   "cm centimeter centimeters centimetre centimetres zentimeter cms cmt",
	{Name: "dm", Size: 0.1}:    "dm",
	{Name: "m", Size: 1}:       "m meter meters metre metres metro metros metri mt mtr",
	{Name: "in", Size: 0.0254}: `in inch inches zoll " ″`,
	{Name: "ft", Size: 0.3048}: "ft feet foot ' ′",
	{Name: "yd", Size: 0.9144}: "yd",
})}

// WeightUnits are the units of weight.
var WeightUnits = Units{Kind: "weight", bySpelling: word.Index(map[Unit]string{
	{Name: "g", Size: 0.001}: "g gr grm gram grams gramm grammes gramos grammi",
	{Name: "kg", Size: 1}: `kg kgs kgm kilo kilos kilogram kilograms kilogramm kilogramme kilogrammes
		kilogramos chili`,
	{Name: "t", Size: 1000}:            "t to tonne tonnes tonnen ton tons toneladas tonnellate",
	{Name: "lb", Size: 0.45359237}:     "lb lbs pound pounds",
	{Name: "oz", Size: 0.028349523125}: "oz ounces",
})}

// Find gives the unit that some text spells, if any.
func (us Units) Find(text string) Unit {
	return us.bySpelling[strings.TrimSuffix(strings.ToLower(text), ".")]
}

// Has reports whether text spells a unit.
func (us Units) Has(text string) bool { return us.Find(text).Name != "" }

// In names the unit that a heading gives, if any. "In" and "to" are units only at its end.
func (us Units) In(title word.Phrase) string {
	for i, w := range slices.Backward(title) {
		isPreposition := i < len(title)-1 && (w.Text == "in" || w.Text == "to")
		if us.Has(w.Text) && !isPreposition {
			return us.Find(w.Text).Name
		}
	}
	return ""
}

// ShownIn gives the unit that a workbook's number format puts after a number, if any.
func (us Units) ShownIn(c Cell) string {
	if c.Exact && c.Value != c.Shown && us.Has(UnitAfter(c.Shown)) {
		return UnitAfter(c.Shown)
	}
	return ""
}

// CutUnit parts "72 kg" into its number and what follows that.
func CutUnit(text string) (number, unit string) {
	number = strings.TrimRightFunc(text, func(r rune) bool { return !unicode.IsDigit(r) })
	unit = strings.TrimSpace(text[len(number):])
	if number == "" || unit == "." || unit == "," {
		return text, ""
	}
	return number, unit
}

// WithoutUnit gives the 72 of "72 kg".
func WithoutUnit(text string) string {
	number, _ := CutUnit(text)
	return number
}

// UnitAfter gives the kg of "72 kg".
func UnitAfter(text string) string {
	_, unit := CutUnit(text)
	return unit
}

// IsCountUnit knows the words after a count, as in "3 pcs" or "2x".
func IsCountUnit(text string) bool {
	folded := word.Fold(text)
	return folded == "x" || folded == "st" || word.Lookup(folded).Says(word.Piece|word.Packing)
}

var otherBulkUnits = word.SetOf("m2 m3 qm sqm l ltr lfm")

// IsBulkUnit reports whether text is a unit for goods that are measured, and not counted.
func IsBulkUnit(text string) bool {
	if text == "" {
		return false
	}
	return SizeUnits.Has(text) || WeightUnits.Has(text) || otherBulkUnits.Matches(word.SpellSigns(text))
}
