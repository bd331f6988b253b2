package solver_test

import (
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
	fleet := p.Fleet()
	var idle []model.Route
	for i, v := range p.Vehicles {
		for number := range fleet.Count(i) {
			idle = append(idle, model.Route{Vehicle: v.Name, ID: fleet.ID(i, number)})
		}
	}
	var extend func(routes []model.Route, rest []model.Customer, left []model.Unserved)
	extend = func(routes []model.Route, rest []model.Customer, left []model.Unserved) {
		if len(rest) == 0 {
			s := &model.Solution{Routes: slices.DeleteFunc(slices.Clone(routes), func(r model.Route) bool { return len(r.Stops) == 0 }), Unserved: left}
			s.Cost, s.Moves = checker.ExpectedCost(s.Routes), p.Commitments.MovesOf(s.Routes)
			s.ExpectedCost = s.Cost
			if s.Better(best) && checker.Solution(s) == nil {
				best = s
			}
			return
		}
		for i, route := range routes {
			for gap := range len(route.Stops) + 1 {
				grown := slices.Clone(routes)
				grown[i].Stops = slices.Insert(slices.Clone(route.Stops), gap, model.Stop{Customer: rest[0].Name})
				extend(grown, rest[1:], left)
			}
		}
		extend(routes, rest[1:], append(slices.Clip(left), model.Unserved{Customer: rest[0].Name, Priority: rest[0].Priority}))
	}
	extend(idle, p.Customers, nil)
	return best
}

