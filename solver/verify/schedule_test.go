package verify_test

import (
	"testing"
	"time"

	"github.com/stowroute/stowroute/solver/model"
)

// twoTrips has one truck drive 20 minutes out and back twice, from 01:00. It reloads for 10 minutes between the
// trips, and after 50 minutes of driving rests for 15.
func twoTrips() (*model.Problem, *model.Solution) {
	const minute = time.Minute
	p := &model.Problem{}
	p.Depot.Location = at(0, 0)
	p.Travel.Speed = 60
	p.Vehicles = []model.Vehicle{{
		Name:   "truck",
		Reload: &model.Reload{Duration: 10 * minute},
		Breaks: &model.Breaks{After: 50 * minute, Duration: 15 * minute},
	}}
	p.Customers = []model.Customer{{Name: "a", Location: at(20, 0)}, {Name: "b", Location: at(0, 20)}}
	first := model.Route{
		Vehicle:   "truck",
		Departure: 60 * minute,
		Stops:     []model.Stop{{Customer: "a", Arrival: 80 * minute}},
		Return:    100 * minute,
	}
	second := model.Route{
		Vehicle:   "truck",
		Trip:      2,
		Departure: 110 * minute,
		Breaks:    []model.Break{{Before: 0, Start: 120 * minute, Duration: 15 * minute}},
		Stops:     []model.Stop{{Customer: "b", Arrival: 145 * minute}},
		Return:    165 * minute,
	}
	return p, &model.Solution{Cost: 80, ExpectedCost: 80, Routes: []model.Route{first, second}}
}

func TestFaultsInTripsAreCaught(t *testing.T) {
	e := example{t: t, start: twoTrips}
	e.catches("makes 2 trips, but truck may make 1", func() { e.truck().Reload.MaxTrips = 1 })
	e.catches("does not follow trip 2", func() { e.route(1).Trip = 3 })
	e.catches("back and reloaded at 01:51", func() { e.truck().Reload.Duration += time.Minute })
	e.catches("goods are released at 02:00", func() { e.p.Customers[1].Release = 2 * time.Hour })
	e.catches("return: is given as 02:46, but is 02:45", func() { e.route(1).Return += time.Minute })
	late := &model.Window{Open: 61 * time.Minute, Close: model.NeverCloses}
	e.catches("before the depot opens at 01:01", func() { e.p.Depot.Window = late })
	e.catches("before the vehicle's hours begin at 01:01", func() { e.truck().Window = late })
	e.catches(`leaving at 01:00, the route reaches "a" at 01:20`, func() {
		e.p.Customers[0].Window = &model.Window{Close: time.Hour}
	})
}

func TestFaultsInBreaksAreCaught(t *testing.T) {
	e := example{t: t, start: twoTrips}
	rest := func() *model.Break { return &e.route(1).Breaks[0] }
	e.catches("drives for 51m0s by 02:01, but a break is due after 50m0s", func() { rest().Start += time.Minute })
	e.catches("is 14m0s, but a break takes 15m0s", func() { rest().Duration -= time.Minute })
	e.catches("that leg is driven from 01:50 to 02:10", func() { rest().Start = 0 })
	e.catches("on no leg of the route", func() { rest().Before = 2 })
	e.catches("is a break, and truck takes none", func() { e.truck().Breaks = nil })
	e.catches("takes 1h45m0s, over the longest shift", func() { e.truck().MaxShift = 104 * time.Minute })
}
