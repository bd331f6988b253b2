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

func (m *mapView) occupied() []box {
	taken := []box{{m.Depot, 14, 14}}
	for i := range m.Markers {
		taken = append(taken, box{m.Markers[i].point, m.Radius + 2, m.Radius + 2})
	}
	return taken
}

// clearest is the first of the boxes that lie inside the picture and cover least.
func (m *mapView) clearest(choices, taken []box) box {
	best, least := choices[0], math.Inf(1)
	for _, b := range choices {
		inside := b.X >= b.halfWidth && b.X+b.halfWidth <= m.Width && b.Y >= b.halfHeight && b.Y+b.halfHeight <= m.Height
		if covered := b.overlap(taken); inside && covered < least {
			best, least = b, covered
		}
	}
	best.point = point{tenth(best.X), tenth(best.Y)}
	return best
}

// number puts each route's number on one of its legs, far from the depot if it can.
func (m *mapView) number(routes []routeView, l layout, taken []box) []box {
	for i := range routes {
		places := append(append([]point{{}}, l.of(routes[i].Stops)...), point{})
		var choices []box
		for k := range len(places) - 1 {
			leg := (k + (len(places)-1)/2) % (len(places) - 1)
			a, b := m.place(places[leg]), m.place(places[leg+1])
			choices = append(choices, box{point{(a.X + b.X) / 2, (a.Y + b.Y) / 2}, 16, 10})
		}
		best := m.clearest(choices, taken)
		m.Lines[i].Label, taken = &best.point, append(taken, best)
	}
	return taken
}

// caption writes each customer's name and probability beside its marker.
func (m *mapView) caption(taken []box) {
	const halfLetter, halfLine, longest = 3.4, 8, 22
	for i := range m.Markers {
		marker := &m.Markers[i]
		if marker.Caption = marker.Stop.Customer; utf8.RuneCountInString(marker.Caption) > longest {
			marker.Caption = string([]rune(marker.Caption)[:longest-1]) + "…"
		}
		if marker.Stop.Percent < 100 {
			marker.Caption += " " + marker.Stop.Probability
		}
		half := halfLetter * float64(utf8.RuneCountInString(marker.Caption))
		var choices []box
		for _, way := range []point{{0, 1}, {0, -1}, {1, 0}, {-1, 0}, {0.8, 0.8}, {-0.8, 0.8}, {0.8, -0.8}, {-0.8, -0.8}} {
			choices = append(choices, box{point{marker.X + way.X*(m.Radius+5+half), marker.Y + way.Y*(m.Radius+4+halfLine)}, half, halfLine})
		}
		best := m.clearest(choices, taken)
		marker.CaptionAt, taken = best.point, append(taken, best)
	}
}
