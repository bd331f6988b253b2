package search

import (
	"slices"

	"github.com/stowroute/stowroute/solver/internal/cache"
	"github.com/stowroute/stowroute/solver/internal/packing"
	"github.com/stowroute/stowroute/solver/internal/task"
)

// stower finds floor plans for routes: from the cache, from the route's last
// floor plan, or by packing with as much effort as is worth it.
type stower struct {
	task     *task.Task
	budget   task.Budget
	seed     uint64
	cache    *cache.Cache
	effort   effort
	knack    *knack
	packers  []*packing.Packer
	recaller *task.Recaller
	pieces   []packing.Piece
	spots    []packing.Spot
}

func newStower(t *task.Task, knack *knack, budget task.Budget, seed uint64) stower {
	return stower{
		task: t, knack: knack, budget: budget, seed: seed, cache: cache.New(), effort: newEffort(),
		packers: t.NewPackers(budget.Stopped), recaller: t.NewRecaller(),
	}
}

// expect tells the effort whether loads like those of a plan get thorough attempts.
func (s *stower) expect(plan task.Plan) {
	pieces := 0
	for _, r := range plan.Routes {
		for _, stop := range r.Stops {
			pieces += len(s.task.Nodes[stop].Pieces)
		}
	}
	loading := s.task.Problem.Loading
	s.effort.thorough = loading.Sequential && !loading.Rotation && pieces <= (packing.FewToSweep-1)*len(plan.Routes)
}

func (s *stower) work() (total int) {
	for _, p := range s.packers {
		total += p.Work
	}
	return total
}

func (s *stower) tightness(r *route) int {
	return s.knack.tightness(fill(r.load, &s.task.Vehicles[r.vehicle]), r.ease)
}

// attempt is the next one on a load of which so much is known.
func (s *stower) attempt(known cache.Entry, l load, sig signature, v *task.Vehicle) attempt {
	return attempt{int(known.Tries), s.knack.tightness(fill(l, v), sig.ease), l.pieces}
}

// sure reports whether so few pieces fit whatever they are.
func (s *stower) sure(l load, v *task.Vehicle) bool {
	return l.pieces <= s.task.Floors[v.Floor].SureCount
}

// fill is the percentage of the floor that a load covers.
func fill(l load, v *task.Vehicle) int { return int(100 * float64(l.area) / float64(v.Area)) }

// firstPrice is the price of a load that has not been met before.
func (s *stower) firstPrice(l load, sig signature, v *task.Vehicle) float64 {
	return s.effort.price(s.attempt(cache.Entry{}, l, sig, v))
}

// price is the work that finding a floor plan for a load is expected to take.
func (s *stower) price(l load, sig signature, v *task.Vehicle) float64 {
	known := s.cache.Get(sig.key, v.Floor)
	if known.Layout != nil {
		return 0
	}
	return s.effort.price(s.attempt(known, l, sig, v))
}

// promising reports whether a load is known to fit, or is worth an attempt.
func (s *stower) promising(l load, sig signature, v *task.Vehicle, alone bool) bool {
	if s.sure(l, v) {
		return true
	}
	known := s.cache.Get(sig.key, v.Floor)
	return known.Layout != nil || s.effort.worth(s.attempt(known, l, sig, v), alone)
}

// recall packs a route without any search, if it can.
func (s *stower) recall(r *route) bool {
	if v := &s.task.Vehicles[r.vehicle]; s.sure(r.load, v) {
		r.layout, r.packed = nil, true
	} else if known := s.cache.Get(r.key, v.Floor); known.Layout != nil {
		r.layout, r.packed = known.Layout, true
	}
	return r.packed
}

// stow packs a route that recall could not, and reports whether it fits.
func (s *stower) stow(r *route) bool {
	v := &s.task.Vehicles[r.vehicle]
	known, packer := s.cache.Get(r.key, v.Floor), s.packers[v.Floor]
	s.pieces = s.task.Load(s.pieces[:0], r.Stops)
	next := s.attempt(known, r.load, r.signature, v)
	alone := len(r.Stops) == 1

	workBefore := packer.Work
	fits := s.shortcut(r, v.Floor)
	if fits && next.tries == 0 {
		s.effort.learn(next, packer.Work-workBefore, true)
	}
	for !fits && s.effort.worth(next, alone) && (!s.budget.Stopped() || alone && next.tries == 0) {
		outcome := packer.Pack(s.pieces, next.tries, s.seed+uint64(r.key), s.spots)
		fits = outcome == packing.Fits
		s.effort.learn(next, packer.Work-workBefore, fits)
		workBefore = packer.Work
		if next.tries++; outcome == packing.Hopeless {
			next.tries = cache.Hopeless
		}
	}
	if known.Tries == 0 && (fits || next.tries > 0) {
		s.knack.learn(r.Stops, fill(r.load, v), fits)
	}
	if !fits && s.budget.Stopped() {
		// What is left of construction must not ask for this load again.
		next.tries = cache.Hopeless
	}
	if known = (cache.Entry{Tries: uint8(next.tries)}); fits {
		known.Layout = task.NewLayout(r.Stops, s.spots)
		r.layout, r.packed = known.Layout, true
	}
	s.cache.Put(r.key, v.Floor, known)
	return fits
}

// shortcut tries the ways to a floor plan that need no search.
func (s *stower) shortcut(r *route, floor int) bool {
	size, packer := s.task.Floors[floor], s.packers[floor]
	s.spots = slices.Grow(s.spots[:0], len(s.pieces))[:len(s.pieces)]
	packer.Work += 1 + len(s.pieces)/4
	if size.Rows(s.pieces, s.spots) {
		return true
	}
	if r.layout == nil {
		return false
	}
	s.spots = s.recaller.Recall(s.spots[:0], r.layout, r.Stops, size.Floor)
	return packer.Grow(s.pieces, s.spots)
}

// learn records a route that was packed elsewhere.
func (s *stower) learn(r task.Route, key cache.Key) {
	if r.Layout != nil {
		s.cache.Put(key, s.task.Vehicles[r.Vehicle].Floor, cache.Entry{Layout: r.Layout})
	}
}
