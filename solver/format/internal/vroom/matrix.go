package vroom

import "slices"

// Our matrices have a row and a column for each place, which is a job or a depot. Many places may have one index in
// VROOM's matrices, so a small file can stand for a very large matrix.
const (
	mostPlaces = 5001
	// A problem with more than manyPlaces may have only so many at each index, on average.
	manyPlaces        = 3000
	mostPlacesAtIndex = 100
	// In a matrix of more than so many places, those at one index share a row.
	mostWithOwnRows = 1000
)

// chooseTable finds the matrices of the vehicles' profile, and with them what the locations are.
func (r *reader) chooseTable() {
	r.table = r.Matrices[r.profile()]
	r.tablePath = "matrices." + r.profile()
	if len(r.Matrices) == 0 {
		r.table.Durations = r.Matrix
		r.tablePath = "matrix"
	}
	r.isOnPlane = r.hasMatrix() && r.hasPoints()
}

func (r *reader) hasMatrix() bool { return r.Matrix != nil || len(r.Matrices) > 0 }

func (r *reader) checkTable() {
	if r.table.Durations == nil && r.hasMatrix() {
		r.fail(r.tablePath+".durations", "is needed")
	}
	r.checkMatrix(r.tablePath+".durations", r.table.Durations)
	r.checkMatrix(r.tablePath+".distances", r.table.Distances)
	r.checkMatrix(r.tablePath+".costs", r.table.Costs)
}

// placeIndexes has for each place its index in VROOM's matrices.
func (r *reader) placeIndexes() []int {
	return slices.Concat(r.depotRows[:1], r.jobRows, r.depotRows[1:])
}

// checkMatrix makes sure that a matrix, which may be nil, has an entry for each leg, and expands within the limits.
func (r *reader) checkMatrix(path string, matrix [][]float64) {
	if matrix == nil || r.err != nil {
		return
	}
	places := r.placeIndexes()
	if len(places) > mostPlaces {
		r.fail(path, "a matrix may have up to %d places", mostPlaces)
		return
	}
	used := withoutRepeats(places)
	if len(places) > manyPlaces && len(places) > mostPlacesAtIndex*len(used) {
		const message = "%d jobs and depots share %d of its indexes, and each needs a row of its own; with over %d, " +
			"the limit is %d for each index; merge jobs that have one location_index, or split the problem"
		r.fail(path, message, len(places), len(used), manyPlaces, mostPlacesAtIndex)
		return
	}
	for _, from := range used {
		for _, to := range used {
			if min(from, to) < 0 || from >= len(matrix) || to >= len(matrix[from]) {
				r.fail(path, "has no entry from index %d to index %d", from, to)
				return
			}
		}
	}
}

func withoutRepeats(indexes []int) (firsts []int) {
	seen := map[int]bool{}
	for _, index := range indexes {
		if !seen[index] {
			firsts = append(firsts, index)
		}
		seen[index] = true
	}
	return firsts
}

// A legValue gives the duration, length or cost of the leg between two indexes.
type legValue func(from, to int) float64

func scaled(matrix [][]float64, factor float64) legValue {
	return func(from, to int) float64 { return factor * matrix[from][to] }
}

// expand makes the matrix between the places, from matrices that have been checked. Unless it is nil, onArrival has
// what to add for each job to the legs that reach it from another index.
func (r *reader) expand(value legValue, onArrival []float64) [][]float64 {
	if r.err != nil {
		return nil
	}
	places := r.placeIndexes()
	matrix := make([][]float64, len(places))
	shared := map[int][]float64{}
	for i, from := range places {
		if row, isMade := shared[from]; isMade {
			matrix[i] = row
			continue
		}
		row := r.rowFrom(from, places, value, onArrival)
		// Rows with an endless leg stay apart, since each such road is later closed in place.
		if len(places) > mostWithOwnRows && row[i] == 0 && slices.Max(row) <= endless {
			shared[from] = row
		}
		row[i] = 0
		matrix[i] = row
	}
	return matrix
}

func (r *reader) rowFrom(from int, places []int, value legValue, onArrival []float64) []float64 {
	row := make([]float64, len(places))
	for place, to := range places {
		if r.isClosed(from, to) {
			continue
		}
		row[place] = value(from, to)
		if job := place - 1; from != to && job >= 0 && job < len(onArrival) {
			row[place] += onArrival[job]
		}
	}
	return row
}
