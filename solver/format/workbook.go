package format

import (
	"archive/zip"
	"bytes"

	"github.com/xuri/excelize/v2"
)

// A few bytes of a workbook can name a cell a million rows down; this bounds
// the cells, blank ones included, that are walked.
const mostCells = 4 << 20

// sheet reads the one sheet of a workbook that has a recognised heading.
func (f file) sheet(rate recogniser) (found *table, err error) {
	defer func() {
		// The library panics on some damaged files.
		if fault := recover(); fault != nil {
			found, err = nil, errorAt(0, "the workbook is damaged: %v", fault)
		}
	}()
	book, err := openWorkbook(f.workbook)
	if err != nil {
		return nil, err
	}
	defer func() { _ = book.Close() }()
	for _, name := range book.GetSheetList() {
		t, err := readSheet(book, name)
		if err != nil {
			return nil, errorAt(0, "sheet %s cannot be read: %v", excerpt(name), err)
		}
		heading, rating := t.findHeading(rate)
		switch {
		case rating > 0 && found != nil:
			return nil, errorAt(0, "sheets %s and %s both hold such a table; keep one", excerpt(found.sheet), excerpt(name))
		case rating > 0:
			found, t.above, t.rows = t, t.rows[:heading], t.rows[heading:]
		case len(t.rows) > 0:
			f.options.note("sheet %s is ignored", excerpt(name))
		}
	}
	return found, nil
}

func openWorkbook(data []byte) (*excelize.File, error) {
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return nil, errorAt(0, "the workbook is damaged or cut short: %v", err)
	}
	// The zip reader holds each part to its declared size.
	var size uint64
	for _, part := range archive.File {
		if size += min(part.UncompressedSize64, MaxBytes+1); size > MaxBytes {
			return nil, errTooLarge
		}
	}
	book, err := excelize.OpenReader(bytes.NewReader(data), excelize.Options{UnzipSizeLimit: MaxBytes, UnzipXMLSizeLimit: MaxBytes})
	if err != nil || book.SheetCount == 0 {
		return nil, errorAt(0, "the file is a zip archive but no XLSX workbook; save it as .xlsx or CSV")
	}
	return book, nil
}

func readSheet(book *excelize.File, name string) (*table, error) {
	values, err := cellsOf(book, name, true)
	if err != nil {
		return nil, err
	}
	shown, err := cellsOf(book, name, false)
	if err != nil {
		return nil, err
	}
	grid, reader := make([][]cell, len(values)), cellReader{book, name, map[int]bool{}}
	for i := range values {
		grid[i] = make([]cell, len(values[i]))
		for j, value := range values[i][:min(len(values[i]), len(shown[i]))] {
			at, _ := excelize.CoordinatesToCellName(j+1, i+1) // the cell exists
			if grid[i][j], err = reader.read(at, tidy(value), tidy(shown[i][j])); err != nil {
				return nil, err
			}
		}
	}
	if err := fillMerged(book, name, grid); err != nil {
		return nil, err
	}
	t := &table{sheet: name}
	for i, cells := range grid {
		t.add(i+1, cells)
	}
	return t, nil
}

func cellsOf(book *excelize.File, sheet string, raw bool) ([][]string, error) {
	rows, err := book.Rows(sheet)
	if err != nil {
		return nil, err
	}
	defer func() { _ = rows.Close() }()
	var grid [][]string
	for size := 0; rows.Next(); {
		cells, err := rows.Columns(excelize.Options{RawCellValue: raw})
		if err != nil {
			return nil, err
		}
		if size += 1 + len(cells); size > mostCells {
			return nil, errorAt(0, "it spans more than %d cells", mostCells)
		}
		grid = append(grid, cells)
	}
	return grid, rows.Error()
}

// fillMerged repeats down its rows a cell that is merged over several.
func fillMerged(book *excelize.File, sheet string, grid [][]cell) error {
	merged, err := book.GetMergeCells(sheet, true)
	for _, area := range merged {
		column, top, _ := excelize.CellNameToCoordinates(area.GetStartAxis())
		_, bottom, _ := excelize.CellNameToCoordinates(area.GetEndAxis())
		if top < 1 || top > len(grid) || column > len(grid[top-1]) {
			continue
		}
		for i := top; i < min(bottom, len(grid)); i++ {
			grid[i] = append(grid[i], make([]cell, max(0, column-len(grid[i])))...)
			grid[i][column-1] = grid[top-1][column-1]
			grid[i][column-1].merged = true
		}
	}
	return err
}
