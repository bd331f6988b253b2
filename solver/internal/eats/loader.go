package eats

import (
	"math/bits"
	"slices"

	"github.com/stowroute/stowroute/solver/internal/eats/mobfs"
	"github.com/stowroute/stowroute/solver/internal/loading"
	"github.com/stowroute/stowroute/solver/internal/packing"
)

// loader answers the loading check from the cache, or with MOBFS. A load's
// first check has no tabu steps. Each later one has twice as many as the last,
// up to PackingIterations, and is made half as often.
type loader struct {
	search *search
	cache  *loading.Cache
	keys   loading.Keys
	reader *loading.LayoutReader
	packer *mobfs.Packer
	pieces []packing.Piece
	spots  []packing.Spot
	// fullest is the largest share of the floor that has been packed with several stops.
	fullest float64
}

// keenness is how many doublings of effort a check is granted outright.
type keenness int

const (
	casual    keenness = 0
	keen      keenness = 2
	insistent keenness = 6
)

const (
	// A casual check is repeated once in two to the power of this many askings.
	reluctance = 1
	// Effort falls from this far below the fullest load met, at this rate.
	fullnessMargin   = 0.06
	doublingsPerFill = 36
)

func newLoader(s *search) loader {
	return loader{
		search: s,
		cache:  loading.NewCache(),
		keys:   loading.NewKeys(s.Problem),
		reader: loading.NewLayoutReader(s.Problem),
		packer: mobfs.New(s.Floors[0].Floor, s.random, s.budget.Stopped),
	}
}

// load reports whether the stops' pieces fit, and how.
func (l *loader) load(stops []int32, keenness keenness) (*loading.Layout, bool) {
	s := l.search
	key := l.keys.Of(stops)
	known := l.cache.Get(key, 0)
	known.Layout = l.reader.Transfer(known.Layout, stops)
	if known.Layout != nil {
		return known.Layout, true
	}
	area := s.evaluator.LoadOf(stops...).Area
	fill := float64(area) / float64(max(s.vehicle.Capacity.Area, 1))
	allowed := int(keenness) + bits.TrailingZeros32(s.random.Uint32()|1<<12) - reluctance
	if len(stops) > 1 {
		// A load near the fullest met so far is unlikely to repay much effort.
		allowed -= int(max(0, fill-l.fullest+fullnessMargin) * doublingsPerFill)
	}
	if known.Tries > 0 && allowed < int(known.Tries) {
		return nil, false
	}
	l.pieces = loading.Pieces(l.pieces[:0], s.Problem, stops)
	l.spots = slices.Grow(l.spots[:0], len(l.pieces))[:len(l.pieces)]
	for known.Layout == nil && (known.Tries == 0 || int(known.Tries) <= allowed && !s.budget.Stopped()) {
		fits := l.pack(int(known.Tries))
		if fits {
			known.Layout = loading.NewLayout(stops, l.spots)
		}
		known.Tries++
	}
	if known.Layout != nil && len(stops) > 1 {
		l.fullest = max(l.fullest, fill)
	}
	l.cache.Put(key, 0, known)
	return known.Layout, known.Layout != nil
}

// pack makes one try with MOBFS. Every other try loads from the door, since the mirrored
// floor plan serves too.
func (l *loader) pack(try int) bool {
	tabuSteps := min(1<<try>>1, l.search.PackingIterations)
	if try%2 == 0 || !l.search.Model.Loading.Sequential {
		return l.packer.Pack(l.pieces, tabuSteps, l.spots)
	}
	l.reverseRanks()
	defer l.reverseRanks()
	fits := l.packer.Pack(l.pieces, tabuSteps, l.spots)
	if fits {
		l.search.Floors[0].Mirror(l.pieces, l.spots)
	}
	return fits
}

func (l *loader) reverseRanks() {
	for i := range l.pieces {
		l.pieces[i].Rank = -l.pieces[i].Rank
	}
}
