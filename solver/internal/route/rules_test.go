package route_test

import (
	"slices"
	"testing"

	"github.com/stowroute/stowroute/solver/internal/problem"
	"github.com/stowroute/stowroute/solver/internal/route"
	"github.com/stowroute/stowroute/solver/model"
)

// reload stands in a test's stops for that of the van.
const reload = -1

func withReloads(p *problem.Problem, stops []int32) []int32 {
	stops = slices.Clone(stops)
	for k := range stops {
		if stops[k] == reload {
			stops[k] = p.Types[0].Reload
		}
	}
	return stops
}

// In each case the customers live at 10, 20 and 30 km, and one rule tells two routes apart.
var ruleCases = map[string]struct {
	add           func(m *model.Problem, van *model.Vehicle, c []model.Customer)
	keeps, breaks []int32
}{
	"weight": {
		add:   func(_ *model.Problem, van *model.Vehicle, _ []model.Customer) { van.Capacity = 2 },
		keeps: []int32{0, 1}, breaks: []int32{0, 1, 2},
	},
	"volume": {
		add: func(_ *model.Problem, van *model.Vehicle, c []model.Customer) {
			van.Volume = 5
			c[0].Volume = 5
			c[2].Volume = 0.001
		},
		keeps: []int32{0, 1}, breaks: []int32{0, 2},
	},
	"floor area": {
		add: func(_ *model.Problem, _ *model.Vehicle, c []model.Customer) {
			c[0].Items = []model.Item{{Width: 2, Length: 2}}
			c[1].Items = []model.Item{{Width: 2, Length: 1}}
			c[2].Items = []model.Item{{Width: 2, Length: 1.001}}
		},
		keeps: []int32{0, 1}, breaks: []int32{0, 2},
	},
	"most stops": {
		add:   func(_ *model.Problem, van *model.Vehicle, _ []model.Customer) { van.MaxStops = 2 },
		keeps: []int32{0, 2}, breaks: []int32{0, 1, 2},
	},
	"skills": {
		add: func(m *model.Problem, _ *model.Vehicle, c []model.Customer) {
			crane := model.Vehicle{Name: "crane", Width: 2, Length: 3, Skills: &[]string{"lift"}}
			m.Vehicles = append(m.Vehicles, crane)
			c[2].Skills = []string{"lift"}
		},
		keeps: []int32{0, 1}, breaks: []int32{0, 2},
	},
	"longest distance": {
		add:   func(_ *model.Problem, van *model.Vehicle, _ []model.Customer) { van.MaxDistance = 60 },
		keeps: []int32{0, 1, 2}, breaks: []int32{1, 0, 2},
	},
	"closed road": {
		add: func(m *model.Problem, _ *model.Vehicle, _ []model.Customer) {
			m.Travel.Closed = []model.Road{{From: 1, To: 2}}
		},
		keeps: []int32{1, 0}, breaks: []int32{0, 1},
	},
	"window": {
		add:   func(_ *model.Problem, _ *model.Vehicle, c []model.Customer) { c[0].Window = window(0, 30) },
		keeps: []int32{1, 0}, breaks: []int32{2, 0},
	},
	"shift": {
		add:   func(_ *model.Problem, van *model.Vehicle, _ []model.Customer) { van.MaxShift = minutes(40) },
		keeps: []int32{0, 1}, breaks: []int32{2},
	},
	"several windows": {
		add: func(_ *model.Problem, _ *model.Vehicle, c []model.Customer) {
			c[0].Window = window(10, 40)
			c[1].Windows = []model.Window{*window(0, 15), *window(100, 110)}
		},
		keeps: []int32{0, 1}, breaks: []int32{1, 0},
	},
	"breaks": {
		add: func(_ *model.Problem, van *model.Vehicle, _ []model.Customer) {
			van.Breaks = &model.Breaks{After: minutes(40), Duration: minutes(15)}
			van.MaxShift = minutes(74)
		},
		keeps: []int32{1}, breaks: []int32{2},
	},
	"release time": {
		add: func(_ *model.Problem, van *model.Vehicle, c []model.Customer) {
			van.Reload = &model.Reload{Duration: minutes(5)}
			c[0].Window = window(0, 30)
			c[1].Release = minutes(21)
		},
		keeps: []int32{0, reload, 1}, breaks: []int32{0, 1},
	},
	"a load for each trip": {
		add: func(_ *model.Problem, van *model.Vehicle, _ []model.Customer) {
			van.Capacity = 2
			van.Reload = &model.Reload{Duration: minutes(5)}
		},
		keeps: []int32{0, reload, 1, 2}, breaks: []int32{0, 1, 2},
	},
	"most trips": {
		add: func(_ *model.Problem, van *model.Vehicle, _ []model.Customer) {
			van.Reload = &model.Reload{Duration: minutes(5), MaxTrips: 2}
		},
		keeps: []int32{0, reload, 1, 2}, breaks: []int32{0, reload, 1, reload, 2},
	},
	"room for pickups": {
		add: func(_ *model.Problem, van *model.Vehicle, c []model.Customer) {
			van.Capacity = 2
			c[0].Items = []model.Item{{Pickup: true, Weight: 2}}
		},
		keeps: []int32{1, 0}, breaks: []int32{0, 1},
	},
	"pickups last": {
		add: func(m *model.Problem, _ *model.Vehicle, c []model.Customer) {
			m.Loading.PickupsLast = true
			c[0].Items = []model.Item{{Pickup: true, Weight: 2}}
		},
		keeps: []int32{1, 0}, breaks: []int32{0, 1},
	},
	"pin": {
		add: func(m *model.Problem, _ *model.Vehicle, _ []model.Customer) {
			m.Commitments = &model.Commitments{Pins: []model.Pin{{ID: "van-1", Stops: []string{"1"}}}}
		},
		keeps: []int32{1, 0}, breaks: []int32{0, 1},
	},
}

