package report

import (
	"crypto/sha256"
	_ "embed"
	"encoding/base64"
	"fmt"
	"html/template"
	"io"
	"math"
	"sync"

	"github.com/stowroute/stowroute/api/v1alpha1"
)

var (
	//go:embed page.html
	pageSource string
	//go:embed page.css
	pageStyle string
	//go:embed page.js
	pageScript string
	//go:embed tiles.js
	tilesScript string

	pageTemplate = sync.OnceValue(func() *template.Template {
		plus := func(a, b float64) float64 { return tenth(a + b) }
		return template.Must(template.New("page").Funcs(template.FuncMap{"plus": plus}).Parse(pageSource))
	})
)

// pageView is all that page.html shows.
type pageView struct {
	*Subject
	KindInWords, Rules string
	Warnings           []string
	Totals             []fact
	Unserved           []stopView
	Map                mapView
	// Sheets are those of the Routes that have one.
	Routes, Sheets []routeView
	Curve          *curveView
	Spread         *spreadView
	Changes        *changesView

	// Straight says which legs do not follow the roads, or is empty.
	Straight string

	Schematic, Uncertain bool
	// Timed and Loaded are whether any route has times, and pieces.
	Timed, Loaded bool

	Style      template.CSS
	Script     template.JS
	ScriptHash string
}

type routeView struct {
	Number                     int
	HasSheet                   bool
	Style, Vehicle             string
	Warning                    string
	Distance, Weight, FloorUse string
	Leaves, Back               string
	Pieces                     int
	Unsized                    []goodsView
	Facts                      []fact
	Stops                      []stopView
	Floor                      *floorView
	Steps                      *stepsView
	Axles                      *axlesView
	Map                        mapView
	Timed, Uncertain           bool
	Windows                    bool
	// LastBreaks follow the last stop.
	LastBreaks []string
}

type stopView struct {
	// ID ties a stop's row, markers and pieces together.
	ID                   string
	Route, Number        int
	Customer, Colour     string
	Window, Weight       string
	Arrival, Wait, Start string
	Details              []fact
	Navigation, Degrees  string
	Pieces               int
	Probability          string
	Percent              int
	Uncertain            bool
	Reason, Message      string
	// Breaks come before it.
	Breaks []string
}

type goodsView struct {
	Stop  *stopView
	Label string
}

// HTML writes one page that loads nothing from outside, unless the subject has tiles.
func HTML(out io.Writer, s *Subject) error {
	script := pageScript
	if s.Tiles != nil {
		script += tilesScript
	}
	scriptHash := sha256.Sum256([]byte(script))
	customers := s.customersByName()
	places := s.layOut(customers)
	page := pageView{
		Subject:     s,
		KindInWords: s.kindInWords(),
		Rules:       s.rules(),
		Warnings:    s.warnings(),
		Totals:      s.totals(),
		Curve:       curveOf(s.Convergence),
		Spread:      spreadOf(s.Solution),
		Changes:     s.changes(),
		Straight:    s.straightNote(customers),
		Schematic:   places.schematic,
		Uncertain:   s.uncertain(),
		Style:       template.CSS(pageStyle),
		Script:      template.JS(script),
		ScriptHash:  base64.StdEncoding.EncodeToString(scriptHash[:]),
	}
	if note := s.sheetsNote(); note != "" {
		page.Warnings = append(page.Warnings, note)
	}
	for i, unserved := range s.Solution.Unserved {
		view := s.stopOf(customers.find(unserved.Customer), 0, i+1)
		view.Reason = unserved.Reason
		view.Message = unserved.Message
		page.Unserved = append(page.Unserved, view)
	}
	sheets := s.sheets()
	for i := range s.Solution.Routes {
		view := s.routeOf(i, customers)
		if sheets.has(i) {
			s.drawSheet(&view, &s.Solution.Routes[i], places)
		}
		page.add(view)
	}
	page.Map = wholeMap(places, page.Routes, page.Unserved)
	return pageTemplate().Execute(out, page)
}

func (p *pageView) add(route routeView) {
	p.Routes = append(p.Routes, route)
	if route.HasSheet {
		p.Sheets = append(p.Sheets, route)
	}
	if route.Timed {
		p.Timed = true
	}
	if route.Pieces > 0 {
		p.Loaded = true
	}
}

// drawSheet adds the pictures that only a route's own sheet has.
func (s *Subject) drawSheet(view *routeView, route *v1alpha1.Route, places layout) {
	view.HasSheet = true
	view.Map = routeMap(places, view)
	view.Floor = floorOf(s.vehicle(route.Vehicle), s.Units, s.loadingOrder(route), view.Stops)
	view.Steps = s.stepsOf(route, view.Stops)
	view.Axles = s.axlesOf(route, view.Stops)
}

func (s *Subject) routeOf(index int, customers customersByName) routeView {
	route := &s.Solution.Routes[index]
	view := routeView{
		Number:     index + 1,
		Style:      routeStyle(index + 1),
		Vehicle:    s.tripName(index),
		Distance:   s.distance(route.Distance),
		Weight:     s.load(route),
		FloorUse:   percentText(route.FloorUse),
		Leaves:     withoutSeconds(route.Departure),
		Back:       withoutSeconds(route.Return),
		Facts:      s.routeFacts(index),
		Stops:      make([]stopView, len(route.Stops)),
		Timed:      route.Return != "",
		Uncertain:  s.uncertain(),
		Windows:    customers.hasWindows(route),
		LastBreaks: breaksAfter(route, len(route.Stops)),
	}
	if route.Late {
		view.Warning = lateWarning
	}
	for k, stop := range route.Stops {
		c := customers.find(stop.Customer)
		times := c.timesOf(stop)
		row := s.stopOf(c, view.Number, k+1)
		row.Arrival = withoutSeconds(times.arrival)
		row.Wait = times.waitText()
		row.Start = withoutSeconds(times.start)
		row.Pieces = c.piecesAt(stop)
		row.Breaks = breaksAfter(route, k)
		view.Stops[k] = row
		view.Pieces += row.Pieces
		for _, item := range c.unsized() {
			view.Unsized = append(view.Unsized, goodsView{Stop: &view.Stops[k], Label: goodsLabel(item)})
		}
	}
	return view
}

func (s *Subject) stopOf(c customer, route, number int) stopView {
	const stopColours = 9
	view := stopView{
		ID:          fmt.Sprintf("%d-%d", route, number),
		Route:       route,
		Number:      number,
		Customer:    c.Name,
		Colour:      fmt.Sprintf("s%d", (number-1)%stopColours),
		Window:      c.windows(),
		Weight:      withUnit(plain(c.deliveredWeight()), s.Units.Weight),
		Details:     c.details(),
		Navigation:  c.navigation(),
		Probability: percentText(c.probability),
		Percent:     int(math.Round(100 * c.probability)),
		Uncertain:   c.uncertain,
	}
	if c.isFoundByDegrees() {
		view.Degrees = fmt.Sprintf("%.5f, %.5f", c.Geo.Lat, c.Geo.Lon)
	}
	return view
}
