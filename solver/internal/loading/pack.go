package loading

import (
	"cmp"
	"slices"

	"github.com/stowroute/stowroute/solver/internal/packing"
	"github.com/stowroute/stowroute/solver/internal/problem"
	"github.com/stowroute/stowroute/solver/internal/route"
	"github.com/stowroute/stowroute/solver/internal/stowage"
)

// Recall packs a route without any search, if it can.
func (c *Checker) Recall(r *route.Route, s *State) bool {
	t := &c.problem.Types[r.Vehicle.Type]
	if c.Sure(r.Load, t) {
		s.packAs(nil)
		return true
	}
	if r.Reloads() > 0 {
		return s.Packed || c.byTrip(r, s, c.Recall)
	}
	known := c.cache.Get(s.key, t.Floor)
	if layout := c.reader.Transfer(known.Layout, r.Stops); layout != nil {
		s.packAs(layout)
	}
	if !s.Packed {
		c.recallFromSmallerFloor(r, s, t.Floor)
	}
	return s.Packed
}

// smallerFloors lists for each floor the largest few of the others that it contains.
func smallerFloors(floors []problem.Floor) [][]int {
	const most = 2
	lists := make([][]int, len(floors))
	for i := range floors {
		for other := range floors {
			if other != i && floors[i].Contains(&floors[other]) {
				lists[i] = append(lists[i], other)
			}
		}
		slices.SortStableFunc(lists[i], func(a, b int) int { return cmp.Compare(floors[b].Area(), floors[a].Area()) })
		lists[i] = lists[i][:min(len(lists[i]), most)]
	}
	return lists
}

// recallFromSmallerFloor packs a trip as it was on a smaller vehicle, if it has been on one.
func (c *Checker) recallFromSmallerFloor(r *route.Route, s *State, floor int) {
	for _, smaller := range c.smallerFloors[floor] {
		if r.Load.Area > c.problem.Floors[smaller].Area() {
			return
		}
		known := c.cache.Get(s.key, smaller)
		if layout := c.reader.Transfer(known.Layout, r.Stops); layout != nil {
			s.packAs(layout)
			return
		}
	}
}

func (s *State) packAs(layout *Layout) {
	s.Layout = layout
	s.Packed = true
}

// Pack packs a route that Recall could not, and reports whether it fits.
func (c *Checker) Pack(r *route.Route, s *State, limit Limit) bool {
	if r.Reloads() == 0 {
		return c.packTrip(r, s, limit)
	}
	return c.byTrip(r, s, func(trip *route.Route, own *State) bool {
		return c.Recall(trip, own) || c.Pack(trip, own, limit)
	})
}

// packTrip packs a route of one trip, and remembers how that went.
func (c *Checker) packTrip(r *route.Route, s *State, limit Limit) bool {
	t := &c.problem.Types[r.Vehicle.Type]
	if float64(s.crowding.area) > float64(t.Capacity.Area) {
		return false
	}
	known := c.cache.Get(s.key, t.Floor)
	tries, fits := c.makeAttempts(r, s, c.attempt(known, r.Load, s.Signature, t), limit)
	if known.Tries == 0 && (fits || tries > 0) {
		lane := s.crowding.lane(&c.problem.Floors[t.Floor])
		c.packabilityOn(t).learn(r.Stops, fill(r.Load, s.Signature, t), lane, fits)
	}
	learnt := Entry{Tries: uint8(tries)}
	if fits {
		learnt.Layout = NewLayout(r.Stops, c.spots)
		s.packAs(learnt.Layout)
	} else if c.stopped() {
		// What is left of construction must not ask for this load again.
		learnt.Tries = Hopeless
	}
	c.cache.Put(s.key, t.Floor, learnt)
	return fits
}

// makeAttempts tries the shortcuts, and then harder and harder for as long as that is worth
// the limit. It returns how many tries the load has had in all. If it fits, its floor plan
// is in c.spots.
func (c *Checker) makeAttempts(r *route.Route, s *State, next attempt, limit Limit) (tries int, fits bool) {
	t := &c.problem.Types[r.Vehicle.Type]
	packer := c.packers[t.Floor]
	c.pieces = Pieces(c.pieces[:0], c.problem, r.Stops)
	workBefore := packer.Work
	var stower *stowage.Stower
	if c.stowing != nil {
		stower = c.stowing.take(t.Floor, r.Stops)
	}

	fits = c.shortcut(r.Stops, c.tripOf(s.Layout, r.Stops), t.Floor, stower)
	if fits {
		if next.tries == 0 {
			c.history.learn(next, packer.Work-workBefore, true)
		}
		return next.tries, true
	}

	alone := len(r.Stops) == 1
	if !alone && c.SurvivesRemoval(t) {
		next.tries = max(next.tries, c.triesOfParts(r.Stops, s.key, t.Floor))
	}
	seed := c.seed + uint64(s.key)
	// A customer who is alone gets a first try even when the time is up.
	for !fits && c.worth(next, alone, limit) && (!c.stopped() || alone && next.tries == 0) {
		var outcome packing.Outcome
		if stower != nil {
			outcome = stower.Pack(c.earlier, next.tries, seed, c.spots)
		} else {
			outcome = packer.Pack(c.pieces, c.earlier, next.tries, seed, c.spots)
		}
		fits = outcome == packing.Fits
		c.history.learn(next, packer.Work-workBefore, fits)
		workBefore = packer.Work
		next.tries++
		if outcome == packing.Hopeless {
			next.tries = Hopeless
		}
	}
	return next.tries, fits
}

// triesOfParts is the most attempts that have failed on the load less any one
// stop. The whole is no easier, so they count against it too.
func (c *Checker) triesOfParts(stops []int32, key Key, floor int) (tries int) {
	for at := range stops {
		part := c.cache.Get(c.keys.without(key, stops, at), floor)
		if part.Layout == nil {
			tries = max(tries, int(part.Tries))
		}
	}
	return tries
}

// shortcut tries the ways to a floor plan that need no search.
func (c *Checker) shortcut(stops []int32, last *Layout, floor int, stower *stowage.Stower) bool {
	size := c.problem.Floors[floor]
	packer := c.packers[floor]
	c.spots = slices.Grow(c.spots[:0], len(c.pieces))[:len(c.pieces)]
	c.earlier = c.earlier[:0]
	packer.Work += 1 + len(c.pieces)/4
	if stower != nil {
		if last != nil {
			c.earlier = c.reader.Read(c.earlier, last, stops, size.Floor)
		}
		return stower.Quickly(c.earlier, c.spots)
	}
	inRows := size.Rows(c.pieces, c.spots)
	if inRows || last == nil {
		return inRows
	}
	c.earlier = c.reader.Read(c.earlier, last, stops, size.Floor)
	copy(c.spots, c.earlier)
	return packer.Grow(c.pieces, c.spots)
}

// Learn records a floor plan that was found elsewhere, if the axles bear it.
func (c *Checker) Learn(vehicleType int32, stops []int32, layout *Layout) {
	if layout == nil {
		return
	}
	floor := c.problem.Types[vehicleType].Floor
	for trip := range c.problem.Trips(stops) {
		own := layout
		if len(layout.Stops) > len(trip) || c.stowing != nil {
			c.spots = c.reader.Read(c.spots[:0], layout, trip, c.problem.Floors[floor].Floor)
			if c.stowing != nil {
				borne := c.stowing.take(floor, trip).Settle(c.spots)
				if !borne {
					continue
				}
			}
			own = NewLayout(trip, c.spots)
		}
		c.cache.Put(c.keys.Of(trip), floor, Entry{Layout: own})
	}
}
