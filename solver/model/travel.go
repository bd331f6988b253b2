package model

import (
	"cmp"
	"time"
)

// Rounding is a rule applied to each distance.
type Rounding string

const (
	// Unrounded leaves distances as they are. The empty rule does the same.
	Unrounded Rounding = "None"
	// Nearest rounds to a whole number, as the CVRPLIB benchmarks do.
	Nearest Rounding = "Nearest"
	// DownToTenth cuts after one decimal, as the Solomon benchmarks do.
	DownToTenth Rounding = "DownToTenth"
	// Thousandth rounds to three decimals, as PyVRP's "exact" benchmarks do.
	Thousandth Rounding = "Thousandth"
)

// mostLost is the most that the rule takes off a distance.
func (r Rounding) mostLost() float64 {
	switch r {
	case Nearest:
		return 0.5
	case DownToTenth:
		return 0.1
	case Thousandth:
		return 0.0005
	}
	return 0
}

// Travel says how far apart places are. Its matrices are indexed [from][to] by
// node: the depot is node 0, Customers[i] is node i+1, and the further depots
// follow. They need not be symmetric or obey the triangle inequality.
type Travel struct {
	// Distances replaces straight lines between points and great-circle
	// kilometres between places on the globe.
	Distances [][]float64
	// Durations are in seconds. Without them time is distance over Speed.
	Durations [][]float64
	// Closed roads are never a leg of a route. If skipping a stop leads to one,
	// the vehicle takes the shortest open way round.
	Closed []Road
	// Speed is in units of distance an hour. Zero is 50.
	Speed    float64
	Rounding Rounding
	// WaysRound are for some of the Closed roads, and a route may take one as a
	// leg in its road's place. The problem of a day has them.
	WaysRound []WayRound `json:",omitempty"`

	// Shared is set by [Problem.SharingWaysRound], and is otherwise left nil.
	Shared *Roads `json:"-"`
}

// WayRound is the shortest open way between the ends of a closed road. It may
// pass places that the instance lacks. Its distance is not rounded again.
type WayRound struct {
	Road     Road
	Distance float64
	Time     time.Duration
}

// Road is the direct way from one node to another.
type Road struct{ From, To int }

func (in *Instance) checkTravel() *Fault {
	t := &in.Travel
	switch t.Rounding {
	case "", Unrounded, Nearest, DownToTenth, Thousandth:
	default:
		return faultAt("rounding", "%q is not one of None, Nearest, DownToTenth and Thousandth", t.Rounding)
	}
	nodes := in.Nodes()
	for i, road := range t.Closed {
		if min(road.From, road.To) < 0 || max(road.From, road.To) >= nodes || road.From == road.To {
			return faultAt(indexed("closed", i), "must lead from one place of the instance to another")
		}
	}
	return cmp.Or(
		checkRange("speed", t.Speed, 0, maxMagnitude),
		checkMatrix("distances", t.Distances, nodes, maxMagnitude),
		checkMatrix("durations", t.Durations, nodes, maxTime.Seconds()),
		t.checkWaysRound(),
	)
}

func (t *Travel) checkWaysRound() *Fault {
	if len(t.WaysRound) == 0 {
		return nil
	}
	lacksWay := make(map[Road]bool, len(t.Closed))
	for _, road := range t.Closed {
		lacksWay[road] = true
	}
	for i, way := range t.WaysRound {
		if !lacksWay[way.Road] {
			return faultAt(indexed("waysRound", i), "must be for a road of travel.closed, and the only one for it")
		}
		lacksWay[way.Road] = false
		fault := cmp.Or(
			checkRange("distance", way.Distance, 0, maxMagnitude*MaxCustomers),
			checkRange("time", way.Time.Seconds(), 0, NeverCloses.Seconds()),
		)
		if fault != nil {
			return fault.under(indexed("waysRound", i))
		}
	}
	return nil
}

func checkMatrix(field string, matrix [][]float64, nodes int, most float64) *Fault {
	const wrongSize = "has %d %s, but the depot and the customers need %d"
	if matrix != nil && len(matrix) != nodes {
		return faultAt(field, wrongSize, len(matrix), "rows", nodes)
	}
	for from, row := range matrix {
		if len(row) != nodes {
			return faultAt(indexed(field, from), wrongSize, len(row), "entries", nodes)
		}
		for to, value := range row {
			if fault := checkRange("", value, 0, most); fault != nil {
				fault.Message += "; a road that cannot be taken goes in travel.closed"
				return fault.under(indexed(indexed(field, from), to))
			}
		}
	}
	return nil
}
