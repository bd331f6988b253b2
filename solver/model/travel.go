package model

import "cmp"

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
	)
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
