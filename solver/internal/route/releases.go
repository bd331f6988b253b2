package route

import "slices"

// The rule of release times is that a trip leaves once the goods of all its stops are ready.

// releaseOf is when the goods of all of some stops are ready.
func (e *Evaluator) releaseOf(stops []int32) (release int64) {
	if !e.rules.hasReleaseTimes {
		return 0
	}
	for _, stop := range stops {
		release = max(release, e.releases[stop])
	}
	return release
}

// waitsForRelease reports whether a stop is a reload that goods may hold up.
func (e *Evaluator) waitsForRelease(stop int32) bool {
	return e.rules.hasReleaseTimes && e.problem.IsDepot(stop)
}

// heldUntil is a visit to a depot that ends no earlier than a release.
func (s timeSegment) heldUntil(release int64) timeSegment {
	s.earliest = max(s.earliest, release-s.duration)
	if s.earliest > s.latest {
		s.latest = missed
	}
	return s
}

// departureOf is the visit to the depot that a trip of a route leaves from.
func (e *Evaluator) departureOf(r *Route, trip *Trip) timeSegment {
	depot, _ := r.Around(trip.First)
	return e.times[depot].heldUntil(trip.release)
}

// mayWaitFor reports whether a trip could leave with a visit's goods, and keep its own windows.
func (e *Evaluator) mayWaitFor(r *Route, trip *Trip, visit int32) bool {
	release := e.releases[visit]
	return release <= trip.release || release <= r.gaps[trip.First].suffix.latest
}

// holdForReleases has each depot among a day's steps wait for the goods of the trip that follows.
func holdForReleases(steps []step) {
	var release int64
	for k := range slices.Backward(steps) {
		own := &steps[k]
		release = max(release, own.release)
		if own.atDepot {
			own.timeSegment = own.heldUntil(release)
			release = 0
		}
	}
}
