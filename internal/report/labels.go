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

func (b box) overlap(others []box) (area float64) {
	for _, o := range others {
		area += max(0, b.halfWidth+o.halfWidth-math.Abs(b.X-o.X)) * max(0, b.halfHeight+o.halfHeight-math.Abs(b.Y-o.Y))
	}
	return area
}

// A screen shows the map at some width. The narrower it is, the more must labels
// and markers be enlarged to be read. page.css has the same factors.
type screen struct {
	class         string
	text, markers float64
}

var screens = []screen{{"wide", 1, 1}, {"medium", 1.7, 1.4}, {"narrow", 2.8, 2.1}}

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
	view, radius := labelsView{Screen: s.class}, m.Radius
	if m.Named {
		radius *= s.markers
	}
	taken := []box{{point{0, m.Height}, m.Width/6 + 50*s.text, 16 * s.text}}
	for _, d := range m.Depots {
		if taken = append(taken, box{d.point, 14 * s.markers, 14 * s.markers}); len(m.Depots) > 1 {
			taken = append(taken, box{point{d.X, d.Y + 17}, 3.5 * s.text * float64(len(d.Name)), 8 * s.text})
		}
	}
	for i := range m.Markers {
		taken = append(taken, box{m.Markers[i].point, radius + 2, radius + 2})
	}
	if !m.Crowded {
		view.Tags, taken = m.number(s, routes, l, taken)
	}
	if m.Named {
		view.Captions = m.caption(s, radius, taken)
	}
	return view
}

// clearest is the first of the boxes that lie inside the picture and cover least,
// and how much it covers.
func (m *mapView) clearest(choices, taken []box) (best box, least float64) {
	best, least = choices[0], math.Inf(1)
	for _, b := range choices {
		inside := b.X >= b.halfWidth && b.X+b.halfWidth <= m.Width && b.Y >= b.halfHeight && b.Y+b.halfHeight <= m.Height
		if covered := b.overlap(taken); inside && covered < least {
			best, least = b, covered
		}
	}
	return best, least
}

// number puts each route's number on one of its legs, far from the depot if it can.
func (m *mapView) number(s screen, routes []routeView, l layout, taken []box) (tags []labelView, _ []box) {
	for i := range routes {
		legs := l.legsOf(&routes[i])
		var choices []box
		for k := range legs {
			leg := legs[(k+len(legs)/2)%len(legs)]
			a, b := m.place(leg[(len(leg)-1)/2]), m.place(leg[len(leg)/2])
			choices = append(choices, box{point{(a.X + b.X) / 2, (a.Y + b.Y) / 2}, 16 * s.text, 10 * s.text})
		}
		if best, covered := m.clearest(choices, taken); s.text == 1 || covered < best.halfWidth*best.halfHeight {
			tags, taken = append(tags, labelView{Anchor: point{tenth(best.X), tenth(best.Y)}, Route: routes[i].Number}), append(taken, best)
		}
	}
	return tags, taken
}

// caption writes each customer's name and probability beside its marker. On a
// small screen it leaves out those that would cover something.
func (m *mapView) caption(s screen, radius float64, taken []box) (captions []labelView) {
	halfLetter, halfLine, longest := 3.4*s.text, 8*s.text, int(22/math.Sqrt(s.text))+int(s.text)-1
	for i := range m.Markers {
		marker := &m.Markers[i]
		text := marker.Stop.Customer
		if utf8.RuneCountInString(text) > longest {
			text = string([]rune(text)[:longest-1]) + "…"
		}
		if marker.Stop.Percent < 100 && s.text == 1 {
			text += " " + marker.Stop.Probability
		}
		half := halfLetter * float64(utf8.RuneCountInString(text))
		var choices []box
		for _, way := range []point{{0, 1}, {0, -1}, {1, 0}, {-1, 0}, {0.8, 0.8}, {-0.8, 0.8}, {0.8, -0.8}, {-0.8, -0.8}, {0.5, 1}, {-0.5, 1}, {0.5, -1}, {-0.5, -1}} {
			choices = append(choices, box{point{marker.X + way.X*(radius+5+half), marker.Y + way.Y*(radius+4+halfLine)}, half, halfLine})
		}
		if best, covered := m.clearest(choices, taken); s.text == 1 || covered < halfLine*halfLine/2 {
			offset := point{tenth((best.X - marker.X) / s.text), tenth((best.Y - marker.Y) / s.text)}
			captions, taken = append(captions, labelView{Anchor: marker.point, Offset: offset, Text: text}), append(taken, best)
		}
	}
	return captions
}
