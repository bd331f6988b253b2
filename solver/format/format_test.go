package format

import (
	"bytes"
	"compress/gzip"
	"encoding/json"
	"errors"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"

	"github.com/stowroute/stowroute/solver/model"
)

const twoL = `Instance: own.dat
Class: 2
   2 --- number of customers (no depot)
   1 --- number of vehicles
   3 --- number of items
Capacity - height - width of vehicles
   90   40   20
Node - x - y - demand
   0   30.0   40.0   0.0
   1   -7.5   52.0   7.0
   2   30.0   40.0   30.0
Node - number of items - h - w for each item
   0   0
   1   2   31   4   5   9
   2   1   12   8
`

func spell(t *testing.T, in *model.Instance) string {
	t.Helper()
	text, err := json.Marshal(in)
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

func read(t *testing.T, text string) *model.Instance {
	t.Helper()
	in, err := ReadInstance([]byte(text), Options{})
	if err != nil {
		t.Fatalf("%v, in:\n%.400q", err, text)
	}
	return in
}

func same(t *testing.T, name string, got, want *model.Instance) {
	t.Helper()
	if spell(t, got) != spell(t, want) {
		t.Errorf("%s:\n got %s\nwant %s", name, spell(t, got), spell(t, want))
	}
}

func refused(t *testing.T, err error, want string) {
	t.Helper()
	if _, ours := errors.AsType[*Error](err); !ours || !strings.Contains(err.Error(), want) {
		t.Errorf("want an *Error with %q, got %v", want, err)
	}
}

// refusals checks a map from each message to the text that causes it.
func refusals(t *testing.T, texts map[string]string) {
	t.Helper()
	for want, text := range texts {
		_, err := ReadInstance([]byte(text), Options{})
		refused(t, err, want)
	}
}

func zipped(text string) string {
	var out bytes.Buffer
	zipper := gzip.NewWriter(&out)
	_, _ = zipper.Write([]byte(text))
	_ = zipper.Close()
	return out.String()
}

func encoded(code encoding.Encoding, text string) string {
	out, _ := code.NewEncoder().String(text)
	return out
}

func place(x, y float64) model.Location { return model.Location{Point: &model.Point{X: x, Y: y}} }

func Test2L(t *testing.T) {
	same(t, "2L", read(t, twoL), &model.Instance{
		Depot:    model.Depot{Location: place(30, 40)},
		Vehicles: []model.Vehicle{{Name: "truck", Count: 1, Capacity: 90, Width: 20, Length: 40}},
		Customers: []model.Customer{
			{Name: "1", Location: place(-7.5, 52), Weight: 7, Items: []model.Item{{Name: "1", Width: 4, Length: 31}, {Name: "2", Width: 9, Length: 5}}},
			{Name: "2", Location: place(30, 40), Weight: 30, Items: []model.Item{{Name: "1", Width: 8, Length: 12}}},
		},
	})
	refusals(t, map[string]string{
		"line 14: the file ends before the items of node 2": strings.TrimSuffix(twoL, "   2   1   12   8\n"),
		"line 15: w of item 1 is missing":                   strings.TrimSuffix(twoL, "   8\n"),
		"line 14: h of item 1 is -31":                       strings.Replace(twoL, "31", "-31", 1),
		"line 5: announces 4 items":                         strings.Replace(twoL, "3 ---", "4 ---", 1),
		"line 3: the number of customers is 50001, over":    strings.Replace(twoL, "2 ---", "50001 ---", 1),
	})
}

func TestEveryFormatReadsTheSameHoweverItWasSaved(t *testing.T) {
	for _, clean := range []string{twoL, cvrp, mixedFleet, multiDepot, siteDependent, multiTrip, vroomProblem, solomon, cleanOrders} {
		for name, text := range map[string]string{
			"CRLF":           strings.ReplaceAll(clean, "\n", "\r\n"),
			"CR CR LF":       strings.ReplaceAll(clean, "\n", "\r\r\n"),
			"CR":             strings.ReplaceAll(clean, "\n", "\r"),
			"blank lines":    "\n" + strings.ReplaceAll(clean, "\n", "\n\n"),
			"no last break":  strings.TrimSpace(clean),
			"BOM":            "\ufeff" + clean,
			"UTF-16":         encoded(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), clean),
			"bare UTF-16 BE": encoded(unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), clean),
			"gzip":           zipped(clean),
		} {
			same(t, name, read(t, text), read(t, clean))
		}
	}
}

func TestFilesThatAreNoInstance(t *testing.T) {
	refusals(t, map[string]string{
		"the file is empty":            " \n",
		"the format is not recognised": "Dear dispatcher,\n",
		"is not text":                  "\x01\x02\x00\x03\x04\x05\x06\x07",
		"cut short":                    zipped(twoL)[:40],
		"over the limit of 32 MiB":     zipped(strings.Repeat(" ", MaxBytes+1)),
	})
}

func TestWriteSol(t *testing.T) {
	var out strings.Builder
	s := &model.Solution{Cost: 12.5, Routes: []model.Route{{Stops: []model.Stop{{Customer: "3"}, {Customer: "2"}}}}}
	if err := WriteSol(&out, read(t, cvrp), s); err != nil || out.String() != "Route #1: 2 1\nCost 12.5\n" {
		t.Errorf("%q, %v", &out, err)
	}
}

// soundOrRefused holds for any input: a refusal is an *Error, which callers
// take for a fault in the file.
func soundOrRefused(t *testing.T, err error, sound func() bool) {
	t.Helper()
	if _, ours := errors.AsType[*Error](err); err != nil && !ours || err == nil && !sound() {
		t.Errorf("an unsound result, or the foreign error %v", err)
	}
}

const shipments = `Order No;Ship-to Name;Street;GPS;Delivery date;Time slot;Pallets;Pallet type;Dims (LxWxH cm);LDM;Gross weight;Unit;Status
1;Ash;4 Mill Lane;53.8 -1.5;11.01.2027;8-12;1;EUR;;;300;kg;open
1;;;;;;1;;120x80x100;;0,2;t;
2;Ash;9 Low Rd;53.9 -1.5;11.01.2027;after 2pm;;;;2,4;500;kg;
Total;;;;;;2;;;;;;
`

func FuzzReadInstance(f *testing.F) {
	for _, seed := range []string{twoL, cvrp, mixedFleet, multiDepot, siteDependent, multiTrip, vroomProblem, ruledOrders, solomon, explicit("LOWER_ROW", "1\n2 3"), cleanOrders, germanOrders, shipments, zipped(twoL), string(workbook(f))} {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		in, err := ReadInstance(data, Options{SizeUnit: "m", WeightUnit: "kg"})
		soundOrRefused(t, err, func() bool {
			return len(in.Customers) > 0 && len(in.Customers) <= model.MaxCustomers && spell(t, in) != ""
		})
	})
}
