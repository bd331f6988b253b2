package loading

import (
	"github.com/stowroute/stowroute/solver/internal/packing"
	"github.com/stowroute/stowroute/solver/internal/problem"
	"github.com/stowroute/stowroute/solver/internal/random"
)

// Key identifies a load by its pieces, whoever they are for, since real orders
// repeat a few sizes. With an unloading order it is that of the orders' sequence,
// up to reversal. It is a sum, so one more stop changes it in constant time.
//
// Where goods are stowed, a key is that of the customers themselves, and of their
// direction unless layouts are [Reversible].
//
// Different loads may share a key, so a floor plan found by one is checked.
type Key uint64

// Keys makes the keys of one problem.
type Keys struct {
	orders []uint64 // for each visit, the sum over its pieces
	// kinds are what the packability model knows visits by. Orders of like pieces share one.
	kinds      []uint64
	sequential bool
	// skew is zero if a leg has the same key in both directions.
	skew uint64
}

// wallKey stands for the cab and the door, as if they were stops.
var wallKey = random.Mix(1)

// NewKeys returns the problem's Keys.
func NewKeys(p *problem.Problem) Keys {
	k := Keys{orders: make([]uint64, len(p.Visits)), sequential: p.Model.Loading.Sequential}
	if !Reversible(p) {
		k.sequential = true
		k.skew = 2
	}
	k.kinds = make([]uint64, len(p.Visits))
	for i := range p.Visits {
		visit := &p.Visits[i]
		k.orders[i] = keyOfPieces(visit.Pieces)
		k.kinds[i] = k.orders[i]
		if visit.Pickup != nil && visit.Pickup.Area > 0 {
			k.kinds[i] += random.Mix(uint64(visit.Pickup.Area))
		}
		if p.Stowed() {
			k.orders[i] = visit.Key
		}
		if p.Axles || p.Stacks {
			k.kinds[i] = visit.Key
		}
	}
	return k
}

func keyOfPieces(pieces []packing.Piece) (key uint64) {
	for _, piece := range pieces {
		size := uint64(piece.Width)<<32 | uint64(piece.Length)<<1
		if piece.MayTurn {
			size++
		}
		key += random.Mix(size)
	}
	return key
}

// Of is the key of a route's load.
func (k *Keys) Of(stops []int32) (key Key) {
	previous := wallKey
	for _, stop := range stops {
		own := k.orders[stop]
		key += Key(own)
		if k.sequential {
			key += k.leg(previous, own)
			previous = own
		}
	}
	if k.sequential {
		key += k.leg(previous, wallKey)
	}
	return key
}

// between is the key after a visit is added, given its key and those on either side.
func (k *Keys) between(key Key, before, own, after uint64) Key {
	if !k.sequential {
		return key + Key(own)
	}
	return key + Key(own) + k.leg(before, own) + k.leg(own, after) - k.leg(before, after)
}

// without is the key after one of the stops is taken out.
func (k *Keys) without(key Key, stops []int32, at int) Key {
	own := k.orders[stops[at]]
	if !k.sequential {
		return key - Key(own)
	}
	before, _ := around(k.orders, stops, at)
	_, after := around(k.orders, stops, at+1)
	return key - Key(own) - k.leg(before, own) - k.leg(own, after) + k.leg(before, after)
}

func (k *Keys) leg(from, to uint64) Key { return Key(random.Mix(from + to + k.skew*to)) }

// around gives the keys of the visits on either side of a gap.
func around(keys []uint64, stops []int32, gap int) (before, after uint64) {
	before, after = wallKey, wallKey
	if gap > 0 {
		before = keys[stops[gap-1]]
	}
	if gap < len(stops) {
		after = keys[stops[gap]]
	}
	return before, after
}
