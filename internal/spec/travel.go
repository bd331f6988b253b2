package spec

import (
	"fmt"
	"slices"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/solver/format"
	"github.com/stowroute/stowroute/solver/model"
)

func (r *resolver) readTravel(in *v1alpha1.Instance) error {
	travel, names := &in.Travel, placeNames(in)
	closed := map[model.Road]bool{}
	for _, m := range []struct {
		field   string
		measure format.Measure
		parts   []v1alpha1.Source
		values  *[][]float64
	}{
		{"distances", format.Distances, travel.DistancesFrom, &travel.Distances},
		{"durations", format.Durations, travel.DurationsFrom, &travel.Durations},
	} {
		if len(m.parts) == 0 || len(in.Customers) == 0 {
			continue
		}
		if *m.values != nil {
			return invalid("spec.instance.travel", "give either %s or %[1]sFrom, not both", m.field)
		}
		err := r.read("spec.instance.travel."+m.field+"From", m.parts, func(data []byte, options format.Options) error {
			options.Places = locationsOf(in)
			matrix, err := format.ReadMatrix(data, m.measure, names, options)
			if err != nil {
				return err
			}
			*m.values = matrix.Values
			for _, road := range matrix.Closed {
				if !closed[road] {
					travel.Closed, closed[road] = append(travel.Closed, roadOf(road, names)), true
				}
			}
			return nil
		})
		if err != nil {
			return err
		}
	}
	travel.DistancesFrom, travel.DurationsFrom = nil, nil
	r.closeEndlessRoads(in, closed)
	r.measureByTime(in)
	return nil
}

// locationsOf leaves any fault in them for validation to find.
func locationsOf(in *v1alpha1.Instance) []model.Location {
	var t translator
	locations := []model.Location{t.location("", in.Depot.Location)}
	for i := range in.Customers {
		locations = append(locations, t.location("", in.Customers[i].Location))
	}
	for i := range in.Depots {
		locations = append(locations, t.location("", in.Depots[i].Location))
	}
	return locations
}

// closeEndlessRoads reads the huge numbers that other tools write for "no way",
// such as the largest integer, as closed roads.
func (r *resolver) closeEndlessRoads(in *v1alpha1.Instance, closed map[model.Road]bool) {
	const endless = 1e9 // over the limit of any distance or time
	travel, names := &in.Travel, placeNames(in)
	count := 0
	for _, matrix := range [][][]float64{travel.Distances, travel.Durations} {
		for from, row := range matrix[:min(len(matrix), len(names)+1)] {
			for to, value := range row[:min(len(row), len(names)+1)] {
				if value <= endless {
					continue
				}
				if row[to] = 0; from != to && !closed[model.Road{From: from, To: to}] {
					road := model.Road{From: from, To: to}
					travel.Closed, closed[road], count = append(travel.Closed, roadOf(road, names)), true, count+1
				}
			}
		}
	}
	if count > 0 {
		r.note(fmt.Sprintf("entries of a matrix that are over %.0f are read as closed, like those in travel.closed: %s", endless, Count(count, "road")))
	}
}

// measureByTime lets travel times stand in for distances where there is nothing else.
func (r *resolver) measureByTime(in *v1alpha1.Instance) {
	travel := &in.Travel
	nodes := 1 + len(in.Customers) + len(in.Depots)
	ragged := slices.ContainsFunc(travel.Durations, func(row []float64) bool { return len(row) != nodes })
	if travel.Distances != nil || len(travel.Durations) != nodes || ragged || !slices.Contains(locationsOf(in), model.Location{}) {
		return
	}
	for _, seconds := range travel.Durations {
		minutes := make([]float64, len(seconds))
		for i := range seconds {
			minutes[i] = max(seconds[i], 0) / 60
		}
		travel.Distances = append(travel.Distances, minutes)
	}
	r.note("there are durations, but no distances and not all places, so routes are planned by time: a distance is minutes of driving")
}
