// Package cell reads the text of one cell of a table as people and programs write it: a number, a unit, a time, a
// date, a window, a size or a place. Its errors read on from the cell's text, as in "is not a number".
package cell

import (
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// A Cell is trimmed. In a workbook its value may differ from what it shows.
type Cell struct {
	Value, Shown string
	// Exact marks a workbook's number, whose value has a decimal point.
	Exact bool
	// Merged marks a copy of the cell above, with which it is merged.
	Merged bool
}

// Plain makes a cell that shows its value.
func Plain(text string) Cell { return Cell{Value: text, Shown: text} }

// Tidy trims text, and gives equal-looking texts equal bytes.
func Tidy(text string) string {
	invisible := func(r rune) bool { return unicode.IsSpace(r) || r == '\ufeff' || r == '\u200b' }
	return norm.NFC.String(strings.TrimFunc(text, invisible))
}

// OneLine trims text, and puts one space for each run of white space within it.
func OneLine(text string) string {
	if !strings.ContainsFunc(text, unicode.IsSpace) {
		return text
	}
	return strings.Join(strings.Fields(text), " ")
}

// Printable puts text on one line, with no control characters.
func Printable(text string) string {
	return OneLine(strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return ' '
		}
		return r
	}, text))
}

// MaxName is the most characters in a name that is made from a cell.
const MaxName = 63

// Clip shortens text to so many characters, the last of which is then an ellipsis.
func Clip(text string, most int) string {
	if len(text) <= most || utf8.RuneCountInString(text) <= most {
		return text
	}
	return string([]rune(text)[:most-1]) + "…"
}

// IsBlank knows how databases and people write that there is no value.
func IsBlank(text string) bool {
	switch text {
	case "", "-", "--", "–", "—", "NULL", "null", `\N`, "N/A", "n/a", "None", "NaN", "nan":
		return true
	}
	return false
}

// HasDigit reports whether text has a digit anywhere.
func HasDigit(text string) bool { return strings.ContainsFunc(text, unicode.IsDigit) }

// HasOnlyDigits is true also for empty text.
func HasOnlyDigits(text string) bool { return strings.Trim(text, "0123456789") == "" }

// YesNo reads a cell that says yes or no. An empty one says no.
func YesNo(text string) (yes, ok bool) {
	switch strings.ToLower(text) {
	case "1", "1.0", "1,0", "x", "y", "yes", "true", "j", "ja", "wahr", "oui", "vrai", "si", "sí", "tak",
		"✓", "✔":
		return true, true
	case "", "0", "0.0", "0,0", "-", "n", "no", "false", "nein", "falsch", "non", "faux", "nee", "nie", "nej", "nei":
		return false, true
	}
	return false, false
}

var listSeparator = regexp.MustCompile(`\s*[,;|+\n]\s*`)

// Names reads a list such as "lift, crane" or "van+truck".
func Names(text string) []string {
	return slices.DeleteFunc(listSeparator.Split(strings.TrimSpace(text), -1), IsBlank)
}

const totalWords = `(?:(?:grand|sub|overall|zwischen|gesamt|end|sous|eind)[ -]?)?` +
	`(?:totals?|totaux|totale|totales|totaal|sum|summe|somme|suma|gesamt|ergebnis|razem|summa|totalt|i alt|yhteensä)`

var totalsPattern = regexp.MustCompile(
	`(?i)^\**\s*(?:` + totalWords + `(?:\s*:|\s+(.+?):?)?|(.+)\s` + totalWords + `:?)$`)

// CutTotalsLabel reads a label such as "Grand total" or "Ash Total", and gives its other words.
func CutTotalsLabel(text string) (rest string, ok bool) {
	parts := totalsPattern.FindStringSubmatch(text)
	if parts == nil {
		return "", false
	}
	return parts[1] + parts[2], true
}

// IsTotalsLabel reports whether text could label a row of sums.
func IsTotalsLabel(text string) bool { return totalsPattern.MatchString(text) }

// IsNoTitle is true for what a row of data may hold and a heading does not: a place, or a window with its clocks.
func IsNoTitle(text string) bool {
	const leastDecimalsOfPlace = 4
	if !HasDigit(text) {
		return false
	}
	mark := strings.LastIndexAny(text, ".,")
	isDegrees := mark >= 0 && len(text)-mark > leastDecimalsOfPlace && IsDegrees(text)
	return isDegrees || IsCoordinates(text) || strings.Contains(text, ":") && IsWindow(text)
}

// IsHouseNumber reports whether text is short enough for one, and has a digit.
func IsHouseNumber(text string) bool { return HasDigit(text) && len(text) <= len("120-124a") }
