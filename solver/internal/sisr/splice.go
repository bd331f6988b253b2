package sisr

import (
	"slices"

	"github.com/stowroute/stowroute/internal/tuning"
	"github.com/stowroute/stowroute/solver/internal/problem"
	"github.com/stowroute/stowroute/solver/internal/random"
	"github.com/stowroute/stowroute/solver/internal/route"
	"github.com/stowroute/stowroute/solver/internal/solution"
)

// splicer cuts routes and joins the parts another way: it reverses a part of one
// (2-opt), or has two exchange their tails (2-opt*). Long routes need it, since
// moving a few stops at a time cannot change how their far parts connect.
type splicer struct {
	*tuning.Splice
	solution      *solution.Solution
	random        *random.Source
	severalTrips  bool
	first, second []int32
}

// spliceNear looks for a splice that joins a customer to one of its neighbours, and
// lengthens the full day by less than the allowance would pay for. Failing that it may
// divide the customer's route. It reports whether it made a change.
func (c *splicer) spliceNear(visit int32, allowance, routeBonus float64) bool {
	s := c.solution
	slot := s.SlotOf(visit)
	if slot == solution.NoSlot {
		return false
	}
	// A ruin does as much for a short route, whose floor plan a splice would spoil.
	r := s.Routes[slot]
	if long := float64(r.Served()) / float64(len(r.Trips())) / c.LongRoute; !c.random.Chance(long * long) {
		return false
	}
	before := cut{slot: slot, gap: slices.Index(r.Stops, visit)}
	rate := s.Type(r).DrivingRate
	mostDetour := allowance / rate
	near := s.Problem.Neighbours(visit)[1:]
	for range min(c.LocalTries, len(near)) {
		neighbour := near[c.random.Below(min(c.LocalNeighbours, len(near)))]
		spliced := c.spliceTo(before, neighbour, mostDetour)
		if spliced {
			return true
		}
	}
	if !c.random.Chance(c.DivideChance) {
		return false
	}
	return c.divide(before, mostDetour+routeBonus/rate)
}

// spliceTo tries one splice that joins the customer after a cut to a neighbour.
func (c *splicer) spliceTo(a cut, neighbour int32, mostDetour float64) bool {
	s := c.solution
	b := cut{slot: s.SlotOf(neighbour)}
	if b.slot == solution.NoSlot {
		return false
	}
	// Each is cut before or after. Cuts on the same side of both need a reversal to join them.
	side := c.random.Below(2)
	otherSide := c.random.Below(2)
	if a.slot == b.slot {
		otherSide = side
	}
	a.gap += side
	b.gap = slices.Index(s.Routes[b.slot].Stops, neighbour) + otherSide
	reversed := side == otherSide
	if detour := c.spliceOf(a, b, reversed).Detour(s.Problem); detour >= mostDetour || detour == 0 {
		return false
	}
	if a.slot == b.slot {
		return c.reverse(a.slot, min(a.gap, b.gap), max(a.gap, b.gap))
	}
	return c.splice(a, b, reversed)
}

// spliceAcross now and then splices two routes where a ruin has cut them. The stops
// that it removed leave room for parts of unequal load.
func (c *splicer) spliceAcross(cuts []cut) {
	s := c.solution
	chance := c.AcrossChance
	if s.Loading.OrderMatters() {
		chance = c.InOrderChance
	}
	if len(cuts) < 2 || !c.random.Chance(chance) {
		return
	}
	a := cuts[0]
	b := cuts[1+c.random.Below(len(cuts)-1)]
	reversed := c.random.Chance(0.5)
	if a.slot == b.slot || s.Routes[a.slot].Empty() || s.Routes[b.slot].Empty() {
		return
	}
	// A later string may have shortened either route.
	a.gap = min(a.gap, len(s.Routes[a.slot].Stops))
	b.gap = min(b.gap, len(s.Routes[b.slot].Stops))
	spliced := c.splice(a, b, reversed)
	if !spliced {
		c.splice(a, b, !reversed)
	}
}

func (c *splicer) cutOf(at cut) route.Cut {
	return route.Cut{Route: &c.solution.Routes[at.slot].Route, Gap: at.gap}
}

func (c *splicer) spliceOf(a, b cut, reversed bool) route.Splice {
	return route.Splice{A: c.cutOf(a), B: c.cutOf(b), Reversed: reversed}
}

// reverse turns the stops between two gaps of a route round, if the rules allow.
func (c *splicer) reverse(slot int32, from, to int) bool {
	s := c.solution
	r := s.Routes[slot]
	head := route.Forward(r.Stops[:from])
	middle := route.Backward(r.Stops[from:to])
	tail := route.Forward(r.Stops[to:])
	if !s.Evaluator.MayDrive(s.Type(r), head, middle, tail) {
		return false
	}
	priced := s.Evaluator.Price(problem.AnyOf(int(r.Vehicle.Type)), head, middle, tail)
	if !priced.Feasible {
		return false
	}
	s.Refill(slot, r.Vehicle, priced.Stops)
	return true
}

// splice makes a splice of two routes, if the rules allow.
func (c *splicer) splice(a, b cut, reversed bool) bool {
	s := c.solution
	splice := c.spliceOf(a, b, reversed)
	splice.OfTrips = c.severalTrips && c.random.Chance(c.OfTripsChance)
	vehicles, possible := s.Evaluator.VehiclesFor(splice)
	if !possible {
		return false
	}
	first, second := splice.Segments()
	if !s.Evaluator.Price(problem.AnyOf(int(vehicles[0].Type)), first[:]...).Feasible {
		return false
	}
	if !s.Evaluator.Price(problem.AnyOf(int(vehicles[1].Type)), second[:]...).Feasible {
		return false
	}
	c.first = route.Join(c.first[:0], first[:]...)
	c.second = route.Join(c.second[:0], second[:]...)
	if vehicles[0] != s.Routes[a.slot].Vehicle {
		s.Exchange(a.slot, b.slot)
	}
	s.Refill(a.slot, vehicles[0], c.first)
	s.Refill(b.slot, vehicles[1], c.second)
	return true
}

// divide gives the tail of a route to a spare vehicle of the same type.
func (c *splicer) divide(at cut, mostDetour float64) bool {
	s := c.solution
	r := s.Routes[at.slot]
	if at.gap == 0 || c.cutOf(at).DivisionDetour(s.Problem) >= mostDetour {
		return false
	}
	if !s.Fleet.Spare(int(r.Vehicle.Type), solution.NoType) {
		return false
	}
	c.first = append(c.first[:0], r.Stops[:at.gap]...)
	c.second = append(c.second[:0], r.Stops[at.gap:]...)
	s.Refill(at.slot, r.Vehicle, c.first)
	s.Refill(s.EmptySlot(), r.Vehicle, c.second)
	return true
}
