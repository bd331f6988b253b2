package task

import (
	"slices"

	"github.com/stowroute/stowroute/solver/internal/packing"
)

// Route is a route that is known to work. It does not change once made.
type Route struct {
	Vehicle int
	Stops   []int32
	// Layout covers the stops, and perhaps others. It is nil for a load of at
	// most the floor's SureCount.
	Layout *Layout
	// Cost is the expected cost.
	Cost float64
}

// Layout is a floor plan for the pieces of some stops. It serves any
// subsequence of them, forwards or backwards, and does not change once made.
type Layout struct {
	Stops []int32
	// Spots follow the order of [Task.Load].
	Spots []packing.Spot
}

// NewLayout copies a floor plan.
func NewLayout(stops []int32, spots []packing.Spot) *Layout {
	return &Layout{slices.Clone(stops), slices.Clone(spots)}
}

// Plan is a set of routes that the fleet can drive together.
type Plan struct{ Routes []Route }

// Score is how good a plan is.
type Score struct {
	Served int
	Cost   float64
}

// Better reports whether s serves more than other, or as many at a cost that is
// lower by more than rounding.
func (s Score) Better(other Score) bool {
	return s.Served > other.Served || s.Served == other.Served && s.Cost < other.Cost*(1-1e-9)
}

// Score totals the plan's routes.
func (p Plan) Score() Score {
	var s Score
	for _, r := range p.Routes {
		s.Served += len(r.Stops)
		s.Cost += r.Cost
	}
	return s
}

// Load appends the pieces of a route in the order of loading, last stop first.
func (t *Task) Load(load []packing.Piece, stops []int32) []packing.Piece {
	rank := int32(0)
	for _, stop := range slices.Backward(stops) {
		for _, piece := range t.Nodes[stop].Pieces {
			piece.Rank = rank
			load = append(load, piece)
		}
		if t.Problem.Loading.Sequential {
			rank++
		}
	}
	return load
}

// Recaller reads floor plans out of layouts. It is for one goroutine.
type Recaller struct {
	task *Task
	end  []int32 // for each node of the layout being read, where its spots end
}

// NewRecaller returns a Recaller for the task.
func (t *Task) NewRecaller() *Recaller { return &Recaller{t, make([]int32, len(t.Nodes))} }

// Recall appends a spot for each piece of the stops' [Task.Load]: the layout's,
// mirrored if the stops run the other way, or else packing.Unplaced.
func (r *Recaller) Recall(spots []packing.Spot, layout *Layout, stops []int32, floor packing.Floor) []packing.Spot {
	nodes, end := r.task.Nodes, int32(0)
	for _, stop := range slices.Backward(layout.Stops) {
		end += int32(len(nodes[stop].Pieces))
		r.end[stop] = end
	}
	var first, last int32
	for _, stop := range stops {
		if r.end[stop] > 0 && len(nodes[stop].Pieces) > 0 {
			if last = r.end[stop]; first == 0 {
				first = last
			}
		}
	}
	mirrored := first < last && r.task.Problem.Loading.Sequential
	for _, stop := range slices.Backward(stops) {
		pieces := nodes[stop].Pieces
		for i, piece := range pieces {
			spot := packing.Unplaced
			if r.end[stop] > 0 {
				spot = layout.Spots[int(r.end[stop])-len(pieces)+i]
				if _, length := piece.Size(spot.Turned); mirrored {
					spot.Y = int32(floor.Length-length) - spot.Y
				}
			}
			spots = append(spots, spot)
		}
	}
	for _, stop := range layout.Stops {
		r.end[stop] = 0
	}
	return spots
}

// Carries reports whether the vehicle can take the stops by weight, floor area
// and time. Whether the pieces fit is not asked.
func (t *Task) Carries(v *Vehicle, stops []int32) bool {
	weight, area := 0, 0
	for _, stop := range stops {
		weight += t.Nodes[stop].Weight
		if area += t.Nodes[stop].Area; area > v.Area {
			return false
		}
	}
	return weight <= v.Capacity && t.Span(stops).Suits(v)
}