func TestEachRuleTellsTwoRoutesApart(t *testing.T) {
	for name, c := range ruleCases {
		t.Run(name, func(t *testing.T) {
			m := street(10, 20, 30)
			c.add(m, &m.Vehicles[0], m.Customers)
			p := prepared(m)
			e := route.NewEvaluator(p)
			if !measured(e, withReloads(p, c.keeps)...).Feasible {
				t.Errorf("%v is refused", c.keeps)
			}
			if measured(e, withReloads(p, c.breaks)...).Feasible {
				t.Errorf("%v is allowed", c.breaks)
			}
		})
	}
}

func TestARouteCostsItsVehicleDistanceHoursAndMoves(t *testing.T) {
	m := street(10, 20)
	m.Vehicles[0].FixedCost = 100
	m.Vehicles[0].DistanceCost = new(2.0)
	m.Vehicles[0].HourCost = 30
	m.Customers[1].Service = minutes(20)
	m.Commitments = &model.Commitments{Previous: map[string]string{"0": "van-1", "1": "van-2"}, MoveCost: 7}

	// It drives 40 km in a day of one hour, and has one customer of another van.
	const want = 100 + 2*40 + 30 + 7
	if r := measured(route.NewEvaluator(prepared(m)), 0, 1); r.Cost != want {
		t.Errorf("the cost is %v, want %v", r.Cost, want)
	}
}

func TestAVisitWithNoRoomBringsAReload(t *testing.T) {
	m := street(10, 20)
	m.Vehicles[0].Capacity = 1
	m.Vehicles[0].Reload = &model.Reload{Duration: minutes(5)}
	p := prepared(m)
	e := route.NewEvaluator(p)
	r := measured(e, 0)

	at, found := e.BestInsertion(r, 1, &p.Types[0])
	stops := at.AppendStops(nil, r, 1, &p.Types[0])
	if want := withReloads(p, []int32{1, reload, 0}); !found || at.Detour != 40 || !slices.Equal(stops, want) {
		t.Errorf("%+v gives %v, want %v for 40 km", at, stops, want)
	}
	if trip := at.AppendTrip(nil, r, 1); !slices.Equal(trip, []int32{1}) {
		t.Errorf("its trip is %v", trip)
	}
}

