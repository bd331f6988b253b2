// Package verify checks solutions against their problem.
//
// It states every rule afresh, so that it can catch the mistakes of the packers
// and the searches. It shares with them only the distances and times of
// [model.Roads], and the days of History and Sampled. It is safe to run on a
// solution from anywhere.
package verify

import (
	"context"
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
	// ctx ends the long loops. What they give after that means nothing.
	ctx     context.Context
	problem *model.Problem
	roads   *model.Roads
	fleet   *model.Fleet
	// customers and vehicles have each customer's index and each type, by name.
	customers map[string]int
	vehicles  map[string]*model.Vehicle
	// unavailable has the ids of the vehicles that may not go out.
	unavailable map[string]bool
	timed       bool
	// scenarios gives the days that the expected cost is the mean of, or nil for Exact.
	scenarios func() []scenario.Scenario
}

// New returns a Checker, or the problem's first fault.
func New(p *model.Problem) (*Checker, error) {
	if err := p.Validate(); err != nil {
		return nil, err
	}
	c := &Checker{
		ctx:       context.Background(),
		problem:   p,
		roads:     p.Roads(),
		fleet:     p.Fleet(),
		customers: map[string]int{},
		vehicles:  map[string]*model.Vehicle{},
		timed:     p.Timed(),
		scenarios: sync.OnceValue(func() []scenario.Scenario { return scenario.Of(p) }),
	}
	for i := range p.Customers {
		c.customers[p.Customers[i].Name] = i
	}
	for i := range p.Vehicles {
		c.vehicles[p.Vehicles[i].Name] = &p.Vehicles[i]
	}
	if p.Commitments != nil {
		c.unavailable = map[string]bool{}
		for _, id := range p.Commitments.Unavailable {
			c.unavailable[id] = true
		}
	}
	return c, nil
}

// WithContext returns a Checker of the same problem that gives up when the context
// ends. Its checks then give the context's error, which says nothing of the solution,
// and the result of [Checker.ExpectedCost] is of no use.
func (c *Checker) WithContext(ctx context.Context) *Checker {
	bound := *c
	bound.ctx = ctx
	return &bound
}

func (c *Checker) hasGivenUp() bool { return c.ctx.Err() != nil }

// outcome is the error of a check that has found some faults, or none.
func (c *Checker) outcome(f faults) error {
	if err := c.ctx.Err(); err != nil {
		return err
	}
	return f.err()
}

// A scope says what a solution is for, since some rules differ between the two.
type scope int

const (
	// standingPlan has every customer.
	standingPlan scope = iota
	// singleDay is a standing plan with the absent skipped. It may drive round a closed road, and be late if it
	// says so.
	singleDay
)

// Solution checks a standing plan: everyone served once or listed as unserved,
// the fleet, every route, and both costs.
func (c *Checker) Solution(s *model.Solution) error {
	var f faults
	c.checkAttendance(&f, s, func(string) bool { return true })
	c.checkRoutes(&f, s, standingPlan)
	if len(f) == 0 {
		bills := c.bills(s.Routes)
		f.compare("cost", s.Cost, costOf(bills, c.fullLength))
		f.compare("expectedCost", s.ExpectedCost, costOf(bills, c.meanLength))
	}
	return c.outcome(f)
}

// Day checks the routes of a day on which just the present customers order.
// Both its costs are that day's.
func (c *Checker) Day(s *model.Solution, present func(customer string) bool) error {
	var f faults
	c.checkAttendance(&f, s, present)
	c.checkRoutes(&f, s, singleDay)
	if len(f) == 0 {
		cost := costOf(c.bills(s.Routes), c.fullLength)
		f.compare("cost", s.Cost, cost)
		f.compare("expectedCost", s.ExpectedCost, cost)
	}
	return c.outcome(f)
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
		d := duty{trips: routes, vehicle: c.vehicles[routes[0].Vehicle], firstRoute: noSolution}
		c.checkDuty(&f, d, standingPlan)
	}
	return c.outcome(f)
}
