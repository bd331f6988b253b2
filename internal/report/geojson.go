package report

import (
	"encoding/json"
	"errors"
	"io"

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
	Kind        string   `json:"kind"`
	Route       int      `json:"route,omitempty"`
	Vehicle     string   `json:"vehicle,omitempty"`
	Distance    float64  `json:"distance,omitempty"`
	Weight      float64  `json:"weight,omitempty"`
	FloorUse    float64  `json:"floorUse,omitempty"`
	Stop        int      `json:"stop,omitempty"`
	Customer    string   `json:"customer,omitempty"`
	Arrival     string   `json:"arrival,omitempty"`
	Probability *float64 `json:"probability,omitempty"`
	Reason      string   `json:"reason,omitempty"`
	Message     string   `json:"message,omitempty"`
}

// GeoJSON writes the depot, a line for each route and a point for each customer
// (RFC 7946). Points on a plane are written as they are.
func GeoJSON(out io.Writer, s *Subject) error {
	depot, customers := s.Problem.Depot.Location, s.directory()
	if depot == (model.Location{}) {
		return errors.New("GeoJSON needs coordinates, and this plan has only a matrix; write .html or .csv")
	}
	features := []feature{newFeature(properties{Kind: "depot"}, depot)}
	for i, route := range s.Solution.Routes {
		line := []model.Location{depot}
		for k, stop := range route.Stops {
			c := customers.find(stop.Customer)
			line = append(line, c.Location)
			features = append(features, newFeature(properties{
				Kind: "stop", Route: i + 1, Stop: k + 1, Customer: c.Name, Arrival: stop.Arrival, Weight: c.Weight, Probability: &c.probability,
			}, c.Location))
		}
		features = append(features, newFeature(properties{
			Kind: "route", Route: i + 1, Vehicle: route.Vehicle, Distance: route.Distance, Weight: route.Weight, FloorUse: route.FloorUse,
		}, append(line, depot)...))
	}
	for _, u := range s.Solution.Unserved {
		features = append(features, newFeature(properties{Kind: "unserved", Customer: u.Customer, Reason: u.Reason, Message: u.Message}, customers.find(u.Customer).Location))
	}
	return json.NewEncoder(out).Encode(struct {
		Type     string    `json:"type"`
		Features []feature `json:"features"`
	}{"FeatureCollection", features})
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
	} else if len(positions) > 1 {
		line, _ := json.Marshal(positions)
		f.Geometry = &geometry{"LineString", line}
	}
	return f
}
