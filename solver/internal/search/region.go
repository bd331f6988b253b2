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
	nodes  []int32      // for each row
	rowOf  []int32      // for each node, or nowhere
	routes int          // how many it replaces
	kept   []task.Route // the plan's other routes
	// omissions are the columns that leave one customer out.
	omissions []partition.Column
}

// What a region pays for leaving a customer out, beyond twice a route of its
// own, in the schedule's scale.
const omissionPrice = 10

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
		if route.Vehicle == nowhere {
			column := partition.Column{Cost: route.Cost, Group: int32(len(s.Vehicles)), ID: nowhere}
			column.Rows.Add(r.Rows)
			r.omissions = append(r.omissions, column)
		} else {
			s.pool.keep(route)
			r.routes++
		}
		r.Bound += route.Cost * (1 - 1e-8)
		for _, stop := range route.Stops {
			r.rowOf[stop], r.nodes = int32(r.Rows), append(r.nodes, stop)
			m.worth[stop] = cmp.Or(m.worth[stop], route.Cost/float64(size))
			r.Rows++
		}
	}
	r.Limits = append(r.Limits, len(r.omissions))
	for i := range r.Limits {
		r.Limits[i] = min(r.Limits[i], r.Rows)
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

// gatherColumns finds the pooled routes that lie within the region.
func (s *search) gatherColumns() {
	r := &s.mixer.region
	r.Columns = append(r.Columns[:0], r.omissions...)
	s.mixer.solver.Work += 6 * len(s.pool.routes)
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
	}
}
