// Package verify checks solutions against their problem.
//
// It states every rule afresh, so that it can catch the mistakes of the packers
// and the searches. It shares with them only the distances and times of
// [model.Roads], and the days of History and Sampled. It is safe to run on a
// solution from anywhere.
package verify

import (
	"errors"
	"fmt"
	"math"
	"sync"

	"github.com/stowroute/stowroute/solver/internal/scenario"
	"github.com/stowroute/stowroute/solver/model"
)

// Checker checks solutions of one problem. It is safe for concurrent use.
//
// Its errors give one fault a line, each with a path spelled as in a
// RoutingPlan's status.solution. A route's distance, weight, floor use and
// times are checked unless they are zero, which counts as not stated.
type Checker struct {
	problem   *model.Problem
	roads     *model.Roads
	fleet     *model.Fleet
	customers map[string]int
	vehicles  map[string]*model.Vehicle
	timed     bool
	scenarios func() []scenario.Scenario
}

// New returns a Checker, or the problem's first fault.
func New(p *model.Problem) (*Checker, error) {
	if err := p.Validate(); err != nil {
		return nil, err
	}
	c := &Checker{
		problem: p, roads: p.Roads(), fleet: p.Fleet(), customers: map[string]int{}, vehicles: map[string]*model.Vehicle{}, timed: p.Timed(),
		scenarios: sync.OnceValue(func() []scenario.Scenario { return scenario.Of(p) }),
	}
	for i := range p.Customers {
		c.customers[p.Customers[i].Name] = i
	}
	for i := range p.Vehicles {
		c.vehicles[p.Vehicles[i].Name] = &p.Vehicles[i]
	}
	return c, nil
}

// Solution checks a standing plan: everyone served once or listed as unserved,
// the fleet, every route, and both costs.
func (c *Checker) Solution(s *model.Solution) error {
	var f faults
	c.checkAttendance(&f, s, func(string) bool { return true })
	c.checkRoutes(&f, s, false)
	if len(f) == 0 {
		f.compare("cost", s.Cost, c.cost(s.Routes, c.fullLength))
		f.compare("expectedCost", s.ExpectedCost, c.ExpectedCost(s.Routes))
	}
	return f.err()
}

// Day checks the routes of a day on which just the present customers order.
// Both its costs are that day's.
func (c *Checker) Day(s *model.Solution, present func(customer string) bool) error {
	var f faults
	c.checkAttendance(&f, s, present)
	c.checkRoutes(&f, s, true)
	if len(f) == 0 {
		cost := c.cost(s.Routes, c.fullLength)
		f.compare("cost", s.Cost, cost)
		f.compare("expectedCost", s.ExpectedCost, cost)
	}
	return f.err()
}

// Route checks one route of a standing plan by itself, as its vehicle's only trip.
func (c *Checker) Route(r *model.Route) error {
	only := *r
	only.Trip = 0
	return c.Trips([]model.Route{only})
}

// Trips checks all the routes of one vehicle of a standing plan by themselves.
func (c *Checker) Trips(routes []model.Route) error {
	var f faults
	if len(routes) > 0 {
		c.checkDay(&f, day{routes, c.vehicles[routes[0].Vehicle], -1}, false)
	}
	return f.err()
}

func (c *Checker) checkAttendance(f *faults, s *model.Solution, present func(string) bool) {
	listedAt := map[string]string{}
	list := func(path, name string) {
		if first, twice := listedAt[name]; twice {
			f.add(path, "customer %q is listed twice, first at %s", name, first)
		} else if !present(name) {
			f.add(path, "customer %q does not order on this day", name)
		}
		listedAt[name] = path
	}
	for i, r := range s.Routes {
		for k, stop := range r.Stops {
			list(fmt.Sprintf("routes[%d].stops[%d]", i, k), stop.Customer)
		}
	}
	for i, u := range s.Unserved {
		path := fmt.Sprintf("unserved[%d]", i)
		stated := model.Customer{Priority: u.Priority}
		if at, known := c.customers[u.Customer]; !known {
			f.add(path, "%q is not a customer", u.Customer)
		} else if own := c.problem.Customers[at].Importance(); stated.Importance() != own {
			f.add(path+".priority", "is given as %d, but is %d", stated.Importance(), own)
		}
		list(path, u.Customer)
	}
	for _, customer := range c.problem.Customers {
		if _, listed := listedAt[customer.Name]; !listed && present(customer.Name) {
			f.add("routes", "customer %q is neither served nor listed as unserved", customer.Name)
		}
	}
}

// exact is a size or weight in thousandths.
func exact(value float64) int64 { return int64(math.Round(value * 1000)) }

type faults []error

const mostFaults = 20

func (f *faults) add(path, format string, args ...any) {
	if len(*f) < mostFaults {
		*f = append(*f, &model.FieldError{Path: path, Message: fmt.Sprintf(format, args...)})
	}
}

// compare allows for figures that were stored with six decimals.
func (f *faults) compare(path string, stated, actual float64) {
	if !(math.Abs(stated-actual) <= 1e-6+1e-7*math.Abs(actual)) {
		f.add(path, "is given as %.10g, but is %.10g", stated, actual)
	}
}

func (f *faults) compareStated(path string, stated, actual float64) {
	if stated != 0 {
		f.compare(path, stated, actual)
	}
}

func (f faults) err() error { return errors.Join(f...) }
