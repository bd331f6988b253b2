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
}

// Segments are those of the route with the head of A, and those of the other.
func (s Splice) Segments() (first, second [2]Segment) {
	if s.Reversed {
		first = [2]Segment{Forward(s.A.head()), Backward(s.B.head())}
		second = [2]Segment{Backward(s.A.tail()), Forward(s.B.tail())}
	} else {
		first = [2]Segment{Forward(s.A.head()), Forward(s.B.tail())}
		second = [2]Segment{Forward(s.B.head()), Forward(s.A.tail())}
	}
	return first, second
}

// VehiclesFor is a quick test of a splice of two routes. If it cannot rule the splice
// out, it gives the vehicles for its Segments: their own if the loads allow, or else swapped.
func (e *Evaluator) VehiclesFor(s Splice) (vehicles [2]problem.Vehicle, possible bool) {
	if e.rules.hasTimeLimits && !e.windowsMayAllow(s) {
		return vehicles, false
	}
	first, second := s.Segments()
	one := e.LoadOf(first[0].stops...).Plus(e.LoadOf(first[1].stops...))
	other := e.LoadOf(second[0].stops...).Plus(e.LoadOf(second[1].stops...))
	a, b := s.A.Route, s.B.Route
	if one.Fits(e.Type(a)) && other.Fits(e.Type(b)) {
		return [2]problem.Vehicle{a.Vehicle, b.Vehicle}, true
	}
	return [2]problem.Vehicle{b.Vehicle, a.Vehicle}, one.Fits(e.Type(b)) && other.Fits(e.Type(a))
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
