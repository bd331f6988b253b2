package report

import (
	"encoding/json"
	"errors"
	"io"
	"math"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/solver/model"
)

type featureCollection struct {
	Type     string    `json:"type"`
	Notes    []string  `json:"notes,omitempty"`
	Features []feature `json:"features"`
}

type feature struct {
	Type       string     `json:"type"`
	Geometry   *geometry  `json:"geometry"`
	Properties properties `json:"properties"`
}

type geometry struct {
	Type        string          `json:"type"`
	Coordinates json.RawMessage `json:"coordinates"`
}

type properties struct {
	// Kind is depot, route, stop or unserved.
	Kind        string           `json:"kind"`
	Route       int              `json:"route,omitempty"`
	Vehicle     string           `json:"vehicle,omitempty"`
	ID          string           `json:"id,omitempty"`
	Distance    float64          `json:"distance,omitempty"`
	Weight      float64          `json:"weight,omitempty"`
	FloorUse    float64          `json:"floorUse,omitempty"`
	Stop        int              `json:"stop,omitempty"`
	Customer    string           `json:"customer,omitempty"`
	Arrival     string           `json:"arrival,omitempty"`
	WindowOpen  string           `json:"windowOpen,omitempty"`
	WindowClose string           `json:"windowClose,omitempty"`
	Windows     string           `json:"windows,omitempty"`
	Name        string           `json:"name,omitempty"`
	Trip        int32            `json:"trip,omitempty"`
	Breaks      []v1alpha1.Break `json:"breaks,omitempty"`
	Wait        string           `json:"wait,omitempty"`
	Start       string           `json:"start,omitempty"`
	Probability *float64         `json:"probability,omitempty"`
	Reason      string           `json:"reason,omitempty"`
	Message     string           `json:"message,omitempty"`
	// WithoutSize lists the goods that take no floor.
	WithoutSize []string          `json:"withoutSize,omitempty"`
	Details     map[string]string `json:"details,omitempty"`
}

// PlaneNote is what must be said of a subject's GeoJSON, or empty.
func PlaneNote(s *Subject) string {
	if s.Problem.Depot.Point == nil {
		return ""
	}
	return "the places are x and y on a plane, which GeoJSON has no way to say; " +
		"a map will take them for longitude and latitude"
}

func (c customer) properties(kind string) properties {
	p := properties{Kind: kind, Customer: c.Name, Details: c.Details}
	p.WindowOpen, p.WindowClose = windowEnds(c.Window)
	if len(c.Windows) > 0 {
		p.Windows = c.windows()
	}
	for _, item := range c.unsized() {
		p.WithoutSize = append(p.WithoutSize, goodsLabel(item))
	}
	return p
}

// GeoJSON writes the depot, a line for each route and a point for each customer
// (RFC 7946). Points on a plane are written as they are, with [PlaneNote].
func GeoJSON(out io.Writer, s *Subject) error {
	depot := s.Problem.Depot.Location
	if depot == (model.Location{}) {
		return errors.New("GeoJSON needs coordinates, and this plan has only a matrix; write .html or .csv")
	}
	customers := s.customersByName()
	features := []feature{newFeature(properties{Kind: "depot"}, depot)}
	for _, d := range s.Problem.Depots {
		features = append(features, newFeature(properties{Kind: "depot", Name: d.Name}, d.Location))
	}
	for i := range s.Solution.Routes {
		features = append(features, s.featuresOfRoute(i, customers)...)
	}
	for _, unserved := range s.Solution.Unserved {
		c := customers.find(unserved.Customer)
		p := c.properties("unserved")
		p.Reason = unserved.Reason
		p.Message = unserved.Message
		features = append(features, newFeature(p, c.Location))
	}
	notes := s.Notes
	for _, note := range []string{s.straightNote(customers), PlaneNote(s)} {
		if note != "" {
			notes = append([]string{note}, notes...)
		}
	}
	return json.NewEncoder(out).Encode(featureCollection{Type: "FeatureCollection", Notes: notes, Features: features})
}

// featuresOfRoute gives a point for each of a route's stops, and then its line.
func (s *Subject) featuresOfRoute(index int, customers customersByName) (features []feature) {
	route := &s.Solution.Routes[index]
	for k, stop := range route.Stops {
		c := customers.find(stop.Customer)
		p := c.properties("stop")
		p.Route = index + 1
		p.Stop = k + 1
		p.Arrival = stop.Arrival
		p.Weight = c.deliveredWeight()
		p.Probability = &c.probability
		if times := c.timesOf(stop); times.window != nil {
			p.WindowOpen, p.WindowClose = windowEnds(times.window)
			p.Wait = model.FormatClock(times.wait)
			p.Start = times.start
		}
		features = append(features, newFeature(p, c.Location))
	}
	line := properties{
		Kind:     "route",
		Route:    index + 1,
		Vehicle:  route.Vehicle,
		ID:       route.ID,
		Trip:     route.Trip,
		Breaks:   route.Breaks,
		Distance: route.Distance,
		Weight:   route.Weight,
		FloorUse: route.FloorUse,
	}
	return append(features, newFeature(line, joined(s.legsOf(index, customers)...)...))
}

// newFeature is a point at one place, or a line through several. It has no geometry if no place has coordinates.
func newFeature(p properties, places ...model.Location) feature {
	var positions [][2]float64
	for _, place := range places {
		if place.Geo != nil {
			positions = append(positions, [2]float64{place.Geo.Lon, place.Geo.Lat})
		} else if place.Point != nil {
			positions = append(positions, [2]float64{place.Point.X, place.Point.Y})
		}
	}
	f := feature{Type: "Feature", Properties: p}
	// Valid coordinates are finite, so they encode.
	if len(positions) == 1 {
		point, _ := json.Marshal(positions[0])
		f.Geometry = &geometry{Type: "Point", Coordinates: point}
	} else if parts := cutAtAntimeridian(positions); len(parts) > 1 && places[0].Geo != nil {
		lines, _ := json.Marshal(parts)
		f.Geometry = &geometry{Type: "MultiLineString", Coordinates: lines}
	} else if len(positions) > 1 {
		line, _ := json.Marshal(positions)
		f.Geometry = &geometry{Type: "LineString", Coordinates: line}
	}
	return f
}

// cutAtAntimeridian parts a line where it crosses 180°, so that no map draws it
// the long way round the globe.
func cutAtAntimeridian(line [][2]float64) (parts [][][2]float64) {
	start := 0
	var part [][2]float64
	for i := 1; i < len(line); i++ {
		from, to := line[i-1], line[i]
		if math.Abs(to[0]-from[0]) > 180 {
			edge := math.Copysign(180, from[0])
			lat := from[1]
			if across := to[0] + 2*edge - from[0]; across != 0 {
				lat += (to[1] - from[1]) * (edge - from[0]) / across
			}
			part = append(part, line[start:i]...)
			parts = append(parts, append(part, [2]float64{edge, lat}))
			part = [][2]float64{{-edge, lat}}
			start = i
		}
	}
	return append(parts, append(part, line[start:]...))
}
