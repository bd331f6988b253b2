package report

import (
	"encoding/json"
	"errors"
	"io"
	"math"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/solver/model"
)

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
	return "the places are x and y on a plane, which GeoJSON has no way to say; a map will take them for longitude and latitude"
}

func (c customer) properties(kind string) properties {
	p := properties{Kind: kind, Customer: c.Name, Details: c.Details}
	if p.WindowOpen, p.WindowClose = ends(c.Window); len(c.Windows) > 0 {
		p.Windows = c.windows()
	}
	for _, it := range c.unsized() {
		p.WithoutSize = append(p.WithoutSize, goodsLabel(it))
	}
	return p
}

// GeoJSON writes the depot, a line for each route and a point for each customer
// (RFC 7946). Points on a plane are written as they are, with [PlaneNote].
func GeoJSON(out io.Writer, s *Subject) error {
	depot, customers := s.Problem.Depot.Location, s.directory()
	if depot == (model.Location{}) {
		return errors.New("GeoJSON needs coordinates, and this plan has only a matrix; write .html or .csv")
	}
	features := []feature{newFeature(properties{Kind: "depot"}, depot)}
	for _, d := range s.Problem.Depots {
		features = append(features, newFeature(properties{Kind: "depot", Name: d.Name}, d.Location))
	}
	for i, route := range s.Solution.Routes {
		for k, stop := range route.Stops {
			c := customers.find(stop.Customer)
			p := c.properties("stop")
			p.Route, p.Stop, p.Arrival, p.Weight, p.Probability = i+1, k+1, stop.Arrival, c.deliveredWeight(), &c.probability
			if t := c.timesOf(stop); t.window != nil {
				p.WindowOpen, p.WindowClose = ends(t.window)
				p.Wait, p.Start = model.FormatClock(t.wait), t.start
			}
			features = append(features, newFeature(p, c.Location))
		}
		features = append(features, newFeature(properties{
			Kind: "route", Route: i + 1, Vehicle: route.Vehicle, ID: route.ID, Trip: route.Trip, Breaks: route.Breaks, Distance: route.Distance, Weight: route.Weight, FloorUse: route.FloorUse,
		}, joined(s.legsOf(i, customers)...)...))
	}
	for _, u := range s.Solution.Unserved {
		c := customers.find(u.Customer)
		p := c.properties("unserved")
		p.Reason, p.Message = u.Reason, u.Message
		features = append(features, newFeature(p, c.Location))
	}
	notes := s.Notes
	for _, note := range []string{s.straightNote(customers), PlaneNote(s)} {
		if note != "" {
			notes = append([]string{note}, notes...)
		}
	}
	return json.NewEncoder(out).Encode(struct {
		Type     string    `json:"type"`
		Notes    []string  `json:"notes,omitempty"`
		Features []feature `json:"features"`
	}{"FeatureCollection", notes, features})
}

// newFeature has no geometry if no place has coordinates.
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
		f.Geometry = &geometry{"Point", point}
	} else if parts := cutAtAntimeridian(positions); len(parts) > 1 && places[0].Geo != nil {
		lines, _ := json.Marshal(parts)
		f.Geometry = &geometry{"MultiLineString", lines}
	} else if len(positions) > 1 {
		line, _ := json.Marshal(positions)
		f.Geometry = &geometry{"LineString", line}
	}
	return f
}

// cutAtAntimeridian parts a line where it crosses 180°, so that no map draws it
// the long way round the globe.
func cutAtAntimeridian(line [][2]float64) (parts [][][2]float64) {
	start := 0
	var part [][2]float64
	for i := 1; i < len(line); i++ {
		if from, to := line[i-1], line[i]; math.Abs(to[0]-from[0]) > 180 {
			edge, lat := math.Copysign(180, from[0]), from[1]
			if across := to[0] + 2*edge - from[0]; across != 0 {
				lat += (to[1] - from[1]) * (edge - from[0]) / across
			}
			parts = append(parts, append(append(part, line[start:i]...), [2]float64{edge, lat}))
			part, start = [][2]float64{{-edge, lat}}, i
		}
	}
	return append(parts, append(part, line[start:]...))
}
