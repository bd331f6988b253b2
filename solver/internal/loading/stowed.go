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

// crowding is what pickups make a trip need of the floor.
type crowding struct {
	// area is a lower bound on what the most crowded leg needs.
	area float32
	// beside measures the lane to the door that deliveries must leave for the first pickup. It
	// is the area of those that are still aboard then, times the width of that pickup.
	beside float32
}

// crowding is zero for a trip that picks nothing up.
func (s *stowing) crowding(stops []int32) (c crowding) {
	if s.delivered == nil {
		return c
	}
	first := slices.IndexFunc(stops, func(stop int32) bool { return s.collected[stop].Area > 0 })
	if first < 0 {
		return c
	}
	stops = stops[first:]
	s.ahead = slices.Grow(s.ahead[:0], len(stops)+1)[:len(stops)+1]
	s.ahead[len(stops)] = stowage.Footprint{}
	for k := len(stops) - 1; k > 0; k-- {
		s.ahead[k] = s.ahead[k+1].With(s.delivered[stops[k]])
	}
	most := 0.0
	var taken stowage.Footprint
	for k, stop := range stops {
		if own := s.collected[stop]; own.Area > 0 {
			taken = taken.With(own)
			most = max(most, s.needed(s.ahead[k+1], taken))
		}
	}
	const rounding = 1 - 1e-6
	c.area = float32(most * rounding)
	if s.problem.Model.Loading.Sequential {
		c.beside = float32(s.ahead[1].Area) * float32(s.collected[stops[0]].Widest)
	}
	return c
}

// lane is the share of a floor that pickups need beside the deliveries.
func (c crowding) lane(floor *problem.Floor) float32 {
	if c.beside == 0 {
		return 0
	}
	return min(1, c.beside/float32(floor.Width)/float32(floor.Area()))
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
func (s *stowing) crowdingWith(stops []int32, gap int, visit int32) crowding {
	if s.delivered == nil {
		return crowding{}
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
