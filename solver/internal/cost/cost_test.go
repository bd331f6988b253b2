package cost_test

import (
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/stowroute/stowroute/solver/internal/arbitrary"
	"github.com/stowroute/stowroute/solver/internal/cost"
	"github.com/stowroute/stowroute/solver/internal/problem"
)

func near(a, b float64) bool { return math.Abs(a-b) < 1e-7 }

func TestClosedFormEqualsEnumeration(t *testing.T) {
	arbitrary.Check(t, func(t *rapid.T) {
		n := rapid.IntRange(0, 10).Draw(t, "stops")
		distances := arbitrary.Matrix(t, n+1)
		chances := rapid.OneOf(rapid.Float64Range(0, 1), rapid.Just(0.0), rapid.Just(1.0))
		chance := []float64{1}
		var tour cost.Tour
		for node := 1; node <= n; node++ {
			chance = append(chance, chances.Draw(t, "chance"))
			tour.Stops = append(tour.Stops, int32(node))
		}
		mean := 0.0
		for day := range 1 << n {
			odds := 1.0
			length := 0.0
			last := 0
			for node := 1; node <= n; node++ {
				if day>>(node-1)&1 == 0 {
					odds *= 1 - chance[node]
				} else {
					odds *= chance[node]
					length += distances[last][node]
					last = node
				}
			}
			mean += odds * (length + distances[last][0])
		}
		matrix := cost.NewMatrix(n+1, false, func(i, j int) float64 { return distances[i][j] })
		cost.Independent(matrix, chance).Measure(&tour)
		if !near(tour.Length, mean) {
			t.Fatalf("the closed form gives %v, and all %d days %v", tour.Length, 1<<n, mean)
		}
	})
}

func TestDetoursAndInsertsEqualRecomputation(t *testing.T) {
	arbitrary.Check(t, func(t *rapid.T) {
		p := arbitrary.Problem(t, arbitrary.Shape{Customers: 12})
		prepared := problem.New(p, rapid.IntRange(0, 20).Draw(t, "mostTabled"))
		m, _ := prepared.NewCost()
		tour := cost.Tour{Start: prepared.Types[0].Start, End: prepared.Types[0].End}
		m.Measure(&tour)
		for _, node := range prepared.Customers {
			detours := make([]float64, len(tour.Stops)+1)
			least := m.Detours(&tour, node, 0, len(tour.Stops), detours)
			if least != slices.Min(detours) {
				t.Fatalf("the least of %v is not %v", detours, least)
			}
			for gap, detour := range detours {
				stops := slices.Insert(slices.Clone(tour.Stops), gap, node)
				fresh := cost.Tour{Start: tour.Start, End: tour.End, Stops: stops}
				m.Measure(&fresh)
				if !near(fresh.Length, tour.Length+detour) {
					t.Fatalf("%v measures %v, but %v + %v was foretold", fresh.Stops, fresh.Length, tour.Length, detour)
				}
			}
			m.Insert(&tour, rapid.IntRange(0, len(tour.Stops)).Draw(t, "gap"), node)
		}
	})
}
