package solver_test

import (
	"fmt"
	"testing"

	"github.com/stowroute/stowroute/solver"
	"github.com/stowroute/stowroute/solver/model"
)

// Twelve orders of 10 fill two of the three vehicles that carry 60, and any other two cost more.
func TestTheBestOf256TypesAreFound(t *testing.T) {
	p := &model.Problem{}
	p.Depot.Location = at(0, 0)
	for i := range 256 {
		v := model.Vehicle{Name: fmt.Sprint("type ", i), Count: 1}
		v.Capacity = float64(20 + i%30)
		v.FixedCost = float64(1000 + i)
		if i%100 == 55 {
			v.Capacity = 60
		}
		p.Vehicles = append(p.Vehicles, v)
	}
	for i := range 12 {
		c := model.Customer{Name: fmt.Sprint(i), Location: at(float64(i%2*20-10), 0), Weight: 10}
		p.Customers = append(p.Customers, c)
	}
	if s := solve(t, p, solver.Options{Iterations: 5000}).Solution; s.Cost != 1055+1155+40 {
		t.Errorf("%d routes cost %g", len(s.Routes), s.Cost)
	}
}
