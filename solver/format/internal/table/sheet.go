package table

import (
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"
	"time"

	"github.com/xuri/excelize/v2"

	"github.com/stowroute/stowroute/solver/format/internal/cell"
	"github.com/stowroute/stowroute/solver/format/internal/fault"
	"github.com/stowroute/stowroute/solver/model"
)

// MaxCells bounds the cells of a sheet that are walked, blank ones included. A few bytes of a workbook can name a cell
// a million rows down.
const MaxCells = 4 << 20

// These bound the sheets that are looked through together. Any number of cells can share one long text.
const (
	maxWorkbookCells = 4 * MaxCells
	maxWorkbookText  = 4 * MaxBytes
)

// An extent is how many cells have been walked, and how many bytes of text they hold.
type extent struct{ cells, text int }

func (e extent) plus(other extent) extent {
	return extent{cells: e.cells + other.cells, text: e.text + other.text}
}

// A sheetReader spells the cells of a sheet as a text file would.
type sheetReader struct {
	book *excelize.File
	name string
	// timeStyles says of each style met so far whether it shows a time or a date.
	timeStyles map[int]bool
	// before is the extent of the sheets that were read before it.
	before extent
}

func (s sheetReader) checkExtent(own extent) error {
	const remedy = "name the sheet to read, or save it alone as CSV"
	switch all := s.before.plus(own); {
	case own.cells > MaxCells:
		return fault.At(0, "it spans more than %d cells", MaxCells)
	case all.cells > maxWorkbookCells:
		return fault.At(0, "the sheets up to it span more than %d cells; %s", maxWorkbookCells, remedy)
	case all.text > maxWorkbookText:
		return fault.At(0, "the sheets up to it have more text than the limit of %d MiB; %s",
			maxWorkbookText>>20, remedy)
	}
	return nil
}

// readSheet gives the rows of a sheet that are not blank, and adds its extent to that of the sheets before it.
func readSheet(book *excelize.File, name string, walked *extent) ([]Row, error) {
	sheet := sheetReader{book: book, name: name, timeStyles: map[int]bool{}, before: *walked}
	var own extent
	values, hidden, err := sheet.texts(excelize.Options{RawCellValue: true}, &own)
	if err != nil {
		return nil, err
	}
	shown, _, err := sheet.texts(excelize.Options{}, &extent{})
	if err != nil {
		return nil, err
	}
	grid := make([][]cell.Cell, len(values))
	for i := range values {
		grid[i] = make([]cell.Cell, len(values[i]))
		for j := range min(len(values[i]), len(shown[i])) {
			address, _ := excelize.CoordinatesToCellName(j+1, i+1) // The cell exists.
			grid[i][j], err = sheet.readCell(address, cell.Tidy(values[i][j]), cell.Tidy(shown[i][j]))
			if err != nil {
				return nil, err
			}
		}
	}
	if err := sheet.fillMerged(grid, &own); err != nil {
		return nil, err
	}
	*walked = walked.plus(own)
	var rows []Row
	for i, cells := range grid {
		if row := NewRow(i+1, cells); len(row.Cells) > 0 {
			row.Hidden = hidden[i]
			rows = append(rows, row)
		}
	}
	return rows, nil
}

// texts gives the text of every cell, and says which rows are hidden.
func (s sheetReader) texts(options excelize.Options, own *extent) (grid [][]string, hidden []bool, err error) {
	rows, err := s.book.Rows(s.name)
	if err != nil {
		return nil, nil, err
	}
	defer func() { _ = rows.Close() }()
	for rows.Next() {
		hidden = append(hidden, rows.GetRowOpts().Hidden)
		texts, err := rows.Columns(options)
		if err != nil {
			return nil, nil, err
		}
		own.cells += 1 + len(texts)
		for _, text := range texts {
			own.text += len(text)
		}
		if err := s.checkExtent(*own); err != nil {
			return nil, nil, err
		}
		grid = append(grid, texts)
	}
	return grid, hidden, rows.Error()
}

