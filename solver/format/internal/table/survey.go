package table

import (
	"archive/zip"
	"bytes"
	"io"

	"github.com/xuri/excelize/v2"

	"github.com/stowroute/stowroute/solver/format/internal/fault"
)

// maxMerges bounds the merged areas of a sheet, since the library compares every pair of them.
const maxMerges = 50_000

// surveyWorkbook refuses a workbook that the library would expand past a limit in opening a sheet. It makes a cell for
// each that a row passes over, even on the way to an empty one.
func surveyWorkbook(archive *zip.Reader) error {
	passedOver := 0
	for _, part := range archive.File {
		reader, err := part.Open()
		if err != nil {
			continue // The library names the damage.
		}
		text, _ := io.ReadAll(reader)
		_ = reader.Close()
		cells, merges := surveyPart(text)
		passedOver += cells
		if passedOver > MaxCells {
			const message = "the workbook's rows pass over more empty cells than the limit of %d; " +
				"delete the columns to the right of the table, or save it as CSV"
			return fault.At(0, message, MaxCells)
		}
		if merges > maxMerges {
			return fault.At(0, "a sheet has more merged areas than the limit of %d; unmerge its cells", maxMerges)
		}
	}
	return nil
}

// surveyPart goes through the tags of a sheet's XML. A parser would take as long as reading the sheet.
func surveyPart(text []byte) (passedOver, merges int) {
	if !bytes.Contains(text, []byte("sheetData")) {
		return 0, 0
	}
	lastColumn := 0
	for tag := range bytes.SplitSeq(text, []byte("<")) {
		nameEnd := bytes.IndexAny(tag, " \t\r\n/>")
		if nameEnd < 0 {
			continue
		}
		switch string(tag[bytes.IndexByte(tag[:nameEnd], ':')+1 : nameEnd]) {
		case "row":
			lastColumn = 0
		case "mergeCell":
			merges++
		case "c":
			column := max(columnOf(tag[nameEnd:]), lastColumn+1)
			passedOver += column - lastColumn - 1
			lastColumn = column
		}
	}
	return passedOver, merges
}

// columnOf reads the column from the attributes of a cell. It is 0 if they have none.
func columnOf(attributes []byte) (column int) {
	attributes, _, _ = bytes.Cut(attributes, []byte(">"))
	for {
		name, value, found := bytes.Cut(attributes, []byte("="))
		if !found {
			return 0
		}
		if !bytes.HasSuffix(bytes.TrimSpace(name), []byte("r")) {
			attributes = value
			continue
		}
		for _, letter := range bytes.ToUpper(bytes.TrimLeft(value, " \t\r\n\"'$")) {
			if letter < 'A' || letter > 'Z' {
				break
			}
			column = min(26*column+int(letter-'A')+1, excelize.MaxColumns)
		}
		return column
	}
}
