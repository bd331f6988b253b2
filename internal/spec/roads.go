package spec

import (
	"errors"
	"strconv"

	"k8s.io/apimachinery/pkg/util/validation"
	"k8s.io/utils/ptr"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/internal/convert"
	"github.com/stowroute/stowroute/internal/roads"
	"github.com/stowroute/stowroute/solver/model"
)

// RoadTravel is what an [Input] has in addition if its travel comes from a road server.
// What the server answers is in neither hash, so a new map starts no run. Until
// [Input.UseRoads], the problem is not valid: it cannot be solved on straight lines.
type RoadTravel struct {
	Server    string
	Vehicle   roads.Vehicle
	SnapLimit roads.Snap
	// Places has one for each node.
	Places []roads.Place
	// Table is the one in use, or nil.
	Table *roads.Table
	// Earlier are the roads of the solution that this input goes on from, or nil. For a day, they are its plan's.
	Earlier *v1alpha1.StoredRoads
	// PlanOrigin is that of the table of a day's plan, or nil.
	PlanOrigin *roads.Origin
	// Notes are those among the input's that the table gave rise to.
	Notes []string
	// CutOff says, for each customer who cannot be reached, why that is.
	CutOff map[string]string

	// closed are the roads that the spec closes.
	closed []model.Road
	// fault is why there is no table in use.
	fault error
}

const (
	roadsPath = "spec.instance.travel.roads"
	// These are in metres.
	defaultSnapLimit = 1000
	mostSnapLimit    = 35_000
)

// A node is a row and a column of a matrix.
type node struct {
	name string // empty for the first depot
	model.Location
	isDepot bool
}

// nodesOf lists all places in the order of a matrix.
func nodesOf(instance *model.Instance) []node {
	nodes := []node{{Location: instance.Depot.Location, isDepot: true}}
	for i := range instance.Customers {
		nodes = append(nodes, node{name: instance.Customers[i].Name, Location: instance.Customers[i].Location})
	}
	for _, depot := range instance.Depots {
		nodes = append(nodes, node{name: depot.Name, Location: depot.Location, isDepot: true})
	}
	return nodes
}

func (n node) label() string {
	if n.name == "" {
		return "the depot"
	}
	return strconv.Quote(n.name)
}

// checkRoads checks what an instance asks of a road server, before any matrix is read.
func checkRoads(instance *v1alpha1.Instance) error {
	if err := convert.CheckOutsides(instance.Vehicles); err != nil {
		return under("spec", err)
	}
	given := instance.Travel.Roads
	if given == nil {
		return nil
	}
	snapLimit := ptr.Deref(given.SnapLimit, defaultSnapLimit)
	switch {
	case hasOwnTravel(&instance.Travel):
		return invalid(roadsPath, "take the place of distances, durations and speed; give one or the other")
	case validation.IsDNS1123Label(given.Server) != nil:
		return invalid(roadsPath+".server",
			"must be a name from the chart's roadServers, such as trucks, and no address")
	case snapLimit < 1 || snapLimit > mostSnapLimit:
		return invalid(roadsPath+".snapLimit", "must be from 1 to %d metres, but is %d", mostSnapLimit, snapLimit)
	}
	return nil
}

func hasOwnTravel(travel *v1alpha1.Travel) bool {
	return hasDistances(travel) || hasDurations(travel) || travel.Speed != nil
}

// awaitRoads sets out what a valid input needs of its road server, if it has one.
// The path is where a fault is told of.
func (in *Input) awaitRoads(path string) error {
	given := in.Spec.Instance.Travel.Roads
	if given == nil {
		return nil
	}
	var places []roads.Place
	different := map[roads.Place]bool{}
	for _, n := range nodesOf(&in.Problem.Instance) {
		if n.Geo == nil {
			return invalid(path, "a road server needs lat and lon, and this plan has points on a plane")
		}
		place := roads.At(n.Geo.Lat, n.Geo.Lon)
		places = append(places, place)
		different[place] = true
	}
	if len(different) > roads.MaxPlaces {
		const fault = "there are %d different places, over the limit of %d for a road server; split the plan"
		return invalid(path, fault, len(different), roads.MaxPlaces)
	}
	in.Roads = &RoadTravel{
		Server:    given.Server,
		Vehicle:   convert.LargestOutside(in.Spec.Instance.Vehicles),
		SnapLimit: roads.Snap(ptr.Deref(given.SnapLimit, defaultSnapLimit)),
		Places:    places,
		closed:    in.Problem.Travel.Closed,
		fault:     errors.New("there are no stored distances of a road server"),
	}
	in.Problem.Travel.Distances = [][]float64{}
	return nil
}

// withoutRoads is the problem on straight lines, for checks that take no distance.
func (in *Input) withoutRoads() *model.Problem {
	if in.Roads == nil {
		return in.Problem
	}
	problem := *in.Problem
	problem.Travel = model.Travel{Rounding: problem.Travel.Rounding}
	return &problem
}

// LacksRoads says why the input has no distances, or is nil if it has them.
func (in *Input) LacksRoads() error {
	if in.Roads == nil || in.Roads.Table != nil {
		return nil
	}
	return in.Roads.fault
}

// Legs lists the drives of a solution that have a way along the roads, in their order.
func (in *Input) Legs(whole *v1alpha1.Solution) []roads.Leg {
	places := in.Roads.Places
	placeOf := map[string]roads.Place{}
	for i, n := range nodesOf(&in.Problem.Instance) {
		placeOf[n.name] = places[i]
	}
	var legs []roads.Leg
	for i, ends := range convert.Ends(in.Problem, whole.Routes) {
		visited := []roads.Place{places[ends[0]]}
		for _, stop := range whole.Routes[i].Stops {
			visited = append(visited, placeOf[stop.Customer])
		}
		if ends[1] != model.OpenEnd {
			visited = append(visited, places[ends[1]])
		}
		for k := 1; k < len(visited); k++ {
			leg := roads.Leg{From: visited[k-1], To: visited[k]}
			if isDriven(in.Roads.Table, leg) {
				legs = append(legs, leg)
			}
		}
	}
	return legs
}

func isDriven(table *roads.Table, leg roads.Leg) bool {
	from, _ := table.Index(leg.From)
	to, _ := table.Index(leg.To)
	_, _, open := table.Leg(from, to)
	return open && from != to
}
