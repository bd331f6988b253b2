package backtest

import (
	_ "embed"
	"fmt"
	"html/template"
	"io"
	"math"
	"slices"
	"strconv"
	"sync"
)

var (
	//go:embed picture.html
	pictureSource   string
	pictureTemplate = sync.OnceValue(func() *template.Template {
		return template.Must(template.New("page").Parse(pictureSource))
	})
)

// The plotting area, in a picture of 640 by 380.
const (
	left   = 70.0
	right  = 540.0
	top    = 45.0
	bottom = 325.0
)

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
	leastCost, mostCost := math.Inf(1), 0.0
	mostMoved := 0.05
	for _, summary := range r.Policies {
		leastCost = min(leastCost, summary.Cost)
		mostCost = max(mostCost, summary.Cost)
		mostMoved = max(mostMoved, 1-summary.Kept)
	}
	// Each axis ends on a round number.
	costStep := roundStep(max(mostCost-leastCost, mostCost/100, 0.01))
	leastCost = costStep * math.Floor(leastCost/costStep)
	mostCost = costStep * (math.Floor(mostCost/costStep) + 1)
	shareStep := roundStep(mostMoved)
	mostMoved = shareStep * math.Ceil(mostMoved/shareStep)
	x := func(share float64) float64 { return math.Round(left + (right-left)*share/mostMoved) }
	y := func(cost float64) float64 {
		return math.Round(bottom - (bottom-top)*(cost-leastCost)/(mostCost-leastCost))
	}

	p := picture{Report: r}
	for share := 0.0; share < mostMoved+shareStep/2; share += shareStep {
		p.Shares = append(p.Shares, tick{At: x(share), Label: fmt.Sprintf("%.0f%%", 100*share)})
	}
	decimals := max(0, -int(math.Floor(math.Log10(costStep))))
	for cost := leastCost; cost < mostCost+costStep/2; cost += costStep {
		p.Costs = append(p.Costs, tick{At: y(cost), Label: strconv.FormatFloat(cost, 'f', decimals, 64)})
	}
	for _, summary := range r.Policies {
		m := mark{
			X:      x(1 - summary.Kept),
			Y:      y(summary.Cost),
			Label:  string(summary.Kind),
			Afresh: summary.Kind == Afresh,
		}
		if summary.Kind == Replan {
			m.Label = "moveCost " + strconv.FormatFloat(summary.MoveCost, 'f', -1, 64)
		}
		m.LabelY = p.freeLine(m)
		if !m.Afresh {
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
	for {
		covered := slices.IndexFunc(p.Marks, func(other mark) bool {
			return math.Abs(other.X-m.X) < width && math.Abs(other.LabelY-y) < height
		})
		if covered < 0 {
			return y
		}
		y = p.Marks[covered].LabelY + height
	}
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
