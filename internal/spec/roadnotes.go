package spec

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/stowroute/stowroute/internal/roads"
	"github.com/stowroute/stowroute/solver/model"
)

// judgePlaces names the stops that cannot be reached, and those that lie far from their road.
func (r *Roads) judgePlaces(p *model.Problem, nodes []node, at []int) (notes []string) {
	// A driver is not expected to carry goods farther than this many metres.
	const nearEnough = 200
	r.cutOff = map[string]string{}
	var unreached []string
	var far, starts []int
	for i := range p.Vehicles {
		if start, _ := p.Ends(&p.Vehicles[i]); !slices.Contains(starts, start) {
			starts = append(starts, start)
		}
	}
	for i, n := range nodes {
		if why := r.whyCutOffFromAll(starts, at, i); why != "" && !n.depot {
			r.cutOff[n.customer], unreached = why, append(unreached, n.customer)
		} else if r.Table.Snap(at[i]) > nearEnough {
			far = append(far, i)
		}
	}
	if unreached != nil {
		notes = append(notes, "stops with no way by road from the depot and back: "+listNames(unreached))
	}
	if far == nil {
		return notes
	}
	slices.SortStableFunc(far, func(a, b int) int { return cmp.Compare(r.Table.Snap(at[b]), r.Table.Snap(at[a])) })
	const most = 10
	var named []string
	for _, i := range far[:min(len(far), most)] {
		named = append(named, fmt.Sprintf("%s %d m", nodes[i].label(), r.Table.Snap(at[i])))
	}
	if len(far) > most {
		named = append(named, fmt.Sprintf("and %d more", len(far)-most))
	}
	return append(notes, "far from the road where the vehicle stops, and the rest of the way is not counted: "+strings.Join(named, ", "))
}

// whyCutOffFromAll is empty if a node has a way from any of some depots and back.
func (r *Roads) whyCutOffFromAll(depots, at []int, node int) (why string) {
	for _, depot := range depots {
		if why = r.whyCutOff(at[depot], at[node]); why == "" {
			break
		}
	}
	return why
}

// whyCutOff is empty if a place has a way from the depot and one back. Valhalla
// may find a way from another stop where it finds none from the depot.
func (r *Roads) whyCutOff(depot, own int) string {
	t := r.Table
	_, _, out := t.Leg(depot, own)
	_, _, back := t.Leg(own, depot)
	switch snap := t.Snap(own); {
	case own == depot:
		return ""
	case snap == roads.TooFar:
		return "it is farther from the depot than the road server allows; check its place, or raise the server's max_matrix_distance and fetch the roads afresh"
	case snap > r.SnapLimit:
		return fmt.Sprintf("the nearest road that the vehicle can reach is %d m from its place, over the snap limit of %d m", snap, r.SnapLimit)
	case !out:
		return "no road leads to it from the depot, for a vehicle of this size on the road server's map"
	case !back:
		return "no road leads from it back to the depot, for a vehicle of this size on the road server's map"
	}
	return ""
}

// doubtStraightLines is for a plan that has no road server.
func doubtStraightLines(p *model.Problem) []string {
	hasWindow := func(c model.Customer) bool { return c.Window != nil || len(c.Windows) > 0 }
	if p.Depot.Geo == nil || p.Travel.Distances != nil || p.Travel.Durations != nil || !slices.ContainsFunc(p.Customers, hasWindow) {
		return nil
	}
	return []string{"distances are straight lines, so times are optimistic and windows may be missed; for real roads use --roads or travel.roads"}
}
