package setpart

import (
	"cmp"
	"slices"

	"github.com/stowroute/stowroute/solver/internal/problem"
	"github.com/stowroute/stowroute/solver/internal/route"
	"github.com/stowroute/stowroute/solver/internal/setpart/partition"
	"github.com/stowroute/stowroute/solver/internal/solution"
)

// A region is some neighbouring routes of the best solution, and the unserved
// customers among them, as a set partitioning problem. A column's ID is its
// route's place in the pool, or omission.
type region struct {
	partition.Problem
	visits []int32 // for each row
	rowOf  []int32 // for each visit, or outside
	// present are the best solution's routes in the region, and kept those outside it.
	present, kept []solution.FrozenRoute
	// routes counts the present routes, less one for each that a dive has fixed.
	routes int
	// omissions have a column for each unserved customer.
	omissions []partition.Column
}

const (
	// omission is the ID of a column that leaves one customer out, and the
	// vehicle type of a route that stands for that.
	omission = -1
	// outside is the row of a visit that is not in the region.
	outside = -1
)

// ranked is an index with a key to sort it by.
type ranked struct {
	key   float64
	index int32
}

// pickRegion gathers routes around a random customer, and reports whether
// there is anything to recombine.
func (c *Recombiner) pickRegion(scale float64) bool {
	p := c.editor.Problem
	r := &c.region
	*r = region{
		Problem: partition.Problem{Columns: r.Columns},
		rowOf:   slices.Repeat([]int32{outside}, len(p.Visits)),
	}
	c.solver.Work += 60 * len(p.Visits)
	for _, t := range p.Types {
		r.Limits = append(r.Limits, t.Count)
	}
	for _, own := range c.byRemoteness(scale) {
		size := len(own.Stops)
		switch {
		case r.Rows < int(c.rows) && r.Rows+size <= partition.MostRows && c.pool.takes(own.Stops):
			r.add(own, int32(len(p.Types)))
		case own.Vehicle.Type != omission:
			r.kept = append(r.kept, own)
			r.Limits[own.Vehicle.Type]--
		}
	}
	r.routes = len(r.present)
	r.Limits = append(r.Limits, len(r.omissions))
	for i := range r.Limits {
		r.Limits[i] = min(r.Limits[i], r.Rows)
	}
	if len(p.Types) == 1 && len(r.omissions) == 0 {
		oneFewer := slices.Repeat([]*problem.VehicleType{&p.Types[0]}, max(r.routes-1, 0))
		c.routeCount.fix(r, route.MeanFill(p, r.visits, oneFewer), c.random)
	}
	return r.routes >= 2 && r.UpperBound > 0
}

// add gives each stop of a route a row. Omissions are counted in a group of their own.
func (r *region) add(own solution.FrozenRoute, omissionGroup int32) {
	var rows partition.Rows
	for _, stop := range own.Stops {
		rows.Add(r.Rows)
		r.rowOf[stop] = int32(r.Rows)
		r.visits = append(r.visits, stop)
		r.Rows++
	}
	if own.Vehicle.Type == omission {
		column := partition.Column{Rows: rows, Cost: own.Cost, Group: omissionGroup, ID: omission}
		r.omissions = append(r.omissions, column)
	} else {
		r.present = append(r.present, own)
	}
	r.UpperBound += own.Cost * (1 - 1e-8)
}

// byRemoteness lists the best solution's routes and omissions, from the nearest to a
// random customer to the farthest.
func (c *Recombiner) byRemoteness(scale float64) []solution.FrozenRoute {
	p := c.editor.Problem
	routes := c.routesAndOmissions(scale)
	centre := p.Customers[c.random.Below(len(p.Customers))]
	order := make([]ranked, len(routes))
	for i, r := range routes {
		for _, stop := range r.Stops {
			order[i].key += p.Distances.Between(centre, stop) / float64(len(r.Stops))
		}
		order[i].index = int32(i)
	}
	slices.SortFunc(order, func(a, b ranked) int { return cmp.Compare(a.key, b.key) })
	sorted := make([]solution.FrozenRoute, len(routes))
	for i, o := range order {
		sorted[i] = routes[o.index]
	}
	return sorted
}

// routesAndOmissions lists the best solution's routes, and each unserved customer as a
// dear route with no vehicle.
func (c *Recombiner) routesAndOmissions(scale float64) []solution.FrozenRoute {
	p := c.editor.Problem
	routes := slices.Clone(c.best.Frozen().Routes)
	served := make([]bool, len(p.Visits))
	for _, r := range routes {
		for _, stop := range r.Stops {
			served[stop] = true
		}
	}
	for i, visit := range p.Customers {
		if !served[visit] {
			routes = append(routes, solution.FrozenRoute{
				Vehicle: problem.Vehicle{Type: omission},
				Stops:   p.Customers[i : i+1],
				Cost:    2*route.CostAlone(p, visit, &p.Types[0]) + c.OmissionCost*scale,
			})
		}
	}
	return routes
}

// gatherColumns finds the pooled routes that lie within the region, or the most
// lately of use if all would make the relaxation too slow.
func (c *Recombiner) gatherColumns() {
	r := &c.region
	pool := c.pool
	r.Columns = append(r.Columns[:0], r.omissions...)
	c.solver.Work += 6 * len(pool.routes)
	for _, own := range r.present {
		pool.Keep(own)
	}
	work := 0
routes:
	for i := range pool.routes {
		own := &pool.routes[i]
		var rows partition.Rows
		for _, stop := range own.Stops {
			if r.rowOf[stop] == outside {
				continue routes
			}
			rows.Add(int(r.rowOf[stop]))
		}
		column := partition.Column{Rows: rows, Cost: own.Cost, Group: own.Vehicle.Type, ID: int32(i)}
		r.Columns = append(r.Columns, column)
		work += partition.ColumnWork(len(own.Stops))
	}
	if columns := r.Columns[len(r.omissions):]; work > c.MostColumnWork {
		age := func(c partition.Column) int { return int(pool.clock - pool.routes[c.ID].seen) }
		slices.SortStableFunc(columns, func(a, b partition.Column) int { return age(a) - age(b) })
		r.Columns = r.Columns[:len(r.omissions)+len(columns)*c.MostColumnWork/work]
	}
}
