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

	pageTemplate = sync.OnceValue(func() *template.Template {
		plus := func(a, b float64) float64 { return tenth(a + b) }
		return template.Must(template.New("page").Funcs(template.FuncMap{"plus": plus}).Parse(pageSource))
	})
)

type pageView struct {
	*Subject
	Rules    string
	Totals   []fact
	Unserved []stopView
	Map      mapView
	Routes   []routeView
	Curve    *curveView
	Spread   *spreadView

	Schematic, Uncertain bool

	Style      template.CSS
	Script     template.JS
	ScriptHash string
}

type routeView struct {
	Number           int
	Style, Vehicle   string
	Late             bool
	Facts            []fact
	Stops            []stopView
	Floor            *floorView
	Map              mapView
	Timed, Uncertain bool
	Windows          bool
}

type stopView struct {
	// ID ties a stop's row, markers and pieces together.
	ID                      string
	Route, Number           int
	Customer, Colour        string
	Arrival, Window, Weight string
	Pieces                  int
	Probability             string
	Percent                 int
	Uncertain               bool
	Reason, Message         string
}

// HTML writes one page that loads nothing from outside.
func HTML(out io.Writer, s *Subject) error {
	customers := s.directory()
	l, hash := s.layOut(customers), sha256.Sum256([]byte(pageScript))
	page := pageView{
		Subject: s, Rules: s.rules(), Totals: s.totals(), Curve: curveOf(s.Convergence), Spread: spreadOf(s.Solution),
		Schematic: l.schematic, Uncertain: s.uncertain(),
		Style: template.CSS(pageStyle), Script: template.JS(pageScript), ScriptHash: base64.StdEncoding.EncodeToString(hash[:]),
	}
	for i, u := range s.Solution.Unserved {
		view := stopOf(customers.find(u.Customer), 0, i+1)
		view.Reason, view.Message = u.Reason, u.Message
		page.Unserved = append(page.Unserved, view)
	}
	for i := range s.Solution.Routes {
		view := s.routeOf(&s.Solution.Routes[i], i+1, customers)
		view.Map = routeMap(l, &view)
		page.Routes = append(page.Routes, view)
	}
	page.Map = wholeMap(l, page.Routes, page.Unserved)
	return pageTemplate().Execute(out, page)
}

func (s *Subject) routeOf(route *v1alpha1.Route, number int, customers directory) routeView {
	view := routeView{
		Number: number, Style: routeStyle(number), Vehicle: route.Vehicle, Late: route.Late, Facts: s.routeFacts(route),
		Timed: route.Return != "", Uncertain: s.uncertain(),
	}
	for k, stop := range route.Stops {
		own := stopOf(customers.find(stop.Customer), number, k+1)
		own.Arrival, own.Pieces = minute(stop.Arrival), len(stop.Items)
		view.Stops, view.Windows = append(view.Stops, own), view.Windows || own.Window != ""
	}
	view.Floor = floorOf(s.vehicle(route.Vehicle), s.loadingOrder(route), view.Stops)
	return view
}

func stopOf(c customer, route, number int) stopView {
	const stopColours = 9
	return stopView{
		ID: fmt.Sprintf("%d-%d", route, number), Route: route, Number: number, Customer: c.Name, Colour: fmt.Sprintf("s%d", (number-1)%stopColours),
		Window: window(c.Window), Weight: plain(c.Weight), Probability: share(c.probability), Percent: int(math.Round(100 * c.probability)),
		Uncertain: c.uncertain,
	}
}
