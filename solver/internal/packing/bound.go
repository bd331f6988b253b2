package packing

import "slices"

// A dualFeasible function maps sizes along one side of the floor to values, so that sizes
// that fit side by side still sum to at most 1. If each piece's width and length are mapped
// so, the pieces of a load that fits have an area of at most 1.
type dualFeasible struct {
	side int
	// unit is the size that is counted, or 0 for the plain share of the side.
	unit int
}

// of counts the units in a size, as a share of those in the side. A size of
// over half the side takes all the units that do not fit beside it.
func (d dualFeasible) of(size int) float64 {
	if d.unit == 0 {
		return float64(size) / float64(d.side)
	}
	units := float64(d.side / d.unit)
	switch {
	case 2*size > d.side:
		return 1 - float64((d.side-size)/d.unit)/units
	case 2*size == d.side:
		return 0.5
	}
	return float64(size/d.unit) / units
}

// A shapeRun is a run of pieces of one shape.
type shapeRun struct {
	shape
	count int
}

// hasFewSizes reports whether the pieces of a load are of at most two sizes.
func hasFewSizes(load []Piece) bool {
	var sizes [2]Piece
	count := 0
	for _, piece := range load {
		piece.Rank = 0
		if slices.Contains(sizes[:], piece) {
			continue
		}
		if count == len(sizes) {
			return false
		}
		sizes[count] = piece
		count++
	}
	return true
}

func sameShape(a, b Piece) bool {
	return a.Width == b.Width && a.Length == b.Length && a.MayTurn == b.MayTurn
}

// RulesOut reports whether a bound proves that the load cannot fit, in any order.
func (p *Packer) RulesOut(load []Piece) bool {
	var runs []shapeRun
	for i, piece := range load {
		if !p.floor.Holds(piece) {
			return true
		}
		if i > 0 && sameShape(piece, load[i-1]) {
			runs[len(runs)-1].count++
		} else {
			runs = append(runs, shapeRun{shape: p.floor.shape(piece), count: 1})
		}
	}
	ofWidths := dualFeasibles(runs, p.floor.Width, func(p *pose) int { return p.width })
	ofLengths := dualFeasibles(runs, p.floor.Length, func(p *pose) int { return p.length })
	p.Work += len(ofWidths) * len(ofLengths) * len(runs) / 16
	for _, across := range ofWidths {
		for _, along := range ofLengths {
			if mappedArea(runs, across, along) > 1+1e-9 {
				return true
			}
		}
	}
	return false
}

// mappedArea takes each piece in the pose in which it counts for least.
func mappedArea(runs []shapeRun, across, along dualFeasible) (area float64) {
	for i := range runs {
		a, b := runs[i].bothPoses()
		least := min(across.of(a.width)*along.of(a.length), across.of(b.width)*along.of(b.length))
		area += float64(runs[i].count) * least
	}
	return area
}

// dualFeasibles gives the functions worth trying for one side: the plain share, and one for each of the first sizes.
func dualFeasibles(runs []shapeRun, side int, size func(*pose) int) []dualFeasible {
	const mostFunctions = 8
	side = usableSide(runs, side, size)
	functions := []dualFeasible{{side: side}}
	for i := range runs {
		for way := range runs[i].ways {
			function := dualFeasible{side: side, unit: size(&runs[i].poses[way])}
			if len(functions) < mostFunctions && !slices.Contains(functions, function) {
				functions = append(functions, function)
			}
		}
	}
	return functions
}

// usableSide is the most of a side that a sum of the sizes can use. If there are too many sums, it is the whole side.
func usableSide(runs []shapeRun, side int, size func(*pose) int) int {
	const mostSums = 256
	sums := []int{0}
	for i := range runs {
		run := &runs[i]
		for range run.count {
			before := len(sums)
			for _, sum := range sums[:before] {
				for way := range run.ways {
					if greater := sum + size(&run.poses[way]); greater <= side {
						sums = append(sums, greater)
					}
				}
			}
			slices.Sort(sums)
			sums = slices.Compact(sums)
			if len(sums) > mostSums {
				return side
			}
			if len(sums) == before {
				break
			}
		}
	}
	return sums[len(sums)-1]
}

// Judge gives Fits or Hopeless for a load with no order only if that is certain.
// It makes a small, fixed effort.
func (p *Packer) Judge(load []Piece) Outcome {
	const quickAttempts, sweepEffort = 3, 9
	spots := make([]Spot, len(load))
	if p.floor.Rows(load, spots) {
		return Fits
	}
	if p.RulesOut(load) {
		return Hopeless
	}
	if len(load) > mostToGrow {
		return NotFound
	}
	for effort := range quickAttempts {
		outcome := p.valleys.pack(p, load, effort, 1, spots)
		if outcome == Fits {
			return Fits
		}
	}
	if len(load) <= mostToSweep {
		return p.sweep.pack(p, load, sweepEffort, 1, spots)
	}
	return NotFound
}
