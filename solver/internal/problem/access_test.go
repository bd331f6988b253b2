package problem_test

import (
	"fmt"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/stowroute/stowroute/solver/internal/arbitrary"
	"github.com/stowroute/stowroute/solver/internal/problem"
	"github.com/stowroute/stowroute/solver/model"
)

func TestNamedVehiclesMakeNoTypes(t *testing.T) {
	m := town()
	m.Vehicles[0].Count = 1000
	m.Customers = nil
	for i := range 1000 {
		c := model.Customer{Name: fmt.Sprint(i), Location: m.Depot.Location}
		c.Vehicles = []string{fmt.Sprint("van-", i+1)}
		m.Customers = append(m.Customers, c)
	}
	p := problem.New(m, 0)
	if own := p.Visits[7].Access; len(p.Types) != 1 || len(own.Only) != 1 || own.Barred != nil {
		t.Errorf("there are %d types, and a visit has %+v", len(p.Types), own)
	}
}

func TestSomeVisitsAllowTheVehiclesThatAllOfThemList(t *testing.T) {
	ids := []string{"van-1", "van-2", "van-3", "car-1", "car-2"}
	shared := map[bool]int{}
	arbitrary.Check(t, func(t *rapid.T) {
		m := town()
		m.Vehicles = append(m.Vehicles, model.Vehicle{Name: "car", Count: 2})
		names := rapid.SampledFrom(append([]string{"van", "car"}, ids...))
		for i := range m.Customers {
			m.Customers[i].Vehicles = rapid.SliceOfN(names, 0, 4).Draw(t, "vehicles")
		}
		p := problem.New(m, alwaysTabled)
		lists := func(visit int, id string) bool {
			listed := m.Customers[visit].Vehicles
			return len(listed) == 0 || slices.Contains(listed, id) || slices.Contains(listed, id[:3])
		}
		var together problem.Access
		for visit := range m.Customers {
			together.Narrow(&p.Visits[visit].Access)
		}
		for _, id := range ids {
			if want := lists(0, id) && lists(1, id) && lists(2, id); together.Allows(p.FindVehicle(id)) != want {
				t.Fatalf("%+v allows %s: %t", together, id, !want)
			}
		}
		want := slices.ContainsFunc(ids, func(id string) bool { return lists(0, id) && lists(1, id) })
		shared[want]++
		if p.ShareAVehicle(&p.Visits[0], &p.Visits[1]) != want {
			t.Fatalf("the first two share a vehicle: %t", !want)
		}
	})
	if shared[true] == 0 || shared[false] == 0 {
		t.Errorf("the cases that share a vehicle are %v", shared)
	}
}
