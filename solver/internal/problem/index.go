package problem

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/kdtree"

	"github.com/stowroute/stowroute/solver/internal/random"
)

// Index finds the visits nearest to one, in a problem whose travel is Computed.
type Index struct {
	tree   *kdtree.Tree
	places []place // by visit
}

// NewIndex indexes some of the problem's Customers.
func (p *Problem) NewIndex(visits []int32) *Index {
	x := &Index{places: make([]place, len(p.Visits))}
	listed := make(places, len(visits))
	for i, visit := range visits {
		x.places[visit] = p.placeOf(visit)
		listed[i] = &x.places[visit]
	}
	x.tree = kdtree.New(listed, false)
	return x
}

// Nearest appends up to count of the wanted visits, from the nearest to an
// indexed one outwards.
func (x *Index) Nearest(list []int32, to int32, count int, wanted func(visit int32) bool) []int32 {
	found := keeper{NKeeper: kdtree.NewNKeeper(count), wanted: wanted}
	x.tree.NearestSet(found, &x.places[to])
	for _, own := range found.Heap {
		list = append(list, own.Comparable.(*place).visit)
	}
	return list
}

// A keeper collects the nearest of the wanted visits.
type keeper struct {
	*kdtree.NKeeper
	wanted func(visit int32) bool
}

func (k keeper) Keep(c kdtree.ComparableDist) {
	if c.Dist <= k.Heap[0].Dist && k.wanted(c.Comparable.(*place).visit) {
		k.NKeeper.Keep(c)
	}
}

// A place is a point on a plane, or on the unit sphere.
type place struct {
	at          [3]float64
	visit, dims int32
}

// placeOf moves each visit by a hair, since a tree could not divide many at one address.
func (p *Problem) placeOf(visit int32) place {
	own := place{visit: visit}
	if c := p.Customer(visit); c.Point != nil {
		own.at = [3]float64{c.Point.X, c.Point.Y}
		own.dims = 2
	} else {
		sinLat, cosLat := math.Sincos(c.Geo.Lat * math.Pi / 180)
		sinLon, cosLon := math.Sincos(c.Geo.Lon * math.Pi / 180)
		own.at = [3]float64{cosLat * cosLon, cosLat * sinLon, sinLat}
		own.dims = 3
	}
	hair := 1e-10 * (1 + math.Abs(own.at[0]) + math.Abs(own.at[1]))
	source := random.Source(p.Visits[visit].Key)
	for axis := range own.dims {
		own.at[axis] += hair * source.Float()
	}
	return own
}

func (a *place) Dims() int { return int(a.dims) }

func (a *place) Compare(b kdtree.Comparable, axis kdtree.Dim) float64 {
	return a.at[axis] - b.(*place).at[axis]
}

func (a *place) Distance(other kdtree.Comparable) float64 {
	b := other.(*place)
	x := a.at[0] - b.at[0]
	y := a.at[1] - b.at[1]
	z := a.at[2] - b.at[2]
	return x*x + y*y + z*z
}

type places []*place

func (l places) Index(i int) kdtree.Comparable         { return l[i] }
func (l places) Len() int                              { return len(l) }
func (l places) Slice(start, end int) kdtree.Interface { return l[start:end] }

// Pivot sorts, since the library's own choice is random and a search must be repeatable.
func (l places) Pivot(axis kdtree.Dim) int {
	slices.SortFunc(l, func(a, b *place) int { return cmp.Compare(a.at[axis], b.at[axis]) })
	return len(l) / 2
}
