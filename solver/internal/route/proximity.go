package route

import (
	"math"

	"github.com/stowroute/stowroute/internal/tuning"
	"github.com/stowroute/stowroute/solver/internal/problem"
)

// FindNeighbours completes a problem with the neighbours of its customers: those
// that are near, and that the rules let share a route.
func FindNeighbours(p *problem.Problem, parameters *tuning.Neighbours) {
	x := newProximity(p, parameters)
	p.FindNeighbours(x.proximityPenalty)
	p.Separated = x.separatedAny
}

// proximity says what the rules add to the distance between two customers.
type proximity struct {
	problem    *problem.Problem
	parameters *tuning.Neighbours
	// longestWait is the most that two windows may lie apart on one route.
	longestWait float64
	// maySeparate is whether any two customers may be unable to share a route,
	// and separatedAny whether two such have been met.
	maySeparate, separatedAny bool
	// roundTripPerTime turns time into the distance there and back that could be driven meanwhile.
	roundTripPerTime float64
}

func newProximity(p *problem.Problem, parameters *tuning.Neighbours) *proximity {
	x := &proximity{problem: p, parameters: parameters}
	for i := range p.Types {
		x.longestWait = max(x.longestWait, parameters.ShiftShare*float64(p.Types[i].MaxShift))
	}
	lastEnd, firstClose := int64(0), int64(math.MaxInt64)
	for _, visit := range p.Customers {
		own := &p.Visits[visit]
		lastEnd = max(lastEnd, own.Open+own.Service)
		firstClose = min(firstClose, own.Close)
	}
	x.maySeparate = p.HasAccessRules || float64(lastEnd-firstClose) > x.longestWait
	if pace := p.Pace(); pace > 0 {
		x.roundTripPerTime = 2 / pace
	}
	return x
}

// proximityPenalty is the least waiting and lateness of making one visit straight after
// the other, as a distance. Two that can hardly share a route are as far apart as can be.
func (x *proximity) proximityPenalty(a, b int32) float64 {
	const never = 1e30
	p := x.problem
	one, other := &p.Visits[a], &p.Visits[b]
	if x.maySeparate && !x.mayShareRoute(one, other) {
		x.separatedAny = true
		return never
	}
	if !p.Timed {
		return 0
	}
	forwards := x.waitAndLateness(one, other, p.Drive(a, b))
	backwards := x.waitAndLateness(other, one, p.DriveIn(b, a))
	return x.roundTripPerTime * min(forwards, backwards)
}

func (x *proximity) mayShareRoute(a, b *problem.Visit) bool {
	apart := max(a.Open+a.Service-b.Close, b.Open+b.Service-a.Close)
	return x.problem.ShareAVehicle(a, b) && float64(apart) <= x.longestWait
}

func (x *proximity) waitAndLateness(first, second *problem.Visit, drive int64) float64 {
	wait := max(second.Open-first.Close-first.Service-drive, 0)
	late := max(first.Open+first.Service+drive-second.Close, 0)
	return x.parameters.WaitWeight*float64(wait) + x.parameters.LateWeight*float64(late)
}
