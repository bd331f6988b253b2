package solver_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stowroute/stowroute/solver"
	"github.com/stowroute/stowroute/solver/model"
	"github.com/stowroute/stowroute/solver/verify"
)

func reasons(t *testing.T, p *model.Problem) (got []string) {
	for _, u := range solve(t, p, solver.Options{Iterations: 200}).Solution.Unserved {
		got = append(got, fmt.Sprintf("%s: %s: %s", u.Customer, u.Reason, u.Message))
	}
	return got
}

func TestEachCustomerLeftOutHasItsReason(t *testing.T) {
	p := fleetAtOrigin(model.Vehicle{Name: "van", Count: 1, Capacity: 10, Width: 2, Length: 3, MaxDistance: 120})
	p.Customers = []model.Customer{
		{Name: "served", Location: at(1, 0), Weight: 6},
		{Name: "crowded out", Location: at(9, 0), Weight: 6},
		{Name: "heavy", Location: at(1, 0), Weight: 11},
		{Name: "wide", Location: at(1, 0), Items: []model.Item{{Name: "table", Width: 2.5, Length: 1}}},
		{Name: "early", Location: at(50, 0), Window: &model.Window{Close: 30 * time.Minute}},
		{Name: "far", Location: at(61, 0)},
		{Name: "overseas", Location: at(30_000, 0)},
	}
	want := []string{
		"crowded out: NoRoomFound: the orders weigh 12, but the available vehicles can carry 10; " +
			"more vehicles or a larger one may help",
		"heavy: TooHeavy: its weight of 11 is over the capacity of van, 10",
		`wide: TooLarge: piece "table" of 2.5 × 1 does not fit the 2 × 3 floor of van; it would if it could be turned`,
		"early: OutOfReach: its window closes at 00:30, but no vehicle can be there before 01:00",
		"far: OutOfReach: the shortest trip to it and back is 122, over the maxDistance of van, 120",
		"overseas: OutOfReach: the drive to it from the depot takes 600 hours, " +
			"over the limit of 500 for one leg; check its place and the speed",
	}
	if got := reasons(t, p); !slices.Equal(got, want) {
		t.Errorf("got\n%s", strings.Join(got, "\n"))
	}
}

func TestPiecesThatFitOnlyOneByOneAreTooLarge(t *testing.T) {
	pallets := func(count int) []model.Item { return []model.Item{{Width: 0.8, Length: 1.2, Count: count}} }
	squares := []model.Item{{Width: 1.3, Length: 1.3, Count: 2}}
	cross := []model.Item{{Width: 2, Length: 0.1}, {Width: 0.1, Length: 4}}
	crateAndPoles := []model.Item{{Width: 1.6, Length: 2}, {Width: 0.1, Length: 2.5, Count: 5}}
	for name, c := range map[string]struct {
		width, length float64
		items         []model.Item
		rotation      bool
	}{
		"two squares":            {width: 2.35, length: 2.5, items: squares, rotation: true},
		"33 pallets for 22":      {width: 2.35, length: 13.6, items: pallets(33)},
		"23 pallets for 22":      {width: 2.35, length: 13.6, items: pallets(23)},
		"35 turned pallets":      {width: 2.48, length: 13.6, items: pallets(35), rotation: true},
		"a cross":                {width: 2, length: 4, items: cross},
		"a crate and five poles": {width: 2, length: 3, items: crateAndPoles, rotation: true},
	} {
		p := fleetAtOrigin(model.Vehicle{Name: "truck", Width: c.width, Length: c.length})
		p.Loading.Rotation = c.rotation
		p.Customers = []model.Customer{{Name: "a", Location: at(5, 0), Items: c.items}}
		got := reasons(t, p)
		if len(got) != 1 || !strings.Contains(got[0], "TooLarge") || !strings.Contains(got[0], "split the order") {
			t.Errorf("%s: %q", name, got)
		}
	}
}

// With no window or shift, the clock rules out nothing else.
func TestADriveTooLongForTheClockIsNeverCutShort(t *testing.T) {
	p := fleetAtOrigin(model.Vehicle{Name: "v"})
	p.Travel.Speed = 50
	p.Customers = []model.Customer{{Name: "a", Location: at(30_000, 0), Service: 5 * time.Minute}}
	got := reasons(t, p)
	if len(got) != 1 || !strings.Contains(got[0], "OutOfReach: the drive to it from the depot takes 600 hours") {
		t.Errorf("got %q", got)
	}
	checker, _ := verify.New(p)
	err := checker.Route(&model.Route{Vehicle: "v", Stops: []model.Stop{{Customer: "a"}}})
	if err == nil || !strings.Contains(err.Error(), `from the depot to "a"`) {
		t.Errorf("verify says %v", err)
	}
}
