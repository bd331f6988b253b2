package spec

import (
	"errors"
	"fmt"
	"slices"

	"k8s.io/apimachinery/pkg/util/validation"
	"k8s.io/utils/ptr"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/internal/roads"
	"github.com/stowroute/stowroute/solver/model"
)

// Roads is what an [Input] has in addition if its travel comes from a road server.
// What the server answers is in neither hash, so a new map starts no run. Until
// [Input.UseRoads], the problem is not valid: it cannot be solved on straight lines.
type Roads struct {
	Server    string
	Vehicle   roads.Vehicle
	SnapLimit roads.Snap
	// Places has one for each node.
	Places []roads.Place
	// Table is the one in use, or nil.
	Table *roads.Table
	// Earlier are the roads of the solution that this input goes on from, or nil: for a day, its plan's.
	Earlier *v1alpha1.StoredRoads
	// Request is, for a day, the one in the origin of its plan's table.
	Request string
	// Notes are those among the input's that the table gave rise to.
	Notes []string

	// closed are the roads that the spec closes, and cutOff says why a customer cannot be reached.
	closed []model.Road
	cutOff map[string]string
	// fault is why there is no table in use.
	fault error
}

const (
	roadsPath        = "spec.instance.travel.roads"
	defaultSnapLimit = 1000
)

// A node is a row and a column of a matrix.
type node struct {
	customer string // or a further depot; empty for the first
	model.Location
	depot bool
}

// nodesOf lists all places in the order of a matrix.
func nodesOf(in *model.Instance) []node {
	nodes := []node{{Location: in.Depot.Location, depot: true}}
	for i := range in.Customers {
		nodes = append(nodes, node{in.Customers[i].Name, in.Customers[i].Location, false})
	}
	for i := range in.Depots {
		nodes = append(nodes, node{in.Depots[i].Name, in.Depots[i].Location, true})
	}
	return nodes
}

// checkRoads comes before any matrix is read.
func checkRoads(in *v1alpha1.Instance) error {
	if err := checkOutsides(in.Vehicles); err != nil || in.Travel.Roads == nil {
		return err
	}
	switch t := &in.Travel; {
	case hasOwnTravel(t):
		return invalid(roadsPath, "take the place of distances, durations and speed; give one or the other")
	case validation.IsDNS1123Label(t.Roads.Server) != nil:
		return invalid(roadsPath+".server", "must be a name from the chart's roadServers, such as trucks, and no address")
	case t.Roads.SnapLimit != nil && (*t.Roads.SnapLimit < 1 || *t.Roads.SnapLimit > 35_000):
		return invalid(roadsPath+".snapLimit", "must be from 1 to 35000 metres, but is %d", *t.Roads.SnapLimit)
	}
	return nil
}

func hasOwnTravel(t *v1alpha1.Travel) bool {
	return t.Distances != nil || t.DistancesFrom != nil || t.Durations != nil || t.DurationsFrom != nil || t.Speed != nil
}

// awaitRoads sets out what a valid input needs of its road server, if it has one.
func (in *Input) awaitRoads() error {
	given, p := in.Spec.Instance.Travel.Roads, in.Problem
	if given == nil {
		return nil
	}
	r := &Roads{
		Server: given.Server, Vehicle: largestOutside(in.Spec.Instance.Vehicles), SnapLimit: roads.Snap(ptr.Deref(given.SnapLimit, defaultSnapLimit)),
		closed: p.Travel.Closed, fault: errors.New("there are no stored distances of a road server"),
	}
	different := map[roads.Place]bool{}
	for _, n := range nodesOf(&p.Instance) {
		if n.Geo == nil {
			return invalid(roadsPath, "a road server needs lat and lon, and this plan has points on a plane")
		}
		place := roads.At(n.Geo.Lat, n.Geo.Lon)
		r.Places, different[place] = append(r.Places, place), true
	}
	if len(different) > roads.MaxPlaces {
		return invalid(roadsPath, "there are %d different places, over the limit of %d for a road server; split the plan", len(different), roads.MaxPlaces)
	}
	in.Roads, p.Travel.Distances = r, [][]float64{}
	return nil
}

// withoutRoads is the problem on straight lines, for checks that take no distance.
func (in *Input) withoutRoads() *model.Problem {
	if in.Roads == nil {
		return in.Problem
	}
	p := *in.Problem
	p.Travel = model.Travel{Rounding: p.Travel.Rounding}
	return &p
}

