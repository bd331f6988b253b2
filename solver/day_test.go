package solver_test

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/stowroute/stowroute/solver"
	"github.com/stowroute/stowroute/solver/internal/arbitrary"
	"github.com/stowroute/stowroute/solver/model"
	"github.com/stowroute/stowroute/solver/verify"
)

// bestDay tries every way to give each customer a place on a vehicle, or none.
func bestDay(p *model.Problem) (best *model.Solution) {
	checker, _ := verify.New(p)
	consider := func(routes []model.Route, unserved []model.Unserved) {
		routes = slices.DeleteFunc(slices.Clone(routes), func(r model.Route) bool { return len(r.Stops) == 0 })
		cost := checker.ExpectedCost(routes)
		s := &model.Solution{
			Cost: cost, ExpectedCost: cost, Routes: routes, Unserved: unserved, Moves: p.Commitments.MovesOf(routes),
		}
		if s.Better(best) && checker.Solution(s) == nil {
			best = s
		}
	}
	var extend func(routes []model.Route, rest []model.Customer, unserved []model.Unserved)
	extend = func(routes []model.Route, rest []model.Customer, unserved []model.Unserved) {
		if len(rest) == 0 {
			consider(routes, unserved)
			return
		}
		next := &rest[0]
		for i, route := range routes {
			for gap := range len(route.Stops) + 1 {
				grown := slices.Clone(routes)
				grown[i].Stops = slices.Insert(slices.Clone(route.Stops), gap, model.Stop{Customer: next.Name})
				extend(grown, rest[1:], unserved)
			}
		}
		leftOut := model.Unserved{Customer: next.Name, Priority: next.Priority}
		extend(routes, rest[1:], append(slices.Clip(unserved), leftOut))
	}
	extend(idleRoutes(p), p.Customers, nil)
	return best
}

// idleRoutes has an empty route for each vehicle.
func idleRoutes(p *model.Problem) []model.Route {
	fleet := p.Fleet()
	var routes []model.Route
	for i, v := range p.Vehicles {
		for number := range fleet.Count(i) {
			routes = append(routes, model.Route{Vehicle: v.Name, ID: fleet.ID(i, number)})
		}
	}
	return routes
}

func anyDay(t *rapid.T, p *model.Problem) solver.Day {
	day := solver.Day{
		Replan:   rapid.Bool().Draw(t, "replan"),
		MoveCost: rapid.SampledFrom([]float64{0, 5, 30}).Draw(t, "moveCost"),
	}
	for i, c := range p.Customers {
		if i == 0 || rapid.IntRange(0, 4).Draw(t, "orders") > 0 {
			order := model.Customer{Name: c.Name, Items: c.Items}
			ofPieces, _ := order.Delivery()
			order.Weight = ofPieces + float64(rapid.IntRange(1, 14).Draw(t, "weight"))
			order.Priority = rapid.SampledFrom([]*int{nil, nil, new(10), new(90)}).Draw(t, "priority")
			day.Orders = append(day.Orders, order)
		}
	}
	if p.Travel.Distances == nil && rapid.Bool().Draw(t, "new") {
		day.Orders = append(day.Orders, model.Customer{Name: "new", Location: at(10, 40), Weight: 5})
	}
	if rapid.Bool().Draw(t, "broken") {
		day.Unavailable = []string{"v0-1"}
	}
	if rapid.IntRange(0, 2).Draw(t, "pinned") == 0 {
		day.Pins = []model.Pin{{ID: "v0-2", Stops: []string{day.Orders[0].Name}}}
	}
	return day
}

// anyToday draws a day, and drops a pin that cannot be kept.
func anyToday(t *rapid.T, p *model.Problem, plan *model.Solution) *model.Problem {
	day := anyDay(t, p)
	today, err := solver.ForDay(p, plan, day)
	if err != nil && strings.HasPrefix(err.Error(), "pins[0]: ") {
		day.Pins = nil
		today, err = solver.ForDay(p, plan, day)
	}
	if err != nil {
		t.Fatal(err)
	}
	return today
}

func TestTinyDaysEqualBruteForce(t *testing.T) {
	met := map[string]int{}
	arbitrary.Check(t, func(t *rapid.T) {
		p := arbitrary.Problem(t, arbitrary.Shape{Customers: 4, Rich: true})
		p.Vehicles = p.Vehicles[:min(len(p.Vehicles), 2)]
		for i := range p.Vehicles {
			p.Vehicles[i].Count = 2 - i
		}
		plan := solve(t, p, solver.Options{Iterations: 500}).Solution
		today := anyToday(t, p, plan)
		result := solve(t, today, solver.Options{Start: plan, Iterations: 5000})
		want := bestDay(today)
		// Brute force states no distances or times, which would break ties.
		got := *result.Solution
		got.Routes = nil
		if want.Better(&got) || got.Better(want) {
			t.Fatalf("got %+v, but the best is %+v", result.Solution, want)
		}
		met[fmt.Sprint(want.Moves.Repair, want.Moves.Count > 0, len(want.Unserved) > 0)]++
	})
	if len(met) != 8 {
		t.Errorf("repair, moves and unserved came only as %v", met)
	}
}

