package identity

import (
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/cases"
	"golang.org/x/text/unicode/norm"
)

// MaxNameLength is the most characters in a customer's name.
const MaxNameLength = 63

// Fold keeps the letters and digits of a name, without case or accents. What stands between two digits leaves a
// space, since shop 1-12 is not shop 11-2.
func Fold(name string) string {
	var folded strings.Builder
	var afterDigit, afterGap bool
	for _, r := range cases.Fold().String(norm.NFKD.String(name)) {
		if !unicode.IsLetter(r) && !unicode.IsDigit(r) {
			afterGap = true
			continue
		}
		if afterDigit && afterGap && unicode.IsDigit(r) {
			folded.WriteByte(' ')
		}
		folded.WriteRune(r)
		afterDigit = unicode.IsDigit(r)
		afterGap = false
	}
	return folded.String()
}

// asInCell is a name as it is read from a table: composed, and with nothing invisible at its ends.
func asInCell(name string) string {
	invisible := func(r rune) bool { return unicode.IsSpace(r) || r == '\ufeff' || r == '\u200b' }
	return norm.NFC.String(strings.TrimFunc(name, invisible))
}

// plainNumber drops the zeros in front of digits, as a spreadsheet does. Zeros alone are no number.
func plainNumber(number string) string {
	if short := strings.TrimLeft(number, "0"); strings.Trim(short, "0123456789") == "" {
		return short
	}
	return number
}

// numbersDiffer reports whether both are numbers, and not the same one.
func numbersDiffer(a, b string) bool {
	plainA := plainNumber(a)
	plainB := plainNumber(b)
	return plainA != "" && plainB != "" && plainA != plainB
}

// withNumber labels a name with a number, as in "Ash (18)". It shortens both to keep within MaxNameLength.
func withNumber(name, number string) string {
	const longestNumber = 30
	label := []rune(" (" + number[:min(len(number), longestNumber)] + ")")
	stem := []rune(name)
	stem = stem[:min(len(stem), MaxNameLength-len(label))]
	return strings.ToValidUTF8(string(stem)+string(label), "")
}

// stem is the name without its label. A label that was too long for the name has been cut, and ends in "…".
func (c *Customer) stem() string {
	const opening = " ("
	at := strings.LastIndex(c.Name, opening)
	if at <= 0 {
		return c.Name
	}
	label, closed := strings.CutSuffix(c.Name[at+len(opening):], ")")
	label = strings.TrimSuffix(label, "…")
	beginsWithLabel := func(own string) bool { return strings.HasPrefix(own, label) }
	if closed && label != "" && slices.ContainsFunc(c.Labels, beginsWithLabel) {
		return c.Name[:at]
	}
	return c.Name
}
