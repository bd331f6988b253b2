package solution

import (
	"math"
	"slices"

	"github.com/stowroute/stowroute/solver/internal/packing"
	"github.com/stowroute/stowroute/solver/internal/problem"
	"github.com/stowroute/stowroute/solver/internal/route"
	"github.com/stowroute/stowroute/solver/internal/stowage"
	"github.com/stowroute/stowroute/solver/model"
)

// Writer spells routes out. It needs no problem.Problem, and so no matrix.
type Writer struct {
	problem       *model.Problem
	roads         *model.Roads
	timed, stowed bool
	// polish is the work that a load on axles may take.
	polish int
}

// NewWriter returns a Writer for a valid problem and its roads.
func NewWriter(p *model.Problem, roads *model.Roads) Writer {
	return Writer{problem: p, roads: roads, timed: p.Timed(), stowed: problem.GoodsOf(p).Stowed()}
}

// Polishing gives a Writer for so many final routes. It places a load anew if its
// axles do not bear it, or to close a gap at the cab.
func (w Writer) Polishing(routes int) Writer {
	const mostForOne, mostForAll = 60_000, 1_500_000
	w.polish = max(1, min(mostForOne, mostForAll/max(routes, 1)))
	return w
}

// Trips spells out one vehicle's day, given the indices of its type and its
// customers, NoCustomer between two trips, and spots in the order of
// [loading.Pieces]. It slides them as near to the cab as the axles allow.
func (w Writer) Trips(vehicleType int, customers []int, spots []packing.Spot) (trips []model.Route) {
	v := &w.problem.Vehicles[vehicleType]
	start, reload, end := problem.DepotVisits(w.problem, v)
	visits := []problem.Visit{start}
	for _, customer := range customers {
		if customer == problem.NoCustomer {
			visits = append(visits, reload)
		} else {
			visits = append(visits, problem.CustomerVisit(w.problem, customer))
		}
	}
	visits = append(visits, end)
	first, distance, t := 0, 0.0, problem.TypeOf(v)
	for k := 1; k < len(visits); k++ {
		if visits[k].Customer != problem.NoCustomer {
			continue
		}
		var trip model.Route
		if trip, spots = w.trip(v, visits[first:k+1], spots); first > 0 {
			trip.Trip = len(trips) + 1
		}
		trips, first, distance = append(trips, trip), k, distance+trip.Distance
	}
	if w.timed {
		route.Schedule(trips, &t, visits, w.roads)
	}
	for i := range trips {
		trips[i].Late = trips[i].Late || route.TooFar(distance, &t)
	}
	return trips
}

// trip takes visits from one depot to the next, and the last of the spots.
func (w Writer) trip(v *model.Vehicle, visits []problem.Visit, all []packing.Spot) (r model.Route, rest []packing.Spot) {
	var pieces []packing.Piece
	r = model.Route{Vehicle: v.Name, Stops: make([]model.Stop, len(visits)-2)}
	weight, area, volume := 0, 0, 0
	for _, visit := range slices.Backward(visits) {
		pieces, weight, volume = append(pieces, visit.Pieces...), weight+visit.Delivery.Weight, volume+visit.Delivery.Volume
	}
	rest, spots := all[:len(all)-len(pieces)], all[len(all)-len(pieces):]
	orders := make([]*stowage.Order, len(r.Stops))
	if w.stowed {
		for k := range orders {
			orders[k] = problem.OrderOf(&w.problem.Customers[visits[k+1].Customer], &visits[k+1])
		}
		w.stow(&r, v, orders, pieces, spots)
	} else {
		problem.FloorOf(v).Slide(pieces, spots)
	}
	for k := range slices.Backward(r.Stops) {
		c, stop := &w.problem.Customers[visits[k+1].Customer], &r.Stops[k]
		stop.Customer, stop.Number, stop.Pieces = c.Name, c.Number, placedPieces(c, orders[k], spots, v.Axles != nil)
		for i, piece := range stop.Pieces {
			if !piece.Pickup && piece.FromFloor == 0 {
				area += visits[k+1].Pieces[i].Area()
			}
		}
		spots = spots[len(stop.Pieces):]
	}
	r.Weight, r.Volume = float64(weight)/1000, float64(volume)/1000
	if area > 0 {
		r.FloorUse = float64(area) / float64(problem.FloorOf(v).Area())
	}
	for k, visit := range visits[1:] {
		r.Distance += w.roads.Distance(visits[k].Location, visit.Location)
	}
	return r, rest
}

// stow settles a trip's spots, and states what its axles bear. Spots that break a
// rule are left for verification to find.
func (w Writer) stow(r *model.Route, v *model.Vehicle, orders []*stowage.Order, pieces []packing.Piece, spots []packing.Spot) {
	space := problem.SpaceOf(v)
	stower := stowage.New(space, w.problem.Loading.Sequential, packing.New(space.Floor, pieces, func() bool { return false }))
	if stower.Take(orders); w.polish > 0 {
		stower.Polish(spots, w.polish)
	} else {
		stower.Settle(spots)
	}
	inUnits := func(thousandths float64) float64 { return float64(int64(math.Round(thousandths))) / 1000 }
	for leg, b := range stower.Bearings() {
		loads := &model.AxleLoads{
			Front:     inUnits(b.Front + float64(problem.Thousandths(v.Axles.Front.Empty))),
			Rear:      inUnits(b.Rear + float64(problem.Thousandths(v.Axles.Rear.Empty))),
			OffCentre: inUnits(b.OffCentre),
		}
		if leg == 0 {
			r.Axles = loads
		} else {
			r.Stops[leg-1].Axles = loads
		}
	}
}
