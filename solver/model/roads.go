package model

import (
	"cmp"
	"math"
	"time"

	"github.com/stowroute/stowroute/solver/internal/network"
)

const defaultSpeed = 50

// Roads gives the distances and times between the nodes of an instance. It is
// safe for concurrent use.
type Roads struct {
	in *Instance
	// globe holds each node as a unit vector, if distances are great circles.
	globe [][3]float64
	// closures is nil if every road is open.
	closures *network.Closures
	// givenFrom has the [Travel.WaysRound] from each node, in the order of their ends. It is nil if there are none.
	givenFrom [][]WayRound
}

// Roads prepares a valid instance, which must not change afterwards.
func (in *Instance) Roads() *Roads {
	r := &Roads{in: in}
	if in.Travel.Distances == nil && in.Depot.Geo != nil {
		r.globe = make([][3]float64, in.Nodes())
		for node := range r.globe {
			r.globe[node] = in.location(node).Geo.vector()
		}
	}
	r.indexWaysRound()
	if shared := in.Travel.Shared; shared != nil && in.hasRoadsOf(shared.in) {
		r.closures = shared.closures
	} else {
		r.closures = r.close()
	}
	return r
}

// Closed reports whether the direct road is closed, and has none of [Travel.WaysRound].
func (r *Roads) Closed(from, to int) bool {
	return r.closures != nil && r.closures.Closed(from, to)
}

// Distance is the length of the direct road or, if that is closed, of the
// shortest open way through other nodes. It is 0 if there is none.
func (r *Roads) Distance(from, to int) float64 {
	if r.Closed(from, to) {
		return r.closures.WayRound(from, to).Distance
	}
	return r.directDistance(from, to)
}

// Time is how long the way of [Roads.Distance] takes, in whole milliseconds.
// No route may take a leg of over 500 hours.
func (r *Roads) Time(from, to int) time.Duration {
	if r.Closed(from, to) {
		return r.closures.WayRound(from, to).Time
	}
	return r.directTime(from, to)
}

// TimeFor is how long a distance takes at Speed, rounded like [Roads.Time].
func (t *Travel) TimeFor(distance float64) time.Duration {
	return inWholeMilliseconds(distance * 3600 / cmp.Or(t.Speed, defaultSpeed))
}

// takesWholeMilliseconds reports whether each unit of distance does.
func (t *Travel) takesWholeMilliseconds() bool {
	return t.Durations == nil && math.Mod(float64(time.Hour.Milliseconds()), cmp.Or(t.Speed, defaultSpeed)) == 0
}

func inWholeMilliseconds(seconds float64) time.Duration {
	// The conversion forbids a fused multiply-add, which would round differently on some processors.
	milliseconds := float64(min(seconds, network.LongestTime.Seconds()) * 1000)
	return time.Duration(milliseconds+0.5) * time.Millisecond
}

// needsNoTravel reports whether a leg stays where it is, or is the end of an open route.
func needsNoTravel(from, to int) bool { return from == to || from == OpenEnd || to == OpenEnd }

func (r *Roads) directTime(from, to int) time.Duration {
	if needsNoTravel(from, to) {
		return 0
	}
	if way := r.given(from, to); way != nil {
		return way.Time.Round(time.Millisecond)
	}
	travel := &r.in.Travel
	if travel.Durations != nil {
		return inWholeMilliseconds(travel.Durations[from][to])
	}
	return travel.TimeFor(r.directDistance(from, to))
}

func (r *Roads) directDistance(from, to int) float64 {
	if needsNoTravel(from, to) {
		return 0
	}
	if way := r.given(from, to); way != nil {
		return way.Distance
	}
	travel := &r.in.Travel
	var distance float64
	switch {
	case travel.Distances != nil:
		distance = travel.Distances[from][to]
	case r.globe != nil:
		distance = greatCircle(&r.globe[from], &r.globe[to])
	default:
		distance = straightLine(r.in.location(from).Point, r.in.location(to).Point)
	}
	switch travel.Rounding {
	case Nearest:
		return math.Round(distance)
	case Thousandth:
		return math.Round(distance*1000) / 1000
	case DownToTenth:
		return math.Floor(distance*10+1e-9) / 10
	}
	return distance
}
