package sisr

import (
	"github.com/stowroute/stowroute/internal/tuning"
	"github.com/stowroute/stowroute/solver/internal/loading"
	"github.com/stowroute/stowroute/solver/internal/problem"
	"github.com/stowroute/stowroute/solver/internal/random"
	"github.com/stowroute/stowroute/solver/internal/solution"
)

// vehicleChooser matches the changed routes with vehicles, where those differ.
type vehicleChooser struct {
	*tuning.MixedFleet
	solution *solution.Solution
	random   *random.Source
	// cheaper has for each type those of its timing class that cost less for some route.
	cheaper [][]*problem.VehicleType
}

func newVehicleChooser(s *solution.Solution, parameters *tuning.MixedFleet, r *random.Source) vehicleChooser {
	types := s.Problem.Types
	c := vehicleChooser{MixedFleet: parameters, solution: s, random: r}
	c.cheaper = make([][]*problem.VehicleType, len(types))
	for i := range types {
		for k := range types {
			// The estimate for another timing class would mostly be a false hope.
			if other := &types[k]; other.SameTimingClass(&types[i]) && other.MayCostLess(&types[i]) {
				c.cheaper[i] = append(c.cheaper[i], other)
			}
		}
	}
	return c
}

// mixed reports whether some vehicles can serve routes that others cannot, or for less.
func (c *vehicleChooser) mixed() bool {
	p := c.solution.Problem
	return len(p.Types) > 1 || len(p.Named) > 0
}

// perturbFleet varies how recreate sees the fleet. Greedy insertion would never pay
// for a larger vehicle to gain one stop, so now and then one type is made the
// favourite. It would never shed one either, so now and then the ruined routes
// shrink first, or two trade their vehicles.
func (c *vehicleChooser) perturbFleet(limit loading.Limit) (favourite int) {
	if !c.mixed() {
		return solution.NoType
	}
	s := c.solution
	if changed := s.Changed(); len(changed) > 1 && c.random.Chance(c.ExchangeChance) {
		other := changed[1+c.random.Below(len(changed)-1)]
		if c.mayExchange(changed[0], other, limit) {
			s.Exchange(changed[0], other)
		}
	} else if c.random.Chance(c.ShrinkChance) {
		c.rightSize(limit)
	}
	if c.random.Chance(c.FavouriteChance) {
		return c.random.Below(len(s.Problem.Types))
	}
	return solution.NoType
}

// mayExchange reports whether the routes in two slots could trade their vehicles, and that would change anything.
func (c *vehicleChooser) mayExchange(a, b int32, limit loading.Limit) bool {
	s := c.solution
	one, other := s.Routes[a], s.Routes[b]
	differ := one.Vehicle.Type != other.Vehicle.Type || s.Problem.NumbersMatter() && a != b
	if !differ || one.Empty() || other.Empty() {
		return false
	}
	return s.Suits(one, other.Vehicle, limit) && s.Suits(other, one.Vehicle, limit)
}

// mostSaving is about the most that rightSize could save.
func (c *vehicleChooser) mostSaving() (saving float64) {
	if !c.mixed() {
		return 0
	}
	s := c.solution
	for _, slot := range s.Changed() {
		r := s.Routes[slot]
		least := r.Cost
		for _, t := range c.cheaper[r.Vehicle.Type] {
			if s.Fleet.Spare(t.Index, int(r.Vehicle.Type)) && s.Evaluator.MayServe(&r.Route, t) {
				least = min(least, s.Evaluator.CostOn(&r.Route, problem.AnyOf(t.Index)))
			}
		}
		saving += r.Cost - least
	}
	return saving
}

// rightSize gives each changed route the cheapest spare vehicle that may hold
// it, or trades with some other route if that is cheaper.
func (c *vehicleChooser) rightSize(limit loading.Limit) {
	if !c.mixed() {
		return
	}
	s := c.solution
	for _, slot := range s.Changed() {
		r := s.Routes[slot]
		if r.Empty() {
			continue
		}
		if cheaper := c.cheapestSpare(r, limit); cheaper != problem.NoVehicle {
			s.Reassign(slot, cheaper)
		}
		c.exchangeIfCheaper(slot, int32(c.random.Below(len(s.Routes))), limit)
	}
}

// cheapestSpare is NoVehicle if none would make a route cheaper.
func (c *vehicleChooser) cheapestSpare(r *solution.WorkingRoute, limit loading.Limit) problem.Vehicle {
	s := c.solution
	cheapest := problem.NoVehicle
	least := r.Cost
	for i := range s.Problem.Types {
		v, spare := s.SpareVehicleFor(r, i)
		if !spare {
			continue
		}
		cost := s.Evaluator.CostOn(&r.Route, v)
		if cost < least && s.Suits(r, v, limit) {
			cheapest = v
			least = cost
		}
	}
	return cheapest
}

func (c *vehicleChooser) exchangeIfCheaper(a, b int32, limit loading.Limit) {
	s := c.solution
	one, other := s.Routes[a], s.Routes[b]
	traded := s.Evaluator.CostOn(&one.Route, other.Vehicle) + s.Evaluator.CostOn(&other.Route, one.Vehicle)
	if traded < one.Cost+other.Cost && c.mayExchange(a, b, limit) {
		s.Exchange(a, b)
	}
}

// restorePreviousVehicle offers each changed route the vehicle that one of its customers had.
func (c *vehicleChooser) restorePreviousVehicle(limit loading.Limit) {
	s := c.solution
	if !s.Problem.VehiclesDiffer() {
		return
	}
	for _, slot := range s.Changed() {
		r := s.Routes[slot]
		if r.Empty() {
			continue
		}
		previous := s.Problem.PreviousVehicle[r.Stops[c.random.Below(len(r.Stops))]]
		if previous.Type >= 0 && previous != r.Vehicle {
			c.takeIfCheaper(slot, previous, limit)
		}
	}
}

// takeIfCheaper gives the route in a slot a vehicle, in exchange for its own if another route has that one.
func (c *vehicleChooser) takeIfCheaper(slot int32, v problem.Vehicle, limit loading.Limit) {
	s := c.solution
	if !s.Fleet.IsIdle(v) {
		c.exchangeIfCheaper(slot, s.HolderOf(v), limit)
		return
	}
	r := s.Routes[slot]
	spare := v.Type == r.Vehicle.Type || s.Fleet.Spare(int(v.Type), int(r.Vehicle.Type))
	if spare && s.Evaluator.CostOn(&r.Route, v) < r.Cost && s.Suits(r, v, limit) {
		s.Reassign(slot, v)
	}
}
