package solution

import (
	"slices"

	"github.com/stowroute/stowroute/solver/internal/packing"
	"github.com/stowroute/stowroute/solver/internal/problem"
	"github.com/stowroute/stowroute/solver/internal/route"
	"github.com/stowroute/stowroute/solver/model"
)

// Writer spells routes out. It needs no problem.Problem, and so no matrix.
type Writer struct {
	problem *model.Problem
	roads   *model.Roads
	timed   bool
}

// NewWriter returns a Writer for a valid problem and its roads.
func NewWriter(p *model.Problem, roads *model.Roads) Writer { return Writer{p, roads, p.Timed()} }

// Trips spells out one vehicle's day, given the indices of its type and its
// customers, NoCustomer between two trips, and spots in the order of
// [loading.Pieces]. It slides them towards the cab.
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
		pieces, weight, area, volume = append(pieces, visit.Pieces...), weight+visit.Weight, area+visit.Area, volume+visit.Volume
	}
	rest, spots := all[:len(all)-len(pieces)], all[len(all)-len(pieces):]
	r.Weight, r.Volume = float64(weight)/1000, float64(volume)/1000
	if area > 0 {
		r.FloorUse = float64(area) / float64(problem.FloorOf(v).Area())
	}
	problem.FloorOf(v).Slide(pieces, spots)
	for k := range slices.Backward(r.Stops) {
		c := &w.problem.Customers[visits[k+1].Customer]
		r.Stops[k].Customer, r.Stops[k].Number = c.Name, c.Number
		for _, item := range problem.SizedItems(c) {
			for _, spot := range spots[:item.Pieces()] {
				r.Stops[k].Pieces = append(r.Stops[k].Pieces, placed(item, spot))
			}
			spots = spots[item.Pieces():]
		}
	}
	for k, visit := range visits[1:] {
		r.Distance += w.roads.Distance(visits[k].Location, visit.Location)
	}
	return r, rest
}

func placed(item model.Item, spot packing.Spot) model.Piece {
	if spot.Turned {
		item.Width, item.Length = item.Length, item.Width
	}
	return model.Piece{
		Name: item.Name, Width: item.Width, Length: item.Length, Rotated: spot.Turned,
		FromLeft: float64(spot.X) / 1000, FromFront: float64(spot.Y) / 1000,
	}
}

// Spots reads the verified floor plan of a route's stops, in the order of [loading.Pieces].
func Spots(p *model.Problem, stops []model.Stop, customers []int) []packing.Spot {
	type kind struct {
		name          string
		width, length int
	}
	var spots []packing.Spot
	for k, customer := range slices.Backward(customers) {
		// Those not turned come first in each kind, for the items that need them.
		byKind := map[kind][]packing.Spot{}
		for _, turned := range []bool{false, true} {
			for _, piece := range stops[k].Pieces {
				if piece.Rotated != turned {
					continue
				}
				key := kind{piece.Name, problem.Thousandths(piece.Width), problem.Thousandths(piece.Length)}
				if turned {
					key.width, key.length = key.length, key.width
				}
				spot := packing.Spot{X: int32(problem.Thousandths(piece.FromLeft)), Y: int32(problem.Thousandths(piece.FromFront)), Turned: turned}
				byKind[key] = append(byKind[key], spot)
			}
		}
		for _, item := range problem.SizedItems(&p.Customers[customer]) {
			key, n := kind{item.Name, problem.Thousandths(item.Width), problem.Thousandths(item.Length)}, item.Pieces()
			if left := byKind[key]; item.KeepOrientation {
				spots, byKind[key] = append(spots, left[:n]...), left[n:]
			} else {
				spots, byKind[key] = append(spots, left[len(left)-n:]...), left[:len(left)-n]
			}
		}
	}
	return spots
}
