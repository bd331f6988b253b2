package roads

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// osrm speaks to the services table and route. The vehicle is that of the profile
// which the server's map was prepared with, whatever a request calls it.
type osrm struct{}

func osrmPath(service string, places []Place) string {
	coordinates := make([]string, len(places))
	for i, place := range places {
		lat, lon := place.Degrees()
		coordinates[i] = fmt.Sprintf("%.6f,%.6f", lon, lat)
	}
	return "/" + service + "/v1/driving/" + strings.Join(coordinates, ";")
}

func osrmIndexes(first, count int) string {
	indexes := make([]string, count)
	for i := range indexes {
		indexes[i] = strconv.Itoa(first + i)
	}
	return strings.Join(indexes, ";")
}

func (osrm) table(_ Vehicle, sources, targets []Place, _ bool) request {
	return request{
		path: osrmPath("table", slices.Concat(sources, targets)),
		query: "annotations=duration,distance&generate_hints=false&sources=" + osrmIndexes(0, len(sources)) +
			"&destinations=" + osrmIndexes(len(sources), len(targets)),
	}
}

// A leg's own shape is only in its steps. A table lets a vehicle turn at a stop, so this must too.
func (osrm) route(_ Vehicle, stops []Place) request {
	return request{path: osrmPath("route", stops), query: "steps=true&overview=false&geometries=polyline6&continue_straight=false&generate_hints=false"}
}

func (osrm) readTable(data []byte) (*tile, error) {
	var reply struct {
		Code                 string
		Distances, Durations [][]*float64
		Destinations         []struct{ Location []float64 }
		Guessed              [][]int `json:"fallback_speed_cells"`
	}
	switch err := unmarshal(data, &reply); {
	case err != nil:
		return nil, err
	case reply.Code != "Ok" || reply.Distances == nil || reply.Durations == nil || len(reply.Destinations) == 0:
		return nil, wrongShape("it lacks the code Ok, distances, durations or destinations")
	case len(reply.Guessed) > 0:
		return nil, wrongShape("it has straight lines in place of some roads; take fallback_speed out of the URL")
	}
	t := &tile{metres: reply.Distances, seconds: reply.Durations}
	for _, destination := range reply.Destinations {
		at := destination.Location
		if len(at) != 2 || !onGlobe(at[1], at[0]) {
			return nil, wrongShape("a destination has no location")
		}
		t.snaps = append(t.snaps, new(At(at[1], at[0])))
	}
	return t, nil
}

func (osrm) readRoute(data []byte) (lines [][]Place, err error) {
	var reply struct {
		Routes []struct {
			Legs []struct{ Steps []struct{ Geometry string } }
		}
	}
	if err := unmarshal(data, &reply); err != nil || len(reply.Routes) == 0 {
		return nil, err
	}
	lines = make([][]Place, len(reply.Routes[0].Legs))
	for i, leg := range reply.Routes[0].Legs {
		for _, step := range leg.Steps {
			if lines[i], err = appendLine(lines[i], step.Geometry); err != nil {
				return nil, err
			}
		}
	}
	return lines, nil
}

func (osrm) readRefusal(data []byte) *refusal {
	var reply struct{ Code, Message string }
	if unmarshal(data, &reply) != nil || reply.Code == "" {
		return nil
	}
	r := &refusal{text: fmt.Sprintf("it refused with %s: %s", reply.Code, reply.Message)}
	switch reply.Code {
	case "TooBig": // only that of a route states the limit, as "… maximum (500)"
		r.tooLarge = true
		r.stated, _ = strconv.Atoi(strings.TrimSuffix(reply.Message[strings.LastIndex(reply.Message, "(")+1:], ")"))
	case "NoSegment", "NoRoute", "NoTable":
		r.cutOff = Unreachable
	}
	return r
}
