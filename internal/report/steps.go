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

// stepsOf is nil for a route that picks up no piece with a size.
func (s *Subject) stepsOf(route *v1alpha1.Route, stops []stopView) *stepsView {
	taken, unit := takeBacks(route), s.Units.Size
	if taken == nil {
		return nil
	}
	all := slices.Concat(s.loadingOrder(route), taken)
	width, length := floorSize(s.vehicle(route.Vehicle), all)
	scale := min(84/width, 300/length)
	view := &stepsView{Width: tenth(width * scale), Length: tenth(length * scale)}
	for _, p := range taken {
		if p.FromFloor == 0 {
			view.TakeBacks = append(view.TakeBacks, takeBackView{
				&stops[p.Stop-1], letterOf(p.Turn), p.label(unit) + turnedIf(p.Rotated), p.handling(unit), withUnit(plain(p.FromLeft), unit), withUnit(plain(p.FromFront), unit),
			})
		}
	}
	// A very long round shows only the stops with take-backs, as many as a page bears.
	const mostDrawn = 10_000
	for k, drawn := 0, 0; k < len(stops) && drawn < mostDrawn; k++ {
		step := stepView{Stop: &stops[k], Takes: slices.ContainsFunc(taken, func(p loaded) bool { return p.Stop == k+1 })}
		if !step.Takes && len(stops)*len(all) > mostDrawn {
			continue
		}
		for _, p := range aboardAfter(k+1, all) {
			step.Pieces = append(step.Pieces, stepPieceOf(&p, scale, &stops[p.Stop-1], k+1))
		}
		view.Steps, drawn = append(view.Steps, step), drawn+len(step.Pieces)
	}
	return view
}

func turnedIf(rotated bool) string {
	if rotated {
		return ", turned"
	}
	return ""
}

func stepPieceOf(p *loaded, scale float64, own *stopView, step int) stepPiece {
	view := stepPiece{
		point: point{tenth(p.FromLeft * scale), tenth(p.FromFront * scale)}, Width: tenth(p.Width * scale), Length: tenth(p.Length * scale),
		Class: own.Colour, Text: strconv.Itoa(p.Stop),
	}
	if p.Pickup {
		if view.Class, view.Text = "taken", letterOf(p.Turn); p.Stop == step {
			view.Class = "taken now"
		}
	}
	size := min(13, 0.9*view.Length, 1.4*view.Width/float64(len(view.Text)))
	view.Mark = mark{point: point{tenth(view.X + view.Width/2), tenth(view.Y + view.Length/2)}, FontSize: max(tenth(size), 0.1)}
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

// axlesOf is nil unless the route states their loads.
func (s *Subject) axlesOf(route *v1alpha1.Route, stops []stopView) *axlesView {
	v, legs := s.vehicle(route.Vehicle), legLoads(route)
	if v.Axles == nil || len(legs) == 0 {
		return nil
	}
	gaugeOf := func(load float64, a model.Axle) gauge {
		return gauge{weighed(load, a.Max), int(math.Round(100 * load / a.Max))}
	}
	view := &axlesView{FrontMax: withUnit(plain(v.Axles.Front.Max), s.Units.Weight), RearMax: withUnit(plain(v.Axles.Rear.Max), s.Units.Weight)}
	for _, l := range legs {
		left := int(math.Round(100 * l.onLeft(v.Width)))
		own := axleLegView{Name: l.name(), Balance: fmt.Sprintf("%d : %d", left, 100-left), Front: gaugeOf(l.Front, v.Axles.Front), Rear: gaugeOf(l.Rear, v.Axles.Rear)}
		if l.Front == v.Axles.Front.Empty && l.Rear == v.Axles.Rear.Empty {
			own.Balance = "empty"
		}
		if l.stop > 0 {
			own.StopID = stops[l.stop-1].ID
		}
		view.Legs = append(view.Legs, own)
	}
	return view
}