// fillMerged repeats down its rows a cell that is merged over several.
func (s sheetReader) fillMerged(grid [][]cell.Cell, own *extent) error {
	areas, err := s.book.GetMergeCells(s.name, true)
	if err != nil {
		return err
	}
	for _, area := range areas {
		column, top, _ := excelize.CellNameToCoordinates(area.GetStartAxis())
		_, bottom, _ := excelize.CellNameToCoordinates(area.GetEndAxis())
		if top < 1 || top > len(grid) || column > len(grid[top-1]) {
			continue
		}
		for i := top; i < min(bottom, len(grid)); i++ {
			missing := max(0, column-len(grid[i]))
			*own = own.plus(extent{cells: missing, text: len(grid[top-1][column-1].Value)})
			if err := s.checkExtent(*own); err != nil {
				return err
			}
			grid[i] = append(grid[i], make([]cell.Cell, missing)...)
			grid[i][column-1] = grid[top-1][column-1]
			grid[i][column-1].Merged = true
		}
	}
	return nil
}

func (s sheetReader) readCell(address, value, shown string) (cell.Cell, error) {
	if value == "" && s.hasFormula(address) && s.isNumber(address) {
		return cell.Cell{}, fmt.Errorf(
			"the formula in %s has no saved result; open the workbook in a spreadsheet and save it", address)
	}
	number, err := strconv.ParseFloat(value, 64)
	switch {
	case err != nil:
		return cell.Cell{Value: value, Shown: shown}, nil
	case value == shown:
		// Text such as 1.200 is as ambiguous here as in CSV.
		isExact := cell.AmbiguousMark(value) == 0 || s.isNumber(address)
		return cell.Cell{Value: value, Shown: shown, Exact: isExact}, nil
	case s.isTime(address):
		return cell.Cell{Value: spellTime(number), Shown: shown, Exact: true}, nil
	default:
		return cell.Cell{Value: spellNumber(number, shown), Shown: shown, Exact: true}, nil
	}
}

// spellTime writes a small number of days as a clock, and a large one as a date.
func spellTime(days float64) string {
	if math.Abs(days) < 21 {
		return model.FormatClock(time.Duration(days * 24 * float64(time.Hour)))
	}
	date, _ := excelize.ExcelDateToTime(days, false) // It only labels a day.
	return date.Format(time.DateTime)
}

// spellNumber writes a percentage with its sign, and any number without the display's rounding.
func spellNumber(number float64, shown string) string {
	if strings.HasSuffix(shown, "%") {
		return strconv.FormatFloat(number*100, 'g', 15, 64) + "%"
	}
	// Trailing zeros tell the time 8.30 from 8.3.
	if same, err := strconv.ParseFloat(shown, 64); err == nil && same == number {
		return shown
	}
	return strconv.FormatFloat(number, 'g', 15, 64)
}

func (s sheetReader) hasFormula(address string) bool {
	formula, _ := s.book.GetCellFormula(s.name, address)
	return formula != ""
}

func (s sheetReader) isNumber(address string) bool {
	kind, _ := s.book.GetCellType(s.name, address)
	return kind == excelize.CellTypeUnset || kind == excelize.CellTypeNumber
}

// isTime reports whether a cell shows a time or a date.
func (s sheetReader) isTime(address string) bool {
	id, _ := s.book.GetCellStyle(s.name, address)
	if _, seen := s.timeStyles[id]; !seen {
		style, err := s.book.GetStyle(id)
		s.timeStyles[id] = err == nil && showsTime(style)
	}
	return s.timeStyles[id]
}

// literals matches what a number format prints as it stands, and its colours and conditions.
var literals = regexp.MustCompile(`"[^"]*"|\\.|[_*].|\[[^hms\]][^\]]*\]|\[magenta\]|general`)

func showsTime(style *excelize.Style) bool {
	// These are the built-in formats of dates and times.
	if style.NumFmt >= 14 && style.NumFmt <= 22 || style.NumFmt >= 45 && style.NumFmt <= 47 {
		return true
	}
	if style.CustomNumFmt == nil {
		return false
	}
	codes := literals.ReplaceAllString(strings.ToLower(*style.CustomNumFmt), "")
	return strings.ContainsAny(codes, "ymdhs")
}