func anyDay(t *rapid.T, p *model.Problem) solver.Day {
	day := solver.Day{Replan: rapid.Bool().Draw(t, "replan"), MoveCost: rapid.SampledFrom([]float64{0, 5, 30}).Draw(t, "moveCost")}
	for i, c := range p.Customers {
		if i == 0 || rapid.IntRange(0, 4).Draw(t, "orders") > 0 {
			order := model.Customer{Name: c.Name, Weight: float64(rapid.IntRange(1, 14).Draw(t, "weight")), Items: c.Items}
			ofPieces, _ := (&model.Customer{Items: c.Items}).Delivery()
			order.Weight += ofPieces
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
	if day.Pins = nil; err != nil && strings.HasPrefix(err.Error(), "pins[0]: ") {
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
		// Brute force states no distances or times, which would break ties.
		got, want := *result.Solution, bestDay(today)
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
	if repaired.Moves.Count != 0 || repaired.Cost > skipped.Cost+1e-6 || dear.Cost+dear.Moves.Cost >= repaired.Cost || free.Cost > dear.Cost || free.Moves.Count < dear.Moves.Count {
		t.Errorf("skipping costs %v, a repair %v %+v, dear moves %v %+v and free ones %v %+v", skipped.Cost, repaired.Cost, repaired.Moves, dear.Cost, dear.Moves, free.Cost, free.Moves)
	}
	changes := solver.Diff(plan, free)
	if len(changes.Moved) != free.Moves.Count || len(changes.Dropped) != 30 || len(changes.Added) != 0 || len(changes.Idle) != len(plan.Routes)-len(free.Routes) {
		t.Errorf("the changes are %+v", changes)
	}
}

func TestRoutesKeepTheirIDsFromRunToRun(t *testing.T) {
	p := towns(rand.New(rand.NewPCG(1, 0)), 4, 1)
	p.Vehicles[0].Count, p.Vehicles[0].IDs = 0, &[]string{"A", "B", "C", "D", "E"}
	start := solve(t, p, solver.Options{Iterations: 500}).Solution
	for i, id := range []string{"E", "C", "A", "B"} {
		start.Routes[i].ID = id
	}
	slices.Reverse(p.Customers)
	p.Customers[0].Name = "renamed"
	changes := solver.Diff(start, solve(t, p, solver.Options{Iterations: 2000, Start: start, Seed: 3}).Solution)
	if len(changes.Moved)+len(changes.Idle)+len(changes.Extra) > 0 || len(changes.Added) != 1 || changes.Added[0].To != changes.Dropped[0].From {
		t.Errorf("the changes are %+v", changes)
	}
}

func TestOneImportantCustomerOutweighsManyOthers(t *testing.T) {
	p := round(30)
	p.Vehicles[0].Count = 1
	for i := range p.Customers {
		p.Customers[i].Weight, p.Customers[i].Items = 5, nil
	}
	p.Customers[7].Weight, p.Customers[7].Priority, p.Customers[9].Priority = 95, new(51), new(49)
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
	for want, spoil := range map[string]func(){
		`unavailable[0]: "HH-3" is not the id of a vehicle, such as HH-1, HH-2`: func() { day.Unavailable = []string{"HH-3"} },
		`pins[0].id: "hh 1" is not the id of a vehicle; did you mean "HH-1"?`:   func() { pin("hh 1", "c0") },
		`pins[0].id: "HH-1" is unavailable`:                                     func() { pin("HH-1", "c0"); day.Unavailable = []string{"HH-1"} },
		`pins[1].stops[0]: "c0" is pinned twice, first at pins[0].stops[1]`:     func() { pin("HH-1", "c1", "c0"); pin("HH-2", "c0") },
		`pins[0].stops[0]: "C1" has no order; did you mean "c1"?`:               func() { pin("HH-1", "C1") },
		"pins[0]: with these stops alone, HH-1 carries a weight of 120":         func() { pin("HH-1", "c0", "c1"); day.Orders[0].Weight, day.Orders[1].Weight = 60, 60 },
		`pins[0]: "c0" cannot be served: its weight of 101`:                     func() { pin("HH-1", "c0"); day.Orders[0].Weight = 101 },
		"pins[0]: no way was found to load these stops' pieces on HH-1; they cover 65%": func() {
			pin("HH-1", "c0", "c1")
			day.Orders[0].Items = []model.Item{{Width: 1.3, Length: 3}}
			day.Orders[1].Items = day.Orders[0].Items
		},
		`orders.customers[1]: "C1" is not a customer of the plan; did you mean "c1"?`: func() { day.Orders[1].Name, day.Orders[1].Location = "C1", at(1, 1) },
		`orders.customers[2]: "z" is not a customer of the plan, so it needs a point`: func() { day.Orders[2].Name = "z" },
		`orders.customers[1].name: duplicate name "c0"`:                               func() { day.Orders[1].Name = "c0" },
		"orders.customers[0].priority: must be between 0 and 100":                     func() { day.Orders[0].Priority = new(101) },
		"replan.moveCost: must be between":                                            func() { day.Replan, day.MoveCost = true, -1 },
	} {
		day = solver.Day{Orders: ordersOf(p, func(int) bool { return true })}
		spoil()
		if _, err := solver.ForDay(p, plan, day); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("want %q, got %v", want, err)
		}
	}
}

func TestANewCustomerNeedsARowInTheMatrix(t *testing.T) {
	p := &model.Problem{}
	p.Vehicles, p.Customers = []model.Vehicle{{Name: "van"}}, []model.Customer{{Name: "a"}, {Name: "b"}}
	p.Travel.Distances = [][]float64{{0, 1, 2}, {1, 0, 3}, {2, 3, 0}}
	plan := solve(t, p, solver.Options{Iterations: 10}).Solution
	day := solver.Day{Orders: []model.Customer{{Name: "new"}, {Name: "b"}}}
	if _, err := solver.ForDay(p, plan, day); err == nil || !strings.Contains(err.Error(), "has no row in the matrix of distances") {
		t.Errorf("got %v", err)
	}
	day.Travel = &model.Travel{Distances: [][]float64{{0, 1, 2, 10}, {1, 0, 3, 500}, {2, 3, 0, 9}, {10, 500, 9, 0}}}
	if s := solveDay(t, p, plan, day, 100); s.Cost != 21 {
		t.Errorf("got %+v", s)
	}
}
