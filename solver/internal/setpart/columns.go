package setpart

import (
	"slices"

	"github.com/stowroute/stowroute/solver/internal/route"
	"github.com/stowroute/stowroute/solver/internal/setpart/partition"
	"github.com/stowroute/stowroute/solver/internal/solution"
)

// gatherColumns finds the pooled trips that lie within the region, or the most
// lately of use if all would make the relaxation too slow.
func (c *Recombiner) gatherColumns() {
	r := &c.region
	pool := c.pool
	r.Columns = append(r.Columns[:0], r.omissions...)
	c.gatherUnchanged()
	unpooled := len(r.Columns)
	c.solver.Work += 6 * len(pool.routes)
	for _, own := range r.present {
		pool.Keep(own)
	}
	for i := range r.berths {
		pool.Keep(r.berths[i].day)
	}
	work := 0
	for i := range pool.routes {
		own := &pool.routes[i]
		rows, inside := r.rowsOf(own.Stops)
		if !inside {
			continue
		}
		before := len(r.Columns)
		if own.anyVehicle && (len(r.berths) == 0 || own.Cost < r.UpperBound) {
			column := partition.Column{Rows: rows, Cost: own.Cost, Group: own.Vehicle.Type, ID: int32(i)}
			r.Columns = append(r.Columns, column)
		}
		c.addBerthColumns(int32(i), rows)
		work += (len(r.Columns) - before) * partition.ColumnWork(len(own.Stops))
	}
	if columns := r.Columns[unpooled:]; work > c.MostColumnWork {
		age := func(c partition.Column) int { return int(pool.clock - pool.routes[c.ID].seen) }
		slices.SortStableFunc(columns, func(a, b partition.Column) int { return age(a) - age(b) })
		r.Columns = r.Columns[:unpooled+len(columns)*c.MostColumnWork/work]
	}
}

// gatherUnchanged adds each berth's present trip, since the pool may have those customers in another order.
func (c *Recombiner) gatherUnchanged() {
	r := &c.region
	for i := range r.berths {
		b := &r.berths[i]
		b.rows = partition.Rows{}
		for _, stop := range b.trip() {
			if row := r.rowOf[stop]; row != outside {
				b.rows.Add(int(row))
			}
		}
		if rows, inside := r.rowsOf(b.trip()); inside {
			cost := b.day.Cost - b.without
			column := partition.Column{Rows: rows, Cost: cost, Group: r.groupOfBerth(i), ID: unchanged}
			r.Columns = append(r.Columns, column)
		}
	}
}

// tripOf is that of a column which is no omission.
func (c *Recombiner) tripOf(column *partition.Column) []int32 {
	if column.ID == unchanged {
		return c.region.berthOf(column.Group).trip()
	}
	return c.pool.routes[column.ID].Stops
}

// routeOf is the whole route that a column makes, if that works.
func (c *Recombiner) routeOf(column *partition.Column) (r solution.FrozenRoute, works bool) {
	if b := c.region.berthOf(column.Group); b != nil {
		return c.dayWith(b, column)
	}
	return c.pool.scored(column.ID), true
}

// assemble makes a solution of the picked columns and the rest of the best one.
func (c *Recombiner) assemble(picked []partition.Column) (whole solution.Frozen, works bool) {
	r := &c.region
	routes := slices.Clone(r.kept)
	vacant := slices.Clone(r.Limits)
	for i := range picked {
		if picked[i].ID == omission {
			continue
		}
		own, works := c.routeOf(&picked[i])
		if !works {
			return whole, false
		}
		routes = append(routes, own)
		vacant[picked[i].Group]--
	}
	for i := range r.berths {
		if vacant[r.groupOfBerth(i)] == 0 {
			continue
		}
		rest, works := c.dayWith(&r.berths[i], nil)
		if !works {
			return whole, false
		}
		if len(rest.Stops) > 0 {
			routes = append(routes, rest)
		}
	}
	c.number(routes)
	return solution.NewFrozen(c.editor.Problem, routes), true
}

// number gives vehicles to the routes that have only a type, where it matters which they get.
func (c *Recombiner) number(routes []solution.FrozenRoute) {
	p := c.editor.Problem
	if !p.NumbersMatter() {
		return
	}
	before := slices.Clone(routes)
	solution.Number(p, routes)
	for i, own := range routes {
		if own.Vehicle != before[i].Vehicle {
			measured := c.editor.Evaluator.Price(own.Vehicle, route.Forward(own.Stops))
			routes[i] = solution.NewFrozenRoute(c.editor.Evaluator, measured, own.Stops, own.Layout)
		}
	}
}
