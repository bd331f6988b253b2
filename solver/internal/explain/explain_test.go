package explain_test

import (
	"fmt"
	"math"
	"strings"
	"testing"
	"time"

	"github.com/stowroute/stowroute/solver/internal/explain"
	"github.com/stowroute/stowroute/solver/internal/problem"
	"github.com/stowroute/stowroute/solver/internal/route"
	"github.com/stowroute/stowroute/solver/model"
)

// A village has a van with a 2 × 3 floor, a baker 60 minutes away, and a grocer half way there.
type village struct {
	*model.Problem
	van   *model.Vehicle
	baker *model.Customer
}

func newVillage() village {
	m := &model.Problem{}
	m.Depot.Point = &model.Point{}
	m.Travel.Speed = 60
	m.Vehicles = []model.Vehicle{{Name: "van", Capacity: 100, Width: 2, Length: 3}}
	m.Customers = []model.Customer{
		{Name: "baker", Location: model.Location{Point: &model.Point{X: 60}}},
		{Name: "grocer", Location: model.Location{Point: &model.Point{X: 30}}},
	}
	return village{Problem: m, van: &m.Vehicles[0], baker: &m.Customers[0]}
}

func (v village) prepared(t *testing.T) *problem.Problem {
	t.Helper()
	if err := v.Validate(); err != nil {
		t.Fatal(err)
	}
	return problem.New(v.Problem, math.MaxInt)
}

// obstacles are by the start of their reason and message.
var obstacles = map[string]func(v village){
	"TooHeavy: its weight of 101 is over the capacity of van, 100": func(v village) { v.baker.Weight = 101 },
	"TooHeavy: its pickups' weight of 120": func(v village) {
		v.baker.Items = []model.Item{{Pickup: true, Weight: 120}}
	},
	"TooHeavy: its weight of 300 is over the capacity of lorry, 200": func(v village) {
		v.baker.Weight = 300
		v.Vehicles = append(v.Vehicles, model.Vehicle{Name: "lorry", Capacity: 200, Width: 2, Length: 3})
	},
	"TooLarge: its volume of 9 is over that of van, 8": func(v village) {
		v.van.Volume = 8
		v.baker.Volume = 9
	},
	`TooLarge: piece "oven" of 2.5 × 1 does not fit the 2 × 3 floor of van; it would if`: func(v village) {
		v.baker.Items = []model.Item{{Name: "oven", Width: 2.5, Length: 1}}
	},
	"TooLarge: its pieces cover 7, more than the 6": func(v village) {
		v.baker.Items = []model.Item{{Width: 1, Length: 1, Count: 7}}
	},
	"TooLarge: its 2 pieces cannot all stand": func(v village) {
		v.baker.Items = []model.Item{{Width: 1.1, Length: 1.6, Count: 2}}
	},
	"TooLarge: a piece of height 3 is too tall for van": func(v village) {
		v.van.Height = 2
		v.baker.Items = []model.Item{{Width: 1, Length: 1, Height: 3}}
	},
	"NotAllowed: with pickupsLast a trip begins with a delivery": func(v village) {
		v.Loading.PickupsLast = true
		v.baker.Items = []model.Item{{Pickup: true, Weight: 1}}
		v.Customers[1].Items = v.baker.Items
	},
	"OutOfReach: every way to it from the depot has a closed road": func(v village) {
		v.Travel.Closed = []model.Road{{From: 0, To: 1}, {From: 2, To: 1}}
	},
	"OutOfReach: the shortest trip to it and back is 120, over": func(v village) { v.van.MaxDistance = 119 },
	"OutOfReach: its window closes at 00:59, but no vehicle can be there before 01:00": func(v village) {
		v.baker.Window = &model.Window{Close: 59 * time.Minute}
	},
	"OutOfReach: no vehicle can be back before 03:00, as its goods are released at 01:00": func(v village) {
		v.Depot.Window = &model.Window{Close: 2 * time.Hour}
		v.baker.Release = time.Hour
	},
	"OutOfReach: the trip takes 2h0m0s, over the longest shift": func(v village) { v.van.MaxShift = time.Hour },
	"OutOfReach: with the breaks of van": func(v village) {
		v.van.MaxShift = 2 * time.Hour
		v.van.Breaks = &model.Breaks{After: time.Hour, Duration: time.Minute}
	},
}

func TestAnObstacleNamesItsRuleAndFigures(t *testing.T) {
	for want, add := range obstacles {
		v := newVillage()
		add(v)
		obstacle, impossible := explain.New(v.prepared(t)).Obstacle(0)
		if got := string(obstacle.Reason) + ": " + obstacle.Message; !impossible || !strings.HasPrefix(got, want) {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestAWayThroughAnotherStopIsNoObstacle(t *testing.T) {
	v := newVillage()
	v.Travel.Closed = []model.Road{{From: 0, To: 1}}
	explainer := explain.New(v.prepared(t))
	if obstacle, impossible := explainer.Obstacle(0); impossible {
		t.Errorf("the baker is %+v", obstacle)
	}
	if unserved := explainer.Unserved(0); unserved.Reason != model.NoRoomFound {
		t.Errorf("left out, the baker is %+v", unserved)
	}
}

func TestAPinIsToldWhichRuleItBreaks(t *testing.T) {
	v := newVillage()
	v.baker.Weight = 60
	v.Customers[1].Weight = 60
	v.Commitments = &model.Commitments{Pins: []model.Pin{{ID: "van-1", Stops: []string{"baker", "grocer"}}}}
	p := v.prepared(t)
	r := route.NewEvaluator(p).Price(p.Pins[0].Vehicle, route.Forward(p.Pins[0].Stops))

	const want = "with these stops alone, van-1 carries a weight of 120"
	if got := explain.Pin(p, 0, r); !strings.HasPrefix(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestProofsWordNothingButTheClosestRefusal(t *testing.T) {
	allocations := func(types int) float64 {
		v := newVillage()
		v.baker.Weight = 1000
		v.baker.Items = []model.Item{{Width: 1, Length: 1}}
		v.Customers[1].Window = &model.Window{Close: time.Minute}
		for i := range types {
			v.Vehicles = append(v.Vehicles, model.Vehicle{Name: fmt.Sprint("v", i), Capacity: 9, Width: 2, Length: 3})
		}
		explainer := explain.New(v.prepared(t))
		return testing.AllocsPerRun(5, func() {
			explainer.Obstacle(0)
			explainer.Obstacle(1)
		})
	}
	if few, many := allocations(1), allocations(250); many > few+10 {
		t.Errorf("two customers take %v allocations with few types, and %v with many", few, many)
	}
}
