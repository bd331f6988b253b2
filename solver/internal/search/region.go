package search

import (
	"cmp"
	"slices"

	"github.com/stowroute/stowroute/solver/internal/partition"
	"github.com/stowroute/stowroute/solver/internal/task"
)

// A region is some neighbouring routes of the best plan, and the unserved
// customers among them, as a set partitioning problem. A column's ID is its
// route's place in the pool, or nowhere for leaving a customer out.
type region struct {
	partition.Problem
	nodes []int32 // for each row
	rowOf []int32 // for each node, or nowhere
	// The plan's routes in the region and outside it, and how many are to be picked.
	present, kept []task.Route
	routes        int
	// omissions are the columns that leave one customer out.
	omissions []partition.Column
}

const (
	// What a region pays for leaving a customer out, beyond twice a route of
	// its own, in the schedule's scale.
	omissionPrice = 10
	// The most that a region's columns may add to a step of pricing.
	mostColumnWork = 400_000
)

// pickRegion gathers routes around a random customer, and reports whether
// there is anything to recombine.
func (s *search) pickRegion() bool {
	m, r := &s.mixer, &s.mixer.region
	*r = region{Problem: partition.Problem{Columns: r.Columns}, rowOf: slices.Repeat([]int32{nowhere}, len(s.Nodes))}
	m.solver.Work += 60 * len(s.Nodes)
	for _, v := range s.Vehicles {
		r.Limits = append(r.Limits, v.Count)
	}
	for _, route := range s.byRemoteness() {
		size := len(route.Stops)
		if r.Rows >= int(m.rows) || r.Rows+size > partition.MostRows || size > mostPooledStops {
			if route.Vehicle != nowhere {
				r.kept = append(r.kept, route)
				r.Limits[route.Vehicle]--
			}
			continue
		}
		column := partition.Column{Cost: route.Cost, Group: int32(route.Vehicle), ID: nowhere}
		for _, stop := range route.Stops {
			column.Rows.Add(r.Rows)
			r.rowOf[stop], r.nodes = int32(r.Rows), append(r.nodes, stop)
			r.Rows++
		}
		if route.Vehicle == nowhere {
			column.Group = int32(len(s.Vehicles))
			r.omissions = append(r.omissions, column)
		} else {
			r.present = append(r.present, route)
		}
		r.Bound += route.Cost * (1 - 1e-8)
	}
	r.routes, r.Limits = len(r.present), append(r.Limits, len(r.omissions))
	for i := range r.Limits {
		r.Limits[i] = min(r.Limits[i], r.Rows)
	}
	if len(s.Vehicles) == 1 && len(r.omissions) == 0 {
		s.fixRoutes()
	}
	return r.routes >= 2 && r.Bound > 0
}

// byRemoteness lists the best plan's routes, and each unserved customer as a
// route with no vehicle, from the nearest to a random customer to the farthest.
func (s *search) byRemoteness() []task.Route {
	routes := slices.Clone(s.best.plan().Routes)
	served := make([]bool, len(s.Nodes))
	for _, route := range routes {
		for _, stop := range route.Stops {
			served[stop] = true
		}
	}
	seed := s.Customers[s.random.below(len(s.Customers))]
	for i, node := range s.Customers {
		if !served[node] {
			alone := s.Vehicles[0].Cost(s.Distances.Between(0, node) + s.Distances.Between(node, 0))
			routes = append(routes, task.Route{Vehicle: nowhere, Stops: s.Customers[i : i+1], Cost: 2*alone + omissionPrice*s.schedule.scale})
		}
	}
	order := make([]ranked, len(routes))
	for i, route := range routes {
		for _, stop := range route.Stops {
			order[i].key += s.Distances.Between(seed, stop) / float64(len(route.Stops))
		}
		order[i].node = int32(i)
	}
	slices.SortFunc(order, func(a, b ranked) int { return cmp.Compare(a.key, b.key) })
	sorted := make([]task.Route, len(routes))
	for i, o := range order {
		sorted[i] = routes[o.node]
	}
	return sorted
}

// gatherColumns finds the pooled routes that lie within the region, or the most
// lately of use if all would take too long to price.
func (s *search) gatherColumns() {
	r := &s.mixer.region
	r.Columns = append(r.Columns[:0], r.omissions...)
	s.mixer.solver.Work += 6 * len(s.pool.routes)
	for _, route := range r.present {
		s.pool.keep(route)
	}
	work := 0
routes:
	for i := range s.pool.routes {
		route := &s.pool.routes[i]
		var rows partition.Rows
		for _, stop := range route.Stops {
			if r.rowOf[stop] == nowhere {
				continue routes
			}
			rows.Add(int(r.rowOf[stop]))
		}
		r.Columns = append(r.Columns, partition.Column{Rows: rows, Cost: route.Cost, Group: int32(route.Vehicle), ID: int32(i)})
		work += partition.ColumnWork(len(route.Stops))
	}
	if pooled := r.Columns[len(r.omissions):]; work > mostColumnWork {
		age := func(c partition.Column) int { return int(s.pool.clock - s.pool.routes[c.ID].seen) }
		slices.SortStableFunc(pooled, func(a, b partition.Column) int { return age(a) - age(b) })
		r.Columns = r.Columns[:len(r.omissions)+len(pooled)*mostColumnWork/work]
	}
}
