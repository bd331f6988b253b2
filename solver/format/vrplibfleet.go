package format

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"time"

	"github.com/stowroute/stowroute/solver/model"
)

// A listedVehicle is what a VRPLIB file can say of one vehicle.
type listedVehicle struct {
	capacity, fixedCost, distanceCost, maxDistance float64
	maxShift                                       time.Duration
	depot                                          string
	// maxTrips counts only if it reloads.
	reloads  bool
	maxTrips int
	// allowed has a byte for each node, or is empty for all.
	allowed string
}

// fleet reads the vehicles. Each property is given once for all, or in a
// section with a line for each vehicle, as in PyVRP's dialect.
func (f *vrplib) fleet() []model.Vehicle {
	count, listed := f.fleetSize()
	vehicles := slices.Repeat([]listedVehicle{{distanceCost: 1}}, listed)
	property := func(key string, read func(l *lines, field int, v *listedVehicle)) {
		if l := f.headers[key]; l != nil {
			if f.sections[key+"_SECTION"] != nil {
				l.fail("%s is given both here and in %[1]s_SECTION", key)
			}
			for i := range vehicles {
				read(l, 0, &vehicles[i])
			}
			l.end(1)
		}
		f.eachLine(key+"_SECTION", "vehicle", listed, func(l *lines, i int) {
			read(l, 1, &vehicles[i])
			l.end(2)
		})
	}
	property("CAPACITY", func(l *lines, i int, v *listedVehicle) { v.capacity = l.positive(i, "CAPACITY") })
	property("VEHICLES_FIXED_COST", func(l *lines, i int, v *listedVehicle) { v.fixedCost = l.amount(i, "the fixed cost") })
	property("VEHICLES_UNIT_DISTANCE_COST", func(l *lines, i int, v *listedVehicle) { v.distanceCost = l.amount(i, "the cost of distance") })
	property("VEHICLES_MAX_DISTANCE", func(l *lines, i int, v *listedVehicle) { v.maxDistance = l.positive(i, "the longest distance") })
	property("VEHICLES_MAX_DURATION", func(l *lines, i int, v *listedVehicle) {
		l.positive(i, "the longest duration")
		v.maxShift = l.time(i, "the longest duration", f.timeUnit)
	})
	property("DISTANCE", f.readRouteLength)
	property("VEHICLES_DEPOT", func(l *lines, i int, v *listedVehicle) { v.depot = f.readDepot(l, i) })
	property("VEHICLES_RELOAD_DEPOT", func(l *lines, i int, v *listedVehicle) {
		if v.reloads = len(l.fields) > i; v.reloads && (len(l.fields) > i+1 || f.readDepot(l, i) != v.depot) {
			l.fail("a vehicle can reload only at the depot where it starts")
		}
	})
	property("VEHICLES_MAX_RELOADS", func(l *lines, i int, v *listedVehicle) {
		v.maxTrips = 1 + min(l.count(i, "the most reloads", 0, math.MaxInt32), 99)
	})
	f.eachLine("VEHICLES_ALLOWED_CLIENTS_SECTION", "vehicle", listed, func(l *lines, i int) {
		allowed := make([]byte, len(f.nodes))
		for field := 1; field < len(l.fields); field++ {
			allowed[l.count(field, "the client's node number", 1, len(f.nodes))-1] = 1
		}
		vehicles[i].allowed = string(allowed)
	})
	f.unscaleCosts(vehicles)
	types, alike := typesOf(vehicles, slices.ContainsFunc(vrplibFleetSections, func(key string) bool { return f.sections[key] != nil }))
	if len(types) == 1 {
		types[0].Name, types[0].Count = benchmarkVehicle, count
	}
	f.restrict(types, alike)
	return types
}

func (f *vrplib) readDepot(l *lines, i int) string {
	node := l.count(i, "the depot's node number", 1, len(f.nodes)) - 1
	if !slices.Contains(f.depots, node) {
		l.fail("node %d is not in DEPOT_SECTION", node+1)
	}
	return f.depotName(node)
}

