package search

import (
	"cmp"
	"math"
	"slices"

	"github.com/stowroute/stowroute/solver/internal/partition"
	"github.com/stowroute/stowroute/solver/internal/task"
)

// A child is a parent with at most one stop dropped and one added.
type child struct {
	parent, drop, gap int16
	vehicle           int16
	node              int32
	// gain is how far it is below the reduced cost that is of interest, and
	// merit that for each unit of work that packing it should take.
	gain, merit float32
}

const mostOffspring = 500 // in a generation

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
