package search

import (
	"cmp"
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

const (
	// The terms of the reduced cost that is of interest, and the share of it
	// that a parent must stay under.
	gapShare, leastInterest, parentInterest = 0.91, 0.09, 0.89
	// The parents of the first generation, those of each later one, and the
	// most that one generation adds to the pool.
	mostParents, mostHeirs, mostRaised = 50, 20, 100
	// A packed child is this much likelier to become a parent.
	packedBonus = 3
	// A child may take this many times the work that the annealing would pay.
	dearestChild = 20
	// The packing work that children may take: overall, in one turn and in one
	// generation, unless that would make too many.
	breedingPerIteration = 27
	mostBreeding         = 150_000
	mostGenerations      = 5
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
	allowed := min(m.packAllowance/2, share*mostBreeding*s.schedule.generosity()/s.leisure())
	before := s.stower.work()
	generations := max(1, min(mostGenerations, int(allowed/workPerGeneration)))
	for generation := range generations {
		s.beget(conceive, before+int(allowed)*(generation+1)/generations, share*dearestChild*s.stower.effort.most)
	}
	m.packAllowance -= float64(s.stower.work() - before)
	s.stower.effort.lastWork += s.stower.work() - before
}

// beget packs the parents' most rewarding children until the packers have done
// so much work, and makes some of those the next parents.
func (s *search) beget(conceive func(child), until int, dearest float64) {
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
		s.stower.effort.limit = min(dearest, 1.001*float64(c.gain/m.offspring[min(2*i+10, len(m.offspring)-1)].merit))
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
