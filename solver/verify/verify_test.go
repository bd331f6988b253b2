package verify_test

import (
	"math"
	"strings"
	"testing"
	"time"

	"github.com/stowroute/stowroute/solver/model"
	"github.com/stowroute/stowroute/solver/verify"
)

func at(x, y float64) model.Location { return model.Location{Point: &model.Point{X: x, Y: y}} }

// sound is worked out by hand: a triangle of 3, 4 and 5, and a trip of 2 × 6.
func sound() (*model.Problem, *model.Solution) {
	p := &model.Problem{Loading: model.Loading{Sequential: true, Rotation: true}}
	p.Depot.Location = at(0, 0)
	p.Travel.Speed = 60
	p.Vehicles = []model.Vehicle{
		{Name: "truck", Count: 2, Capacity: 10, Width: 2, Length: 4, FixedCost: 10, DistanceCost: new(2.0)},
	}
	p.Customers = []model.Customer{
		{Name: "a", Location: at(3, 0), Weight: 4, Probability: new(0.5)},
		{Name: "b", Location: at(3, 4), Weight: 6, Window: &model.Window{Close: time.Hour}},
		{Name: "c", Location: at(0, 6), Weight: 1},
	}
	p.Customers[0].Items = []model.Item{{Name: "sofa", Width: 1, Length: 2}}
	p.Customers[1].Items = []model.Item{{Name: "box", Width: 1, Length: 1, Count: 2}}

	sofa := model.Piece{Name: "sofa", FromFront: 1, Width: 2, Length: 1, Rotated: true}
	box := func(left float64) model.Piece { return model.Piece{Name: "box", FromLeft: left, Width: 1, Length: 1} }
	return p, &model.Solution{Cost: 68, ExpectedCost: 66, Routes: []model.Route{
		{Vehicle: "truck", Distance: 12, Weight: 10, FloorUse: 0.5, Return: 12 * time.Minute, Stops: []model.Stop{
			{Customer: "a", Arrival: 3 * time.Minute, Pieces: []model.Piece{sofa}},
			{Customer: "b", Arrival: 7 * time.Minute, Pieces: []model.Piece{box(0), box(1)}},
		}},
		{Vehicle: "truck", Stops: []model.Stop{{Customer: "c"}}},
	}}
}

func checkerOf(t *testing.T, p *model.Problem) *verify.Checker {
	t.Helper()
	checker, err := verify.New(p)
	if err != nil {
		t.Fatal(err)
	}
	return checker
}

func check(t *testing.T, p *model.Problem, s *model.Solution) error {
	t.Helper()
	return checkerOf(t, p).Solution(s)
}

// An example is a sound solution and its problem, for a test to corrupt.
type example struct {
	t *testing.T
	// start gives the two afresh.
	start func() (*model.Problem, *model.Solution)
	p     *model.Problem
	s     *model.Solution
}

// catches corrupts the example, and expects a fault with some text.
func (e *example) catches(want string, corrupt func()) {
	e.t.Helper()
	e.p, e.s = e.start()
	if err := check(e.t, e.p, e.s); err != nil {
		e.t.Fatalf("the example is not sound: %v", err)
	}
	corrupt()
	if err := check(e.t, e.p, e.s); err == nil || !strings.Contains(err.Error(), want) {
		e.t.Errorf("want %q, got %v", want, err)
	}
}

func (e *example) truck() *model.Vehicle { return &e.p.Vehicles[0] }

func (e *example) route(i int) *model.Route { return &e.s.Routes[i] }

func (e *example) sofa() *model.Piece { return &e.route(0).Stops[0].Pieces[0] }

func (e *example) box(i int) *model.Piece { return &e.route(0).Stops[1].Pieces[i] }

func TestASoundSolutionPasses(t *testing.T) {
	p, s := sound()
	if err := check(t, p, s); err != nil {
		t.Fatal(err)
	}
}

func TestFaultsInAttendanceAreCaught(t *testing.T) {
	e := example{t: t, start: sound}
	e.catches(`"c" is neither served nor listed`, func() { e.s.Routes = e.s.Routes[:1] })
	e.catches(`"c" is listed twice`, func() { e.s.Routes = append(e.s.Routes, e.s.Routes[1]) })
	e.catches(`unserved[0]: customer "c" is listed twice`, func() { e.s.Unserved = []model.Unserved{{Customer: "c"}} })
	e.catches(`"z" is not a customer`, func() {
		e.route(1).Stops = append(e.route(1).Stops, model.Stop{Customer: "z"})
	})
	e.catches("routes[2]: has no stops", func() { e.s.Routes = append(e.s.Routes, model.Route{Vehicle: "truck"}) })
	e.catches("priority: is given as 50, but is 90", func() {
		e.s.Routes = e.s.Routes[:1]
		e.s.Unserved = []model.Unserved{{Customer: "c"}}
		e.p.Customers[2].Priority = new(90)
	})
}

func TestFaultsOnTheFloorAreCaught(t *testing.T) {
	e := example{t: t, start: sound}
	e.catches("outside the 2 × 4 floor", func() { e.sofa().FromFront = 3.001 })
	e.catches("outside the 2 × 4 floor", func() { e.sofa().FromLeft = -0.001 })
	e.catches("not a number of at most three decimals", func() { e.sofa().FromLeft = math.NaN() })
	e.catches("overlaps", func() { e.box(1).FromLeft = 0.999 })
	e.catches("overlaps", func() { e.sofa().FromFront = 0.999 })
	e.catches("is rotated, which is not allowed", func() { e.p.Loading.Rotation = false })
	e.catches("is rotated, which is not allowed", func() { e.p.Customers[0].Items[0].KeepOrientation = true })
	e.catches("is not among the pieces", func() { e.sofa().Rotated = false })
	e.catches("is not among the pieces", func() { e.sofa().Length = 0.5 })
	e.catches("missing from the floor", func() { e.route(0).Stops[1].Pieces = []model.Piece{*e.box(0)} })
	e.catches("breaks the unloading order", func() { e.box(1).FromFront = 3 })
}

