package model

import (
	"context"
	"slices"

	"github.com/stowroute/stowroute/solver/internal/network"
)

// SharingWaysRound gives a valid problem in a form whose [Roads] all share the ways
// round closed roads that skipping stops may call for, so that none is searched for
// twice. Neither problem may change afterwards.
func (p *Problem) SharingWaysRound() *Problem {
	if len(p.Travel.Closed) == 0 || !p.Uncertain() {
		return p
	}
	instance := p.Instance
	sharing := *p
	sharing.Travel.Shared = instance.Roads()
	return &sharing
}

// FindWaysRound is [Problem.SharingWaysRound], but searches for all those ways at
// once, which with a large matrix can take long. Its only error is that of the context.
func (p *Problem) FindWaysRound(ctx context.Context) (*Problem, error) {
	sharing := p.SharingWaysRound()
	if sharing == p || sharing.Travel.Shared.closures == nil {
		return p, nil
	}
	if err := sharing.Travel.Shared.closures.FindAll(ctx); err != nil {
		return nil, err
	}
	return sharing, nil
}

// FindWayRound does the search that [Roads.Distance] and [Roads.Time] need for a closed
// road, so that they then answer at once. Its only error is that of the context.
func (r *Roads) FindWayRound(ctx context.Context, from, to int) error {
	if !r.Closed(from, to) {
		return nil
	}
	_, err := r.closures.FindWayRound(ctx, from, to)
	return err
}

// hasRoadsOf reports whether an instance that was copied from another has kept its places and its travel.
func (in *Instance) hasRoadsOf(other *Instance) bool {
	if in.Nodes() != other.Nodes() {
		return false
	}
	for node := range in.Nodes() {
		if !in.location(node).isAt(other.location(node)) {
			return false
		}
	}
	a, b := &in.Travel, &other.Travel
	sameRules := a.Speed == b.Speed && a.Rounding == b.Rounding
	sameMatrices := isOneMatrix(a.Distances, b.Distances) && isOneMatrix(a.Durations, b.Durations)
	return sameRules && sameMatrices && slices.Equal(a.Closed, b.Closed) && slices.Equal(a.WaysRound, b.WaysRound)
}

func (l *Location) isAt(other *Location) bool {
	samePoint := l.Point == other.Point || l.Point != nil && other.Point != nil && *l.Point == *other.Point
	sameGeo := l.Geo == other.Geo || l.Geo != nil && other.Geo != nil && *l.Geo == *other.Geo
	return samePoint && sameGeo
}

// isOneMatrix reports whether two matrices share their memory, or are both empty.
func isOneMatrix(a, b [][]float64) bool { return len(a) == len(b) && (len(a) == 0 || &a[0] == &b[0]) }

func (r *Roads) indexWaysRound() {
	ways := r.in.Travel.WaysRound
	if len(ways) == 0 {
		return
	}
	r.givenFrom = make([][]WayRound, r.in.Nodes())
	for _, way := range ways {
		r.givenFrom[way.Road.From] = append(r.givenFrom[way.Road.From], way)
	}
	for _, from := range r.givenFrom {
		slices.SortFunc(from, func(a, b WayRound) int { return a.Road.To - b.Road.To })
	}
}

// given finds one of [Travel.WaysRound]. It is nil if the road has none.
func (r *Roads) given(from, to int) *WayRound {
	if r.givenFrom == nil || r.givenFrom[from] == nil {
		return nil
	}
	return wayTo(to, r.givenFrom[from])
}

func wayTo(node int, ways []WayRound) *WayRound {
	at, found := slices.BinarySearchFunc(ways, node, func(way WayRound, node int) int { return way.Road.To - node })
	if !found {
		return nil
	}
	return &ways[at]
}

// lossMargin covers the error of arithmetic on the largest coordinates and distances.
const lossMargin = 1e-5

// close closes the roads that have no way round given. It gives nil if there are none.
func (r *Roads) close() *network.Closures {
	travel := &r.in.Travel
	closed := make([]network.Road, 0, len(travel.Closed))
	for _, road := range travel.Closed {
		if r.given(road.From, road.To) == nil {
			closed = append(closed, network.Road(road))
		}
	}
	if len(closed) == 0 {
		return nil
	}
	direct := network.Roads{
		Nodes:    r.in.Nodes(),
		Distance: r.directDistance,
		Time:     r.directTime,
		OwnTimes: travel.Durations != nil,
		Whole:    travel.Rounding == Nearest && travel.takesWholeMilliseconds(),
	}
	switch {
	case len(travel.WaysRound) > 0:
		// A way round that is given may be of any length.
	case travel.Distances != nil:
		direct.Table = &network.Table{Lengths: travel.Distances, Loss: travel.Rounding.mostLost() + lossMargin}
	default:
		direct.Space = r.space()
		direct.Straight = travel.Rounding.mostLost() == 0
	}
	return direct.Close(closed)
}

// space places the nodes of an instance with no matrix. A chord through the globe is no longer than its great circle.
func (r *Roads) space() *network.Space {
	loss := r.in.Travel.Rounding.mostLost() + lossMargin
	space := &network.Space{Places: make([][3]float64, r.in.Nodes()), Loss: loss}
	for node := range space.Places {
		if r.globe == nil {
			point := r.in.location(node).Point
			space.Places[node] = [3]float64{point.X, point.Y}
			continue
		}
		for axis, share := range r.globe[node] {
			space.Places[node][axis] = share * earthRadiusKm
		}
	}
	return space
}
