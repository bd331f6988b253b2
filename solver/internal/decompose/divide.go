package decompose

import (
	"cmp"
	"slices"

	"github.com/stowroute/stowroute/internal/tuning"
	"github.com/stowroute/stowroute/solver/internal/problem"
	"github.com/stowroute/stowroute/solver/internal/random"
)

// Divide cuts a region into so many of neighbouring routes, with about as many
// stops each. The same region and seed give the same cuts.
func Divide(p *problem.Problem, parameters *tuning.Decomposition, whole Region, count int, seed uint64) []Region {
	regions := divide(p, parameters, whole, count, random.New(seed))
	deal(p, whole.Spare, regions)
	return regions
}

// divide is Divide without the dealing of spare vehicles.
func divide(p *problem.Problem, parameters *tuning.Decomposition, whole Region, count int, r *random.Source) []Region {
	d := divider{problem: p, parameters: parameters, random: r, whole: &whole}
	var items []item
	for i := range whole.Routes {
		items = append(items, item{route: i, stops: whole.Routes[i].Stops})
	}
	// A customer whom no near route takes may be worth more than one of a far route.
	anywhere := r.Chance(parameters.AnywhereChance)
	if !anywhere {
		for i := range whole.Unassigned {
			items = append(items, item{route: noRoute, stops: whole.Unassigned[i : i+1]})
		}
	}
	d.bisect(items, count)
	random.Shuffle(d.regions, r)
	if anywhere {
		unassigned := slices.Clone(whole.Unassigned)
		random.Shuffle(unassigned, r)
		for i, visit := range unassigned {
			d.regions[i%count].Unassigned = append(d.regions[i%count].Unassigned, visit)
		}
	}
	return d.regions
}

// A divider cuts a region in two, again and again.
type divider struct {
	problem    *problem.Problem
	parameters *tuning.Decomposition
	random     *random.Source
	whole      *Region
	regions    []Region
}

// An item is a route or an unassigned customer.
type item struct {
	route int
	stops []int32
	key   float64
}

const noRoute = -1

// weight counts the unassigned for next to nothing, so that every region has routes to offer them.
func (it *item) weight() float64 {
	if it.route == noRoute {
		return 1e-3
	}
	return float64(len(it.stops))
}

// bisect makes so many regions of some items.
func (d *divider) bisect(items []item, count int) {
	if count == 1 {
		d.regions = append(d.regions, d.regionOf(items))
		return
	}
	d.sort(items)
	// Uneven cuts keep the borders from falling in the same places each time.
	share := 0.3 + 0.4*d.random.Float()
	before := min(count-1, max(1, int(float64(count)*share+0.5)))
	cut := cutAt(items, before, count)
	d.bisect(items[:cut], before)
	d.bisect(items[cut:], count-before)
}

// cutAt is how many of the first items have the weight of some regions out of so many.
func cutAt(items []item, regions, outOf int) (cut int) {
	total := 0.0
	for i := range items {
		total += items[i].weight()
	}
	left := total * float64(regions) / float64(outOf)
	for cut < len(items) && left > items[cut].weight()/2 {
		left -= items[cut].weight()
		cut++
	}
	return cut
}

func (d *divider) regionOf(items []item) (r Region) {
	for _, it := range items {
		if it.route == noRoute {
			r.Unassigned = append(r.Unassigned, it.stops[0])
		} else {
			r.Routes = append(r.Routes, d.whole.Routes[it.route])
		}
	}
	return r
}

// sort orders the items along the line between two far customers, by distances
// alone (Faloutsos and Lin 1995), so that it needs no coordinates. Now and then
// it goes by their bearing from the depot instead, since a far route passes near ones.
func (d *divider) sort(items []item) {
	if len(items) < 2 {
		return
	}
	distances := d.problem.Distances
	depot := d.problem.Types[0].Start
	a, b := d.pivots(items)
	along := func(visit int32) float64 {
		toA, toB := distances.Between(a, visit), distances.Between(b, visit)
		return toA*toA - toB*toB
	}
	byBearing := d.random.Chance(d.parameters.BearingChance)
	origin := along(depot)
	// A long route is placed by about this many of its stops.
	const sample = 8
	for i := range items {
		stops := items[i].stops
		sum := 0.0
		weight := 1e-12
		for k := 0; k < len(stops); k += 1 + len(stops)/sample {
			sum += along(stops[k]) - origin
			if byBearing {
				weight += distances.Between(depot, stops[k])
			} else {
				weight++
			}
		}
		items[i].key = sum / weight
	}
	slices.SortStableFunc(items, func(a, b item) int { return cmp.Compare(a.key, b.key) })
}

// pivots are the farthest apart of a few random pairs of stops.
func (d *divider) pivots(items []item) (a, b int32) {
	distances := d.problem.Distances
	a = d.draw(items)
	b = d.draw(items)
	for range d.parameters.PivotDraws {
		one := d.draw(items)
		other := d.draw(items)
		if distances.Between(one, other) > distances.Between(a, b) {
			a, b = one, other
		}
	}
	return a, b
}

func (d *divider) draw(items []item) int32 {
	stops := items[d.random.Below(len(items))].stops
	return stops[d.random.Below(len(stops))]
}
