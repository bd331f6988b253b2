package format

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"
	"unicode"

	"github.com/stowroute/stowroute/solver/model"
)

var vrplibHeader = regexp.MustCompile(`(?i)^(DIMENSION\s*[:\s]\s*\d+|NODE_COORD_SECTION\s*:?)$`)

func isVRPLIB(text string) bool {
	for line := range strings.Lines(text) {
		// The first letter spares the pattern most rows of a long table.
		if line = strings.TrimSpace(line); line != "" && strings.ContainsRune("DdNn", rune(line[0])) && vrplibHeader.MatchString(line) {
			return true
		}
	}
	return false
}

// vrplib is a VRPLIB file cut into its parts, which may come in any order.
type vrplib struct {
	headers  map[string]*lines // each at its value
	sections map[string]*lines // each before its first line
	nodes    []model.Customer  // the depots among them
	depots   []int
	timeUnit time.Duration
	options  Options
}

var (
	vrplibHeaders = []string{
		"NAME", "COMMENT", "TYPE", "DIMENSION", "CAPACITY", "VEHICLES", "SERVICE_TIME",
		"EDGE_WEIGHT_TYPE", "EDGE_WEIGHT_FORMAT", "NODE_COORD_TYPE", "DISPLAY_DATA_TYPE",
		"DISTANCE", "VEHICLES_MAX_DISTANCE", "VEHICLES_MAX_DURATION", "VEHICLES_FIXED_COST", "VEHICLES_UNIT_DISTANCE_COST", "VEHICLES_MAX_RELOADS",
	}
	vrplibFleetSections = []string{
		"CAPACITY_SECTION", "VEHICLES_MAX_DISTANCE_SECTION", "VEHICLES_MAX_DURATION_SECTION",
		"VEHICLES_FIXED_COST_SECTION", "VEHICLES_UNIT_DISTANCE_COST_SECTION",
		"VEHICLES_DEPOT_SECTION", "VEHICLES_ALLOWED_CLIENTS_SECTION", "VEHICLES_RELOAD_DEPOT_SECTION", "VEHICLES_MAX_RELOADS_SECTION",
	}
	vrplibSections = append([]string{
		"NODE_COORD_SECTION", "DISPLAY_DATA_SECTION", "EDGE_WEIGHT_SECTION", "DEMAND_SECTION", "BACKHAUL_SECTION",
		"TIME_WINDOW_SECTION", "SERVICE_TIME_SECTION", "RELEASE_TIME_SECTION", "DEPOT_SECTION",
	}, vrplibFleetSections...)
)

// readVRPLIB reads a capacitated problem, with or without time windows, backhauls and the
// rules of a fleet. One unit of time is the time to drive one unit of distance.
func readVRPLIB(text string, options Options) (*model.Problem, error) {
	f, err := splitVRPLIB(text)
	if err != nil {
		return nil, err
	}
	if err := f.checkType(); err != nil {
		return nil, err
	}
	dimension := f.headers["DIMENSION"]
	f.nodes = make([]model.Customer, dimension.count(0, "DIMENSION", 2, model.MaxCustomers+1))
	if dimension.err != nil {
		return nil, dimension.err
	}
	for _, key := range []string{"DIMENSION", "CAPACITY", "VEHICLES", "SERVICE_TIME"} {
		if l := f.headers[key]; l != nil {
			l.end(1)
		}
	}
	f.options, f.timeUnit = options, timeUnitFor(f.longestTime(), options)
	f.readNodes()
	f.findDepots()
	in, matrix := &model.Instance{}, f.matrix()
	in.Vehicles = f.fleet()
	order := []int{f.depots[0]}
	for i, node := range f.nodes {
		if node.Name = strconv.Itoa(i + 1); !slices.Contains(f.depots, i) {
			in.Customers, order = append(in.Customers, node), append(order, i)
		}
	}
	in.Depot = model.Depot{Location: f.nodes[f.depots[0]].Location, Window: f.nodes[f.depots[0]].Window}
	for _, depot := range f.depots[1:] {
		in.Depots, order = append(in.Depots, model.Depot{Name: f.depotName(depot), Location: f.nodes[depot].Location, Window: f.nodes[depot].Window}), append(order, depot)
	}
	if err := f.firstFault(); err != nil {
		return nil, err
	}
	in.Travel = f.travel(matrix, order)
	return &model.Problem{Instance: *in, Loading: model.Loading{PickupsLast: f.header("TYPE") == "VRPB"}}, nil
}

