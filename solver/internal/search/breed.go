package search

import (
	"cmp"
	"math"
	"slices"

	"github.com/stowroute/stowroute/solver/internal/partition"
	"github.com/stowroute/stowroute/solver/internal/task"
)

// A parent is a route that is good at the region's prices. It need not be
// packed: one that does not fit may have children that do.
type parent struct {
	task.Route
	rank   float64 // the lowest breed
	packed bool
	// room is what it may cost, if it is to complete a plan.
	room float64
}

// A child is a parent with at most one stop dropped and one added.
type child struct {
	parent, drop, gap int16
	vehicle           int16
	node              int32
	// gain is how far it is below the reduced cost that is of interest, and
	// merit that for each unit of work that packing it should take.
	gain, merit float32
}

const (
	// The terms of the reduced cost that is of interest, and the share of it
	// that a parent must stay under.
	gapShare, leastInterest, parentInterest = 0.91, 0.09, 0.89
	// The parents of the first generation, those of each later one, and the
	// most that one generation adds to the pool.
	mostParents, mostHeirs, mostRaised = 50, 20, 100
	mostOffspring                      = 500 // in a generation
	// A packed child is this much likelier to become a parent.
	packedBonus = 3
	// The packing work that children may take: overall, in one turn and in one generation.
	breedingPerIteration = 27
	mostBreeding         = 150_000
	workPerGeneration    = 20_000
)

// breed is column generation by small steps. It adds to the pool the variants
// of good routes that would pay at the given prices, packing the most
// rewarding first with a share of one turn's work.
func (s *search) breed(prices *partition.Prices, share float64) {
	m, r := &s.mixer, &s.mixer.region
	// A route can be part of a better plan if it takes no more than about its
	// share of the distance between the plan's cost and the lower bound.
	interest := gapShare*max(0, r.Bound-prices.Floor)/float64(r.routes) + leastInterest*s.schedule.scale
	m.parents = m.parents[:0]
	for _, c := range r.Columns {
		if reduced := prices.Reduced(&c); c.ID != nowhere && reduced < parentInterest*interest {
			m.parents = append(m.parents, parent{Route: s.pool.routes[c.ID].Route, rank: reduced + interest*s.random.float(), packed: true})
		}
	}
	m.parents = fittest(m.parents, mostParents)
	s.propagate(share, func(c child) { s.conceive(c, prices, interest) })
}

// propagate breeds from the parents, with a share of one turn's packing work.
// conceive lists the children of one stem.
func (s *search) propagate(share float64, conceive func(child)) {
	m := &s.mixer
	allowed := share * min(m.packAllowance, mostBreeding)
	before := s.stower.work()
	generations := max(1, int(allowed/workPerGeneration))
	for generation := range generations {
		s.beget(conceive, before+int(allowed)*(generation+1)/generations)
	}
	m.packAllowance -= float64(s.stower.work() - before)
	s.stower.effort.lastWork += s.stower.work() - before
}

// beget packs the parents' most rewarding children until the packers have done
// so much work, and makes some of those the next parents.
func (s *search) beget(conceive func(child), until int) {
	m := &s.mixer
	m.offspring, m.leastMerit = m.offspring[:0], 0
	for i := range m.parents {
		for drop := nowhere; drop < len(m.parents[i].Stops); drop++ {
			conceive(child{parent: int16(i), drop: int16(drop)})
		}
	}
	m.cull()

	var next []parent
	full := len(s.pool.routes) + mostRaised
	for i, c := range m.offspring {
		if s.stower.work() > until || len(s.pool.routes) >= full || s.budget.Stopped() {
			break
		}
		// Go on trying a child while that beats turning to those further down.
		s.stower.effort.limit = 1.001 * float64(c.gain/m.offspring[min(2*i+10, len(m.offspring)-1)].merit)
		if s.raise(c) {
			rank := -float64(c.gain) * s.random.float()
			if m.trial.packed {
				rank *= packedBonus
			}
			next = append(next, parent{m.trial.frozen(), rank, m.trial.packed, m.parents[c.parent].room})
		}
	}
	m.parents = fittest(next, mostHeirs)
}

func fittest(parents []parent, most int) []parent {
	slices.SortFunc(parents, func(a, b parent) int { return cmp.Compare(a.rank, b.rank) })
	return parents[:min(len(parents), most)]
}

// stem sets the trial route to a child's parent, less the stop that it drops.
func (s *search) stem(c child) *route {
	from, trial := &s.mixer.parents[c.parent], &s.mixer.trial
	trial.Stops = append(trial.Stops[:0], from.Stops...)
	if c.drop != nowhere {
		trial.Stops = slices.Delete(trial.Stops, int(c.drop), int(c.drop)+1)
	}
	trial.vehicle, trial.layout, trial.packed = from.Vehicle, from.Layout, from.packed
	s.plan.measure(trial)
	return trial
}

