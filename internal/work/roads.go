package work

import (
	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/internal/roads"
	"github.com/stowroute/stowroute/internal/run"
	"github.com/stowroute/stowroute/internal/spec"
)

// A TableRequest asks a road server for the pairs of places that no stored table has.
type TableRequest struct {
	Origin    roads.Origin
	Places    []roads.Place
	SnapLimit roads.Snap
	// Known are the stored tables. Only those of the same origin count.
	Known [][]byte
}

// TableToFetch says what an input needs of the server whose answers have the origin given.
// It goes on from the input's earlier roads, and then from the further tables. What is
// lost of those is fetched again.
func TableToFetch(
	input *spec.Input, origin roads.Origin, files spec.Files, further ...v1alpha1.Stored,
) (TableRequest, error) {
	travel := input.Roads
	request := TableRequest{Origin: origin, Places: travel.Places, SnapLimit: travel.SnapLimit}
	// A day keeps its plan's distances, from whichever server of this kind they came.
	if plan := travel.PlanOrigin; plan != nil && plan.Kind == origin.Kind {
		request.Origin = *plan
	}
	var tables []v1alpha1.Stored
	if travel.Earlier != nil {
		tables = append(tables, travel.Earlier.Table)
	}
	for _, stored := range append(tables, further...) {
		data, err := run.ReadStored(stored, files)
		if err != nil && !run.Lost(err) {
			return TableRequest{}, err
		}
		request.Known = append(request.Known, data)
	}
	return request, nil
}

// Table has all the pairs that are known already. Those of an earlier attempt at this
// request, which may be nil, come first.
func (r *TableRequest) Table(earlierAttempt []byte) *roads.Table {
	table := roads.NewTable(r.Origin, r.Places)
	for _, stored := range append([][]byte{earlierAttempt}, r.Known...) {
		if known, err := roads.DecodeTable(stored); err == nil {
			table.Take(known)
		}
	}
	return table
}

// KnownShapes reads the shapes that need not be fetched again: those of the input's earlier
// roads, and then those of further roads, which may be nil. What is lost is left out.
func KnownShapes(input *spec.Input, files spec.Files, further ...*v1alpha1.StoredRoads) ([]*roads.Shapes, error) {
	var known []*roads.Shapes
	for _, stored := range append([]*v1alpha1.StoredRoads{input.Roads.Earlier}, further...) {
		shapes, err := run.ReadShapes(stored, files)
		if err != nil && !run.Lost(err) {
			return nil, err
		}
		if shapes != nil {
			known = append(known, shapes)
		}
	}
	return known, nil
}
