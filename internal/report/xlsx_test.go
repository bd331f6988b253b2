package report

import (
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
)

func TestXLSXHasASummaryAndASheetAVehicle(t *testing.T) {
	book, err := excelize.OpenReader(strings.NewReader(written(t, XLSX, detailed())))
	if err != nil || !slices.Equal(book.GetSheetList(), []string{"Summary", "Route 1"}) {
		t.Fatalf("%v, %v", book, err)
	}
	for sheet, wants := range map[string][]string{
		"Summary": {
			"Note: " + markup,
			"Route 1|@van|3|11|44.00|70|900|50%|7:40|17:30",
			"far: TooHeavy, its weight is over",
		},
		"Route 1": {
			"Stop|Customer|Window|Arrives|Waits|Starts|Weight (kg)|Pieces|Chance|Directions|address|phone|=key",
			"1|=1+1|09:00–10:00|8:00|1:00|9:00|0|1|50%|Navigate|" + markup + "|+44 7700 900001|0815",
			"2|+box|1||1|2|0|1", "|9 × rug|2|no size",
		},
	} {
		rows, err := book.GetRows(sheet)
		var lines []string
		for i, row := range rows {
			lines = append(lines, strings.Join(row, "|"))
			for j := range row {
				at, _ := excelize.CoordinatesToCellName(j+1, i+1)
				if formula, _ := book.GetCellFormula(sheet, at); formula != "" {
					t.Errorf("%s has the formula %s", at, formula)
				}
			}
		}
		for _, want := range wants {
			if !slices.Contains(lines, want) {
				t.Errorf("%s lacks %s: %v\n%s", sheet, want, err, strings.Join(lines, "\n"))
			}
		}
	}
}
