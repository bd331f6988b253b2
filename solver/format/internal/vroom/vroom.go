// Package vroom reads a problem in the JSON of VROOM. It refuses by name what Stowroute does not model.
package vroom

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/stowroute/stowroute/solver/format/internal/fault"
	"github.com/stowroute/stowroute/solver/model"
)

// Is reports whether text looks like a VROOM problem.
func Is(text string) bool {
	if !strings.HasPrefix(strings.TrimSpace(text), "{") || !strings.Contains(text, `"vehicles"`) {
		return false
	}
	return strings.Contains(text, `"jobs"`) || strings.Contains(text, `"shipments"`)
}

// A reader turns a problem into an instance. The first fault sticks, so that it can go on and look at err where that
// matters.
type reader struct {
	*vroom
	notes fault.Notes
	in    model.Instance
	// midnight is the timestamp from which clocks count.
	midnight float64
	// depots are where vehicles start and end, the main one first.
	depots []model.Depot
	// depotNames has the name of the depot at each place.
	depotNames map[depotKey]string
	// depotRows and jobRows have the index in the matrices of each depot and of each job.
	depotRows, jobRows []int
	err                error
}

// noRow is the index of a place in a problem that has no matrix.
const noRow = -1

// Read reads a VROOM problem.
func Read(text string, notes fault.Notes) (*model.Problem, error) {
	given, hasMore, err := decode(text)
	if err != nil {
		return nil, err
	}
	r := &reader{vroom: given, notes: notes, depotNames: map[depotKey]string{}}
	r.refuseIf(hasMore, "the file", "more than one problem")
	r.refuseIf(len(r.Shipments) > 0, "shipments", "goods from one stop to another")
	isOutOfBounds := func(count int) bool { return count == 0 || count > model.MaxCustomers }
	if r.err == nil && (isOutOfBounds(len(r.Jobs)) || isOutOfBounds(len(r.Vehicles))) {
		return nil, fault.At(0, "a VROOM problem needs jobs and vehicles, up to %d of each", model.MaxCustomers)
	}
	r.findMidnight()
	r.addVehicles()
	r.addJobs()
	if r.err == nil {
		r.addTravel()
	}
	if r.err != nil {
		return nil, r.err
	}
	r.in.Depot = model.Depot{Location: r.depots[0].Location}
	r.in.Depots = r.depots[1:]
	r.in.Vehicles = groupIntoTypes(r.in.Vehicles)
	return &model.Problem{Instance: r.in}, nil
}

func (r *reader) fail(path, format string, args ...any) {
	if r.err == nil {
		r.err = fault.At(0, "%s: %s", path, fmt.Sprintf(format, args...))
	}
}

func (r *reader) refuseIf(isUsed bool, path, what string) {
	if isUsed {
		r.fail(path, "Stowroute does not model %s", what)
	}
}

// findMidnight has timestamps count from the start of their first day.
func (r *reader) findMidnight() {
	const (
		day = 24 * 60 * 60
		// lastShown keeps an absurd timestamp within what can be printed.
		lastShown = 1 << 40
	)
	first := r.firstOpening()
	if first <= model.NeverCloses.Seconds() || math.IsInf(first, 1) {
		return
	}
	r.midnight = math.Floor(first/day) * day
	start := time.Unix(int64(min(r.midnight, lastShown)), 0).UTC()
	r.notes.Add("its times are timestamps, so clocks count from %s UTC", start.Format("2006-01-02 15:04"))
}

// firstOpening gives the earliest start of a window, other than 0. It is infinite if there is none.
func (r *reader) firstOpening() float64 {
	var windows [][]float64
	for i := range r.Vehicles {
		windows = append(windows, r.Vehicles[i].TimeWindow)
	}
	for i := range r.Jobs {
		windows = append(windows, r.Jobs[i].TimeWindows...)
	}
	first := math.Inf(1)
	for _, ends := range windows {
		if len(ends) == 2 && ends[0] > 0 {
			first = min(first, ends[0])
		}
	}
	return first
}

func seconds(value float64) time.Duration {
	bounded := min(max(value, 0), model.NeverCloses.Seconds())
	return time.Duration(bounded*1000) * time.Millisecond
}

func (r *reader) readWindow(path string, ends []float64) model.Window {
	if len(ends) != 2 || ends[1] < max(ends[0], r.midnight) || ends[0]-r.midnight > model.NeverCloses.Seconds() {
		r.fail(path, "must be a start and an end, within %.0f hours of the others", model.NeverCloses.Hours())
		return model.Window{}
	}
	return model.Window{Open: seconds(ends[0] - r.midnight), Close: seconds(ends[1] - r.midnight)}
}

// readPlace gives a place and its index in the matrices.
func (r *reader) readPlace(path string, lonLat []float64, index *int) (place model.Location, row int) {
	if len(lonLat) == 2 {
		place.Geo = &model.Geo{Lon: lonLat[0], Lat: lonLat[1]}
	}
	hasMatrix := r.Matrix != nil || len(r.Matrices) > 0
	switch {
	case hasMatrix && index != nil:
		return place, *index
	case hasMatrix:
		r.fail(path+"_index", "is needed beside a matrix")
	case place.Geo == nil:
		r.fail(path, "must be [lon, lat]")
	}
	return place, noRow
}

// readAmounts takes the first as weight and the second as volume. It raises each that is given to some least value.
func (r *reader) readAmounts(path string, given []float64, least float64) (weight, volume float64) {
	r.refuseIf(len(given) > 2, path, "more than two amounts, which are read as weight and volume")
	if len(given) > 0 {
		weight = max(given[0], least)
	}
	if len(given) > 1 {
		volume = max(given[1], least)
	}
	return weight, volume
}

func (r *reader) readID(path string, id *uint64) string {
	if id == nil {
		r.fail(path+".id", "is needed")
		return ""
	}
	return strconv.FormatUint(*id, 10)
}

func skillNames(skills []uint64) []string {
	var names []string
	for _, skill := range slices.Compact(slices.Sorted(slices.Values(skills))) {
		names = append(names, strconv.FormatUint(skill, 10))
	}
	return names
}
