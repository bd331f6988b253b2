package problem

import (
	"cmp"
	"slices"

	"github.com/stowroute/stowroute/solver/model"
)

// byLocality orders the model's customers so that near ones mostly come close
// together. Their entries in a row of Travel then share the processor's cache
// lines. Customers with no place on a map stay in their order.
func byLocality(m *model.Problem) []int {
	order := make([]int, len(m.Customers))
	places := make([][2]float64, len(m.Customers))
	for i, c := range m.Customers {
		order[i] = i
		if c.Point != nil {
			places[i] = [2]float64{c.Point.X, c.Point.Y}
		} else if c.Geo != nil {
			places[i] = [2]float64{c.Geo.Lon, c.Geo.Lat}
		}
	}
	var halve func(part []int, axis int)
	halve = func(part []int, axis int) {
		const cacheLine = 8
		if len(part) > cacheLine {
			slices.SortStableFunc(part, func(a, b int) int { return cmp.Compare(places[a][axis], places[b][axis]) })
			halve(part[:len(part)/2], 1-axis)
			halve(part[len(part)/2:], 1-axis)
		}
	}
	const fitsTheCache = 256
	if len(order) > fitsTheCache {
		halve(order, 0)
	}
	return order
}
