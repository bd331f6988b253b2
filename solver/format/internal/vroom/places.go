package vroom

import (
	"math"
	"slices"
	"strconv"

	"github.com/stowroute/stowroute/solver/model"
)

// isOffGlobe reports whether a location cannot be a longitude and a latitude.
func isOffGlobe(location []float64) bool {
	return len(location) >= 2 && (math.Abs(location[0]) > 180 || math.Abs(location[1]) > 90)
}

// hasPoints reports whether the locations are on a plane: one is off the globe, or a benchmark has only whole numbers.
func (r *reader) hasPoints() bool {
	isFraction := func(value float64) bool { return value != math.Trunc(value) }
	hasFraction := func(j job) bool { return slices.ContainsFunc(j.Location, isFraction) }
	if r.Meta != nil && !slices.ContainsFunc(r.Jobs, hasFraction) {
		return true
	}
	return slices.ContainsFunc(r.Jobs, func(j job) bool { return isOffGlobe(j.Location) }) ||
		slices.ContainsFunc(r.Vehicles, func(v vehicle) bool { return isOffGlobe(v.Start) || isOffGlobe(v.End) })
}

// readPlace gives a place and its index in the matrices. As in VROOM, only the first two numbers of a location count.
func (r *reader) readPlace(path string, location []float64, index *int) (place model.Location, row int) {
	if len(location) >= 2 && r.isOnPlane {
		place.Point = &model.Point{X: location[0], Y: location[1]}
	} else if len(location) >= 2 {
		place.Geo = &model.Geo{Lon: location[0], Lat: location[1]}
	}
	switch {
	case r.hasMatrix() && index != nil:
		return place, *index
	case r.hasMatrix():
		r.fail(path+"_index", "is needed beside a matrix")
	case place.Geo == nil || isOffGlobe(location):
		r.fail(path, "must be [lon, lat] in degrees, since there is no matrix")
	}
	return place, noRow
}

// A placeKey tells places apart: by their index in the matrices, or else by their degrees.
type placeKey struct {
	row     int
	degrees model.Geo
}

func keyOf(place model.Location, row int) placeKey {
	key := placeKey{row: row}
	if row <= noRow && place.Geo != nil {
		key.degrees = *place.Geo
	}
	return key
}

// depotAt finds or adds the depot at a place, and gives its name.
func (r *reader) depotAt(path string, location []float64, index *int) string {
	place, row := r.readPlace(path, location, index)
	key := keyOf(place, row)
	if name, found := r.depotNames[key]; found {
		return name
	}
	name := model.MainDepot
	if len(r.depots) > 0 {
		name += "-" + strconv.Itoa(len(r.depots)+1)
	}
	r.depots = append(r.depots, model.Depot{Name: name, Location: place})
	r.depotNames[key] = name
	r.depotRows = append(r.depotRows, row)
	return name
}

// longestWayTo gives the most seconds from any depot to a job. With no matrix it is a generous guess.
func (r *reader) longestWayTo(job int) float64 {
	const (
		kilometresInDegree = 112
		detour             = 2
	)
	longest := 0.0
	for i, depot := range r.depots {
		var way float64
		if r.hasMatrix() {
			way = r.table.Durations[r.depotRows[i]][r.jobRows[job]]
		} else {
			place := r.in.Customers[job].Geo
			degrees := math.Hypot(place.Lat-depot.Geo.Lat, place.Lon-depot.Geo.Lon)
			way = degrees * kilometresInDegree * detour * hour / assumedSpeed
		}
		if way <= horizon {
			longest = max(longest, way)
		}
	}
	return longest
}
