package loading

import (
	"fmt"
	"slices"
	"testing"

	"github.com/stowroute/stowroute/solver/internal/packing"
	"github.com/stowroute/stowroute/solver/internal/problem"
	"github.com/stowroute/stowroute/solver/model"
)

func TestAFloorPlanServesOtherCustomersWithTheSamePieces(t *testing.T) {
	sofa := model.Item{Width: 1, Length: 2}
	washer := model.Item{Width: 0.6, Length: 0.6}
	orders := [][]model.Item{{sofa}, {washer, washer}, {sofa}, {washer, washer}, {sofa, washer}, {washer}}
	isSofa := func(piece packing.Piece) bool { return piece.Length == 2000 }
	for _, sequential := range []bool{false, true} {
		m := &model.Problem{Loading: model.Loading{Sequential: sequential}}
		m.Depot.Point = &model.Point{}
		m.Vehicles = []model.Vehicle{{Name: "van", Width: 2, Length: 4}}
		for i, items := range orders {
			c := model.Customer{Name: fmt.Sprint(i), Location: m.Depot.Location, Items: items}
			m.Customers = append(m.Customers, c)
		}
		p := problem.New(m, len(m.Customers))
		keys := NewKeys(p)
		reader := NewLayoutReader(p)
		floor := p.Floors[0].Floor
		known := NewLayout([]int32{0, 1}, []packing.Spot{{}, {X: 600}, {Y: 600}})
		for _, c := range []struct {
			stops  []int32
			serves bool
			sofaAt int32
		}{
			{stops: []int32{2, 3}, serves: true, sofaAt: 600},
			{stops: []int32{3, 2}, serves: true, sofaAt: 1400},
			{stops: []int32{4, 5}, serves: !sequential, sofaAt: 600},
			{stops: []int32{2, 5}, serves: false},
		} {
			layout := reader.Transfer(known, c.stops)
			if (keys.Of(c.stops) == keys.Of(known.Stops)) != c.serves || (layout != nil) != c.serves {
				t.Fatalf("sequential %t: %v get %+v", sequential, c.stops, layout)
			}
			if !c.serves {
				continue
			}
			if !sequential {
				c.sofaAt = 600
			}
			at := slices.IndexFunc(Pieces(nil, p, c.stops), isSofa)
			if spots := reader.Read(nil, layout, c.stops, floor); spots[at].Y != c.sofaAt {
				t.Errorf("sequential %t: %v stand at %+v", sequential, c.stops, spots)
			}
		}
	}
}
