package format

import (
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"github.com/stowroute/stowroute/solver/format/internal/formattest"
	"github.com/stowroute/stowroute/solver/model"
)

var update = flag.Bool("update", false, "record in testdata/golden what the readers make of the test files")

const commandTestdata = "../../cmd/stowroute/testdata"

// remedies are the options that some files need. Each of these is recorded without them and with them.
var remedies = map[string]Options{
	"pallet-count.csv": {Columns: map[string]string{"euroPallets": "pallets", "totalWeight": "weight"}},
	"multi-date.csv":   {Day: "2027-01-15"},
	"days.xlsx":        {Sheet: "tuesday"},
}

func TestOrderFilesAreReadAsRecorded(t *testing.T) {
	for _, folder := range []string{"testdata/systems", commandTestdata + "/exports"} {
		var got record
		for _, path := range filesIn(t, folder, ".csv", ".txt", ".xlsx") {
			name := filepath.Base(path)
			got.addOrders(name, formattest.TextOf(t, path), truck)
			if remedy, ok := remedies[name]; ok {
				options := truck
				options.Columns = remedy.Columns
				options.Day = remedy.Day
				options.Sheet = remedy.Sheet
				got.addOrders(name+" with "+describe(reflect.ValueOf(remedy)), formattest.TextOf(t, path), options)
			}
		}
		got.check(t, filepath.Base(folder))
	}
}

func TestOtherFilesAreReadAsRecorded(t *testing.T) {
	var got record
	got.addOrders("reordered.csv", formattest.TextOf(t, commandTestdata+"/matrices/reordered.csv"), Options{})

	workbook := formattest.TextOf(t, commandTestdata+"/exports/fleet-second.xlsx")
	vehicles, err := ReadFleet([]byte(workbook), got.begin("fleet-second.xlsx as a fleet", truck))
	got.end(vehicles, err)

	orders := formattest.TextOf(t, commandTestdata+"/exports/multi-date.csv")
	days, err := ReadHistory([]byte(orders), []string{"Ash", "Birch"}, got.begin("multi-date.csv as a history", truck))
	got.end(days, err)

	var places []model.Location
	for _, lat := range []float64{52.4, 52.7, 52.5, 52.6} {
		places = append(places, model.Location{Geo: &model.Geo{Lat: lat, Lon: 13.4}})
	}
	for _, path := range filesIn(t, commandTestdata+"/matrices", ".json") {
		for measure, what := range []string{Distances: "distances", Durations: "durations"} {
			options := got.begin(filepath.Base(path)+" as "+what, Options{Places: places})
			reply := formattest.TextOf(t, path)
			matrix, err := ReadMatrix([]byte(reply), Measure(measure), []string{"c", "a", "b"}, options)
			got.end([]*Matrix{matrix}, err)
		}
	}

	manifest := formattest.TextOf(t, commandTestdata+"/exports/cp1251.yaml")
	_, err = Text([]byte(manifest), got.begin("cp1251.yaml as text", Options{}))
	got.end([]string{}, err)
	text, err := Text([]byte(manifest), got.begin("cp1251.yaml as windows-1251", Options{Encoding: "windows-1251"}))
	got.end(strings.Split(strings.TrimSpace(text), "\n"), err)

	got.check(t, "others")
}

func filesIn(t *testing.T, folder string, extensions ...string) []string {
	t.Helper()
	var paths []string
	for _, extension := range extensions {
		found, err := filepath.Glob(filepath.Join(folder, "*"+extension))
		if err != nil {
			t.Fatal(err)
		}
		paths = append(paths, found...)
	}
	return paths
}

// A record is what the readers make of some files: for each its notes, and then its contents or its refusal.
type record struct{ text strings.Builder }

// begin starts the entry of a file, and returns options that write their notes to it.
func (r *record) begin(title string, options Options) Options {
	fmt.Fprintf(&r.text, "== %s\n", title)
	options.Note = func(note string) { fmt.Fprintf(&r.text, "note: %s\n", note) }
	return options
}

// end writes the refusal, or else a line for each element of a slice.
func (r *record) end(slice any, err error) {
	if err != nil {
		fmt.Fprintf(&r.text, "refused: %v\n\n", err)
		return
	}
	elements := reflect.ValueOf(slice)
	for i := range elements.Len() {
		fmt.Fprintln(&r.text, describe(elements.Index(i)))
	}
	fmt.Fprintln(&r.text)
}

func (r *record) addOrders(title, text string, options Options) {
	in, err := ReadInstance([]byte(text), r.begin(title, options))
	if err != nil {
		r.end(nil, err)
		return
	}
	r.end(in.Customers, nil)
}

func (r *record) check(t *testing.T, name string) {
	t.Helper()
	path := filepath.Join("testdata", "golden", name+".txt")
	if *update {
		if err := os.WriteFile(path, []byte(r.text.String()), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	got := strings.Split(r.text.String(), "\n\n")
	want := strings.Split(formattest.TextOf(t, path), "\n\n")
	if len(got) != len(want) {
		t.Fatalf("%s has %d entries, and there are %d; if that is right, run with -update", path, len(want), len(got))
	}
	for i := range got {
		if got[i] != want[i] {
			t.Errorf("got\n%s\nbut %s has\n%s", got[i], path, want[i])
		}
	}
}

// describe spells a value without its zero fields, so that a field added to the model changes no record.
func describe(value reflect.Value) string {
	var parts []string
	switch value.Kind() {
	case reflect.Pointer:
		return describe(value.Elem())
	case reflect.Struct:
		for i := range value.NumField() {
			if !value.Field(i).IsZero() {
				parts = append(parts, value.Type().Field(i).Name+":"+describe(value.Field(i)))
			}
		}
		return "{" + strings.Join(parts, " ") + "}"
	case reflect.Slice:
		for i := range value.Len() {
			parts = append(parts, describe(value.Index(i)))
		}
		return "[" + strings.Join(parts, " ") + "]"
	case reflect.String, reflect.Map:
		return fmt.Sprintf("%q", value.Interface())
	default:
		return fmt.Sprint(value.Interface())
	}
}
