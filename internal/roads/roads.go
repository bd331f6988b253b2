// Package roads fetches distances, travel times and the shapes of legs from
// Valhalla or OSRM, and keeps them in a compact form.
//
// A [Table] holds distances and times between places, and [Shapes] the lines of
// some legs along the roads. A [Client] fills in what either lacks. Both can be
// encoded, to be stored with a solution or in a [Cache].
package roads

import (
	"cmp"
	"fmt"
	"math"
)

// MaxPlaces is the most different places in a table, depots included.
const MaxPlaces = 2500

// Place is a position on the globe, in millionths of a degree. One of those is about 10 cm.
type Place struct{ Lat, Lon int32 }

// radiansPerUnit converts a place's coordinates.
const radiansPerUnit = math.Pi / 180e6

// At rounds degrees to a place.
func At(lat, lon float64) Place {
	return Place{Lat: int32(math.Round(lat * 1e6)), Lon: int32(math.Round(lon * 1e6))}
}

// Degrees undoes [At].
func (p Place) Degrees() (lat, lon float64) { return float64(p.Lat) / 1e6, float64(p.Lon) / 1e6 }

func (p Place) String() string {
	lat, lon := p.Degrees()
	return fmt.Sprintf("%.6f,%.6f", lat, lon)
}

// compare orders places from south to north, and then from west to east.
func (p Place) compare(q Place) int {
	return cmp.Or(cmp.Compare(p.Lat, q.Lat), cmp.Compare(p.Lon, q.Lon))
}

func onGlobe(lat, lon float64) bool { return math.Abs(lat) <= 90 && math.Abs(lon) <= 180 }

// metresTo measures the way to another place along the great circle.
func (p Place) metresTo(q Place) float64 {
	const earthRadius = 6371008.8
	north := math.Sin(float64(q.Lat-p.Lat) * radiansPerUnit / 2)
	east := math.Sin(float64(q.Lon-p.Lon) * radiansPerUnit / 2)
	haversine := north*north + p.cosLatitude()*q.cosLatitude()*east*east
	return 2 * earthRadius * math.Asin(math.Sqrt(min(haversine, 1)))
}

// cosLatitude is the length of a degree of longitude here, as a share of one at the equator.
func (p Place) cosLatitude() float64 { return math.Cos(float64(p.Lat) * radiansPerUnit) }

// Vehicle is what roads are chosen for, in metres and tonnes. A measure that is 0 is left to the server.
type Vehicle struct {
	Height float64 `json:"height,omitempty"`
	Width  float64 `json:"width,omitempty"`
	Length float64 `json:"length,omitempty"`
	Tonnes float64 `json:"tonnes,omitempty"`
}

// Origin says which server was asked, and for which vehicle. Answers of different origins are never mixed.
type Origin struct {
	Kind Kind `json:"kind"`
	// Server tells one server from another, without giving away its address.
	Server  string  `json:"server"`
	Vehicle Vehicle `json:"vehicle"`
	// Request tells a fresh fetch from those before it.
	Request string `json:"request,omitempty"`
}
