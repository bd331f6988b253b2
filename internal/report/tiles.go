package report

import (
	"errors"
	"math"
	"net/url"
	"regexp"
	"strings"

	"github.com/stowroute/stowroute/solver/model"
)

// Tiles is a street map that a page loads from outside, to show under its routes.
type Tiles struct {
	// URL has {z}, {x} and {y}, and Origin is all that the page may load from.
	URL, Origin string
	Credit      string
}

// A host like this can stand in a Content-Security-Policy.
var plainHost = regexp.MustCompile(`^[A-Za-z0-9][A-Za-z0-9.-]*(:[0-9]+)?$`)

// NewTiles checks the URL of a map's raster tiles. Its error does not quote it, since it may hold a key.
func NewTiles(address, credit string) (*Tiles, error) {
	parsed, err := url.Parse(address)
	if err != nil || !isPlainWebAddress(parsed) || !namesATile(address) {
		return nil, errors.New("the URL must be as in https://tiles.example.com/{z}/{x}/{y}.png, with one host")
	}
	return &Tiles{URL: address, Origin: parsed.Scheme + "://" + parsed.Host, Credit: credit}, nil
}

func isPlainWebAddress(address *url.URL) bool {
	isWeb := address.Scheme == "http" || address.Scheme == "https"
	return isWeb && plainHost.MatchString(address.Host) && address.User == nil
}

func namesATile(address string) bool {
	return strings.Contains(address, "{z}") && strings.Contains(address, "{x}") && strings.Contains(address, "{y}")
}

// mercator places a point on the square of a web map, from 0 to 1 each way.
func mercator(g *model.Geo) point {
	const mostLatitude = 85.05
	lat := max(-mostLatitude, min(g.Lat, mostLatitude)) * math.Pi / 180
	return point{X: g.Lon/360 + 0.5, Y: 0.5 - math.Asinh(math.Tan(lat))/(2*math.Pi)}
}

// worldKm is the side of that square, at the scale that it has at the depot.
func worldKm(depot *model.Geo) float64 { return 360 * kmPerDegree * math.Cos(depot.Lat*math.Pi/180) }

// projectLikeTiles is [project] for a page with a street map.
func projectLikeTiles(depot, place *model.Geo) point {
	origin := mercator(depot)
	p := mercator(place)
	return point{X: math.Remainder(p.X-origin.X, 1) * worldKm(depot), Y: (p.Y - origin.Y) * worldKm(depot)}
}

// worldView is where that square lies in a picture.
type worldView struct{ X, Y, Side float64 }

func (f frame) world(depot *model.Geo) *worldView {
	side := worldKm(depot) * f.scale
	at := mercator(depot)
	return &worldView{X: f.origin.X - at.X*side, Y: f.origin.Y - at.Y*side, Side: side}
}
