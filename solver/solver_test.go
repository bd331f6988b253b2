package solver_test

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"reflect"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"

	"github.com/stowroute/stowroute/solver"
	"github.com/stowroute/stowroute/solver/internal/arbitrary"
	"github.com/stowroute/stowroute/solver/model"
	"github.com/stowroute/stowroute/solver/verify"
)

var algorithms = []solver.Algorithm{solver.Auto, solver.EATS}

// solve gives a result that has passed package verify.
func solve(t rapid.TB, p *model.Problem, options solver.Options) *solver.Result {
	t.Helper()
	result, err := solver.Solve(context.Background(), p, options)
	if err != nil {
		t.Fatal(err)
	}
	checker, _ := verify.New(p)
	if err := checker.Solution(result.Solution); err != nil {
		t.Fatal(err)
	}
	return result
}

func at(x, y float64) model.Location { return model.Location{Point: &model.Point{X: x, Y: y}} }

// round is the same furniture round every time, of so many customers.
func round(customers int) *model.Problem {
	random := rand.New(rand.NewPCG(1, 0))
	p := &model.Problem{Loading: model.Loading{Sequential: true, Rotation: true}}
	p.Depot.Location = at(50, 50)
	p.Vehicles = []model.Vehicle{{Name: "truck", Capacity: 100, Width: 2.4, Length: 5}}
	for i := range customers {
		p.Customers = append(p.Customers, model.Customer{
			Name:     fmt.Sprint("c", i),
			Location: at(100*random.Float64(), 100*random.Float64()),
			Weight:   float64(random.IntN(25)),
			Items: []model.Item{{
				Width:  float64(5+random.IntN(8)) / 10,
				Length: float64(5+random.IntN(15)) / 10,
				Count:  1 + random.IntN(2),
			}},
		})
	}
	return p
}

// anyCase draws a problem, and options for an algorithm that takes it.
func anyCase(t *rapid.T) (*model.Problem, solver.Options) {
	options := solver.Options{Algorithm: rapid.SampledFrom(algorithms).Draw(t, "algorithm"), Iterations: 60}
	shape := arbitrary.Shape{Customers: 10, Pieces: 2, Rich: options.Algorithm == solver.Auto}
	return arbitrary.Problem(t, shape), options
}

func TestNobodyIsLeftOutWhileAnIdleVehicleCouldTakeThem(t *testing.T) {
	arbitrary.Check(t, func(t *rapid.T) {
		p, options := anyCase(t)
		s := solve(t, p, options).Solution
		used := map[string]int{}
		for _, route := range s.Routes {
			used[route.Vehicle]++
		}
		for _, u := range s.Unserved {
			for _, v := range p.Vehicles {
				if (v.Count == 0 || used[v.Name] < v.Count) && servesAlone(t, p, v, u.Customer) {
					t.Fatalf("%+v, but %s is idle", u, v.Name)
				}
			}
		}
	})
}

func servesAlone(t *rapid.T, p *model.Problem, v model.Vehicle, name string) bool {
	alone := *p
	alone.Vehicles = []model.Vehicle{v}
	alone.Customers = nil
	for _, c := range p.Customers {
		if c.Name != name {
			c.Weight = 1000
		}
		alone.Customers = append(alone.Customers, c)
	}
	return len(solve(t, &alone, solver.Options{Iterations: 1}).Solution.Routes) == 1
}

func TestASeedAndIterationsGiveTheSameRoutes(t *testing.T) {
	p := round(30)
	p.Uncertainty.Probability = new(0.7)
	for _, algorithm := range algorithms {
		for _, threads := range []int{1, 3} {
			options := solver.Options{Algorithm: algorithm, Iterations: 1100, Seed: 5, Threads: threads}
			first := solve(t, p, options)
			again := solve(t, p, options)
			if !reflect.DeepEqual(first, again) || first.Iterations != 1100*int64(threads) {
				t.Errorf("%s on %d threads: %v and then %v, in %d iterations",
					algorithm, threads, first.Solution.ExpectedCost, again.Solution.ExpectedCost, first.Iterations)
			}
		}
	}
}

