package report

import (
	"fmt"
	"slices"

	"github.com/stowroute/stowroute/internal/roads"
	"github.com/stowroute/stowroute/solver/model"
)

// stopsAlong lists a route's places, from its start to its end. It leaves out those that the problem lacks.
func (s *Subject) stopsAlong(route int, customers customersByName) []model.Location {
	start, end := s.endsOf(route)
	places := []model.Location{start.Location}
	for _, stop := range s.Solution.Routes[route].Stops {
		if c := customers.find(stop.Customer); c.node != 0 {
			places = append(places, c.Location)
		}
	}
	if end == nil {
		return append(places, places[len(places)-1])
	}
	return append(places, end.Location)
}

// between gives the points along the roads from one place to the next. It reports
// whether the plan is on roads, and yet has no line for this leg.
func (s *Subject) between(from, to model.Location) (points []model.Location, lacking bool) {
	if s.Shapes == nil || from.Geo == nil || to.Geo == nil {
		return nil, false
	}
	leg := roads.Leg{From: roads.At(from.Geo.Lat, from.Geo.Lon), To: roads.At(to.Geo.Lat, to.Geo.Lon)}
	for _, point := range s.Shapes.Lines[leg] {
		if lat, lon := point.Degrees(); point != leg.From && point != leg.To {
			points = append(points, model.Location{Geo: &model.Geo{Lat: lat, Lon: lon}})
		}
	}
	return points, leg.From != leg.To && s.Shapes.Lines[leg] == nil
}

// legsOf gives each leg of a route from its start to its end, along the roads where they are known.
func (s *Subject) legsOf(route int, customers customersByName) (legs [][]model.Location) {
	stops := s.stopsAlong(route, customers)
	for i, to := range stops[1:] {
		points, _ := s.between(stops[i], to)
		legs = append(legs, slices.Concat(stops[i:i+1], points, stops[i+1:i+2]))
	}
	return legs
}

// joined makes one line of legs that follow each other.
func joined[T model.Location | point](legs ...[]T) (line []T) {
	for i, leg := range legs {
		line = append(line, leg[min(i, 1):]...)
	}
	return line
}

// straightNote says how many legs of a plan on roads have no line along them. It is empty if there are none.
func (s *Subject) straightNote(customers customersByName) string {
	if s.Shapes == nil {
		return ""
	}
	count := 0
	for i := range s.Solution.Routes {
		stops := s.stopsAlong(i, customers)
		for k, to := range stops[1:] {
			if _, lacking := s.between(stops[k], to); lacking {
				count++
			}
		}
	}
	if count == 0 {
		return ""
	}
	return fmt.Sprintf("Legs that are drawn straight, since the road server gave no shape for them: %d. "+
		"Their distances and times are by road.", count)
}
