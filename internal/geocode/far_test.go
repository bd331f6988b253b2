package geocode

import (
	"slices"
	"testing"

	"github.com/stowroute/stowroute/solver/model"
)

func onMeridian(lats []float64) []model.Geo {
	var places []model.Geo
	for _, lat := range lats {
		places = append(places, model.Geo{Lat: lat, Lon: 9})
	}
	return places
}

func TestFarFromTheRest(t *testing.T) {
	town := []float64{47, 47.01, 47.02, 47.03, 47.04, 47.05}
	abroad := []float64{3, 3.1, 3.2, 3.3}
	// A degree is 111 km.
	for name, c := range map[string]struct{ anchors, rest, others, far []float64 }{
		"a farm outside the town":     {rest: town, others: []float64{47.4}},
		"one place far off":           {rest: town, others: []float64{48}, far: []float64{48}},
		"one wrong place many times":  {rest: town, others: []float64{49, 49, 49, 49}, far: []float64{49, 49, 49, 49}},
		"a second town":               {rest: town, others: []float64{48, 48.01, 48.02, 48.03}},
		"a town on another continent": {rest: town, others: abroad, far: abroad},
		"near a given place":          {anchors: []float64{3}, rest: town, others: []float64{3.1}},
		"a wide region":               {others: []float64{46, 47, 48, 49, 51}},
		"too few to tell":             {others: []float64{47, 3}},
		"one place and a depot":       {anchors: []float64{47}, others: []float64{49}},
		"very far from the depot":     {anchors: []float64{47}, others: []float64{3}, far: []float64{3}},
	} {
		found := onMeridian(slices.Concat(c.rest, c.others))
		rest := newRegion(onMeridian(c.anchors), found)
		far := slices.DeleteFunc(found, func(place model.Geo) bool { return !rest.isFar(place) })
		if !slices.Equal(far, onMeridian(c.far)) {
			t.Errorf("%s: got %v", name, far)
		}
	}
}