func TestWrongFiguresAreCaught(t *testing.T) {
	e := example{t: t, start: sound}
	e.catches("cost: is given as 67.99", func() { e.s.Cost = 67.99 })
	e.catches("expectedCost: is given as 68", func() { e.s.ExpectedCost = 68 })
	e.catches("expectedCost: is given as NaN", func() { e.s.ExpectedCost = math.NaN() })
	e.catches("distance: is given as 11", func() { e.route(0).Distance = 11 })
	e.catches("floorUse", func() { e.route(0).FloorUse = 0.4 })
	e.catches("arrival: is given as 00:08", func() { e.route(0).Stops[1].Arrival = 8 * time.Minute })
}

func TestBrokenLimitsAreCaught(t *testing.T) {
	e := example{t: t, start: sound}
	e.catches("weight of 10, over the capacity of 9.999", func() { e.truck().Capacity = 9.999 })
	e.catches("volume of 2, over the 1 that it holds", func() {
		e.truck().Volume = 1
		e.p.Customers[0].Volume = 2
	})
	e.catches("after its window closes", func() { e.p.Customers[1].Window.Close = 6 * time.Minute })
	e.catches("reaches the depot", func() { e.p.Depot.Window = &model.Window{Close: 11 * time.Minute} })
	e.catches("over the longest shift", func() { e.truck().MaxShift = 11 * time.Minute })
	e.catches("drives 12, over the maxDistance of 11.99", func() { e.truck().MaxDistance = 11.99 })
	e.catches("makes 2 stops, over the maxStops of 1", func() { e.truck().MaxStops = 1 })
	e.catches(`closed road from "a" to "b"`, func() { e.p.Travel.Closed = []model.Road{{From: 1, To: 2}} })
	e.catches(`may only be served by ["truck-2"]`, func() { e.p.Customers[0].Vehicles = []string{"truck-2"} })
	e.catches(`needs the skill "lift", which truck lacks`, func() {
		e.p.Vehicles = append(e.p.Vehicles, model.Vehicle{Name: "van", Width: 1, Length: 1, Skills: &[]string{"lift"}})
		e.p.Customers[0].Skills = []string{"lift"}
	})
}

func TestFaultsInTheFleetAreCaught(t *testing.T) {
	e := example{t: t, start: sound}
	commit := func(c model.Commitments) {
		e.p.Commitments = &c
		e.route(0).ID = "truck-1"
		e.route(1).ID = "truck-2"
	}
	e.catches(`"bike" is not a vehicle type`, func() { e.route(1).Vehicle = "bike" })
	e.catches("2 routes use vehicle", func() { e.truck().Count = 1 })
	e.catches(`"van-1" is not the id of a truck`, func() { e.route(0).ID = "van-1" })
	e.catches(`"truck-3" is not the id of a truck`, func() { e.route(0).ID = "truck-3" })
	e.catches(`"truck-1" already has routes[0]`, func() {
		e.route(0).ID = "truck-1"
		e.route(1).ID = "truck-1"
	})
	e.catches(`"truck-2" is unavailable`, func() { commit(model.Commitments{Unavailable: []string{"truck-2"}}) })
	e.catches("does not make its pinned stops first", func() {
		commit(model.Commitments{Pins: []model.Pin{{ID: "truck-1", Stops: []string{"b"}}}})
	})
	e.catches("moves: is given as 0, but is 1", func() {
		commit(model.Commitments{Previous: map[string]string{"a": "truck-1", "c": "truck-1"}})
	})
	e.catches("says that repair is false", func() { commit(model.Commitments{Repair: true}) })
}

func TestUnloadingOrderBindsOnlyIfSequential(t *testing.T) {
	p, s := sound()
	p.Loading.Sequential = false
	s.Routes[0].Stops[1].Pieces[1].FromFront = 3
	if err := check(t, p, s); err != nil {
		t.Error(err)
	}
}

func everyone(string) bool { return true }

func TestADayMustHaveJustThosePresent(t *testing.T) {
	p, s := sound()
	s.ExpectedCost = s.Cost
	checker := checkerOf(t, p)
	if err := checker.Day(s, everyone); err != nil {
		t.Error(err)
	}
	if err := checker.Day(s, func(name string) bool { return name != "a" }); err == nil {
		t.Error("an absent customer is visited")
	}
}

func TestOnlyASingleDayMayBeLateAndOnlyWithAReason(t *testing.T) {
	p, s := sound()
	s.ExpectedCost = s.Cost
	s.Routes[0].Late = true
	s.Routes[1].Late = true
	if err := checkerOf(t, p).Day(s, everyone); err == nil || !strings.Contains(err.Error(), "can be driven on time") {
		t.Errorf("with no limit got %v", err)
	}
	p.Vehicles[0].MaxDistance = 11
	if err := checkerOf(t, p).Day(s, everyone); err != nil {
		t.Error(err)
	}
	if err := check(t, p, s); err == nil || !strings.Contains(err.Error(), "over the maxDistance") {
		t.Errorf("as a standing plan got %v", err)
	}
}
