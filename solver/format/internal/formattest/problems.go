package formattest

import "strings"

// TwoL is a 2L-CVRP problem.
const TwoL = `Instance: own.dat
Class: 2
   2 --- number of customers (no depot)
   1 --- number of vehicles
   3 --- number of items
Capacity - height - width of vehicles
   90   40   20
Node - x - y - demand
   0   30.0   40.0   0.0
   1   -7.5   52.0   7.0
   2   30.0   40.0   30.0
Node - number of items - h - w for each item
   0   0
   1   2   31   4   5   9
   2   1   12   8
`

// Solomon is a problem in Solomon's format.
const Solomon = `own

VEHICLE
NUMBER     CAPACITY
  3         200

CUSTOMER
CUST NO.  XCOORD.   YCOORD.    DEMAND   READY TIME  DUE DATE   SERVICE   TIME

    0      40         50          0          0       1236          0
    1      45         68.5       10        912        967         90
`

// CVRP is a VRPLIB problem with nothing but a capacity.
const CVRP = `NAME : own
TYPE : CVRP
DIMENSION : 3
EDGE_WEIGHT_TYPE : EUC_2D
CAPACITY : 10
NODE_COORD_SECTION
1 0 0
2 3 4
3 6 8
DEMAND_SECTION
1 0
2 5
3 7
DEPOT_SECTION
1
-1
EOF
`

// Explicit is [CVRP] with a matrix in place of its coordinates.
func Explicit(layout, weights string) string {
	return "DIMENSION: 3\nCAPACITY: 10\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: " + layout +
		"\nEDGE_WEIGHT_SECTION\n" + weights + "\n" + CVRP[strings.Index(CVRP, "DEMAND"):]
}

// MixedFleet is [CVRP] with three vehicles of two types.
var MixedFleet = strings.NewReplacer("CVRP", "HFVRP", "CAPACITY : 10", "VEHICLES: 3", "DEPOT_SECTION", `CAPACITY_SECTION
1 10
2 20
3 10
VEHICLES_FIXED_COST_SECTION
1 2450
2 4000
3 2450
VEHICLES_UNIT_DISTANCE_COST_SECTION
1 83
2 100
3 83
DEPOT_SECTION`).Replace(CVRP)

const fourNodes = `NAME: own
EDGE_WEIGHT_TYPE: EUC_2D
DIMENSION: 4
VEHICLES: 3
CAPACITY: 10
NODE_COORD_SECTION
1 0 0
2 9 0
3 3 4
4 6 8
DEMAND_SECTION
1 0
2 0
3 5
4 7
TIME_WINDOW_SECTION
1 0 900
2 0 800
3 0 700
4 0 600
`

// These are VRPLIB files with the rules of a fleet.
const (
	MultiDepot    = "TYPE: MDVRPTW\n" + fourNodes + "VEHICLES_DEPOT_SECTION\n1 1\n2 2\n3 1\nDEPOT_SECTION\n1\n2\nEOF\n"
	SiteDependent = "TYPE: SDVRPTW\n" + fourNodes + "VEHICLES_ALLOWED_CLIENTS_SECTION\n1 2 3\n2 2 3\n3 2 4\nEOF\n"
	MultiTrip     = "TYPE: MTVRPTWR\n" + fourNodes + "RELEASE_TIME_SECTION\n1 0\n2 0\n3 30\n4 0\n" +
		"VEHICLES_RELOAD_DEPOT_SECTION\n1 1\n2 1\n3 1\nDEPOT_SECTION\n1\nEOF\n"
)

// VROOM is a problem in VROOM's JSON, with a matrix.
const VROOM = `{
"vehicles": [
  {"id": 7, "start_index": 2, "end_index": 2, "capacity": [40, 6], "skills": [3], ` +
	`"time_window": [28800, 57600], "costs": {"fixed": 90}},
  {"id": 8, "start_index": 3, "capacity": [20, 3], "max_tasks": 4}
],
"jobs": [
  {"id": 1, "location_index": 1, "delivery": [5, 2], "service": 300, "skills": [3], "description": "back door"},
  {"id": 2, "location_index": 0, "delivery": [7, 1], "setup": 60, "time_windows": [[30000, 32000], [50000, 52000]]}
],
"matrices": {"car": {"durations": [[0, 1, 2, 3], [10, 0, 12, 13], [20, 21, 0, 23], [30, 31, 32, 0]]}}
}
`
