package table

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/stowroute/stowroute/solver/format/internal/cell"
	"github.com/stowroute/stowroute/solver/format/internal/formattest"
)

// ofCustomers finds the widest row that starts with "customer".
var ofCustomers = Kind{Rate: func(row Row) int {
	if row.At(0).Value != "customer" {
		return 0
	}
	return len(row.Cells)
}}

// rowsIn spells the rows of a file's table, each with its number.
func rowsIn(data string, options Options) (string, error) {
	file, err := Open([]byte(data), MaxBytes, options)
	if err != nil {
		return "", err
	}
	t, err := file.Find(ofCustomers)
	if t == nil {
		return "", err
	}
	var got strings.Builder
	err = t.Each(func(row Row) error {
		fmt.Fprintf(&got, "%d:", row.Number)
		for _, c := range row.Cells {
			fmt.Fprintf(&got, "[%s]", c.Value)
		}
		return nil
	})
	return got.String(), err
}

func TestTheHeadingAndTheSeparatorAreFound(t *testing.T) {
	for text, want := range map[string]string{
		"customer,weight\nAsh,1\n":                           "2:[Ash][1]",
		"Orders, week 3\n\ncustomer;weight\n Ash ;1,5\n":     "4:[Ash][1,5]",
		"sep=:\ncustomer:weight\nAsh:1\n":                    "3:[Ash][1]",
		"customer\tno\nAsh\t=\"007\"\ncustomer\tno\nElm\t\n": "2:[Ash][007]4:[Elm]",
	} {
		if got, err := rowsIn(text, Options{}); got != want {
			t.Errorf("%q is read as %s, %v", text, got, err)
		}
	}
}

func TestDamagedRowsAreRefused(t *testing.T) {
	for rows, want := range map[string]string{
		"Ash,1,2\n":        "line 2: the row has 3 cells",
		"Ash":              "line 2: the file ends after 1 of this row's 2 cells",
		"\"Ash,1\nElm,2\n": "line 2: a quotation mark is opened",
	} {
		_, err := rowsIn("customer,weight\n"+rows, Options{})
		formattest.Refused(t, err, want)
	}
}

func TestOnlyTheRowsAskedForAreLoaded(t *testing.T) {
	found, err := File{Text: "customer,weight\n" + strings.Repeat("Ash,1\n", 200)}.Find(ofCustomers)
	if err != nil {
		t.Fatal(err)
	}
	if err := found.Load(100, math.MaxInt); err != nil || found.LastLoaded() != 100 || found.IsWhollyLoaded() {
		t.Errorf("rows are loaded up to %d, %v", found.LastLoaded(), err)
	}
}

func TestTheDecimalMarkComesFromTheNearestEvidence(t *testing.T) {
	rows := []Row{NewRow(2, []cell.Cell{cell.Plain("1.200"), cell.Plain("0,5 kg"), cell.Plain("2.5")})}
	commaSeparated := &Table{impliedMark: '.'}
	for _, c := range []struct {
		own, related []int
		want         rune
	}{
		{own: []int{0}, want: '.'},
		{own: []int{0}, related: []int{1}, want: ','},
		{own: []int{2}, related: []int{1}, want: '.'},
		{own: []int{0}, related: []int{1, 2}, want: 0},
	} {
		if got := commaSeparated.DecimalMark(rows, c.own, c.related); got != c.want {
			t.Errorf("columns %v beside %v have the mark %q", c.own, c.related, got)
		}
	}
}

func TestASheetIsChosen(t *testing.T) {
	book := excelize.NewFile()
	for _, day := range []string{"Monday", "Tuesday"} {
		_, _ = book.NewSheet(day)
		_ = book.SetSheetRow(day, "A1", &[]string{"customer", "day"})
		_ = book.SetSheetRow(day, "A2", &[]string{"Ash", day})
	}
	data, err := book.WriteToBuffer()
	if err != nil {
		t.Fatal(err)
	}
	if got, err := rowsIn(data.String(), Options{Sheet: "tuesday"}); got != "2:[Ash][Tuesday]" {
		t.Errorf("got %s, %v", got, err)
	}
	_, err = rowsIn(data.String(), Options{})
	formattest.Refused(t, err, `sheets "Monday", "Tuesday" each hold such a table; choose one, as in --sheet "Monday"`)
	_, err = rowsIn(data.String(), Options{Sheet: "Friday"})
	formattest.Refused(t, err, `there is no sheet "Friday"`)
}
