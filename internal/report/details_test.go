package report

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/stowroute/stowroute/solver/model"
)

func TestRareDetailsShareAColumn(t *testing.T) {
	s := generated(t, 150)
	describe := func(keyOf func(customer int) string) {
		for i := range s.Problem.Customers {
			s.Problem.Customers[i].Details = map[string]string{"phone": "1", keyOf(i): fmt.Sprintf("v%d.", i)}
		}
	}
	describe(func(int) string { return "gate" })
	plainSize := len(written(t, CSV, s))
	describe(func(customer int) string { return fmt.Sprint("gate", customer) })

	table := written(t, CSV, s)
	if len(table) > plainSize*5/4 || !strings.Contains(table, ",phone,other details\n") {
		t.Errorf("the table has %d bytes, and the plain one %d: %.300s", len(table), plainSize, table)
	}
	book, err := excelize.OpenReader(strings.NewReader(written(t, XLSX, s)))
	if err != nil {
		t.Fatal(err)
	}
	var sheets strings.Builder
	for _, name := range book.GetSheetList() {
		rows, _ := book.GetRows(name)
		fmt.Fprint(&sheets, rows)
	}
	for i := range s.Problem.Customers {
		want := fmt.Sprintf("gate%d: v%[1]d.", i)
		if !strings.Contains(table, want) || !strings.Contains(sheets.String(), want) {
			t.Fatalf("%q is lost", want)
		}
	}
}

func TestLongRareDetailsAreNotCutShort(t *testing.T) {
	customers := make([]customer, 20)
	for i := range customers {
		customers[i] = unknownCustomer("")
		customers[i].Details = map[string]string{}
		for k := range 40 {
			customers[i].Details[fmt.Sprint(i, "-", k)] = strings.Repeat("x", model.MaxDetail)
		}
	}
	columns := newDetailColumns(customers)
	texts := columns.texts(customers[0])
	if !slices.Equal(columns.headings(), []string{"other details", "other details 2"}) {
		t.Fatalf("there are %d columns", len(texts))
	}
	if len(texts[0]) > excelize.TotalCellChars || strings.Count(texts[0]+texts[1], "x") != 40*model.MaxDetail {
		t.Errorf("the cells have %d and %d bytes", len(texts[0]), len(texts[1]))
	}
}
