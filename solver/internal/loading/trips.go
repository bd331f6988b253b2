package loading

import (
	"slices"

	"github.com/stowroute/stowroute/solver/internal/packing"
	"github.com/stowroute/stowroute/solver/internal/route"
)

// A route with reloads has one layout with the floor plans of all its trips. It
// holds as long as no two of them are joined.

// byTrip has each trip packed as a route of its own, and joins their floor plans.
func (c *Checker) byTrip(r *route.Route, s *State, pack func(*route.Route, *State) bool) bool {
	floor := c.problem.Floors[c.problem.Types[r.Vehicle.Type].Floor].Floor
	c.joined = c.joined[:0]
	for _, span := range slices.Backward(r.Trips()) {
		trip := route.Route{Vehicle: r.Vehicle, Load: span.Load}
		trip.Stops = r.Stops[span.First:span.Last:span.Last]
		own := State{Signature: c.Sign(trip.Stops), Layout: s.Layout}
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
