package benchmark

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/stowroute/stowroute/solver/format/internal/fault"
	"github.com/stowroute/stowroute/solver/model"
)

var vrplibHeader = regexp.MustCompile(`(?i)^(DIMENSION\s*[:\s]\s*\d+|NODE_COORD_SECTION\s*:?)$`)

// IsVRPLIB reports whether text has a line that only a VRPLIB file would.
func IsVRPLIB(text string) bool {
	for line := range strings.Lines(text) {
		line = strings.TrimSpace(line)
		// The first letter spares the pattern most rows of a long table.
		if line != "" && strings.ContainsRune("DdNn", rune(line[0])) && vrplibHeader.MatchString(line) {
			return true
		}
	}
	return false
}

// vrplib is a VRPLIB file being read.
type vrplib struct {
	parts
	// nodes has the depots among the customers, in the file's order, and depots has their indexes.
	nodes    []model.Customer
	depots   []int
	timeUnit time.Duration
	notes    fault.Notes
}

// ReadVRPLIB reads a capacitated problem, with or without time windows, backhauls and the rules of a fleet. One unit of
// time is the time to drive one unit of distance.
func ReadVRPLIB(text string, notes fault.Notes) (*model.Problem, error) {
	f, err := openVRPLIB(text, notes)
	if err != nil {
		return nil, err
	}
	f.readNodes()
	f.readDepots()
	matrix := f.readEdgeWeights()
	vehicles := f.readFleet()
	if err := f.firstFault(); err != nil {
		return nil, err
	}
	in, order := f.instance()
	in.Vehicles = vehicles
	in.Travel = model.Travel{Speed: f.speed(), Rounding: f.rounding(), Distances: reordered(matrix, order)}
	return &model.Problem{Instance: in, Loading: model.Loading{PickupsLast: f.header("TYPE") == "VRPB"}}, nil
}

// openVRPLIB cuts a file into its parts, and reads what the others depend on.
func openVRPLIB(text string, notes fault.Notes) (*vrplib, error) {
	found, err := splitVRPLIB(text)
	if err != nil {
		return nil, err
	}
	if err := found.checkComplete(); err != nil {
		return nil, err
	}
	dimension := found["DIMENSION"]
	nodes := dimension.count(0, "DIMENSION", 2, model.MaxCustomers+1)
	if dimension.err != nil {
		return nil, dimension.err
	}
	for _, key := range []string{"DIMENSION", "CAPACITY", "VEHICLES", "SERVICE_TIME"} {
		if l := found[key]; l != nil {
			l.end(1)
		}
	}
	return &vrplib{
		parts:    found,
		nodes:    make([]model.Customer, nodes),
		timeUnit: timeUnitFor(found.longestTime(), notes),
		notes:    notes,
	}, nil
}

// longestTime gives the largest number that stands for a time. It leaves faults for the reading proper to find.
func (p parts) longestTime() float64 {
	var longest float64
	headers := []string{"SERVICE_TIME", "VEHICLES_MAX_DURATION"}
	if p.gives("SERVICE_TIME") {
		headers = append(headers, "DISTANCE")
	}
	for _, key := range headers {
		if l := p[key]; l != nil {
			longest = max(longest, largest(l.fields))
		}
	}
	for _, key := range []string{"TIME_WINDOW", "SERVICE_TIME", "RELEASE_TIME", "VEHICLES_MAX_DURATION"} {
		if l := p[key+"_SECTION"]; l != nil {
			longest = max(longest, l.largestAhead(1))
		}
	}
	return longest
}

func (f *vrplib) readNodes() {
	if l := f.parts["SERVICE_TIME"]; l != nil {
		service := l.time(0, "SERVICE_TIME", f.timeUnit)
		for i := range f.nodes {
			f.nodes[i].Service = service
		}
	}
	for _, section := range []string{"DISPLAY_DATA_SECTION", "NODE_COORD_SECTION"} {
		f.eachNode(section, 3, func(l *lines, node *model.Customer) {
			node.Location = l.place()
		})
	}
	f.eachNode("DEMAND_SECTION", 2, func(l *lines, node *model.Customer) {
		node.Weight = l.amount(1, "the demand")
	})
	f.eachNode("BACKHAUL_SECTION", 2, func(l *lines, node *model.Customer) {
		if weight := l.amount(1, "the backhaul"); weight > 0 {
			node.Items = []model.Item{{Name: "backhaul", Weight: weight, Pickup: true}}
		}
	})
	f.eachNode("SERVICE_TIME_SECTION", 2, func(l *lines, node *model.Customer) {
		node.Service = l.time(1, "the service time", f.timeUnit)
	})
	f.eachNode("RELEASE_TIME_SECTION", 2, func(l *lines, node *model.Customer) {
		node.Release = l.time(1, "the release time", f.timeUnit)
	})
	f.eachNode("TIME_WINDOW_SECTION", 3, func(l *lines, node *model.Customer) {
		node.Window = l.window(1, f.timeUnit)
	})
}

