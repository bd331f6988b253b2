package verify

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/stowroute/stowroute/solver/model"
)

// A day is all the trips of one vehicle.
type day struct {
	trips   []model.Route
	vehicle *model.Vehicle // nil if its type is not known
	// first is the place of the first trip among a solution's routes, or -1.
	first int
}

func (d day) path(trip int) string {
	if d.first < 0 {
		return "route"
	}
	return fmt.Sprintf("routes[%d]", d.first+trip)
}

func (c *Checker) days(routes []model.Route) (days []day) {
	first := 0
	for _, trips := range model.ByVehicle(routes) {
		days, first = append(days, day{trips, c.vehicles[trips[0].Vehicle], first}), first+len(trips)
	}
	return days
}

func (c *Checker) checkRoutes(f *faults, s *model.Solution, oneDay bool) {
	if len(*f) > 0 {
		// With customers repeated, nothing bounds the work of checking floors.
		return
	}
	used := map[string]int{}
	for _, d := range c.days(s.Routes) {
		used[d.trips[0].Vehicle]++
		c.checkDay(f, d, oneDay)
	}
	c.checkVehicles(f, s)
	for i, v := range c.problem.Vehicles {
		if count := c.fleet.Count(i); count > 0 && used[v.Name] > count {
			f.add("routes", "%d routes use vehicle %q, but the fleet has %d", used[v.Name], v.Name, count)
		}
	}
}

func (c *Checker) checkDay(f *faults, d day, oneDay bool) {
	before := len(*f)
	if c.checkNames(f, d); len(*f) > before {
		return
	}
	v, path, stops := d.vehicle, d.path(0), 0
	nodes := c.nodes(d)
	for k := 1; k < len(nodes) && !oneDay; k++ {
		if c.roads.Closed(nodes[k-1], nodes[k]) {
			f.add(path, "takes the closed road from %s to %s", c.name(nodes[k-1]), c.name(nodes[k]))
		} else if c.timed && c.roads.Time(nodes[k-1], nodes[k]) > model.NeverCloses {
			f.add(path, "drives from %s to %s, which takes over %.0f hours", c.name(nodes[k-1]), c.name(nodes[k]), model.NeverCloses.Hours())
			return
		}
	}
	for i := range d.trips {
		r := &d.trips[i]
		f.compareStated(d.path(i)+".distance", r.Distance, c.fullLength(nodes[stops+i:][:len(r.Stops)+2]))
		c.checkLoad(f, d.path(i), r, v)
		c.checkAccess(f, d.path(i), r, v)
		if c.problem.Loading.PickupsLast {
			c.checkPickupsLast(f, d.path(i), r, oneDay)
		}
		c.checkFloor(f, d.path(i), r, v)
		stops += len(r.Stops)
	}
	if len(d.trips) > v.Trips() {
		f.add(path, "makes %d trips, but %s may make %d", len(d.trips), v.Name, v.Trips())
	}
	if v.MaxStops > 0 && stops > v.MaxStops {
		f.add(path, "makes %d stops, over the maxStops of %d", stops, v.MaxStops)
	}
	length := c.fullLength(nodes)
	tooFar := v.MaxDistance > 0 && length > v.MaxDistance*(1+2e-12)
	if tooFar && (!oneDay || !d.trips[0].Late) {
		f.add(path, "drives %.10g, over the maxDistance of %.10g", length, v.MaxDistance)
	}
	if c.timed {
		c.checkTimes(f, d, oneDay, tooFar)
	} else if slices.ContainsFunc(d.trips, func(r model.Route) bool { return r.Breaks != nil }) {
		f.add(path, "has a break, and %s takes none", v.Name)
	}
}

// checkNames checks all that the other checks rely on.
func (c *Checker) checkNames(f *faults, d day) {
	first := &d.trips[0]
	if d.vehicle == nil {
		f.add(d.path(0)+".vehicle", "%q is not a vehicle type", first.Vehicle)
	}
	visited := make(map[int]bool, len(first.Stops))
	for trip, r := range d.trips {
		if max(r.Trip, 1) != trip+1 || r.Trip < 0 || r.Vehicle != first.Vehicle || r.ID != first.ID || r.Late != first.Late {
			f.add(d.path(trip)+".trip", "is %d, but does not follow trip %d of the same vehicle", r.Trip, r.Trip-1)
		}
		if len(r.Stops) == 0 {
			f.add(d.path(trip), "has no stops")
		}
		for k, stop := range r.Stops {
			switch i, known := c.customers[stop.Customer]; {
			case !known:
				f.add(fmt.Sprintf("%s.stops[%d]", d.path(trip), k), "%q is not a customer", stop.Customer)
			case visited[i]:
				f.add(fmt.Sprintf("%s.stops[%d]", d.path(trip), k), "customer %q is listed twice", stop.Customer)
			default:
				visited[i] = true
			}
		}
	}
}

func (c *Checker) checkAccess(f *faults, path string, r *model.Route, v *model.Vehicle) {
	for k, stop := range r.Stops {
		customer := c.customer(stop)
		if skill, lacks := v.Lacks(customer.Skills); lacks {
			f.add(fmt.Sprintf("%s.stops[%d]", path, k), "needs the skill %q, which %s lacks", skill, v.Name)
		}
		if allowed := customer.Vehicles; len(allowed) > 0 && !slices.Contains(allowed, v.Name) && !slices.Contains(allowed, r.ID) {
			f.add(fmt.Sprintf("%s.stops[%d]", path, k), "may only be served by %q", allowed)
		}
	}
}

func (c *Checker) customer(stop model.Stop) *model.Customer {
	return &c.problem.Customers[c.customers[stop.Customer]]
}

// nodes lists a day's nodes from its start to its end, with the depot between trips.
func (c *Checker) nodes(d day) (nodes []int) {
	start, end := c.problem.Ends(d.vehicle)
	for _, trip := range d.trips {
		nodes = append(nodes, start)
		for _, stop := range trip.Stops {
			nodes = append(nodes, c.customers[stop.Customer]+1)
		}
	}
	return append(nodes, end)
}

func (c *Checker) isCustomer(node int) bool { return node > 0 && node <= len(c.problem.Customers) }

func (c *Checker) name(node int) string {
	switch {
	case node == 0:
		return "the depot"
	case node == model.OpenEnd:
		return "the end of its day"
	case !c.isCustomer(node):
		return "depot " + strconv.Quote(c.problem.DepotAt(node).Name)
	}
	return strconv.Quote(c.problem.Customers[node-1].Name)
}
