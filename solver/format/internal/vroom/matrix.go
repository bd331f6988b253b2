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
	// longestSharedLeg keeps rows apart that have a number for "no way", since each such road is later closed in place.
	longestSharedLeg = 1e9
)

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

// expand makes the matrix between the places, from matrices that have been checked.
func (r *reader) expand(value legValue) [][]float64 {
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
		row := make([]float64, len(places))
		for j, to := range places {
			row[j] = value(from, to)
		}
		if len(places) > mostWithOwnRows && row[i] == 0 && slices.Max(row) <= longestSharedLeg {
			shared[from] = row
		}
		row[i] = 0
		matrix[i] = row
	}
	return matrix
}