func TestAnyDayWithFloorsIsSolvedSoundly(t *testing.T) {
	arbitrary.Check(t, func(t *rapid.T) {
		p := arbitrary.Problem(t, arbitrary.Shape{Customers: 12, Pieces: 2, Rich: true})
		p.Vehicles[0].Count = 3
		plan := solve(t, p, solver.Options{Iterations: 100}).Solution
		// Solve verifies what it returns.
		solve(t, anyToday(t, p, plan), solver.Options{Start: plan, Iterations: 300, Threads: 2})
	})
}

func ordersOf(p *model.Problem, present func(i int) bool) (orders []model.Customer) {
	for i, c := range p.Customers {
		if present(i) {
			orders = append(orders, model.Customer{Name: c.Name, Weight: c.Weight, Items: c.Items})
		}
	}
	return orders
}

func solveDay(t *testing.T, p *model.Problem, plan *model.Solution, day solver.Day, iterations int64) *model.Solution {
	t.Helper()
	today, err := solver.ForDay(p, plan, day)
	if err != nil {
		t.Fatal(err)
	}
	return solve(t, today, solver.Options{Start: plan, Iterations: iterations}).Solution
}

func TestMoveCostTradesCostForCustomersWhoKeepTheirVehicle(t *testing.T) {
	p := firm(rand.New(rand.NewPCG(2, 0)), 60)
	plan := solve(t, p, solver.Options{Iterations: 2000}).Solution
	orders := ordersOf(p, func(i int) bool { return i%2 == 0 })
	skipped, err := solver.Dispatch(p, plan, func(name string) bool {
		return slices.ContainsFunc(orders, func(c model.Customer) bool { return c.Name == name })
	})
	if err != nil {
		t.Fatal(err)
	}
	repaired := solveDay(t, p, plan, solver.Day{Orders: orders}, 0)
	dear := solveDay(t, p, plan, solver.Day{Orders: orders, Replan: true, MoveCost: 20}, 3000)
	free := solveDay(t, p, plan, solver.Day{Orders: orders, Replan: true}, 3000)
	if repaired.Moves.Count != 0 || repaired.Cost > skipped.Cost+1e-6 {
		t.Errorf("skipping costs %v, and a repair %v with %+v", skipped.Cost, repaired.Cost, repaired.Moves)
	}
	if dear.Cost+dear.Moves.Cost >= repaired.Cost {
		t.Errorf("a repair costs %v, and dear moves %v with %+v", repaired.Cost, dear.Cost, dear.Moves)
	}
	if free.Cost > dear.Cost || free.Moves.Count < dear.Moves.Count {
		t.Errorf("dear moves cost %v with %+v, and free ones %v with %+v", dear.Cost, dear.Moves, free.Cost, free.Moves)
	}
	changes := solver.Diff(plan, free)
	if len(changes.Moved) != free.Moves.Count || len(changes.Dropped) != 30 || len(changes.Added) != 0 {
		t.Errorf("the changes of customers are %+v", changes)
	}
	if len(changes.Idle) != len(plan.Routes)-len(free.Routes) {
		t.Errorf("the idle vehicles are %q", changes.Idle)
	}
}

func TestRoutesKeepTheirIDsFromRunToRun(t *testing.T) {
	p := towns(rand.New(rand.NewPCG(1, 0)), 4, 1)
	p.Vehicles[0].Count = 0
	p.Vehicles[0].IDs = &[]string{"A", "B", "C", "D", "E"}
	start := solve(t, p, solver.Options{Iterations: 500}).Solution
	for i, id := range []string{"E", "C", "A", "B"} {
		start.Routes[i].ID = id
	}
	slices.Reverse(p.Customers)
	p.Customers[0].Name = "renamed"
	changes := solver.Diff(start, solve(t, p, solver.Options{Iterations: 2000, Start: start, Seed: 3}).Solution)
	sameVehicles := len(changes.Moved)+len(changes.Idle)+len(changes.Extra) == 0
	if !sameVehicles || len(changes.Added) != 1 || changes.Added[0].To != changes.Dropped[0].From {
		t.Errorf("the changes are %+v", changes)
	}
}

func TestOneImportantCustomerOutweighsManyOthers(t *testing.T) {
	p := round(30)
	p.Vehicles[0].Count = 1
	for i := range p.Customers {
		p.Customers[i].Weight = 5
		p.Customers[i].Items = nil
	}
	p.Customers[7].Weight = 95
	p.Customers[7].Priority = new(51)
	p.Customers[9].Priority = new(49)
	s := solve(t, p, solver.Options{Iterations: 500}).Solution
	if served := p.Fleet().Assignment(s); len(served) != 2 || served["c7"] == "" || served["c9"] != "" {
		t.Errorf("it serves %v", served)
	}
}

