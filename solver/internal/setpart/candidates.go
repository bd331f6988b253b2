package setpart

import (
	"cmp"
	"slices"

	"github.com/stowroute/stowroute/solver/internal/loading"
	"github.com/stowroute/stowroute/solver/internal/problem"
	"github.com/stowroute/stowroute/solver/internal/route"
	"github.com/stowroute/stowroute/solver/internal/setpart/partition"
	"github.com/stowroute/stowroute/solver/internal/solution"
)

// A candidate column is a seed with at most one stop dropped and one added.
type candidate struct {
	seed, drop, gap int16
	vehicleType     int16
	visit           int32
	// gain is how far it is below the reduced cost that is wanted, and merit
	// that for each unit of work that packing it should take.
	gain, merit float32
}

const (
	// noStop is the drop or the visit of a candidate that has none.
	noStop         = -1
	mostCandidates = 500 // in a round
)

// base sets the trial route to a candidate's seed, less the stop that it drops.
func (g *generator) base(c candidate) *solution.WorkingRoute {
	from := &g.seeds[c.seed]
	planned := from.FrozenRoute
	if c.drop != noStop {
		planned.Stops = append(append(g.trial.Stops[:0], from.Stops[:c.drop]...), from.Stops[c.drop+1:]...)
	}
	g.editor.Thaw(&g.trial, planned, from.packed && (c.drop == noStop || g.editor.Loading.SurvivesRemoval(&g.editor.Problem.Types[from.Vehicle.Type])))
	return &g.trial
}

// listPaying lists the candidates of one base whose reduced cost is under the wanted one.
func (g *generator) listPaying(c candidate, duals *partition.Duals, wanted float64) {
	r, evaluator, base := &g.region, g.editor.Evaluator, g.base(c)
	for _, stop := range base.Stops {
		wanted += duals.Row[r.rowOf[stop]]
	}
	setKey := g.pool.key(0, base.Stops)
	for i := range g.editor.Problem.Types {
		t := &g.editor.Problem.Types[i]
		if r.Limits[i] == 0 || !evaluator.MayServe(&base.Route, t) || !t.SameTimingClass(g.editor.Type(base)) {
			continue
		}
		c.vehicleType = int16(i)
		cost := evaluator.CostOn(&base.Route, problem.AnyOf(i))
		room := wanted - duals.Vehicle(i) - cost
		if room > 0 && !base.Empty() && !g.pool.has(setKey+uint64(i), cost) && evaluator.Suits(&base.Route, t) {
			c.visit, c.gain = noStop, float32(room)
			g.list(c, base.Load, base.Signature, t, base.Packed && i == int(base.Vehicle.Type))
		}
		g.solver.Work += 100 + 3*len(r.visits)
		for row, visit := range r.visits {
			if slack := room + duals.Row[row]; slack > 0 && evaluator.MayTake(&base.Route, visit, t) && !slices.Contains(base.Stops, visit) {
				g.listInsertions(c, base, visit, slack)
			}
		}
	}
}

// listInsertions lists the candidates that put a visit in a base for less than the slack.
func (g *generator) listInsertions(c candidate, base *solution.WorkingRoute, visit int32, slack float64) {
	e, t := g.editor, &g.editor.Problem.Types[c.vehicleType]
	g.solver.Work += 4 * (len(base.Stops) + 1)
	detours := e.Evaluator.InsertionBound(&base.Route, visit)
	if t.Rate*detours.Least >= slack {
		return
	}
	pooled := g.pool.cost(g.pool.key(int32(c.vehicleType), base.Stops) + e.Problem.Visits[visit].Key)
	limit := min(slack, pooled-e.Evaluator.CostOn(&base.Route, problem.AnyOf(t.Index))) / t.Rate
	g.solver.Work += 25
	for next := range e.Evaluator.Insertions(&detours, t, limit) {
		c.visit, c.gap, c.gain = visit, int16(next.Gap), float32(slack-t.Rate*next.Detour)
		g.list(c, base.Load.Plus(e.Evaluator.LoadOf(visit)), e.Loading.SignWith(base.Signature, base.Stops, next.Gap, visit), t, false)
		if e.GapsPackAlike() {
			return
		}
		g.solver.Work += 25
	}
}

func (g *generator) list(c candidate, load route.Load, s loading.Signature, t *problem.VehicleType, packed bool) {
	checker := g.editor.Loading
	c.merit = c.gain
	if !packed && !checker.Sure(load, t) {
		// Most candidates fall short even if never tried, which saves asking the cache.
		if c.gain <= g.leastMerit*float32(checker.FreshWork(load, s, t)) {
			return
		}
		g.solver.Work += 30
		c.merit /= float32(1 + checker.ExpectedWork(load, s, t))
	}
	if c.merit > g.leastMerit {
		g.candidates = append(g.candidates, c)
	}
	if len(g.candidates) == 2*mostCandidates {
		g.shortlist()
	}
}

// shortlist sorts the candidates by merit, and keeps the best.
func (g *generator) shortlist() {
	slices.SortFunc(g.candidates, func(a, b candidate) int { return cmp.Compare(b.merit, a.merit) })
	g.solver.Work += 40 * len(g.candidates)
	if len(g.candidates) > mostCandidates {
		g.candidates, g.leastMerit = g.candidates[:mostCandidates], g.candidates[mostCandidates].merit
	}
}
