package report

import (
	"math"
	"unicode/utf8"
)

// A box is the room that something takes on the map.
type box struct {
	point                 // its middle
	halfWidth, halfHeight float64
}

func boxAt(x, y, halfWidth, halfHeight float64) box {
	return box{point: point{X: x, Y: y}, halfWidth: halfWidth, halfHeight: halfHeight}
}

func (b box) overlap(others []box) (area float64) {
	for _, other := range others {
		across := b.halfWidth + other.halfWidth - math.Abs(b.X-other.X)
		down := b.halfHeight + other.halfHeight - math.Abs(b.Y-other.Y)
		area += max(0, across) * max(0, down)
	}
	return area
}

// A screen shows the map at some width. The narrower it is, the more must labels
// and markers be enlarged to be read. page.css has the same factors.
type screen struct {
	class         string
	text, markers float64
}

var screens = []screen{
	{class: "wide", text: 1, markers: 1},
	{class: "medium", text: 1.7, markers: 1.4},
	{class: "narrow", text: 2.8, markers: 2.1},
}

// showsEveryLabel is true of the widest screen. The others leave out a label that would cover something.
func (s screen) showsEveryLabel() bool { return s.text == 1 }

// labelsView holds the labels that have room on one screen.
type labelsView struct {
	Screen         string
	Tags, Captions []labelView
}

// A labelView is enlarged about its anchor, from which its text is offset.
type labelView struct {
	Anchor, Offset point
	Text           string
	Route          int
}

func (m *mapView) labelsFor(s screen, routes []routeView, l layout) labelsView {
	view := labelsView{Screen: s.class}
	radius := m.Radius
	if m.Named {
		radius *= s.markers
	}
	scaleBar := boxAt(0, m.Height, m.Width/6+50*s.text, 16*s.text)
	taken := []box{scaleBar}
	for _, depot := range m.Depots {
		taken = append(taken, boxAt(depot.X, depot.Y, 14*s.markers, 14*s.markers))
		if len(m.Depots) > 1 {
			name := boxAt(depot.X, depot.Y+17, 3.5*s.text*float64(len(depot.Name)), 8*s.text)
			taken = append(taken, name)
		}
	}
	for _, marker := range m.Markers {
		taken = append(taken, boxAt(marker.X, marker.Y, radius+2, radius+2))
	}
	if !m.Crowded {
		view.Tags, taken = m.tagRoutes(s, routes, l, taken)
	}
	if m.Named {
		view.Captions = m.captionStops(s, radius, taken)
	}
	return view
}

// clearest is the first of the boxes that lie inside the picture and cover least,
// and how much it covers.
func (m *mapView) clearest(choices, taken []box) (best box, least float64) {
	best = choices[0]
	least = math.Inf(1)
	for _, b := range choices {
		fitsAcross := b.X >= b.halfWidth && b.X+b.halfWidth <= m.Width
		fitsDown := b.Y >= b.halfHeight && b.Y+b.halfHeight <= m.Height
		if covered := b.overlap(taken); fitsAcross && fitsDown && covered < least {
			best = b
			least = covered
		}
	}
	return best, least
}

// tagRoutes puts each route's number on one of its legs, far from the depot if it
// can. It also returns the room that is then taken.
func (m *mapView) tagRoutes(s screen, routes []routeView, l layout, taken []box) (tags []labelView, _ []box) {
	for i := range routes {
		legs := l.legsOf(&routes[i])
		var choices []box
		for k := range legs {
			leg := legs[(k+len(legs)/2)%len(legs)]
			a, b := m.place(leg[(len(leg)-1)/2]), m.place(leg[len(leg)/2])
			choices = append(choices, boxAt((a.X+b.X)/2, (a.Y+b.Y)/2, 16*s.text, 10*s.text))
		}
		best, covered := m.clearest(choices, taken)
		if s.showsEveryLabel() || covered < best.halfWidth*best.halfHeight {
			tags = append(tags, labelView{Anchor: roundedPoint(best.X, best.Y), Route: routes[i].Number})
			taken = append(taken, best)
		}
	}
	return tags, taken
}

// captionSides are the directions from a marker in which its caption may lie, the best first.
var captionSides = []point{
	{X: 0, Y: 1}, {X: 0, Y: -1}, {X: 1, Y: 0}, {X: -1, Y: 0},
	{X: 0.8, Y: 0.8}, {X: -0.8, Y: 0.8}, {X: 0.8, Y: -0.8}, {X: -0.8, Y: -0.8},
	{X: 0.5, Y: 1}, {X: -0.5, Y: 1}, {X: 0.5, Y: -1}, {X: -0.5, Y: -1},
}

// captionStops writes each customer's name and probability beside its marker.
func (m *mapView) captionStops(s screen, radius float64, taken []box) (captions []labelView) {
	halfLetter := 3.4 * s.text
	halfLine := 8 * s.text
	longest := int(22/math.Sqrt(s.text)) + int(s.text) - 1
	for i := range m.Markers {
		marker := &m.Markers[i]
		text := marker.Stop.Customer
		if utf8.RuneCountInString(text) > longest {
			text = string([]rune(text)[:longest-1]) + "…"
		}
		if marker.Stop.Percent < 100 && s.showsEveryLabel() {
			text += " " + marker.Stop.Probability
		}
		halfWidth := halfLetter * float64(utf8.RuneCountInString(text))
		var choices []box
		for _, side := range captionSides {
			x := marker.X + side.X*(radius+5+halfWidth)
			y := marker.Y + side.Y*(radius+4+halfLine)
			choices = append(choices, boxAt(x, y, halfWidth, halfLine))
		}
		best, covered := m.clearest(choices, taken)
		if s.showsEveryLabel() || covered < halfLine*halfLine/2 {
			offset := roundedPoint((best.X-marker.X)/s.text, (best.Y-marker.Y)/s.text)
			captions = append(captions, labelView{Anchor: marker.point, Offset: offset, Text: text})
			taken = append(taken, best)
		}
	}
	return captions
}
