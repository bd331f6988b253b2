package model

import (
	"slices"
	"strconv"
	"strings"

	"github.com/stowroute/stowroute/solver/internal/identity"
)

// maxSuffix bounds the ids that a type with no count can have.
const maxSuffix = 1_000_000

// Fleet names the vehicles of an instance. A vehicle is the number-th of its
// type, from 0. A type without IDs has its name and -1, -2 and so on, passing
// over any that is already the name of a type or the id of another vehicle.
type Fleet struct {
	types []Vehicle
	// listed has the vehicle of each id that a type lists.
	listed map[string]listedVehicle
	// passedOver has for each type the suffixes that are taken, in rising order.
	passedOver [][]int
}

type listedVehicle struct{ vehicleType, number int }

// Fleet prepares the names of the instance's vehicles, which must not change afterwards.
func (in *Instance) Fleet() *Fleet {
	f := &Fleet{types: in.Vehicles, listed: map[string]listedVehicle{}, passedOver: make([][]int, len(in.Vehicles))}
	for i := range in.Vehicles {
		f.passOver(in.Vehicles[i].Name)
		for number, id := range in.Vehicles[i].ids() {
			f.listed[id] = listedVehicle{vehicleType: i, number: number}
			f.passOver(id)
		}
	}
	for _, suffixes := range f.passedOver {
		slices.Sort(suffixes)
	}
	return f
}

// passOver keeps a name from being made up as an id.
func (f *Fleet) passOver(name string) {
	if vehicleType, suffix, found := f.asMadeUp(name); found {
		f.passedOver[vehicleType] = append(f.passedOver[vehicleType], suffix)
	}
}

// asMadeUp reads an id as the name of a type without IDs, and a suffix.
func (f *Fleet) asMadeUp(id string) (vehicleType, suffix int, found bool) {
	typeName, suffix, ok := splitID(id)
	if !ok {
		return 0, 0, false
	}
	vehicleType = slices.IndexFunc(f.types, func(v Vehicle) bool { return v.Name == typeName && v.IDs == nil })
	return vehicleType, suffix, vehicleType >= 0
}

// splitID parts an id such as truck-2, if it has that form.
func splitID(id string) (typeName string, suffix int, ok bool) {
	at := strings.LastIndexByte(id, '-')
	if at < 0 {
		return "", 0, false
	}
	digits := id[at+1:]
	suffix, err := strconv.Atoi(digits)
	if err != nil || suffix < 1 || suffix > maxSuffix || strconv.Itoa(suffix) != digits {
		return "", 0, false
	}
	return id[:at], suffix, true
}

// Count is how many vehicles a type has. Zero is unlimited.
func (f *Fleet) Count(vehicleType int) int {
	return max(f.types[vehicleType].Count, len(f.types[vehicleType].ids()))
}

// has reports whether a type has a vehicle of some number.
func (f *Fleet) has(vehicleType, number int) bool {
	count := f.Count(vehicleType)
	return count == 0 || number < count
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
	if vehicle, listed := f.listed[id]; listed {
		return vehicle.vehicleType, vehicle.number, true
	}
	vehicleType, suffix, found := f.asMadeUp(id)
	if !found {
		return 0, 0, false
	}
	takenBefore, taken := slices.BinarySearch(f.passedOver[vehicleType], suffix)
	number = suffix - 1 - takenBefore
	return vehicleType, number, !taken && f.has(vehicleType, number)
}

// Assignment gives the id of each served customer's vehicle. Routes that have no
// id, as the first release stored them, take those of their type in order.
func (f *Fleet) Assignment(s *Solution) map[string]string {
	ids := map[string]string{}
	for i, id := range f.RouteIDs(s.Routes) {
		if id == "" {
			continue
		}
		for _, stop := range s.Routes[i].Stops {
			ids[stop.Customer] = id
		}
	}
	return ids
}

