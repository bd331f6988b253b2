package matrix

import (
	"math"
	"slices"

	"github.com/stowroute/stowroute/solver/format/internal/fault"
	"github.com/stowroute/stowroute/solver/format/internal/table"
	"github.com/stowroute/stowroute/solver/model"
)

// These are in metres. Coordinates may have been rounded, or moved to the gate, since the request.
const (
	onTheSpot = 15
	tooFar    = 1000
)

// A waypoint is where OSRM put a place on its roads.
type waypoint struct {
	// Location is the longitude and the latitude.
	Location []float64
	// Distance is in metres from the place that was asked for.
	Distance *float64
}

// miss is by how many metres a place is not the one that was asked for. It is 0 if either is not known.
func (w waypoint) miss(place model.Location) float64 {
	const metresPerDegree = 111_195
	if place.Geo == nil || len(w.Location) != 2 {
		return 0
	}
	east := math.Remainder(w.Location[0]-place.Geo.Lon, 360) * math.Cos(place.Geo.Lat*math.Pi/180)
	apart := metresPerDegree * math.Hypot(east, w.Location[1]-place.Geo.Lat)
	if w.Distance == nil {
		return apart
	}
	return max(0, apart-1.01*(*w.Distance))
}

// matchWaypoints gives each node the index of its waypoint. A node keeps its own if that is on the spot, or else takes
// the nearest that is left.
func matchWaypoints(waypoints []waypoint, options Options) ([]int, error) {
	places := options.Places
	order := table.Indexes(options.nodes())
	hasGeo := func(place model.Location) bool { return place.Geo != nil }
	if len(places) != len(order) || !slices.ContainsFunc(places, hasGeo) {
		return order, nil
	}
	if len(waypoints) != len(order) {
		options.Notes.Add("the OSRM reply has no locations to check, " +
			"so its rows are taken to be the depot and then the customers in order")
		return order, nil
	}
	isOnTheSpot := func(node int) bool { return waypoints[node].miss(places[node]) <= onTheSpot }
	astray := slices.DeleteFunc(slices.Clone(order), isOnTheSpot)
	free := slices.Clone(astray)
	// Those with an exact match choose first, so that none loses it to a near one.
	for _, reach := range []float64{onTheSpot, tooFar} {
		var left []int
		for _, node := range astray {
			at, miss := nearest(waypoints, free, places[node])
			if miss > reach {
				left = append(left, node)
				continue
			}
			order[node] = free[at]
			free = slices.Delete(free, at, at+1)
		}
		astray = left
	}
	if len(astray) > 0 {
		place := places[astray[0]].Geo
		return nil, fault.At(0, "the OSRM reply has no location within %d m of %s, at %g, %g; "+
			"it was made for other places, or with lat and lon swapped, so ask for it again",
			tooFar, options.nameOf(astray[0]), place.Lat, place.Lon)
	}
	return order, nil
}

// nearest finds among the indexes of free waypoints the one that misses a place least.
func nearest(waypoints []waypoint, free []int, place model.Location) (at int, least float64) {
	least = math.Inf(1)
	for i, index := range free {
		if miss := waypoints[index].miss(place); miss < least {
			at = i
			least = miss
		}
	}
	return at, least
}