// restrict has each customer list the types that may serve it, unless all may.
func (f *vrplib) restrict(types []model.Vehicle, alike []listedVehicle) {
	l := f.sections["VEHICLES_ALLOWED_CLIENTS_SECTION"]
	for node := 0; l != nil && l.err == nil && node < len(f.nodes); node++ {
		var names []string
		for i := range types {
			if alike[i].allowed[node] == 1 {
				names = append(names, types[i].Name)
			}
		}
		if names == nil && !slices.Contains(f.depots, node) {
			l.fail("no vehicle may serve node %d", node+1)
		} else if len(names) < len(types) {
			f.nodes[node].Vehicles = names
		}
	}
}

// fleetSize gives the number of vehicles, 0 for unlimited, and how many of them
// the file describes: all, or one that stands for all.
func (f *vrplib) fleetSize() (count, listed int) {
	var longest int
	for _, key := range vrplibFleetSections {
		if l := f.sections[key]; l != nil {
			n := 0
			for ahead := *l; ahead.next(); {
				n++
			}
			longest = max(longest, n, 1)
		}
	}
	l := f.headers["VEHICLES"]
	if l == nil {
		return longest, max(longest, 1)
	}
	count = l.count(0, "VEHICLES", 1, math.MaxInt32)
	if longest > 0 && count != longest {
		l.fail("VEHICLES is %d, but %d are listed", count, longest)
	}
	return count, max(longest, 1)
}

// readRouteLength reads CVRPLIB's DISTANCE. It counts a route's service times
// with its distance, and not its waiting. Zero stands for no limit.
func (f *vrplib) readRouteLength(l *lines, i int, v *listedVehicle) {
	served := slices.ContainsFunc(f.nodes, func(node model.Customer) bool { return node.Service > 0 })
	switch {
	case f.has("VEHICLES_MAX_DISTANCE") || f.has("VEHICLES_MAX_DURATION"):
		l.fail("DISTANCE cannot be given beside VEHICLES_MAX_DISTANCE or VEHICLES_MAX_DURATION")
	case !served:
		v.maxDistance = l.amount(i, "DISTANCE")
	case f.sections["TIME_WINDOW_SECTION"] == nil:
		v.maxShift = l.time(i, "DISTANCE", f.timeUnit)
	case l.amount(i, "DISTANCE") > 0:
		l.fail("with windows and service times DISTANCE may mean either; write VEHICLES_MAX_DISTANCE or VEHICLES_MAX_DURATION")
	}
}

// unscaleCosts undoes the factor of 100 by which PyVRP's HFVRP files make their
// costs whole. A file with a fraction, or a rate under 10, is not scaled so.
func (f *vrplib) unscaleCosts(vehicles []listedVehicle) {
	if f.header("TYPE") != "HFVRP" || slices.ContainsFunc(vehicles, func(v listedVehicle) bool {
		return v.distanceCost < 10 || v.distanceCost != math.Trunc(v.distanceCost) || v.fixedCost != math.Trunc(v.fixedCost)
	}) {
		return
	}
	f.options.note("its costs are read as hundredths, as in PyVRP's HFVRP files")
	for i := range vehicles {
		vehicles[i].fixedCost /= 100
		vehicles[i].distanceCost /= 100
	}
}

// typesOf groups equal vehicles, in the order in which they first appear, and
// gives one of each. Numbered ones get their numbers as ids.
func typesOf(vehicles []listedVehicle, numbered bool) (types []model.Vehicle, alike []listedVehicle) {
	index := map[listedVehicle]int{}
	for i, v := range vehicles {
		at, known := index[v]
		if !known {
			at, index[v] = len(types), len(types)
			types = append(types, model.Vehicle{
				Name: "type-" + strconv.Itoa(at+1), Capacity: v.capacity, FixedCost: v.fixedCost,
				MaxShift: v.maxShift, MaxDistance: v.maxDistance, Depot: v.depot,
			})
			if alike = append(alike, v); v.reloads {
				types[at].Reload = &model.Reload{MaxTrips: v.maxTrips}
			}
			if v.distanceCost != 1 {
				types[at].DistanceCost = &v.distanceCost
			}
		}
		if types[at].Count++; numbered {
			types[at].IDs = new(append(*cmp.Or(types[at].IDs, &[]string{}), listedID+strconv.Itoa(i+1)))
		}
	}
	return types, alike
}
