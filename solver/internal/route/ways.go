package route

import (
	"math"
	"slices"

	"github.com/stowroute/stowroute/solver/internal/problem"
	"github.com/stowroute/stowroute/solver/model"
)

// A measure is what a way between two visits is judged by.
type measure int

const (
	byDistance measure = iota
	// byTime includes the service at the stops on the way.
	byTime
)

// wayKey names the least ways between a depot and every visit.
type wayKey struct {
	depot   int32
	inbound bool
	measure measure
}

// leastWays gives the least way from a vehicle's start to a visit and from there
// to its end, on open roads. One through other stops may beat the direct one.
func (x *Explainer) leastWays(t *problem.VehicleType, visit int32, m measure) (out, back float64) {
	return x.ways(wayKey{t.Start, false, m})[visit], x.ways(wayKey{t.End, true, m})[visit]
}

func (x *Explainer) ways(key wayKey) []float64 {
	if x.known[key] == nil {
		x.known[key] = x.dijkstra(key)
	}
	return x.known[key]
}

// step is the way from a visit nearer the depot to one farther from it.
func (x *Explainer) step(key wayKey, nearer, farther int32) float64 {
	p, from, to := x.problem, nearer, farther
	if key.inbound {
		from, to = to, from
	}
	switch {
	case p.Closed(from, to), p.IsDepot(nearer) && nearer != key.depot && (!p.HasReloads || p.Visits[nearer].Location == model.OpenEnd):
		return math.Inf(1)
	case key.measure == byTime && p.IsDepot(nearer):
		return float64(p.Drive(from, to))
	case key.measure == byTime:
		return float64(p.Visits[nearer].Service + p.Drive(from, to))
	}
	return p.Distances.Between(from, to)
}

func (x *Explainer) dijkstra(key wayKey) []float64 {
	least := slices.Repeat([]float64{math.Inf(1)}, len(x.problem.Visits))
	settled := make([]bool, len(least))
	least[key.depot] = 0
	if x.problem.Computed() {
		return x.straightWays(key, least)
	}
	for visit := key.depot; visit >= 0; {
		settled[visit] = true
		next := int32(-1)
		for other := range int32(len(least)) {
			if settled[other] {
				continue
			}
			least[other] = min(least[other], least[visit]+x.step(key, visit, other))
			if next < 0 || least[other] < least[next] {
				next = other
			}
		}
		visit = next
	}
	return least
}

// straightWays is dijkstra for straight lines, which no way through another stop
// beats. Only the visits whose own road is closed need a search.
func (x *Explainer) straightWays(key wayKey, least []float64) []float64 {
	var open, cutOff []int32
	for visit := range int32(len(least)) {
		if least[visit] = min(least[visit], x.step(key, key.depot, visit)); math.IsInf(least[visit], 1) {
			cutOff = append(cutOff, visit)
		} else {
			open = append(open, visit)
		}
	}
	for len(cutOff) > 0 {
		nearest := 0
		for i, visit := range cutOff {
			for _, through := range open {
				least[visit] = min(least[visit], least[through]+x.step(key, through, visit))
			}
			if least[visit] < least[cutOff[nearest]] {
				nearest = i
			}
		}
		open = append(open[:0], cutOff[nearest])
		cutOff = slices.Delete(cutOff, nearest, nearest+1)
	}
	return least
}
