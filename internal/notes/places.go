package notes

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/stowroute/stowroute/internal/phrase"
	"github.com/stowroute/stowroute/solver/model"
)

// A place is a stop or a depot, with x and y or with longitude and latitude.
type place struct {
	name string // empty for the first depot
	x, y float64
}

func (p place) isDepot() bool  { return p.name == "" }
func (p place) isOrigin() bool { return p.x == 0 && p.y == 0 }
func (p place) swapped() place { return place{x: p.y, y: p.x} }

// A chart has places that are all on a plane, or all on the globe.
type chart struct {
	places  []place
	onGlobe bool
}

func chartOf(problem *model.Problem) *chart {
	c := &chart{}
	c.add("", problem.Depot.Location)
	for _, customer := range problem.Customers {
		c.add(customer.Name, customer.Location)
	}
	for _, depot := range problem.Depots {
		c.add(depot.Name, depot.Location)
	}
	return c
}

func (c *chart) add(name string, location model.Location) {
	switch {
	case location.Geo != nil:
		c.onGlobe = true
		c.places = append(c.places, place{name: name, x: location.Geo.Lon, y: location.Geo.Lat})
	case location.Point != nil:
		c.places = append(c.places, place{name: name, x: location.Point.X, y: location.Point.Y})
	}
}

// distance is that of a straight line. On the globe it is in kilometres.
func (c *chart) distance(a, b place) float64 {
	if !c.onGlobe {
		return math.Hypot(a.x-b.x, a.y-b.y)
	}
	const (
		earthRadius = 6371.0
		radians     = math.Pi / 180
	)
	cosine := math.Sin(a.y*radians)*math.Sin(b.y*radians) +
		math.Cos(a.y*radians)*math.Cos(b.y*radians)*math.Cos((a.x-b.x)*radians)
	return earthRadius * math.Acos(max(-1, min(cosine, 1)))
}

// remove takes out the places that have a fault, so that no later note names them again.
func (c *chart) remove(isFaulty func(place) bool) (removed []place) {
	var kept []place
	for _, p := range c.places {
		if isFaulty(p) {
			removed = append(removed, p)
		} else {
			kept = append(kept, p)
		}
	}
	c.places = kept
	return removed
}

func namesOf(places []place) string {
	var stops []string
	for _, p := range places {
		if !p.isDepot() {
			stops = append(stops, p.name)
		}
	}
	switch {
	case len(stops) == 0:
		return "the depot"
	case len(stops) < len(places):
		return "the depot, " + phrase.Names(stops)
	}
	return phrase.Names(stops)
}

// centre is the median of each coordinate, which a few wrong places do not move.
func (c *chart) centre() place {
	var xs, ys []float64
	for _, p := range c.places {
		xs = append(xs, p.x)
		ys = append(ys, p.y)
	}
	slices.Sort(xs)
	slices.Sort(ys)
	return place{x: xs[len(xs)/2], y: ys[len(ys)/2]}
}

// onPlaces finds coordinates that are likely mistyped.
func onPlaces(problem *model.Problem) []string {
	c := chartOf(problem)
	switch {
	case len(c.places) < 2:
		return nil
	case c.onGlobe:
		notes := c.removeNullIsland()
		notes = append(notes, c.removeSwapped()...)
		return append(notes, c.onOutliers()...)
	case c.looksLikeDegrees() && problem.Travel.Distances == nil:
		last := c.places[len(c.places)-1]
		return []string{fmt.Sprintf("x and y look like degrees, as those of %q do: %g, %g; "+
			"distances would be in degrees too, so give them as lon and lat", last.name, last.x, last.y)}
	}
	return c.onOutliers()
}

// Places that are this many kilometres apart are hardly on one day's round.
const farKilometres = 500

// removeNullIsland names the places at 0,0, unless the whole plan lies about there.
func (c *chart) removeNullIsland() []string {
	if !slices.ContainsFunc(c.places, func(p place) bool { return c.distance(p, place{}) > farKilometres }) {
		return nil
	}
	removed := c.remove(place.isOrigin)
	if removed == nil {
		return nil
	}
	return []string{
		fmt.Sprintf("the place of %s is 0,0, in the sea off Africa; likely an address was not found", namesOf(removed)),
	}
}

