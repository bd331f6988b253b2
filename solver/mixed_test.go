package solver_test

import (
	"errors"
	"fmt"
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

// asStored is a copy of a solution with its times rounded to the second.
func asStored(s *model.Solution) *model.Solution {
	stored := *s
	stored.Routes = slices.Clone(s.Routes)
	for i := range stored.Routes {
		r := &stored.Routes[i]
		r.Departure = r.Departure.Round(time.Second)
		r.Return = r.Return.Round(time.Second)
		r.Stops = slices.Clone(r.Stops)
		for k := range r.Stops {
			r.Stops[k].Arrival = r.Stops[k].Arrival.Round(time.Second)
		}
		r.Breaks = slices.Clone(r.Breaks)
		for k := range r.Breaks {
			r.Breaks[k].Start = r.Breaks[k].Start.Round(time.Second)
		}
	}
	return &stored
}

// solveAndStore verifies a solution both as it is found, and as it is stored.
func solveAndStore(t rapid.TB, p *model.Problem, options solver.Options) *model.Solution {
	t.Helper()
	stored := asStored(solve(t, p, options).Solution)
	checker, _ := verify.New(p)
	if err := checker.Solution(stored); err != nil {
		t.Fatalf("once stored: %v", err)
	}
	return stored
}

func mixedPlan(t *rapid.T) *model.Problem {
	p := arbitrary.Problem(t, arbitrary.Shape{
		Customers: 8,
		Pieces:    rapid.IntRange(0, 2).Draw(t, "pieces"),
		Rich:      true,
		Fleet:     true,
		Goods:     rapid.Bool().Draw(t, "goods"),
		Edges:     rapid.Bool().Draw(t, "edges"),
	})
	for i := range p.Customers {
		p.Customers[i].Priority = rapid.SampledFrom([]*int{nil, nil, new(10), new(90)}).Draw(t, "priority")
	}
	return p
}

// skipAndStore verifies a day by skipping, both as it is found and as it is stored.
func skipAndStore(t *rapid.T, p *model.Problem, plan *model.Solution, orders []model.Customer) {
	present := func(name string) bool {
		return slices.ContainsFunc(orders, func(order model.Customer) bool { return order.Name == name })
	}
	skipped, err := solver.Dispatch(p, plan, present)
	if errors.Is(err, solver.ErrOverloaded) {
		return
	}
	if err != nil {
		t.Fatalf("skipping: %v", err)
	}
	checker, _ := verify.New(p)
	if err := checker.Day(asStored(skipped), present); err != nil {
		t.Fatalf("skipping, once stored: %v", err)
	}
}

// mixedDay draws who orders, and for each of the plan's vehicles whether it is unavailable or pinned.
func mixedDay(t *rapid.T, p *model.Problem, plan *model.Solution) solver.Day {
	day := solver.Day{MoveCost: rapid.SampledFrom([]float64{0, 5, 30}).Draw(t, "moveCost")}
	orders := map[string]bool{}
	for i, c := range p.Customers {
		if i == 0 || rapid.IntRange(0, 3).Draw(t, "orders") < 3 {
			order := model.Customer{Name: c.Name, Items: c.Items, Weight: c.Weight, Volume: c.Volume}
			day.Orders = append(day.Orders, order)
			orders[c.Name] = true
		}
	}
	if p.Travel.Distances == nil && rapid.Bool().Draw(t, "new") {
		day.Orders = append(day.Orders, model.Customer{Name: "new", Location: at(10, 40), Weight: 5})
	}
	for _, trips := range model.ByVehicle(plan.Routes) {
		first := trips[0].Stops[0].Customer
		switch fate := rapid.IntRange(0, 2).Draw(t, "fate"); {
		case fate == 1:
			day.Unavailable = append(day.Unavailable, trips[0].ID)
		case fate == 2 && orders[first]:
			day.Pins = append(day.Pins, model.Pin{ID: trips[0].ID, Stops: []string{first}})
		}
	}
	return day
}

// problemOfDay drops the pins if one cannot be kept.
func problemOfDay(t *rapid.T, p *model.Problem, plan *model.Solution, day solver.Day) *model.Problem {
	today, err := solver.ForDay(p, plan, day)
	if err != nil && strings.HasPrefix(err.Error(), "pins[") {
		day.Pins = nil
		today, err = solver.ForDay(p, plan, day)
	}
	if err != nil {
		t.Fatal(err)
	}
	return today
}

func arrivesAsAWindowCloses(p *model.Problem, r model.Route) bool {
	return slices.ContainsFunc(r.Stops, func(stop model.Stop) bool {
		closesThen := func(w model.Window) bool { return w.Close == stop.Arrival }
		return slices.ContainsFunc(p.Customers[indexOfCustomer(p, stop.Customer)].Windows, closesThen)
	})
}

// Each check draws three plans. For 20,000 plans, run it with -rapid.checks 6667.
func TestPlansThatMixAllRulesAndTheirDaysPassVerify(t *testing.T) {
	met := map[string]int{}
	property := func(t *rapid.T) {
		p := mixedPlan(t)
		plan := solveAndStore(t, p, solver.Options{Iterations: 30})
		for _, r := range plan.Routes {
			met[fmt.Sprint("edge ", arrivesAsAWindowCloses(p, r), ", break ", r.Breaks != nil)]++
		}
		day := mixedDay(t, p, plan)
		skipAndStore(t, p, plan, day.Orders)
		for _, replan := range []bool{false, true} {
			day.Replan = replan
			today := problemOfDay(t, p, plan, day)
			solveAndStore(t, today, solver.Options{Start: plan, Iterations: 30})
			met[fmt.Sprint("pins ", len(today.Commitments.Pins) > 0, ", unavailable ", day.Unavailable != nil)]++
		}
	}
	arbitrary.Check(t, func(t *rapid.T) {
		for range 3 {
			property(t)
		}
	})
	if len(met) != 8 {
		t.Errorf("edges, breaks, pins and unavailable vehicles came only as %v", met)
	}
}

func TestAnArrivalAsAWindowClosesMayBeFollowedByABreak(t *testing.T) {
	const minute = time.Minute
	p := fleetAtOrigin(model.Vehicle{
		Name:   "truck",
		Count:  1,
		End:    &model.End{Open: true},
		Breaks: &model.Breaks{After: 270 * minute, Duration: 45 * minute},
	})
	p.Depot.Window = &model.Window{Open: 6 * time.Hour, Close: model.NeverCloses}
	windows := []model.Window{{Open: 390 * minute, Close: 420 * minute}, {Open: 450 * minute, Close: 720 * minute}}
	p.Customers = []model.Customer{
		{Name: "shop", Location: at(50, 0), Windows: windows},
		{Name: "far", Location: at(300, 0)},
	}
	if s := solveAndStore(t, p, solver.Options{Iterations: 10}); len(s.Unserved) > 0 {
		t.Errorf("it leaves out %v", s.Unserved)
	}
}

// The search and verify each choose among thousands of ways through such a day, and must find the same cost.
func TestALongDayOfManyWindowsAndBreaksIsTimedAlikeByVerify(t *testing.T) {
	p := fleetAtOrigin(model.Vehicle{
		Name:     "truck",
		Count:    1,
		HourCost: 20,
		Breaks:   &model.Breaks{After: 40 * time.Minute, Duration: 15 * time.Minute},
	})
	for i := range 16 {
		c := model.Customer{Name: fmt.Sprint("c", i), Location: at(float64(i*7%16), float64(i*5%13))}
		for k := range 32 {
			opens := time.Duration(k)*time.Hour + time.Duration(i*(k+31))*time.Second
			c.Windows = append(c.Windows, model.Window{Open: opens, Close: opens + 45*time.Minute})
		}
		p.Customers = append(p.Customers, c)
	}
	if s := solveAndStore(t, p, solver.Options{Iterations: 3}); len(s.Unserved) > 0 {
		t.Errorf("it leaves out %v", s.Unserved)
	}
}
