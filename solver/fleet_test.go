package solver_test

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"

	"github.com/stowroute/stowroute/solver"
	"github.com/stowroute/stowroute/solver/internal/arbitrary"
	"github.com/stowroute/stowroute/solver/model"
	"github.com/stowroute/stowroute/solver/verify"
)

// cheapestDays gives for each set of customers, as bits, the least expected cost
// of one vehicle's serving it: in any order, with a reload or none between two stops.
func cheapestDays(p *model.Problem, checker *verify.Checker, vehicle, id string) []float64 {
	least := onlyNobodyServed(p)
	packs := map[string]bool{}
	var extend func(trips []model.Route, set int)
	extend = func(trips []model.Route, set int) {
		if set != 0 {
			last := trips[len(trips)-1]
			key := fmt.Sprint(last.Stops)
			if _, known := packs[key]; !known {
				packs[key] = packsSomehow(p, last)
			}
			if !packs[key] {
				return
			}
			if checker.Trips(trips) == nil {
				least[set] = min(least[set], checker.ExpectedCost(trips))
			}
		}
		for i, c := range p.Customers {
			if set>>i&1 == 1 {
				continue
			}
			stop := model.Stop{Customer: c.Name}
			further := model.Route{Vehicle: vehicle, ID: id, Trip: len(trips) + 1, Stops: []model.Stop{stop}}
			extend(append(slices.Clip(trips), further), set|1<<i)
			if set != 0 {
				longer := slices.Clone(trips)
				longer[len(trips)-1].Stops = append(slices.Clip(longer[len(trips)-1].Stops), stop)
				extend(longer, set|1<<i)
			}
		}
	}
	extend(nil, 0)
	return least
}

// bestOfAnyFleet shares the customers among the vehicles in every way.
func bestOfAnyFleet(p *model.Problem) (served int, cost float64) {
	checker, _ := verify.New(withoutItems(p))
	fleet := p.Fleet()
	least := onlyNobodyServed(p)
	for i, v := range p.Vehicles {
		var days []float64
		for number := 0; number < fleet.Count(i) || fleet.Count(i) == 0 && number <= len(p.Customers); number++ {
			// Only the first of a type is ever named by a customer.
			if number < 2 {
				days = cheapestDays(p, checker, v.Name, fleet.ID(i, number))
			}
			addOneVehicle(least, days)
		}
	}
	return mostServedAtLeastCost(least)
}

func TestTinyFleetsEqualBruteForce(t *testing.T) {
	met := map[string]int{}
	arbitrary.Check(t, func(t *rapid.T) {
		p := arbitrary.Problem(t, arbitrary.Shape{Customers: 4, Rich: true, Fleet: true})
		addSmallPieces(t, p)
		got := solve(t, p, solver.Options{Iterations: 5000}).Solution
		served, cost := bestOfAnyFleet(p)
		if len(p.Customers)-len(got.Unserved) != served || math.Abs(got.ExpectedCost-cost) > 1e-6 {
			t.Fatalf("got %+v; the optimum serves %d for %v", got, served, cost)
		}
		for _, r := range got.Routes {
			met[fmt.Sprint(r.Trip > 1, r.Breaks != nil)]++
		}
	})
	if len(met) != 4 {
		t.Errorf("further trips and breaks came only as %v", met)
	}
}

// Solve and Dispatch verify what they return.
func TestAnyFleetIsPlannedDispatchedAndStartedFromSoundly(t *testing.T) {
	arbitrary.Check(t, func(t *rapid.T) {
		p := arbitrary.Problem(t, arbitrary.Shape{Customers: 14, Pieces: 2, Rich: true, Fleet: true})
		p.Vehicles[0].Count = 3
		plan := solve(t, p, solver.Options{Iterations: 300, Threads: 2}).Solution
		if again := solve(t, p, solver.Options{Iterations: 1, Start: plan}).Solution; plan.Better(again) {
			t.Fatalf("from %+v it went to %+v", plan, again)
		}
		if _, err := solver.Dispatch(p, plan, func(name string) bool { return name[len(name)-1]%3 > 0 }); err != nil {
			t.Fatal(err)
		}
		solve(t, anyToday(t, p, plan), solver.Options{Start: plan, Iterations: 200})
	})
}

