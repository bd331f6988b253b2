package setpart

import (
	"math"

	"github.com/stowroute/stowroute/solver/internal/route"
	"github.com/stowroute/stowroute/solver/internal/setpart/partition"
	"github.com/stowroute/stowroute/solver/internal/solution"
)

// complete looks for a better solution of which all routes but one are pooled. The
// last takes whoever is left, in any order that packs and is cheap enough.
func (g *generator) complete(turn Turn, duals *partition.Duals) {
	r := &g.region
	t := &g.editor.Problem.Types[0]
	checker := g.editor.Loading
	if !r.Exact || r.Limits[0] < 2 || r.Limits[0] > g.MostToComplete {
		return
	}
	query := partition.LeftoverQuery{Slack: g.LeftoverSlack * turn.Scale, Work: g.WorkPerCompletion}
	usable := 1.0
	if g.decisive {
		usable = g.FullestInOrder
	}
	route.Shares(query.Size[:], g.editor.Problem, r.visits, t, usable)
	g.seeds = g.seeds[:0]
	for _, left := range g.solver.Leftovers(r.Problem, duals, &query) {
		if g.stopped() {
			return
		}
		last := g.lastRoute(left.Rows, left.Room+g.InsertionSlack*turn.Scale)
		if last == nil {
			continue
		}
		// The likeliest to pack go first, with noise so that others get a turn.
		rank := 0.0
		if !checker.Sure(last.Load, t) {
			rank = math.Log(checker.FreshWork(last.Load, last.Signature, t)) + 2*g.random.Float()
		}
		g.seeds = append(g.seeds, seed{FrozenRoute: g.editor.Freeze(last), rank: rank, room: left.Room})
	}
	g.seeds = lowestRanked(g.seeds, g.MostLeftovers)
	g.rounds(turn, g.CompletingShare, g.listReorderings)
}

// lastRoute builds the trial route from the customers of some rows, each at its cheapest
// place. It is nil if they are too much for one trip, or cost more than the most.
func (g *generator) lastRoute(rows partition.Rows, most float64) *solution.WorkingRoute {
	e := g.editor
	last := &g.trial
	g.visits = g.visits[:0]
	for row := range rows.All {
		g.visits = append(g.visits, g.region.visits[row])
	}
	if !e.Evaluator.MayCarry(g.visits, &e.Problem.Types[0]) {
		return nil
	}
	e.Thaw(last, solution.FrozenRoute{}, true)
	for _, visit := range g.visits {
		g.solver.Work += 30 + 4*(len(last.Stops)+1)
		cheapest, found := e.Evaluator.BestInsertion(&last.Route, visit, &e.Problem.Types[0])
		if !found || cheapest.Reload != route.SameTrip {
			return nil
		}
		e.Insert(last, cheapest, visit)
		if last.Cost > most {
			return nil
		}
	}
	return last
}

// listReorderings lists the candidates of one base that have all of their seed's stops.
func (g *generator) listReorderings(c candidate) {
	from := &g.seeds[c.seed]
	t := &g.editor.Problem.Types[0]
	base := g.base(c)
	room := from.room - g.editor.Evaluator.CostOn(&base.Route, base.Vehicle)
	g.solver.Work += 100
	if c.drop != noStop {
		g.listInsertions(c, base, from.Stops[c.drop], room)
	} else if room > 0 && base.Feasible {
		c.visit = noStop
		c.gain = float32(room)
		g.list(c, base.Load, base.Signature, t, false)
	}
}