func TestCancellingReturnsTheBestThatWasStreamed(t *testing.T) {
	for _, algorithm := range algorithms {
		ctx, cancel := context.WithCancel(t.Context())
		var told []*model.Solution
		options := solver.Options{Algorithm: algorithm, TimeLimit: time.Hour, Threads: 2}
		options.Progress = func(p solver.Progress) {
			if p.Improved {
				told = append(told, p.Best)
			}
			if p.Iterations > 0 {
				cancel()
			}
		}
		result, err := solver.Solve(ctx, round(60), options)
		cancel()
		if err != nil || len(told) == 0 || told[len(told)-1].ExpectedCost != result.Solution.ExpectedCost {
			t.Fatalf("%s: %d improvements were told, and then %+v, %v", algorithm, len(told), result, err)
		}
		for i := 1; i < len(told); i++ {
			if !told[i].Better(told[i-1]) {
				t.Errorf("%s: improvement %d is none", algorithm, i)
			}
		}
	}
}

func TestAnEndedContextStillGivesAPlan(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	for _, algorithm := range algorithms {
		result, err := solver.Solve(ctx, round(40), solver.Options{Algorithm: algorithm})
		if err != nil || len(result.Solution.Unserved) > 0 {
			t.Errorf("%s: %+v, %v", algorithm, result, err)
		}
	}
}

func TestTheResultIsNoWorseThanAFeasibleStart(t *testing.T) {
	arbitrary.Check(t, func(t *rapid.T) {
		p, options := anyCase(t)
		start := solve(t, p, options).Solution
		options.Start = start
		options.Iterations = 1
		options.Seed = 99
		s := solve(t, p, options).Solution
		dearer := len(s.Unserved) == len(start.Unserved) && s.ExpectedCost > start.ExpectedCost+1e-9
		if len(s.Unserved) > len(start.Unserved) || dearer {
			t.Fatalf("from %v with %d unserved to %v with %d",
				start.ExpectedCost, len(start.Unserved), s.ExpectedCost, len(s.Unserved))
		}
	})
}

// legs lists who follows whom, whichever way round a route is driven.
func legs(s *model.Solution) map[[2]string]bool {
	pairs := map[[2]string]bool{}
	for _, route := range s.Routes {
		for k := 1; k < len(route.Stops); k++ {
			from, to := route.Stops[k-1].Customer, route.Stops[k].Customer
			pairs[[2]string{min(from, to), max(from, to)}] = true
		}
	}
	return pairs
}

// The start is for the same customers at other places, so no search of its own would find its legs.
func TestAStartFromAnotherProblemIsRepaired(t *testing.T) {
	earlier := newBusiness(60, 1)
	start := solve(t, earlier.Problem, solver.Options{Iterations: 200}).Solution

	p := newBusiness(60, 1).Problem
	for i, moved := range newBusiness(60, 2).Customers {
		p.Customers[i].Location = moved.Location
	}
	p.Customers[0].Name = "newcomer"
	p.Customers[1].Weight = 95

	keptLegs := func(options solver.Options) (kept int) {
		s := solve(t, p, options).Solution
		if len(s.Unserved) > 0 {
			t.Errorf("%s leaves out %+v", options.Algorithm, s.Unserved)
		}
		had := legs(start)
		for leg := range legs(s) {
			if had[leg] {
				kept++
			}
		}
		return kept
	}
	many := len(legs(start)) / 5
	for _, algorithm := range algorithms {
		withStart := keptLegs(solver.Options{Algorithm: algorithm, Iterations: 1, Start: start})
		without := keptLegs(solver.Options{Algorithm: algorithm, Iterations: 1})
		if withStart < many || without >= many {
			t.Errorf("%s keeps %d legs with the start and %d without; many is %d", algorithm, withStart, without, many)
		}
	}
}

func TestAnyStartGivesASoundPlan(t *testing.T) {
	arbitrary.Check(t, func(t *rapid.T) {
		earlier, options := anyCase(t)
		start := solve(t, earlier, options).Solution
		p, options := anyCase(t)
		options.Start = start
		solve(t, p, options)
	})
}

func TestSharedSolutionsAreTakenOnlyIfSound(t *testing.T) {
	p := round(40)
	good := solve(t, p, solver.Options{Iterations: 3000}).Solution
	forged := *good
	forged.Routes = []model.Route{{Vehicle: "truck"}}
	for _, route := range good.Routes {
		forged.Routes[0].Stops = append(forged.Routes[0].Stops, route.Stops...)
	}
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	// One candidate and no diversification leave EATS far behind by itself.
	weak := solver.DefaultEATS()
	weak.Candidates = 1
	weak.Diversify = false
	weak.OuterIterations = math.MaxInt32
	result, err := solver.Solve(ctx, p, solver.Options{
		Algorithm: solver.EATS, EATS: &weak, TimeLimit: time.Minute,
		Share: func(context.Context, solver.Offer) []solver.Offer {
			return []solver.Offer{{Best: &forged, Routes: forged.Routes}, {Best: good}}
		},
		Progress: func(now solver.Progress) {
			if !good.Better(now.Best) {
				cancel()
			}
		},
	})
	if err != nil || good.Better(result.Solution) {
		t.Errorf("offered %v, got %+v, %v", good.ExpectedCost, result, err)
	}
}

