package solution

import (
	"math"

	"github.com/stowroute/stowroute/solver/internal/bitset"
	"github.com/stowroute/stowroute/solver/internal/problem"
)

// FleetUse knows which vehicles have a route, and which could take one.
type FleetUse struct {
	types []problem.VehicleType
	used  []int        // for each type
	taken []bitset.Set // for each type, the vehicles that have a route or are unavailable
	// named has for each type the vehicles that customers single out, and numbers how many it has in all.
	named   []bitset.Set
	numbers []int
	total   int
	// The vehicles in use have a size, the sum of their types' weights, which
	// may not grow past a limit.
	weights     []int64
	size, limit int64
}

// NoType is the type of a route that is yet to be opened.
const NoType = -1

const noLimit = math.MaxInt64

func newFleetUse(p *problem.Problem) FleetUse {
	f := FleetUse{
		types:   p.Types,
		used:    make([]int, len(p.Types)),
		taken:   make([]bitset.Set, len(p.Types)),
		weights: make([]int64, len(p.Types)),
		named:   make([]bitset.Set, len(p.Types)),
		numbers: make([]int, len(p.Types)),
		limit:   noLimit,
	}
	for i := range p.Types {
		f.numbers[i] = p.Types[i].Count
	}
	for _, v := range p.Named {
		f.named[v.Type].Add(int(v.Number))
	}
	for _, v := range p.Unavailable {
		f.taken[v.Type].Add(int(v.Number))
		f.numbers[v.Type]++
	}
	return f
}

// Routes counts the vehicles in use.
func (f *FleetUse) Routes() int { return f.total }

// Spare reports whether a route could go to a vehicle of one type from one of another, or from NoType.
func (f *FleetUse) Spare(to, from int) bool {
	size := f.size + f.weights[to]
	if from != NoType {
		size -= f.weights[from]
	}
	return f.used[to] < f.types[to].Count && size <= f.limit
}

// Limit keeps the fleet smaller than it is now, by the given weight of each type.
func (f *FleetUse) Limit(weights []int64) {
	f.weights = weights
	f.size = 0
	for i, used := range f.used {
		f.size += int64(used) * weights[i]
	}
	f.limit = f.size - 1
}

// Limited reports whether Limit holds.
func (f *FleetUse) Limited() bool { return f.limit < noLimit }

// Lift undoes Limit.
func (f *FleetUse) Lift() { f.limit = noLimit }

// Admits reports whether a frozen solution keeps to the limit.
func (f *FleetUse) Admits(frozen Frozen) bool {
	var size int64
	for i := range frozen.Routes {
		size += f.weights[frozen.Routes[i].Vehicle.Type]
	}
	return size <= f.limit
}

// IsIdle reports whether a vehicle has a number, may go out, and has no route.
func (f *FleetUse) IsIdle(v problem.Vehicle) bool {
	return v.Number != problem.AnyNumber && !f.taken[v.Type].Has(int(v.Number))
}

// Idle gives the vehicle if it IsIdle, and otherwise the first of its type that is. One that
// a customer singles out is left for that customer while there are others.
func (f *FleetUse) Idle(v problem.Vehicle) problem.Vehicle {
	if f.IsIdle(v) {
		return v
	}
	v.Number = int32(bitset.FirstInNeither(f.taken[v.Type], f.named[v.Type]))
	if int(v.Number) >= f.numbers[v.Type] {
		v.Number = int32(bitset.FirstInNeither(f.taken[v.Type], nil))
	}
	return v
}

func (f *FleetUse) take(v problem.Vehicle) {
	f.taken[v.Type].Add(int(v.Number))
	f.used[v.Type]++
	f.total++
	f.size += f.weights[v.Type]
}

func (f *FleetUse) release(v problem.Vehicle) {
	f.taken[v.Type].Remove(int(v.Number))
	f.used[v.Type]--
	f.total--
	f.size -= f.weights[v.Type]
}
