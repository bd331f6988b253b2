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
	// room is what it may cost, if it is to complete a solution.
	room float64
	// group is that of its berth, if it has one. offset is then what it costs there beyond a route of its own.
	group  int32
	offset float64
}

// generate varies the routes that are good at the given duals, packing the most
// rewarding variants first with a share of one turn's work.
func (g *generator) generate(turn Turn, duals *partition.Duals, share float64) {
	r := &g.region
	// A route can be part of a better solution if it takes no more than about its
	// share of the duality gap.
	wanted := g.GapShare*max(0, r.UpperBound-duals.LowerBound)/float64(r.routes) + g.LeastReducedCost*turn.Scale
	g.seeds = g.seeds[:0]
	for _, c := range r.Columns {
		reduced := duals.Reduced(&c)
		if isPooled(c.ID) && reduced < g.SeedShare*wanted {
			own := seed{FrozenRoute: g.pool.routes[c.ID].FrozenRoute, packed: true, group: c.Group, offset: c.Cost}
			own.rank = reduced + wanted*g.random.Float()
			g.seeds = append(g.seeds, own)
		}
	}
	g.seeds = lowestRanked(g.seeds, g.FirstSeeds)
	for i := range g.seeds {
		own := &g.seeds[i]
		if b := r.berthOf(own.group); b != nil {
			own.offset -= g.editor.Evaluator.Price(b.day.Vehicle, route.Forward(own.Stops)).Cost
		}
	}
	g.rounds(turn, share, func(c candidate) { g.listPaying(c, duals, wanted) })
}

// rounds varies the seeds again and again, with a share of one turn's packing
// work. list lists the candidates of one base route.
func (g *generator) rounds(turn Turn, share float64, list func(candidate)) {
	allowed := min(g.allowance/2, share*g.MostGeneration*turn.PackingGrowth/g.dives(turn))
	before := g.editor.Loading.Work()
	rounds := max(1, min(g.MostRounds, int(allowed/g.WorkPerRound)))
	dearest := share * g.DearestColumn * float64(turn.PackingLimit)
	for round := range rounds {
		until := before + int(allowed)*(round+1)/rounds
		g.round(list, until, dearest)
	}
	g.allowance -= float64(g.editor.Loading.Work() - before)
}

// round packs the seeds' most rewarding candidates until the packers have done
// so much work, and makes some of those the next seeds.
func (g *generator) round(list func(candidate), until int, dearest float64) {
	g.candidates = g.candidates[:0]
	g.leastMerit = 0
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
		furtherDown := g.candidates[min(2*i+10, len(g.candidates)-1)]
		limit := min(dearest, 1.001*float64(c.gain/furtherDown.merit))
		isNew := g.build(c, loading.Limit(limit))
		if !isNew {
			continue
		}
		rank := -float64(c.gain) * g.random.Float()
		if g.trial.Packed {
			rank *= g.PackedBonus
		}
		next = append(next, seed{
			FrozenRoute: g.editor.Freeze(&g.trial),
			rank:        rank,
			packed:      g.trial.Packed,
			room:        g.seeds[c.seed].room,
			group:       g.seeds[c.seed].group,
			offset:      g.seeds[c.seed].offset,
		})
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
	trial := g.base(c)
	g.editor.Assign(trial, problem.AnyOf(int(c.vehicleType)))
	if c.visit != noStop {
		g.editor.Insert(trial, route.Insertion{Gap: int(c.gap)}, c.visit)
	}
	g.solver.Work += 200
	if !trial.Feasible || g.pool.has(g.pool.key(trial.Vehicle.Type, trial.Stops), trial.Cost) {
		return false
	}
	packed := g.pack(trial, limit)
	if packed {
		g.pool.Add(trial)
	}
	return true
}

// pack finds a route's floor plan in the cheapest way there is, and reports whether it has one.
func (g *generator) pack(r *solution.WorkingRoute, limit loading.Limit) bool {
	if r.Packed {
		return true
	}
	checker := g.editor.Loading
	recalled := checker.Recall(&r.Route, &r.State)
	if recalled {
		return true
	}
	if !checker.Promising(r.Load, r.Signature, g.editor.Type(r), false, limit) {
		return false
	}
	return checker.Pack(&r.Route, &r.State, limit)
}
