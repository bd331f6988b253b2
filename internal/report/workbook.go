package report

import (
	"cmp"
	"io"
	"slices"
	"strconv"
	"strings"
	"time"
	"unicode/utf8"

	"github.com/xuri/excelize/v2"

	"github.com/stowroute/stowroute/internal/convert"
)

type style int

const (
	plainStyle style = iota
	titleStyle
	sectionStyle
	noteStyle
	warningStyle
	headingStyle
	textStyle
	linkStyle
	numberStyle
	roundedStyle
	percentStyle
	clockStyle
)

func styles() map[style]*excelize.Style {
	const (
		family = "Calibri"
		// These are the numbers of Excel's built-in formats.
		textFormat   = 49
		twoDecimals  = 2
		wholePercent = 9
	)
	wrapped := &excelize.Alignment{WrapText: true, Vertical: "top", Horizontal: "left"}
	fill := func(colour string) excelize.Fill {
		return excelize.Fill{Type: "pattern", Pattern: 1, Color: []string{colour}}
	}
	ruled := []excelize.Border{{Type: "bottom", Color: "D5DAE0", Style: 1}}
	headingFont := &excelize.Font{Family: family, Bold: true}
	linkFont := &excelize.Font{Family: family, Color: "0B57D0", Underline: "single"}
	return map[style]*excelize.Style{
		plainStyle:   {Alignment: wrapped},
		titleStyle:   {Font: &excelize.Font{Family: family, Bold: true, Size: 15}},
		sectionStyle: {Font: &excelize.Font{Family: family, Bold: true, Size: 12}},
		noteStyle:    {Alignment: wrapped, Fill: fill("FFFBE6")},
		warningStyle: {Alignment: wrapped, Fill: fill("FFF4EC"), Font: &excelize.Font{Family: family, Color: "A33500"}},
		headingStyle: {Alignment: wrapped, Fill: fill("EAEEF2"), Font: headingFont, NumFmt: textFormat},
		textStyle:    {Alignment: wrapped, Border: ruled, NumFmt: textFormat},
		linkStyle:    {Alignment: wrapped, Border: ruled, Font: linkFont},
		numberStyle:  {Alignment: wrapped, Border: ruled},
		roundedStyle: {Alignment: wrapped, Border: ruled, NumFmt: twoDecimals},
		percentStyle: {Alignment: wrapped, Border: ruled, NumFmt: wholePercent},
		clockStyle:   {Alignment: wrapped, Border: ruled, CustomNumFmt: new("[hh]:mm")},
	}
}

// A cell holds text or a number, and never a formula. The zero cell is empty.
type cell struct {
	style style
	text  string
	value float64
	// link leads to a web page, or else to the sheet that the text names.
	link string
}

func text(s string) cell         { return cell{style: textStyle, text: s}.unless(s == "") }
func number(value float64) cell  { return cell{style: numberStyle, value: value} }
func whole(n int) cell           { return number(float64(n)) }
func rounded(value float64) cell { return cell{style: roundedStyle, value: value} }
func percent(share float64) cell { return cell{style: percentStyle, value: share} }
func sheetLink(name string) cell { return cell{style: linkStyle, text: name} }

func webLink(label, link string) cell {
	return cell{style: linkStyle, text: label, link: link}.unless(link == "")
}

// figure is a number if its text is one.
func figure(s string) cell {
	value, err := strconv.ParseFloat(s, 64)
	switch {
	case err != nil:
		return text(s)
	case strings.Contains(s, "."):
		return rounded(value)
	default:
		return number(value)
	}
}

// clock is to the minute, as on the page.
func clock(s string) cell { return duration(convert.Clock(withoutSeconds(s))).unless(s == "") }

func duration(d time.Duration) cell { return cell{style: clockStyle, value: d.Hours() / 24} }

func (c cell) unless(absent bool) cell {
	if absent {
		return cell{}
	}
	return c
}

// A workbook is an XLSX file being written. It keeps the first fault, so that callers need check none.
type workbook struct {
	file   *excelize.File
	styles map[style]int
	sheets []*sheet
	err    error
}

func newWorkbook() *workbook {
	b := &workbook{file: excelize.NewFile(), styles: map[style]int{}}
	all := styles()
	for kind := range style(len(all)) {
		id, err := b.file.NewStyle(all[kind])
		b.styles[kind] = id
		b.check(err)
	}
	return b
}

func (b *workbook) check(err error) { b.err = cmp.Or(b.err, err) }

