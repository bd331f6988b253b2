package format

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding/charmap"
	utf "golang.org/x/text/encoding/unicode"

	"github.com/stowroute/stowroute/solver/format/internal/formattest"
	"github.com/stowroute/stowroute/solver/model"
)

func TestEveryFormatReadsTheSameHoweverItWasSaved(t *testing.T) {
	for _, clean := range cleanProblems {
		for name, text := range map[string]string{
			"CRLF":           strings.ReplaceAll(clean, "\n", "\r\n"),
			"CR CR LF":       strings.ReplaceAll(clean, "\n", "\r\r\n"),
			"CR":             strings.ReplaceAll(clean, "\n", "\r"),
			"blank lines":    "\n" + strings.ReplaceAll(clean, "\n", "\n\n"),
			"no last break":  strings.TrimSpace(clean),
			"BOM":            "\ufeff" + clean,
			"UTF-16":         formattest.Encoded(utf.UTF16(utf.LittleEndian, utf.UseBOM), clean),
			"bare UTF-16 BE": formattest.Encoded(utf.UTF16(utf.BigEndian, utf.IgnoreBOM), clean),
			"gzip":           formattest.Zipped(clean),
		} {
			formattest.Same(t, name, read(t, text), read(t, clean))
		}
	}
}

func TestFilesThatAreNoInstance(t *testing.T) {
	for _, e := range []struct{ text, want string }{
		{text: " \n", want: "the file is empty"},
		{text: "Dear dispatcher,\n", want: "the format is not recognised"},
		{text: "\x01\x02\x00\x03\x04\x05\x06\x07", want: "is not text"},
		{text: formattest.Zipped(formattest.TwoL)[:40], want: "cut short"},
		{text: formattest.Zipped(strings.Repeat(" ", MaxBytes+1)), want: "over the limit of 32 MiB"},
	} {
		_, err := ReadInstance([]byte(e.text), Options{})
		refused(t, err, e.want)
	}
}

func TestOptionsSettleWhatAFileLeavesOpen(t *testing.T) {
	var notes []string
	options := Options{Encoding: "windows-1250", DecimalMark: ','}
	options.Note = func(note string) { notes = append(notes, note) }
	text := formattest.Encoded(charmap.Windows1250, "customer;x;y;weight;price\nŁódź;1;2;1.200;555\n")
	in, err := ReadInstance([]byte(text), options)
	if err != nil {
		t.Fatal(err)
	}
	c := in.Customers[0]
	if c.Name != "Łódź" || c.Weight != 1200 || !slices.Equal(notes, []string{`columns ignored: "price"`}) {
		t.Errorf("%+v, %q, %v", in, notes, err)
	}
}

func TestALargeMatrixMayBeLargerThanOtherFiles(t *testing.T) {
	const nodes, entry = 1200, "12345.678901234567890123"
	text := []byte(strings.Repeat(strings.Repeat(entry+",", nodes-1)+entry+"\n", nodes))
	m, err := ReadMatrix(text, Distances, make([]string, nodes-1), Options{})
	if err != nil || len(text) <= MaxBytes || int(m.Values[nodes-1][nodes-2]) != 12345 {
		t.Fatalf("%d bytes: %v", len(text), err)
	}
	_, err = ReadMatrix(text, Distances, customers, Options{})
	if err == nil || !strings.Contains(err.Error(), "over the limit") {
		t.Errorf("for two customers: %v", err)
	}
}

func TestWriteSol(t *testing.T) {
	var out strings.Builder
	s := &model.Solution{Cost: 12.5, Routes: []model.Route{{Stops: []model.Stop{{Customer: "3"}, {Customer: "2"}}}}}
	if err := WriteSol(&out, read(t, formattest.CVRP), s); err != nil || out.String() != "Route #1: 2 1\nCost 12.5\n" {
		t.Errorf("%q, %v", &out, err)
	}
}

func TestEachReaderRefusesWithThePlaceOfTheFault(t *testing.T) {
	_, ordersErr := ReadInstance([]byte("customer,x,y\nAsh,1,north\n"), Options{})
	_, fleetErr := ReadFleet([]byte("name,capacity\nvan,heavy\n"), Options{})
	_, historyErr := ReadHistory([]byte("day,a\nMon,maybe\n"), customers, Options{})
	_, matrixErr := ReadMatrix([]byte("0,1,2\n1,0,far\n1,2,0\n"), Distances, customers, Options{})
	for column, err := range map[string]error{"y": ordersErr, "capacity": fleetErr, "a": historyErr, "": matrixErr} {
		if refusal, ok := errors.AsType[*Error](err); !ok || refusal.Line != 2 || refusal.Column != column {
			t.Errorf("want an *Error in row 2, column %q, got %v", column, err)
		}
	}
}

func TestOrdersAreNoFleet(t *testing.T) {
	_, err := ReadFleet([]byte(formattest.CleanOrders), Options{})
	refused(t, err, "no table of vehicles: it needs a heading")
	if !errors.Is(err, ErrNoFleet) {
		t.Errorf("%v does not wrap ErrNoFleet", err)
	}
}

func TestAGzippedTableOfLikeRowsIsRefusedUnread(t *testing.T) {
	for rows, want := range map[int]string{
		500_000:   "more rows than the limit of 400000; give like pieces one row with a count",
		5_000_000: "more lines than the limit of 2500000",
	} {
		data := []byte(formattest.Zipped("customer,x,y\n" + strings.Repeat("a,1,1\n", rows)))
		var err error
		allocations := testing.AllocsPerRun(1, func() { _, err = ReadInstance(data, Options{}) })
		if err == nil || !strings.Contains(err.Error(), want) || allocations > 100_000 {
			t.Errorf("%d rows take %.0f allocations, and give %v", rows, allocations, err)
		}
	}
}
