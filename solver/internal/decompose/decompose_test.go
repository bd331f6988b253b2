package decompose

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"github.com/stowroute/stowroute/internal/tuning"
	"github.com/stowroute/stowroute/solver/internal/prepare"
	"github.com/stowroute/stowroute/solver/internal/problem"
	"github.com/stowroute/stowroute/solver/internal/route"
	"github.com/stowroute/stowroute/solver/internal/search"
	"github.com/stowroute/stowroute/solver/internal/solution"
	"github.com/stowroute/stowroute/solver/model"
)

// twoTowns has four customers from 100 to 103 to the east of the depot, and four likewise
// to the west. Each has a van to itself. A van could take four, and two more stand idle.
func twoTowns() (*problem.Problem, Region) {
	m := &model.Problem{}
	m.Vehicles = []model.Vehicle{{Name: "van", Count: 10, Capacity: 4}}
	m.Depot.Point = &model.Point{}
	for _, x := range []float64{100, -100, 101, -101, 102, -102, 103, -103} {
		c := model.Customer{Name: fmt.Sprint("at ", x), Weight: 1}
		c.Point = &model.Point{X: x}
		m.Customers = append(m.Customers, c)
	}
	p := prepare.Problem(m, &tuning.Default().Neighbours)
	evaluator := route.NewEvaluator(p)
	var routes []solution.FrozenRoute
	for i, visit := range p.Customers {
		stops := []int32{visit}
		measured := evaluator.Price(problem.Vehicle{Number: int32(i)}, route.Forward(stops))
		routes = append(routes, solution.NewFrozenRoute(evaluator, measured, stops, nil))
	}
	return p, Whole(p, routes)
}

// wantEveryVanOnce fails unless each of the ten vans has one route, or is spare in one region.
func wantEveryVanOnce(t *testing.T, regions ...Region) {
	t.Helper()
	var numbers []int32
	for _, r := range regions {
		numbers = append(numbers, r.vehicles()[0]...)
	}
	slices.Sort(numbers)
	if !slices.Equal(numbers, []int32{0, 1, 2, 3, 4, 5, 6, 7, 8, 9}) {
		t.Errorf("the vans are %v", numbers)
	}
}

func TestWholeFindsTheUnassignedAndTheSpare(t *testing.T) {
	p, all := twoTowns()
	r := Whole(p, all.Routes[1:])
	if !slices.Equal(r.Unassigned, all.Routes[0].Stops) || !slices.Equal(r.Spare[0], []int32{0, 8, 9}) {
		t.Errorf("without the first route, %v are unassigned and %v spare", r.Unassigned, r.Spare)
	}
}

func TestAVehicleThatIsAskedForIsSpareWhateverItsNumber(t *testing.T) {
	m := &model.Problem{}
	m.Vehicles = []model.Vehicle{{Name: "van", Count: 100}}
	m.Depot.Point = &model.Point{}
	m.Customers = []model.Customer{{Name: "shop", Location: m.Depot.Location, Vehicles: []string{"van-90"}}}
	p := prepare.Problem(m, &tuning.Default().Neighbours)
	if spare := Whole(p, nil).Spare[0]; !slices.Contains(spare, p.FindVehicle("van-90").Number) {
		t.Errorf("the spare vans are %v", spare)
	}
}

func TestDividingPartsTheTownsAndSharesTheVans(t *testing.T) {
	p, whole := twoTowns()
	regions := Divide(p, &tuning.Default().Decomposition, whole, 2, 1)
	wantEveryVanOnce(t, regions...)
	for _, r := range regions {
		var xs []float64
		for _, visit := range r.customers(p) {
			xs = append(xs, p.Customer(visit).Point.X)
		}
		if len(xs) != 4 || slices.Max(xs)-slices.Min(xs) != 3 || len(r.Spare[0]) != 1 {
			t.Errorf("a region has the customers at %v, and %v spare", xs, r.Spare)
		}
	}
}

func TestARegionComesBackFromItsSubProblemAsItWas(t *testing.T) {
	p, whole := twoTowns()
	before := Region{Routes: whole.Routes[5:7], Unassigned: whole.Routes[2].Stops, Spare: [][]int32{{9}}}
	sub, start := newSubProblem(p, &tuning.Default().Neighbours, before)
	if len(sub.Customers) != 3 || sub.Types[0].Count != 3 {
		t.Errorf("the sub-problem has %d customers and %d vans, want 3 of each", len(sub.Customers), sub.Types[0].Count)
	}
	after := sub.region(start)
	same := func(a, b solution.FrozenRoute) bool { return a.Vehicle == b.Vehicle && slices.Equal(a.Stops, b.Stops) }
	if !slices.EqualFunc(after.Routes, before.Routes, same) {
		t.Errorf("the routes %+v became %+v", before.Routes, after.Routes)
	}
	if !slices.Equal(after.Unassigned, before.Unassigned) || !slices.Equal(after.Spare[0], before.Spare[0]) {
		t.Errorf("%v are unassigned and %v spare", after.Unassigned, after.Spare)
	}
}

func TestTheGainsOfTwoThreadsAddUp(t *testing.T) {
	p, whole := twoTowns()
	parameters := tuning.Default()
	parameters.LeastCustomers = 4
	parameters.LeastRoutes = 4
	parameters.MostDivisions = 1
	s := New(p, parameters, 2, 1)
	improved := s.Improve(t.Context(), whole, search.Stage{To: 1}, 300)

	wantEveryVanOnce(t, improved)
	// One van drives to the far end of each town and back.
	if got := solution.NewFrozen(p, improved.Routes).Score(); got.Served != 8 || math.Abs(got.Distance-4*103) > 1e-9 {
		t.Errorf("it serves %d in %v", got.Served, got.Distance)
	}
	if s.Iterations != 600 {
		t.Errorf("the threads made %d iterations, want 600", s.Iterations)
	}
}

func TestAnAllowanceIsSharedOutWhole(t *testing.T) {
	left := allowance{iterations: 10}
	var shares []int64
	for turns := 3; turns > 0; turns-- {
		shares = append(shares, left.take(turns).iterations)
	}
	if !slices.Equal(shares, []int64{4, 3, 3}) {
		t.Errorf("ten iterations in three turns are %v", shares)
	}
}