func hours(from, to float64) *model.Window {
	clock := func(hour float64) time.Duration { return time.Duration(hour * float64(time.Hour)) }
	return &model.Window{Open: clock(from), Close: clock(to)}
}

// longDay has a vehicle load at the south depot, 50 km an hour from anywhere. It
// goes 150 to a, back, and 100 to b, where it stays.
func longDay() *model.Problem {
	p := &model.Problem{}
	p.Depot.Location = at(0, 999)
	p.Depots = []model.Depot{{Name: "south", Location: at(0, 0)}}
	truck := model.Vehicle{
		Name:      "truck",
		Count:     2,
		Depot:     "south",
		End:       &model.End{Open: true},
		Window:    hours(6, 20),
		FixedCost: 1000,
		HourCost:  10,
		Volume:    10,
		MaxStops:  2,
		Skills:    &[]string{"lift"},
		Breaks:    &model.Breaks{After: 270 * time.Minute, Duration: 45 * time.Minute},
		Reload:    &model.Reload{Duration: 30 * time.Minute, MaxTrips: 2},
	}
	van := model.Vehicle{Name: "van", Count: 1, FixedCost: 9999, Skills: &[]string{"cold"}}
	p.Vehicles = []model.Vehicle{truck, van}
	morning := []model.Window{*hours(7, 8), *hours(9, 9.5)}
	p.Customers = []model.Customer{
		{Name: "a", Location: at(150, 0), Volume: 6, Windows: morning, Skills: []string{"lift"}},
		{Name: "b", Location: at(0, 100), Volume: 6, Release: 14 * time.Hour, Vehicles: []string{"truck-2"}},
	}
	return p
}

func TestADayOfTwoTripsHasItsBreakAndItsCost(t *testing.T) {
	s := solve(t, longDay(), solver.Options{Iterations: 500}).Solution
	var got []string
	for _, r := range s.Routes {
		text := fmt.Sprintf("%s %d %s %s %s",
			r.ID, r.Trip, model.FormatClock(r.Departure), r.Stops[0].Customer, model.FormatClock(r.Return))
		for _, b := range r.Breaks {
			text += " rest " + model.FormatClock(b.Start)
		}
		got = append(got, text)
	}
	// Leaving later would miss a. The break falls after 4.5 hours, and b's goods are waited for.
	want := []string{"truck-2 0 06:30 a 13:15 rest 11:00", "truck-2 2 14:00 b 16:00"}
	if !slices.Equal(got, want) || s.Cost != 1000+400+95 {
		t.Errorf("got %q for %v", got, s.Cost)
	}
}

func TestABreakIsTakenEarlyDuringAWait(t *testing.T) {
	p := longDay()
	truck := &p.Vehicles[0]
	truck.Volume = 0
	truck.End = nil
	b := &p.Customers[1]
	b.Release = 0
	b.Location = at(200, 0)
	b.Window = hours(12, 12)
	r := solve(t, p, solver.Options{Iterations: 500}).Solution.Routes[0]
	if len(r.Breaks) != 1 || r.Breaks[0].Before > 1 || r.Return != 16*time.Hour {
		t.Errorf("got %+v", r)
	}
}

