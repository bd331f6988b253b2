package sisr

import (
	"fmt"
	"testing"

	"github.com/stowroute/stowroute/internal/tuning"
	"github.com/stowroute/stowroute/solver/internal/prepare"
	"github.com/stowroute/stowroute/solver/internal/random"
	"github.com/stowroute/stowroute/solver/internal/solution"
	"github.com/stowroute/stowroute/solver/model"
)

func TestASearchWithNobodyToSetAsideIsNotSentBackAtEachTick(t *testing.T) {
	// Two vans have room for two of the three urgent orders. The only other order is pinned.
	m := &model.Problem{}
	m.Depot.Point = &model.Point{}
	m.Vehicles = []model.Vehicle{{Name: "van", Count: 2, Capacity: 10}}
	for i, weight := range []float64{1, 6, 6, 6} {
		c := model.Customer{Name: fmt.Sprint(i), Weight: weight, Priority: new(90)}
		c.Point = &model.Point{X: float64(1 + i)}
		m.Customers = append(m.Customers, c)
	}
	m.Customers[0].Priority = new(10)
	m.Commitments = &model.Commitments{Pins: []model.Pin{{ID: "van-1", Stops: []string{"0"}}}}
	parameters := tuning.Default()
	p := prepare.Problem(m, &parameters.Neighbours)
	s := New(solution.NewEditor(p, &parameters.Packing, func() bool { return false }, 1), parameters, random.New(1))
	s.Construct(solution.Frozen{})
	s.steerByPriority(0)
	s.steerByPriority(0.1)

	s.Current.Begin()
	s.Current.Unassigned = s.Current.Dissolve(1, s.Current.Unassigned)
	served := s.Current.Served()
	s.steerByPriority(0.101)
	if s.Current.Served() != served {
		t.Error("the search has gone back to its best solution")
	}
}
