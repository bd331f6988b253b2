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

// A candidate is a route that may become a column: a seed with at most one stop
// dropped and one added.
type candidate struct {
	seed        int16 // its index among the seeds
	drop        int16 // the index of the stop that is dropped, or noStop
	gap         int16 // where the visit goes
	vehicleType int16
	visit       int32 // the one that is added, or noStop
	// gain is how far the candidate is below the reduced cost that is wanted.
	gain float32
	// merit is the gain for each unit of work that packing should take.
	merit float32
}

const (
	// noStop is the drop or the visit of a candidate that has none.
	noStop = -1
	// mostCandidates is how many one round tries to pack.
	mostCandidates = 500
)

// base sets the trial route to a candidate's seed, less the stop that it drops.
func (g *generator) base(c candidate) *solution.WorkingRoute {
	from := &g.seeds[c.seed]
	frozen := from.FrozenRoute
	packed := from.packed
	if c.drop != noStop {
		frozen.Stops = append(g.trial.Stops[:0], from.Stops[:c.drop]...)
		frozen.Stops = append(frozen.Stops, from.Stops[c.drop+1:]...)
		packed = packed && g.editor.Loading.SurvivesRemoval(&g.editor.Problem.Types[from.Vehicle.Type])
	}
	g.editor.Thaw(&g.trial, frozen, packed)
	return &g.trial
}

// listPaying lists the candidates of one base whose reduced cost is under the wanted one. One from
// a berth stays there, and any other is tried on each type of vehicle.
func (g *generator) listPaying(c candidate, duals *partition.Duals, wanted float64) {
	r := &g.region
	base := g.base(c)
	for _, stop := range base.Stops {
		wanted += duals.Row[r.rowOf[stop]]
	}
	from := &g.seeds[c.seed]
	if b := r.berthOf(from.group); b != nil {
		g.listPayingOn(c, b.day.Vehicle, duals, wanted-duals.Vehicle(int(from.group))-from.offset)
		return
	}
	for i := range g.editor.Problem.Types {
		if r.Limits[i] > 0 {
			g.listPayingOn(c, problem.AnyOf(i), duals, wanted-duals.Vehicle(i))
		}
	}
}

// listPayingOn lists the candidates of the trial route that cost less than so much on a vehicle,
// beyond the dual of any visit that they add.
func (g *generator) listPayingOn(c candidate, v problem.Vehicle, duals *partition.Duals, most float64) {
	evaluator := g.editor.Evaluator
	base := &g.trial
	t := &g.editor.Problem.Types[v.Type]
	if !evaluator.MayServe(&base.Route, t) || !t.SameTimingClass(g.editor.Type(base)) {
		return
	}
	c.vehicleType = int16(t.Index)
	if len(g.editor.Problem.Floors) > 1 {
		base.Signature = g.editor.Loading.Sign(base.Stops, t)
	}
	room := most - evaluator.RunningCostOn(&base.Route, v)
	known := g.pool.has(g.pool.key(v.Type, base.Stops), evaluator.RunningCostOn(&base.Route, problem.AnyOf(t.Index)))
	if room > 0 && !base.Empty() && !known && evaluator.Suits(&base.Route, t) {
		c.visit = noStop
		c.gain = float32(room)
		g.list(c, base.Load, base.Signature, t, base.Packed && v.Type == base.Vehicle.Type)
	}
	g.solver.Work += 100 + 3*len(g.region.visits)
	for row, visit := range g.region.visits {
		slack := room + duals.Row[row] - evaluator.Surcharge(visit, v)
		if slack > 0 && evaluator.MayTake(&base.Route, visit, t) && !slices.Contains(base.Stops, visit) {
			g.listInsertions(c, base, visit, slack)
		}
	}
}

// listInsertions lists the candidates that put a visit in a base for less than the slack.
func (g *generator) listInsertions(c candidate, base *solution.WorkingRoute, visit int32, slack float64) {
	e := g.editor
	t := &e.Problem.Types[c.vehicleType]
	g.solver.Work += 4 * (len(base.Stops) + 1)
	detours := e.Evaluator.InsertionBound(&base.Route, visit)
	if t.Rate*detours.Least >= slack {
		return
	}
	pooled := g.pool.cost(g.pool.key(int32(c.vehicleType), base.Stops) + e.Problem.Visits[visit].Key)
	v := problem.AnyOf(t.Index)
	limit := min(slack, pooled-e.Evaluator.RunningCostOn(&base.Route, v)-e.Evaluator.Surcharge(visit, v)) / t.Rate
	g.solver.Work += 25
	for next := range e.Evaluator.Insertions(detours, t, limit) {
		if next.Reload != route.SameTrip {
			continue
		}
		c.visit = visit
		c.gap = int16(next.Gap)
		c.gain = float32(slack - t.Rate*next.Detour)
		load := detours.Load()
		signature := e.Loading.SignWith(base.Signature, base.Stops, next.Gap, visit, t)
		g.list(c, load, signature, t, false)
		if e.GapsPackAlike() {
			return
		}
		g.solver.Work += 25
	}
}

// list works out a candidate's merit, and keeps it if that may be among the best.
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
		g.leastMerit = g.candidates[mostCandidates].merit
		g.candidates = g.candidates[:mostCandidates]
	}
}
