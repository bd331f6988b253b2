package report

import (
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/solver/model"
)

// stepsView is a route's floor after each stop, and where its take-backs go.
type stepsView struct {
	Width, Length float64 // in each picture
	Steps         []stepView
	TakeBacks     []takeBackView
}

type stepView struct {
	Stop   *stopView
	Pieces []stepPiece
	// Takes is set if a piece comes aboard.
	Takes bool
}

type stepPiece struct {
	point
	Width, Length float64
	Class, Text   string
	Mark          mark
}

type takeBackView struct {
	Stop                    *stopView
	Letter, Label, Handling string
	FromLeft, FromFront     string
}

// stepsOf draws the floor after each stop. It is nil for a route that picks up no piece with a size.
func (s *Subject) stepsOf(route *v1alpha1.Route, stops []stopView) *stepsView {
	taken := takeBacks(route)
	if taken == nil {
		return nil
	}
	all := slices.Concat(s.loadingOrder(route), taken)
	width, length := floorSize(s.vehicle(route.Vehicle), all)
	scale := min(84/width, 300/length)
	view := &stepsView{Width: tenth(width * scale), Length: tenth(length * scale)}
	unit := s.Units.Size
	for _, p := range taken {
		if p.FromFloor == 0 {
			view.TakeBacks = append(view.TakeBacks, takeBackView{
				Stop:      &stops[p.Stop-1],
				Letter:    letterOf(p.Turn),
				Label:     p.label(unit) + turnedIf(p.Rotated),
				Handling:  p.handling(unit),
				FromLeft:  withUnit(plain(p.FromLeft), unit),
				FromFront: withUnit(plain(p.FromFront), unit),
			})
		}
	}
	// A very long round shows only the stops with take-backs, as many as a page bears.
	const mostDrawn = 10_000
	drawn := 0
	for k := 0; k < len(stops) && drawn < mostDrawn; k++ {
		takes := slices.ContainsFunc(taken, func(p loadedPiece) bool { return p.Stop == k+1 })
		step := stepView{Stop: &stops[k], Takes: takes}
		if !step.Takes && len(stops)*len(all) > mostDrawn {
			continue
		}
		for _, p := range aboardAfter(k+1, all) {
			step.Pieces = append(step.Pieces, stepPieceOf(&p, scale, &stops[p.Stop-1], k+1))
		}
		view.Steps = append(view.Steps, step)
		drawn += len(step.Pieces)
	}
	return view
}

func turnedIf(rotated bool) string {
	if rotated {
		return ", turned"
	}
	return ""
}

func stepPieceOf(p *loadedPiece, scale float64, stop *stopView, step int) stepPiece {
	view := stepPiece{
		point:  roundedPoint(p.FromLeft*scale, p.FromFront*scale),
		Width:  tenth(p.Width * scale),
		Length: tenth(p.Length * scale),
		Class:  stop.Colour,
		Text:   strconv.Itoa(p.Stop),
	}
	if p.Pickup {
		view.Class = "taken"
		view.Text = letterOf(p.Turn)
		if p.Stop == step {
			view.Class = "taken now"
		}
	}
	size := min(13, 0.9*view.Length, 1.4*view.Width/float64(len(view.Text)))
	view.Mark = newMark(view.X+view.Width/2, view.Y+view.Length/2, size)
	return view
}

// axlesView is what a vehicle's supports bear on each leg.
type axlesView struct {
	FrontMax, RearMax string
	Legs              []axleLegView
}

type axleLegView struct {
	Name, StopID, Balance string
	Front, Rear           gauge
}

type gauge struct {
	Load    string
	Percent int
}

// axlesOf shows the load on the axles, leg by leg. It is nil unless the route states those loads.
func (s *Subject) axlesOf(route *v1alpha1.Route, stops []stopView) *axlesView {
	vehicle := s.vehicle(route.Vehicle)
	legs := legLoads(route)
	if vehicle.Axles == nil || len(legs) == 0 {
		return nil
	}
	gaugeOf := func(load float64, axle model.Axle) gauge {
		return gauge{Load: weighed(load, axle.Max), Percent: int(math.Round(100 * load / axle.Max))}
	}
	view := &axlesView{
		FrontMax: withUnit(plain(vehicle.Axles.Front.Max), s.Units.Weight),
		RearMax:  withUnit(plain(vehicle.Axles.Rear.Max), s.Units.Weight),
	}
	for _, leg := range legs {
		left := int(math.Round(100 * leg.onLeft(vehicle.Width)))
		row := axleLegView{
			Name:    leg.name(),
			Balance: fmt.Sprintf("%d : %d", left, 100-left),
			Front:   gaugeOf(leg.Front, vehicle.Axles.Front),
			Rear:    gaugeOf(leg.Rear, vehicle.Axles.Rear),
		}
		if leg.Front == vehicle.Axles.Front.Empty && leg.Rear == vehicle.Axles.Rear.Empty {
			row.Balance = "empty"
		}
		if leg.stop > 0 {
			row.StopID = stops[leg.stop-1].ID
		}
		view.Legs = append(view.Legs, row)
	}
	return view
}
