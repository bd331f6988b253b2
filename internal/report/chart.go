package report

import (
	"fmt"
	"math"
	"slices"

	"github.com/stowroute/stowroute/api/v1alpha1"
)

// The plotting area of both charts, in a picture 480 wide.
const (
	chartLeft   = 70.0
	chartRight  = 455.0
	chartTop    = 15.0
	chartBottom = 135.0
)

// A tick is a labelled place along an axis.
type tick struct {
	At    float64
	Label string
}

// curveView is the chart of how the cost fell during the search.
type curveView struct {
	Path         string
	Times, Costs []tick
}

// curveOf plots cost against the logarithm of time, from when the last customer
// found a place: costs before that are not comparable.
func curveOf(points []v1alpha1.Improvement) *curveView {
	if len(points) == 0 {
		return nil
	}
	last := points[len(points)-1]
	points = slices.DeleteFunc(slices.Clone(points), func(p v1alpha1.Improvement) bool {
		return p.Unserved != last.Unserved
	})
	first := points[0]
	if first.ExpectedCost <= last.ExpectedCost {
		return nil
	}
	decade := func(seconds float64) float64 { return math.Log10(min(max(seconds, 0.001), 1e7)) }
	from, to := math.Floor(decade(first.Seconds)), math.Floor(decade(last.Seconds))+1
	x := func(d float64) float64 { return tenth(chartLeft + (chartRight-chartLeft)*(d-from)/(to-from)) }
	curve := &curveView{
		Path: fmt.Sprintf("M%g %g", x(decade(first.Seconds)), chartTop),
		Costs: []tick{
			{At: chartTop, Label: money(first.ExpectedCost)},
			{At: chartBottom, Label: money(last.ExpectedCost)},
		},
	}
	wholeFall := first.ExpectedCost - last.ExpectedCost
	for _, p := range points[1:] {
		y := chartTop + (chartBottom-chartTop)*(first.ExpectedCost-p.ExpectedCost)/wholeFall
		curve.Path += fmt.Sprintf("H%gV%g", x(decade(p.Seconds)), tenth(y))
	}
	curve.Path += "h12"
	for d := from; d <= to; d++ {
		curve.Times = append(curve.Times, tick{At: x(d), Label: fmt.Sprintf("%.6g s", math.Pow(10, d))})
	}
	return curve
}

// spreadView is the chart of what a day may cost.
type spreadView struct {
	Low, Median, High, Full tick
	Width                   float64
}

// spreadOf sets the range of a day's cost against that of a day when all order.
func spreadOf(s *v1alpha1.Solution) *spreadView {
	day := s.DailyCost
	if day == nil || max(s.Cost, day.P95) <= day.P5 {
		return nil
	}
	least, most := min(day.P5, s.Cost), max(s.Cost, day.P95)
	at := func(cost float64) tick {
		return tick{At: tenth(chartLeft + (chartRight-45-chartLeft)*(cost-least)/(most-least)), Label: money(cost)}
	}
	v := &spreadView{Low: at(day.P5), Median: at(day.P50), High: at(day.P95), Full: at(s.Cost)}
	v.Width = tenth(v.High.At - v.Low.At)
	return v
}
