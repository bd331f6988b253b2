package solver_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stowroute/stowroute/solver"
	"github.com/stowroute/stowroute/solver/model"
)

// fullVans is a plan whose regulars fill all its vans, so many to each.
func fullVans(t *testing.T, vans, each int) (*model.Problem, *model.Solution) {
	p := fleetAtOrigin(model.Vehicle{Name: "van", Count: vans, Capacity: float64(10 * each)})
	for i := range vans * each {
		regular := model.Customer{Name: fmt.Sprint("regular", i), Location: at(20, float64(i)), Weight: 10}
		p.Customers = append(p.Customers, regular)
	}
	return p, solve(t, p, solver.Options{Iterations: 200}).Solution
}

// withNewcomers gives the plan's orders, and those of some who are cheaper to serve.
func withNewcomers(p *model.Problem, count int, weight float64) []model.Customer {
	orders := ordersOf(p, func(int) bool { return true })
	for i := range count {
		newcomer := model.Customer{Name: fmt.Sprint("new", i), Location: at(19, float64(i)/9), Weight: weight}
		orders = append(orders, newcomer)
	}
	return orders
}

func droppedRegulars(s *model.Solution) (count int) {
	for _, unserved := range s.Unserved {
		if strings.HasPrefix(unserved.Customer, "regular") {
			count++
		}
	}
	return count
}

func TestADayDropsNoRegularForANewcomer(t *testing.T) {
	p, plan := fullVans(t, 1, 1)
	for _, day := range []solver.Day{{}, {Replan: true}, {Replan: true, MoveCost: 1000}} {
		day.Orders = withNewcomers(p, 1, 10)
		if s := solveDay(t, p, plan, day, 200); droppedRegulars(s) > 0 || s.Cost != 40 {
			t.Errorf("%+v gives %+v", day, s)
		}
	}
}

func TestRegularsWhoseVehicleIsUnavailableComeBeforeNewcomers(t *testing.T) {
	p, plan := fullVans(t, 6, 8)
	// Half of each van's regulars order nothing, so that just all the others fit on three vans.
	var orders []model.Customer
	for _, r := range plan.Routes {
		for _, stop := range r.Stops[:4] {
			orders = append(orders, model.Customer{Name: stop.Customer, Weight: 10})
		}
	}
	orders = append(orders, withNewcomers(p, 20, 10)[len(p.Customers):]...)
	for _, replan := range []bool{false, true} {
		day := solver.Day{Orders: orders, Unavailable: []string{"van-1", "van-2", "van-3"}, Replan: replan}
		if s := solveDay(t, p, plan, day, 1000); droppedRegulars(s) > 0 || len(s.Unserved) != 20 {
			t.Errorf("replan: %t leaves out %d, of whom %d are regulars", replan, len(s.Unserved), droppedRegulars(s))
		}
	}
}

func TestPriorityAndNumbersComeBeforeBeingARegular(t *testing.T) {
	p, plan := fullVans(t, 1, 1)
	urgent := withNewcomers(p, 1, 10)
	urgent[1].Priority = new(51)
	for _, orders := range [][]model.Customer{urgent, withNewcomers(p, 2, 5)} {
		if s := solveDay(t, p, plan, solver.Day{Orders: orders}, 200); droppedRegulars(s) != 1 {
			t.Errorf("it leaves out %+v", s.Unserved)
		}
	}
}

func TestAStandingPlanWithAMoveCostHasNoRegulars(t *testing.T) {
	p, plan := fullVans(t, 1, 1)
	p.Customers = append(p.Customers, model.Customer{Name: "new", Location: at(19, 0), Weight: 10})
	p.Commitments = &model.Commitments{Previous: p.Fleet().Assignment(plan), MoveCost: 1000}
	if s := solve(t, p, solver.Options{Iterations: 200, Start: plan}).Solution; s.Cost != 38 {
		t.Errorf("got %+v", s)
	}
}
