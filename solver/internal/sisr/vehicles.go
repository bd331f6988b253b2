package sisr

import (
	"slices"

	"github.com/stowroute/stowroute/internal/tuning"
	"github.com/stowroute/stowroute/solver/internal/loading"
	"github.com/stowroute/stowroute/solver/internal/problem"
	"github.com/stowroute/stowroute/solver/internal/random"
	"github.com/stowroute/stowroute/solver/internal/solution"
)

// vehicleChooser matches the changed routes of a mixed fleet with vehicles.
type vehicleChooser struct {
	*tuning.MixedFleet
	solution *solution.Solution
	random   *random.Source
}

func (c *vehicleChooser) mixed() bool { return len(c.solution.Problem.Types) > 1 }

// rethink varies how recreate sees the fleet. Greedy insertion would never pay
// for a larger vehicle to gain one stop, so now and then one type is made the
// favourite. It would never shed one either, so now and then the ruined routes
// shrink first, or two trade their vehicles.
func (c *vehicleChooser) rethink(limit loading.Limit) (favourite int) {
	if !c.mixed() {
		return solution.NoType
	}
	if changed := c.solution.Changed(); len(changed) > 1 && c.random.Chance(c.ExchangeChance) {
		if a, b := changed[0], changed[1+c.random.Below(len(changed)-1)]; c.mayExchange(a, b, limit) {
			c.solution.Exchange(a, b)
		}
	} else if c.random.Chance(c.ShrinkChance) {
		c.rightSize(limit)
	}
	if c.random.Chance(c.FavouriteChance) {
		return c.random.Below(len(c.solution.Problem.Types))
	}
	return solution.NoType
}

func (c *vehicleChooser) suits(r *solution.Route, t *problem.VehicleType, limit loading.Limit) bool {
	return c.solution.Evaluator.Suits(&r.Route, t) && c.solution.Loading.Promising(r.Load.Floor, r.Signature, t, false, limit)
}

func (c *vehicleChooser) mayExchange(a, b int32, limit loading.Limit) bool {
	s := c.solution
	one, other := s.Routes[a], s.Routes[b]
	return (one.Vehicle.Type != other.Vehicle.Type || s.Problem.VehiclesDiffer() && a != b) && !one.Empty() && !other.Empty() &&
		c.suits(one, s.Evaluator.Type(&other.Route), limit) && c.suits(other, s.Evaluator.Type(&one.Route), limit)
}

// mostSaving is about the most that rightSize could save.
func (c *vehicleChooser) mostSaving() (saving float64) {
	if !c.mixed() {
		return 0
	}
	s := c.solution
	for _, slot := range s.Changed() {
		r, least := s.Routes[slot], s.Routes[slot].Cost
		for i := range s.Problem.Types {
			// The estimate for another depot or other hours would mostly be a false hope.
			if !s.Evaluator.Alike(&r.Route, &s.Problem.Types[i]) {
				continue
			}
			if cost := s.Evaluator.CostWith(&r.Route, problem.AnyOf(i)); cost < least && s.Evaluator.MayServe(&r.Route, &s.Problem.Types[i]) && s.Fleet.Spare(i, int(r.Vehicle.Type)) {
				least = cost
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
		cheapest, least := solution.NoType, r.Cost
		for i := range s.Problem.Types {
			if cost := s.Evaluator.CostWith(&r.Route, problem.AnyOf(i)); cost < least && s.Fleet.Spare(i, int(r.Vehicle.Type)) && c.suits(r, &s.Problem.Types[i], limit) {
				cheapest, least = i, cost
			}
		}
		if cheapest != solution.NoType {
			s.Reassign(slot, problem.AnyOf(cheapest))
		}
		c.exchangeIfCheaper(slot, int32(c.random.Below(len(s.Routes))), limit)
	}
}

func (c *vehicleChooser) exchangeIfCheaper(a, b int32, limit loading.Limit) {
	s := c.solution
	one, other := s.Routes[a], s.Routes[b]
	traded := s.Evaluator.CostWith(&one.Route, other.Vehicle) + s.Evaluator.CostWith(&other.Route, one.Vehicle)
	if traded < one.Cost+other.Cost && c.mayExchange(a, b, limit) {
		s.Exchange(a, b)
	}
}

// reclaim offers each changed route the vehicle that one of its customers had.
func (c *vehicleChooser) reclaim(limit loading.Limit) {
	s := c.solution
	if !s.Problem.VehiclesDiffer() {
		return
	}
	for _, slot := range s.Changed() {
		r := s.Routes[slot]
		if r.Empty() {
			continue
		}
		home := s.Problem.PreviousVehicle[r.Stops[c.random.Below(len(r.Stops))]]
		switch {
		case home.Type < 0 || home == r.Vehicle:
		case s.Fleet.Idle(home) != home:
			holder := slices.IndexFunc(s.Routes, func(other *solution.Route) bool { return other.Vehicle == home && !other.Empty() })
			c.exchangeIfCheaper(slot, int32(holder), limit)
		case s.Evaluator.CostWith(&r.Route, home) < r.Cost && (home.Type == r.Vehicle.Type || s.Fleet.Spare(int(home.Type), int(r.Vehicle.Type))) &&
			c.suits(r, &s.Problem.Types[home.Type], limit):
			s.Reassign(slot, home)
		}
	}
}
