// Package loading finds floor plans for routes: from a cache, from a route's
// last floor plan, or by packing with as much effort as it is worth.
package loading

import (
	"slices"

	"github.com/stowroute/stowroute/internal/tuning"
	"github.com/stowroute/stowroute/solver/internal/packing"
	"github.com/stowroute/stowroute/solver/internal/problem"
	"github.com/stowroute/stowroute/solver/internal/route"
	"github.com/stowroute/stowroute/solver/internal/stowage"
)

// Checker is for one goroutine.
type Checker struct {
	problem                *problem.Problem
	parameters             *tuning.Packing
	stopped                func() bool
	seed                   uint64
	noPieces               bool
	keys                   Keys
	cache                  *Cache
	history                *history
	packability            *packability
	packers                []*packing.Packer // for each of the problem's Floors
	stowing                *stowing          // nil unless the problem's goods are Stowed
	reader                 *LayoutReader
	pieces                 []packing.Piece
	spots, earlier, joined []packing.Spot
}

// State is what is known of a route's floor plan.
type State struct {
	Signature
	// Layout is the floor plan if Packed, and otherwise one to start from. It
	// is nil for a load of at most the floor's SureCount.
	Layout *Layout
	Packed bool
}

// Signature is what the cache and the packability model know a route's stops by.
type Signature struct {
	key     Key
	logOdds float32
	// crowding is the floor area that pickups make the load need.
	crowding float32
}

// NewChecker returns a Checker that gives up soon after stopped reports true.
func NewChecker(p *problem.Problem, parameters *tuning.Packing, stopped func() bool, seed uint64) *Checker {
	c := &Checker{
		problem: p, parameters: parameters, stopped: stopped, seed: seed, noPieces: len(p.Pieces()) == 0 && !p.Axles,
		keys: NewKeys(p), cache: NewCache(), reader: NewLayoutReader(p),
		history: &history{workPerPiece: parameters.WorkPerPiece},
	}
	c.packability = newPackability(&c.keys, parameters)
	for _, floor := range p.Floors {
		c.packers = append(c.packers, packing.New(floor.Floor, p.Pieces(), stopped))
	}
	if p.Stowed() {
		c.stowing = newStowing(p, c.packers)
	}
	return c
}

// Inherit takes over what a Checker of another part of the same problem has
// learnt. That one must not be used again.
func (c *Checker) Inherit(other *Checker) {
	c.history, c.packability = other.history, other.packability
	c.packability.keys = &c.keys
}

// OrderMatters reports whether some orders of the same stops may pack, and others not.
func (c *Checker) OrderMatters() bool { return c.keys.sequential }

// Decisive reports whether a load of so many pieces, on so many routes, seldom
// fits once an attempt on it has failed.
func (c *Checker) Decisive(pieces, routes int) bool {
	return c.OrderMatters() && Reversible(c.problem) && !c.problem.Model.Loading.Rotation && pieces <= (packing.FewToSweep-1)*routes
}

// Work counts the partial floor plans looked at.
func (c *Checker) Work() (total int) {
	for _, p := range c.packers {
		total += p.Work
	}
	return total
}

// Sign is the signature of some stops.
func (c *Checker) Sign(stops []int32) Signature {
	if c.noPieces {
		return Signature{}
	}
	s := Signature{key: c.keys.Of(stops), logOdds: c.packability.of(stops)}
	if c.stowing != nil {
		s.crowding = c.stowing.crowding(stops)
	}
	return s
}

// SignWith is the signature of some stops, given theirs, with a visit in a gap.
func (c *Checker) SignWith(s Signature, stops []int32, gap int, visit int32) Signature {
	s.key, s.logOdds = c.keys.With(s.key, stops, gap, visit), s.logOdds+c.packability.with(stops, gap, visit)
	if c.stowing != nil {
		s.crowding = c.stowing.crowdingWith(stops, gap, visit)
	}
	return s
}

// Removed brings a state up to date with a route that has lost stops.
func (c *Checker) Removed(s *State, stops []int32, t *problem.VehicleType) {
	s.Signature, s.Packed = c.Sign(stops), s.Packed && c.SurvivesRemoval(t)
}

// Moved brings a state up to date with a route that goes from one type of
// vehicle to another.
func (c *Checker) Moved(s *State, from, to *problem.VehicleType) {
	if from.Floor != to.Floor {
		s.Layout, s.Packed = nil, false
	}
}

// Sure reports whether so few pieces fit whatever they are.
func (c *Checker) Sure(load route.Load, t *problem.VehicleType) bool {
	return load.Pieces <= c.problem.Floors[t.Floor].SureCount
}

// Tightness is the percentage of the floor that a load covers, corrected for
// how hard its stops have been to pack.
func (c *Checker) Tightness(load route.Load, s Signature, t *problem.VehicleType) int {
	return c.packability.tightness(fill(load, s, t), s.logOdds)
}

func fill(load route.Load, s Signature, t *problem.VehicleType) int {
	if float64(s.crowding) > float64(load.Area) {
		return int(100 * min(1, float64(s.crowding)/float64(t.Capacity.Area)))
	}
	return int(100 * float64(min(load.Area, t.Capacity.Area)) / float64(t.Capacity.Area))
}

// attempt is the next one on a load of which so much is known.
func (c *Checker) attempt(known Entry, load route.Load, s Signature, t *problem.VehicleType) attempt {
	return attempt{int(known.Tries), c.Tightness(load, s, t), load.Pieces}
}

