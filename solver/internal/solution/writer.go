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

// Route spells out one route, given the indices of its vehicle type and its
// customers, and spots in the order of [loading.Pieces]. It slides them towards
// the cab.
func (w Writer) Route(vehicleType int, customers []int, spots []packing.Spot) model.Route {
	p, v := w.problem, &w.problem.Vehicles[vehicleType]
	visits := []problem.Visit{problem.DepotVisit(p)}
	for _, customer := range customers {
		visits = append(visits, problem.CustomerVisit(p, customer))
	}
	visits = append(visits, problem.DepotVisit(p))

	var pieces []packing.Piece
	r := model.Route{Vehicle: v.Name, Stops: make([]model.Stop, len(customers))}
	weight, area := 0, 0
	for _, visit := range slices.Backward(visits) {
		pieces, weight, area = append(pieces, visit.Pieces...), weight+visit.Weight, area+visit.Area
	}
	r.Weight = float64(weight) / 1000
	if area > 0 {
		r.FloorUse = float64(area) / float64(problem.FloorOf(v).Area())
	}
	problem.FloorOf(v).Slide(pieces, spots)
	for k, customer := range slices.Backward(customers) {
		c := &p.Customers[customer]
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
	t := problem.TypeOf(v)
	if w.timed {
		route.Schedule(&r, &t, visits, w.roads)
	}
	r.Late = r.Late || route.TooFar(r.Distance, &t)
	return r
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