// conceive lists the children of one stem whose reduced cost is of interest.
func (s *search) conceive(c child, prices *partition.Prices, interest float64) {
	m, r := &s.mixer, &s.mixer.region
	stem := s.stem(c)
	for _, stop := range stem.Stops {
		interest += prices.Row[r.rowOf[stop]]
	}
	setKey := s.pool.key(0, stem.Stops)
	for vehicle := range s.Vehicles {
		v := &s.Vehicles[vehicle]
		if r.Limits[vehicle] == 0 || !stem.within(v) {
			continue
		}
		c.vehicle = int16(vehicle)
		base := v.Cost(stem.Length)
		room := interest - prices.Vehicle(vehicle) - base
		if room > 0 && !stem.empty() && !s.pool.has(setKey+uint64(vehicle), base) && (!s.Timed || stem.span(s.Task).Suits(v)) {
			c.node, c.gain = nowhere, float32(room)
			s.list(c, stem.load, stem.signature, v, stem.packed && vehicle == stem.vehicle)
		}
		m.solver.Work += 100 + 3*len(r.nodes)
		for row, node := range r.nodes {
			slack := room + prices.Row[row]
			if slack <= 0 || !stem.with(&s.Nodes[node]).within(v) || slices.Contains(m.parents[c.parent].Stops, node) && (c.drop == nowhere || m.parents[c.parent].Stops[c.drop] != node) {
				continue
			}
			s.offerGaps(c, stem, node, slack)
		}
	}
}

// offerGaps lists the children that put a node in a stem for less than the slack.
func (s *search) offerGaps(c child, stem *route, node int32, slack float64) {
	m, v, detours := &s.mixer, &s.Vehicles[c.vehicle], s.scratch.detours[:len(stem.Stops)+1]
	if m.solver.Work += 4 * len(detours); v.Rate*s.plan.model.Detours(&stem.Tour, node, detours) >= slack {
		return
	}
	pooled := s.pool.cost(s.pool.key(int(c.vehicle), stem.Stops) + s.Nodes[node].Key)
	limit := min(slack, pooled-v.Cost(stem.Length))
	for {
		gap := lowest(detours)
		extra := v.Rate * detours[gap]
		if m.solver.Work += 25; detours[gap] == math.MaxFloat64 || extra >= limit {
			return
		}
		detours[gap] = math.MaxFloat64
		if s.Timed && !stem.spanWith(s.Task, gap, node).Suits(v) {
			continue
		}
		c.node, c.gap, c.gain = node, int16(gap), float32(slack-extra)
		if s.list(c, stem.with(&s.Nodes[node]), s.plan.signatureWith(stem, gap, node), v, false); !s.Problem.Loading.Sequential {
			return
		}
	}
}

func (s *search) list(c child, l load, sig signature, v *task.Vehicle, packed bool) {
	m := &s.mixer
	if c.merit = c.gain; !packed && !s.stower.sure(l, v) {
		// Most children fall short even if never tried, which saves asking the cache.
		if c.gain <= m.leastMerit*float32(s.stower.firstPrice(l, sig, v)) {
			return
		}
		m.solver.Work += 30
		c.merit /= float32(1 + s.stower.price(l, sig, v))
	}
	if c.merit > m.leastMerit {
		if m.offspring = append(m.offspring, c); len(m.offspring) == 2*mostOffspring {
			m.cull()
		}
	}
}

// cull sorts the offspring by merit, and keeps the best.
func (m *mixer) cull() {
	slices.SortFunc(m.offspring, func(a, b child) int { return cmp.Compare(b.merit, a.merit) })
	if m.solver.Work += 40 * len(m.offspring); len(m.offspring) > mostOffspring {
		m.offspring, m.leastMerit = m.offspring[:mostOffspring], m.offspring[mostOffspring].merit
	}
}

// raise makes the trial route a child, and pools it if it packs. It reports
// whether the pool lacked it.
func (s *search) raise(c child) bool {
	trial := s.stem(c)
	trial.useVehicle(s.Task, int(c.vehicle))
	if c.node != nowhere {
		s.plan.extend(trial, int(c.gap), c.node)
	}
	v := &s.Vehicles[c.vehicle]
	trial.cost = v.Cost(trial.Length)
	s.mixer.solver.Work += 200
	if s.pool.has(s.pool.key(trial.vehicle, trial.Stops), trial.cost) {
		return false
	}
	if trial.packed || s.stower.recall(trial) || s.stower.promising(trial.load, trial.signature, v, false) && s.stower.stow(trial) {
		s.pool.add(trial)
	}
	return true
}
