package cell

import (
	"errors"
	"math"
	"regexp"
	"strconv"
	"strings"
	"unicode"

	"github.com/stowroute/stowroute/solver/format/internal/fault"
)

var (
	// Spaces and apostrophes only ever group thousands.
	spacedThousands = regexp.MustCompile(`^[-+]?\d{1,3}([ '’\x{a0}\x{202f}\x{2009}]\d{3})+([.,]\d*)?$`)
	pointThousands  = regexp.MustCompile(`^[-+]?[1-9]\d{0,2}(\.\d{3})+(,\d*)?$`)
	commaThousands  = regexp.MustCompile(`^[-+]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?$`)
	groupingSpaces  = strings.NewReplacer(" ", "", "'", "", "’", "", "\u00a0", "", "\u202f", "", "\u2009", "")

	errNotANumber = errors.New("is not a number")
)

// Number reads a number with either decimal mark, and perhaps grouped thousands. The mark, if not 0, settles those
// that read both ways.
func Number(text string, mark rune) (float64, error) {
	text = strings.Replace(text, "−", "-", 1)
	ambiguous := AmbiguousMark(text)
	if ambiguous != 0 && mark == 0 {
		return 0, readsBothWays(text, ambiguous)
	}
	if ambiguous == 0 && !isPlainDecimal(text) || ambiguous != 0 && ambiguous != mark {
		text = withoutGrouping(text)
	}
	value, err := strconv.ParseFloat(strings.Replace(text, ",", ".", 1), 64)
	if err != nil || math.IsInf(value, 0) || math.IsNaN(value) || strings.ContainsAny(text, "xX_") {
		return 0, errNotANumber
	}
	return value, nil
}

// isPlainDecimal spares most numbers the patterns for thousands.
func isPlainDecimal(text string) bool {
	return strings.Trim(text, "0123456789.") == "" && strings.Count(text, ".") < 2
}

func withoutGrouping(text string) string {
	switch {
	case spacedThousands.MatchString(text):
		return groupingSpaces.Replace(text)
	case pointThousands.MatchString(text):
		return strings.ReplaceAll(text, ".", "")
	case commaThousands.MatchString(text):
		return strings.ReplaceAll(text, ",", "")
	}
	return text
}

func readsBothWays(text string, mark rune) error {
	asFraction := strings.TrimRight(strings.Replace(text, ",", ".", 1), "0")
	asThousands := strings.Replace(text, string(mark), "", 1)
	return fault.At(0, "could be %s or %s; %s, or write it another way",
		strings.TrimRight(asFraction, "."), asThousands, fault.Remedy{Option: fault.DecimalMark})
}

// Number is like the function [Number]. A workbook's own numbers need no mark.
func (c Cell) Number(mark rune) (float64, error) {
	if c.Exact {
		mark = '.'
	}
	return Number(c.Value, mark)
}

// Decimal reads a number that is too small to have thousands.
func Decimal(text string) (float64, error) { return Number(text, AmbiguousMark(text)) }

// AmbiguousMark gives the mark in a number such as 1.200, which reads both ways. For any other it is 0.
func AmbiguousMark(text string) rune {
	digits := strings.TrimLeft(text, "+-−")
	at := len(digits) - len(".000")
	if at < 1 || at > 3 || digits[0] == '0' {
		return 0
	}
	mark := rune(digits[at])
	if (mark == '.' || mark == ',') && HasOnlyDigits(digits[:at]) && HasOnlyDigits(digits[at+1:]) {
		return mark
	}
	return 0
}

// EvidentMark gives the decimal mark that a number shows its file to use, or 0.
func EvidentMark(text string) rune {
	last := strings.LastIndexAny(text, ".,")
	if last < 0 || AmbiguousMark(text) != 0 {
		return 0
	}
	if _, err := Number(text, 0); err != nil {
		return 0
	}
	mark := rune(text[last])
	groupsThousands := strings.Count(text, string(mark)) > 1
	switch {
	case !groupsThousands:
		return mark
	case mark == '.':
		return ','
	default:
		return '.'
	}
}

// Thousandths rounds to the three decimals that the model takes.
func Thousandths(value float64) float64 { return math.Round(value*1000) / 1000 }

// Amount reads a number that may have a unit, with either decimal mark. It serves to tell what a column holds.
func Amount(text string) (value float64, ok bool) {
	number, unit := CutUnit(text)
	value, err := Decimal(number)
	if err != nil {
		return 0, false
	}
	return value, unit == "" || SizeUnits.Has(unit) || WeightUnits.Has(unit) || IsCountUnit(unit) || unit == "%"
}

// IsAmount reports whether text is a number, perhaps with a unit.
func IsAmount(text string) bool {
	_, ok := Amount(text)
	return ok
}

// IsText reports whether text is no amount.
func IsText(text string) bool { return !IsAmount(text) }

// IsSmallAmount tells a number of things from a number that names one.
func IsSmallAmount(text string) bool {
	value, ok := Amount(text)
	return ok && value < 10000 && !IsPadded(text)
}

// IsCount reports whether text could be a number of pieces.
func IsCount(text string) bool {
	value, _ := Amount(text)
	unit := UnitAfter(text)
	isWhole := value >= 0 && value == math.Trunc(value)
	return isWhole && IsSmallAmount(text) && !SizeUnits.Has(unit) && !WeightUnits.Has(unit)
}

// IsZero reports whether text is an amount of 0.
func IsZero(text string) bool {
	value, ok := Amount(text)
	return ok && value == 0
}

// IsSeveral reports whether text has a number above 1.
func IsSeveral(text string) bool {
	value, _ := Amount(text)
	return value > 1
}

// IsNotZeroOrOne is false for the two texts that could as well be a no or a yes.
func IsNotZeroOrOne(text string) bool { return text != "0" && text != "1" }

// IsPadded reports whether a number has a leading zero, as a code or a time of day may.
func IsPadded(text string) bool {
	return len(text) > 1 && text[0] == '0' && unicode.IsDigit(rune(text[1]))
}

// IsIdentifier reports whether text looks like the number of a document.
func IsIdentifier(text string) bool {
	return HasDigit(text) && !strings.ContainsAny(text, " .,:") && !IsSmallAmount(text) && !IsDay(text)
}

// Differ reports whether two cells say different things. 1.5 and 1,50 do not.
func Differ(a, b Cell) bool {
	if a.Value == b.Value {
		return false
	}
	first, isAmount := Amount(a.Value)
	second, _ := Amount(b.Value)
	return !isAmount || first != second
}
