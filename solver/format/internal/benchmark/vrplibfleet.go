package benchmark

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"time"

	"github.com/stowroute/stowroute/solver/model"
)

// A listedVehicle is what a VRPLIB file can say of one vehicle. Equal ones are of one type.
type listedVehicle struct {
	capacity, fixedCost, distanceCost, maxDistance float64
	maxShift                                       time.Duration
	depot                                          string
	// maxTrips counts only if it reloads.
	reloads  bool
	maxTrips int
	// allowed has a byte for each node, which is 1 if the vehicle may serve it. It is empty for all.
	allowed string
}

// readFleet reads the types of vehicle. Each property is given once for all, or in a section with a line for each
// vehicle, as in PyVRP's dialect.
func (f *vrplib) readFleet() []model.Vehicle {
	listed := f.countListed()
	count := f.readVehicleCount(listed)
	// Without a section, one vehicle stands for all.
	vehicles := slices.Repeat([]listedVehicle{{distanceCost: 1}}, max(listed, 1))
	f.readLimitsAndCosts(vehicles)
	f.readDepotsAndReloads(vehicles)
	f.readAllowedClients(vehicles)
	f.unscaleCosts(vehicles)

	types, samples := typesOf(vehicles, listed > 0)
	if len(types) == 1 {
		types[0].Name = vehicleName
		types[0].Count = count
	}
	f.restrictCustomers(types, samples)
	return types
}

// countListed gives the number of vehicles that the file describes one by one. It is 0 only without such a section.
func (f *vrplib) countListed() int {
	longest := 0
	for _, key := range fleetSectionKeys {
		if l := f.parts[key]; l != nil {
			count := 0
			for range l.ahead() {
				count++
			}
			if count > model.MaxCustomers {
				l.fail("%s lists more vehicles than the limit of %d", key, model.MaxCustomers)
				count = 0
			}
			longest = max(longest, count, 1)
		}
	}
	return longest
}

// readVehicleCount gives 0 for an unlimited fleet.
func (f *vrplib) readVehicleCount(listed int) int {
	l := f.parts["VEHICLES"]
	if l == nil {
		return listed
	}
	count := l.count(0, "VEHICLES", 1, math.MaxInt32)
	if listed > 0 && count != listed {
		l.fail("VEHICLES is %d, but %d are listed", count, listed)
	}
	return count
}

// readProperty has a function read field i for each vehicle, from a header or from the section of that name.
func (f *vrplib) readProperty(key string, vehicles []listedVehicle, read func(l *lines, i int, v *listedVehicle)) {
	section := key + "_SECTION"
	if l := f.parts[key]; l != nil {
		if f.has(section) {
			l.fail("%s is given both here and in %s", key, section)
		}
		for i := range vehicles {
			read(l, 0, &vehicles[i])
		}
		l.end(1)
	}
	f.eachLine(section, "vehicle", len(vehicles), func(l *lines, i int) {
		read(l, 1, &vehicles[i])
		l.end(2)
	})
}

func (f *vrplib) readLimitsAndCosts(vehicles []listedVehicle) {
	f.readProperty("CAPACITY", vehicles, func(l *lines, i int, v *listedVehicle) {
		v.capacity = l.positive(i, "CAPACITY")
	})
	f.readProperty("VEHICLES_FIXED_COST", vehicles, func(l *lines, i int, v *listedVehicle) {
		v.fixedCost = l.amount(i, "the fixed cost")
	})
	f.readProperty("VEHICLES_UNIT_DISTANCE_COST", vehicles, func(l *lines, i int, v *listedVehicle) {
		v.distanceCost = l.amount(i, "the cost of distance")
	})
	f.readProperty("VEHICLES_MAX_DISTANCE", vehicles, func(l *lines, i int, v *listedVehicle) {
		v.maxDistance = l.positive(i, "the longest distance")
	})
	f.readProperty("VEHICLES_MAX_DURATION", vehicles, func(l *lines, i int, v *listedVehicle) {
		l.positive(i, "the longest duration")
		v.maxShift = l.time(i, "the longest duration", f.timeUnit)
	})
	f.readProperty("DISTANCE", vehicles, f.readRouteLength)
}

// readRouteLength reads CVRPLIB's DISTANCE. It counts a route's service times with its distance, and not its waiting.
// Zero stands for no limit.
func (f *vrplib) readRouteLength(l *lines, i int, v *listedVehicle) {
	hasService := slices.ContainsFunc(f.nodes, func(node model.Customer) bool { return node.Service > 0 })
	switch {
	case f.gives("VEHICLES_MAX_DISTANCE") || f.gives("VEHICLES_MAX_DURATION"):
		l.fail("DISTANCE cannot be given beside VEHICLES_MAX_DISTANCE or VEHICLES_MAX_DURATION")
	case !hasService:
		v.maxDistance = l.amount(i, "DISTANCE")
	case !f.has("TIME_WINDOW_SECTION"):
		v.maxShift = l.time(i, "DISTANCE", f.timeUnit)
	default:
		limit := l.amount(i, "DISTANCE")
		if limit > 0 {
			l.fail("with windows and service times DISTANCE may mean either; " +
				"write VEHICLES_MAX_DISTANCE or VEHICLES_MAX_DURATION")
		}
	}
}