func splitVRPLIB(text string) (*vrplib, error) {
	f := &vrplib{headers: map[string]*lines{}, sections: map[string]*lines{}}
	l := &lines{rest: text}
	var open *lines // the section being passed over
	for unread := l.rest; l.next(); unread = l.rest {
		if !unicode.IsLetter(rune(l.text[0])) {
			if open == nil {
				l.fail("%s is in no section", excerpt(l.text))
			}
			continue
		}
		if open != nil {
			open.rest, open = open.rest[:len(open.rest)-len(unread)], nil
		}
		end := strings.IndexFunc(l.text+" ", func(r rune) bool { return r == ':' || unicode.IsSpace(r) })
		key, value := strings.ToUpper(l.text[:end]), strings.Trim(l.text[end:], ": \t\"")
		switch {
		case key == "EOF":
			if l.next() {
				l.fail("%s follows EOF", excerpt(l.text))
			}
		case key != "COMMENT" && (f.headers[key] != nil || f.sections[key] != nil):
			l.fail("%s is given twice", key)
		case slices.Contains(vrplibSections, key) && value == "":
			open = &lines{rest: l.rest, number: l.number}
			f.sections[key] = open
		case slices.Contains(vrplibSections, key):
			l.fail("the data of %s must start on the next line", key)
		case slices.Contains(vrplibHeaders, key):
			f.headers[key] = &lines{number: l.number, text: strings.ToUpper(value), fields: strings.Fields(value)}
		default:
			l.fail("%s is not supported", excerpt(key))
		}
	}
	return f, l.err
}

func (f *vrplib) header(key string) string {
	if l := f.headers[key]; l != nil {
		return l.text
	}
	return ""
}

// has reports whether a value is given, once for all or in a section.
func (f *vrplib) has(key string) bool {
	return f.headers[key] != nil || f.sections[key+"_SECTION"] != nil
}

// checkType makes sure that the file is of a kind we read, and has all its parts.
func (f *vrplib) checkType() error {
	needs := []string{"DIMENSION", "EDGE_WEIGHT_TYPE"}
	switch kind := f.header("TYPE"); kind {
	case "CVRPTW", "VRPTW", "MDVRPTW", "MTVRPTWR":
		needs = append(needs, "DEMAND_SECTION", "TIME_WINDOW_SECTION", "DEPOT_SECTION")
	case "VRPB":
		needs = append(needs, "DEMAND_SECTION", "BACKHAUL_SECTION", "DEPOT_SECTION")
	case "SDVRPTW":
		needs = append(needs, "DEMAND_SECTION", "TIME_WINDOW_SECTION", "VEHICLES_ALLOWED_CLIENTS_SECTION")
	case "", "MDVRP", "CVRP", "ACVRP", "DCVRP", "HFVRP", "VRP":
		needs = append(needs, "DEMAND_SECTION", "DEPOT_SECTION")
	default:
		return errorAt(f.headers["TYPE"].number, "TYPE %s is not supported; CVRP, ACVRP, DCVRP, HFVRP, VRPB, VRPTW, MDVRP, MDVRPTW, SDVRPTW and MTVRPTWR are", excerpt(kind))
	}
	if f.sections["CAPACITY_SECTION"] == nil {
		needs = append(needs, "CAPACITY")
	}
	switch kind := f.header("EDGE_WEIGHT_TYPE"); kind {
	case "EXPLICIT":
		needs = append(needs, "EDGE_WEIGHT_FORMAT", "EDGE_WEIGHT_SECTION")
	case "", "EUC_2D", "EXACT_2D":
		needs = append(needs, "NODE_COORD_SECTION")
		if l := f.sections["EDGE_WEIGHT_SECTION"]; l != nil {
			return errorAt(l.number, "EDGE_WEIGHT_SECTION needs EDGE_WEIGHT_TYPE: EXPLICIT")
		}
	default:
		return errorAt(f.headers["EDGE_WEIGHT_TYPE"].number, "EDGE_WEIGHT_TYPE %s is not supported; EUC_2D, EXACT_2D and EXPLICIT are", excerpt(kind))
	}
	for _, key := range needs {
		if f.headers[key] == nil && f.sections[key] == nil {
			return errorAt(0, "%s is missing; the file may have been cut short", key)
		}
	}
	return nil
}

func (f *vrplib) readNodes() {
	if l := f.headers["SERVICE_TIME"]; l != nil {
		for i := range f.nodes {
			f.nodes[i].Service = l.time(0, "SERVICE_TIME", f.timeUnit)
		}
	}
	place := func(l *lines, node *model.Customer) {
		node.Point = &model.Point{X: l.float(1, "x"), Y: l.float(2, "y")}
	}
	f.eachNode("DISPLAY_DATA_SECTION", 3, place)
	f.eachNode("NODE_COORD_SECTION", 3, place)
	f.eachNode("DEMAND_SECTION", 2, func(l *lines, node *model.Customer) { node.Weight = l.amount(1, "the demand") })
	f.eachNode("BACKHAUL_SECTION", 2, func(l *lines, node *model.Customer) {
		if weight := l.amount(1, "the backhaul"); weight > 0 {
			node.Items = []model.Item{{Name: "backhaul", Weight: weight, Pickup: true}}
		}
	})
	f.eachNode("SERVICE_TIME_SECTION", 2, func(l *lines, node *model.Customer) {
		node.Service = l.time(1, "the service time", f.timeUnit)
	})
	f.eachNode("RELEASE_TIME_SECTION", 2, func(l *lines, node *model.Customer) { node.Release = l.time(1, "the release time", f.timeUnit) })
	f.eachNode("TIME_WINDOW_SECTION", 3, func(l *lines, node *model.Customer) { node.Window = l.window(1, f.timeUnit) })
}

