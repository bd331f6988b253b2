package loading

import (
	"math"
	"slices"

	"github.com/stowroute/stowroute/solver/internal/packing"
	"github.com/stowroute/stowroute/solver/internal/problem"
	"github.com/stowroute/stowroute/solver/internal/stowage"
)

// Reversible reports whether a layout, mirrored, serves its stops in reverse. It
// does not where pieces are picked up, or axles have limits.
func Reversible(p *problem.Problem) bool { return !p.PlacedPickups && !p.Axles }

// SurvivesRemoval reports whether what is left of a floor plan holds when stops
// are taken out. On axles it does not: unloading the rear can raise the load in front.
func (c *Checker) SurvivesRemoval(t *problem.VehicleType) bool {
	return !c.problem.Floors[t.Floor].Axles.Limited()
}

// stowing is what a Checker needs for stacks, pickups and axles.
type stowing struct {
	problem *problem.Problem
	stowers []*stowage.Stower // for each of the problem's Floors
	orders  []*stowage.Order
	// With pickups, these are what each visit delivers and collects on the roomiest floor.
	roomiest             stowage.Space
	delivered, collected []stowage.Footprint
	// Memory for the work on one route.
	stops []int32
	ahead []stowage.Footprint // the deliveries from each stop on
}

func newStowing(p *problem.Problem, packers []*packing.Packer) *stowing {
	s := &stowing{problem: p, roomiest: p.Roomiest()}
	for i := range p.Floors {
		s.stowers = append(s.stowers, stowage.New(p.Floors[i].Space(), p.Model.Loading.Sequential, packers[i]))
	}
	if p.PlacedPickups {
		s.delivered = make([]stowage.Footprint, len(p.Visits))
		s.collected = make([]stowage.Footprint, len(p.Visits))
		for _, visit := range p.Customers {
			s.delivered[visit], s.collected[visit] = s.roomiest.Footprints(p.Visits[visit].Order)
		}
	}
	return s
}

// take gives a floor's stower, with the load of one trip.
func (s *stowing) take(floor int, stops []int32) *stowage.Stower {
	s.orders = s.orders[:0]
	for _, stop := range stops {
		s.orders = append(s.orders, s.problem.Visits[stop].Order)
	}
	s.stowers[floor].Take(s.orders)
	return s.stowers[floor]
}

// crowding is a lower bound on the floor area that some stops need on their most crowded
// leg. It is zero if they pick nothing up.
func (s *stowing) crowding(stops []int32) float32 {
	if s.delivered == nil {
		return 0
	}
	most := 0.0
	for trip := range s.problem.Trips(stops) {
		s.ahead = slices.Grow(s.ahead[:0], len(trip)+1)[:len(trip)+1]
		s.ahead[len(trip)] = stowage.Footprint{}
		for k, stop := range slices.Backward(trip) {
			s.ahead[k] = s.ahead[k+1].With(s.delivered[stop])
		}
		var taken stowage.Footprint
		for k, stop := range trip {
			if own := s.collected[stop]; own.Area > 0 {
				taken = taken.With(own)
				most = max(most, s.needed(s.ahead[k+1], taken))
			}
		}
	}
	const rounding = 1 - 1e-6
	return float32(most * rounding)
}

// needed is the floor area that deliveries and pickups take together. Under an unloading
// order each has whole lanes, so the one that fills its lanes more decides.
func (s *stowing) needed(deliveries, pickups stowage.Footprint) float64 {
	both := float64(deliveries.Area) + float64(pickups.Area)
	if !s.problem.Model.Loading.Sequential || deliveries.Area == 0 {
		return both
	}
	if deliveries.Widest+pickups.Widest > s.roomiest.Width {
		return math.MaxFloat32
	}
	width, length := float64(s.roomiest.Width), float64(s.roomiest.Length)
	forDeliveries := float64(deliveries.Area) * width / (width - float64(pickups.Widest))
	forPickups := float64(pickups.Area) * width / (width - float64(deliveries.Widest))
	return min(2*width*length, max(both, forDeliveries, forPickups))
}

// crowdingWith is the crowding of some stops with a visit in a gap.
func (s *stowing) crowdingWith(stops []int32, gap int, visit int32) float32 {
	if s.delivered == nil {
		return 0
	}
	s.stops = append(s.stops[:0], stops[:gap]...)
	s.stops = append(s.stops, visit)
	s.stops = append(s.stops, stops[gap:]...)
	return s.crowding(s.stops)
}

// transferStowed is Transfer where a key is that of the customers themselves.
func (r *LayoutReader) transferStowed(layout *Layout, stops []int32) *Layout {
	switch p := r.problem; {
	case !Reversible(p) || len(layout.Stops) != len(stops):
		return nil
	case !p.Model.Loading.Sequential && r.sameCustomers(layout.Stops, stops):
		return layout
	}
	r.stops = append(r.stops[:0], stops...)
	slices.Reverse(r.stops)
	if slices.Equal(layout.Stops, r.stops) {
		return layout
	}
	return nil
}
