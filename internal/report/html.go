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
	customers, script := s.directory(), pageScript
	if s.Tiles != nil {
		script += tilesScript
	}
	l, hash := s.layOut(customers), sha256.Sum256([]byte(script))
	page := pageView{
		Subject: s, KindInWords: s.kindInWords(), Warnings: s.warnings(), Rules: s.rules(), Totals: s.totals(), Curve: curveOf(s.Convergence), Spread: spreadOf(s.Solution),
		Changes: s.changes(), Schematic: l.schematic, Straight: s.straightNote(customers), Uncertain: s.uncertain(),
		Style: template.CSS(pageStyle), Script: template.JS(script), ScriptHash: base64.StdEncoding.EncodeToString(hash[:]),
	}
	for i, u := range s.Solution.Unserved {
		view := s.stopOf(customers.find(u.Customer), 0, i+1)
		view.Reason, view.Message = u.Reason, u.Message
		page.Unserved = append(page.Unserved, view)
	}
	sheets := s.sheets()
	if note := s.sheetsNote(); note != "" {
		page.Warnings = append(page.Warnings, note)
	}
	for i := range s.Solution.Routes {
		route := &s.Solution.Routes[i]
		view := s.routeOf(route, i+1, customers)
		if view.HasSheet = sheets.has(i); view.HasSheet {
			view.Map, view.Floor = routeMap(l, &view), floorOf(s.vehicle(route.Vehicle), s.Units, s.loadingOrder(route), view.Stops)
			view.Steps, view.Axles = s.stepsOf(route, view.Stops), s.axlesOf(route, view.Stops)
			page.Sheets = append(page.Sheets, view)
		}
		page.Routes, page.Timed, page.Loaded = append(page.Routes, view), page.Timed || view.Timed, page.Loaded || view.Pieces > 0
	}
	page.Map = wholeMap(l, page.Routes, page.Unserved)
	return pageTemplate().Execute(out, page)
}

func (s *Subject) routeOf(route *v1alpha1.Route, number int, customers directory) routeView {
	view := routeView{
		Number: number, Style: routeStyle(number), Vehicle: s.tripName(number - 1), Facts: s.routeFacts(number - 1), LastBreaks: breaksAfter(route, len(route.Stops)),
		Distance: s.distance(route.Distance), Weight: s.load(route), FloorUse: share(route.FloorUse),
		Leaves: minute(route.Departure), Back: minute(route.Return),
		Timed: route.Return != "", Windows: customers.hasWindows(route), Uncertain: s.uncertain(), Stops: make([]stopView, len(route.Stops)),
	}
	if route.Late {
		view.Warning = lateWarning
	}
	for k, stop := range route.Stops {
		c, own := customers.find(stop.Customer), &view.Stops[k]
		t := c.timesOf(stop)
		*own = s.stopOf(c, number, k+1)
		own.Arrival, own.Wait, own.Start, own.Pieces = minute(t.arrival), t.waitText(), minute(t.start), c.piecesAt(stop)
		view.Pieces, own.Breaks = view.Pieces+own.Pieces, breaksAfter(route, k)
		for _, it := range c.unsized() {
			view.Unsized = append(view.Unsized, goodsView{own, goodsLabel(it)})
		}
	}
	return view
}

func (s *Subject) stopOf(c customer, route, number int) stopView {
	const stopColours = 9
	view := stopView{
		ID: fmt.Sprintf("%d-%d", route, number), Route: route, Number: number, Customer: c.Name, Colour: fmt.Sprintf("s%d", (number-1)%stopColours),
		Window: c.windows(), Weight: withUnit(plain(c.deliveredWeight()), s.Units.Weight), Details: c.details(), Navigation: c.navigation(),
		Probability: share(c.probability), Percent: int(math.Round(100 * c.probability)), Uncertain: c.uncertain,
	}
	if c.Geo != nil {
		view.Degrees = fmt.Sprintf("%.5f, %.5f", c.Geo.Lat, c.Geo.Lon)
	}
	return view
}
