package route_test

import (
	"fmt"
	"math"

	"github.com/stowroute/stowroute/solver/internal/problem"
	"github.com/stowroute/stowroute/solver/internal/route"
)

// Customers 0, 1 and 2 live 10, 20 and 30 km up one road from the depot.
func ExampleEvaluator_Insertions() {
	p := prepared(street(10, 20, 30))
	e := route.NewEvaluator(p)
	r := measured(e, 0, 2)

	detours := e.InsertionBound(r, 1)
	for at := range e.Insertions(detours, &p.Types[0], math.Inf(1)) {
		fmt.Printf("%v adds %g km\n", at.AppendStops(nil, r, 1, &p.Types[0]), at.Detour)
	}
	// Output:
	// [0 1 2] adds 0 km
	// [0 2 1] adds 0 km
	// [1 0 2] adds 20 km
}

func ExampleEvaluator_Price() {
	e := route.NewEvaluator(prepared(street(10, 20, 30, 40)))
	stops := []int32{0, 1, 2, 3}

	r := e.Price(problem.AnyOf(0), route.Backward(stops[:2]), route.Forward(stops[2:]))
	fmt.Println(r.Stops, r.Cost, r.Feasible)
	// Output: [1 0 2 3] 100 true
}
