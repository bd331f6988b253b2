package orders

import (
	"strings"
	"testing"

	"github.com/stowroute/stowroute/solver/format/internal/formattest"
	"github.com/stowroute/stowroute/solver/format/internal/table"
	"github.com/stowroute/stowroute/solver/model"
)

// An example is the text of a file, and what is to come of it.
type example struct{ text, want string }

var truck = Options{
	SizeUnit:   "m",
	WeightUnit: "kg",
	Vehicles:   []model.Vehicle{{Name: "truck", Capacity: 1400, Width: 2.4, Length: 6.2}},
}

func readText(text string, options Options) (*model.Instance, error) {
	file, err := table.Open([]byte(text), table.MaxBytes, table.Options{})
	if err != nil {
		return nil, err
	}
	customers, err := Read(file, options)
	return &model.Instance{Customers: customers}, err
}

// tableOf puts the same customer and place before a heading's rows.
func tableOf(titles string, rows ...string) string {
	return "customer;lat;lon;" + titles + "\nAsh;53.8;-1.54;" + strings.Join(rows, "\nAsh;53.8;-1.54;") + "\n"
}

func read(t *testing.T, text string) *model.Instance {
	t.Helper()
	in, err := readText(text, Options{})
	if err != nil {
		t.Fatalf("%v, in:\n%.400q", err, text)
	}
	return in
}

func readFor(t *testing.T, options Options, text string) (*model.Instance, string) {
	t.Helper()
	var notes strings.Builder
	options.Notes = func(note string) { notes.WriteString(note + "\n") }
	in, err := readText(text, options)
	if err != nil {
		t.Errorf("%v, in:\n%s", err, text)
		return &model.Instance{}, ""
	}
	return in, notes.String()
}

// refusals checks that each text is refused with some words.
func refusals(t *testing.T, examples []example) {
	t.Helper()
	for _, e := range examples {
		_, err := readText(e.text, Options{})
		formattest.Refused(t, err, e.want)
	}
}
