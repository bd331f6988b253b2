package geocode

import (
	"cmp"
	"math"
	"slices"

	"github.com/stowroute/stowroute/solver/model"
)

// A region is where a firm delivers, as far as its places show.
type region struct {
	// anchors are the depots and the places that a person gave, and found are the different ones of geocoders.
	anchors, found []model.Geo
	centre         model.Geo
	// spread is the median distance from the centre, in kilometres.
	spread float64
	// isVague is set if the places are too few to show more than their continent.
	isVague bool
}

// A place is far if it is beyond both so many kilometres and so many spreads from the centre.
const (
	farKilometres, farSpreads = 50, 3
	// A place that is very far is doubted even in company, since a geocoder may mistake a whole town.
	veryFarKilometres, veryFarSpreads = 500, 10
	// fewestInCompany is how many other places nearby show that a far one is in a second town of the region.
	fewestInCompany = 3
)

func newRegion(anchors, found []model.Geo) region {
	const fewestPlaces = 3
	all := slices.Concat(anchors, found)
	r := region{anchors: anchors, found: distinctPlaces(found), isVague: len(all) < fewestPlaces}
	if r.isVague {
		all = anchors
	}
	if len(all) == 0 {
		r.spread = math.Inf(1)
		return r
	}
	r.centre = middle(all)
	distances := make([]float64, len(all))
	for i, place := range all {
		distances[i] = kilometres(r.centre, place)
	}
	r.spread = median(distances)
	return r
}

func distinctPlaces(places []model.Geo) []model.Geo {
	byDegrees := func(a, b model.Geo) int { return cmp.Or(cmp.Compare(a.Lat, b.Lat), cmp.Compare(a.Lon, b.Lon)) }
	return slices.Compact(slices.SortedFunc(slices.Values(places), byDegrees))
}

// isVeryFar is the part of [region.isFar] that further places could hardly change.
func (r region) isVeryFar(place model.Geo) bool {
	return r.isBeyond(place, veryFarKilometres, veryFarSpreads)
}

// isFar reports whether one of the places that were found is too far from the rest to be trusted.
func (r region) isFar(place model.Geo) bool {
	if r.isVague || !r.isBeyond(place, farKilometres, farSpreads) {
		return r.isVeryFar(place)
	}
	company := 0
	for _, other := range r.found {
		if other != place && kilometres(place, other) <= farKilometres {
			company++
		}
		if company == fewestInCompany {
			return r.isVeryFar(place)
		}
	}
	return true
}

// isBeyond is false for a place near an anchor, however far that is from the centre.
func (r region) isBeyond(place model.Geo, least, spreads float64) bool {
	isNear := func(anchor model.Geo) bool { return kilometres(place, anchor) <= farKilometres }
	return kilometres(r.centre, place) > max(least, spreads*r.spread) && !slices.ContainsFunc(r.anchors, isNear)
}

// middle gives the median of some places in each direction, which a few wrong ones do not move.
func middle(places []model.Geo) model.Geo {
	lats := make([]float64, len(places))
	lons := make([]float64, len(places))
	for i, place := range places {
		lats[i] = place.Lat
		lons[i] = place.Lon
	}
	return model.Geo{Lat: median(lats), Lon: median(lons)}
}

// median sorts the values.
func median(values []float64) float64 {
	slices.Sort(values)
	return (values[(len(values)-1)/2] + values[len(values)/2]) / 2
}

func farthest(places []model.Geo, from model.Geo) model.Geo {
	byDistance := func(a, b model.Geo) int { return cmp.Compare(kilometres(from, a), kilometres(from, b)) }
	return slices.MaxFunc(places, byDistance)
}

// kilometres measures along the great circle.
func kilometres(a, b model.Geo) float64 {
	const earthRadius, radians = 6371.0, math.Pi / 180
	north := math.Sin((b.Lat - a.Lat) * radians / 2)
	east := math.Sin((b.Lon - a.Lon) * radians / 2)
	haversine := north*north + math.Cos(a.Lat*radians)*math.Cos(b.Lat*radians)*east*east
	return 2 * earthRadius * math.Asin(math.Sqrt(min(haversine, 1)))
}
