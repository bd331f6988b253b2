package solver_test

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"github.com/stowroute/stowroute/solver"
	"github.com/stowroute/stowroute/solver/model"
)

// towns has so many on a ring round the depot, each a whole share of a van.
func towns(random *rand.Rand, count, perVan int) *model.Problem {
	const perTown = 12
	van := model.Vehicle{Name: "van", Capacity: float64(perVan*perTown + 1), FixedCost: 800, Count: count / perVan}
	p := fleetAtOrigin(van)
	for i := range count * perTown {
		sin, cos := math.Sincos(2 * math.Pi * float64(i/perTown) / float64(count))
		place := at(100*cos+random.NormFloat64(), 100*sin+random.NormFloat64())
		p.Customers = append(p.Customers, model.Customer{Name: fmt.Sprint("c", i), Location: place, Weight: 1})
	}
	return p
}

// firm delivers a few sizes of furniture in order, most of it in windows.
func firm(random *rand.Rand, customers int) *model.Problem {
	sizes := [][2]float64{{0.6, 0.6}, {0.9, 2}, {0.8, 1.2}, {0.7, 0.8}, {0.55, 1.4}}
	p := &model.Problem{Loading: model.Loading{Sequential: true, Rotation: true}}
	p.Depot.Location = at(0, 0)
	p.Vehicles = []model.Vehicle{{
		Name: "truck", Capacity: 1500, Width: 2.4, Length: 7.2,
		FixedCost: 150, MaxShift: 9 * time.Hour, MaxDistance: 200,
	}}
	for i := range customers {
		size := sizes[random.IntN(len(sizes))]
		opens := time.Duration(7+random.IntN(7)) * time.Hour
		c := model.Customer{Name: fmt.Sprint("c", i), Service: 10 * time.Minute}
		c.Location = at(80*random.Float64()-40, 80*random.Float64()-40)
		c.Items = []model.Item{{Width: size[0], Length: size[1], Count: 1 + random.IntN(3)}}
		c.Weight = float64(40 + random.IntN(160))
		if i%3 > 0 {
			c.Window = &model.Window{Open: opens, Close: opens + 3*time.Hour}
		}
		p.Customers = append(p.Customers, c)
	}
	return p
}

// looser are changes that keep every plan feasible, at its cost.
var looser = map[string]func(p *model.Problem){
	"any count":      func(p *model.Problem) { p.Vehicles[0].Count = 0 },
	"more weight":    func(p *model.Problem) { p.Vehicles[0].Capacity += 2 },
	"a longer floor": func(p *model.Problem) { p.Vehicles[0].Width, p.Vehicles[0].Length = 2.4, 7.3 },
	"any order":      func(p *model.Problem) { p.Loading.Sequential = false },
	"any length": func(p *model.Problem) {
		p.Vehicles[0].MaxShift = 0
		p.Vehicles[0].MaxDistance = 0
	},
	"a further type": func(p *model.Problem) {
		usual := p.Vehicles[0]
		p.Vehicles = append(p.Vehicles, model.Vehicle{
			Name: "small", Capacity: usual.Capacity - 5, Width: 2, Length: 3, FixedCost: 0.9 * usual.FixedCost,
		})
	},
}

// medianOfThreeSeeds keeps one unlucky run, which may cost a whole vehicle, from deciding a test.
func medianOfThreeSeeds(ctx context.Context, t *testing.T, p *model.Problem, options solver.Options) *model.Solution {
	t.Helper()
	var solutions []*model.Solution
	for seed := range uint64(3) {
		options.Seed = seed
		result, err := solver.Solve(ctx, p, options)
		if err != nil {
			t.Fatal(err)
		}
		worse := func(other *model.Solution) bool { return result.Solution.Better(other) }
		at := slices.IndexFunc(solutions, worse)
		if at < 0 {
			at = len(solutions)
		}
		solutions = slices.Insert(solutions, at, result.Solution)
	}
	return solutions[1]
}

func TestLooseningALimitDoesNotMakeAPlanMuchDearer(t *testing.T) {
	const muchDearer = 1.015
	for name, draw := range map[string]func(*rand.Rand) *model.Problem{
		"pairs of towns":   func(r *rand.Rand) *model.Problem { return towns(r, 16, 2) },
		"triples of towns": func(r *rand.Rand) *model.Problem { return towns(r, 15, 3) },
		"a firm":           func(r *rand.Rand) *model.Problem { return firm(r, 70) },
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			options := solver.Options{Iterations: 8000}
			tight := draw(rand.New(rand.NewPCG(1, 0)))
			// The tightest fleet that serves everyone sets the cost to match.
			base := solve(t, tight, options).Solution
			for s := base; len(s.Unserved) == 0; s = solve(t, tight, options).Solution {
				if s.Better(base) {
					base = s
				}
				tight.Vehicles[0].Count = len(s.Routes) - 1
			}
			if len(base.Unserved) > 0 {
				t.Fatalf("%d are unserved", len(base.Unserved))
			}
			for change, loosen := range looser {
				p := draw(rand.New(rand.NewPCG(1, 0)))
				loosen(p)
				s := medianOfThreeSeeds(t.Context(), t, p, options)
				if len(s.Unserved) > 0 || s.Cost > muchDearer*base.Cost {
					t.Errorf("with %s: %.1f on %d routes and %d unserved, against %.1f on %d",
						change, s.Cost, len(s.Routes), len(s.Unserved), base.Cost, len(base.Routes))
				}
			}
		})
	}
}
