package verify

import (
	"strconv"

	"github.com/stowroute/stowroute/solver/model"
)

// A duty is all the trips of one vehicle.
type duty struct {
	trips []model.Route
	// vehicle is nil if the trips name no type of the problem.
	vehicle *model.Vehicle
	// firstRoute is the index of the first trip among a solution's routes, or noSolution.
	firstRoute int
}

// noSolution marks trips that are checked by themselves.
const noSolution = -1

func (c *Checker) duties(routes []model.Route) []duty {
	var duties []duty
	first := 0
	for _, trips := range model.ByVehicle(routes) {
		duties = append(duties, duty{trips: trips, vehicle: c.vehicles[trips[0].Vehicle], firstRoute: first})
		first += len(trips)
	}
	return duties
}

// path is where a fault in one of the trips is reported. A fault in the whole duty goes to the first.
func (d duty) path(trip int) string {
	if d.firstRoute == noSolution {
		return "route"
	}
	return routePath(d.firstRoute + trip)
}

// saysLate reports whether the duty is marked as late. All its trips have the same mark.
func (d duty) saysLate() bool { return d.trips[0].Late }

// mayBeLate reports whether the duty may pass the limits that [model.Route.Late] stands for.
func (d duty) mayBeLate(in scope) bool { return in == singleDay && d.saysLate() }

// nodes lists a duty's nodes from its start to its end, with the depot between trips.
func (c *Checker) nodes(d duty) []int {
	start, end := c.problem.Ends(d.vehicle)
	var nodes []int
	for _, trip := range d.trips {
		nodes = append(nodes, start)
		for _, stop := range trip.Stops {
			nodes = append(nodes, c.node(stop))
		}
	}
	return append(nodes, end)
}

func (c *Checker) node(stop model.Stop) int { return c.customers[stop.Customer] + 1 }

func (c *Checker) customer(stop model.Stop) *model.Customer {
	return &c.problem.Customers[c.customers[stop.Customer]]
}

func (c *Checker) isCustomer(node int) bool { return node > 0 && node <= len(c.problem.Customers) }

// nodeName is what a message calls a node.
func (c *Checker) nodeName(node int) string {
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
