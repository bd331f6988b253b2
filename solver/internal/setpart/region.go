package setpart

import (
	"cmp"
	"slices"

	"github.com/stowroute/stowroute/solver/internal/problem"
	"github.com/stowroute/stowroute/solver/internal/route"
	"github.com/stowroute/stowroute/solver/internal/setpart/partition"
	"github.com/stowroute/stowroute/solver/internal/solution"
)

// A region is some neighbouring trips of the best solution, and the unserved customers
// among them, as a set partitioning problem. Its groups are the types of vehicle, then
// the omissions, and then the berths. A column's ID is its trip's place in the pool,
// omission or unchanged.
type region struct {
	partition.Problem
	visits []int32 // for each row
	rowOf  []int32 // for each visit, or outside
	types  int
	// present are the best solution's routes in the region that need no berth, and kept those outside it.
	present, kept []solution.FrozenRoute
	berths        []berth
	// routes counts its trips, less one for each that a dive has fixed.
	routes int
	// omissions have a column for each unserved customer.
	omissions []partition.Column
}

const (
	// omission is the ID of a column that leaves one customer out, and the
	// vehicle type of a route that stands for that.
	omission = -1
	// unchanged is the ID of a column that leaves a berth its present trip.
	unchanged = -2
	// outside is the row of a visit that is not in the region.
	outside = -1
)

// isPooled reports whether a column's ID is a place in the pool.
func isPooled(id int32) bool { return id >= 0 }

// ranked is an index with a key to sort it by.
type ranked struct {
	key   float64
	index int32
}

// A nearTrip is a route's trip that is nearest to the centre of a region.
type nearTrip struct {
	solution.FrozenRoute
	first, last int
}

func (r *region) groupOfBerth(i int) int32 { return int32(r.types + 1 + i) }

// berthOf is that of a group, or nil.
func (r *region) berthOf(group int32) *berth {
	if int(group) <= r.types {
		return nil
	}
	return &r.berths[int(group)-r.types-1]
}

// pickRegion gathers trips around a random customer, one from each vehicle, and
// reports whether there is anything to recombine.
func (c *Recombiner) pickRegion(scale float64) bool {
	p := c.editor.Problem
	r := &c.region
	*r = region{
		Problem: partition.Problem{Columns: r.Columns},
		rowOf:   slices.Repeat([]int32{outside}, len(p.Visits)),
		types:   len(p.Types),
	}
	c.solver.Work += 60 * len(p.Visits)
	for _, t := range p.Types {
		r.Limits = append(r.Limits, t.Count)
	}
	for _, own := range c.byRemoteness(scale) {
		c.addOrKeep(own)
	}
	r.routes = len(r.present) + len(r.berths)
	r.Limits = append(r.Limits, len(r.omissions))
	for i := range r.Limits {
		r.Limits[i] = min(r.Limits[i], r.Rows)
	}
	r.Limits = append(r.Limits, slices.Repeat([]int{1}, len(r.berths))...)
	if len(p.Types) == 1 && len(r.omissions) == 0 && len(r.berths) == 0 {
		oneFewer := slices.Repeat([]*problem.VehicleType{&p.Types[0]}, max(r.routes-1, 0))
		c.routeCount.fix(r, route.MeanFill(p, r.visits, oneFewer), c.random)
	}
	return r.routes >= 2 && r.UpperBound > 0
}

// addOrKeep takes a trip into the region if that has room for it.
func (c *Recombiner) addOrKeep(own nearTrip) {
	r := &c.region
	stops := own.Stops[own.first:own.last]
	hasRoom := r.Rows < int(c.rows) && r.Rows+len(stops) <= partition.MostRows && len(stops) <= mostPooledStops
	switch {
	case own.Vehicle.Type == omission && hasRoom:
		rows := r.addRows(stops, own.Cost)
		column := partition.Column{Rows: rows, Cost: own.Cost, Group: int32(r.types), ID: omission}
		r.omissions = append(r.omissions, column)
	case own.Vehicle.Type == omission:
	case !hasRoom:
		r.kept = append(r.kept, own.FrozenRoute)
		r.Limits[own.Vehicle.Type]--
	case needsBerth(c.editor.Problem, own.Stops):
		b := berth{day: own.FrozenRoute, first: own.first, last: own.last}
		b.without = min(b.price(c.editor.Evaluator, nil).Cost, own.Cost)
		b.rows = r.addRows(stops, own.Cost-b.without)
		r.berths = append(r.berths, b)
		r.Limits[own.Vehicle.Type]--
	default:
		r.addRows(stops, own.Cost)
		r.present = append(r.present, own.FrozenRoute)
	}
}

// addRows gives each of some stops a row, and adds what they now cost to the cost to beat.
func (r *region) addRows(stops []int32, cost float64) (rows partition.Rows) {
	for _, stop := range stops {
		rows.Add(r.Rows)
		r.rowOf[stop] = int32(r.Rows)
		r.visits = append(r.visits, stop)
		r.Rows++
	}
	r.UpperBound += cost * (1 - 1e-8)
	return rows
}

// rowsOf gives those of some stops, if all are in the region.
func (r *region) rowsOf(stops []int32) (rows partition.Rows, inside bool) {
	for _, stop := range stops {
		if r.rowOf[stop] == outside {
			return rows, false
		}
		rows.Add(int(r.rowOf[stop]))
	}
	return rows, true
}

// byRemoteness lists the best solution's routes and omissions, from the nearest to a
// random customer to the farthest.
func (c *Recombiner) byRemoteness(scale float64) []nearTrip {
	p := c.editor.Problem
	routes := c.routesAndOmissions(scale)
	centre := p.Customers[c.random.Below(len(p.Customers))]
	trips := make([]nearTrip, len(routes))
	order := make([]ranked, len(routes))
	for i, r := range routes {
		order[i].index = int32(i)
		trips[i], order[i].key = nearestTrip(p, r, centre)
	}
	slices.SortFunc(order, func(a, b ranked) int { return cmp.Compare(a.key, b.key) })
	sorted := make([]nearTrip, len(routes))
	for i, o := range order {
		sorted[i] = trips[o.index]
	}
	return sorted
}

// nearestTrip goes by the mean distance of a trip's stops.
func nearestTrip(p *problem.Problem, r solution.FrozenRoute, centre int32) (nearest nearTrip, least float64) {
	first := 0
	for stops := range p.Trips(r.Stops) {
		mean := 0.0
		for _, stop := range stops {
			mean += p.Distances.Between(centre, stop) / float64(len(stops))
		}
		if first == 0 || mean < least {
			nearest = nearTrip{FrozenRoute: r, first: first, last: first + len(stops)}
			least = mean
		}
		first += len(stops) + 1
	}
	return nearest, least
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
				Cost:    2*route.CostAlone(p, visit, &p.Types[0]) + c.OmissionCost*scale + p.MoveCost,
			})
		}
	}
	return routes
}
