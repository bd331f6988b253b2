package table

import (
	"archive/zip"
	"bytes"
	"slices"
	"strings"

	"github.com/xuri/excelize/v2"

	"github.com/stowroute/stowroute/solver/format/internal/cell"
	"github.com/stowroute/stowroute/solver/format/internal/fault"
)

// mostSheetsNamed bounds the lists of sheets in messages.
const mostSheetsNamed = 20

// A workbook keeps the sheets that have been read, since several tables may be looked for in it.
type workbook struct {
	data   []byte
	sheets map[string]sheetContent
}

type sheetContent struct {
	rows   []Row
	extent extent
}

func newWorkbook(data []byte) *workbook {
	return &workbook{data: data, sheets: map[string]sheetContent{}}
}

// An openBook is a workbook that the library has opened.
type openBook struct {
	*excelize.File
	sheets map[string]sheetContent
}

// search opens the workbook for a search among its sheets.
func (w *workbook) search(find func(openBook) (*Table, error)) (found *Table, err error) {
	defer func() {
		// The library panics on some damaged files.
		if cause := recover(); cause != nil {
			found = nil
			err = fault.At(0, "the workbook is damaged: %v", cause)
		}
	}()
	book, err := openWorkbook(w.data)
	if err != nil {
		return nil, err
	}
	defer func() { _ = book.Close() }()
	return find(openBook{File: book, sheets: w.sheets})
}

// find reads the sheet that the options name, or else the one that has a table of the kind.
func (w *workbook) find(kind Kind, options Options) (*Table, error) {
	return w.search(func(book openBook) (*Table, error) {
		if options.Sheet != "" {
			return findInNamedSheet(book, options.Sheet, kind)
		}
		return findInAnySheet(book, kind, options.Notes)
	})
}

// findBeside looks in every sheet but one, the visible ones first. A sheet that cannot be read has no such table.
func (w *workbook) findBeside(sheet string, kind Kind) (*Table, error) {
	return w.search(func(book openBook) (*Table, error) {
		const mostUnreadable = 3
		var walked extent
		unreadable := 0
		isLeftOut := func(name string) bool {
			if name == sheet || unreadable == mostUnreadable {
				return true
			}
			_, err := book.rowsOf(name, &walked)
			if err != nil {
				unreadable++
			}
			return err != nil
		}
		visible, hidden := book.sheetNames()
		found, _, err := chooseSheet(book, slices.DeleteFunc(visible, isLeftOut), kind)
		if found == nil && err == nil {
			found, _, err = chooseSheet(book, slices.DeleteFunc(hidden, isLeftOut), kind)
		}
		return found, err
	})
}

// rowsOf gives the rows of a sheet, and adds its extent to that of the sheets before it.
func (b openBook) rowsOf(name string, walked *extent) ([]Row, error) {
	if content, isRead := b.sheets[name]; isRead {
		*walked = walked.plus(content.extent)
		return content.rows, nil
	}
	before := *walked
	rows, err := readSheet(b.File, name, walked)
	if err != nil {
		return nil, err
	}
	own := extent{cells: walked.cells - before.cells, text: walked.text - before.text}
	b.sheets[name] = sheetContent{rows: rows, extent: own}
	return rows, nil
}

func (b openBook) sheetNames() (visible, hidden []string) {
	for _, name := range b.GetSheetList() {
		if isVisible, _ := b.GetSheetVisible(name); isVisible { // The sheet exists.
			visible = append(visible, name)
		} else {
			hidden = append(hidden, name)
		}
	}
	return visible, hidden
}

func openWorkbook(data []byte) (*excelize.File, error) {
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return nil, fault.At(0, "the workbook is damaged or cut short: %v", err)
	}
	// The zip reader holds each part to its declared size.
	var size uint64
	for _, part := range archive.File {
		size += min(part.UncompressedSize64, MaxBytes+1)
		if size > MaxBytes {
			return nil, tooLarge(MaxBytes)
		}
	}
	if err := surveyWorkbook(archive); err != nil {
		return nil, err
	}
	limits := excelize.Options{UnzipSizeLimit: MaxBytes, UnzipXMLSizeLimit: MaxBytes}
	book, err := excelize.OpenReader(bytes.NewReader(data), limits)
	if err != nil || book.SheetCount == 0 {
		return nil, fault.At(0, "the file is a zip archive but no XLSX workbook; save it as .xlsx or CSV")
	}
	return book, nil
}

func findInNamedSheet(book openBook, wanted string, kind Kind) (*Table, error) {
	names := book.GetSheetList()
	for _, name := range names {
		if strings.EqualFold(cell.Tidy(name), cell.Tidy(wanted)) {
			found, _, err := chooseSheet(book, []string{name}, kind)
			return found, err
		}
	}
	return nil, fault.At(0, "there is no sheet %s; the workbook has %s",
		fault.Quote(wanted), fault.QuotedList(names, mostSheetsNamed))
}

// findInAnySheet looks in the hidden sheets only if no visible one has the table.
func findInAnySheet(book openBook, kind Kind, notes fault.Notes) (*Table, error) {
	visible, hidden := book.sheetNames()
	found, others, err := chooseSheet(book, visible, kind)
	if err != nil {
		return nil, err
	}
	if found != nil {
		others = append(others, hidden...)
	} else {
		found, _, err = chooseSheet(book, hidden, kind)
		if found == nil {
			return nil, err
		}
		notes.Add("sheet %s is hidden, and is read since no other has such a table", fault.Quote(found.sheet))
	}
	found.otherSheets = others
	return found, nil
}

// chooseSheet finds the one table of a kind among some sheets. It also names the others that are not empty.
func chooseSheet(book openBook, names []string, kind Kind) (found *Table, others []string, err error) {
	var tables []*Table
	var walked extent
	for _, name := range names {
		rows, err := book.rowsOf(name, &walked)
		if err != nil {
			return nil, nil, fault.At(0, "sheet %s cannot be read: %v", fault.Quote(name), err)
		}
		if len(rows) > 0 {
			others = append(others, name)
		}
		t, _ := atBestHeading(rows, kind)
		if t == nil {
			continue
		}
		t.sheet = name
		tables = append(tables, t)
	}
	tables = preferred(preferred(tables, kind.IsLikely), kind.IsLikelier)
	switch len(tables) {
	case 0:
		return nil, others, nil
	case 1:
		return tables[0], slices.DeleteFunc(others, func(name string) bool { return name == tables[0].sheet }), nil
	default:
		return nil, nil, rivalSheets(tables)
	}
}

// preferred keeps the tables whose heading passes a test, unless none does. The test may be nil.
func preferred(tables []*Table, passes func(heading Row) bool) []*Table {
	if passes == nil {
		return tables
	}
	fails := func(t *Table) bool { return !passes(t.Heading) }
	if kept := slices.DeleteFunc(slices.Clone(tables), fails); len(kept) > 0 {
		return kept
	}
	return tables
}

func rivalSheets(tables []*Table) error {
	var names []string
	for _, t := range tables {
		names = append(names, t.sheet)
	}
	return fault.At(0, "sheets %s each hold such a table; choose one, as in %s",
		fault.QuotedList(names, mostSheetsNamed), fault.Remedy{Option: fault.Sheet, Value: names[0]})
}
