package loading

import (
	"slices"

	"github.com/stowroute/stowroute/solver/internal/packing"
	"github.com/stowroute/stowroute/solver/internal/problem"
	"github.com/stowroute/stowroute/solver/internal/route"
)

// A route with reloads has one layout with the floor plans of all its trips. It
// holds as long as no two of them are joined.

// byTrip has each trip packed as a route of its own, and joins their floor plans.
func (c *Checker) byTrip(r *route.Route, s *State, pack func(*route.Route, *State) bool) bool {
	t := &c.problem.Types[r.Vehicle.Type]
	floor := c.problem.Floors[t.Floor].Floor
	c.joined = c.joined[:0]
	for _, span := range slices.Backward(r.Trips()) {
		trip := route.Route{Vehicle: r.Vehicle, Load: span.Load}
		trip.Stops = r.Stops[span.First:span.Last:span.Last]
		own := State{Signature: c.Sign(trip.Stops, t), Layout: s.Layout}
		fits := pack(&trip, &own)
		if !fits {
			return false
		}
		if own.Layout != nil {
			c.joined = c.reader.Read(c.joined, own.Layout, trip.Stops, floor)
			continue
		}
		c.pieces = Pieces(c.pieces[:0], c.problem, trip.Stops)
		c.joined = append(c.joined, make([]packing.Spot, len(c.pieces))...)
		floor.Rows(c.pieces, c.joined[len(c.joined)-len(c.pieces):])
	}
	s.packAs(NewLayout(r.Stops, c.joined))
	return true
}

// LayoutOfTrip gives the part of a day's layout that one of its trips needs.
func (c *Checker) LayoutOfTrip(layout *Layout, stops []int32, t *problem.VehicleType) *Layout {
	if layout == nil || !c.problem.HasSeveralTrips(layout.Stops) {
		return layout
	}
	c.spots = c.reader.Read(c.spots[:0], layout, stops, c.problem.Floors[t.Floor].Floor)
	return NewLayout(stops, c.spots)
}

// tripOf gives the floor plan of that trip of a layout which has most of some stops.
func (c *Checker) tripOf(layout *Layout, stops []int32) *Layout {
	if layout == nil || !c.problem.HasSeveralTrips(layout.Stops) {
		return layout
	}
	var best *Layout
	mostShared := 0
	end := len(layout.Spots)
	for trip := range c.problem.Trips(layout.Stops) {
		shared := 0
		first := end
		for _, stop := range trip {
			first -= len(c.problem.Visits[stop].Pieces)
			if slices.Contains(stops, stop) {
				shared++
			}
		}
		if shared > mostShared {
			best = &Layout{Stops: trip, Spots: layout.Spots[first:end]}
			mostShared = shared
		}
		end = first
	}
	return best
}
