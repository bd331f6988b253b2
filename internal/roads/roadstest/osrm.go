package roadstest

import (
	"encoding/json"
	"fmt"
	"math"
	"net/http"
	"strconv"
	"strings"
	"testing"

	"github.com/twpayne/go-polyline"
)

// OSRM stands in for osrm-routed, after its docs/http.md and the refusals in its
// source. The limit is that of both --max-table-size and --max-viaroute-size.
//
// Its map has a street every thousandth of a degree between the latitudes 50.05
// and 50.13. Those south of 50.07 are on an island.
func OSRM(t testing.TB, limit int) *Server { return serve(t, osrm{limit: limit}) }

// OSRMLeg is what the stand-in answers for two places on its streets. A vehicle
// drives east or west and then north or south, and is slower going north.
func OSRMLeg(from, to Point) (metres, seconds float64) {
	east := 71_000 * math.Abs(to.Lon-from.Lon)
	north := 111_000 * (to.Lat - from.Lat)
	metres = east + math.Abs(north)
	seconds = math.Round(metres+max(north, 0)) / 10
	return math.Round(10*metres) / 10, seconds
}

// snap moves a point to the nearest street corner.
func snap(p Point) Point {
	lat := math.Round(1000*p.Lat) / 1000
	lon := math.Round(1000*p.Lon) / 1000
	return Point{Lat: min(max(lat, 50.05), 50.13), Lon: lon}
}

// joined reports whether two points are both on the island, or both off it.
func joined(a, b Point) bool { return (a.Lat < 50.07) == (b.Lat < 50.07) }

type osrm struct{ limit int }

type osrmReply struct {
	Code         string         `json:"code"`
	Message      string         `json:"message,omitempty"`
	Durations    [][]*float64   `json:"durations,omitempty"`
	Distances    [][]*float64   `json:"distances,omitempty"`
	Sources      []osrmWaypoint `json:"sources,omitempty"`
	Destinations []osrmWaypoint `json:"destinations,omitempty"`
	Routes       []osrmRoute    `json:"routes,omitempty"`
}

type osrmWaypoint struct {
	Location [2]float64 `json:"location"`
}

type osrmRoute struct {
	Legs []osrmLeg `json:"legs"`
}

type osrmLeg struct {
	Steps []osrmStep `json:"steps"`
}

type osrmStep struct {
	Geometry string `json:"geometry"`
}

// osrmQuery reads a request's query, which net/url would refuse for the semicolons of OSRM's lists.
func osrmQuery(r *http.Request) map[string]string {
	query := map[string]string{}
	for part := range strings.SplitSeq(r.URL.RawQuery, "&") {
		name, value, _ := strings.Cut(part, "=")
		query[name] = value
	}
	return query
}

func osrmList(text string) []string {
	return strings.FieldsFunc(text, func(r rune) bool { return r == ';' })
}

func (o osrm) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	reply := o.answer(r)
	if reply.Code != "Ok" {
		w.WriteHeader(http.StatusBadRequest)
	}
	_ = json.NewEncoder(w).Encode(reply) // the client may have gone
}

func (o osrm) answer(r *http.Request) osrmReply {
	path := strings.Split(r.URL.Path, "/")
	if r.Method != http.MethodGet || len(path) != 5 || path[2] != "v1" {
		return osrmReply{Code: "InvalidUrl", Message: "URL string malformed"}
	}
	var points []Point
	for _, text := range osrmList(path[4]) {
		var p Point
		if _, err := fmt.Sscanf(text, "%f,%f", &p.Lon, &p.Lat); err != nil {
			return osrmReply{Code: "InvalidQuery", Message: "Query string malformed"}
		}
		points = append(points, snap(p))
	}
	switch {
	case len(points) < 2:
		return osrmReply{Code: "InvalidOptions", Message: "Number of coordinates needs to be at least two."}
	case path[1] == "table":
		return o.table(points, osrmQuery(r))
	case path[1] == "route":
		return o.route(points, osrmQuery(r))
	}
	return osrmReply{Code: "InvalidService", Message: "Service " + path[1] + " not found!"}
}

// pick gives the points that a list of indexes names.
func pick(points []Point, indexes string) (picked []Point) {
	for _, text := range osrmList(indexes) {
		index, _ := strconv.Atoi(text)
		picked = append(picked, points[index])
	}
	return picked
}

func waypointsAt(points []Point) (waypoints []osrmWaypoint) {
	for _, p := range points {
		waypoints = append(waypoints, osrmWaypoint{Location: [2]float64{p.Lon, p.Lat}})
	}
	return waypoints
}

func (o osrm) table(points []Point, query map[string]string) osrmReply {
	sources := pick(points, query["sources"])
	destinations := pick(points, query["destinations"])
	if len(sources)*len(destinations) > o.limit*o.limit {
		return osrmReply{Code: "TooBig", Message: "Too many table coordinates"}
	}
	reply := osrmReply{Code: "Ok", Sources: waypointsAt(sources), Destinations: waypointsAt(destinations)}
	for _, from := range sources {
		distances := make([]*float64, len(destinations))
		durations := make([]*float64, len(destinations))
		for j, to := range destinations {
			if joined(from, to) {
				metres, seconds := OSRMLeg(from, to)
				distances[j] = &metres
				durations[j] = &seconds
			}
		}
		reply.Durations = append(reply.Durations, durations)
		if strings.Contains(query["annotations"], "distance") {
			reply.Distances = append(reply.Distances, distances)
		}
	}
	return reply
}

func (o osrm) route(points []Point, query map[string]string) osrmReply {
	if len(points) > o.limit {
		message := fmt.Sprintf("Number of entries %d is higher than current maximum (%d)", len(points), o.limit)
		return osrmReply{Code: "TooBig", Message: message}
	}
	codec := polyline.Codec{Dim: 2, Scale: 1e5}
	if query["geometries"] == "polyline6" {
		codec.Scale = 1e6
	}
	step := func(a, b Point) osrmStep {
		return osrmStep{Geometry: string(codec.EncodeCoords(nil, [][]float64{{a.Lat, a.Lon}, {b.Lat, b.Lon}}))}
	}
	legs := make([]osrmLeg, len(points)-1)
	for i, to := range points[1:] {
		from := points[i]
		if !joined(from, to) {
			return osrmReply{Code: "NoRoute", Message: "Impossible route between points"}
		}
		if query["steps"] == "true" {
			corner := Point{Lat: from.Lat, Lon: to.Lon}
			legs[i].Steps = []osrmStep{step(from, corner), step(corner, to), step(to, to)}
		}
	}
	return osrmReply{Code: "Ok", Routes: []osrmRoute{{Legs: legs}}}
}
