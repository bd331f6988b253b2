package route

import "github.com/stowroute/stowroute/solver/internal/problem"

// Cut is a gap of a measured route.
type Cut struct {
	Route *Route
	Gap   int
}

func (c Cut) head() []int32 { return c.Route.Stops[:c.Gap] }
func (c Cut) tail() []int32 { return c.Route.Stops[c.Gap:] }

func (c Cut) around() (before, after int32) { return c.Route.Around(c.Gap) }

// Splice cuts two routes, and joins the head of each to the tail of the other. If
// Reversed, it joins head to head and tail to tail.
type Splice struct {
	A, B     Cut
	Reversed bool
	// OfTrips has it splice only the two trips that are cut. The others stay on their vehicles.
	OfTrips bool
}

// spliceParts are a cut route's stops: those that are spliced, and those on either side of them.
type spliceParts struct{ before, head, tail, after []int32 }

func (c Cut) parts(ofTrip bool) spliceParts {
	stops := c.Route.Stops
	first, last := 0, len(stops)
	if ofTrip {
		trip := c.Route.TripAt(c.Gap)
		first, last = trip.First, trip.Last
	}
	return spliceParts{before: stops[:first], head: stops[first:c.Gap], tail: stops[c.Gap:last], after: stops[last:]}
}

// Segments are those of the route with the head of A, and those of the other.
func (s Splice) Segments() (first, second [4]Segment) {
	a, b := s.A.parts(s.OfTrips), s.B.parts(s.OfTrips)
	first = [4]Segment{Forward(a.before), Forward(a.head), Forward(b.tail), Forward(a.after)}
	second = [4]Segment{Forward(b.before), Forward(b.head), Forward(a.tail), Forward(b.after)}
	if s.Reversed {
		first[2] = Backward(b.head)
		second[1] = Backward(a.tail)
		second[2] = Forward(b.tail)
	}
	return first, second
}

// VehiclesFor is a quick test of a splice of two routes. If it cannot rule the splice
// out, it gives the vehicles for its Segments: their own if the loads allow, or else swapped.
func (e *Evaluator) VehiclesFor(s Splice) (vehicles [2]problem.Vehicle, possible bool) {
	a, b := s.A.Route, s.B.Route
	own := [2]problem.Vehicle{a.Vehicle, b.Vehicle}
	swapped := [2]problem.Vehicle{b.Vehicle, a.Vehicle}
	if e.rules.hasTimeLimits && !s.OfTrips && !e.windowsMayAllow(s) {
		return own, false
	}
	first, second := s.Segments()
	if e.rules.hasReloads {
		if e.MayDrive(e.Type(a), first[:]...) && e.MayDrive(e.Type(b), second[:]...) {
			return own, true
		}
		differ := e.Type(a) != e.Type(b)
		return swapped, differ && e.MayDrive(e.Type(b), first[:]...) && e.MayDrive(e.Type(a), second[:]...)
	}
	one := e.LoadOf(first[1].stops...).Plus(e.LoadOf(first[2].stops...))
	other := e.LoadOf(second[1].stops...).Plus(e.LoadOf(second[2].stops...))
	if one.Fits(e.Type(a)) && other.Fits(e.Type(b)) {
		return own, true
	}
	return swapped, one.Fits(e.Type(b)) && other.Fits(e.Type(a))
}

func (e *Evaluator) windowsMayAllow(s Splice) bool {
	aBefore, aAfter := s.A.around()
	bBefore, bAfter := s.B.around()
	a := &s.A.Route.gaps[s.A.Gap]
	b := &s.B.Route.gaps[s.B.Gap]
	p := e.problem
	if !s.Reversed {
		return a.prefix.merge(p.Drive(aBefore, bAfter), b.suffix).keepsWindows() &&
			b.prefix.merge(p.Drive(bBefore, aAfter), a.suffix).keepsWindows()
	}
	// Of the reversed parts, only the visits at their ends are looked at.
	return a.prefix.merge(p.Drive(aBefore, bBefore), e.times[bBefore]).keepsWindows() &&
		e.times[aAfter].merge(p.Drive(aAfter, bAfter), b.suffix).keepsWindows() &&
		e.endsMayReverse(s.B.head()) &&
		e.endsMayReverse(s.A.tail())
}

func (e *Evaluator) endsMayReverse(stops []int32) bool {
	return len(stops) < 2 || e.times[stops[len(stops)-1]].earliest <= e.times[stops[0]].latest
}