func TestVerifyFindsEachBrokenRuleOfAFleet(t *testing.T) {
	sound := solve(t, longDay(), solver.Options{Iterations: 500}).Solution
	// Each case spoils these, which are made afresh for it.
	var (
		p     *model.Problem
		truck *model.Vehicle
		s     model.Solution
	)
	for want, spoil := range map[string]func(){
		"distance: is given as 300":   func() { p.Depots[0].Location = at(1, 0) },
		"distance: is given as 100":   func() { truck.End = nil },
		"reaches the end of its day":  func() { truck.Window = hours(6, 15) },
		`reaches "a" at 10:00`:        func() { truck.Window = hours(7, 20) },
		"cost: is given as 1495":      func() { truck.HourCost = 11 },
		"over the maxStops of 1":      func() { truck.MaxStops = 1 },
		"carries a volume of 6, over": func() { truck.Volume = 5 },
		"over the longest shift":      func() { truck.MaxShift = 9 * time.Hour },
		"over the maxDistance":        func() { truck.MaxDistance = 350 },
		"makes 2 trips":               func() { truck.Reload = nil },
		"back and reloaded at 14:15":  func() { truck.Reload.Duration = time.Hour },
		"a break is due after 4h0m":   func() { truck.Breaks.After = 4 * time.Hour },
		"but a break takes 50m":       func() { truck.Breaks.Duration = 50 * time.Minute },
		"a break is due after 4h30m":  func() { s.Routes[0].Breaks = nil },
		"does not follow trip 2":      func() { s.Routes[1].Trip = 3 },
		"already has routes[0]":       func() { s.Routes[1].Trip = 0 },
		"released at 15:00":           func() { p.Customers[1].Release = 15 * time.Hour },
		`needs the skill "cold"`:      func() { p.Customers[0].Skills[0] = "cold" },
		"may only be served by":       func() { p.Customers[1].Vehicles[0] = "truck-1" },
		"window closes at 08:45":      func() { p.Customers[0].Windows[1] = *hours(8.5, 8.75) },
	} {
		p = longDay()
		truck = &p.Vehicles[0]
		s = *sound
		s.Routes = slices.Clone(s.Routes)
		spoil()
		checker, err := verify.New(p)
		if err == nil {
			err = checker.Solution(&s)
		}
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("want %q, got %v", want, err)
		}
	}
}

func TestTheRuleInACustomersWayIsNamed(t *testing.T) {
	// Each case spoils these, which are made afresh for it.
	var (
		p *model.Problem
		a *model.Customer
	)
	for want, spoil := range map[string]func(){
		"NotAllowed no vehicle has all of its skills: lift, cold":    func() { a.Skills = []string{"lift", "cold"} },
		"NotAllowed none of its vehicles (van) has":                  func() { a.Vehicles = []string{"van"} },
		"TooLarge its volume of 11 is over that of truck, 10; its":   func() { a.Volume = 11 },
		"be there before 10:00, as its goods are released at 07:00":  func() { a.Release = 7 * time.Hour },
		"truck cannot be done before 21:00, but its hours end at 20": func() { a.Service = 12 * time.Hour },
		"OutOfReach with the breaks of truck":                        func() { p.Vehicles[0].Breaks.After = time.Hour },
		`skills[0]: no vehicle has the skill "Lift"; did you mean`:   func() { a.Skills = []string{"Lift"} },
		`vehicles[0]: "truck-3" is no type or id of a vehicle`:       func() { a.Vehicles = []string{"truck-3"} },
		`depot: "north" is not a depot; known are depot, south`:      func() { p.Vehicles[0].Depot = "north" },
		"window: lies outside the hours of its depot":                func() { p.Depots[0].Window = hours(1, 2) },
		"give either window or windows":                              func() { a.Window = hours(1, 2) },
	} {
		p = longDay()
		a = &p.Customers[0]
		spoil()
		if got := refusalOrUnserved(t, p, 100); !strings.Contains(got, want) {
			t.Errorf("want %q, got %s", want, got)
		}
	}
}

func TestOfTwoEqualRoutesTheShorterDayIsTaken(t *testing.T) {
	p := fleetAtOrigin(model.Vehicle{Name: "van", Window: hours(8, 20)})
	p.Customers = []model.Customer{
		{Name: "a", Location: at(50, 0), Windows: []model.Window{*hours(9, 9), *hours(12, 12)}},
		{Name: "b", Location: at(50, 5), Window: hours(11, 12)},
	}
	for seed := range uint64(4) {
		if r := solve(t, p, solver.Options{Iterations: 1, Seed: seed}).Solution.Routes[0]; r.Stops[0].Customer != "b" {
			t.Errorf("got %+v", r)
		}
	}
}
