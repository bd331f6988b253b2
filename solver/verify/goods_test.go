package verify_test

import (
	"testing"

	"github.com/stowroute/stowroute/solver/model"
)

// stackAndPickup has a floor of 1 × 4 with a support under each end. A stack of two crates of 4 stands at the front
// until the second stop, and an empty of 8 is picked up at the first and stands at the door.
func stackAndPickup() (*model.Problem, *model.Solution) {
	p := &model.Problem{}
	p.Depot.Location = at(0, 0)
	axles := &model.Axles{Front: model.Axle{Max: 10}, Rear: model.Axle{FromFront: 4, Max: 10}}
	p.Vehicles = []model.Vehicle{{Name: "truck", Width: 1, Length: 4, Height: 2, Axles: axles}}
	p.Customers = []model.Customer{{Name: "a", Location: at(1, 0)}, {Name: "b", Location: at(2, 0)}}
	p.Customers[0].Items = []model.Item{{Name: "empty", Width: 1, Length: 1, Weight: 8, Pickup: true}}
	p.Customers[1].Items = []model.Item{{Name: "crate", Width: 1, Length: 1, Height: 1, Weight: 4, Count: 2, Stack: 2}}

	empty := model.Piece{Name: "empty", FromFront: 3, Width: 1, Length: 1, Weight: 8, Pickup: true}
	crate := func(fromFloor float64) model.Piece {
		return model.Piece{Name: "crate", Width: 1, Length: 1, Height: 1, Weight: 4, FromFloor: fromFloor}
	}
	return p, &model.Solution{Cost: 4, ExpectedCost: 4, Routes: []model.Route{{
		Vehicle: "truck",
		Axles:   &model.AxleLoads{Front: 7, Rear: 1},
		Stops: []model.Stop{
			{Customer: "a", Pieces: []model.Piece{empty}, Axles: &model.AxleLoads{Front: 8, Rear: 8}},
			{Customer: "b", Pieces: []model.Piece{crate(0), crate(1)}, Axles: &model.AxleLoads{Front: 1, Rear: 7}},
		},
	}}}
}

func TestFaultsInStacksAreCaught(t *testing.T) {
	e := example{t: t, start: stackAndPickup}
	stop := func() *model.Stop { return &e.route(0).Stops[1] }
	addCrate := func(fromFloor float64) {
		e.p.Customers[1].Items[0].Count++
		stop().Pieces = append(stop().Pieces, stop().Pieces[0])
		stop().Pieces[2].FromFloor = fromFloor
	}
	e.catches("no like piece of its stop right under it", func() { stop().Pieces[1].FromFront = 0.5 })
	e.catches("has the same place in its stack", func() { addCrate(1) })
	e.catches("is stacked more than 2 high", func() { addCrate(2) })
	e.catches("reaches a height of 2, over the 1.5 of truck", func() { e.truck().Height = 1.5 })
	e.catches(`has "crate" of height 1, over the 0.5 of truck`, func() { e.truck().Height = 0.5 })
	e.catches("is off the floor, but may not be stacked", func() { e.route(0).Stops[0].Pieces[0].FromFloor = 1 })
}

func TestFaultsInPickupsAreCaught(t *testing.T) {
	e := example{t: t, start: stackAndPickup}
	e.catches("stops[0]: carries a weight of 16", func() { e.truck().Capacity = 15 })
	e.catches("overlaps", func() { e.route(0).Stops[0].Pieces[0].FromFront = 0 })
	e.catches("picked up earlier, stands between it and the door", func() { e.p.Loading.Sequential = true })
	e.catches("pickups must follow a delivery", func() { e.p.Loading.PickupsLast = true })
	e.catches("pickups must come last", func() {
		e.p.Loading.PickupsLast = true
		e.p.Customers[0].Weight = 1
	})
}

func TestFaultsInAxleLoadsAreCaught(t *testing.T) {
	e := example{t: t, start: stackAndPickup}
	e.catches("stops[0]: leaves with 8 on the front support", func() { e.truck().Axles.Front.Max = 7.5 })
	e.catches("stops[0]: leaves with 8 on the rear support", func() { e.truck().Axles.Rear.Max = 7.5 })
	e.catches("routes[0].axles: are given as {6 1 0}, but are {7 1 0}", func() { e.route(0).Axles.Front = 6 })
}
