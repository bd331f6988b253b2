package spec

import (
	"fmt"
	"slices"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/internal/convert"
	"github.com/stowroute/stowroute/internal/phrase"
	"github.com/stowroute/stowroute/solver/format"
	"github.com/stowroute/stowroute/solver/model"
)

func hasDistances(travel *v1alpha1.Travel) bool {
	return travel.Distances != nil || travel.DistancesFrom != nil
}

func hasDurations(travel *v1alpha1.Travel) bool {
	return travel.Durations != nil || travel.DurationsFrom != nil
}

// A travelReader puts the matrices of an instance inline.
type travelReader struct {
	*fileReader
	// path is that of the travel in its resource.
	path       string
	instance   *v1alpha1.Instance
	placeNames []string
	// closed has the roads that the matrices have closed so far, in their order.
	closed []model.Road
	// isClosed has a row for each node with such a road.
	isClosed map[int][]bool
}

// readTravel puts the matrices of an instance inline. The path is that of its travel.
func (r *fileReader) readTravel(instance *v1alpha1.Instance, path string) error {
	t := travelReader{
		fileReader: r,
		path:       path,
		instance:   instance,
		placeNames: convert.PlaceNames(instance),
		isClosed:   map[int][]bool{},
	}
	travel := &instance.Travel
	if err := t.readMatrix("distances", format.Distances, travel.DistancesFrom, &travel.Distances); err != nil {
		return err
	}
	if err := t.readMatrix("durations", format.Durations, travel.DurationsFrom, &travel.Durations); err != nil {
		return err
	}
	travel.DistancesFrom = nil
	travel.DurationsFrom = nil
	if err := t.closeEndlessRoads(); err != nil {
		return err
	}
	travel.Closed = slices.Grow(travel.Closed, len(t.closed))
	for _, road := range t.closed {
		travel.Closed = append(travel.Closed, convert.RoadOf(road, t.placeNames))
	}
	t.measureByTime()
	return nil
}

func (t *travelReader) readMatrix(field string, of format.Measure, parts []v1alpha1.Source, into *[][]float64) error {
	if len(parts) == 0 || len(t.instance.Customers) == 0 {
		return nil
	}
	if *into != nil {
		return invalid(t.path, "give either %s or %[1]sFrom, not both", field)
	}
	return t.read(t.path+"."+field+"From", parts, func(data []byte, options format.Options) error {
		options.Places = t.locations()
		matrix, err := format.ReadMatrix(data, of, t.placeNames, options)
		if err != nil {
			return err
		}
		*into = matrix.Values
		if t.closed == nil {
			// The list is filled again in place.
			t.closed = matrix.Closed[:0]
		}
		for _, road := range matrix.Closed {
			t.close(road)
		}
		return checkClosedCount(t.path, len(t.closed))
	})
}

// close adds a road to those that are closed, unless a matrix has closed it already.
func (t *travelReader) close(road model.Road) {
	row := t.isClosed[road.From]
	if row == nil {
		row = make([]bool, 1+len(t.placeNames))
		t.isClosed[road.From] = row
	}
	if !row[road.To] {
		row[road.To] = true
		t.closed = append(t.closed, road)
	}
}

// checkClosedCount refuses matrices that close too many roads together.
func checkClosedCount(path string, count int) error {
	if count <= format.MaxClosedRoads {
		return nil
	}
	const fault = "more roads are closed than the limit of %d; " +
		"give the length of the way round in place of a closed road, or split the plan"
	return invalid(path, fault, format.MaxClosedRoads)
}

// locations has the place of each node of a matrix.
func (t *travelReader) locations() []model.Location {
	locations := []model.Location{convert.ModelLocation(t.instance.Depot.Location)}
	for i := range t.instance.Customers {
		locations = append(locations, convert.ModelLocation(t.instance.Customers[i].Location))
	}
	for i := range t.instance.Depots {
		locations = append(locations, convert.ModelLocation(t.instance.Depots[i].Location))
	}
	return locations
}

// closeEndlessRoads reads the huge numbers that other tools write for "no way",
// such as the largest integer, as closed roads.
func (t *travelReader) closeEndlessRoads() error {
	const endless = 1e9 // over the limit of any distance or time
	nodes := 1 + len(t.placeNames)
	closedBefore := len(t.closed)
	for _, matrix := range [][][]float64{t.instance.Travel.Distances, t.instance.Travel.Durations} {
		for from, row := range matrix[:min(len(matrix), nodes)] {
			for to, value := range row[:min(len(row), nodes)] {
				if value <= endless {
					continue
				}
				row[to] = 0
				if from != to {
					t.close(model.Road{From: from, To: to})
				}
			}
			if err := checkClosedCount(t.path, len(t.closed)); err != nil {
				return err
			}
		}
	}
	if count := len(t.closed) - closedBefore; count > 0 {
		t.note(fmt.Sprintf("entries of a matrix that are over %.0f are read as closed, like those in travel.closed: %s",
			endless, phrase.Count(count, "road")))
	}
	return nil
}

// measureByTime lets travel times stand in for distances where there is nothing else.
func (t *travelReader) measureByTime() {
	travel := &t.instance.Travel
	nodes := 1 + len(t.placeNames)
	isRagged := slices.ContainsFunc(travel.Durations, func(row []float64) bool { return len(row) != nodes })
	hasAllDurations := len(travel.Durations) == nodes && !isRagged
	if travel.Distances != nil || !hasAllDurations || !slices.Contains(t.locations(), model.Location{}) {
		return
	}
	for _, seconds := range travel.Durations {
		minutes := make([]float64, len(seconds))
		for i := range seconds {
			minutes[i] = max(seconds[i], 0) / 60
		}
		travel.Distances = append(travel.Distances, minutes)
	}
	t.note("there are durations, but no distances and not all places, so routes are planned by time: " +
		"a distance is minutes of driving")
}
