package matrix

import (
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/stowroute/stowroute/solver/format/internal/cell"
	"github.com/stowroute/stowroute/solver/format/internal/fault"
	"github.com/stowroute/stowroute/solver/format/internal/table"
)

// An osrmEntry is infinite for null, which OSRM gives where there is no route.
type osrmEntry float64

func (e *osrmEntry) UnmarshalJSON(data []byte) error {
	if string(data) == "null" {
		*e = osrmEntry(math.Inf(1))
		return nil
	}
	value, err := cell.Number(string(data), '.')
	if err != nil {
		return errors.New("the entry " + fault.Quote(string(data)) + " is not a number")
	}
	*e = osrmEntry(value)
	return nil
}

func (e osrmEntry) isClosed() bool { return math.IsInf(float64(e), 1) }

// An osrmTable is one of the two matrices of a reply, and the waypoints of its rows and columns.
type osrmTable struct {
	name    string
	entries [][]osrmEntry
	// perUnit is how many of its units make one of ours.
	perUnit               float64
	sources, destinations []waypoint
}

func readOSRM(text string, options Options) (*Matrix, error) {
	t, err := decodeOSRM(text, options.OfDistances)
	if err != nil {
		return nil, err
	}
	if err := t.checkSize(options.nodes()); err != nil {
		return nil, err
	}
	rows, err := matchWaypoints(t.sources, options)
	if err != nil {
		return nil, err
	}
	columns, err := matchWaypoints(t.destinations, options)
	if err != nil {
		return nil, err
	}
	if !slices.IsSorted(rows) || !slices.IsSorted(columns) {
		options.Notes.Add("the OSRM reply lists the places in another order, so they are matched by their locations")
	}
	return t.matrix(rows, columns, options)
}

func decodeOSRM(text string, ofDistances bool) (osrmTable, error) {
	var reply struct {
		Code, Message         string
		Distances, Durations  [][]osrmEntry
		Sources, Destinations []waypoint
	}
	if err := table.CheckJSON(text); err != nil {
		return osrmTable{}, err
	}
	if err := json.Unmarshal([]byte(text), &reply); err != nil {
		line := 0
		if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
			line = fault.LineAt(text, int(syntax.Offset))
		}
		return osrmTable{}, fault.At(line, "the OSRM reply cannot be read: %v", err)
	}
	if reply.Code != "" && reply.Code != "Ok" {
		return osrmTable{}, fault.At(0, "the OSRM reply is the error %s: %s",
			fault.Quote(reply.Code), fault.Quote(reply.Message))
	}
	t := osrmTable{name: "durations", entries: reply.Durations, perUnit: 1}
	if ofDistances {
		t = osrmTable{name: "distances", entries: reply.Distances, perUnit: 1000}
	}
	t.sources = reply.Sources
	t.destinations = reply.Destinations
	return t, nil
}

func (t osrmTable) checkSize(nodes int) error {
	if t.entries == nil {
		return fault.At(0, "the OSRM reply has no %s; ask for it with annotations=duration,distance", t.name)
	}
	if len(t.entries) != nodes {
		return fault.At(0, "%s has %d rows, but the depot and the customers need %d", t.name, len(t.entries), nodes)
	}
	for i, row := range t.entries {
		if len(row) != nodes {
			return fault.At(0, "%s[%d] has %d entries, but the depot and the customers need %d",
				t.name, i, len(row), nodes)
		}
	}
	return nil
}

// matrix takes the row and the column of each node.
func (t osrmTable) matrix(rows, columns []int, options Options) (*Matrix, error) {
	m := &Matrix{Values: make([][]float64, len(rows))}
	const mostNamed = 5
	var mended int
	var named []string
	for from, row := range rows {
		m.Values[from] = make([]float64, len(columns))
		for to, column := range columns {
			switch entry := t.entries[row][column]; {
			case from == to && (entry < 0 || entry.isClosed()):
			case entry.isClosed():
				if err := m.close(from, to); err != nil {
					return nil, err
				}
			case entry < 0:
				mended++
				if mended <= mostNamed {
					road := fmt.Sprintf("from %s to %s (%g)", options.nameOf(from), options.nameOf(to), entry)
					named = append(named, road)
				}
				if back := t.entries[rows[to]][columns[from]]; back > 0 && !back.isClosed() {
					m.Values[from][to] = float64(back) / t.perUnit
				}
			default:
				m.Values[from][to] = math.Round(float64(entry)*1e4) / (t.perUnit * 1e4)
			}
		}
	}
	if mended > 0 {
		roads := fault.List(named, mostNamed)
		if mended > mostNamed {
			roads += fmt.Sprintf(" and %d more", mended-mostNamed)
		}
		options.Notes.Add("where the OSRM reply has negative %s, those of the way back are taken, or else 0: %s",
			t.name, roads)
	}
	return m, nil
}

// nameOf gives what a message calls a node.
func (o Options) nameOf(node int) string {
	if node == depot {
		return "the depot"
	}
	return fault.Quote(o.Customers[node-1])
}
