package roads

import (
	"bytes"
	"cmp"
	"encoding/json"
	"fmt"
	"strconv"

	"github.com/stowroute/stowroute/internal/remote"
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

// post completes a request with the vehicle, and addresses it to a service.
func (r valhallaRequest) post(path string, v Vehicle) remote.Request {
	// Valhalla assumes this many tonnes on an axle, even of a vehicle that weighs less.
	const defaultAxleLoad = 9.07
	truck := valhallaTruck{
		Height:   v.Height,
		Width:    v.Width,
		Length:   v.Length,
		Weight:   v.Tonnes,
		AxleLoad: min(v.Tonnes, defaultAxleLoad),
	}
	r.Costing = "truck"
	r.CostingOptions = map[string]valhallaTruck{r.Costing: truck}
	r.Units = "kilometers"
	body, _ := json.Marshal(r) // its numbers are finite
	return remote.Request{Path: path, Body: body}
}

func valhallaLocations(places []Place) (locations []valhallaLocation) {
	for _, place := range places {
		lat, lon := place.Degrees()
		locations = append(locations, valhallaLocation{Lat: &lat, Lon: &lon})
	}
	return locations
}

func (valhalla) tableRequest(v Vehicle, sources, targets []Place, withSnaps bool) remote.Request {
	r := valhallaRequest{
		Sources: valhallaLocations(sources),
		Targets: valhallaLocations(targets),
		// Only the verbose reply has places, and it is fifteen times as long.
		Verbose: withSnaps,
	}
	return r.post("/sources_to_targets", v)
}

func (valhalla) routeRequest(v Vehicle, stops []Place) remote.Request {
	return valhallaRequest{Locations: valhallaLocations(stops), DirectionsType: "none"}.post("/route", v)
}

func (valhalla) readTable(data []byte) (*tableReply, error) {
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
	table, err := readValhallaPairs(reply.Pairs, reply.Targets)
	if err != nil {
		return nil, err
	}
	convertEntries(table.metres, func(kilometres float64) float64 { return 1000 * kilometres })
	// Valhalla cuts the fraction off a time, which would add up along a route.
	convertEntries(table.seconds, func(seconds float64) float64 { return seconds + min(seconds, 1) })
	return table, nil
}

func convertEntries(matrix [][]*float64, convert func(float64) float64) {
	for _, row := range matrix {
		for _, entry := range row {
			if entry != nil {
				*entry = convert(*entry)
			}
		}
	}
}

// readValhallaPairs reads the concise form or the verbose one, since a server may not heed
// which was asked for. It leaves the figures in Valhalla's units.
func readValhallaPairs(data []byte, targets []valhallaLocation) (*tableReply, error) {
	if bytes.HasPrefix(data, []byte("[")) {
		return readVerbosePairs(data, targets)
	}
	var concise struct{ Distances, Durations [][]*float64 }
	err := unmarshal(data, &concise)
	return &tableReply{metres: concise.Distances, seconds: concise.Durations}, err
}

func readVerbosePairs(data []byte, targets []valhallaLocation) (*tableReply, error) {
	var rows [][]struct {
		Distance, Time *float64
		To             *int     `json:"to_index"`
		EndLat         *float64 `json:"end_lat"`
		EndLon         *float64 `json:"end_lon"`
	}
	if err := unmarshal(data, &rows); err != nil {
		return nil, err
	}
	table := &tableReply{metres: make([][]*float64, len(rows)), seconds: make([][]*float64, len(rows))}
	for _, target := range targets {
		table.snapped = append(table.snapped, placeOf(target.Lat, target.Lon))
	}
	for i, row := range rows {
		for j, pair := range row {
			if pair.To == nil || *pair.To != j {
				return nil, wrongShape("a row's entries are not in the order of its targets")
			}
			table.metres[i] = append(table.metres[i], pair.Distance)
			table.seconds[i] = append(table.seconds[i], pair.Time)
			// If the nearest road cannot be reached, the way ends on another.
			if j < len(table.snapped) {
				table.snapped[j] = cmp.Or(placeOf(pair.EndLat, pair.EndLon), table.snapped[j])
			}
		}
	}
	return table, nil
}

func (valhalla) readRoute(data []byte) (lines [][]Place, err error) {
	var reply struct {
		Trip struct{ Legs []struct{ Shape string } }
	}
	if err := unmarshal(data, &reply); err != nil {
		return nil, err
	}
	for _, leg := range reply.Trip.Legs {
		line, err := appendLine(nil, leg.Shape)
		if err != nil {
			return nil, err
		}
		lines = append(lines, line)
	}
	return lines, nil
}

func (valhalla) readRefusal(data []byte) *refusal {
	var reply struct {
		Code  int `json:"error_code"`
		Error string
	}
	if err := unmarshal(data, &reply); err != nil || reply.Code == 0 {
		return nil
	}
	r := &refusal{text: fmt.Sprintf("it refused with error %d: %s", reply.Code, reply.Error)}
	switch reply.Code {
	case 150: // "Exceeded max locations: 2500.000000", which for a table counts pairs
		stated, _ := strconv.ParseFloat(afterLast(reply.Error, " "), 64)
		r.tooLarge = true
		r.statedLimit = int(min(stated, MaxPlaces*MaxPlaces))
	case 154: // the places are farther apart than its limit
		r.cutOff = TooFar
	case 170, 171, 441, 442: // a place has no road near it, or none that joins the others
		r.cutOff = Unreachable
	}
	return r
}
