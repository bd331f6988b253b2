package roads

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/stowroute/stowroute/internal/remote"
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

func (osrm) tableRequest(_ Vehicle, sources, targets []Place, _ bool) remote.Request {
	query := []string{
		"annotations=duration,distance",
		"generate_hints=false",
		"sources=" + osrmIndexes(0, len(sources)),
		"destinations=" + osrmIndexes(len(sources), len(targets)),
	}
	path := osrmPath("table", slices.Concat(sources, targets))
	return remote.Request{Path: path, Query: strings.Join(query, "&")}
}

func (osrm) routeRequest(_ Vehicle, stops []Place) remote.Request {
	query := []string{
		// A leg's own shape is only in its steps.
		"steps=true",
		"overview=false",
		"geometries=polyline6",
		// A table lets a vehicle turn at a stop, so a route must too.
		"continue_straight=false",
		"generate_hints=false",
	}
	return remote.Request{Path: osrmPath("route", stops), Query: strings.Join(query, "&")}
}

func (osrm) readTable(data []byte) (*tableReply, error) {
	var reply struct {
		Code                 string
		Distances, Durations [][]*float64
		Destinations         []struct{ Location []float64 }
		Guessed              [][]int `json:"fallback_speed_cells"`
	}
	if err := unmarshal(data, &reply); err != nil {
		return nil, err
	}
	switch {
	case reply.Code != "Ok" || reply.Distances == nil || reply.Durations == nil || len(reply.Destinations) == 0:
		return nil, wrongShape("it lacks the code Ok, distances, durations or destinations")
	case len(reply.Guessed) > 0:
		return nil, wrongShape("it has straight lines in place of some roads; take fallback_speed out of the URL")
	}
	table := &tableReply{metres: reply.Distances, seconds: reply.Durations}
	for _, destination := range reply.Destinations {
		var place *Place
		if lonLat := destination.Location; len(lonLat) == 2 {
			place = placeOf(&lonLat[1], &lonLat[0])
		}
		if place == nil {
			return nil, wrongShape("a destination has no location")
		}
		table.snapped = append(table.snapped, place)
	}
	return table, nil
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
			lines[i], err = appendLine(lines[i], step.Geometry)
			if err != nil {
				return nil, err
			}
		}
	}
	return lines, nil
}

func (osrm) readRefusal(data []byte) *refusal {
	var reply struct{ Code, Message string }
	if err := unmarshal(data, &reply); err != nil || reply.Code == "" {
		return nil
	}
	r := &refusal{text: fmt.Sprintf("it refused with %s: %s", reply.Code, reply.Message)}
	switch reply.Code {
	case "TooBig": // only that of a route states the limit, as "… maximum (500)"
		r.tooLarge = true
		r.statedLimit, _ = strconv.Atoi(strings.TrimSuffix(afterLast(reply.Message, "("), ")"))
	case "NoSegment", "NoRoute", "NoTable":
		r.cutOff = Unreachable
	}
	return r
}
