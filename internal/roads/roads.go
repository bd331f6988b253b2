// Package roads fetches distances, travel times and the shapes of legs from
// Valhalla or OSRM, and keeps them in a compact form.
package roads

import (
	"fmt"
	"math"
)

// MaxPlaces is the most different places in a table, depots included.
const MaxPlaces = 2500

// Place is in millionths of a degree, which is about 10 cm.
type Place struct{ Lat, Lon int32 }

// At rounds degrees to a place.
func At(lat, lon float64) Place {
	return Place{int32(math.Round(lat * 1e6)), int32(math.Round(lon * 1e6))}
}

// Degrees undoes [At].
func (p Place) Degrees() (lat, lon float64) { return float64(p.Lat) / 1e6, float64(p.Lon) / 1e6 }

func (p Place) String() string {
	lat, lon := p.Degrees()
	return fmt.Sprintf("%.6f,%.6f", lat, lon)
}

func onGlobe(lat, lon float64) bool { return math.Abs(lat) <= 90 && math.Abs(lon) <= 180 }

// metresTo is along the great circle.
func (p Place) metresTo(q Place) float64 {
	const earthRadius, radians = 6371008.8, math.Pi / 180e6
	north, east := math.Sin(float64(q.Lat-p.Lat)*radians/2), math.Sin(float64(q.Lon-p.Lon)*radians/2)
	haversine := north*north + math.Cos(float64(p.Lat)*radians)*math.Cos(float64(q.Lat)*radians)*east*east
	return 2 * earthRadius * math.Asin(math.Sqrt(min(haversine, 1)))
}

// Vehicle is what roads are chosen for, in metres and tonnes. What is 0 is left to the server.
type Vehicle struct {
	Height float64 `json:"height,omitempty"`
	Width  float64 `json:"width,omitempty"`
	Length float64 `json:"length,omitempty"`
	Tonnes float64 `json:"tonnes,omitempty"`
}

// Origin says who was asked, and for what. Answers of different origins are never mixed.
type Origin struct {
	Kind Kind `json:"kind"`
	// Server is the same for one server. It is no address.
	Server  string  `json:"server"`
	Vehicle Vehicle `json:"vehicle"`
	// Request tells a fresh fetch from those before it.
	Request string `json:"request,omitempty"`
}