func TestAVisitThatMustComeLastBeginsATrip(t *testing.T) {
	m := street(10, 20)
	m.Vehicles[0].Capacity = 1
	m.Vehicles[0].Reload = &model.Reload{Duration: minutes(5)}
	m.Customers[0].Window = window(0, 10)
	p := prepared(m)
	e := route.NewEvaluator(p)

	want := route.Insertion{Gap: 1, Detour: 40, Reload: route.ReloadBefore}
	if at, _ := e.BestInsertion(measured(e, 0), 1, &p.Types[0]); at != want {
		t.Errorf("the insertion is %+v, want %+v", at, want)
	}
}

// The customer at 10 km would cost nothing on the way out, or on the way back.
func TestNothingIsInsertedBeforeAPinnedStop(t *testing.T) {
	m := street(10, 20)
	m.Commitments = &model.Commitments{Pins: []model.Pin{{ID: "van-1", Stops: []string{"1"}}}}
	p := prepared(m)
	e := route.NewEvaluator(p)
	r := measured(e, 1)
	// This leaves the same detour behind in the first gap.
	e.InsertionBound(measured(e, 0), 0)

	offered := slices.Collect(e.Insertions(e.InsertionBound(r, 0), &p.Types[0], 100))
	if want := []route.Insertion{{Gap: 1}}; !slices.Equal(offered, want) {
		t.Errorf("the insertions are %+v, want %+v", offered, want)
	}
}

// The customer at 20 km adds 20 km in either gap.
func TestInsertionsStayUnderTheirLimit(t *testing.T) {
	p := prepared(street(10, 20))
	e := route.NewEvaluator(p)
	r := measured(e, 0)
	for limit, want := range map[float64]int{20: 0, 20.1: 2} {
		if offered := slices.Collect(e.Insertions(e.InsertionBound(r, 1), &p.Types[0], limit)); len(offered) != want {
			t.Errorf("under %v there are %+v, want %d insertions", limit, offered, want)
		}
	}
}

func TestWholeTripsStayApart(t *testing.T) {
	m := street(10, 20, 30)
	m.Vehicles[0].Reload = &model.Reload{Duration: minutes(5)}
	m.Vehicles = append(m.Vehicles, model.Vehicle{Name: "once", Width: 2, Length: 3})
	p := prepared(m)
	e := route.NewEvaluator(p)
	r := measured(e, withReloads(p, []int32{0, 1, reload, 2})...)

	swapped := []route.Segment{r.WholeTrips(1, 2), r.WholeTrips(1, 1), r.WholeTrips(0, 1)}
	want := withReloads(p, []int32{2, reload, 0, 1})
	if got := e.Price(problem.AnyOf(0), swapped...).Stops; !slices.Equal(got, want) {
		t.Errorf("the van makes %v, want %v", got, want)
	}
	if got := e.Price(problem.AnyOf(1), swapped...).Stops; !slices.Equal(got, []int32{2, 0, 1}) {
		t.Errorf("a vehicle of one trip makes %v", got)
	}
}

func TestAScheduleLeavesLateAndRestsInTime(t *testing.T) {
	m := street(50)
	m.Customers[0].Window = window(200, 300)
	m.Vehicles[0].Breaks = &model.Breaks{After: minutes(70), Duration: minutes(30)}
	p := prepared(m)
	van := &p.Types[0]
	trips := []model.Route{{Stops: make([]model.Stop, 1)}}
	route.Schedule(trips, van, []problem.Visit{p.Visits[van.Start], p.Visits[0], p.Visits[van.End]}, p.Roads)

	// The break is taken at the customer's door, while its window is still shut.
	trip := trips[0]
	wantBreaks := []model.Break{{Before: 0, Start: minutes(170), Duration: minutes(30)}}
	if trip.Departure != minutes(120) || trip.Return != minutes(250) || !slices.Equal(trip.Breaks, wantBreaks) {
		t.Errorf("the day is %+v", trip)
	}
}
