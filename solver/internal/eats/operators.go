package eats

import (
	"cmp"
	"slices"

	"github.com/stowroute/stowroute/solver/internal/loading"
)

// An operator is one of the six neighbourhood operators of §3.1.2.
type operator struct {
	// exchange is the segment exchange to make, or nil for a move combination.
	exchange move
	times    int
}

const (
	operatorCount = 6
	// A move that ends within this share of the best cost gets a keener loading check.
	nearBest = 0.006
	// No move may add more than this share of the mean cost of a customer.
	worstMove = 0.2
)

var operators = [operatorCount]operator{
	{exchange: segmentExchange(2), times: 1}, // SE21
	{exchange: segmentExchange(2), times: 2}, // SE22
	{exchange: segmentExchange(3), times: 1}, // SE31
	{exchange: segmentExchange(3), times: 2}, // SE32
	{times: 1},                               // MC21
	{times: 2},                               // MC22
}

func (s *search) apply(op operator) {
	for range op.times {
		if op.exchange != nil {
			s.step(op.exchange)
			continue
		}
		first := s.random.IntN(len(moveTypes))
		second := (first + 1 + s.random.IntN(len(moveTypes)-1)) % len(moveTypes)
		s.step(moveTypes[first])
		s.step(moveTypes[second])
	}
}

// A candidate gives new stops to one route, or to two.
type candidate struct {
	routes [2]int // the second is noRoute if there is only one
	stops  [2][]int32
	change float64 // in cost
}

// changed lists the routes that the candidate changes.
func (c *candidate) changed() []int {
	if c.routes[1] == noRoute {
		return c.routes[:1]
	}
	return c.routes[:]
}

// candidateList is memory that each step reuses.
type candidateList struct {
	all       []candidate
	ranked    []*candidate
	backwards []int32
}

// step makes the best move of a list of candidates that is loadable and either
// not tabu or better than the best solution. If there is none it makes no move.
func (s *search) step(m move) {
	for _, c := range s.listCandidates(m) {
		after := s.current.cost + c.change
		if !s.aspires(after) && s.tabu.forbids(&s.current, c) {
			continue
		}
		keenness := casual
		if after < s.best.cost*(1+nearBest) {
			keenness = keen
		}
		layouts, fits := s.loadAll(c, keenness)
		if !fits {
			continue
		}
		s.tabu.record(&s.current, c, s.TabuTenure)
		for k, i := range c.changed() {
			s.current.replace(i, s.routeOf(slices.Clone(c.stops[k]), layouts[k]))
		}
		s.keepIfBest()
		return
	}
}

// aspires reports whether the current solution, at a new cost, would beat the best.
func (s *search) aspires(cost float64) bool {
	if s.current.total.Served != s.best.total.Served {
		return s.current.total.Served > s.best.total.Served
	}
	return cost < s.best.cost*(1-1e-9)
}

// listCandidates draws moves that keep to weight and area, the cheapest first.
func (s *search) listCandidates(m move) []*candidate {
	list := &s.candidates
	if list.all == nil {
		list.all = make([]candidate, s.Candidates)
	}
	list.ranked = list.ranked[:0]
	// A move that is far worse only undoes the work of the last few.
	worst := worstMove * s.best.cost / float64(max(s.best.total.Served, 1))
	for range s.Candidates {
		c := &list.all[len(list.ranked)]
		a := s.current.at[s.Customers[s.random.IntN(len(s.Customers))]]
		if a.route == noRoute {
			continue
		}
		drawn := m(s, c, a)
		if !drawn {
			continue
		}
		feasible := s.evaluate(c)
		// A change of nothing is a route turned round, or two routes trading names.
		if feasible && c.change < worst && max(c.change, -c.change) > 1e-12*s.current.cost {
			list.ranked = append(list.ranked, c)
		}
	}
	slices.SortFunc(list.ranked, func(a, b *candidate) int { return cmp.Compare(a.change, b.change) })
	return slices.CompactFunc(list.ranked, func(a, b *candidate) bool { return a.change == b.change })
}

// evaluate sets the candidate's change, unless it breaks a rule.
func (s *search) evaluate(c *candidate) bool {
	for k := range c.changed() {
		if !s.evaluator.LoadOf(c.stops[k]...).Fits(s.vehicle) {
			return false
		}
	}
	c.change = 0
	for k, i := range c.changed() {
		r := s.price(c.stops[k])
		if !r.Feasible {
			return false
		}
		c.change += r.Cost - s.current.routes[i].Cost
	}
	return true
}

// loadAll finds a floor plan for each of the candidate's routes, or reports that one does not fit.
func (s *search) loadAll(c *candidate, keenness keenness) (layouts [2]*loading.Layout, fits bool) {
	if c.routes[1] == noRoute && !s.Model.Loading.Sequential {
		layouts[0] = s.current.routes[c.routes[0]].Layout
		return layouts, true
	}
	// The route that gains stops, or the larger load, is the likelier to fail.
	order := []int{0, 1}[:len(c.changed())]
	if len(order) == 2 && s.evaluator.LoadOf(c.stops[1]...).Area > s.evaluator.LoadOf(c.stops[0]...).Area {
		slices.Reverse(order)
	}
	for _, k := range order {
		if old := &s.current.routes[c.routes[k]]; isSubsequence(c.stops[k], old.Stops) {
			layouts[k] = old.Layout
			continue
		}
		layouts[k], fits = s.loader.load(c.stops[k], keenness)
		if !fits {
			return layouts, false
		}
	}
	return layouts, true
}

func isSubsequence(part, whole []int32) bool {
	for _, visit := range whole {
		if len(part) > 0 && part[0] == visit {
			part = part[1:]
		}
	}
	return len(part) == 0
}
