package sisr

import (
	"math"
	"slices"

	"github.com/stowroute/stowroute/solver/internal/explain"
	"github.com/stowroute/stowroute/solver/internal/problem"
	"github.com/stowroute/stowroute/solver/internal/random"
	"github.com/stowroute/stowroute/solver/internal/route"
	"github.com/stowroute/stowroute/solver/internal/solution"
)

// walker builds whole routes by random walks. Inserting one customer at a time
// never builds a route whose parts cannot be driven by themselves, as on a ring
// of roads.
type walker struct {
	solution *solution.Solution
	random   *random.Source
	routes   *route.Walker
}

// newWalker gives nil if the problem has no such routes.
func newWalker(s *solution.Solution, r *random.Source) *walker {
	if !route.NeedsWalks(s.Evaluator, explain.New(s.Problem).RulesOut) {
		return nil
	}
	return &walker{solution: s, random: r, routes: route.NewWalker(s.Problem, r)}
}

// affordable is the share of its chances that a walk may take. Each of its steps
// looks at every customer, and it matters most while someone is unassigned.
func (w *walker) affordable() float64 {
	worth := 10.0
	if len(w.solution.Unassigned) > 0 {
		worth = 100
	}
	return min(1, worth/float64(len(w.routes.Taken)))
}

// walk opens a route through an unassigned customer or else the given one, and
// perhaps more through those that it displaces. It appends the displaced to removed.
func (w *walker) walk(through int32, removed []int32) []int32 {
	s := w.solution
	clear(w.routes.Taken)
	for _, visit := range s.SetAside {
		w.routes.Taken[visit] = true
	}
	if len(s.Unassigned) > 0 {
		through = s.Unassigned[w.random.Below(len(s.Unassigned))]
	}
	if w.routes.Taken[through] {
		return removed
	}
	for {
		t := &s.Problem.Types[w.random.Below(len(s.Problem.Types))]
		noise := 2 * math.Pow(w.random.Float(), 3)
		stops := w.routes.Walk(through, t, noise)
		if stops == nil || t.Count == 0 || !s.Evaluator.Price(problem.AnyOf(t.Index), route.Forward(stops)).Feasible {
			return removed
		}
		removed = w.open(t.Index, stops, removed)
		if len(removed) == 0 || w.random.Chance(0.3) {
			return removed
		}
		through = removed[w.random.Below(len(removed))]
		if w.routes.Taken[through] {
			return removed
		}
	}
}

// open gives the stops a route, and empties those in its way.
func (w *walker) open(vehicleType int, stops, removed []int32) []int32 {
	s := w.solution
	for _, stop := range stops {
		if slot := s.SlotOf(stop); slot != solution.NoSlot {
			removed = s.Dissolve(slot, removed)
		}
	}
	for !s.Fleet.Spare(vehicleType, solution.NoType) && s.Fleet.Routes() > 0 {
		slot := w.random.Below(len(s.Routes))
		if s.Fleet.Limited() || int(s.Routes[slot].Vehicle.Type) == vehicleType {
			removed = s.Dissolve(int32(slot), removed)
		}
	}
	own := func(visit int32) bool { return slices.Contains(stops, visit) }
	s.Unassigned = slices.DeleteFunc(s.Unassigned, own)
	v := s.Problem.PreferredVehicle(stops[w.random.Below(len(stops))], vehicleType)
	s.Fill(s.EmptySlot(), solution.FrozenRoute{Vehicle: v, Stops: stops}, false)
	return slices.DeleteFunc(removed, own)
}
