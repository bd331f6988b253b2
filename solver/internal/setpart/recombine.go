// Package setpart recombines the trips that a search has met. For a region of
// the best solution, a linear program gives each customer a dual value, column
// generation adds routes that would pay at those duals, and set partitioning
// picks the best of all. It knows no routing rule.
package setpart

import (
	"math"

	"github.com/stowroute/stowroute/internal/tuning"
	"github.com/stowroute/stowroute/solver/internal/loading"
	"github.com/stowroute/stowroute/solver/internal/random"
	"github.com/stowroute/stowroute/solver/internal/setpart/partition"
	"github.com/stowroute/stowroute/solver/internal/solution"
)

// Recombiner improves the best solution from the pool.
type Recombiner struct {
	*shared
	best *solution.Best
	// rows is how many customers a region takes. It follows what the solver
	// can finish.
	rows       float64
	allowed    float64 // the solver's Work at which turns stop for now
	generator  generator
	routeCount routeCount
}

// shared is what the parts of a Recombiner all work with.
type shared struct {
	*tuning.SetPartitioning
	editor  *solution.Editor
	pool    *Pool
	random  *random.Source
	stopped func() bool
	solver  partition.Solver
	region  region
	// decisive is [loading.Checker.Decisive].
	decisive bool
}

// Turn is what one call to Recombine may spend, and what it needs to know of the search.
type Turn struct {
	// Iterations are those made since the last turn.
	Iterations int
	// Scale and TripStretch are those of the annealing.
	Scale, TripStretch float64
	// PackingGrowth multiplies the work allowed for packing, and PackingLimit is
	// the most that the annealing pays for one floor plan.
	PackingGrowth float64
	PackingLimit  loading.Limit
}

// NewRecombiner returns a Recombiner that gives up soon after stopped reports true.
func NewRecombiner(
	e *solution.Editor, pool *Pool, best *solution.Best,
	parameters *tuning.Parameters, r *random.Source, stopped func() bool, decisive bool,
) *Recombiner {
	const firstRows = 50
	s := &shared{
		SetPartitioning: &parameters.SetPartitioning,
		editor:          e,
		pool:            pool,
		random:          r,
		stopped:         stopped,
		decisive:        decisive,
	}
	return &Recombiner{
		shared:     s,
		best:       best,
		rows:       firstRows,
		generator:  generator{shared: s},
		routeCount: routeCount{Fleet: &parameters.Fleet},
	}
}

// AllowPacking adds to the work that packing new columns may take.
func (c *Recombiner) AllowPacking(work float64) { c.generator.allowance += work }

// FewerRoutesPay reports whether the last region that was asked for one route
// fewer promised more than the last other.
func (c *Recombiner) FewerRoutesPay() bool { return c.routeCount.fewerPay }

// Recombine looks for a cheaper way to serve regions of the best solution, for as
// long as its share of the work lasts, and reports whether it found one.
func (c *Recombiner) Recombine(turn Turn) (improved bool) {
	c.pool.trim()
	forDives := 1 + c.WorkPerDive*(c.dives(turn)-1)
	forLongTrips := math.Pow(turn.TripStretch, c.ByStretch)
	c.allowed += c.PartitioningPerIteration * float64(turn.Iterations) * forDives / forLongTrips
	for float64(c.solver.Work) < c.allowed && !c.stopped() {
		c.pool.trim()
		picked := c.pickRegion(turn.Scale)
		if !picked {
			break
		}
		better := c.recombineRegion(turn)
		improved = improved || better
	}
	return improved
}

// recombineRegion reports whether the region gave a new best solution.
func (c *Recombiner) recombineRegion(turn Turn) bool {
	duals := c.relaxAndGenerate(turn, 1)
	c.chooseRoutes(duals, turn.Scale)
	better, complete := c.repartition(duals, 1)
	if complete {
		c.rows = min(c.rows*1.05, partition.MostRows)
	} else {
		c.rows = max(c.rows*0.9, 20)
	}
	// These are read before a dive changes the region.
	r := &c.region
	fewer := r.Exact && r.Limits[0] < r.routes
	dualityGap := 1 - duals.LowerBound/r.UpperBound
	if !better {
		better = c.dive(turn, duals)
	}
	c.routeCount.note(fewer, dualityGap, better)
	return better
}

// dives is how many a region gets. Unless attempts to pack are decisive, time is
// better spent on trying tight loads harder.
func (s *shared) dives(turn Turn) float64 {
	if !s.decisive || s.editor.Loading.Work() == 0 {
		return 1
	}
	return min(turn.PackingGrowth, s.MostDives)
}

// relaxAndGenerate gives the region's duals after column generation, which takes a share
// of the packing work that one turn may.
func (c *Recombiner) relaxAndGenerate(turn Turn, share float64) *partition.Duals {
	duals := c.relax()
	pooled := c.pool.clock
	c.generator.complete(turn, duals)
	c.generator.generate(turn, duals, share)
	if c.pool.clock != pooled && !c.stopped() {
		duals = c.relax()
	}
	return duals
}

// repartition picks the region's best routes, and reports whether they make a
// new best solution and whether all were looked at.
func (c *Recombiner) repartition(duals *partition.Duals, share float64) (better, complete bool) {
	picked, complete := c.solver.Solve(c.region.Problem, duals, int(share*c.WorkPerPartition))
	if picked == nil {
		return false, complete
	}
	if whole, works := c.assemble(picked); works {
		better = c.best.Offer(whole)
	}
	return better, complete
}

// relax gathers the region's columns and solves its linear relaxation.
func (c *Recombiner) relax() *partition.Duals {
	c.gatherColumns()
	return c.solver.Relax(c.region.Problem)
}

// chooseRoutes marks the pooled routes whose reduced cost is near zero.
func (c *Recombiner) chooseRoutes(duals *partition.Duals, scale float64) {
	for _, column := range c.region.Columns {
		if isPooled(column.ID) && duals.Reduced(&column) <= c.ChoiceBelow*scale {
			c.pool.choose(column.ID)
		}
	}
}
