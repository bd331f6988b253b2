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
	visits := w.visits(v, customers)
	distance := 0.0
	first := 0
	for last := 1; last < len(visits); last++ {
		if visits[last].Customer != problem.NoCustomer {
			continue
		}
		var trip model.Route
		trip, spots = w.trip(v, visits[first:last+1], spots)
		if len(trips) > 0 {
			trip.Trip = len(trips) + 1
		}
		trips = append(trips, trip)
		distance += trip.Distance
		first = last
	}
	t := problem.TypeOf(v)
	if w.timed {
		route.Schedule(trips, &t, visits, w.roads)
	}
	if route.TooFar(distance, &t) {
		for i := range trips {
			trips[i].Late = true
		}
	}
	return trips
}

// visits lists a vehicle's day from its start to its end.
func (w Writer) visits(v *model.Vehicle, customers []int) []problem.Visit {
	start, reload, end := problem.DepotVisits(w.problem, v)
	visits := []problem.Visit{start}
	for _, customer := range customers {
		if customer == problem.NoCustomer {
			visits = append(visits, reload)
		} else {
			visits = append(visits, problem.CustomerVisit(w.problem, customer))
		}
	}
	return append(visits, end)
}

// trip takes the visits from one depot to the next. Its own spots are the last of all.
func (w Writer) trip(v *model.Vehicle, visits []problem.Visit, all []packing.Spot) (model.Route, []packing.Spot) {
	stops := visits[1 : len(visits)-1]
	var pieces []packing.Piece
	var delivery problem.Amount
	for _, stop := range slices.Backward(stops) {
		pieces = append(pieces, stop.Pieces...)
		delivery = delivery.Plus(stop.Delivery)
	}
	r := model.Route{
		Vehicle: v.Name,
		Stops:   make([]model.Stop, len(stops)),
		Weight:  inUnits(delivery.Weight),
		Volume:  inUnits(delivery.Volume),
	}
	for k := 1; k < len(visits); k++ {
		r.Distance += w.roads.Distance(visits[k-1].Location, visits[k].Location)
	}

	split := len(all) - len(pieces)
	spots := all[split:]
	if w.stowed {
		w.stow(&r, v, stops, pieces, spots)
	} else {
		problem.FloorOf(v).Slide(pieces, spots)
	}
	w.placePieces(&r, v, stops, spots)
	return r, all[:split]
}

// placePieces fills in a trip's stops with their pieces, and the share of the floor that those cover.
func (w Writer) placePieces(r *model.Route, v *model.Vehicle, stops []problem.Visit, spots []packing.Spot) {
	area := 0
	for k := range slices.Backward(stops) {
		visit := &stops[k]
		c := &w.problem.Customers[visit.Customer]
		stop := &r.Stops[k]
		stop.Customer = c.Name
		stop.Number = c.Number
		stop.Pieces = placedPieces(c, visit.Order, spots, v.Axles != nil)
		spots = spots[len(stop.Pieces):]
		for i, piece := range stop.Pieces {
			if !piece.Pickup && piece.FromFloor == 0 {
				area += visit.Pieces[i].Area()
			}
		}
	}
	if area > 0 {
		r.FloorUse = float64(area) / float64(problem.FloorOf(v).Area())
	}
}

// stow gives a trip's stops their orders, settles its spots, and states what its axles
// bear. Spots that break a rule are left for verification to find.
func (w Writer) stow(
	r *model.Route, v *model.Vehicle, stops []problem.Visit, pieces []packing.Piece, spots []packing.Spot,
) {
	orders := make([]*stowage.Order, len(stops))
	for k := range stops {
		stops[k].Order = problem.OrderOf(&w.problem.Customers[stops[k].Customer], &stops[k])
		orders[k] = stops[k].Order
	}
	space := problem.SpaceOf(v)
	packer := packing.New(space.Floor, pieces, func() bool { return false })
	stower := stowage.New(space, w.problem.Loading.Sequential, packer)
	stower.Take(orders)
	if w.polish > 0 {
		stower.Polish(spots, w.polish)
	} else {
		stower.Settle(spots)
	}
	for leg, bearing := range stower.Bearings() {
		if leg == 0 {
			r.Axles = axleLoads(v.Axles, bearing)
		} else {
			r.Stops[leg-1].Axles = axleLoads(v.Axles, bearing)
		}
	}
}

// axleLoads adds what the cargo puts on each axle to what it bears when empty.
func axleLoads(axles *model.Axles, cargo stowage.Bearing) *model.AxleLoads {
	rounded := func(thousandths float64) float64 { return inUnits(int(math.Round(thousandths))) }
	return &model.AxleLoads{
		Front:     rounded(cargo.Front + float64(problem.Thousandths(axles.Front.Empty))),
		Rear:      rounded(cargo.Rear + float64(problem.Thousandths(axles.Rear.Empty))),
		OffCentre: rounded(cargo.OffCentre),
	}
}

func inUnits(thousandths int) float64 { return float64(thousandths) / 1000 }
