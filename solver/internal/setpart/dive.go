package setpart

import (
	"cmp"
	"slices"

	"github.com/stowroute/stowroute/solver/internal/setpart/partition"
)

// dive fixes some of the routes that the region's relaxation favours, and
// recombines the rest, again and again. Tight solutions need it: their last route
// takes whoever is left, and looks poor at the duals of the whole region. It
// reports whether it found a new best solution.
func (c *Recombiner) dive(turn Turn, duals *partition.Duals) bool {
	r := &c.region
	share := float64(r.Rows) / float64(len(c.editor.Problem.Customers)) / c.DivedShare
	drawn := c.random.Chance(share * share)
	if !drawn || duals.LowerBound > r.UpperBound-c.LeastReducedCost*turn.Scale {
		return false
	}
	whole := *r
	favoured := c.favoured()
	for range int(c.dives(turn)) {
		*r = whole
		r.Limits = slices.Clone(r.Limits)
		r.visits = slices.Clone(r.visits)
		r.rowOf = slices.Clone(r.rowOf)
		better := c.diveOnce(turn, favoured)
		if better {
			return true
		}
	}
	return false
}

// diveOnce shrinks the region until it gives a new best solution, or cannot give one.
func (c *Recombiner) diveOnce(turn Turn, favoured []favourite) (better bool) {
	for !c.stopped() {
		shrunk := c.fixRoutes(favoured)
		if !shrunk {
			return false
		}
		duals := c.relaxAndGenerate(turn, c.DiveGeneration)
		better, _ = c.repartition(duals, c.DivePartitioning)
		// Column generation may yet bring a bound down that is a little too high.
		if better || duals.LowerBound > c.region.UpperBound+c.DiveSlack*turn.Scale {
			return better
		}
		favoured = c.favoured()
	}
	return false
}

// A favourite is a column that a relaxation uses. Its key is how many customers that serves with it.
type favourite struct {
	partition.Column
	key float64
}

// favoured lists those of the last relaxation.
func (c *Recombiner) favoured() (routes []favourite) {
	for i, column := range c.region.Columns {
		if use := c.solver.Use(i); use > c.LeastUse && column.ID != omission {
			routes = append(routes, favourite{Column: column, key: use * float64(len(c.tripOf(&column)))})
		}
	}
	return routes
}

// fixRoutes moves some favoured routes from the region to those that it keeps,
// and reports whether that leaves a smaller region to recombine.
func (c *Recombiner) fixRoutes(favoured []favourite) bool {
	r := &c.region
	if len(r.omissions) > 0 {
		return false
	}
	favoured = slices.Clone(favoured)
	for i, f := range favoured {
		// Routes that earlier dives took give way, or all would go the same way.
		favoured[i].key *= c.random.Float() / (1 + c.pool.timesFixed(f.ID))
	}
	slices.SortFunc(favoured, func(a, b favourite) int { return cmp.Compare(b.key, a.key) })

	gone := func(visit int32) bool { return r.rowOf[visit] == outside }
	fixedRows := 0
	for _, f := range favoured {
		if r.routes <= 2 || float64(fixedRows) >= c.FixedShare*float64(r.Rows) {
			break
		}
		stops := c.tripOf(&f.Column)
		if r.Limits[f.Group] == 0 || slices.ContainsFunc(stops, gone) {
			continue
		}
		own, works := c.routeOf(&f.Column)
		if !works {
			continue
		}
		for _, stop := range stops {
			r.rowOf[stop] = outside
		}
		fixedRows += len(stops)
		r.kept = append(r.kept, own)
		r.UpperBound -= own.Cost
		if b := r.berthOf(f.Group); b != nil {
			r.UpperBound += b.without
		}
		c.pool.noteFixed(f.ID)
		r.routes--
		r.Limits[f.Group]--
	}
	r.visits = slices.DeleteFunc(r.visits, gone)
	for row, visit := range r.visits {
		r.rowOf[visit] = int32(row)
	}
	r.Rows = len(r.visits)
	return fixedRows > 0 && r.Rows > 0 && r.UpperBound > 0
}
