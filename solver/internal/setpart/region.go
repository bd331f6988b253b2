package setpart

import (
	"cmp"
	"slices"

	"github.com/stowroute/stowroute/solver/internal/problem"
	"github.com/stowroute/stowroute/solver/internal/route"
	"github.com/stowroute/stowroute/solver/internal/setpart/partition"
	"github.com/stowroute/stowroute/solver/internal/solution"
)

// A region is some neighbouring routes of the best plan, and the unserved
// customers among them, as a set partitioning problem. A column's ID is its
// route's place in the pool, or omission.
type region struct {
	partition.Problem
	visits []int32 // for each row
	rowOf  []int32 // for each visit, or outside
	// The plan's routes in the region and outside it, and how many are to be picked.
	present, kept []solution.FrozenRoute
	routes        int
	omissions     []partition.Column
}

const (
	// omission is the ID of a column that leaves one customer out, and the
	// vehicle type of a route that stands for that.
	omission = -1
	// outside is the row of a visit that is not in the region.
	outside = -1
)

type ranked struct {
	key   float64
	index int32
}

// pickRegion gathers routes around a random customer, and reports whether
// there is anything to recombine.
func (c *Recombiner) pickRegion(scale float64) bool {
	p, r := c.editor.Problem, &c.region
	*r = region{Problem: partition.Problem{Columns: r.Columns}, rowOf: slices.Repeat([]int32{outside}, len(p.Visits))}
	c.solver.Work += 60 * len(p.Visits)
	for _, t := range p.Types {
		r.Limits = append(r.Limits, t.Count)
	}
	for _, planned := range c.byRemoteness(scale) {
		size, vehicleType := len(planned.Stops), planned.Vehicle.Type
		if r.Rows >= int(c.rows) || r.Rows+size > partition.MostRows || size > mostPooledStops {
			if vehicleType != omission {
				r.kept = append(r.kept, planned)
				r.Limits[vehicleType]--
			}
			continue
		}
		column := partition.Column{Cost: planned.Cost, Group: int32(len(p.Types)), ID: omission}
		for _, stop := range planned.Stops {
			column.Rows.Add(r.Rows)
			r.rowOf[stop], r.visits = int32(r.Rows), append(r.visits, stop)
			r.Rows++
		}
		if vehicleType == omission {
			r.omissions = append(r.omissions, column)
		} else {
			r.present = append(r.present, planned)
		}
		r.UpperBound += planned.Cost * (1 - 1e-8)
	}
	r.routes, r.Limits = len(r.present), append(r.Limits, len(r.omissions))
	for i := range r.Limits {
		r.Limits[i] = min(r.Limits[i], r.Rows)
	}
	if len(p.Types) == 1 && len(r.omissions) == 0 {
		c.routeCount.fix(r, route.MeanFill(p, r.visits, slices.Repeat([]*problem.VehicleType{&p.Types[0]}, max(r.routes-1, 0))), c.random)
	}
	return r.routes >= 2 && r.UpperBound > 0
}

// byRemoteness lists the best plan's routes, and each unserved customer as a
// route with no vehicle, from the nearest to a random customer to the farthest.
func (c *Recombiner) byRemoteness(scale float64) []solution.FrozenRoute {
	p, routes := c.editor.Problem, slices.Clone(c.best.Frozen().Routes)
	served := make([]bool, len(p.Visits))
	for _, r := range routes {
		for _, stop := range r.Stops {
			served[stop] = true
		}
	}
	centre := p.Customers[c.random.Below(len(p.Customers))]
	for i, visit := range p.Customers {
		if t := &p.Types[0]; !served[visit] {
			alone := route.CostAlone(p, visit, t)
			routes = append(routes, solution.FrozenRoute{Vehicle: problem.Vehicle{Type: omission}, Stops: p.Customers[i : i+1], Cost: 2*alone + c.OmissionCost*scale})
		}
	}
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

// gatherColumns finds the pooled routes that lie within the region, or the most
// lately of use if all would make the relaxation too slow.
func (c *Recombiner) gatherColumns() {
	r, pool := &c.region, c.pool
	r.Columns = append(r.Columns[:0], r.omissions...)
	c.solver.Work += 6 * len(pool.routes)
	for _, planned := range r.present {
		pool.Keep(planned)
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
		r.Columns = append(r.Columns, partition.Column{Rows: rows, Cost: own.Cost, Group: own.Vehicle.Type, ID: int32(i)})
		work += partition.ColumnWork(len(own.Stops))
	}
	if columns := r.Columns[len(r.omissions):]; work > c.MostColumnWork {
		age := func(c partition.Column) int { return int(pool.clock - pool.routes[c.ID].seen) }
		slices.SortStableFunc(columns, func(a, b partition.Column) int { return age(a) - age(b) })
		r.Columns = r.Columns[:len(r.omissions)+len(columns)*c.MostColumnWork/work]
	}
}
