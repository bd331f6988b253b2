package spec

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/stowroute/stowroute/solver/model"
)

// A place is a stop or the depot, with x and y or with longitude and latitude.
type place struct {
	name string // empty for the depot
	x, y float64
}

// places are all on a plane, or all on the globe.
type places struct {
	all   []place
	globe bool
}

func placesOf(p *model.Problem) (ps places) {
	add := func(name string, l model.Location) {
		if l.Geo != nil {
			ps.all, ps.globe = append(ps.all, place{name, l.Geo.Lon, l.Geo.Lat}), true
		} else if l.Point != nil {
			ps.all = append(ps.all, place{name, l.Point.X, l.Point.Y})
		}
	}
	add("", p.Depot.Location)
	for _, c := range p.Customers {
		add(c.Name, c.Location)
	}
	for _, d := range p.Depots {
		add(d.Name, d.Location)
	}
	return ps
}

// apart is in kilometres on the globe.
func (ps *places) apart(a, b place) float64 {
	if !ps.globe {
		return math.Hypot(a.x-b.x, a.y-b.y)
	}
	const earthRadius, radians = 6371.0, math.Pi / 180
	cosine := math.Sin(a.y*radians)*math.Sin(b.y*radians) + math.Cos(a.y*radians)*math.Cos(b.y*radians)*math.Cos((a.x-b.x)*radians)
	return earthRadius * math.Acos(max(-1, min(cosine, 1)))
}

// take removes the places that have a fault, and names them.
func (ps *places) take(faulty func(place) bool) (taken []place, names string) {
	var stops []string
	ps.all = slices.DeleteFunc(ps.all, func(p place) bool {
		if !faulty(p) {
			return false
		}
		if taken = append(taken, p); p.name != "" {
			stops = append(stops, p.name)
		}
		return true
	})
	switch {
	case len(stops) == 0:
		return taken, "the depot"
	case len(stops) < len(taken):
		return taken, "the depot, " + listNames(stops)
	}
	return taken, listNames(stops)
}

// centre is the median of each coordinate, which a few wrong places do not move.
func (ps *places) centre() place {
	median := func(of func(place) float64) float64 {
		values := make([]float64, len(ps.all))
		for i, p := range ps.all {
			values[i] = of(p)
		}
		slices.Sort(values)
		return values[len(values)/2]
	}
	return place{x: median(func(p place) float64 { return p.x }), y: median(func(p place) float64 { return p.y })}
}

func doubtPlaces(p *model.Problem) (notes []string) {
	ps := placesOf(p)
	if len(ps.all) < 2 {
		return nil
	}
	if ps.globe {
		notes = ps.doubtDegrees()
	} else if ps.likeDegrees() && p.Travel.Distances == nil {
		last := ps.all[len(ps.all)-1]
		return []string{fmt.Sprintf("x and y look like degrees, as those of %q do: %g, %g; distances would be in degrees too, so give them as lon and lat",
			last.name, last.x, last.y)}
	}
	return append(notes, ps.doubtOutliers()...)
}

// doubtDegrees takes out the places at 0,0 and those with their degrees swapped.
func (ps *places) doubtDegrees() (notes []string) {
	const farKm = 500
	if slices.ContainsFunc(ps.all, func(p place) bool { return ps.apart(p, place{}) > farKm }) {
		if taken, names := ps.take(func(p place) bool { return p.x == 0 && p.y == 0 }); taken != nil {
			notes = append(notes, fmt.Sprintf("the place of %s is 0,0, in the sea off Africa; likely an address was not found", names))
		}
	}
	depot := ps.all[0]
	swapped := func(p place) place { return place{x: p.y, y: p.x} }
	taken, names := ps.take(func(p place) bool {
		return depot.name == "" && ps.apart(p, depot) > farKm && math.Abs(p.x) <= 90 && ps.apart(swapped(p), depot) < ps.apart(p, depot)/4
	})
	if taken != nil {
		notes = append(notes, fmt.Sprintf("lat and lon are likely swapped, either for %s or for the depot: %q is %.0f km from it, and would be %.0f km",
			names, taken[0].name, ps.apart(taken[0], depot), ps.apart(swapped(taken[0]), depot)))
	}
	return notes
}

// likeDegrees reports whether the stops have fractions, and lie close together far
// from the origin, within the range of degrees.
func (ps *places) likeDegrees() bool {
	const mostDegreesAcross, leastDegreesOut = 5, 10
	stops := places{all: slices.DeleteFunc(slices.Clone(ps.all), func(p place) bool { return p.name == "" })}
	centre, fractions := stops.centre(), 0
	for _, p := range stops.all {
		if stops.apart(p, centre) > mostDegreesAcross {
			return false
		}
		if 2*p.x != math.Trunc(2*p.x) || 2*p.y != math.Trunc(2*p.y) {
			fractions++
		}
	}
	near, far := min(math.Abs(centre.x), math.Abs(centre.y)), max(math.Abs(centre.x), math.Abs(centre.y))
	return 2*fractions > len(stops.all) && near <= 90 && far <= 180 && far >= leastDegreesOut
}

// doubtOutliers finds the few places that are many times farther from the centre
// than all the rest.
func (ps *places) doubtOutliers() []string {
	times, least, unit, enough := 20.0, 0.0, "", 6
	if ps.globe {
		times, least, unit, enough = 5, 100, " km", 3
	}
	if len(ps.all) < enough {
		return nil
	}
	centre := ps.centre()
	byDistance := slices.SortedFunc(slices.Values(ps.all), func(a, b place) int { return cmp.Compare(ps.apart(b, centre), ps.apart(a, centre)) })
	for k := max(1, len(ps.all)/5); k > 0; k-- {
		nearest, rest := ps.apart(byDistance[k-1], centre), ps.apart(byDistance[k], centre)
		// A depot may well lie a few hours from the town that it serves.
		if nearest <= least || nearest <= times*rest || k == 1 && byDistance[0].name == "" && nearest < 5*least || rest == 0 && !ps.globe {
			continue
		}
		farthest, cause := byDistance[0], "a digit or the decimal mark may be wrong, or an address was found in another town"
		if farthest.x == 0 && farthest.y == 0 {
			cause = "0,0 likely stands for a place that is not known"
		} else if min(ps.apart(place{x: -farthest.x, y: farthest.y}, centre), ps.apart(place{x: farthest.x, y: -farthest.y}, centre)) <= 2*rest {
			cause = "a minus sign is likely lost"
		}
		_, names := ps.take(func(p place) bool { return ps.apart(p, centre) >= nearest })
		return []string{fmt.Sprintf("far from all other places, by %.0f%s or more: %s; %s", nearest-rest, unit, names, cause)}
	}
	return nil
}
