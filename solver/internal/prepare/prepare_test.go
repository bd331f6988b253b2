package prepare_test

import (
	"slices"
	"testing"

	"github.com/stowroute/stowroute/internal/tuning"
	"github.com/stowroute/stowroute/solver/internal/prepare"
	"github.com/stowroute/stowroute/solver/model"
)

func TestTheImpossibleAreNobodysNeighbours(t *testing.T) {
	m := &model.Problem{}
	m.Depot.Point = &model.Point{}
	m.Vehicles = []model.Vehicle{{Name: "van", Capacity: 5, Width: 2, Length: 3}}
	for i, name := range []string{"first", "heavy", "third", "fourth"} {
		place := model.Location{Point: &model.Point{X: float64(i * i)}}
		m.Customers = append(m.Customers, model.Customer{Name: name, Location: place})
	}
	m.Customers[1].Weight = 6
	parameters := &tuning.Default().Neighbours

	p := prepare.Problem(m, parameters)
	if p.Obstacles[1].Reason != model.TooHeavy || !slices.Equal(p.Neighbours(2), []int32{2, 0, 3}) {
		t.Errorf("the obstacles are %v, and the third's neighbours %v", p.Obstacles, p.Neighbours(2))
	}
	sub := prepare.Sub(p, []int32{2, 3}, [][]int32{{0}}, parameters)
	if !slices.Equal(sub.Neighbours(1), []int32{1, 0}) {
		t.Errorf("in a sub-problem of two, the second's neighbours are %v", sub.Neighbours(1))
	}
}
