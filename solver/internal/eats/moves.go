package eats

import "slices"

// A move draws a random change to the current solution around a served
// customer, and writes the new stops of one or two routes to c. It reports
// whether the draw gave a change.
type move func(s *search, c *candidate, a position) bool

// moveTypes are the six of Figure 2.
var moveTypes = [...]move{intraSwap, interSwap, intraShift, interShift, intraTwoOpt, interTwoOpt}

// within starts a change to a's route, and draws another index in it.
func within(s *search, c *candidate, a position) (other int, ok bool) {
	stops := s.current.routes[a.route].Stops
	if len(stops) < 2 {
		return 0, false
	}
	c.routes = [2]int{a.route, noRoute}
	c.stops[0] = append(c.stops[0][:0], stops...)
	return (a.index + 1 + s.random.IntN(len(stops)-1)) % len(stops), true
}

func intraSwap(s *search, c *candidate, a position) bool {
	j, ok := within(s, c, a)
	if ok {
		c.stops[0][a.index], c.stops[0][j] = c.stops[0][j], c.stops[0][a.index]
	}
	return ok
}

func intraShift(s *search, c *candidate, a position) bool {
	j, ok := within(s, c, a)
	if ok {
		visit := c.stops[0][a.index]
		c.stops[0] = slices.Insert(slices.Delete(c.stops[0], a.index, a.index+1), j, visit)
	}
	return ok
}

func intraTwoOpt(s *search, c *candidate, a position) bool {
	j, ok := within(s, c, a)
	if ok {
		slices.Reverse(c.stops[0][min(a.index, j) : max(a.index, j)+1])
	}
	return ok
}

// partner draws a position in another route, most often that of a near
// neighbour of a. If mayBeEmpty, it is now and then an empty route's.
func partner(s *search, a position, mayBeEmpty bool) (position, bool) {
	x := &s.current
	if mayBeEmpty && s.random.IntN(30) == 0 {
		empty := x.emptyRoute()
		return position{route: empty}, empty != noRoute
	}
	near := s.Neighbours(x.routes[a.route].Stops[a.index])
	u := s.random.Float64()
	b := x.at[near[int(u*u*float64(min(len(near), 30)))]]
	return b, b.route != noRoute && b.route != a.route
}

// exchange swaps m stops from a with n stops from b.
func exchange(s *search, c *candidate, a position, m int, b position, n int) bool {
	first := s.current.routes[a.route].Stops
	second := s.current.routes[b.route].Stops
	if a.index < 0 || b.index < 0 || a.index+m > len(first) || b.index+n > len(second) || m+n == 0 {
		return false
	}
	c.routes = [2]int{a.route, b.route}
	c.stops[0] = splice(c.stops[0], first[:a.index], second[b.index:b.index+n], first[a.index+m:])
	c.stops[1] = splice(c.stops[1], second[:b.index], first[a.index:a.index+m], second[b.index+n:])
	return true
}

// splice joins three runs of stops in the memory of a buffer.
func splice(buffer, head, middle, tail []int32) []int32 {
	buffer = append(buffer[:0], head...)
	buffer = append(buffer, middle...)
	return append(buffer, tail...)
}

func interSwap(s *search, c *candidate, a position) bool {
	b, ok := partner(s, a, false)
	b.index += s.random.IntN(3) - 1
	return ok && exchange(s, c, a, 1, b, 1)
}

func interShift(s *search, c *candidate, a position) bool {
	b, ok := partner(s, a, true)
	b.index += s.random.IntN(2)
	return ok && exchange(s, c, a, 1, b, 0)
}

// interTwoOpt joins the first part of each route to the second part of the
// other. Half the time the other route is read backwards.
func interTwoOpt(s *search, c *candidate, a position) bool {
	b, ok := partner(s, a, true)
	if !ok {
		return false
	}
	first := s.current.routes[a.route].Stops
	second := s.current.routes[b.route].Stops
	i := a.index + s.random.IntN(2)
	j := min(b.index+s.random.IntN(2), len(second))
	if s.random.IntN(2) == 0 {
		s.candidates.backwards = append(s.candidates.backwards[:0], second...)
		second = s.candidates.backwards
		j = len(second) - j
		slices.Reverse(second)
	}
	c.routes = [2]int{a.route, b.route}
	c.stops[0] = splice(c.stops[0], first[:i], nil, second[j:])
	c.stops[1] = splice(c.stops[1], second[:j], nil, first[i:])
	return i+j > 0 && i+j < len(first)+len(second)
}

// segmentExchange swaps two segments of one length between two routes.
func segmentExchange(length int) move {
	return func(s *search, c *candidate, a position) bool {
		b, ok := partner(s, a, false)
		a.index -= s.random.IntN(length)
		b.index -= s.random.IntN(length)
		return ok && exchange(s, c, a, length, b, length)
	}
}
