package solver_test

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/optimize/convex/lp"
	"pgregory.net/rapid"

	"github.com/stowroute/stowroute/solver"
	"github.com/stowroute/stowroute/solver/internal/arbitrary"
	"github.com/stowroute/stowroute/solver/model"
	"github.com/stowroute/stowroute/solver/verify"
)

// A crate is a piece of whole sizes, which is aboard from one leg to another.
type crate struct {
	x, y, width, length, first, last int
	weight                           float64
	mayTurn, pickup                  bool
}

// A tinyLoad is one trip, whose customers have one piece an item and no other weight.
type tinyLoad struct {
	vehicle    *model.Vehicle
	sequential bool
	legs       int
	crates     []crate
	tried      map[string]bool
}

// stowsSomehow tries each piece on every cell, and then every way to slide them.
func stowsSomehow(p *model.Problem, v *model.Vehicle, stops []int) bool {
	l := tinyLoad{vehicle: v, sequential: p.Loading.Sequential, legs: len(stops) + 1, tried: map[string]bool{}}
	for k, customer := range stops {
		for _, item := range p.Customers[customer].Items {
			c := crate{
				width:   int(item.Width),
				length:  int(item.Length),
				last:    k,
				weight:  item.Weight,
				mayTurn: p.Loading.Rotation && !item.KeepOrientation,
			}
			if item.Pickup {
				c.first = k + 1
				c.last = len(stops)
				c.pickup = true
			}
			l.crates = append(l.crates, c)
		}
	}
	for leg := range l.legs {
		if weight, _ := l.aboard(leg); weight > v.Capacity {
			return false
		}
	}
	return l.place(0)
}

func (l *tinyLoad) aboard(leg int) (weight float64, crates []int) {
	for i, c := range l.crates {
		if c.first <= leg && leg <= c.last {
			weight += c.weight
			crates = append(crates, i)
		}
	}
	return weight, crates
}

func (a crate) sharesLane(b crate) bool {
	return a.x < b.x+b.width && b.x < a.x+a.width && a.first <= b.last && b.first <= a.last
}

func (l *tinyLoad) clash(a, b crate) bool {
	if a.y > b.y {
		a, b = b, a
	}
	// What is nearer the door must come no earlier, and leave no later.
	return a.sharesLane(b) && (b.y < a.y+a.length || l.sequential && (b.first < a.first || b.last > a.last))
}

func (l *tinyLoad) place(i int) bool {
	if i == len(l.crates) {
		return l.vehicle.Axles == nil || l.slides()
	}
	c := &l.crates[i]
	width, length := int(l.vehicle.Width), int(l.vehicle.Length)
	clashes := func(other crate) bool { return l.clash(*c, other) }
	for way := range 2 {
		for cell := 0; cell < width*length && (way == 0 || c.mayTurn); cell++ {
			c.x, c.y = cell%width, cell/width
			inside := c.x+c.width <= width && c.y+c.length <= length
			if !inside || slices.ContainsFunc(l.crates[:i], clashes) {
				continue
			}
			restPlaced := l.place(i + 1)
			if restPlaced {
				return true
			}
		}
		c.width, c.length = c.length, c.width
	}
	return false
}

// slides asks a linear program for places along the floor, in the order that the crates have.
func (l *tinyLoad) slides() bool {
	n := len(l.crates)
	axles := l.vehicle.Axles
	var rows [][]float64
	var limits []float64
	atMost := func(limit float64) []float64 {
		rows = append(rows, make([]float64, n))
		limits = append(limits, limit)
		return rows[len(rows)-1]
	}
	for i, a := range l.crates {
		atMost(l.vehicle.Length - float64(a.length))[i] = 1
		for j, b := range l.crates {
			if a.sharesLane(b) && a.y < b.y {
				row := atMost(-float64(a.length))
				row[i] = 1
				row[j] = -1
			}
		}
	}
	key := fmt.Sprint(rows, limits)
	if n == 0 || l.tried[key] {
		return n == 0
	}
	l.tried[key] = true
	wheelbase := axles.Rear.FromFront - axles.Front.FromFront
	for leg := range l.legs {
		weight, crates := l.aboard(leg)
		rear := atMost(axles.Rear.Max - axles.Rear.Empty)
		front := atMost(axles.Front.Max - axles.Front.Empty - weight)
		rearLimit := &limits[len(limits)-2]
		frontLimit := &limits[len(limits)-1]
		for _, i := range crates {
			c := l.crates[i]
			rear[i] = c.weight / wheelbase
			front[i] = -c.weight / wheelbase
			atWall := c.weight * (float64(c.length)/2 - axles.Front.FromFront) / wheelbase
			*rearLimit -= atWall
			*frontLimit += atWall
		}
	}
	return solvable(rows, limits)
}

// solvable finds the least by which all limits must be raised, for values that are not negative.
func solvable(rows [][]float64, limits []float64) bool {
	m, n := len(rows), len(rows[0])
	a := mat.NewDense(m, n+1+m, nil)
	costs := make([]float64, n+1+m)
	basis := make([]int, m)
	for i, row := range rows {
		copy(a.RawRowView(i), row)
		a.Set(i, n, -1)
		a.Set(i, n+1+i, 1)
		basis[i] = n + 1 + i
		// Uneven hairs keep the simplex method from going round in circles.
		limits[i] += 1e-8 * math.Sqrt(float64(i+2))
	}
	lowest := slices.Index(limits, slices.Min(limits))
	if limits[lowest] >= 0 {
		return true
	}
	costs[n] = 1
	basis[lowest] = n
	excess, _, err := lp.Simplex(costs, a, limits, 1e-10, basis)
	if err != nil {
		panic(err)
	}
	return excess < 1e-7
}

