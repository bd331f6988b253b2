package convert

import (
	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/solver/model"
)

// ModelLocation reads a place. It leaves any fault for [ModelProblem] to find.
func ModelLocation(given v1alpha1.Location) model.Location {
	var r reader
	return r.location(path{}, given)
}

func (r *reader) location(at path, given v1alpha1.Location) model.Location {
	var location model.Location
	if len(given.Point) == 2 {
		location.Point = &model.Point{X: given.Point[0], Y: given.Point[1]}
	} else if given.Point != nil {
		r.fail(at.field("point"), "must be [x, y], but has %d numbers", len(given.Point))
	}
	if given.Lat != nil && given.Lon != nil {
		location.Geo = &model.Geo{Lat: *given.Lat, Lon: *given.Lon}
	} else if given.Lat != nil || given.Lon != nil {
		r.fail(at, "lat and lon go together")
	}
	return location
}

func locationOf(location model.Location) v1alpha1.Location {
	switch {
	case location.Point != nil:
		return v1alpha1.Location{Point: []float64{location.Point.X, location.Point.Y}}
	case location.Geo != nil:
		return v1alpha1.Location{Lat: &location.Geo.Lat, Lon: &location.Geo.Lon}
	}
	return v1alpha1.Location{}
}