// longestTime is the largest number that stands for a time. It reads ahead,
// and leaves faults for the reading proper to find.
func (f *vrplib) longestTime() float64 {
	var longest float64
	headers := []string{"SERVICE_TIME", "VEHICLES_MAX_DURATION"}
	if f.has("SERVICE_TIME") {
		headers = append(headers, "DISTANCE")
	}
	for _, key := range headers {
		if l := f.headers[key]; l != nil {
			longest = max(longest, largest(l.fields))
		}
	}
	for _, key := range []string{"TIME_WINDOW_SECTION", "SERVICE_TIME_SECTION", "RELEASE_TIME_SECTION", "VEHICLES_MAX_DURATION_SECTION"} {
		if l := f.sections[key]; l != nil {
			for ahead := *l; ahead.next(); {
				longest = max(longest, largest(ahead.fields[1:]))
			}
		}
	}
	return longest
}

// eachNode reads a section that has one line for each node, if it is there.
func (f *vrplib) eachNode(section string, fields int, read func(*lines, *model.Customer)) {
	f.eachLine(section, "node", len(f.nodes), func(l *lines, node int) {
		read(l, &f.nodes[node])
		l.end(fields)
	})
}

// eachLine reads a section that has one line for each of n things, numbered from 1.
func (f *vrplib) eachLine(section, thing string, n int, read func(l *lines, index int)) {
	l := f.sections[section]
	if l == nil {
		return
	}
	seen := make([]bool, n)
	for l.next() {
		index := l.count(0, "the "+thing+" number", 1, n) - 1
		if seen[index] {
			l.fail("%s %d is given twice in %s", thing, index+1, section)
		}
		seen[index] = true
		read(l, index)
	}
	if index := slices.Index(seen, false); index >= 0 {
		l.fail("%s has no line for %s %d of %d", section, thing, index+1, n)
	}
}

// findDepots takes the first node if no section names any, as SDVRPTW files do.
func (f *vrplib) findDepots() {
	const mostDepots = 513
	l := cmp.Or(f.sections["DEPOT_SECTION"], &lines{rest: "1"})
	for l.next() {
		for i, field := range l.fields {
			if field == "-1" {
				continue
			}
			depot := l.count(i, "the depot's node number", 1, len(f.nodes)) - 1
			if f.nodes[depot].Weight != 0 || f.nodes[depot].Collects() {
				l.fail("the depot, node %d, has a demand", depot+1)
			} else if slices.Contains(f.depots, depot) || len(f.depots) == mostDepots {
				l.fail("node %d is a depot already, or one too many", depot+1)
			}
			f.depots = append(f.depots, depot)
		}
	}
	if len(f.depots) == 0 {
		l.fail("DEPOT_SECTION names no depot")
		f.depots = []int{0}
	} else if len(f.depots) > 1 && f.sections["VEHICLES_DEPOT_SECTION"] == nil {
		l.fail("with several depots, VEHICLES_DEPOT_SECTION must say where each vehicle starts")
	}
	f.sections["DEPOT_SECTION"] = l
}

// depotName is empty for the first.
func (f *vrplib) depotName(node int) string {
	if node == f.depots[0] {
		return ""
	}
	return "depot-" + strconv.Itoa(node+1)
}

// travel puts the matrix, if any, in the order of the instance, and applies the
// rounding that is the convention for the file's type.
func (f *vrplib) travel(matrix [][]float64, order []int) model.Travel {
	t := model.Travel{Rounding: model.Unrounded}
	windows := f.sections["TIME_WINDOW_SECTION"] != nil
	if windows || f.has("SERVICE_TIME") || f.has("RELEASE_TIME") || f.has("VEHICLES_MAX_DURATION") {
		t.Speed = float64(time.Hour / f.timeUnit)
	}
	if f.header("EDGE_WEIGHT_TYPE") == "EUC_2D" && f.header("TYPE") != "HFVRP" {
		if t.Rounding = model.Nearest; windows {
			t.Rounding = model.DownToTenth
		}
		if slices.Contains([]string{"MDVRP", "MDVRPTW", "SDVRPTW"}, f.header("TYPE")) {
			t.Rounding = model.Thousandth
		}
	}
	for i := range matrix {
		row := make([]float64, len(order))
		for j, to := range order {
			row[j] = matrix[order[i]][to]
		}
		row[i] = 0
		t.Distances = append(t.Distances, row)
	}
	return t
}

// firstFault is the fault nearest the top of the file.
func (f *vrplib) firstFault() error {
	var first *lines
	for _, parts := range []map[string]*lines{f.headers, f.sections} {
		for _, l := range parts {
			if l.err != nil && (first == nil || l.number < first.number) {
				first = l
			}
		}
	}
	if first == nil {
		return nil
	}
	return first.err
}