// eachNode reads a section, if it is there, that has a line of so many fields for each node.
func (f *vrplib) eachNode(section string, fields int, read func(*lines, *model.Customer)) {
	f.eachLine(section, "node", len(f.nodes), func(l *lines, node int) {
		read(l, &f.nodes[node])
		l.end(fields)
	})
}

// readDepots takes the first node if no section names any, as SDVRPTW files do.
func (f *vrplib) readDepots() {
	if !f.has("DEPOT_SECTION") {
		f.parts["DEPOT_SECTION"] = &lines{rest: "1"}
	}
	l := f.parts["DEPOT_SECTION"]
	for l.next() {
		for i, text := range l.fields {
			if text != "-1" {
				f.addDepot(l, f.readDepotNode(l, i))
			}
		}
	}
	if len(f.depots) == 0 {
		l.fail("DEPOT_SECTION names no depot")
		f.depots = []int{0}
	}
	if len(f.depots) > 1 && !f.has("VEHICLES_DEPOT_SECTION") {
		l.fail("with several depots, VEHICLES_DEPOT_SECTION must say where each vehicle starts")
	}
}

func (f *vrplib) readDepotNode(l *lines, i int) int {
	return l.count(i, "the depot's node number", 1, len(f.nodes)) - 1
}

func (f *vrplib) addDepot(l *lines, node int) {
	const mostDepots = 513
	if f.nodes[node].Weight != 0 || f.nodes[node].Collects() {
		l.fail("the depot, node %d, has a demand", node+1)
	}
	if f.isDepot(node) || len(f.depots) == mostDepots {
		l.fail("node %d is a depot already, or one too many", node+1)
	}
	f.depots = append(f.depots, node)
}

func (f *vrplib) isDepot(node int) bool { return slices.Contains(f.depots, node) }

// depotName is empty for the first depot.
func (f *vrplib) depotName(node int) string {
	if node == f.depots[0] {
		return ""
	}
	return "depot-" + strconv.Itoa(node+1)
}

// instance parts the nodes into depots and customers. The order has the node of each of its places: the first depot,
// the customers, and the other depots.
func (f *vrplib) instance() (in model.Instance, order []int) {
	depotAt := func(node int) model.Depot {
		return model.Depot{Name: f.depotName(node), Location: f.nodes[node].Location, Window: f.nodes[node].Window}
	}
	in.Depot = depotAt(f.depots[0])
	order = []int{f.depots[0]}
	for node, customer := range f.nodes {
		if !f.isDepot(node) {
			customer.Name = strconv.Itoa(node + 1)
			in.Customers = append(in.Customers, customer)
			order = append(order, node)
		}
	}
	for _, node := range f.depots[1:] {
		in.Depots = append(in.Depots, depotAt(node))
		order = append(order, node)
	}
	return in, order
}

// speed is 0 for a file with no times.
func (f *vrplib) speed() float64 {
	if slices.ContainsFunc([]string{"TIME_WINDOW", "SERVICE_TIME", "RELEASE_TIME", "VEHICLES_MAX_DURATION"}, f.gives) {
		return speedFor(f.timeUnit)
	}
	return 0
}

// rounding gives the one that is the convention for the file's type.
func (f *vrplib) rounding() model.Rounding {
	switch kind := f.header("TYPE"); {
	case f.header("EDGE_WEIGHT_TYPE") != "EUC_2D" || kind == "HFVRP":
		return model.Unrounded
	case kind == "MDVRP" || kind == "MDVRPTW" || kind == "SDVRPTW":
		return model.Thousandth
	case f.has("TIME_WINDOW_SECTION"):
		return model.DownToTenth
	default:
		return model.Nearest
	}
}
