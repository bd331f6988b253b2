// Package vroom reads a problem in the JSON of VROOM. It refuses by name what Stowroute does not model.
package vroom

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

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
	notes   fault.Notes
	in      model.Instance
	loading model.Loading

	// table has the matrices of the vehicles' profile, and tablePath is their place in the file.
	table     matrices
	tablePath string
	// isOnPlane tells that locations are points, and not degrees.
	isOnPlane bool
	// weight and volume are the amounts that are read as those, and stops the one that counts jobs.
	weight, volume, stops dimension
	clock                 clock
	// hasNoWayLegs tells that a duration over the limit of any time stands for "no way".
	hasNoWayLegs bool
	// setUpsOnArrival has for each job the set-up that is a part of the way to it from any other index.
	setUpsOnArrival []float64

	// depots are where vehicles start and end, the main one first.
	depots []model.Depot
	// depotNames has the name of the depot at each place.
	depotNames map[placeKey]string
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
	r := &reader{vroom: given, notes: notes, depotNames: map[placeKey]string{}}
	r.refuseIf(hasMore, "the file", "more than one problem")
	r.refuseIf(len(r.Shipments) > 0, "shipments", "goods from one stop to another")
	isOutOfBounds := func(count int) bool { return count == 0 || count > model.MaxCustomers }
	if r.err == nil && (isOutOfBounds(len(r.Jobs)) || isOutOfBounds(len(r.Vehicles))) {
		return nil, fault.At(0, "a VROOM problem needs jobs and vehicles, up to %d of each", model.MaxCustomers)
	}
	if r.err == nil {
		r.err = surveyKeys(text, notes)
	}
	steps := []func(){
		r.dropIdleVehicles, r.chooseTable, r.chooseDimensions, r.addVehicles, r.addJobs, r.readBreaks,
		r.checkTable, r.chooseClock, r.addWindows, r.addServices, r.addTravel,
	}
	for _, step := range steps {
		if r.err == nil {
			step()
		}
	}
	if r.err != nil {
		return nil, r.err
	}
	r.in.Depot = model.Depot{Location: r.depots[0].Location}
	r.in.Depots = r.depots[1:]
	r.in.Vehicles = groupIntoTypes(r.in.Vehicles)
	return &model.Problem{Instance: r.in, Loading: r.loading}, nil
}

func (r *reader) fail(path, format string, args ...any) {
	if r.err == nil {
		r.err = fault.At(0, "%s: %s", path, fmt.Sprintf(format, args...))
	}
}

func (r *reader) refuse(path, what string) { r.fail(path, "Stowroute does not model %s", what) }

func (r *reader) refuseIf(isUsed bool, path, what string) {
	if isUsed {
		r.refuse(path, what)
	}
}

func (r *reader) checkNotNegative(path string, values ...float64) {
	if len(values) > 0 && slices.Min(values) < 0 {
		r.fail(path, "may not be negative, but has %g", slices.Min(values))
	}
}

// mostNamed bounds the lists in notes.
const mostNamed = 10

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
