package heading

import (
	"regexp"
	"strings"

	"github.com/stowroute/stowroute/solver/format/internal/cell"
	"github.com/stowroute/stowroute/solver/format/internal/field"
	"github.com/stowroute/stowroute/solver/format/internal/word"
)

// A spelling is a standard title that has been recognised.
type spelling struct {
	field field.Field
	// group counts from 0 among the field's groups of spellings.
	group int
	unit  string
}

var spellingsByText = func() map[string]spelling {
	byText := map[string]spelling{}
	for meaning, groups := range standardSpellings {
		for group, texts := range groups {
			for text := range strings.FieldsSeq(texts) {
				byText[text] = spelling{field: meaning, group: group}
			}
		}
	}
	return byText
}()

// recognise reads a standard title, such as "Width (cm)" or "weight_kg". Any other has no field.
func recognise(title string) spelling {
	title = strings.ToLower(cell.OneLine(title))
	stem, unit := cutUnit(title)
	whole, isWholeKnown := spellingsByText[word.Fold(title)]
	if stem == title || isWholeKnown && !strings.Contains(title, "%") {
		return whole
	}
	// What stands in the place of a unit may be a part of the name, as in "Weight (total)".
	if turned, ok := spellingsByText[word.Fold(unit+stem)]; ok && word.Fold(unit) != "" {
		return turned
	}
	found := spellingsByText[word.Fold(stem)]
	found.unit = unit
	return found
}

var unitPatterns = []*regexp.Regexp{
	// This matches "width (in cm)".
	regexp.MustCompile(`^(.+?)\s*[(\[]\s*(?:in\s+)?(.*?)\.?\s*[)\]][\s:*]*$`),
	// This matches "width_cm" and "probability in %".
	regexp.MustCompile(`^(.+?)(?:[\s_/,-]+(?:in[\s_]+)?` +
		`(mm|cm|m|in|ft|kg|g|t|lbs?|s|sec|seconds|min|mins|minutes|h|hours|pct|percent|deg)|[\s_]*(?:in\s+)?(%))$`),
}

// cutUnit takes the unit, if any, off the end of a title in lower case.
func cutUnit(title string) (stem, unit string) {
	for _, pattern := range unitPatterns {
		if parts := pattern.FindStringSubmatch(title); parts != nil {
			return parts[1], strings.Join(parts[2:], "")
		}
	}
	return title, ""
}

var bracketsPattern = regexp.MustCompile(`^(.*?)\s*(?:[(\[](.*)[)\]])?$`)

// cutBrackets parts one line of text into its start and what it has in brackets at its end.
func cutBrackets(text string) (stem, inside string) {
	parts := bracketsPattern.FindStringSubmatch(text)
	return parts[1], parts[2]
}
