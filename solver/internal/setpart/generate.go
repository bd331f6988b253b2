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

// generator is column generation by small steps. It varies seed routes, and
// adds to the pool the variants that would pay and can be packed.
type generator struct {
	*shared
	seeds      []seed
	candidates []candidate
	leastMerit float32 // of a candidate that is worth listing
	trial      solution.WorkingRoute
	visits     []int32 // of the route that completes a solution
	allowance  float64 // the packing work that candidates may still take
}

// A seed is a route to vary. It need not be packed: one that does not fit may
// have variants that do.
type seed struct {
	solution.FrozenRoute
	rank   float64 // the lowest are kept
	packed bool
	// room is what it may cost, if it is to complete a plan.
	room float64
}

// generate varies the routes that are good at the given duals, packing the most
// rewarding variants first with a share of one turn's work.
func (g *generator) generate(turn Turn, duals *partition.Duals, share float64) {
	r := &g.region
	// A route can be part of a better plan if it takes no more than about its
	// share of the duality gap.
	wanted := g.GapShare*max(0, r.UpperBound-duals.LowerBound)/float64(r.routes) + g.LeastReducedCost*turn.Scale
	g.seeds = g.seeds[:0]
	for _, c := range r.Columns {
		if reduced := duals.Reduced(&c); c.ID != omission && reduced < g.SeedShare*wanted {
			g.seeds = append(g.seeds, seed{FrozenRoute: g.pool.routes[c.ID].FrozenRoute, rank: reduced + wanted*g.random.Float(), packed: true})
		}
	}
	g.seeds = lowestRanked(g.seeds, g.FirstSeeds)
	g.rounds(turn, share, func(c candidate) { g.listPaying(c, duals, wanted) })
}

// rounds varies the seeds again and again, with a share of one turn's packing
// work. list lists the candidates of one base route.
func (g *generator) rounds(turn Turn, share float64, list func(candidate)) {
	allowed := min(g.allowance/2, share*g.MostGeneration*turn.PackingGrowth/g.dives(turn))
	before := g.editor.Loading.Work()
	rounds := max(1, min(g.MostRounds, int(allowed/g.WorkPerRound)))
	for round := range rounds {
		g.round(list, before+int(allowed)*(round+1)/rounds, share*g.DearestColumn*float64(turn.PackingLimit))
	}
	g.allowance -= float64(g.editor.Loading.Work() - before)
}

// round packs the seeds' most rewarding candidates until the packers have done
// so much work, and makes some of those the next seeds.
func (g *generator) round(list func(candidate), until int, dearest float64) {
	g.candidates, g.leastMerit = g.candidates[:0], 0
	for i := range g.seeds {
		for drop := noStop; drop < len(g.seeds[i].Stops); drop++ {
			list(candidate{seed: int16(i), drop: int16(drop)})
		}
	}
	g.shortlist()

	var next []seed
	full := g.pool.Len() + g.MostAdded
	for i, c := range g.candidates {
		if g.editor.Loading.Work() > until || g.pool.Len() >= full || g.stopped() {
			break
		}
		// Go on trying a candidate while that beats turning to those further down.
		limit := min(dearest, 1.001*float64(c.gain/g.candidates[min(2*i+10, len(g.candidates)-1)].merit))
		if g.build(c, loading.Limit(limit)) {
			rank := -float64(c.gain) * g.random.Float()
			if g.trial.Packed {
				rank *= g.PackedBonus
			}
			next = append(next, seed{g.editor.Freeze(&g.trial), rank, g.trial.Packed, g.seeds[c.seed].room})
		}
	}
	g.seeds = lowestRanked(next, g.LaterSeeds)
}

func lowestRanked(seeds []seed, most int) []seed {
	slices.SortFunc(seeds, func(a, b seed) int { return cmp.Compare(a.rank, b.rank) })
	return seeds[:min(len(seeds), most)]
}

// build makes the trial route a candidate, and pools it if it packs. It reports
// whether it keeps the rules and the pool lacked it.
func (g *generator) build(c candidate, limit loading.Limit) bool {
	trial, checker := g.base(c), g.editor.Loading
	g.editor.Assign(trial, problem.Vehicle{Type: int32(c.vehicleType)})
	if c.visit != noStop {
		g.editor.Insert(trial, route.Insertion{Gap: int(c.gap)}, c.visit)
	}
	g.solver.Work += 200
	if !trial.Feasible || g.pool.has(g.pool.key(trial.Vehicle.Type, trial.Stops), trial.Cost) {
		return false
	}
	if trial.Packed || checker.Recall(&trial.Route, &trial.State) ||
		checker.Promising(trial.Load, trial.Signature, g.editor.Evaluator.Type(&trial.Route), false, limit) && checker.Pack(&trial.Route, &trial.State, limit) {
		g.pool.Add(trial)
	}
	return true
}
