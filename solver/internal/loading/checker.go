// Package loading finds floor plans for routes: from a cache, from a route's
// last floor plan, or by packing with as much effort as it is worth.
package loading

import (
	"github.com/stowroute/stowroute/internal/tuning"
	"github.com/stowroute/stowroute/solver/internal/packing"
	"github.com/stowroute/stowroute/solver/internal/problem"
	"github.com/stowroute/stowroute/solver/internal/route"
)

// Checker finds floor plans for the routes of one problem. It is for one goroutine.
type Checker struct {
	problem     *problem.Problem
	parameters  *tuning.Packing
	stopped     func() bool
	seed        uint64
	noPieces    bool // whether no load needs a floor plan
	keys        Keys
	cache       *Cache
	history     *history
	packability []*packability    // for each of the problem's Floors, once it is needed
	packers     []*packing.Packer // for each of the problem's Floors
	stowing     *stowing          // nil unless the problem's goods are Stowed
	reader      *LayoutReader
	// smallerFloors has for each floor a few that it contains.
	smallerFloors [][]int

	// Memory for the work on one route.
	pieces  []packing.Piece
	spots   []packing.Spot // the floor plan that is being made
	earlier []packing.Spot // where the same pieces stood in the route's last floor plan
	joined  []packing.Spot // the floor plans of the route's trips
}

// State is what is known of a route's floor plan.
type State struct {
	Signature
	// Layout is the floor plan if Packed, and otherwise one to start from. It
	// is nil for a load of at most the floor's SureCount.
	Layout *Layout
	Packed bool
}

// Signature is what the cache and the packability model know a trip's stops by, on one floor.
type Signature struct {
	key      Key
	logOdds  float32
	crowding crowding
}

// NewChecker returns a Checker that gives up soon after stopped reports true.
func NewChecker(p *problem.Problem, parameters *tuning.Packing, stopped func() bool, seed uint64) *Checker {
	c := &Checker{
		problem:    p,
		parameters: parameters,
		stopped:    stopped,
		seed:       seed,
		noPieces:   len(p.Pieces()) == 0 && !p.Axles,
		keys:       NewKeys(p),
		cache:      NewCache(),
		reader:     NewLayoutReader(p),
		history:    &history{workPerPiece: parameters.WorkPerPiece},
	}
	c.packability = make([]*packability, len(p.Floors))
	for _, floor := range p.Floors {
		c.packers = append(c.packers, packing.New(floor.Floor, p.Pieces(), stopped))
	}
	c.smallerFloors = smallerFloors(p.Floors)
	if p.Stowed() {
		c.stowing = newStowing(p, c.packers)
	}
	return c
}

// Inherit takes over what a Checker of another part of the same problem has
// learnt. That one must not be used again.
func (c *Checker) Inherit(other *Checker) {
	c.history = other.history
	c.packability = other.packability
	for _, model := range c.packability {
		if model != nil {
			model.keys = &c.keys
		}
	}
}

func (c *Checker) packabilityOn(t *problem.VehicleType) *packability {
	if c.packability[t.Floor] == nil {
		c.packability[t.Floor] = newPackability(&c.keys, c.parameters)
	}
	return c.packability[t.Floor]
}

// OrderMatters reports whether some orders of the same stops may pack, and others not.
func (c *Checker) OrderMatters() bool { return c.keys.sequential }

// Decisive reports whether a load of so many pieces, on so many routes, seldom
// fits once an attempt on it has failed.
func (c *Checker) Decisive(pieces, routes int) bool {
	fewPieces := pieces <= (packing.FewToSweep-1)*routes
	return fewPieces && c.OrderMatters() && Reversible(c.problem) && !c.problem.Model.Loading.Rotation
}

// Work counts the partial floor plans looked at.
func (c *Checker) Work() (total int) {
	for _, p := range c.packers {
		total += p.Work
	}
	return total
}

// Sign is the signature of a trip's stops. Those of several trips have none.
func (c *Checker) Sign(stops []int32, t *problem.VehicleType) Signature {
	if c.noPieces || c.problem.HasSeveralTrips(stops) {
		return Signature{}
	}
	s := Signature{key: c.keys.Of(stops), logOdds: c.packabilityOn(t).of(stops)}
	if c.stowing != nil {
		s.crowding = c.stowing.crowding(stops)
	}
	return s
}

// SignWith is the signature that a trip's stops would have with a visit in a gap. It takes the one that they have.
func (c *Checker) SignWith(s Signature, stops []int32, gap int, visit int32, t *problem.VehicleType) Signature {
	before, after := around(c.keys.orders, stops, gap)
	s.key = c.keys.between(s.key, before, c.keys.orders[visit], after)
	if c.keys.sequential {
		before, after = around(c.keys.kinds, stops, gap)
		s.logOdds += c.packabilityOn(t).between(before, c.keys.kinds[visit], after)
	}
	if c.stowing != nil {
		s.crowding = c.stowing.crowdingWith(stops, gap, visit)
	}
	return s
}

// Removed brings a state up to date with a route that has lost stops.
func (c *Checker) Removed(s *State, stops []int32, t *problem.VehicleType) {
	s.Signature = c.Sign(stops, t)
	s.Packed = s.Packed && c.SurvivesRemoval(t)
}

// Moved brings a state up to date with a route that goes from one type of
// vehicle to another.
func (c *Checker) Moved(s *State, from, to *problem.VehicleType) {
	floors := c.problem.Floors
	// A load with no layout is sure to fit only its own floor.
	staysValid := from.Floor == to.Floor || s.Layout != nil && floors[to.Floor].Contains(&floors[from.Floor])
	if !staysValid {
		s.Layout = nil
		s.Packed = false
	}
}

// Sure reports whether so few pieces fit whatever they are.
func (c *Checker) Sure(load route.Load, t *problem.VehicleType) bool {
	return load.Pieces <= c.problem.Floors[t.Floor].SureCount
}

// Tightness is the percentage of the floor that a load covers, corrected for
// how hard its stops have been to pack.
func (c *Checker) Tightness(load route.Load, s Signature, t *problem.VehicleType) int {
	model := c.packabilityOn(t)
	return model.tightness(fill(load, s, t), s.logOdds+model.ofLane(s.crowding.lane(&c.problem.Floors[t.Floor])))
}

// fill is the percentage of the floor that a load covers at its most crowded.
func fill(load route.Load, s Signature, t *problem.VehicleType) int {
	if float64(s.crowding.area) > float64(load.Area) {
		return int(100 * min(1, float64(s.crowding.area)/float64(t.Capacity.Area)))
	}
	return int(100 * float64(min(load.Area, t.Capacity.Area)) / float64(t.Capacity.Area))
}

// attempt is the next one on a load of which so much is known.
func (c *Checker) attempt(known Entry, load route.Load, s Signature, t *problem.VehicleType) attempt {
	return attempt{tries: int(known.Tries), tightness: c.Tightness(load, s, t), pieces: load.Pieces}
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
	if c.Sure(load, t) {
		return true
	}
	if float64(s.crowding.area) > float64(t.Capacity.Area) {
		return false
	}
	known := c.cache.Get(s.key, t.Floor)
	return known.Layout != nil || c.worth(c.attempt(known, load, s, t), alone, limit)
}

// worth reports whether an attempt is expected to find a floor plan within the limit.
func (c *Checker) worth(a attempt, alone bool, limit Limit) bool {
	if alone {
		return a.tries == 0 || c.history.expectedWork(a) <= c.parameters.AloneFactor*float64(limit)
	}
	return c.history.expectedWork(a) <= float64(limit)
}
