package table

import (
	"archive/zip"
	"errors"
	"io"
	"strings"
	"testing"

	"github.com/stowroute/stowroute/solver/format/internal/formattest"
)

func TestTheCellsThatRowsPassOverAreCounted(t *testing.T) {
	const sheet = `<x:sheetData><x:row r="1"><x:c r="B1"/><x:c/><x:c s="1" r='E1'><x:v>1</x:v></x:c></x:row>` +
		`<row><c r="AA2"/></row></x:sheetData><mergeCells><mergeCell ref="A1:B1"/></mergeCells>`
	if passedOver, merges := surveyPart([]byte(sheet)); passedOver != 2+26 || merges != 1 {
		t.Errorf("%d cells are passed over, and %d areas merged", passedOver, merges)
	}
}

func TestAWorkbookPastALimitIsNotOpened(t *testing.T) {
	for want, tags := range map[string]string{
		"pass over more empty cells than the limit": strings.Repeat(`<row><c r="XFD1"/></row>`, 300),
		"more merged areas than the limit of 50000": strings.Repeat(`<mergeCell ref="A1:B1"/>`, maxMerges+1),
	} {
		var data strings.Builder
		archive := zip.NewWriter(&data)
		part, err := archive.Create("xl/worksheets/sheet1.xml")
		if err != nil {
			t.Fatal(err)
		}
		_, err = io.WriteString(part, "<sheetData>"+tags)
		if err := errors.Join(err, archive.Close()); err != nil {
			t.Fatal(err)
		}
		_, err = rowsIn(data.String(), Options{})
		formattest.Refused(t, err, want)
	}
}
