package setpart

import (
	"slices"

	"github.com/stowroute/stowroute/solver/internal/problem"
	"github.com/stowroute/stowroute/solver/internal/route"
	"github.com/stowroute/stowroute/solver/internal/setpart/partition"
	"github.com/stowroute/stowroute/solver/internal/solution"
)

// A berth is the place of one trip in one vehicle's day. It is a group of its own, for
// a trip that no other vehicle of the type could take at the same cost: the vehicle has
// other trips, or pins or a move cost tell it apart. A column of that group costs what
// its trip adds to the day.
type berth struct {
	day solution.FrozenRoute
	// first and last are the gaps of the day that its present trip lies between.
	first, last int
	rows        partition.Rows
	// without is what the day costs with no trip there.
	without float64
}

// needsBerth reports whether the trips of a route are tied to its vehicle.
func needsBerth(p *problem.Problem, stops []int32) bool {
	return p.VehiclesDiffer() || p.HasSeveralTrips(stops) || p.NeedsOneVehicle(stops)
}

func (b *berth) trip() []int32 { return b.day.Stops[b.first:b.last] }

// with gives the segments of the day with another trip in the berth.
func (b *berth) with(trip []int32) [3]route.Segment {
	stops := b.day.Stops
	return [3]route.Segment{route.Forward(stops[:b.first]), route.Forward(trip), route.Forward(stops[b.last:])}
}

// price measures the day with another trip in the berth. That is good until the evaluator's next call.
func (b *berth) price(e *route.Evaluator, trip []int32) *route.Route {
	segments := b.with(trip)
	return e.Price(b.day.Vehicle, segments[:]...)
}

// addBerthColumns tries a pooled trip of some rows in each berth that it shares a customer with.
func (c *Recombiner) addBerthColumns(at int32, rows partition.Rows) {
	r := &c.region
	p := c.editor.Problem
	own := &c.pool.routes[at]
	packedOn := &p.Floors[p.Types[own.Vehicle.Type].Floor]
	for i := range r.berths {
		b := &r.berths[i]
		group := r.groupOfBerth(i)
		t := &p.Types[b.day.Vehicle.Type]
		fits := t.Index == int(own.Vehicle.Type) || p.Floors[t.Floor].Contains(packedOn)
		if !fits || r.Limits[group] == 0 || !rows.Meets(b.rows) {
			continue
		}
		c.solver.Work += 8 * len(b.day.Stops)
		segments := b.with(own.Stops)
		if !c.editor.Evaluator.MayDrive(t, segments[:]...) {
			continue
		}
		c.solver.Work += 30 * len(b.day.Stops)
		day := b.price(c.editor.Evaluator, own.Stops)
		if cost := max(day.Cost-b.without, 0); day.Feasible && cost < r.UpperBound {
			r.Columns = append(r.Columns, partition.Column{Rows: rows, Cost: cost, Group: group, ID: at})
		}
	}
}

// dayWith gives a berth's day with a column in it, or with no trip there if that is nil. It
// fails if the day breaks a rule, as it may without a trip that was a short cut.
func (c *Recombiner) dayWith(b *berth, column *partition.Column) (day solution.FrozenRoute, works bool) {
	if column != nil && column.ID == unchanged {
		return b.day, true
	}
	e := c.editor
	var trip solution.FrozenRoute
	if column != nil {
		trip = c.pool.routes[column.ID].FrozenRoute
	}
	trial := &c.generator.trial
	stops := slices.Clone(b.price(e.Evaluator, trip.Stops).Stops)
	e.Thaw(trial, solution.FrozenRoute{Vehicle: b.day.Vehicle, Stops: stops}, false)
	if trial.Empty() || !trial.Feasible {
		return solution.FrozenRoute{}, trial.Feasible
	}
	e.Loading.Learn(b.day.Vehicle.Type, b.day.Stops, b.day.Layout)
	e.Loading.Learn(b.day.Vehicle.Type, trip.Stops, trip.Layout)
	works = e.Loading.Recall(&trial.Route, &trial.State)
	return e.Freeze(trial), works
}
