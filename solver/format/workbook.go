package format

import (
	"archive/zip"
	"bytes"
	"slices"
	"strings"

	"github.com/xuri/excelize/v2"
)

// A few bytes of a workbook can name a cell a million rows down; this bounds
// the cells, blank ones included, that are walked.
const mostCells = 4 << 20

// sheet reads the sheet that the options name, or else the one that has a
// recognised heading. Hidden sheets count only if no visible one has.
func (f file) sheet(rate recogniser, likely func(heading row) bool) (found *table, err error) {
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
	names := book.GetSheetList()
	if wanted := f.options.Sheet; wanted != "" {
		at := slices.IndexFunc(names, func(name string) bool { return strings.EqualFold(tidy(name), tidy(wanted)) })
		if at < 0 {
			return nil, errorAt(0, "there is no sheet %s; the workbook has %s", excerpt(wanted), listOf(names, 20))
		}
		found, _, err = chooseSheet(book, names[at:at+1], rate, likely)
		return found, err
	}
	byVisibility := map[bool][]string{}
	for _, name := range names {
		visible, _ := book.GetSheetVisible(name) // the sheet exists
		byVisibility[visible] = append(byVisibility[visible], name)
	}
	found, others, err := chooseSheet(book, byVisibility[true], rate, likely)
	if found != nil || err != nil {
		others = append(others, byVisibility[false]...)
	} else if found, _, err = chooseSheet(book, byVisibility[false], rate, likely); found != nil {
		f.options.note("sheet %s is hidden, and is read since no other has such a table", excerpt(found.sheet))
	}
	if found != nil && len(others) > 0 {
		f.options.note("sheet %s is read, and not %s", excerpt(found.sheet), listOf(others, 20))
	}
	return found, err
}

// chooseSheet also names the other sheets that are not empty.
func chooseSheet(book *excelize.File, names []string, rate recogniser, likely func(heading row) bool) (found *table, others []string, err error) {
	var tables []*table
	for _, name := range names {
		t, err := readSheet(book, name)
		if err != nil {
			return nil, nil, errorAt(0, "sheet %s cannot be read: %v", excerpt(name), err)
		}
		if len(t.rows) > 0 {
			others = append(others, name)
		}
		if heading, rating := t.findHeading(rate); rating > 0 {
			t.above, t.rows = t.rows[:heading], t.rows[heading:]
			tables = append(tables, t)
		}
	}
	if better := slices.DeleteFunc(slices.Clone(tables), func(t *table) bool { return likely != nil && !likely(t.rows[0]) }); len(better) > 0 {
		tables = better
	}
	switch len(tables) {
	case 0:
		return nil, others, nil
	case 1:
		return tables[0], slices.DeleteFunc(others, func(name string) bool { return name == tables[0].sheet }), nil
	}
	var rivals []string
	for _, t := range tables {
		rivals = append(rivals, t.sheet)
	}
	return nil, nil, errorAt(0, "sheets %s each hold such a table; choose one, as in --sheet %s (in a manifest, sheet beside configMap)", listOf(rivals, 20), shellWord(rivals[0]))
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
			return nil, tooLarge(MaxBytes)
		}
	}
	book, err := excelize.OpenReader(bytes.NewReader(data), excelize.Options{UnzipSizeLimit: MaxBytes, UnzipXMLSizeLimit: MaxBytes})
	if err != nil || book.SheetCount == 0 {
		return nil, errorAt(0, "the file is a zip archive but no XLSX workbook; save it as .xlsx or CSV")
	}
	return book, nil
}

func readSheet(book *excelize.File, name string) (*table, error) {
	values, hidden, err := cellsOf(book, name, true)
	if err != nil {
		return nil, err
	}
	shown, _, err := cellsOf(book, name, false)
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
		if r := rowOf(i+1, cells); len(r.cells) > 0 {
			r.hidden = hidden[i]
			t.rows = append(t.rows, r)
		}
	}
	return t, nil
}

func cellsOf(book *excelize.File, sheet string, raw bool) (grid [][]string, hidden []bool, err error) {
	rows, err := book.Rows(sheet)
	if err != nil {
		return nil, nil, err
	}
	defer func() { _ = rows.Close() }()
	for size := 0; rows.Next(); {
		hidden = append(hidden, rows.GetRowOpts().Hidden)
		cells, err := rows.Columns(excelize.Options{RawCellValue: raw})
		if err != nil {
			return nil, nil, err
		}
		if size += 1 + len(cells); size > mostCells {
			return nil, nil, errorAt(0, "it spans more than %d cells", mostCells)
		}
		grid = append(grid, cells)
	}
	return grid, hidden, rows.Error()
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
