package format

import (
	"errors"
	"strings"
	"testing"

	"github.com/stowroute/stowroute/solver/format/internal/formattest"
	"github.com/stowroute/stowroute/solver/model"
)

var truck = Options{
	SizeUnit:   "m",
	WeightUnit: "kg",
	Vehicles:   []model.Vehicle{{Name: "truck", Capacity: 1400, Width: 2.4, Length: 6.2}},
}

// cleanProblems has a file of each format.
var cleanProblems = []string{
	formattest.TwoL, formattest.CVRP, formattest.MixedFleet, formattest.MultiDepot, formattest.SiteDependent,
	formattest.MultiTrip, formattest.VROOM, formattest.Solomon, formattest.CleanOrders,
}

var customers = []string{"a", "b"}

func read(t *testing.T, text string) *model.Instance {
	t.Helper()
	in, err := ReadInstance([]byte(text), Options{})
	if err != nil {
		t.Fatalf("%v, in:\n%.400q", err, text)
	}
	return in
}

func refused(t *testing.T, err error, want string) {
	t.Helper()
	if _, ours := errors.AsType[*Error](err); !ours || !strings.Contains(err.Error(), want) {
		t.Errorf("want an *Error with %q, got %v", want, err)
	}
}