func TestFaultsInADayAreNamed(t *testing.T) {
	p := round(3)
	p.Vehicles[0].IDs = &[]string{"HH-1", "HH-2"}
	plan := solve(t, p, solver.Options{Iterations: 10}).Solution
	var day solver.Day
	pin := func(id string, stops ...string) { day.Pins = append(day.Pins, model.Pin{ID: id, Stops: stops}) }
	refused := func(want string, spoil func()) {
		t.Helper()
		day = solver.Day{Orders: ordersOf(p, func(int) bool { return true })}
		spoil()
		_, err := solver.ForDay(p, plan, day)
		//nolint:errorlint // A program may assert the type, so ForDay must not wrap it.
		if _, bare := err.(*model.FieldError); !bare || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("want %q, got %#v", want, err)
		}
	}
	refused(`unavailable[0]: "HH-3" is not the id of a vehicle, such as HH-1, HH-2`, func() {
		day.Unavailable = []string{"HH-3"}
	})
	refused(`pins[0].id: "hh 1" is not the id of a vehicle; did you mean "HH-1"?`, func() { pin("hh 1", "c0") })
	refused(`pins[0].id: "HH-1" is unavailable`, func() {
		pin("HH-1", "c0")
		day.Unavailable = []string{"HH-1"}
	})
	refused(`pins[1].stops[0]: "c0" is pinned twice, first at pins[0].stops[1]`, func() {
		pin("HH-1", "c1", "c0")
		pin("HH-2", "c0")
	})
	refused(`pins[0].stops[0]: "C1" has no order; did you mean "c1"?`, func() { pin("HH-1", "C1") })
	refused("pins[0]: with these stops alone, HH-1 carries a weight of 120", func() {
		pin("HH-1", "c0", "c1")
		day.Orders[0].Weight = 60
		day.Orders[1].Weight = 60
	})
	refused(`pins[0]: "c0" cannot be served: its weight of 101`, func() {
		pin("HH-1", "c0")
		day.Orders[0].Weight = 101
	})
	refused("pins[0]: no way was found to load these stops' pieces on HH-1; they cover 65%", func() {
		pin("HH-1", "c0", "c1")
		day.Orders[0].Items = []model.Item{{Width: 1.3, Length: 3}}
		day.Orders[1].Items = day.Orders[0].Items
	})
	refused(`orders.customers[1]: "C1" is not a customer of the plan; did you mean "c1"?`, func() {
		day.Orders[1].Name = "C1"
		day.Orders[1].Location = at(1, 1)
	})
	refused(`orders.customers[2]: "z" is not a customer of the plan, so it needs a point`, func() {
		day.Orders[2].Name = "z"
	})
	refused(`orders.customers[1].name: duplicate name "c0"`, func() { day.Orders[1].Name = "c0" })
	refused("orders.customers[0].priority: must be between 0 and 100", func() { day.Orders[0].Priority = new(101) })
	refused(`orders.customers[0].details["moveCost"]: has 1001 characters`, func() {
		day.Orders[0].Details = map[string]string{"moveCost": strings.Repeat("x", 1001)}
	})
	refused("replan.moveCost: must be between", func() {
		day.Replan = true
		day.MoveCost = -1
	})
}

func TestAFaultInAPlaceIsGivenAtItsOrder(t *testing.T) {
	p := round(3)
	// A closed road has the places of all the plan's customers checked together.
	p.Travel.Closed = []model.Road{{From: 1, To: 2}}
	day := solver.Day{Orders: []model.Customer{{Name: "c0"}, {Name: "c2", Location: at(0, 2e9)}}}
	_, err := day.Problem(t.Context(), p, &model.Solution{})
	want := model.Fault{
		Section: "orders",
		List:    "customers",
		Index:   1,
		Field:   "point[1]",
		Message: "must be between -1000000000 and 1000000000, but is 2000000000",
	}
	if fault, found := errors.AsType[*model.Fault](err); !found || *fault != want {
		t.Errorf("got %#v", err)
	}
}

func TestANewCustomerNeedsARowInTheMatrix(t *testing.T) {
	p := &model.Problem{}
	p.Vehicles = []model.Vehicle{{Name: "van"}}
	p.Customers = []model.Customer{{Name: "a"}, {Name: "b"}}
	p.Travel.Distances = [][]float64{{0, 1, 2}, {1, 0, 3}, {2, 3, 0}}
	plan := solve(t, p, solver.Options{Iterations: 10}).Solution
	day := solver.Day{Orders: []model.Customer{{Name: "new"}, {Name: "b"}}}
	_, err := solver.ForDay(p, plan, day)
	if err == nil || !strings.Contains(err.Error(), "has no row in the matrix of distances") {
		t.Errorf("got %v", err)
	}
	day.Travel = &model.Travel{Distances: [][]float64{{0, 1, 2, 10}, {1, 0, 3, 500}, {2, 3, 0, 9}, {10, 500, 9, 0}}}
	if s := solveDay(t, p, plan, day, 100); s.Cost != 21 {
		t.Errorf("got %+v", s)
	}
}
