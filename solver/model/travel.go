package model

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
// follow. They need not be
// symmetric or obey the triangle inequality.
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