// keepsPickupsLast looks at the order of the stops alone.
func keepsPickupsLast(p *model.Problem, stops []int) bool {
	collected := false
	for k, customer := range stops {
		c := &p.Customers[customer]
		if p.Loading.PickupsLast && (c.Delivers() && collected || !c.Delivers() && k == 0) {
			return false
		}
		collected = collected || c.Collects()
	}
	return true
}

// bestWithGoods tries every route with the one type of vehicle, and every way to
// share the customers. Like the solver, it leaves out whoever cannot be carried alone.
func bestWithGoods(p *model.Problem) (served int, cost float64) {
	checker, _ := verify.New(p)
	v := &p.Vehicles[0]
	alone := make([]bool, len(p.Customers))
	for i := range alone {
		alone[i] = stowsSomehow(p, v, []int{i})
	}
	routes := onlyNobodyServed(p)
	var extend func(stops []int, r model.Route, set int)
	extend = func(stops []int, r model.Route, set int) {
		own := checker.ExpectedCost([]model.Route{r})
		if set > 0 && own < routes[set] && keepsPickupsLast(p, stops) && stowsSomehow(p, v, stops) {
			routes[set] = own
		}
		for i, c := range p.Customers {
			if set>>i&1 == 0 && alone[i] {
				longer := r
				longer.Stops = append(slices.Clip(r.Stops), model.Stop{Customer: c.Name})
				extend(append(slices.Clip(stops), i), longer, set|1<<i)
			}
		}
	}
	extend(nil, model.Route{Vehicle: v.Name}, 0)
	least := onlyNobodyServed(p)
	for range v.Count {
		addOneVehicle(least, routes)
	}
	return mostServedAtLeastCost(least)
}

// tinyGoods has up to four customers and five pieces, on a floor of 3 by 4.
func tinyGoods(t *rapid.T) *model.Problem {
	p := arbitrary.Problem(t, arbitrary.Shape{Customers: 4})
	number := func(label string, least, most int) float64 {
		return float64(rapid.IntRange(least, most).Draw(t, label))
	}
	p.Loading.PickupsLast = number("pickupsLast", 0, 4) == 4
	v := &p.Vehicles[0]
	v.Width, v.Length = 3, 4
	v.Count = int(number("count", 1, 3))
	v.Capacity = 22 - number("capacity", 0, 10)
	if number("axles", 0, 3) < 3 {
		v.Axles = &model.Axles{
			Front: model.Axle{
				FromFront: -number("front", 0, 10) / 10,
				Empty:     3,
				Max:       6.137 + number("frontRoom", 0, 4),
			},
			Rear: model.Axle{
				FromFront: number("rear", 25, 38) / 10,
				Empty:     2,
				Max:       8.291 + number("rearRoom", 0, 8),
			},
		}
	}
	for i := range len(p.Customers) + 1 {
		c := &p.Customers[i%len(p.Customers)]
		c.Weight = 0
		c.Items = append(c.Items, model.Item{
			Width:           3 - number("width", 1, 2),
			Length:          4 - number("length", 1, 3),
			Weight:          9 - number("weight", 1, 8),
			KeepOrientation: rapid.Bool().Draw(t, "keep"),
			Pickup:          number("pickup", 0, 2) == 1,
		})
	}
	return p
}

func TestTinyLoadsEqualBruteForce(t *testing.T) {
	met := map[string]int{}
	replayed := map[string]int{}
	arbitrary.Check(t, func(t *rapid.T) {
		p := tinyGoods(t)
		got := solve(t, p, solver.Options{Iterations: 3000}).Solution
		served, cost := bestWithGoods(p)
		if len(p.Customers)-len(got.Unserved) != served || math.Abs(got.ExpectedCost-cost) > 1e-6 {
			t.Fatalf("got %+v; the optimum serves %d for %v", got, served, cost)
		}
		replay(t, p, got, replayed)
		checkAbsences(t, p, got, replayed)
		if p.Uncertain() {
			met["absences"]++
		}
		binds := func(rule string) {
			if freeServed, freeCost := bestWithGoods(p); freeServed > served || freeCost < cost-1e-6 {
				met[rule]++
				served = freeServed
				cost = freeCost
			}
		}
		p.Vehicles[0].Axles = nil
		binds("axles that bind")
		p.Loading.PickupsLast = false
		binds("pickups that must come last")
		p.Loading.Sequential = false
		binds("an unloading order that binds")
	})
	t.Log(met, replayed)
	if len(met) != 4 || len(replayed) != 3 {
		t.Errorf("the cases had only %v and %v", met, replayed)
	}
}

// checkAbsences has Dispatch refuse just those days on which some load cannot be made legal.
func checkAbsences(t *rapid.T, p *model.Problem, plan *model.Solution, replayed map[string]int) {
	for absent := range p.Customers {
		legal := true
		for _, r := range plan.Routes {
			var stops []int
			for _, stop := range r.Stops {
				if i := indexOfCustomer(p, stop.Customer); i != absent {
					stops = append(stops, i)
				}
			}
			legal = legal && stowsSomehow(p, &p.Vehicles[0], stops)
		}
		day, err := solver.Dispatch(p, plan, func(name string) bool { return name != p.Customers[absent].Name })
		if (err == nil) != legal {
			t.Fatalf("without customer %d: %v", absent, err)
		}
		if legal {
			replay(t, p, day, replayed)
		}
	}
}
