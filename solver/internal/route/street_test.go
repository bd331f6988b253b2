package route_test

import (
	"fmt"
	"time"

	"github.com/stowroute/stowroute/internal/tuning"
	"github.com/stowroute/stowroute/solver/internal/problem"
	"github.com/stowroute/stowroute/solver/internal/route"
	"github.com/stowroute/stowroute/solver/model"
)

// street has a customer of weight 1 at each of some kilometres from the depot. Its
// van drives a kilometre a minute, at a cost of 1.
func street(kilometres ...float64) *model.Problem {
	m := &model.Problem{}
	m.Depot.Point = &model.Point{}
	m.Travel.Speed = 60
	m.Vehicles = []model.Vehicle{{Name: "van", Width: 2, Length: 3}}
	for i, x := range kilometres {
		place := model.Location{Point: &model.Point{X: x}}
		m.Customers = append(m.Customers, model.Customer{Name: fmt.Sprint(i), Location: place, Weight: 1})
	}
	return m
}

// prepared keeps every customer, even one whom no vehicle can serve. Each visit has its customer's index.
func prepared(m *model.Problem) *problem.Problem {
	if err := m.Validate(); err != nil {
		panic(err)
	}
	p := problem.New(m, tuning.Default().MostTabled)
	p.Exclude(nil)
	return p
}

// measured is a route on the first vehicle.
func measured(e *route.Evaluator, stops ...int32) *route.Route {
	r := &route.Route{}
	r.Stops = stops
	e.Measure(r)
	return r
}

func minutes(count int) time.Duration { return time.Duration(count) * time.Minute }

func window(opens, closes int) *model.Window {
	return &model.Window{Open: minutes(opens), Close: minutes(closes)}
}