// removeSwapped names the places that would be far nearer the depot with their degrees swapped.
func (c *chart) removeSwapped() []string {
	depot := c.places[0]
	if !depot.isDepot() {
		return nil
	}
	removed := c.remove(func(p place) bool {
		asGiven := c.distance(p, depot)
		return asGiven > farKilometres && math.Abs(p.x) <= 90 && c.distance(p.swapped(), depot) < asGiven/4
	})
	if removed == nil {
		return nil
	}
	first := removed[0]
	return []string{fmt.Sprintf(
		"lat and lon are likely swapped, either for %s or for the depot: %q is %.0f km from it, and would be %.0f km",
		namesOf(removed), first.name, c.distance(first, depot), c.distance(first.swapped(), depot))}
}

// looksLikeDegrees reports whether the stops have fractions, and lie close together far
// from the origin, within the range of degrees.
func (c *chart) looksLikeDegrees() bool {
	const (
		mostDegreesAcross = 5
		leastDegreesOut   = 10
	)
	stops := chart{places: slices.DeleteFunc(slices.Clone(c.places), place.isDepot)}
	centre := stops.centre()
	withFractions := 0
	for _, p := range stops.places {
		if stops.distance(p, centre) > mostDegreesAcross {
			return false
		}
		if 2*p.x != math.Trunc(2*p.x) || 2*p.y != math.Trunc(2*p.y) {
			withFractions++
		}
	}
	smaller := min(math.Abs(centre.x), math.Abs(centre.y))
	larger := max(math.Abs(centre.x), math.Abs(centre.y))
	return 2*withFractions > len(stops.places) && smaller <= 90 && larger <= 180 && larger >= leastDegreesOut
}

// An outlierRule says how far from the centre a place must lie to be an outlier.
type outlierRule struct {
	// timesTheRest is relative to the farthest of the other places, and leastDistance absolute.
	timesTheRest, leastDistance float64
	// leastPlaces is how many it takes to tell.
	leastPlaces int
	unit        string
}

var (
	outliersOnPlane = outlierRule{timesTheRest: 20, leastPlaces: 6}
	outliersOnGlobe = outlierRule{timesTheRest: 5, leastDistance: 100, leastPlaces: 3, unit: " km"}
)

// onOutliers finds the few places that are many times farther from the centre
// than all the rest.
func (c *chart) onOutliers() []string {
	rule := outliersOnPlane
	if c.onGlobe {
		rule = outliersOnGlobe
	}
	if len(c.places) < rule.leastPlaces {
		return nil
	}
	centre := c.centre()
	fromCentre := func(p place) float64 { return c.distance(p, centre) }
	farthestFirst := slices.SortedFunc(slices.Values(c.places), func(a, b place) int {
		return cmp.Compare(fromCentre(b), fromCentre(a))
	})
	for count := max(1, len(c.places)/5); count > 0; count-- {
		nearestOutlier := fromCentre(farthestFirst[count-1])
		rest := fromCentre(farthestFirst[count])
		standsOut := nearestOutlier > rule.leastDistance && nearestOutlier > rule.timesTheRest*rest
		// A depot may well lie a few hours from the town that it serves.
		isRemoteDepot := count == 1 && farthestFirst[0].isDepot() && nearestOutlier < 5*rule.leastDistance
		if !standsOut || isRemoteDepot || rest == 0 && !c.onGlobe {
			continue
		}
		cause := c.likelyCause(farthestFirst[0], centre, rest)
		outliers := c.remove(func(p place) bool { return fromCentre(p) >= nearestOutlier })
		return []string{fmt.Sprintf("far from all other places, by %.0f%s or more: %s; %s",
			nearestOutlier-rest, rule.unit, namesOf(outliers), cause)}
	}
	return nil
}

// likelyCause guesses why a place lies so far outside the radius of the rest.
func (c *chart) likelyCause(outlier, centre place, radius float64) string {
	mirroredInX := c.distance(place{x: -outlier.x, y: outlier.y}, centre)
	mirroredInY := c.distance(place{x: outlier.x, y: -outlier.y}, centre)
	switch {
	case outlier.isOrigin():
		return "0,0 likely stands for a place that is not known"
	case min(mirroredInX, mirroredInY) <= 2*radius:
		return "a minus sign is likely lost"
	}
	return "a digit or the decimal mark may be wrong, or an address was found in another town"
}

// OnSpeed says what speed is assumed for a matrix of distances alone.
func OnSpeed(problem *model.Problem) []string {
	travel := &problem.Travel
	if travel.Distances == nil || travel.Durations != nil || travel.Speed != 0 || !problem.Timed() {
		return nil
	}
	return []string{"there are distances but no durations or speed, so times assume 50 units of distance an hour"}
}
