package route_test

import (
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/stowroute/stowroute/solver/internal/arbitrary"
	"github.com/stowroute/stowroute/solver/internal/problem"
	"github.com/stowroute/stowroute/solver/internal/route"
	"github.com/stowroute/stowroute/solver/internal/solution"
	"github.com/stowroute/stowroute/solver/verify"
)

// A trial is a problem with no pieces, on which routes are drawn.
type trial struct {
	*rapid.T
	problem *problem.Problem
	// The plain evaluator only ever measures whole routes.
	evaluator, plain *route.Evaluator
}

// check runs a property that counts the cases that it met, of which each kind must have come up.
func check(t *testing.T, kinds []string, property func(x trial, met func(kind string))) {
	counts := map[string]int{}
	arbitrary.Check(t, func(t *rapid.T) {
		shape := arbitrary.Shape{Customers: 7, Rich: true}
		shape.Fleet = rapid.Bool().Draw(t, "fleet")
		shape.Goods = rapid.Bool().Draw(t, "goods")
		m := arbitrary.Problem(t, shape)
		for i := range m.Vehicles {
			m.Vehicles[i].Axles = nil
		}
		p := prepared(m)
		x := trial{T: t, problem: p, evaluator: route.NewEvaluator(p), plain: route.NewEvaluator(p)}
		for range 30 {
			property(x, func(kind string) { counts[kind]++ })
		}
	})
	for _, kind := range kinds {
		if counts[kind] < 20 {
			t.Errorf("only %d cases were %s", counts[kind], kind)
		}
	}
}

func (x trial) drawType() *problem.VehicleType {
	return &x.problem.Types[rapid.IntRange(0, len(x.problem.Types)-1).Draw(x.T, "type")]
}

// drawRoute gives a measured route of a few of some customers, and those that are left.
func (x trial) drawRoute(t *problem.VehicleType, customers []int32) (r *route.Route, rest []int32) {
	customers = rapid.Permutation(customers).Draw(x.T, "order")
	count := rapid.IntRange(0, min(4, len(customers)-1)).Draw(x.T, "stops")
	r = &route.Route{Vehicle: problem.AnyOf(t.Index)}
	for k, visit := range customers[:count] {
		if k > 0 && t.Reload != problem.NoReload && rapid.Bool().Draw(x.T, "reload") {
			r.Stops = append(r.Stops, t.Reload)
		}
		r.Stops = append(r.Stops, visit)
	}
	x.evaluator.Measure(r)
	return r, customers[count:]
}

func (x trial) price(t *problem.VehicleType, segments ...route.Segment) *route.Route {
	return x.plain.Price(problem.AnyOf(t.Index), segments...)
}

func near(a, b float64) bool { return math.Abs(a-b) <= 1e-6*max(1, math.Abs(a)) }

func TestFeasibleIsWhatVerifyAccepts(t *testing.T) {
	check(t, []string{"feasible", "infeasible"}, func(x trial, met func(string)) {
		p := x.problem
		vehicle := x.drawType()
		r, _ := x.drawRoute(vehicle, p.Customers)
		if r.Empty() {
			return
		}
		x.evaluator.Assign(r, problem.Vehicle{Type: r.Vehicle.Type})
		trips := solution.NewWriter(p.Model, p.Roads).Trips(vehicle.Index, solution.CustomersOf(p, r.Stops), nil)
		for i := range trips {
			trips[i].ID = p.VehicleID(r.Vehicle)
		}
		checker, err := verify.New(p.Model)
		if err != nil {
			x.Fatal(err)
		}
		if fault := checker.Trips(trips); r.Feasible != (fault == nil) {
			x.Fatalf("%v is feasible: %t, but verify says %v", r.Stops, r.Feasible, fault)
		}
		if r.Feasible {
			met("feasible")
		} else {
			met("infeasible")
		}
	})
}

func TestInsertingEqualsMeasuringAfresh(t *testing.T) {
	check(t, []string{"feasible"}, func(x trial, met func(string)) {
		vehicle := x.drawType()
		drawn, rest := x.drawRoute(vehicle, x.problem.Customers)
		var r route.Route
		r.Set(drawn)
		if x.evaluator.Score(&r) != x.evaluator.Score(drawn) {
			x.Fatalf("a copy of %+v is %+v", drawn, r)
		}
		for _, visit := range rest[:min(2, len(rest))] {
			x.evaluator.Insert(&r, rapid.IntRange(0, len(r.Stops)).Draw(x.T, "gap"), visit)
			afresh := x.price(vehicle, route.Forward(r.Stops))
			if r.Feasible != afresh.Feasible || r.Load != afresh.Load || !slices.Equal(r.Trips(), afresh.Trips()) {
				x.Fatalf("inserting gives %+v, and measuring %+v", r, afresh)
			}
			if !r.Feasible {
				return
			}
			met("feasible")
			if !near(r.Cost, afresh.Cost) || x.evaluator.Score(&r).Duration != x.plain.Score(afresh).Duration {
				x.Fatalf("inserting gives %+v, and measuring %+v", r, afresh)
			}
		}
	})
}

