package verify

import (
	"slices"

	"github.com/stowroute/stowroute/solver/model"
)

func (c *Checker) checkRoutes(f *faults, s *model.Solution, in scope) {
	if len(*f) > 0 {
		// With customers repeated, nothing bounds the work of checking floors.
		return
	}
	duties := c.duties(s.Routes)
	for _, d := range duties {
		if c.hasGivenUp() {
			return
		}
		c.checkDuty(f, d, in)
	}
	c.checkIDs(f, s.Routes)
	c.checkPins(f, s.Routes)
	c.checkMoves(f, s)
	c.checkFleetSize(f, duties)
}

// checkDuty holds one vehicle's trips to every rule.
func (c *Checker) checkDuty(f *faults, d duty, in scope) {
	before := len(*f)
	c.checkStructure(f, d)
	if len(*f) > before {
		return
	}
	nodes := c.nodes(d)
	if in == standingPlan {
		if canBeTimed := c.checkLegs(f, d.path(0), nodes); !canBeTimed {
			return
		}
	}
	start := 0
	for i := range d.trips {
		end := start + len(d.trips[i].Stops) + 1
		f.compareIfStated(d.path(i)+".distance", d.trips[i].Distance, c.fullLength(nodes[start:end+1]))
		c.checkTrip(f, d.path(i), &d.trips[i], d.vehicle, in)
		start = end
	}
	overLimit := c.checkLimits(f, d, nodes, in)
	if c.timed {
		c.checkTimes(f, d, in, overLimit)
	} else if slices.ContainsFunc(d.trips, func(r model.Route) bool { return r.Breaks != nil }) {
		f.add(d.path(0), "has a break, and %s takes none", d.vehicle.Name)
	}
}

// checkStructure checks what all the other checks rely on: a known vehicle, trips in order, and known customers
// who are each visited once.
func (c *Checker) checkStructure(f *faults, d duty) {
	first := &d.trips[0]
	if d.vehicle == nil {
		f.add(d.path(0)+".vehicle", "%q is not a vehicle type", first.Vehicle)
	}
	visited := make(map[int]bool, len(first.Stops))
	for i := range d.trips {
		r := &d.trips[i]
		inOrder := r.Trip >= 0 && max(r.Trip, 1) == i+1
		sameDuty := r.Vehicle == first.Vehicle && r.ID == first.ID && r.Late == first.Late
		if !inOrder || !sameDuty {
			f.add(d.path(i)+".trip", "is %d, but does not follow trip %d of the same vehicle", r.Trip, r.Trip-1)
		}
		if len(r.Stops) == 0 {
			f.add(d.path(i), "has no stops")
		}
		for k, stop := range r.Stops {
			switch customer, known := c.customers[stop.Customer]; {
			case !known:
				f.add(stopPath(d.path(i), k), "%q is not a customer", stop.Customer)
			case visited[customer]:
				f.add(stopPath(d.path(i), k), "customer %q is listed twice", stop.Customer)
			default:
				visited[customer] = true
			}
		}
	}
}

// checkLegs makes sure that no leg is closed, or too long to put on a clock.
func (c *Checker) checkLegs(f *faults, path string, nodes []int) (canBeTimed bool) {
	for k, to := range nodes[1:] {
		switch from := nodes[k]; {
		case c.roads.Closed(from, to):
			f.add(path, "takes the closed road from %s to %s", c.nodeName(from), c.nodeName(to))
		case c.timed && c.roads.Time(from, to) > model.NeverCloses:
			f.add(path, "drives from %s to %s, which takes over %.0f hours",
				c.nodeName(from), c.nodeName(to), model.NeverCloses.Hours())
			return false
		}
	}
	return true
}

// checkTrip holds one load to the rules on what a vehicle carries, and to whom.
func (c *Checker) checkTrip(f *faults, path string, r *model.Route, v *model.Vehicle, in scope) {
	c.checkLoad(f, path, r, v)
	c.checkHeights(f, path, r, v)
	c.checkAccess(f, path, r, v)
	if c.problem.Loading.PickupsLast {
		c.checkPickupsLast(f, path, r, in)
	}
	c.checkFloor(f, path, r, v)
}

// checkAccess makes sure that the vehicle may serve each customer.
func (c *Checker) checkAccess(f *faults, path string, r *model.Route, v *model.Vehicle) {
	for k, stop := range r.Stops {
		customer := c.customer(stop)
		if skill, lacks := v.Lacks(customer.Skills); lacks {
			f.add(stopPath(path, k), "needs the skill %q, which %s lacks", skill, v.Name)
		}
		allowed := customer.Vehicles
		if len(allowed) > 0 && !slices.Contains(allowed, v.Name) && !slices.Contains(allowed, r.ID) {
			f.add(stopPath(path, k), "may only be served by %q", allowed)
		}
	}
}