// RouteIDs gives each route's id. One that has none gets the first free one of
// its type, if the fleet has such.
func (f *Fleet) RouteIDs(routes []Route) []string {
	taken := map[string]bool{}
	for i := range routes {
		taken[routes[i].ID] = true
	}
	// next has for each type the number of the first vehicle that may be free.
	next := make([]int, len(f.types))
	takeFreeID := func(typeName string) string {
		vehicleType := slices.IndexFunc(f.types, func(v Vehicle) bool { return v.Name == typeName })
		for vehicleType >= 0 && f.has(vehicleType, next[vehicleType]) {
			id := f.ID(vehicleType, next[vehicleType])
			next[vehicleType]++
			if !taken[id] {
				return id
			}
		}
		return ""
	}

	ids := make([]string, len(routes))
	for i := range routes {
		ids[i] = routes[i].ID
		if ids[i] == "" && routes[i].Trip > 1 && i > 0 {
			ids[i] = ids[i-1]
		}
		if ids[i] == "" {
			ids[i] = takeFreeID(routes[i].Vehicle)
		}
	}
	return ids
}

// checkIDs makes sure that each listed id stands for one vehicle, and for nothing else.
func (in *Instance) checkIDs() *Fault {
	// objections says of each name why it cannot be a further id.
	objections := map[string]string{}
	for i := range in.Vehicles {
		objections[in.Vehicles[i].Name] = "is the name of a vehicle type"
	}
	for i := range in.Vehicles {
		if fault := in.Vehicles[i].claimIDs(objections); fault != nil {
			return fault.inEntry("vehicles", i)
		}
	}
	return nil
}

// claimIDs checks the ids that a type lists, and adds an objection to any further use of each.
func (v *Vehicle) claimIDs(objections map[string]string) *Fault {
	switch count := len(v.ids()); {
	case v.IDs == nil:
		return nil
	case count == 0 || count > MaxCustomers:
		return faultAt("ids", "must list between 1 and %d vehicles, but lists %d", MaxCustomers, count)
	case v.Count != 0 && v.Count != count:
		return faultAt("count", "is %d, but ids lists %d vehicles; leave the count out", v.Count, count)
	}
	for i, id := range v.ids() {
		if objection, taken := objections[id]; taken {
			return faultAt(indexed("ids", i), "%q %s", id, objection)
		}
		if fault := checkListedName(id); fault != nil {
			return fault.under(indexed("ids", i))
		}
		objections[id] = "is already the id of a " + v.Name
	}
	return nil
}

// checkKnown makes sure that an id is a vehicle's.
func (f *Fleet) checkKnown(id string) *Fault {
	if _, _, found := f.Find(id); found {
		return nil
	}
	if near, found := f.nearMiss(id); found {
		return faultAt("", "%q is not the id of a vehicle%s", id, didYouMean(near))
	}
	const shown = 4
	var examples []string
	for vehicleType := range f.types {
		for number := 0; len(examples) < shown && f.has(vehicleType, number); number++ {
			examples = append(examples, f.ID(vehicleType, number))
		}
	}
	return faultAt("", "%q is not the id of a vehicle, such as %s", id, strings.Join(examples, ", "))
}

// nearMiss gives the first id that has the same letters and digits as a mistyped one. A type without IDs may have
// millions of vehicles, so only the one with the mistyped id's suffix is tried.
func (f *Fleet) nearMiss(mistyped string) (id string, found bool) {
	folded := identity.Fold(mistyped)
	var candidates []string
	for i := range f.types {
		v := &f.types[i]
		candidates = append(candidates, v.ids()...)
		suffix, hasName := strings.CutPrefix(folded, identity.Fold(v.Name))
		if !hasName {
			continue
		}
		madeUp := v.Name + "-" + strings.TrimSpace(suffix)
		if _, _, exists := f.Find(madeUp); exists {
			candidates = append(candidates, madeUp)
		}
	}
	return foldedAlike(mistyped, candidates)
}
