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

// findInWorkbook reads the sheet that the options name, or else the one that has a table of the kind.
func findInWorkbook(data []byte, kind Kind, options Options) (found *Table, err error) {
	defer func() {
		// The library panics on some damaged files.
		if cause := recover(); cause != nil {
			found = nil
			err = fault.At(0, "the workbook is damaged: %v", cause)
		}
	}()
	book, err := openWorkbook(data)
	if err != nil {
		return nil, err
	}
	defer func() { _ = book.Close() }()
	if options.Sheet != "" {
		return findInNamedSheet(book, options.Sheet, kind)
	}
	return findInAnySheet(book, kind, options.Notes)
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

func findInNamedSheet(book *excelize.File, wanted string, kind Kind) (*Table, error) {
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
func findInAnySheet(book *excelize.File, kind Kind, notes fault.Notes) (*Table, error) {
	var visible, hidden []string
	for _, name := range book.GetSheetList() {
		if isVisible, _ := book.GetSheetVisible(name); isVisible { // The sheet exists.
			visible = append(visible, name)
		} else {
			hidden = append(hidden, name)
		}
	}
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
	if len(others) > 0 {
		notes.Add("sheet %s is read, and not %s", fault.Quote(found.sheet), fault.QuotedList(others, mostSheetsNamed))
	}
	return found, nil
}

// chooseSheet finds the one table of a kind among some sheets. It also names the others that are not empty.
func chooseSheet(book *excelize.File, names []string, kind Kind) (found *Table, others []string, err error) {
	var tables, likely []*Table
	var walked extent
	for _, name := range names {
		rows, err := readSheet(book, name, &walked)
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
		if kind.IsLikely != nil && kind.IsLikely(t.Heading) {
			likely = append(likely, t)
		}
	}
	if len(likely) > 0 {
		tables = likely
	}
	switch len(tables) {
	case 0:
		return nil, others, nil
	case 1:
		return tables[0], slices.DeleteFunc(others, func(name string) bool { return name == tables[0].sheet }), nil
	default:
		return nil, nil, rivalSheets(tables)
	}
}

func rivalSheets(tables []*Table) error {
	var names []string
	for _, t := range tables {
		names = append(names, t.sheet)
	}
	return fault.At(0, "sheets %s each hold such a table; choose one, as in %s",
		fault.QuotedList(names, mostSheetsNamed), fault.Remedy{Option: fault.Sheet, Value: names[0]})
}
