package problem_test

import (
	"fmt"
	"math"
	"slices"
	"testing"
	"time"

	"github.com/stowroute/stowroute/solver/internal/problem"
	"github.com/stowroute/stowroute/solver/model"
)

const alwaysTabled = math.MaxInt

// town has three customers, so their visits are 0, 1 and 2, and those to the depot follow.
func town() *model.Problem {
	m := &model.Problem{}
	m.Depot.Point = &model.Point{}
	m.Vehicles = []model.Vehicle{{Name: "van", Count: 3, Capacity: 10, Width: 2, Length: 3}}
	for i, name := range []string{"baker", "grocer", "florist"} {
		place := model.Location{Point: &model.Point{X: float64(10 * (i + 1))}}
		m.Customers = append(m.Customers, model.Customer{Name: name, Location: place})
	}
	return m
}

func ExampleAmount() {
	van := problem.Amount{Weight: 1000, Area: 600, Volume: 100}
	sofa := problem.Amount{Weight: 80, Area: 200, Volume: 60}

	fmt.Println(sofa.Fits(van), sofa.Share(van))
	fmt.Println(sofa.Plus(sofa).Fits(van))
	// Output:
	// true 0.6
	// false
}

func ExampleCustomerVisit() {
	m := town()
	m.Customers[0].Weight = 1.5
	m.Customers[0].Items = []model.Item{{Width: 0.8, Length: 1.2, Count: 2}}
	m.Customers[0].Window = &model.Window{Open: time.Second, Close: time.Minute}

	visit := problem.CustomerVisit(m, 0)
	fmt.Printf("%+v in %d pieces, from %d to %d ms\n", visit.Delivery, len(visit.Pieces), visit.Open, visit.Close)
	// Output: {Weight:1500 Area:1920000 Volume:0} in 2 pieces, from 1000 to 60000 ms
}

func ExampleProblem_NormaliseReloads() {
	m := town()
	m.Vehicles[0].Reload = &model.Reload{Duration: time.Minute}
	p := problem.New(m, alwaysTabled)
	van := &p.Types[0]

	stops := p.NormaliseReloads([]int32{van.Reload, 0, van.Start, van.Reload, 1, 2, van.Reload}, van)
	fmt.Println("stops", stops, "with the reload", van.Reload)
	fmt.Println("trips", slices.Collect(p.Trips(stops)))
	fmt.Println("customers", slices.Collect(p.CustomersAmong(stops)))
	// Output:
	// stops [0 4 1 2] with the reload 4
	// trips [[0] [1 2]]
	// customers [0 1 2]
}

func TestTypesShareFloorsAndTimingClassesWhereTheyAreAlike(t *testing.T) {
	m := town()
	m.Vehicles = append(m.Vehicles,
		model.Vehicle{Name: "long", Width: 2, Length: 6},
		model.Vehicle{Name: "late", Width: 2, Length: 3, Window: &model.Window{Open: time.Hour, Close: 9 * time.Hour}},
	)
	p := problem.New(m, alwaysTabled)
	van, long := &p.Types[0], &p.Types[1]
	late := &p.Types[2]
	if !van.SameTimingClass(long) || van.Floor == long.Floor {
		t.Errorf("a longer van is %+v", long)
	}
	if van.SameTimingClass(late) || van.Floor != late.Floor {
		t.Errorf("a van with other hours is %+v", late)
	}
}

func TestADaysCapacityIsThatOfAllItsTrips(t *testing.T) {
	van := town().Vehicles[0]
	van.Reload = &model.Reload{MaxTrips: 3}
	day := problem.TypeOf(&van).DayCapacity
	if day.Weight != 30_000 || day.Area != 18_000_000 || day.Volume < math.MaxInt/2 {
		t.Errorf("three trips with no limit on volume take %+v", day)
	}
}

func TestOnlyTheVehicleThatACustomerNamesMayServeIt(t *testing.T) {
	m := town()
	m.Customers[1].Vehicles = []string{"van-2"}
	p := problem.New(m, alwaysTabled)
	for _, id := range []string{"van-1", "van-2", "van-3"} {
		v := p.FindVehicle(id)
		if len(p.Types) != 1 || !p.Visits[0].Allows(v) || p.Visits[1].Allows(v) != (id == "van-2") {
			t.Errorf("%s is %v among %d types, and the grocer allows %+v", id, v, len(p.Types), p.Visits[1].Access)
		}
	}
}

func TestAnUnavailableVehicleIsNobodysToReturnTo(t *testing.T) {
	m := town()
	m.Commitments = &model.Commitments{
		Unavailable: []string{"van-1"},
		Previous:    map[string]string{"baker": "van-1", "grocer": "van-2"},
		MoveCost:    5,
	}
	p := problem.New(m, alwaysTabled)
	first, second := problem.Vehicle{Number: 0}, problem.Vehicle{Number: 1}
	if p.Types[0].Count != 2 || p.MayGoOut(first) || !p.MayGoOut(second) || p.MayGoOut(problem.Vehicle{Number: 3}) {
		t.Errorf("%d may go out, and %v may not", p.Types[0].Count, p.Unavailable)
	}
	want := []problem.Vehicle{problem.AnyOf(0), second, problem.AnyOf(0)}
	for visit := range int32(3) {
		if got := p.PreferredVehicle(visit, 0); got != want[visit] {
			t.Errorf("visit %d prefers %v, want %v", visit, got, want[visit])
		}
	}
}

func TestWeightThatNoItemHasIsSharedAmongPlacedPieces(t *testing.T) {
	m := town()
	m.Customers[0].Weight = 50
	m.Customers[0].Items = []model.Item{{Width: 1, Length: 1, Weight: 20}, {Width: 1, Length: 1, Count: 2}}
	visit := problem.CustomerVisit(m, 0)
	order := problem.OrderOf(&m.Customers[0], &visit)
	var weights []int
	for _, piece := range order.Pieces {
		weights = append(weights, piece.Weight)
	}
	if !slices.Equal(weights, []int{20_000, 15_000, 15_000}) || order.LooseDelivery != 0 {
		t.Errorf("the pieces weigh %v, beside %d loose", weights, order.LooseDelivery)
	}
}
