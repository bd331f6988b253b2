package spec

import (
	"errors"
	"fmt"
	"slices"

	"github.com/stowroute/stowroute/internal/notes"
	"github.com/stowroute/stowroute/internal/roads"
	"github.com/stowroute/stowroute/solver/format"
	"github.com/stowroute/stowroute/solver/model"
)

// UseRoads gives the problem its distances and times from a table, which may have
// further places. If it lacks a pair, or is of another vehicle, that is a fault.
func (in *Input) UseRoads(table *roads.Table) error {
	travel := in.Roads
	view, err := viewOf(table, travel, nodesOf(&in.Problem.Instance))
	if err != nil {
		travel.fault = invalid(roadsPath, "%v", err)
		return travel.fault
	}
	in.Problem.Travel.Closed = slices.Clone(travel.closed)
	if err := view.fill(&in.Problem.Travel); err != nil {
		travel.fault = err
		return err
	}
	travel.Table = table
	travel.CutOff = map[string]string{}

	var unreached []string
	var reached []notes.Snapped
	depots := startingDepots(in.Problem)
	for i, n := range view.nodes {
		if why := view.whyCutOffFromAll(depots, i); why != "" && !n.isDepot {
			travel.CutOff[n.name] = why
			unreached = append(unreached, n.name)
		} else {
			reached = append(reached, notes.Snapped{Label: n.label(), Metres: view.snap(i)})
		}
	}
	travel.Notes = notes.Merge(
		notes.OnUnreached(unreached),
		notes.OnSnaps(reached),
		notes.OnOutsides(table.Origin.Kind, in.Spec.Instance.Vehicles),
	)
	in.Notes = notes.Merge(travel.Notes, in.Notes)
	return nil
}

// startingDepots lists the nodes at which some vehicle starts.
func startingDepots(problem *model.Problem) []int {
	var depots []int
	for i := range problem.Vehicles {
		if start, _ := problem.Ends(&problem.Vehicles[i]); !slices.Contains(depots, start) {
			depots = append(depots, start)
		}
	}
	return depots
}

// A tableView reads a table by the nodes of a problem.
type tableView struct {
	table     *roads.Table
	snapLimit roads.Snap
	nodes     []node
	// rows has the table's index of each node.
	rows []int
}

// viewOf refuses a table that does not have all that is needed.
func viewOf(table *roads.Table, needed *RoadTravel, nodes []node) (*tableView, error) {
	if table.Origin.Vehicle != needed.Vehicle {
		return nil, errors.New("the stored distances are for vehicles of other outside sizes")
	}
	v := &tableView{table: table, snapLimit: needed.SnapLimit, nodes: nodes}
	for i, place := range needed.Places {
		row, found := table.Index(place)
		v.rows = append(v.rows, row)
		lacksPair := func(other int) bool { return table.Lacks(row, other) || table.Lacks(other, row) }
		if !found || slices.ContainsFunc(v.rows, lacksPair) {
			return nil, fmt.Errorf("the stored distances lack the place of %s, %v", nodes[i].label(), place)
		}
	}
	return v, v.checkDepots()
}

func (v *tableView) checkDepots() error {
	for i, n := range v.nodes {
		switch snap := v.snap(i); {
		case !n.isDepot:
		case snap > v.snapLimit:
			return fmt.Errorf("%s is %d m from the nearest road, over the snap limit of %d m",
				n.label(), snap, v.snapLimit)
		case snap < 0:
			return fmt.Errorf("%s is off the server's map, or too far or cut off from the first depot; "+
				"raise the server's limits, or plan it apart", n.label())
		}
	}
	return nil
}

func (v *tableView) snap(node int) roads.Snap { return v.table.Snap(v.rows[node]) }

// fill writes the matrices, in kilometres and seconds, and closes the roads that have no way.
func (v *tableView) fill(travel *model.Travel) error {
	count := len(v.nodes)
	travel.Distances = make([][]float64, count)
	travel.Durations = make([][]float64, count)
	for from := range count {
		travel.Distances[from] = make([]float64, count)
		travel.Durations[from] = make([]float64, count)
		for to := range count {
			metres, seconds, open := v.table.Leg(v.rows[from], v.rows[to])
			if open && max(v.snap(from), v.snap(to)) <= v.snapLimit {
				travel.Distances[from][to] = float64(metres) / 1000
				travel.Durations[from][to] = float64(seconds)
			} else if from != to {
				travel.Closed = append(travel.Closed, model.Road{From: from, To: to})
			}
		}
		if len(travel.Closed) > format.MaxClosedRoads {
			const fault = "more pairs of places have no way between them than the limit of %d; " +
				"check that the server's map covers the places, or split the plan"
			return invalid(roadsPath, fault, format.MaxClosedRoads)
		}
	}
	return nil
}

// whyCutOffFromAll is empty if a node has a way from any of some depots and back.
func (v *tableView) whyCutOffFromAll(depots []int, node int) string {
	var why string
	for _, depot := range depots {
		why = v.whyCutOff(depot, node)
		if why == "" {
			break
		}
	}
	return why
}

// whyCutOff is empty if a node has a way from a depot and one back. Valhalla
// may find a way from another stop where it finds none from the depot.
func (v *tableView) whyCutOff(depot, node int) string {
	_, _, wayOut := v.table.Leg(v.rows[depot], v.rows[node])
	_, _, wayBack := v.table.Leg(v.rows[node], v.rows[depot])
	switch snap := v.snap(node); {
	case v.rows[node] == v.rows[depot]:
		return ""
	case snap == roads.TooFar:
		return "it is farther from the depot than the road server allows; " +
			"check its place, or raise the server's max_matrix_distance and fetch the roads afresh"
	case snap > v.snapLimit:
		const text = "the nearest road that the vehicle can reach is %d m from its place, over the snap limit of %d m"
		return fmt.Sprintf(text, snap, v.snapLimit)
	case !wayOut:
		return "no road leads to it from the depot, for a vehicle of this size on the road server's map"
	case !wayBack:
		return "no road leads from it back to the depot, for a vehicle of this size on the road server's map"
	}
	return ""
}