func (b *workbook) sheet(name string) *sheet {
	if len(b.sheets) == 0 {
		b.check(b.file.SetSheetName(b.file.GetSheetName(0), name))
	} else {
		_, err := b.file.NewSheet(name)
		b.check(err)
	}
	w := &sheet{workbook: b, name: name, paragraphs: map[int]string{}}
	b.sheets = append(b.sheets, w)
	return w
}

func (b *workbook) write(out io.Writer) error {
	for _, w := range b.sheets {
		w.layOut()
	}
	if b.err != nil {
		return b.err
	}
	return b.file.Write(out)
}

// A sheet is written from the top down.
type sheet struct {
	*workbook
	name       string
	rows       int
	widths     []int // of the columns, in characters
	paragraphs map[int]string
}

func (w *sheet) at(column, row int) string {
	name, err := excelize.CoordinatesToCellName(column+1, row)
	w.check(err)
	return name
}

func (w *sheet) put(column int, c cell) {
	at := w.at(column, w.rows)
	switch {
	case c.style >= numberStyle:
		w.check(w.file.SetCellFloat(w.name, at, c.value, -1, 64))
	case c.text != "":
		w.check(w.file.SetCellStr(w.name, at, c.text))
	}
	if c.link != "" {
		w.check(w.file.SetCellHyperLink(w.name, at, c.link, "External"))
	} else if c.style == linkStyle {
		w.check(w.file.SetCellHyperLink(w.name, at, "'"+c.text+"'!A1", "Location"))
	}
	w.check(w.file.SetCellStyle(w.name, at, at, w.styles[c.style]))
}

func (w *sheet) skip() { w.rows++ }

func (w *sheet) line(s string, kind style) {
	w.rows++
	w.put(0, cell{style: kind, text: s})
}

func (w *sheet) title(s string) { w.line(s, titleStyle) }

func (w *sheet) heading(s string) {
	w.skip()
	w.line(s, sectionStyle)
}

// paragraph writes text across all the columns.
func (w *sheet) paragraph(s string, kind style) {
	w.line(s, kind)
	w.paragraphs[w.rows] = s
}

func (w *sheet) row(cells ...cell) {
	const narrowest, widest = 7, 34
	w.rows++
	for column, c := range cells {
		if column == len(w.widths) {
			w.widths = append(w.widths, narrowest)
		}
		w.widths[column] = max(w.widths[column], min(utf8.RuneCountInString(c.text), widest))
		c.style = cmp.Or(c.style, textStyle)
		w.put(column, c)
	}
}

// table writes rows under a heading. It leaves out the columns that are empty, and all of a table with no rows.
func (w *sheet) table(title string, columns []string, rows [][]cell) {
	if len(rows) == 0 {
		return
	}
	kept := make([][]cell, 1+len(rows))
	for column, name := range columns {
		isFilled := func(row []cell) bool { return cellAt(row, column) != cell{} }
		if !slices.ContainsFunc(rows, isFilled) {
			continue
		}
		kept[0] = append(kept[0], cell{style: headingStyle, text: name})
		for i, row := range rows {
			kept[i+1] = append(kept[i+1], cellAt(row, column))
		}
	}
	w.heading(title)
	for _, row := range kept {
		w.row(row...)
	}
}

// cellAt reads a row that may stop short of the column.
func cellAt(row []cell, column int) cell {
	if column < len(row) {
		return row[column]
	}
	return cell{}
}

// layOut sizes the columns and paragraphs, and has the sheet print one page wide.
func (w *sheet) layOut() {
	const (
		padding      = 3
		lineHeight   = 15
		tallest      = 400
		leastColumns = 8
		a4Paper      = 9
	)
	columns := max(len(w.widths), leastColumns)
	across := 0
	for column := range columns {
		width := 7 + padding
		if column < len(w.widths) {
			width = w.widths[column] + padding
		}
		name, err := excelize.ColumnNumberToName(column + 1)
		w.check(cmp.Or(err, w.file.SetColWidth(w.name, name, name, float64(width))))
		across += width
	}
	for row := 1; row <= w.rows; row++ {
		if s, there := w.paragraphs[row]; there {
			// Spreadsheets do not fit a row's height to merged cells.
			lines := 1 + utf8.RuneCountInString(s)/across
			w.check(w.file.MergeCell(w.name, w.at(0, row), w.at(columns-1, row)))
			w.check(w.file.SetRowHeight(w.name, row, float64(min(lineHeight*lines, tallest))))
		}
	}
	w.check(w.file.SetSheetProps(w.name, &excelize.SheetPropsOptions{FitToPage: new(true)}))
	w.check(w.file.SetPageLayout(w.name, &excelize.PageLayoutOptions{
		Size:        new(a4Paper),
		Orientation: new("landscape"),
		FitToWidth:  new(1),
		FitToHeight: new(0),
	}))
}