// LacksRoads says why the input has no distances, or is nil if it has them.
func (in *Input) LacksRoads() error {
	if in.Roads == nil || in.Roads.Table != nil {
		return nil
	}
	return in.Roads.fault
}

// UseRoads gives the problem its distances and times from a table, which may have
// further places. If it lacks a pair, or is of another vehicle, that is a fault.
func (in *Input) UseRoads(t *roads.Table) error {
	r, nodes := in.Roads, nodesOf(&in.Problem.Instance)
	at, err := r.locate(t, nodes)
	if err != nil {
		r.fault = invalid(roadsPath, "%v", err)
		return r.fault
	}
	travel := &in.Problem.Travel
	travel.Distances, travel.Durations, travel.Closed = make([][]float64, len(at)), make([][]float64, len(at)), slices.Clone(r.closed)
	for from := range at {
		travel.Distances[from], travel.Durations[from] = make([]float64, len(at)), make([]float64, len(at))
		for to := range at {
			if metres, seconds, open := t.Leg(at[from], at[to]); open && max(t.Snap(at[from]), t.Snap(at[to])) <= r.SnapLimit {
				travel.Distances[from][to], travel.Durations[from][to] = float64(metres)/1000, float64(seconds)
			} else if from != to {
				travel.Closed = append(travel.Closed, model.Road{From: from, To: to})
			}
		}
	}
	r.Table = t
	r.Notes = bounded(append(r.judgePlaces(in.Problem, nodes, at), noteOutsides(t.Origin.Kind, in.Spec.Instance.Vehicles)...))
	in.Notes = MergeNotes(r.Notes, in.Notes)
	return nil
}

// locate gives each node its index in a table that has all that is needed.
func (r *Roads) locate(t *roads.Table, nodes []node) ([]int, error) {
	if t.Origin.Vehicle != r.Vehicle {
		return nil, errors.New("the stored distances are for vehicles of other outside sizes")
	}
	at := make([]int, len(nodes))
	for i, place := range r.Places {
		var found bool
		if at[i], found = t.Index(place); !found || slices.ContainsFunc(at[:i+1], func(other int) bool { return t.Lacks(at[i], other) || t.Lacks(other, at[i]) }) {
			return nil, fmt.Errorf("the stored distances lack the place of %s, %v", nodes[i].label(), place)
		}
	}
	for i, n := range nodes {
		if snap := t.Snap(at[i]); n.depot && snap > r.SnapLimit {
			return nil, fmt.Errorf("%s is %d m from the nearest road, over the snap limit of %d m", n.label(), snap, r.SnapLimit)
		} else if n.depot && snap < 0 {
			return nil, fmt.Errorf("%s is off the server's map, or too far or cut off from the first depot; raise the server's limits, or plan it apart", n.label())
		}
	}
	return at, nil
}

func (n node) label() string {
	if n.customer == "" {
		return "the depot"
	}
	return fmt.Sprintf("%q", n.customer)
}

// Legs lists the drives of a solution that have a way along the roads, in their order.
func (in *Input) Legs(whole *v1alpha1.Solution) (legs []roads.Leg) {
	r, places := in.Roads, map[string]roads.Place{}
	for i, n := range nodesOf(&in.Problem.Instance) {
		places[n.customer] = r.Places[i]
	}
	for i, ends := range Ends(in.Problem, whole.Routes) {
		last := r.Places[ends[0]]
		var onward []roads.Place
		for _, stop := range whole.Routes[i].Stops {
			onward = append(onward, places[stop.Customer])
		}
		if ends[1] != model.OpenEnd {
			onward = append(onward, r.Places[ends[1]])
		}
		for _, next := range onward {
			from, _ := r.Table.Index(last)
			to, _ := r.Table.Index(next)
			if _, _, open := r.Table.Leg(from, to); open && from != to {
				legs = append(legs, roads.Leg{From: last, To: next})
			}
			last = next
		}
	}
	return legs
}

// nameCutOff has the road server's reason stand for that of the search, which only knows of closed roads.
func (in *Input) nameCutOff(s *v1alpha1.Solution) {
	for i, u := range s.Unserved {
		if in.Roads != nil && in.Roads.cutOff[u.Customer] != "" && (u.Reason == string(model.OutOfReach) || u.Reason == string(model.NoRoomFound)) {
			s.Unserved[i].Reason, s.Unserved[i].Message = string(model.OutOfReach), in.Roads.cutOff[u.Customer]
		}
	}
}
