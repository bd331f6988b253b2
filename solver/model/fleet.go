package model

import (
	"slices"
	"strconv"
	"strings"
)

// mostNumber bounds the ids that a type with no count can have.
const mostNumber = 1_000_000

// Fleet names the vehicles of an instance. A vehicle is the number-th of its
// type, from 0. A type without IDs has its name and -1, -2 and so on, passing
// over any that is already the name of a type or the id of another vehicle.
type Fleet struct {
	types []Vehicle
	// listed has the type and number of each of IDs.
	listed map[string][2]int
	// passedOver has for each type the suffixes that are taken, in rising order.
	passedOver [][]int
}

// Fleet prepares the names of the instance's vehicles, which must not change afterwards.
func (in *Instance) Fleet() *Fleet {
	f := &Fleet{types: in.Vehicles, listed: map[string][2]int{}, passedOver: make([][]int, len(in.Vehicles))}
	take := func(name string) {
		if vehicleType, suffix, found := f.split(name); found {
			f.passedOver[vehicleType] = append(f.passedOver[vehicleType], suffix)
		}
	}
	for i := range in.Vehicles {
		take(in.Vehicles[i].Name)
		for number, id := range in.Vehicles[i].ids() {
			f.listed[id] = [2]int{i, number}
			take(id)
		}
	}
	for _, suffixes := range f.passedOver {
		slices.Sort(suffixes)
	}
	return f
}

func (v *Vehicle) ids() []string {
	if v.IDs == nil {
		return nil
	}
	return *v.IDs
}

// split reads a name as that of a type without IDs, and a suffix.
func (f *Fleet) split(name string) (vehicleType, suffix int, found bool) {
	at := strings.LastIndexByte(name, '-')
	suffix, err := strconv.Atoi(name[at+1:])
	if at < 0 || err != nil || suffix < 1 || suffix > mostNumber || strconv.Itoa(suffix) != name[at+1:] {
		return 0, 0, false
	}
	vehicleType = slices.IndexFunc(f.types, func(v Vehicle) bool { return v.Name == name[:at] && v.IDs == nil })
	return vehicleType, suffix, vehicleType >= 0
}

// Count is how many vehicles a type has. Zero is unlimited.
func (f *Fleet) Count(vehicleType int) int {
	return max(f.types[vehicleType].Count, len(f.types[vehicleType].ids()))
}

// ID is that of a vehicle of the fleet.
func (f *Fleet) ID(vehicleType, number int) string {
	v := &f.types[vehicleType]
	if v.IDs != nil {
		return v.ids()[number]
	}
	suffix := number + 1
	for _, taken := range f.passedOver[vehicleType] {
		if taken <= suffix {
			suffix++
		}
	}
	return v.Name + "-" + strconv.Itoa(suffix)
}

// Find is the reverse of ID.
func (f *Fleet) Find(id string) (vehicleType, number int, found bool) {
	if at, listed := f.listed[id]; listed {
		return at[0], at[1], true
	}
	vehicleType, suffix, found := f.split(id)
	if !found {
		return 0, 0, false
	}
	before, taken := slices.BinarySearch(f.passedOver[vehicleType], suffix)
	number = suffix - 1 - before
	return vehicleType, number, !taken && (f.Count(vehicleType) == 0 || number < f.Count(vehicleType))
}

// Assignment gives the id of each served customer's vehicle. Routes that have no
// id, as the first release stored them, take those of their type in order.
func (f *Fleet) Assignment(s *Solution) map[string]string {
	ids := map[string]string{}
	for i, id := range f.RouteIDs(s.Routes) {
		for _, stop := range s.Routes[i].Stops {
			if id != "" {
				ids[stop.Customer] = id
			}
		}
	}
	return ids
}

// RouteIDs gives each route's id. One that has none gets the first free one of
// its type, if the fleet has such.
func (f *Fleet) RouteIDs(routes []Route) []string {
	ids, taken, next := make([]string, len(routes)), map[string]bool{}, make([]int, len(f.types))
	for i := range routes {
		ids[i], taken[routes[i].ID] = routes[i].ID, true
	}
	for i := range routes {
		if routes[i].Trip > 1 && i > 0 && ids[i] == "" {
			ids[i] = ids[i-1]
		}
		own := slices.IndexFunc(f.types, func(v Vehicle) bool { return v.Name == routes[i].Vehicle })
		for ; ids[i] == "" && own >= 0 && (f.Count(own) == 0 || next[own] < f.Count(own)); next[own]++ {
			if id := f.ID(own, next[own]); !taken[id] {
				ids[i] = id
			}
		}
	}
	return ids
}

func (in *Instance) checkIDs() *FieldError {
	owners := map[string]string{}
	for i := range in.Vehicles {
		owners[in.Vehicles[i].Name] = "is the name of a vehicle type"
	}
	for i := range in.Vehicles {
		v := &in.Vehicles[i]
		switch n := len(v.ids()); {
		case v.IDs != nil && (n == 0 || n > MaxCustomers):
			return fault("ids", "must list between 1 and %d vehicles, but lists %d", MaxCustomers, n).under("vehicles[%d]", i)
		case v.IDs != nil && v.Count != 0 && v.Count != n:
			return fault("count", "is %d, but ids lists %d vehicles; leave the count out", v.Count, n).under("vehicles[%d]", i)
		}
		for k, id := range v.ids() {
			err := checkName(id, maxNameLength)
			if owner, taken := owners[id]; taken {
				err = fault("", "%q %s", id, owner)
			} else if id == "" {
				err = fault("", "is empty")
			}
			if err != nil {
				err.Path = ""
				return err.under("vehicles[%d].ids[%d]", i, k)
			}
			owners[id] = "is already the id of a " + v.Name
		}
	}
	return nil
}
