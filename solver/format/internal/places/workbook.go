package places

import (
	"bytes"
	"strconv"

	"github.com/xuri/excelize/v2"

	"github.com/stowroute/stowroute/solver/format/internal/fault"
)

// editWorkbook sets cells of the book's sheet. Text is stored as text, so a spreadsheet takes none for a formula.
func (s *source) editWorkbook(data []byte, e edit) ([]byte, error) {
	workbook, err := excelize.OpenReader(bytes.NewReader(data))
	if err != nil {
		return nil, fault.At(0, "the workbook cannot be opened for writing: %v", err)
	}
	defer func() { _ = workbook.Close() }()
	last := s.lastRow()
	for i, own := range e.appended {
		e.rows[last+1+i] = own
	}
	for row, own := range e.rows {
		for column, v := range own {
			if err := setCell(workbook, s.sheet, row, column, v); err != nil {
				return nil, fault.At(row, "the workbook cannot be written: %v", err)
			}
		}
	}
	written, err := workbook.WriteToBuffer()
	if err != nil {
		return nil, fault.At(0, "the workbook cannot be written: %v", err)
	}
	return written.Bytes(), nil
}

func setCell(workbook *excelize.File, sheet string, row, column int, v value) error {
	name, err := excelize.CoordinatesToCellName(column+1, row)
	if err != nil {
		return err
	}
	if number, err := strconv.ParseFloat(v.text, 64); err == nil && v.isNumber {
		return workbook.SetCellFloat(sheet, name, number, -1, 64)
	}
	return workbook.SetCellStr(sheet, name, v.text)
}