// FreshWork is the ExpectedWork of a load that has not been met before.
func (c *Checker) FreshWork(load route.Load, s Signature, t *problem.VehicleType) float64 {
	return c.history.expectedWork(c.attempt(Entry{}, load, s, t))
}

// ExpectedWork is what finding a floor plan for a load is expected to take.
func (c *Checker) ExpectedWork(load route.Load, s Signature, t *problem.VehicleType) float64 {
	known := c.cache.Get(s.key, t.Floor)
	if known.Layout != nil {
		return 0
	}
	return c.history.expectedWork(c.attempt(known, load, s, t))
}

// Promising reports whether a load is known to fit, or is worth an attempt. A
// customer who is alone on the floor is worth more, since it has no other way.
func (c *Checker) Promising(load route.Load, s Signature, t *problem.VehicleType, alone bool, limit Limit) bool {
	// A load of more than the floor is that of several trips.
	if c.Sure(load, t) || load.Area > t.Capacity.Area {
		return true
	}
	if float64(s.crowding) > float64(t.Capacity.Area) {
		return false
	}
	known := c.cache.Get(s.key, t.Floor)
	return known.Layout != nil || c.worth(c.attempt(known, load, s, t), alone, limit)
}

func (c *Checker) worth(a attempt, alone bool, limit Limit) bool {
	if alone {
		return a.tries == 0 || c.history.expectedWork(a) <= c.parameters.AloneFactor*float64(limit)
	}
	return c.history.expectedWork(a) <= float64(limit)
}

// Recall packs a route without any search, if it can.
func (c *Checker) Recall(r *route.Route, s *State) bool {
	if t := &c.problem.Types[r.Vehicle.Type]; c.Sure(r.Load, t) {
		s.Layout, s.Packed = nil, true
	} else if r.Reloads() > 0 {
		return s.Packed || c.byTrip(r, s, c.Recall)
	} else if layout := c.reader.Transfer(c.cache.Get(s.key, t.Floor).Layout, r.Stops); layout != nil {
		s.Layout, s.Packed = layout, true
	}
	return s.Packed
}

// Pack packs a route that Recall could not, and reports whether it fits.
func (c *Checker) Pack(r *route.Route, s *State, limit Limit) bool {
	if r.Reloads() > 0 {
		return c.byTrip(r, s, func(trip *route.Route, own *State) bool { return c.Recall(trip, own) || c.Pack(trip, own, limit) })
	}
	t := &c.problem.Types[r.Vehicle.Type]
	if float64(s.crowding) > float64(t.Capacity.Area) {
		return false
	}
	known, packer := c.cache.Get(s.key, t.Floor), c.packers[t.Floor]
	c.pieces = Pieces(c.pieces[:0], c.problem, r.Stops)
	next := c.attempt(known, r.Load, s.Signature, t)
	alone := len(r.Stops) == 1

	workBefore := packer.Work
	var stower *stowage.Stower
	if c.stowing != nil {
		stower = c.stowing.take(t.Floor, r.Stops)
	}
	fits := c.shortcut(r.Stops, c.tripOf(s.Layout, r.Stops), t.Floor, stower)
	if fits && next.tries == 0 {
		c.history.learn(next, packer.Work-workBefore, true)
	}
	if !fits && !alone && c.SurvivesRemoval(t) {
		next.tries = max(next.tries, c.triesOfParts(r.Stops, s.key, t.Floor))
	}
	for !fits && c.worth(next, alone, limit) && (!c.stopped() || alone && next.tries == 0) {
		var outcome packing.Outcome
		if seed := c.seed + uint64(s.key); stower != nil {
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
	if known.Tries == 0 && (fits || next.tries > 0) {
		c.packability.learn(r.Stops, fill(r.Load, s.Signature, t), fits)
	}
	if !fits && c.stopped() {
		// What is left of construction must not ask for this load again.
		next.tries = Hopeless
	}
	known = Entry{Tries: uint8(next.tries)}
	if fits {
		known.Layout = NewLayout(r.Stops, c.spots)
		s.Layout, s.Packed = known.Layout, true
	}
	c.cache.Put(s.key, t.Floor, known)
	return fits
}

// triesOfParts is the most attempts that have failed on the load less any one
// stop. The whole is no easier, so they count against it too.
func (c *Checker) triesOfParts(stops []int32, key Key, floor int) (tries int) {
	for at := range stops {
		if part := c.cache.Get(c.keys.without(key, stops, at), floor); part.Layout == nil {
			tries = max(tries, int(part.Tries))
		}
	}
	return tries
}

// shortcut tries the ways to a floor plan that need no search.
func (c *Checker) shortcut(stops []int32, last *Layout, floor int, stower *stowage.Stower) bool {
	size, packer := c.problem.Floors[floor], c.packers[floor]
	c.spots = slices.Grow(c.spots[:0], len(c.pieces))[:len(c.pieces)]
	c.earlier = c.earlier[:0]
	packer.Work += 1 + len(c.pieces)/4
	if stower != nil {
		if last != nil {
			c.earlier = c.reader.Read(c.earlier, last, stops, size.Floor)
		}
		return stower.Quickly(c.earlier, c.spots)
	}
	if size.Rows(c.pieces, c.spots) {
		return true
	}
	if last == nil {
		return false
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
			if c.stowing != nil && !c.stowing.take(floor, trip).Settle(c.spots) {
				continue
			}
			own = NewLayout(trip, c.spots)
		}
		c.cache.Put(c.keys.Of(trip), floor, Entry{Layout: own})
	}
}
