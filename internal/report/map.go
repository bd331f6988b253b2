package report

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/stowroute/stowroute/solver/model"
)

// mapView is the map of all routes, or of one.
type mapView struct {
	frame
	// Depots are all that lie in the frame.
	Depots []depotView
	Radius float64
	// Crowded maps play down the legs at the depot, which would hide the rest.
	Crowded bool
	// Named maps have few enough stops for their markers to be enlarged on a small screen.
	Named   bool
	Labels  []labelsView
	Lines   []lineView
	Markers []markerView
	// Scale is a bar's length and what it stands for, or nil.
	Scale *tick
	// World and Credit are set if there is a street map.
	World  *worldView
	Credit string
}

type depotView struct {
	point
	Name string
}

type lineView struct {
	Route int
	Style string
	// Between joins the stops, and Ends the first and the last to the depot.
	Between, Ends string
}

type markerView struct {
	point
	Stop *stopView
	// Colour is a class: the route's on the whole map, the stop's on a route's own.
	Colour string
}

// Routes differ in colour and, since there are few colours that everyone can
// tell apart, in their dashes and their number.
const routeColours, routeDashes = 7, 3

func routeStyle(number int) string {
	return fmt.Sprintf("r%d d%d", (number-1)%routeColours, (number-1)/routeColours%routeDashes)
}

func wholeMap(l layout, routes []routeView, unserved []stopView) mapView {
	var places []point
	for _, stops := range append(stopsOf(routes), unserved) {
		places = append(places, l.of(stops)...)
	}
	extent := slices.Concat([]point{{}}, places, slices.Concat(slices.Concat(l.legs...)...))
	stopCount := float64(len(places))
	mostHeight := min(640+stopCount, 900)
	radius := min(13, 105/math.Sqrt(stopCount))
	m := newMap(l, frameFor(extent, 1000, 360, mostHeight, 50), radius)
	for i := range routes {
		m.draw(l, &routes[i], func(*stopView) string { return routeStyle(routes[i].Number) })
	}
	for i := range unserved {
		m.mark(l, &unserved[i], "missed")
	}
	const fewEnoughToName, fewEnoughToNumber = 60, 15
	m.Crowded = len(routes) > fewEnoughToNumber
	m.Named = len(places) <= fewEnoughToName
	for _, s := range screens {
		m.Labels = append(m.Labels, m.labelsFor(s, routes, l))
	}
	return m
}

func stopsOf(routes []routeView) (stops [][]stopView) {
	for i := range routes {
		stops = append(stops, routes[i].Stops)
	}
	return stops
}

func routeMap(l layout, route *routeView) mapView {
	extent := slices.Concat(l.legsOf(route)...)
	radius := min(10, 55/math.Sqrt(float64(len(route.Stops))))
	m := newMap(l, frameFor(extent, 420, 150, 260, 26), radius)
	m.draw(l, route, func(stop *stopView) string { return stop.Colour })
	return m
}

func (l layout) of(stops []stopView) (places []point) {
	for i := range stops {
		if place, known := l.places[stops[i].Customer]; known {
			places = append(places, place)
		}
	}
	return places
}

// legsOf gives each leg of a route from its start to its end.
func (l layout) legsOf(route *routeView) (legs [][]point) {
	if l.legs != nil {
		return l.legs[route.Number-1]
	}
	stops := slices.Concat([]point{{}}, l.of(route.Stops), []point{{}})
	for i := range stops[1:] {
		legs = append(legs, stops[i:i+2])
	}
	return legs
}

func newMap(l layout, f frame, radius float64) mapView {
	m := mapView{frame: f, Radius: tenth(radius)}
	for _, d := range append([]depotView{{Name: model.MainDepot}}, l.depots...) {
		d.point = f.place(d.point)
		if d.X >= 0 && d.X <= f.Width && d.Y >= 0 && d.Y <= f.Height {
			m.Depots = append(m.Depots, d)
		}
	}
	if l.underlaid != nil {
		m.World = f.world(l.underlaid)
		m.Credit = l.credit
	}
	if !l.schematic {
		length := roundDown(f.Width / 6 / f.scale)
		m.Scale = &tick{At: tenth(length * f.scale), Label: fmt.Sprintf("%.6g%s", length, l.unit)}
	}
	return m
}

func (m *mapView) draw(l layout, route *routeView, colour func(*stopView) string) {
	line := lineView{Route: route.Number, Style: routeStyle(route.Number)}
	if legs := l.legsOf(route); len(legs) > 1 {
		back := legs[len(legs)-1]
		if back[len(back)-1] == legs[0][0] {
			line.Between = m.polyline(joined(legs[1 : len(legs)-1]...))
			line.Ends = m.polyline(joined(back, legs[0]))
		} else {
			line.Between = m.polyline(joined(legs[1:]...))
			line.Ends = m.polyline(legs[0])
		}
	}
	m.Lines = append(m.Lines, line)
	for i := range route.Stops {
		m.mark(l, &route.Stops[i], colour(&route.Stops[i]))
	}
}

// polyline writes a line for SVG. It leaves out the points of a road that are too close together to show.
func (m *mapView) polyline(line []point) string {
	const leastStep = 0.25
	var points []string
	var last point
	for i, place := range line {
		if p := m.place(place); i == 0 || i == len(line)-1 || math.Hypot(p.X-last.X, p.Y-last.Y) >= leastStep {
			points = append(points, fmt.Sprintf("%g,%g", p.X, p.Y))
			last = p
		}
	}
	return strings.Join(points, " ")
}

func (m *mapView) mark(l layout, stop *stopView, colour string) {
	if place, known := l.places[stop.Customer]; known {
		m.Markers = append(m.Markers, markerView{point: m.place(place), Stop: stop, Colour: colour})
	}
}
