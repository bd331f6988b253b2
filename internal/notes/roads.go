package notes

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/internal/convert"
	"github.com/stowroute/stowroute/internal/roads"
)

// OnUnreached names the stops to which a road server knows no way.
func OnUnreached(stops []string) []string {
	return listing("stops with no way by road from the depot and back: ", stops)
}

// A Snapped place has been moved to the nearest road by a road server.
type Snapped struct {
	// Label is how a message names the place.
	Label  string
	Metres roads.Snap
}

// OnSnaps names the places that lie far from their road, the farthest first.
func OnSnaps(places []Snapped) []string {
	const (
		// A driver is not expected to carry goods farther than this many metres.
		nearEnough = 200
		mostNamed  = 10
	)
	far := slices.DeleteFunc(slices.Clone(places), func(p Snapped) bool { return p.Metres <= nearEnough })
	if len(far) == 0 {
		return nil
	}
	slices.SortStableFunc(far, func(a, b Snapped) int { return cmp.Compare(b.Metres, a.Metres) })
	var named []string
	for _, p := range far[:min(len(far), mostNamed)] {
		named = append(named, fmt.Sprintf("%s %d m", p.Label, p.Metres))
	}
	if len(far) > mostNamed {
		named = append(named, fmt.Sprintf("and %d more", len(far)-mostNamed))
	}
	const text = "far from the road where the vehicle stops, and the rest of the way is not counted: "
	return []string{text + strings.Join(named, ", ")}
}

// OnOutsides says what a kind of road server makes of the vehicles' outside sizes. The
// kind is empty if there is no road server.
func OnOutsides(kind roads.Kind, vehicles []v1alpha1.Vehicle) []string {
	sizes := outsidesOf(vehicles)
	switch {
	case kind == roads.Valhalla:
		return sizes.onValhalla()
	case sizes.largest == nil:
		return nil
	case kind == roads.OSRM:
		return []string{
			"OSRM takes no outside sizes: its roads are those of the profile that its map was prepared with",
		}
	}
	return []string{"the vehicles' outside sizes are not used, since there is no road server"}
}

// outsides sums up the outside sizes of a fleet.
type outsides struct {
	// largest has the measures that some type gives, and assumed the others, as in "height 3.5".
	largest, assumed []string
	// incomplete names the types that lack a measure which another gives.
	incomplete []string
	differ     bool
}

func outsidesOf(vehicles []v1alpha1.Vehicle) outsides {
	var o outsides
	for _, measure := range convert.OutsideMeasures {
		values := measure.Of(vehicles)
		largest := slices.Max(values)
		if largest == 0 {
			o.assumed = append(o.assumed, fmt.Sprintf("%s %g", measure.Name, measure.Assumed))
			continue
		}
		o.largest = append(o.largest, fmt.Sprintf("%s %g", measure.Name, largest))
		if slices.Min(values) < largest {
			o.differ = true
		}
		for i, value := range values {
			if name := string(vehicles[i].Name); value == 0 && !slices.Contains(o.incomplete, name) {
				o.incomplete = append(o.incomplete, name)
			}
		}
	}
	return o
}

func (o outsides) onValhalla() []string {
	var notes []string
	largest := strings.Join(o.largest, ", ")
	switch {
	case o.incomplete != nil:
		notes = listing("all vehicle types take the roads for outside "+largest+", the largest that are given; "+
			"these give fewer measures, and are assumed to be no larger: ", o.incomplete)
	case o.differ:
		notes = []string{
			"the vehicle types differ in size, and all take the roads for the largest measures: outside " + largest,
		}
	}
	if o.assumed != nil {
		assumed := strings.Join(o.assumed, ", ")
		notes = append(notes, "Valhalla assumes a large truck where no vehicle says otherwise: outside "+assumed)
	}
	return notes
}
