package geocode

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"net/url"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/stowroute/stowroute/internal/remote"
	"github.com/stowroute/stowroute/solver/format"
	"github.com/stowroute/stowroute/solver/model"
)

// nominatim asks a server of that name, one request at a time.
type nominatim struct{ client *remote.Client }

func newNominatim(address string, rest time.Duration) (*nominatim, error) {
	client, err := remote.NewClient(remote.Server{
		API:            "Nominatim",
		ExampleURLs:    "http://localhost:8080 or https://maps.example.com/nominatim",
		URL:            address,
		RequestsAtOnce: 1,
		Rest:           rest,
	})
	if err != nil {
		return nil, err
	}
	return &nominatim{client: client}, nil
}

func (n *nominatim) prepare(context.Context, []format.Address) error { return nil }

func (n *nominatim) locate(ctx context.Context, address format.Address) (finding, error) {
	text := queryFor(address)
	if text == "" {
		return finding{}, nil
	}
	results, err := n.search(ctx, text, address.Country)
	if ctx.Err() != nil && err != nil {
		return finding{}, context.Cause(ctx)
	}
	if err != nil {
		return finding{}, fmt.Errorf("geocoder %q, asked for %q: %s", n.client.Host(), text, n.client.Redact(err))
	}
	return choose(results, address), nil
}

// queryFor is all that a server is told of an address, but for its country.
func queryFor(address format.Address) string {
	locality := strings.TrimSpace(address.Postcode + " " + address.Town)
	return strings.Trim(address.Line+", "+locality, ", ")
}

func (n *nominatim) search(ctx context.Context, text, country string) ([]result, error) {
	// More than one result shows whether the address could be at several places.
	query := url.Values{"q": {text}, "format": {"jsonv2"}, "addressdetails": {"1"}, "limit": {"5"}}
	if country != "" {
		query.Set("countrycodes", country)
	}
	request := remote.Request{Path: "/search", Query: query.Encode()}
	if strings.HasSuffix(n.client.Address(), request.Path) {
		request.Path = ""
	}
	reply, err := n.client.Ask(ctx, request)
	if declined, ok := errors.AsType[*remote.Declined](err); ok {
		var refusal struct{ Error struct{ Message string } }
		if json.Unmarshal(declined.Reply, &refusal) == nil && refusal.Error.Message != "" {
			return nil, fmt.Errorf("it refused: %s", refusal.Error.Message)
		}
	}
	if err != nil {
		return nil, err
	}
	return readResults(reply)
}

// A result is a place in a reply of the format jsonv2.
type result struct {
	Lat, Lon string
	// Rank runs from 4 for a country to 30 for a house.
	Rank                        *int `json:"place_rank"`
	Category, Type, AddressType string
	Name                        string
	// Address has parts such as house_number, road and postcode.
	Address map[string]string

	geo model.Geo
}

func readResults(reply []byte) ([]result, error) {
	var results []result
	if err := json.Unmarshal(reply, &results); err != nil || results == nil {
		return nil, wrongShape("it is no list of places in JSON")
	}
	for i := range results {
		r := &results[i]
		lat, latErr := strconv.ParseFloat(r.Lat, 64)
		lon, lonErr := strconv.ParseFloat(r.Lon, 64)
		if isOnGlobe := math.Abs(lat) <= 90 && math.Abs(lon) <= 180; latErr != nil || lonErr != nil || !isOnGlobe {
			return nil, wrongShape("a place has no lat and lon on the globe")
		}
		if r.Rank == nil {
			return nil, wrongShape("a place has no place_rank")
		}
		r.geo = model.Geo{Lat: lat, Lon: lon}
	}
	return results, nil
}

func wrongShape(reason string) error {
	return fmt.Errorf("its reply is of the wrong shape: %s; check that the URL is that of Nominatim", reason)
}

// These are the lowest ranks of each kind of place.
const (
	townRank   = 13
	streetRank = 26
	houseRank  = 28
)

// precision is empty for a county or anything larger.
func (r *result) precision() precision {
	switch {
	case r.Category == "place" && r.Type == "postcode", r.Category == "boundary" && r.Type == "postal_code":
		// Its rank depends on its country, and may be that of a village or a street.
		return postcode
	case *r.Rank >= houseRank:
		return house
	case *r.Rank >= streetRank, r.Type == "square":
		return street
	case *r.Rank >= townRank, slices.Contains([]string{"city", "town"}, r.AddressType):
		// A city that is a state of its own has the rank of that.
		return town
	}
	return ""
}
