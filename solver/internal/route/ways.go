package route

import (
	"math"

	"github.com/stowroute/stowroute/solver/internal/network"
	"github.com/stowroute/stowroute/solver/internal/problem"
	"github.com/stowroute/stowroute/solver/model"
)

// Measure is what a way between two visits is judged by.
type Measure int

// ByTime includes the service at the stops on the way.
const (
	ByDistance Measure = iota
	ByTime
)

// Ways knows the least ways between depots and visits, on open roads. One through
// other stops may beat the direct one. It is for one goroutine.
type Ways struct {
	problem *problem.Problem
	known   map[wayKey][]float64
}

// wayKey names the least ways between a depot and every visit.
type wayKey struct {
	depot   int32
	inbound bool
	measure Measure
}

// NewWays returns the Ways of a problem, which are worked out when first needed.
func NewWays(p *problem.Problem) *Ways { return &Ways{problem: p, known: map[wayKey][]float64{}} }

// Least gives the least way from a vehicle's start to a visit, and from there to its end.
func (w *Ways) Least(t *problem.VehicleType, visit int32, m Measure) (out, back float64) {
	return w.least(outboundWays(t, m))[visit], w.least(inboundWays(t, m))[visit]
}

func outboundWays(t *problem.VehicleType, m Measure) wayKey {
	return wayKey{depot: t.Start, measure: m}
}

func inboundWays(t *problem.VehicleType, m Measure) wayKey {
	return wayKey{depot: t.End, inbound: true, measure: m}
}

func (w *Ways) least(key wayKey) []float64 {
	if w.known[key] == nil {
		graph := network.Graph{
			Nodes:    len(w.problem.Visits),
			Step:     func(nearer, farther int) float64 { return w.step(key, int32(nearer), int32(farther)) },
			Straight: w.problem.Computed(),
		}
		w.known[key] = graph.LeastWays(int(key.depot))
	}
	return w.known[key]
}

// step is the way from a visit nearer the depot to one farther from it.
func (w *Ways) step(key wayKey, nearer, farther int32) float64 {
	p := w.problem
	from, to := nearer, farther
	if key.inbound {
		from, to = to, from
	}
	switch {
	case p.Closed(from, to) || nearer != key.depot && !w.mayPassThrough(nearer):
		return math.Inf(1)
	case key.measure == ByDistance:
		return p.Distances.Between(from, to)
	case p.IsDepot(nearer):
		return float64(p.Drive(from, to))
	}
	return float64(p.Visits[nearer].Service + p.Drive(from, to))
}

// mayPassThrough reports whether a visit could be a stop on the way to another.
func (w *Ways) mayPassThrough(visit int32) bool {
	p := w.problem
	return !p.IsDepot(visit) || p.HasReloads && p.Visits[visit].Location != model.OpenEnd
}
