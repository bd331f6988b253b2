package format

import (
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"
	"time"

	"github.com/xuri/excelize/v2"

	"github.com/stowroute/stowroute/solver/model"
)

// cellReader spells the cells of a sheet as a text file would.
type cellReader struct {
	book  *excelize.File
	sheet string
	times map[int]bool // by style
}

// read gives times as a clock, dates as text, percentages with their sign, and
// other numbers without the display's rounding.
func (r cellReader) read(at, value, shown string) (cell, error) {
	if value == "" {
		if formula, _ := r.book.GetCellFormula(r.sheet, at); formula != "" && r.isNumber(at) {
			return cell{}, fmt.Errorf("the formula in %s has no saved result; open the workbook in a spreadsheet and save it", at)
		}
	}
	number, err := strconv.ParseFloat(value, 64)
	if err != nil || value == shown && ambiguousMark(value) != 0 && !r.isNumber(at) {
		return cell{value: value, shown: shown}, nil
	}
	if value == shown {
		return cell{value: value, shown: shown, exact: true}, nil
	}
	switch isTime := r.isTime(at); {
	case isTime && math.Abs(number) < 21:
		value = model.FormatClock(time.Duration(number * 24 * float64(time.Hour)))
	case isTime:
		date, _ := excelize.ExcelDateToTime(number, false) // it only labels a day
		value = date.Format(time.DateTime)
	case strings.HasSuffix(shown, "%"):
		value = strconv.FormatFloat(number*100, 'g', 15, 64) + "%"
	default:
		// Trailing zeros tell the time 8.30 from 8.3.
		if same, err := strconv.ParseFloat(shown, 64); err == nil && same == number {
			value = shown
		} else {
			value = strconv.FormatFloat(number, 'g', 15, 64)
		}
	}
	return cell{value: value, shown: shown, exact: true}, nil
}

func (r cellReader) isNumber(at string) bool {
	kind, _ := r.book.GetCellType(r.sheet, at)
	return kind == excelize.CellTypeUnset || kind == excelize.CellTypeNumber
}

// What a number format prints as it stands, and its colours and conditions.
var literals = regexp.MustCompile(`"[^"]*"|\\.|[_*].|\[[^hms\]][^\]]*\]|\[magenta\]|general`)

// isTime reports whether a cell shows a time or a date. Formats 14 to 22 and 45
// to 47 are the built-in ones that do.
func (r cellReader) isTime(at string) bool {
	id, _ := r.book.GetCellStyle(r.sheet, at)
	if _, seen := r.times[id]; !seen {
		style, err := r.book.GetStyle(id)
		r.times[id] = err == nil && (style.NumFmt >= 14 && style.NumFmt <= 22 || style.NumFmt >= 45 && style.NumFmt <= 47 ||
			style.CustomNumFmt != nil && strings.ContainsAny(literals.ReplaceAllString(strings.ToLower(*style.CustomNumFmt), ""), "ymdhs"))
	}
	return r.times[id]
}
