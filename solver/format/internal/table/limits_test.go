package table

import (
	"errors"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/stowroute/stowroute/solver/format/internal/formattest"
)

func TestATablePastALimitIsRefusedBeforeItsRowsAreMade(t *testing.T) {
	wide := strings.Repeat(",", maxColumns)
	for want, text := range map[string]string{
		"more lines than the limit of 2500000":         "customer,x\n" + strings.Repeat("a,1\n", maxLines),
		"line 3: the row has more cells than the limi": "customer,x\na,1\n" + wide,
		"line 2: the row has more cells than the limi": "customer,x\n" + wide[:99] + "\"\n\"" + wide[99:],
		"with 1001 columns, the table has more cells": "customer" + strings.Repeat(",x", 1000) + "\n" +
			strings.Repeat("a\n", maxSpan/1000),
	} {
		var err error
		allocations := testing.AllocsPerRun(1, func() { _, err = rowsIn(text, Options{}) })
		formattest.Refused(t, err, want)
		if allocations > 5000 {
			t.Errorf("%q takes %.0f allocations", want, allocations)
		}
	}
}

func TestRowsAreCountedAsTheyAreRead(t *testing.T) {
	const rows = "a,\"two\nlines\"\n\n , \n\"\",\"\"\nb,55\" TV\nc, \"say \"\",\"\"\n\"\n"
	file := File{Text: "customer,x\n" + strings.Repeat(rows, 100)}
	table, err := file.Find(ofCustomers)
	if err != nil {
		t.Fatal(err)
	}
	if err := table.CheckRows(300, ""); err != nil {
		t.Error(err)
	}
	formattest.Refused(t, table.CheckRows(299, "split it"), "more rows than the limit of 299; split it")
}

func TestAMergedCellCountsWhereItIsRepeated(t *testing.T) {
	book := excelize.NewFile()
	err := errors.Join(
		book.SetCellStr("Sheet1", "A1", strings.Repeat("x", excelize.TotalCellChars)),
		book.SetCellStr("Sheet1", "B5000", "last"),
		book.MergeCell("Sheet1", "A1", "A5000"),
	)
	var data strings.Builder
	if err := errors.Join(err, book.Write(&data)); err != nil {
		t.Fatal(err)
	}
	_, err = rowsIn(data.String(), Options{})
	formattest.Refused(t, err, "more text than the limit of 128 MiB")
}

func TestTheSheetsOfAWorkbookShareALimit(t *testing.T) {
	sheet := sheetReader{before: extent{cells: maxWorkbookCells}}
	formattest.Refused(t, sheet.checkExtent(extent{cells: 1}), "the sheets up to it span more than")
}

func TestBracketsCountOnlyOutsideStrings(t *testing.T) {
	objects := strings.Repeat("{},", maxJSONObjects+1)
	formattest.Refused(t, CheckJSON(objects), "has 400001 objects and 0 lists")
	formattest.Refused(t, CheckJSON(strings.Repeat("[", maxJSONLists+1)), "2500001 lists")
	if err := CheckJSON(`"\"` + objects + `"`); err != nil {
		t.Error(err)
	}
}
