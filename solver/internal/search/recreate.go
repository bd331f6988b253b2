package search

import (
	"math"
	"slices"
)

// A place is somewhere to insert a customer, and what that would cost.
type place struct {
	slot    int32
	gap     int
	vehicle int
	cost    float64
}

const (
	// The chance of overlooking a place, which keeps greedy insertion from
	// rebuilding the same plan every time.
	blink = 0.01
	// With more routes than this, only those of a customer's nearest
	// neighbours are tried at first.
	fewRoutes      = 7
	nearNeighbours = 16
)

// recreate inserts each pending customer at its cheapest place, or leaves it
// waiting. It reports whether the result is worth packing.
func (s *search) recreate(pending []int32, threshold float64) bool {
	p := &s.plan
	mixed := len(s.Vehicles) > 1
	favourite := nowhere
	if mixed {
		favourite = s.rethinkFleet()
	}
	s.order(pending)
	// A plan that serves more than the best is wanted at any price.
	wanted := func() bool {
		return len(s.Customers)-len(p.waiting) > s.best.score.Served || s.objective() < threshold
	}
	for _, node := range pending {
		if at := s.cheapestPlace(node, favourite); at.cost < math.Inf(1) {
			p.insert(node, at)
		} else {
			p.waiting = append(p.waiting, node)
		}
		if !mixed && !wanted() {
			return false
		}
	}
	if mixed {
		s.rightSize()
	}
	for _, slot := range p.changed {
		// Without the triangle inequality, a removal can make a route late.
		if p.routes[slot].late {
			return false
		}
	}
	return wanted() || p.score().Better(s.best.score)
}

type ranked struct {
	key  float64
	node int32
}

// order sorts the customers by one rule, drawn at random.
func (s *search) order(nodes []int32) {
	rule := s.random.below(11)
	if s.Timed && s.random.chance(0.25) {
		rule = 11 + s.random.below(2)
	}
	list := s.scratch.ranked[:0]
	for _, node := range nodes {
		own := ranked{node: node}
		switch visit := s.Nodes[node].Visit; {
		case rule < 4:
			own.key = s.random.float()
		case rule < 8:
			own.key = -s.waiting.insistence(node)
		case rule < 10:
			own.key = -s.Distances.Between(0, node)
		case rule == 10:
			own.key = s.Distances.Between(0, node)
		case rule == 11:
			own.key = float64(visit.Latest - visit.Earliest)
		default:
			own.key = float64(visit.Latest)
		}
		at := len(list)
		for list = append(list, own); at > 0 && list[at-1].key > own.key; at-- {
			list[at] = list[at-1]
		}
		list[at] = own
	}
	for i := range list {
		nodes[i] = list[i].node
	}
	s.scratch.ranked = list
}

// cheapestPlace has an infinite cost if there is no place. Starting a route
// with the favourite vehicle type, or changing to it, is counted as free.
func (s *search) cheapestPlace(node int32, favourite int) place {
	p := &s.plan
	best := place{cost: math.Inf(1)}
	if len(p.routes) > fewRoutes {
		for _, slot := range s.slotsNear(node) {
			s.consider(&best, node, slot, &p.routes[slot], favourite)
		}
		s.consider(&best, node, nowhere, &p.blank, favourite)
		if best.cost < math.Inf(1) {
			return best
		}
	}
	own, v := &s.Nodes[node], &s.Vehicles[0]
	for slot := range p.routes {
		r := &p.routes[slot]
		if len(s.Vehicles) == 1 && (r.weight+own.Weight > v.Capacity || r.area+own.Area > v.Area) || r.empty() {
			continue
		}
		s.consider(&best, node, int32(slot), r, favourite)
	}
	s.consider(&best, node, nowhere, &p.blank, favourite)
	return best
}

// slotsNear lists the routes just changed and those of the node's neighbours.
func (s *search) slotsNear(node int32) []int32 {
	p, scratch := &s.plan, &s.scratch
	for len(scratch.seen) < len(p.routes) {
		scratch.seen = append(scratch.seen, 0)
	}
	scratch.looks++
	slots := scratch.slots[:0]
	for _, slot := range p.changed {
		if scratch.seen[slot] = scratch.looks; !p.routes[slot].empty() {
			slots = append(slots, slot)
		}
	}
	near := s.Neighbours(node)
	for _, other := range near[:min(len(near), nearNeighbours)] {
		if slot := p.slotOf[other]; slot != nowhere && scratch.seen[slot] != scratch.looks {
			slots, scratch.seen[slot] = append(slots, slot), scratch.looks
		}
	}
	scratch.slots = slots
	return slots
}

// consider improves best with a place in one route, if it has a cheaper one.
func (s *search) consider(best *place, node, slot int32, r *route, favourite int) {
	grown := r.with(&s.Nodes[node])
	detours := s.scratch.detours[:len(r.Stops)+1]
	least, fresh := 0.0, false
	for vehicle := range s.Vehicles {
		v := &s.Vehicles[vehicle]
		if !grown.within(v) || (vehicle != r.vehicle || r.empty()) && !s.plan.spare(vehicle) {
			continue
		}
		if !fresh {
			least, fresh = s.plan.model.Detours(&r.Tour, node, detours), true
		}
		base := v.Cost(r.Length) - r.cost
		if vehicle == favourite {
			base = min(base, 0)
		}
		if base+v.Rate*least >= best.cost {
			continue
		}
		if s.Timed {
			fresh = false
			for gap, detour := range detours {
				if base+v.Rate*detour >= best.cost || !r.spanWith(s.Task, gap, node).Suits(v) {
					detours[gap] = math.MaxFloat64
				}
			}
		}
		for {
			gap := lowest(detours)
			at := place{slot, gap, vehicle, base + v.Rate*detours[gap]}
			if detours[gap] == math.MaxFloat64 || at.cost >= best.cost {
				break
			}
			if r.empty() || !s.random.chance(blink) {
				if s.stower.sure(grown, v) || s.stower.promising(grown, s.plan.signatureWith(r, gap, node), v, r.empty()) {
					*best = at
					break
				}
				if !s.Problem.Loading.Sequential {
					break
				}
			}
			detours[gap], fresh = math.MaxFloat64, false
		}
	}
}

func lowest(values []float64) (at int) {
	least := values[0]
	for i, value := range values {
		if value < least {
			at, least = i, value
		}
	}
	return at
}

// stowChanged packs the changed routes, fullest first as the likeliest to
// fail, and returns the first that does.
func (s *search) stowChanged() *route {
	p := &s.plan
	slots := s.scratch.slots[:0]
	for _, slot := range p.changed {
		if r := &p.routes[slot]; !r.packed && !s.stower.recall(r) {
			slots = append(slots, slot)
		}
	}
	s.scratch.slots = slots
	slices.SortFunc(slots, func(a, b int32) int { return s.stower.tightness(&p.routes[b]) - s.stower.tightness(&p.routes[a]) })
	for _, slot := range slots {
		if r := &p.routes[slot]; !s.stower.stow(r) {
			return r
		}
		s.pool.add(&p.routes[slot])
	}
	return nil
}
