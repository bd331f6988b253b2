package vroom

import (
	"math"

	"github.com/stowroute/stowroute/solver/model"
)

const (
	// endless is over the limit of any distance or time. Every matrix has such an entry read as closed, further on.
	endless = 1e9
	// mostClosed bounds the closed roads that a few entries stand for, where many places share their indexes.
	mostClosed = 1_000_000
)

// sortOutLongLegs looks at the durations that are beyond the horizon. If they stand far apart from the others, as
// 9999999 does, they mean "no way". Otherwise they are real, which it reports.
func (r *reader) sortOutLongLegs() (areReal bool) {
	if !r.hasMatrix() {
		return false
	}
	const leastGap = 2
	longestUsual := 0.0
	shortestLong := math.Inf(1)
	used := withoutRepeats(r.placeIndexes())
	for _, from := range used {
		for _, to := range used {
			switch leg := r.table.Durations[from][to]; {
			case from == to || leg > endless:
			case leg <= horizon:
				longestUsual = max(longestUsual, leg)
			default:
				shortestLong = min(shortestLong, leg)
			}
		}
	}
	areReal = shortestLong < leastGap*longestUsual
	r.hasNoWayLegs = !areReal
	return areReal
}

// isClosed reports whether a leg has a duration that means "no way". From an index to itself that stands for 0.
func (r *reader) isClosed(from, to int) bool {
	leg := r.table.Durations[from][to]
	return r.hasNoWayLegs && leg > horizon && leg <= endless
}

func (r *reader) addClosedRoads() {
	places := r.placeIndexes()
	nodesAt := map[int][]int{}
	for node, index := range places {
		nodesAt[index] = append(nodesAt[index], node)
	}
	used := withoutRepeats(places)
	travel := &r.in.Travel
	for node, from := range places {
		for _, to := range used {
			if from == to || !r.isClosed(from, to) {
				continue
			}
			for _, other := range nodesAt[to] {
				travel.Closed = append(travel.Closed, model.Road{From: node, To: other})
			}
		}
		if len(travel.Closed) > mostClosed {
			const message = "its entries of over %.0f close more roads than the limit of %d; split the problem"
			r.fail(r.tablePath+".durations", message, horizon, mostClosed)
			return
		}
	}
	if len(travel.Closed) > 0 {
		r.notes.Add("durations of over %.0f are read as closed roads, like those in travel.closed: %d in all",
			horizon, len(travel.Closed))
	}
}
