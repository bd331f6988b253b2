package solution_test

import (
	"fmt"
	"slices"
	"testing"
	"time"

	"github.com/stowroute/stowroute/internal/tuning"
	"github.com/stowroute/stowroute/solver/internal/packing"
	"github.com/stowroute/stowroute/solver/internal/prepare"
	"github.com/stowroute/stowroute/solver/internal/problem"
	"github.com/stowroute/stowroute/solver/internal/solution"
	"github.com/stowroute/stowroute/solver/model"
)

// town has two vans, and customers 0, 1 and 2 at 10, 20 and 30 km up one road.
func town() *model.Problem {
	m := &model.Problem{}
	m.Depot.Point = &model.Point{}
	m.Travel.Speed = 60
	m.Vehicles = []model.Vehicle{{Name: "van", Count: 2, Width: 2, Length: 3, FixedCost: 100}}
	for i, name := range []string{"baker", "grocer", "florist"} {
		place := model.Location{Point: &model.Point{X: float64(10 * (i + 1))}}
		m.Customers = append(m.Customers, model.Customer{Name: name, Location: place, Weight: 1})
	}
	return m
}

// begin gives a solution of some routes, each on any vehicle of the first type.
func begin(m *model.Problem, routes ...[]int32) *solution.Solution {
	parameters := tuning.Default()
	p := prepare.Problem(m, &parameters.Neighbours)
	s := solution.New(solution.NewEditor(p, &parameters.Packing, func() bool { return false }, 1))
	var frozen solution.Frozen
	for _, stops := range routes {
		frozen.Routes = append(frozen.Routes, solution.FrozenRoute{Vehicle: problem.AnyOf(0), Stops: stops})
	}
	s.Replace(frozen)
	return s
}

func ExampleSolution_Undo() {
	s := begin(town(), []int32{0}, []int32{1, 2})
	show := func() { fmt.Println(s.Routes[0].Stops, s.Routes[1].Stops, "cost", s.Cost) }
	show()

	s.Begin()
	s.Dissolve(0, nil)
	s.Insert(0, solution.Place{Slot: 1, Vehicle: s.Routes[1].Vehicle})
	show()

	s.Undo()
	show()
	// Output:
	// [0] [1 2] cost 280
	// [] [0 1 2] cost 160
	// [0] [1 2] cost 280
}

func ExampleDescribe() {
	m := town()
	m.Vehicles[0].Capacity = 5
	m.Customers[1].Weight = 6
	s := begin(m, []int32{2}, []int32{0})

	described := solution.Describe(s.Problem, s.Frozen())
	for _, r := range described.Routes {
		fmt.Println(r.ID, r.Stops[0].Customer, r.Distance)
	}
	fmt.Printf("%s: %s\n", described.Unserved[0].Customer, described.Unserved[0].Message)
	// Output:
	// van-1 baker 20
	// van-2 florist 60
	// grocer: its weight of 6 is over the capacity of van, 5
}

func TestALimitedFleetTakesNoVehicleBack(t *testing.T) {
	s := begin(town(), []int32{0}, []int32{1, 2})
	both := s.Frozen()
	if s.Fleet.Spare(0, solution.NoType) {
		t.Error("a third van is spare")
	}
	s.Fleet.Limit([]int64{1})
	s.Dissolve(0, nil)
	if s.Fleet.Spare(0, solution.NoType) || s.Fleet.Admits(both) || !s.Fleet.Admits(s.Frozen()) {
		t.Error("the limit does not hold the fleet to one van")
	}
	s.Fleet.Lift()
	if !s.Fleet.Spare(0, solution.NoType) {
		t.Error("the second van is not spare once the limit is lifted")
	}
}

func TestAnInsertionMakesANewLoadToPack(t *testing.T) {
	m := town()
	m.Customers[0].Items = []model.Item{{Width: 1, Length: 1.5}}
	m.Customers[1].Items = []model.Item{{Width: 2, Length: 1}}
	s := begin(m, []int32{1})

	r := s.Insert(0, solution.Place{Slot: 0, Vehicle: s.Routes[0].Vehicle})
	if r.Packed {
		t.Error("the route still counts as packed")
	}
	if want := s.Loading.Sign(r.Stops, s.Type(r)); r.Signature != want {
		t.Errorf("its signature is %+v, want %+v", r.Signature, want)
	}
}

