package solver_test

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/stowroute/stowroute/solver"
	"github.com/stowroute/stowroute/solver/format"
	"github.com/stowroute/stowroute/solver/internal/arbitrary"
	"github.com/stowroute/stowroute/solver/model"
	"github.com/stowroute/stowroute/solver/verify"
)

// bruteForce tries every way to put each customer in a route or leave it out.
// Sizes must be whole numbers.
func bruteForce(p *model.Problem) (best *model.Solution) {
	checker, _ := verify.New(withoutItems(p))
	certain := withoutItems(p)
	certain.Uncertainty = model.Uncertainty{}
	for i := range certain.Customers {
		certain.Customers[i].Probability = nil
	}
	fullDay, _ := verify.New(certain)
	known := map[string]bool{}
	infeasible := func(r model.Route) bool {
		key := fmt.Sprint(r.Vehicle, r.Stops)
		if _, seen := known[key]; !seen {
			known[key] = checker.Route(&r) != nil || !packsSomehow(p, r)
		}
		return known[key]
	}
	var extend func(routes []model.Route, rest []model.Customer, left int)
	extend = func(routes []model.Route, rest []model.Customer, left int) {
		if len(rest) == 0 {
			if !slices.ContainsFunc(routes, infeasible) {
				own := &model.Solution{
					ExpectedCost: checker.ExpectedCost(routes),
					Cost:         fullDay.ExpectedCost(routes),
					Unserved:     make([]model.Unserved, left),
				}
				if own.Better(best) {
					best = own
				}
			}
			return
		}
		stop := model.Stop{Customer: rest[0].Name}
		used := map[string]int{}
		for i, route := range routes {
			used[route.Vehicle]++
			for gap := range len(route.Stops) + 1 {
				grown := slices.Clone(routes)
				grown[i].Stops = slices.Insert(slices.Clone(route.Stops), gap, stop)
				extend(grown, rest[1:], left)
			}
		}
		for _, v := range p.Vehicles {
			if v.Count == 0 || used[v.Name] < v.Count {
				opened := model.Route{Vehicle: v.Name, Stops: []model.Stop{stop}}
				extend(append(slices.Clip(routes), opened), rest[1:], left)
			}
		}
		if best == nil || left < len(best.Unserved) {
			extend(routes, rest[1:], left+1)
		}
	}
	extend(nil, p.Customers, 0)
	return best
}

// packsSomehow tries each piece of a route on every cell of its floor.
func packsSomehow(p *model.Problem, r model.Route) bool {
	type box struct {
		x, y, width, length, stop int
		mayTurn                   bool
	}
	v := vehicleOfRoute(p, r)
	var boxes []box
	spare := int(v.Width * v.Length)
	for k, stop := range r.Stops {
		for _, item := range p.Customers[indexOfCustomer(p, stop.Customer)].Items {
			mayTurn := p.Loading.Rotation && !item.KeepOrientation
			boxes = append(boxes, box{width: int(item.Width), length: int(item.Length), stop: k, mayTurn: mayTurn})
			spare -= int(item.Width * item.Length)
		}
	}
	clash := func(a, b box) bool {
		if a.y > b.y {
			a, b = b, a
		}
		return a.x < b.x+b.width && b.x < a.x+a.width && (b.y < a.y+a.length || p.Loading.Sequential && b.stop > a.stop)
	}
	var place func(i int) bool
	place = func(i int) bool {
		if i == len(boxes) {
			return true
		}
		b := &boxes[i]
		for way := range 2 {
			for cell := 0; cell < int(v.Width*v.Length) && (way == 0 || b.mayTurn); cell++ {
				b.x, b.y = cell%int(v.Width), cell/int(v.Width)
				inside := b.x+b.width <= int(v.Width) && b.y+b.length <= int(v.Length)
				if !inside || slices.ContainsFunc(boxes[:i], func(other box) bool { return clash(*b, other) }) {
					continue
				}
				restPlaced := place(i + 1)
				if restPlaced {
					return true
				}
			}
			b.width, b.length = b.length, b.width
		}
		return false
	}
	return spare >= 0 && place(0)
}

// addSmallPieces gives a problem floors and pieces of whole sizes.
func addSmallPieces(t *rapid.T, p *model.Problem) {
	side := func(least, most int) float64 { return float64(rapid.IntRange(least, most).Draw(t, "side")) }
	for i := range p.Vehicles {
		p.Vehicles[i].Width, p.Vehicles[i].Length = side(3, 4), side(4, 5)
	}
	for i := range p.Customers {
		for range rapid.IntRange(0, 2).Draw(t, "pieces") {
			item := model.Item{Width: 4 - side(1, 3), Length: 4 - side(1, 3)}
			item.KeepOrientation = rapid.Bool().Draw(t, "keep")
			p.Customers[i].Items = append(p.Customers[i].Items, item)
		}
	}
}

func TestTinyInstancesEqualBruteForce(t *testing.T) {
	met := map[string]int{}
	arbitrary.Check(t, func(t *rapid.T) {
		p := arbitrary.Problem(t, arbitrary.Shape{Customers: 5, Rich: true})
		roomy := bruteForce(p)
		addSmallPieces(t, p)
		got := solve(t, p, solver.Options{Iterations: 5000}).Solution
		want := bruteForce(p)
		costsDiffer := math.Abs(got.ExpectedCost-want.ExpectedCost) > 1e-6 || math.Abs(got.Cost-want.Cost) > 1e-6
		if len(got.Unserved) != len(want.Unserved) || costsDiffer {
			t.Fatalf("got %v (full day %v) with %d unserved; the optimum is %v (%v) with %d",
				got.ExpectedCost, got.Cost, len(got.Unserved), want.ExpectedCost, want.Cost, len(want.Unserved))
		}
		if roomy.Better(want) {
			met["a floor that binds"]++
		}
		p.Travel.Closed = nil
		if bruteForce(p).Better(want) {
			met["a closed road that binds"]++
		}
	})
	if len(met) != 2 {
		t.Errorf("the cases had only %v", met)
	}
}

// The optima come from enumerating every route and every partition.
func TestKnownOptimaOfTheExpectedCost(t *testing.T) {
	folder := os.Getenv("STOWROUTE_DATA")
	if folder == "" {
		t.Skip("STOWROUTE_DATA does not name the folder of benchmark data")
	}
	for name, optima := range map[string][]float64{
		"2l_cvrp0101.txt": {278.7263, 250.2757, 214.5708, 167.0783, 99.5949},
		"2l_cvrp0201.txt": {334.9639, 300.8235, 253.8093, 190.4084, 106.9969},
	} {
		data, err := os.ReadFile(filepath.Join(folder, "2l-cvrp", name))
		if err != nil {
			t.Fatal(err)
		}
		in, err := format.ReadInstance(data, format.Options{})
		if err != nil {
			t.Fatal(err)
		}
		for i, optimum := range optima {
			p := &model.Problem{Instance: *in, Uncertainty: model.Uncertainty{Probability: new(1 - 0.2*float64(i))}}
			got := solve(t, p, solver.Options{Iterations: 20_000}).Solution.ExpectedCost
			if math.Abs(got-optimum) > 1e-4 {
				t.Errorf("%s at p = %.1f: got %.4f, want %.4f", name, *p.Uncertainty.Probability, got, optimum)
			}
		}
	}
}
