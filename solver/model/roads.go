package model

import (
	"cmp"
	"math"
	"slices"
	"sync"
	"time"
)

const (
	defaultSpeed = 50
	// longestTime is far over any limit, and keeps sums from overflowing.
	longestTime   = 100_000 * time.Hour
	earthRadiusKm = 6371.0088 // the IUGG mean radius
)

// Roads gives the distances and times between the nodes of an instance. It is
// safe for concurrent use.
type Roads struct {
	in *Instance
	// globe holds each node as a unit vector, if distances are great circles.
	globe [][3]float64
	// For each node that has closed roads, where they lead and the ways round.
	closed  [][]bool
	detours []func() []detour
}

type detour struct {
	distance float64
	time     time.Duration
}

// Roads prepares a valid instance, which must not change afterwards.
func (in *Instance) Roads() *Roads {
	r := &Roads{in: in}
	nodes := in.Nodes()
	for node := 0; node < nodes && in.Travel.Distances == nil && in.Depot.Geo != nil; node++ {
		r.globe = append(r.globe, in.location(node).Geo.vector())
	}
	if len(in.Travel.Closed) == 0 {
		return r
	}
	r.closed, r.detours = make([][]bool, nodes), make([]func() []detour, nodes)
	for _, road := range in.Travel.Closed {
		if r.closed[road.From] == nil {
			r.closed[road.From] = make([]bool, nodes)
			r.detours[road.From] = sync.OnceValue(func() []detour { return r.waysRound(road.From) })
		}
		r.closed[road.From][road.To] = true
	}
	return r
}

// Closed reports whether the direct road is closed.
func (r *Roads) Closed(from, to int) bool {
	return r.closed != nil && from != OpenEnd && to != OpenEnd && r.closed[from] != nil && r.closed[from][to]
}

// Distance is the length of the direct road or, if that is closed, of the
// shortest open way through other nodes. It is 0 if there is none.
func (r *Roads) Distance(from, to int) float64 {
	if r.Closed(from, to) {
		return r.detours[from]()[to].distance
	}
	return r.direct(from, to)
}

// Time is how long the way of [Roads.Distance] takes, in whole milliseconds.
// No route may take a leg of over 500 hours.
func (r *Roads) Time(from, to int) time.Duration {
	switch t := &r.in.Travel; {
	case from == to, from == OpenEnd, to == OpenEnd:
		return 0
	case r.Closed(from, to):
		return r.detours[from]()[to].time
	case t.Durations != nil:
		return milliseconds(t.Durations[from][to])
	default:
		return t.TimeFor(r.direct(from, to))
	}
}

// TimeFor is how long a distance takes at Speed, rounded like [Roads.Time].
func (t *Travel) TimeFor(distance float64) time.Duration {
	return milliseconds(distance * 3600 / cmp.Or(t.Speed, defaultSpeed))
}

func milliseconds(seconds float64) time.Duration {
	return time.Duration(float64(min(seconds, longestTime.Seconds())*1000)+0.5) * time.Millisecond
}

func (r *Roads) direct(from, to int) float64 {
	if from == to || from == OpenEnd || to == OpenEnd {
		return 0
	}
	var d float64
	switch a, b := r.in.location(from), r.in.location(to); {
	case r.in.Travel.Distances != nil:
		d = r.in.Travel.Distances[from][to]
	case a.Point != nil:
		dx, dy := a.Point.X-b.Point.X, a.Point.Y-b.Point.Y
		// The conversions forbid a fused multiply-add, which would round
		// differently on some processors.
		d = math.Sqrt(float64(dx*dx) + float64(dy*dy))
	default:
		d = greatCircle(&r.globe[from], &r.globe[to])
	}
	switch r.in.Travel.Rounding {
	case Nearest:
		return math.Round(d)
	case Thousandth:
		return math.Round(d*1000) / 1000
	case DownToTenth:
		return math.Floor(d*10+1e-9) / 10
	default:
		return d
	}
}

// waysRound is Dijkstra's algorithm over the open roads. It stops once it has
// reached every node to which the direct road is closed.
func (r *Roads) waysRound(source int) []detour {
	nodes := len(r.closed)
	ways, found := slices.Repeat([]detour{{distance: math.Inf(1)}}, nodes), make([]detour, nodes)
	settled, wanted := make([]bool, nodes), 0
	for to, closed := range r.closed[source] {
		if closed && r.enterable(to) {
			wanted++
		}
	}
	ways[source] = detour{}
	for node := source; node >= 0 && wanted > 0; {
		settled[node], found[node] = true, ways[node]
		if r.closed[source][node] {
			wanted--
		}
		next, least := -1, math.Inf(1)
		for other := range ways {
			if settled[other] {
				continue
			}
			if through := ways[node].distance + r.direct(node, other); through < ways[other].distance && !r.Closed(node, other) {
				ways[other] = detour{through, min(ways[node].time+r.Time(node, other), longestTime)}
			}
			if ways[other].distance < least {
				next, least = other, ways[other].distance
			}
		}
		node = next
	}
	return found
}

// enterable spares a search of the whole network for a node that is cut off.
func (r *Roads) enterable(node int) bool {
	for from := range r.closed {
		if from != node && !r.Closed(from, node) {
			return true
		}
	}
	return false
}

func (in *Instance) location(node int) *Location {
	if uint(node-1) < uint(len(in.Customers)) {
		return &in.Customers[node-1].Location
	}
	return &in.DepotAt(node).Location
}

func (g *Geo) vector() [3]float64 {
	sinLat, cosLat := math.Sincos(g.Lat * math.Pi / 180)
	sinLon, cosLon := math.Sincos(g.Lon * math.Pi / 180)
	return [3]float64{cosLat * cosLon, cosLat * sinLon, sinLat}
}

// greatCircle goes by the chord, which needs no trigonometry for each pair.
func greatCircle(a, b *[3]float64) float64 {
	x, y, z := a[0]-b[0], a[1]-b[1], a[2]-b[2]
	square := (x*x + y*y + z*z) / 4
	if square > 1e-3 {
		return 2 * earthRadiusKm * math.Asin(math.Sqrt(min(square, 1)))
	}
	// Up to 400 km this series is as exact as the arcsine, and far quicker.
	return 2 * earthRadiusKm * math.Sqrt(square) * (1 + square*(1.0/6+square*(3.0/40+square*(15.0/336+square*35/1152))))
}
