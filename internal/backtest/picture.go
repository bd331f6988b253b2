package backtest

import (
	_ "embed"
	"fmt"
	"html/template"
	"io"
	"math"
	"strconv"
	"sync"
)

var (
	//go:embed picture.html
	pictureSource   string
	pictureTemplate = sync.OnceValue(func() *template.Template { return template.Must(template.New("page").Parse(pictureSource)) })
)

// The plotting area, in a picture of 640 by 380.
const left, right, top, bottom = 70.0, 540.0, 45.0, 325.0

type picture struct {
	*Report
	Marks         []mark
	Line          string
	Shares, Costs []tick
}

type mark struct {
	X, Y, LabelY float64
	Label        string
	Afresh       bool
}

type tick struct {
	At    float64
	Label string
}

// picture plots a day's cost against the share of customers who change vehicle.
func (r *Report) picture() picture {
	least, most, moved := math.Inf(1), 0.0, 0.05
	for _, s := range r.Policies {
		least, most, moved = min(least, s.Cost), max(most, s.Cost), max(moved, 1-s.Kept)
	}
	costStep, shareStep := roundStep(max(most-least, most/100, 0.01)), roundStep(moved)
	least, most = costStep*math.Floor(least/costStep), costStep*(math.Floor(most/costStep)+1)
	moved = shareStep * math.Ceil(moved/shareStep)
	x := func(share float64) float64 { return math.Round(left + (right-left)*share/moved) }
	y := func(cost float64) float64 { return math.Round(bottom - (bottom-top)*(cost-least)/(most-least)) }

	p := picture{Report: r}
	for share := 0.0; share < moved+shareStep/2; share += shareStep {
		p.Shares = append(p.Shares, tick{x(share), fmt.Sprintf("%.0f%%", 100*share)})
	}
	for cost := least; cost < most+costStep/2; cost += costStep {
		p.Costs = append(p.Costs, tick{y(cost), strconv.FormatFloat(cost, 'f', max(0, -int(math.Floor(math.Log10(costStep)))), 64)})
	}
	for _, s := range r.Policies {
		m := mark{X: x(1 - s.Kept), Y: y(s.Cost), Label: string(s.Kind), Afresh: s.Kind == Afresh}
		if s.Kind == Replan {
			m.Label = "moveCost " + strconv.FormatFloat(s.MoveCost, 'f', -1, 64)
		}
		if m.LabelY = p.freeLine(m); !m.Afresh {
			p.Line += fmt.Sprintf("%g,%g ", m.X, m.Y)
		}
		p.Marks = append(p.Marks, m)
	}
	return p
}

// freeLine is where a label covers no other. Later marks cost less, so theirs move down.
func (p *picture) freeLine(m mark) float64 {
	const width, height = 95, 14
	y := m.Y - 8
	for i := 0; i < len(p.Marks); i++ {
		if other := p.Marks[i]; math.Abs(other.X-m.X) < width && math.Abs(other.LabelY-y) < height {
			y, i = other.LabelY+height, -1
		}
	}
	return y
}

// roundStep is 1, 2 or 5 times a power of ten, and parts a span into at most six.
func roundStep(span float64) float64 {
	power := math.Pow(10, math.Floor(math.Log10(span/6)))
	for _, factor := range []float64{1, 2, 5} {
		if span <= 6*factor*power {
			return factor * power
		}
	}
	return 10 * power
}

// SVG writes the picture.
func (r *Report) SVG(out io.Writer) error {
	return pictureTemplate().ExecuteTemplate(out, "svg", r.picture())
}

// HTML writes a page with the picture and the table, which loads nothing from outside.
func (r *Report) HTML(out io.Writer) error { return pictureTemplate().Execute(out, r.picture()) }
