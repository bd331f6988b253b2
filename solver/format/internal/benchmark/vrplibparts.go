package benchmark

import (
	"slices"
	"strings"
	"unicode"

	"github.com/stowroute/stowroute/solver/format/internal/fault"
)

var (
	headerKeys = []string{
		"NAME", "COMMENT", "TYPE", "DIMENSION", "CAPACITY", "VEHICLES", "SERVICE_TIME", "DISTANCE",
		"EDGE_WEIGHT_TYPE", "EDGE_WEIGHT_FORMAT", "NODE_COORD_TYPE", "DISPLAY_DATA_TYPE",
		"VEHICLES_MAX_DISTANCE", "VEHICLES_MAX_DURATION", "VEHICLES_FIXED_COST", "VEHICLES_UNIT_DISTANCE_COST",
		"VEHICLES_MAX_RELOADS",
	}
	fleetSectionKeys = []string{
		"CAPACITY_SECTION", "VEHICLES_MAX_DISTANCE_SECTION", "VEHICLES_MAX_DURATION_SECTION",
		"VEHICLES_FIXED_COST_SECTION", "VEHICLES_UNIT_DISTANCE_COST_SECTION", "VEHICLES_DEPOT_SECTION",
		"VEHICLES_ALLOWED_CLIENTS_SECTION", "VEHICLES_RELOAD_DEPOT_SECTION", "VEHICLES_MAX_RELOADS_SECTION",
	}
	sectionKeys = append([]string{
		"NODE_COORD_SECTION", "DISPLAY_DATA_SECTION", "EDGE_WEIGHT_SECTION", "DEMAND_SECTION", "BACKHAUL_SECTION",
		"TIME_WINDOW_SECTION", "SERVICE_TIME_SECTION", "RELEASE_TIME_SECTION", "DEPOT_SECTION",
	}, fleetSectionKeys...)
)

// parts are the headers and the sections of a VRPLIB file, which may come in any order. A header is at its value, and
// a section before its first line. Only the key of a section ends in _SECTION.
type parts map[string]*lines

func splitVRPLIB(text string) (parts, error) {
	found := parts{}
	l := &lines{rest: text}
	// section is the one that is being passed over.
	var section *lines
	for unread := l.rest; l.next(); unread = l.rest {
		if isData := !unicode.IsLetter(rune(l.text[0])); isData {
			if section == nil {
				l.fail("%s is in no section", fault.Quote(l.text))
			}
			continue
		}
		if section != nil {
			section.rest = section.rest[:len(section.rest)-len(unread)]
		}
		section = found.add(l)
	}
	return found, l.err
}

// add takes a line that starts with a key. It returns the section that the line opens, if any.
func (p parts) add(l *lines) *lines {
	end := strings.IndexFunc(l.text+" ", func(r rune) bool { return r == ':' || unicode.IsSpace(r) })
	key := strings.ToUpper(l.text[:end])
	value := strings.Trim(l.text[end:], ": \t\"")
	switch {
	case key == "EOF":
		hasMore := l.next()
		if hasMore {
			l.fail("%s follows EOF", fault.Quote(l.text))
		}
	case key != "COMMENT" && p.has(key):
		l.fail("%s is given twice", key)
	case slices.Contains(sectionKeys, key) && value == "":
		p[key] = &lines{rest: l.rest, number: l.number}
		return p[key]
	case slices.Contains(sectionKeys, key):
		l.fail("the data of %s must start on the next line", key)
	case slices.Contains(headerKeys, key):
		p[key] = &lines{number: l.number, text: strings.ToUpper(value), fields: strings.Fields(value)}
	default:
		l.fail("%s is not supported", fault.Quote(key))
	}
	return nil
}

func (p parts) has(key string) bool { return p[key] != nil }

// gives reports whether a value is given, once for all or in a section.
func (p parts) gives(key string) bool { return p.has(key) || p.has(key+"_SECTION") }

// header gives a header's value in capitals, or nothing.
func (p parts) header(key string) string {
	if l := p[key]; l != nil {
		return l.text
	}
	return ""
}

// checkComplete makes sure that the file is of a kind that we read, and has all the parts of that kind.
func (p parts) checkComplete() error {
	forType, err := p.neededForType()
	if err != nil {
		return err
	}
	forEdges, err := p.neededForEdges()
	if err != nil {
		return err
	}
	needed := append([]string{"DIMENSION", "EDGE_WEIGHT_TYPE"}, forType...)
	if !p.has("CAPACITY_SECTION") {
		needed = append(needed, "CAPACITY")
	}
	for _, key := range append(needed, forEdges...) {
		if !p.has(key) {
			return fault.At(0, "%s is missing; the file may have been cut short", key)
		}
	}
	return nil
}

func (p parts) neededForType() ([]string, error) {
	switch kind := p.header("TYPE"); kind {
	case "CVRPTW", "VRPTW", "MDVRPTW", "MTVRPTWR":
		return []string{"DEMAND_SECTION", "TIME_WINDOW_SECTION", "DEPOT_SECTION"}, nil
	case "VRPB":
		return []string{"DEMAND_SECTION", "BACKHAUL_SECTION", "DEPOT_SECTION"}, nil
	case "SDVRPTW":
		return []string{"DEMAND_SECTION", "TIME_WINDOW_SECTION", "VEHICLES_ALLOWED_CLIENTS_SECTION"}, nil
	case "", "MDVRP", "CVRP", "ACVRP", "DCVRP", "HFVRP", "VRP":
		return []string{"DEMAND_SECTION", "DEPOT_SECTION"}, nil
	default:
		return nil, fault.At(p["TYPE"].number, "TYPE %s is not supported; "+
			"CVRP, ACVRP, DCVRP, HFVRP, VRPB, VRPTW, MDVRP, MDVRPTW, SDVRPTW and MTVRPTWR are", fault.Quote(kind))
	}
}

func (p parts) neededForEdges() ([]string, error) {
	switch kind := p.header("EDGE_WEIGHT_TYPE"); kind {
	case "EXPLICIT":
		return []string{"EDGE_WEIGHT_FORMAT", "EDGE_WEIGHT_SECTION"}, nil
	case "", "EUC_2D", "EXACT_2D":
		if l := p["EDGE_WEIGHT_SECTION"]; l != nil {
			return nil, fault.At(l.number, "EDGE_WEIGHT_SECTION needs EDGE_WEIGHT_TYPE: EXPLICIT")
		}
		return []string{"NODE_COORD_SECTION"}, nil
	default:
		return nil, fault.At(p["EDGE_WEIGHT_TYPE"].number,
			"EDGE_WEIGHT_TYPE %s is not supported; EUC_2D, EXACT_2D and EXPLICIT are", fault.Quote(kind))
	}
}

// eachLine reads a section, if it is there, that has one line for each of so many things, numbered from 1.
func (p parts) eachLine(section, thing string, count int, read func(l *lines, index int)) {
	l := p[section]
	if l == nil {
		return
	}
	seen := make([]bool, count)
	for l.next() {
		index := l.count(0, "the "+thing+" number", 1, count) - 1
		if seen[index] {
			l.fail("%s %d is given twice in %s", thing, index+1, section)
		}
		seen[index] = true
		read(l, index)
	}
	if index := slices.Index(seen, false); index >= 0 {
		l.fail("%s has no line for %s %d of %d", section, thing, index+1, count)
	}
}

// firstFault gives the fault nearest the top of the file.
func (p parts) firstFault() error {
	var first *lines
	for _, l := range p {
		if l.err != nil && (first == nil || l.number < first.number) {
			first = l
		}
	}
	if first == nil {
		return nil
	}
	return first.err
}