func (f *vrplib) readDepotsAndReloads(vehicles []listedVehicle) {
	const mostReloads = 99
	f.readProperty("VEHICLES_DEPOT", vehicles, func(l *lines, i int, v *listedVehicle) {
		v.depot = f.readDepotName(l, i)
	})
	f.readProperty("VEHICLES_RELOAD_DEPOT", vehicles, f.readReloadDepot)
	f.readProperty("VEHICLES_MAX_RELOADS", vehicles, func(l *lines, i int, v *listedVehicle) {
		v.maxTrips = 1 + min(l.count(i, "the most reloads", 0, math.MaxInt32), mostReloads)
	})
}

func (f *vrplib) readDepotName(l *lines, i int) string {
	node := f.readDepotNode(l, i)
	if !f.isDepot(node) {
		l.fail("node %d is not in DEPOT_SECTION", node+1)
	}
	return f.depotName(node)
}

func (f *vrplib) readReloadDepot(l *lines, i int, v *listedVehicle) {
	const onlyAtStart = "a vehicle can reload only at the depot where it starts"
	v.reloads = len(l.fields) > i
	if !v.reloads {
		return
	}
	if len(l.fields) > i+1 {
		l.fail(onlyAtStart)
	}
	depot := f.readDepotName(l, i)
	if depot != v.depot {
		l.fail(onlyAtStart)
	}
}

func (f *vrplib) readAllowedClients(vehicles []listedVehicle) {
	const section, mostPairs = "VEHICLES_ALLOWED_CLIENTS_SECTION", 1 << 25
	if l := f.parts[section]; l != nil && len(vehicles) > mostPairs/len(f.nodes) {
		l.fail("with %s, the vehicles times the nodes are over the limit of %d; split the problem", section, mostPairs)
		return
	}
	f.eachLine(section, "vehicle", len(vehicles), func(l *lines, vehicle int) {
		allowed := make([]byte, len(f.nodes))
		for i := 1; i < len(l.fields); i++ {
			node := l.count(i, "the client's node number", 1, len(f.nodes)) - 1
			allowed[node] = 1
		}
		vehicles[vehicle].allowed = string(allowed)
	})
}

// unscaleCosts undoes the factor of 100 by which PyVRP's HFVRP files make their costs whole. A file with a fraction, or
// a rate under 10, is not scaled so.
func (f *vrplib) unscaleCosts(vehicles []listedVehicle) {
	isUnscaled := func(v listedVehicle) bool {
		hasFraction := v.distanceCost != math.Trunc(v.distanceCost) || v.fixedCost != math.Trunc(v.fixedCost)
		return hasFraction || v.distanceCost < 10
	}
	if f.header("TYPE") != "HFVRP" || slices.ContainsFunc(vehicles, isUnscaled) {
		return
	}
	f.notes.Add("its costs are read as hundredths, as in PyVRP's HFVRP files")
	for i := range vehicles {
		vehicles[i].fixedCost /= 100
		vehicles[i].distanceCost /= 100
	}
}

// typesOf groups equal vehicles, in the order in which they first appear, and gives a sample of each type. Numbered
// vehicles get their numbers as ids.
func typesOf(vehicles []listedVehicle, numbered bool) (types []model.Vehicle, samples []listedVehicle) {
	indexes := map[listedVehicle]int{}
	for i, v := range vehicles {
		if _, known := indexes[v]; !known {
			indexes[v] = len(types)
			types = append(types, v.asType("type-"+strconv.Itoa(len(types)+1)))
			samples = append(samples, v)
		}
		own := &types[indexes[v]]
		own.Count++
		if numbered {
			own.IDs = cmp.Or(own.IDs, &[]string{})
			*own.IDs = append(*own.IDs, listedID(i+1))
		}
	}
	return types, samples
}

func (v listedVehicle) asType(name string) model.Vehicle {
	vehicle := model.Vehicle{
		Name:        name,
		Capacity:    v.capacity,
		FixedCost:   v.fixedCost,
		MaxShift:    v.maxShift,
		MaxDistance: v.maxDistance,
		Depot:       v.depot,
	}
	if v.reloads {
		vehicle.Reload = &model.Reload{MaxTrips: v.maxTrips}
	}
	if v.distanceCost != 1 {
		vehicle.DistanceCost = new(v.distanceCost)
	}
	return vehicle
}

// restrictCustomers has each customer list the types that may serve it, unless all may.
func (f *vrplib) restrictCustomers(types []model.Vehicle, samples []listedVehicle) {
	l := f.parts["VEHICLES_ALLOWED_CLIENTS_SECTION"]
	if l == nil || l.err != nil {
		return
	}
	for node := range f.nodes {
		var names []string
		for i, sample := range samples {
			if sample.allowed[node] == 1 {
				names = append(names, types[i].Name)
			}
		}
		if names == nil && !f.isDepot(node) {
			l.fail("no vehicle may serve node %d", node+1)
		}
		if len(names) < len(types) {
			f.nodes[node].Vehicles = names
		}
	}
}
