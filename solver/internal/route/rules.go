package route

import "github.com/stowroute/stowroute/solver/internal/problem"

// activeRules says which rules a problem has, so that it pays only for those.
type activeRules struct {
	hasAccessRules bool
	// hasPathRules is set by a longest distance or a closed road.
	hasPathRules bool
	// hasTimeLimits is set if the clock can rule a route out, or add to its cost.
	hasTimeLimits     bool
	hasSeveralWindows bool
	hasBreaks         bool
	hasReleaseTimes   bool
	hasReloads        bool
	hasPickups        bool
	hasPickupsLast    bool
	// vehiclesDiffer is set by pins or a move cost.
	vehiclesDiffer bool

	// needsLabels is set if a timeSegment can only rule a day out, and never in.
	needsLabels bool
	// anyGapWillDo is set if no rule looks at where in a route a visit stands.
	anyGapWillDo bool
}

func activeRulesOf(p *problem.Problem) activeRules {
	rules := activeRules{
		hasAccessRules: p.HasAccessRules,
		hasPathRules:   hasPathRules(p),
		hasTimeLimits:  p.Timed,
		hasReloads:     p.HasReloads,
		hasPickups:     p.Pickups,
		hasPickupsLast: p.Pickups && p.Model.Loading.PickupsLast,
		vehiclesDiffer: p.VehiclesDiffer(),
		anyGapWillDo:   !OrderMatters(p) && len(p.Pins) == 0,
	}
	for i := range p.Visits {
		if p.Visits[i].Windows != nil {
			rules.hasSeveralWindows = true
		}
		if p.Visits[i].Release > 0 {
			rules.hasReleaseTimes = true
		}
	}
	for i := range p.Types {
		if p.Types[i].BreakTime > 0 {
			rules.hasBreaks = true
		}
	}
	rules.needsLabels = rules.hasSeveralWindows || rules.hasBreaks
	return rules
}

// OrderMatters reports whether some orders of the same stops may be infeasible.
func OrderMatters(p *problem.Problem) bool { return hasPathRules(p) || p.Timed || p.Pickups }

// MayServe is a quick test of a measured route with a type of vehicle, by the rules
// that do not depend on the order of its stops.
func (e *Evaluator) MayServe(r *Route, t *problem.VehicleType) bool {
	return r.Load.Fits(t) && r.Served() <= t.MaxStops && !r.access.Barred.Has(t.Index)
}

// MayTake is MayServe for the route with one more visit.
func (e *Evaluator) MayTake(r *Route, visit int32, t *problem.VehicleType) bool {
	if !r.Load.FitsWith(&e.loads[visit].Amount, &t.DayCapacity) || r.Served() >= t.MaxStops {
		return false
	}
	return !e.rules.hasAccessRules || !r.access.Barred.Has(t.Index) && !e.problem.Visits[visit].Barred.Has(t.Index)
}

// AnyMayTake is a test of whether MayTake could hold for any type at all.
func (e *Evaluator) AnyMayTake(r *Route, visit int32) bool {
	return r.Load.FitsWith(&e.loads[visit].Amount, &e.largestInDay)
}

// MayCarry is a quicker test still, of customers who are in no route yet. It only sums up their goods.
func (e *Evaluator) MayCarry(visits []int32, t *problem.VehicleType) bool {
	return e.LoadOf(visits...).Fits(t)
}

// Suits reports whether a type of vehicle could drive a measured route.
func (e *Evaluator) Suits(r *Route, t *problem.VehicleType) bool {
	if e.Type(r).SameTimingClass(t) {
		return e.keepsRules(r, t)
	}
	return e.MayServe(r, t) && e.keepsRules(e.RemeasureFor(r, t), t)
}

// suitsOwnVehicle checks the rules that tell the vehicles of a type apart.
func (e *Evaluator) suitsOwnVehicle(r *Route) bool {
	return (len(r.access.Only) == 0 || r.access.Allows(r.Vehicle)) && (e.pins == nil || e.keepsPins(r))
}

// keepsRules is the one check of every rule, for a type of the route's timing class.
// What is about one vehicle, and not about its type, is left to suitsOwnVehicle.
func (e *Evaluator) keepsRules(r *Route, t *problem.VehicleType) bool {
	switch {
	case !e.MayServe(r, t):
		return false
	case e.rules.hasReloads && !r.tripsSuit(t):
		return false
	case e.rules.hasPathRules && !r.path.suits(t):
		return false
	case e.rules.hasTimeLimits && !r.day.suits(t):
		return false
	case e.rules.hasPickups && !r.profile.suits(t):
		return false
	}
	return true
}