func TestPallets(t *testing.T) {
	for _, c := range []struct {
		pallets  int
		rotation bool
		routes   int
	}{
		{pallets: 34, rotation: true, routes: 1},
		{pallets: 35, rotation: true, routes: 2},
		{pallets: 33, rotation: false, routes: 1},
		{pallets: 34, rotation: false, routes: 2},
	} {
		for _, sequential := range []bool{false, true} {
			p := fleetAtOrigin(model.Vehicle{Name: "trailer", Width: 2.4, Length: 13.6})
			p.Loading = model.Loading{Sequential: sequential, Rotation: c.rotation}
			for left := c.pallets; left > 0; left -= 5 {
				p.Customers = append(p.Customers, model.Customer{
					Name:     fmt.Sprint(left),
					Location: at(100, float64(left)),
					Items:    []model.Item{{Width: 0.8, Length: 1.2, Count: min(left, 5)}},
				})
			}
			s := solve(t, p, solver.Options{Iterations: 100}).Solution
			if len(s.Routes) != c.routes || len(s.Unserved) > 0 {
				t.Errorf("%d pallets under %s take %d routes, want %d", c.pallets, p.Loading, len(s.Routes), c.routes)
			}
		}
	}
}

func TestEATSRefusesByName(t *testing.T) {
	var p *model.Problem
	van := model.Vehicle{Name: "van", Width: 1, Length: 1}
	for name, add := range map[string]func(){
		"a mixed fleet":        func() { p.Vehicles = append(p.Vehicles, van) },
		"time windows":         func() { p.Customers[0].Window = &model.Window{Close: time.Hour} },
		"depot hours":          func() { p.Depot.Window = &model.Window{Close: time.Hour} },
		"a longest shift":      func() { p.Vehicles[0].MaxShift = time.Hour },
		"a longest distance":   func() { p.Vehicles[0].MaxDistance = 500 },
		"priorities":           func() { p.Customers[0].Priority = new(1) },
		"unavailable vehicles": func() { p.Commitments = &model.Commitments{Unavailable: []string{"truck-1"}} },
		"closed roads":         func() { p.Travel.Closed = []model.Road{{From: 1, To: 2}} },
	} {
		p = round(3)
		add()
		_, err := solver.Solve(t.Context(), p, solver.Options{Algorithm: solver.EATS})
		if err == nil || !strings.Contains(err.Error(), name) {
			t.Errorf("%s: %v", name, err)
		}
	}
}

func TestADispatchSkipsTheAbsentAndSlidesTheRest(t *testing.T) {
	arbitrary.Check(t, func(t *rapid.T) {
		p, options := anyCase(t)
		orders := map[string]bool{}
		for _, c := range p.Customers {
			orders[c.Name] = rapid.Bool().Draw(t, "orders")
		}
		present := func(name string) bool { return orders[name] }
		day, err := solver.Dispatch(p, solve(t, p, options).Solution, present)
		if checker, _ := verify.New(p); err != nil || checker.Day(day, present) != nil {
			t.Fatal(err, day)
		}
		for _, route := range day.Routes {
			var pieces []model.Piece
			for _, stop := range route.Stops {
				pieces = append(pieces, stop.Pieces...)
			}
			// A piece stands against the cab, or against the back of another.
			backs := map[float64]bool{0: true}
			for _, piece := range pieces {
				backs[math.Round(1000*(piece.FromFront+piece.Length))] = true
			}
			for _, piece := range pieces {
				if !backs[math.Round(1000*piece.FromFront)] {
					t.Fatalf("%+v stands against nothing", piece)
				}
			}
		}
	})
}

func BenchmarkIterations(b *testing.B) {
	for _, probability := range []float64{1, 0.5} {
		b.Run(fmt.Sprint("p=", probability), func(b *testing.B) {
			p := round(100)
			p.Uncertainty.Probability = &probability
			b.ReportAllocs()
			solve(b, p, solver.Options{Iterations: int64(b.N)})
		})
	}
}
