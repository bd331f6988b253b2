package model

import (
	"cmp"
	"math"
)

// earthRadiusKm is the IUGG's mean radius.
const earthRadiusKm = 6371.0088

// Location is a place on a plane or on the globe. All the locations of an
// instance use the same field. With a distance matrix both may be nil.
type Location struct {
	Point *Point
	Geo   *Geo
}

// Point is a place on a plane.
type Point struct{ X, Y float64 }

// Geo is a place on the globe, in degrees.
type Geo struct{ Lat, Lon float64 }

func (in *Instance) location(node int) *Location {
	if uint(node-1) < uint(len(in.Customers)) {
		return &in.Customers[node-1].Location
	}
	return &in.DepotAt(node).Location
}

func straightLine(a, b *Point) float64 {
	dx := a.X - b.X
	dy := a.Y - b.Y
	// The conversions forbid a fused multiply-add, which would round differently on some processors.
	return math.Sqrt(float64(dx*dx) + float64(dy*dy))
}

// vector is the place on a sphere of radius 1.
func (g *Geo) vector() [3]float64 {
	sinLat, cosLat := math.Sincos(g.Lat * math.Pi / 180)
	sinLon, cosLon := math.Sincos(g.Lon * math.Pi / 180)
	return [3]float64{cosLat * cosLon, cosLat * sinLon, sinLat}
}

// greatCircle is the kilometres between two vectors. It goes by the chord, which needs no trigonometry for each pair.
func greatCircle(a, b *[3]float64) float64 {
	x := a[0] - b[0]
	y := a[1] - b[1]
	z := a[2] - b[2]
	haversine := (x*x + y*y + z*z) / 4
	if haversine > 1e-3 {
		return 2 * earthRadiusKm * math.Asin(math.Sqrt(min(haversine, 1)))
	}
	// Up to 400 km this series is as exact as the arcsine, and far quicker.
	series := 1 + haversine*(1.0/6+haversine*(3.0/40+haversine*(15.0/336+haversine*35/1152)))
	return 2 * earthRadiusKm * math.Sqrt(haversine) * series
}

func (l Location) checkCoordinates() *Fault {
	switch {
	case l.Point != nil && l.Geo != nil:
		return faultAt("point", "give either point or lat and lon, not both")
	case l.Point != nil:
		return cmp.Or(
			checkRange("point[0]", l.Point.X, -maxMagnitude, maxMagnitude),
			checkRange("point[1]", l.Point.Y, -maxMagnitude, maxMagnitude),
		)
	case l.Geo != nil:
		return cmp.Or(checkRange("lat", l.Geo.Lat, -90, 90), checkRange("lon", l.Geo.Lon, -180, 180))
	}
	return nil
}

// checkLocations makes sure that every distance is defined.
func (in *Instance) checkLocations() *Fault {
	var first *Location
	for node := range in.Nodes() {
		switch l := in.location(node); {
		case *l == Location{}:
			if in.Travel.Distances == nil {
				const message = "needs a point, or lat and lon, unless travel.distances is given"
				return in.atNode(node, &Fault{Message: message, LacksPlace: true})
			}
		case first == nil:
			first = l
		case (l.Point == nil) != (first.Point == nil):
			return in.atNode(node, faultAt("", "point cannot be mixed with lat and lon; use one kind throughout"))
		}
	}
	return nil
}

// atNode places a fault at the depot or the customer that a node stands for.
func (in *Instance) atNode(node int, fault *Fault) *Fault {
	switch {
	case node == 0:
		return fault.under("depot")
	case node > len(in.Customers):
		return fault.inEntry("depots", node-len(in.Customers)-1)
	}
	return fault.inEntry("customers", node-1)
}