func TestInsertionsAreTheFeasibleGapsFromTheCheapest(t *testing.T) {
	check(t, []string{"allowed", "refused", "with a reload"}, func(x trial, met func(string)) {
		vehicle := x.drawType()
		r, rest := x.drawRoute(vehicle, x.problem.Customers)
		// An empty route whose ends have a closed road between them may be offered another in its place.
		if !r.Feasible || r.Empty() && x.problem.Closed(vehicle.Start, vehicle.End) {
			return
		}
		visit := rest[0]
		detours := x.evaluator.InsertionBound(r, visit)
		offered := map[int]bool{}
		last := math.Inf(-1)
		for at := range x.evaluator.Insertions(detours, vehicle, math.Inf(1)) {
			with := x.price(vehicle, route.Forward(at.AppendStops(nil, r, visit, vehicle)))
			if !with.Feasible || at.Detour < last {
				x.Fatalf("%+v follows a detour of %v, and gives %+v", at, last, with)
			}
			last = at.Detour
			if at.Reload != route.SameTrip {
				met("with a reload")
				continue
			}
			met("allowed")
			offered[at.Gap] = true
			if vehicle.TimeRate == 0 && at.Detour < detours.Least {
				x.Fatalf("%+v is below the bound of %v", at, detours.Least)
			}
			if foretold := max(r.Cost, vehicle.Fixed) + vehicle.Rate*at.Detour; !near(foretold, with.Cost) {
				x.Fatalf("%+v foretells a cost of %v, but it is %v", at, foretold, with.Cost)
			}
		}
		for gap := range len(r.Stops) + 1 {
			if offered[gap] {
				continue
			}
			met("refused")
			stops := route.Insertion{Gap: gap}.AppendStops(nil, r, visit, vehicle)
			with := x.price(vehicle, route.Forward(stops))
			savesPaidTime := vehicle.TimeRate > 0 && x.plain.Score(with).Duration < x.plain.Score(r).Duration
			if with.Feasible && !savesPaidTime {
				x.Fatalf("%v is feasible, but was not offered", stops)
			}
		}
	})
}

func TestAnotherVehicleIsJudgedAsIfMeasuredAfresh(t *testing.T) {
	check(t, []string{"of the same class", "of another class"}, func(x trial, met func(string)) {
		own, other := x.drawType(), x.drawType()
		r, _ := x.drawRoute(own, x.problem.Customers)
		if r.Empty() || own == other {
			return
		}
		afresh := x.price(other, route.Forward(r.Stops))
		if suits := x.evaluator.Suits(r, other); suits != afresh.Feasible {
			x.Fatalf("%v suits type %d: %t, but measuring says otherwise", r.Stops, other.Index, suits)
		}
		if !afresh.Feasible {
			return
		}
		if own.SameTimingClass(other) {
			met("of the same class")
			if cost := x.evaluator.CostOn(r, afresh.Vehicle); !near(cost, afresh.Cost) {
				x.Fatalf("%v is said to cost %v, but costs %v", r.Stops, cost, afresh.Cost)
			}
		} else {
			met("of another class")
		}
		x.evaluator.Assign(r, afresh.Vehicle)
		if !r.Feasible || !near(r.Cost, afresh.Cost) {
			x.Fatalf("assigning gives %+v, and measuring %+v", r, afresh)
		}
	})
}

func TestTheQuickTestPassesEveryFeasibleExchangeOfTails(t *testing.T) {
	check(t, []string{"feasible", "ruled out"}, func(x trial, met func(string)) {
		p := x.problem
		vehicle := x.drawType()
		a, rest := x.drawRoute(vehicle, p.Customers)
		b, _ := x.drawRoute(vehicle, rest)
		// A head is timed with the release of its whole trip, so the test may be too strict with those.
		released := slices.ContainsFunc(p.Visits, func(v problem.Visit) bool { return v.Release > 0 })
		if a.Empty() || b.Empty() || released || p.HasReloads {
			return
		}
		splice := route.Splice{
			A: route.Cut{Route: a, Gap: rapid.IntRange(0, len(a.Stops)).Draw(x.T, "gap")},
			B: route.Cut{Route: b, Gap: rapid.IntRange(0, len(b.Stops)).Draw(x.T, "gap")},
		}
		_, possible := x.evaluator.VehiclesFor(splice)
		if !possible {
			met("ruled out")
		}
		distance := -p.Distances.Along(&a.Tour) - p.Distances.Along(&b.Tour)
		first, second := splice.Segments()
		for _, segments := range [][4]route.Segment{first, second} {
			r := x.price(vehicle, segments[:]...)
			if !r.Feasible || r.Empty() {
				return
			}
			distance += p.Distances.Along(&r.Tour)
		}
		met("feasible")
		if !possible || !near(distance, splice.Detour(p)) {
			x.Fatalf("possible: %t, with a detour of %v for %v", possible, splice.Detour(p), distance)
		}
	})
}

func TestTheQuickTestPassesEveryFeasibleJoiningOfHeads(t *testing.T) {
	check(t, []string{"feasible", "ruled out"}, func(x trial, met func(string)) {
		p := x.problem
		vehicle := x.drawType()
		a, rest := x.drawRoute(vehicle, p.Customers)
		b, _ := x.drawRoute(vehicle, rest)
		released := slices.ContainsFunc(p.Visits, func(v problem.Visit) bool { return v.Release > 0 })
		if a.Empty() || b.Empty() || released || p.HasReloads {
			return
		}
		// The parts that are reversed each have a stop.
		splice := route.Splice{
			A:        route.Cut{Route: a, Gap: rapid.IntRange(0, len(a.Stops)-1).Draw(x.T, "gap")},
			B:        route.Cut{Route: b, Gap: rapid.IntRange(1, len(b.Stops)).Draw(x.T, "gap")},
			Reversed: true,
		}
		_, possible := x.evaluator.VehiclesFor(splice)
		if !possible {
			met("ruled out")
		}
		first, second := splice.Segments()
		if !x.price(vehicle, first[:]...).Feasible || !x.price(vehicle, second[:]...).Feasible {
			return
		}
		met("feasible")
		if !possible {
			x.Fatalf("%v cut at %d and %v cut at %d are ruled out", a.Stops, splice.A.Gap, b.Stops, splice.B.Gap)
		}
	})
}