func TestAnotherVehicleOfTheSameTypePaysForItsMoves(t *testing.T) {
	m := town()
	m.Commitments = &model.Commitments{Previous: map[string]string{"baker": "van-1"}, MoveCost: 7}
	s := begin(m, []int32{0})

	before := s.Cost
	s.Reassign(0, problem.Vehicle{Number: 1})
	if before != 120 || s.Cost != 127 {
		t.Errorf("the cost goes from %v to %v, want 120 and 127", before, s.Cost)
	}
}

// The offered routes are in other slots than those of the solution that was being followed.
func TestTheBestIsFollowedAfreshAfterAnOffer(t *testing.T) {
	m := town()
	m.Vehicles[0].Count = 3
	s := begin(m, []int32{0}, []int32{1}, []int32{2})
	best := solution.NewBest(s.Problem)
	best.Follow(s)
	best.Offer(begin(m, []int32{1}, []int32{0, 2}).Frozen())

	s.Begin()
	s.Dissolve(1, nil)
	s.Insert(1, solution.Place{Slot: 2, Vehicle: s.Routes[2].Vehicle})
	best.Follow(s)
	if got := best.Frozen().Score(); got != s.Frozen().Score() || got.Cost != 280 {
		t.Errorf("the best is %+v, want %+v", got, s.Frozen().Score())
	}
}

func TestARouteGetsTheVehicleThatMostOfItsCustomersHad(t *testing.T) {
	m := town()
	m.Commitments = &model.Commitments{
		Previous: map[string]string{"baker": "van-1", "grocer": "van-1", "florist": "van-1"},
	}
	s := begin(m, []int32{0}, []int32{1, 2})
	described := solution.Describe(s.Problem, s.Frozen())
	if first := described.Routes[0]; first.ID != "van-1" || len(first.Stops) != 2 || described.Moves.Count != 1 {
		t.Errorf("%d have moved, and the first route is %+v", described.Moves.Count, first)
	}
}

// Both ways round are 60 km. A van that sees the florist first waits less at the grocer's.
func TestARouteIsTurnedRoundForAShorterDay(t *testing.T) {
	m := town()
	m.Customers[2].Window = &model.Window{Close: 2 * time.Hour}
	m.Customers[1].Window = &model.Window{Open: time.Hour, Close: 2 * time.Hour}
	m.Depots = []model.Depot{{Name: "yard", Location: m.Depot.Location}}
	m.Depot.Window = &model.Window{Close: time.Minute}
	m.Vehicles[0].End = &model.End{Depot: "yard"}
	s := begin(m, []int32{1, 2})

	r := solution.Describe(s.Problem, s.Frozen()).Routes[0]
	if r.Stops[0].Customer != "florist" || r.Return != 80*time.Minute {
		t.Errorf("the route is %+v", r)
	}
}

func TestAWriterSpellsOutTripsAndPieces(t *testing.T) {
	m := town()
	m.Vehicles[0].Reload = &model.Reload{Duration: 5 * time.Minute}
	m.Customers[0].Items = []model.Item{{Name: "rack", Width: 1, Length: 1.5}}
	writer := solution.NewWriter(m, m.Roads())
	trips := writer.Trips(0, []int{0, problem.NoCustomer, 1}, []packing.Spot{{X: 1000, Y: 700}})

	first, second := trips[0], trips[1]
	slid := model.Piece{Name: "rack", Width: 1, Length: 1.5, FromLeft: 1}
	if !slices.Equal(first.Stops[0].Pieces, []model.Piece{slid}) || first.FloorUse != 0.25 {
		t.Errorf("the first trip is %+v", first)
	}
	if second.Trip != 2 || second.Departure != 25*time.Minute || second.Return != 65*time.Minute {
		t.Errorf("the second trip is %+v", second)
	}
	if spots := solution.Spots(m, first.Stops, []int{0}); !slices.Equal(spots, []packing.Spot{{X: 1000}}) {
		t.Errorf("its floor plan reads back as %v", spots)
	}
}
