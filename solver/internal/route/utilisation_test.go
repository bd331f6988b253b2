package route_test

import (
	"math"
	"slices"
	"testing"

	"github.com/stowroute/stowroute/solver/internal/problem"
	"github.com/stowroute/stowroute/solver/internal/route"
	"github.com/stowroute/stowroute/solver/model"
)

// One van takes 10, and its three customers order 2, 4 and 6: of weight, or of volume.
func TestVolumeCountsAsWeightDoes(t *testing.T) {
	for measure, set := range map[string]func(van *model.Vehicle, c *model.Customer, amount float64){
		"weight": func(van *model.Vehicle, c *model.Customer, amount float64) {
			van.Capacity = 10
			c.Weight = amount
		},
		"volume": func(van *model.Vehicle, c *model.Customer, amount float64) {
			van.Volume = 10
			c.Volume = amount
		},
	} {
		m := street(10, 20, 30)
		m.Vehicles[0].Count = 1
		for i := range m.Customers {
			set(&m.Vehicles[0], &m.Customers[i], float64(2*(i+1)))
		}
		p := prepared(m)
		van := &p.Types[0]
		fill := route.MeanFill(p, p.Customers, []*problem.VehicleType{van})
		if !route.Overloaded(p, p.Customers) || !math.IsInf(fill, 1) {
			t.Errorf("by %s, 12 fit in 10", measure)
		}
		if sizes := route.Sizes(p)[:3]; !slices.EqualFunc(sizes, []float64{0.5, 1, 1.5}, near) {
			t.Errorf("by %s the sizes are %v", measure, sizes)
		}
		shares := make([]float64, 3)
		route.Shares(shares, p, p.Customers, van, 1)
		roughly := func(a, b float64) bool { return math.Abs(a-b) < 1e-3 }
		if !slices.EqualFunc(shares, []float64{0.2, 0.4, 0.6}, roughly) {
			t.Errorf("by %s the shares are %v", measure, shares)
		}
	}
}
