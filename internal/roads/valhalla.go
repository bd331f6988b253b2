package roads

import (
	"bytes"
	"cmp"
	"encoding/json"
	"fmt"
	"strconv"
	"strings"
)

// valhalla speaks to the services sources_to_targets and route, with truck costing.
type valhalla struct{}

type valhallaLocation struct {
	Lat *float64 `json:"lat"`
	Lon *float64 `json:"lon"`
}

type valhallaTruck struct {
	Height   float64 `json:"height,omitempty"`
	Width    float64 `json:"width,omitempty"`
	Length   float64 `json:"length,omitempty"`
	Weight   float64 `json:"weight,omitempty"`
	AxleLoad float64 `json:"axle_load,omitempty"`
}

type valhallaRequest struct {
	Sources        []valhallaLocation       `json:"sources,omitempty"`
	Targets        []valhallaLocation       `json:"targets,omitempty"`
	Locations      []valhallaLocation       `json:"locations,omitempty"`
	Costing        string                   `json:"costing"`
	CostingOptions map[string]valhallaTruck `json:"costing_options"`
	Units          string                   `json:"units"`
	Verbose        bool                     `json:"verbose"`
	DirectionsType string                   `json:"directions_type,omitempty"`
}

func (r valhallaRequest) to(path string, v Vehicle) request {
	// Valhalla assumes this on an axle, even of a vehicle that weighs less.
	const defaultAxleLoad = 9.07
	r.Costing, r.Units = "truck", "kilometers"
	r.CostingOptions = map[string]valhallaTruck{r.Costing: {v.Height, v.Width, v.Length, v.Tonnes, min(v.Tonnes, defaultAxleLoad)}}
	body, _ := json.Marshal(r) // its numbers are finite
	return request{path: path, body: body}
}

func valhallaLocations(places []Place) (locations []valhallaLocation) {
	for _, place := range places {
		lat, lon := place.Degrees()
		locations = append(locations, valhallaLocation{&lat, &lon})
	}
	return locations
}

// Only the verbose reply has places, and it is fifteen times as long.
func (valhalla) table(v Vehicle, sources, targets []Place, withSnaps bool) request {
	return valhallaRequest{Sources: valhallaLocations(sources), Targets: valhallaLocations(targets), Verbose: withSnaps}.to("/sources_to_targets", v)
}

func (valhalla) route(v Vehicle, stops []Place) request {
	return valhallaRequest{Locations: valhallaLocations(stops), DirectionsType: "none"}.to("/route", v)
}

func (valhalla) readTable(data []byte) (*tile, error) {
	var reply struct {
		Pairs   json.RawMessage `json:"sources_to_targets"`
		Targets []valhallaLocation
		Units   string
	}
	if err := unmarshal(data, &reply); err != nil {
		return nil, err
	}
	if reply.Pairs == nil || reply.Units != "kilometers" {
		return nil, wrongShape("it has no sources_to_targets in kilometers")
	}
	t, err := readValhallaPairs(reply.Pairs, reply.Targets)
	if err != nil {
		return nil, err
	}
	scale := func(matrix [][]*float64, change func(float64) float64) {
		for _, row := range matrix {
			for _, entry := range row {
				if entry != nil {
					*entry = change(*entry)
				}
			}
		}
	}
	scale(t.metres, func(kilometres float64) float64 { return 1000 * kilometres })
	// Valhalla cuts the fraction off a time, which would add up along a route.
	scale(t.seconds, func(seconds float64) float64 { return seconds + min(seconds, 1) })
	return t, nil
}

// readValhallaPairs takes either form, since a server may not heed "verbose".
func readValhallaPairs(data []byte, targets []valhallaLocation) (*tile, error) {
	if !bytes.HasPrefix(data, []byte("[")) {
		var concise struct{ Distances, Durations [][]*float64 }
		err := unmarshal(data, &concise)
		return &tile{metres: concise.Distances, seconds: concise.Durations}, err
	}
	var rows [][]struct {
		Distance, Time *float64
		To             *int     `json:"to_index"`
		EndLat         *float64 `json:"end_lat"`
		EndLon         *float64 `json:"end_lon"`
	}
	if err := unmarshal(data, &rows); err != nil {
		return nil, err
	}
	t := &tile{metres: make([][]*float64, len(rows)), seconds: make([][]*float64, len(rows))}
	for _, target := range targets {
		t.snaps = append(t.snaps, placeOf(target.Lat, target.Lon))
	}
	for i, row := range rows {
		for j, pair := range row {
			if pair.To == nil || *pair.To != j {
				return nil, wrongShape("a row's entries are not in the order of its targets")
			}
			t.metres[i], t.seconds[i] = append(t.metres[i], pair.Distance), append(t.seconds[i], pair.Time)
			// If the nearest road cannot be reached, the way ends on another.
			if j < len(t.snaps) {
				t.snaps[j] = cmp.Or(placeOf(pair.EndLat, pair.EndLon), t.snaps[j])
			}
		}
	}
	return t, nil
}

func (valhalla) readRoute(data []byte) (lines [][]Place, err error) {
	var reply struct {
		Trip struct{ Legs []struct{ Shape string } }
	}
	if err := unmarshal(data, &reply); err != nil {
		return nil, err
	}
	lines = make([][]Place, len(reply.Trip.Legs))
	for i := 0; i < len(lines) && err == nil; i++ {
		lines[i], err = appendLine(nil, reply.Trip.Legs[i].Shape)
	}
	return lines, err
}

func (valhalla) readRefusal(data []byte) *refusal {
	var reply struct {
		Code  int `json:"error_code"`
		Error string
	}
	if unmarshal(data, &reply) != nil || reply.Code == 0 {
		return nil
	}
	r := &refusal{text: fmt.Sprintf("it refused with error %d: %s", reply.Code, reply.Error)}
	switch reply.Code {
	case 150: // "Exceeded max locations: 2500.000000", which for a table counts pairs
		stated, _ := strconv.ParseFloat(reply.Error[strings.LastIndex(reply.Error, " ")+1:], 64)
		r.tooLarge, r.stated = true, int(min(stated, MaxPlaces*MaxPlaces))
	case 154:
		r.cutOff = TooFar
	case 170, 171, 441, 442:
		r.cutOff = Unreachable
	}
	return r
}
