package vroom

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"

	"github.com/stowroute/stowroute/solver/format/internal/cell"
	"github.com/stowroute/stowroute/solver/format/internal/fault"
	"github.com/stowroute/stowroute/solver/format/internal/fleet"
	"github.com/stowroute/stowroute/solver/model"
)

const (
	// leastLimit stands for a limit of 0, since to us that is none.
	leastLimit = 0.001
	// mostLimit is the highest that the model takes. Files have higher numbers for "no limit".
	mostLimit = 1e9
)

func vehiclePath(i int) string { return fmt.Sprintf("vehicles[%d]", i) }

// profile gives the one that all vehicles must have.
func (r *reader) profile() string { return r.Vehicles[0].profile() }

// dropIdleVehicles leaves out those that may serve no job.
func (r *reader) dropIdleVehicles() {
	var idle []string
	var working []vehicle
	for _, v := range r.Vehicles {
		if v.MaxTasks != nil && *v.MaxTasks == 0 {
			idle = append(idle, v.path)
		} else {
			working = append(working, v)
		}
	}
	switch {
	case len(working) == 0:
		r.fail("vehicles", "all have a max_tasks of 0, so none may serve a job")
	case len(idle) > 0:
		r.notes.Add("vehicles with a max_tasks of 0 are left out: %s", fault.List(idle, mostNamed))
	}
	r.Vehicles = working
}

// addVehicles gives each vehicle a type of its own.
func (r *reader) addVehicles() {
	uses := map[string]int{}
	var suffixed []string
	for i := 0; i < len(r.Vehicles) && r.err == nil; i++ {
		given := &r.Vehicles[i]
		r.checkVehicle(given)
		id := "vehicle-" + r.readID(given.path, given.ID)
		uses[id]++
		if uses[id] > 1 {
			id += "-" + strconv.Itoa(uses[id])
			suffixed = append(suffixed, id)
		}
		r.in.Vehicles = append(r.in.Vehicles, r.readVehicle(given, id))
	}
	if len(suffixed) > 0 {
		r.notes.Add("vehicles that share an id are told apart by a suffix: %s", fault.List(suffixed, mostNamed))
	}
}

func (r *reader) checkVehicle(given *vehicle) {
	path := given.path
	r.refuseIf(given.Start == nil && given.StartIndex == nil, path+".start", "a route that begins at its first job")
	r.refuseIf(len(given.Steps) > 0, path+".steps", "a route to begin from in the problem; see --start and pins")
	hasOwnSpeed := given.SpeedFactor != nil && *given.SpeedFactor != 1
	r.refuseIf(hasOwnSpeed, path+".speed_factor", "vehicles of different speeds")
	r.refuseIf(given.profile() != r.profile(), path+".profile", "several profiles in one plan")
	if given.MaxTasks != nil {
		r.checkNotNegative(path+".max_tasks", float64(*given.MaxTasks))
	}
	if given.MaxTravelTime != nil {
		r.checkNotNegative(path+".max_travel_time", *given.MaxTravelTime)
	}
	if given.MaxDistance != nil {
		r.checkNotNegative(path+".max_distance", *given.MaxDistance)
	}
	rates := given.Costs
	r.checkNotNegative(path+".costs", rates.Fixed, rates.perSecond()*3600, rates.PerKm, rates.PerTaskHour)
}

func (r *reader) readVehicle(given *vehicle, id string) model.Vehicle {
	v := model.Vehicle{
		Name:      cell.Clip(given.Type, cell.MaxName),
		Count:     1,
		IDs:       &[]string{id},
		FixedCost: given.Costs.Fixed,
		Capacity:  r.weight.limitIn(given.Capacity),
		Volume:    r.volume.limitIn(given.Capacity),
		MaxStops:  int(r.stops.limitIn(given.Capacity)),
	}
	v.Depot = r.depotAt(given.path+".start", given.Start, given.StartIndex)
	v.End = r.readEnd(given.path+".end", given, v.Depot)
	if given.MaxTasks != nil && *given.MaxTasks <= mostLimit {
		v.MaxStops = min(*given.MaxTasks, cmp.Or(v.MaxStops, mostLimit))
	}
	if len(given.Skills) > 0 {
		v.Skills = new(skillNames(given.Skills))
	}
	return v
}

// readBreaks takes only breaks that need no time. One that must be taken empty is how VROOM's benchmarks put the
// deliveries before the pickups.
func (r *reader) readBreaks() {
	var emptied []*vehicle
	for i := range r.Vehicles {
		v := &r.Vehicles[i]
		for _, b := range v.Breaks {
			r.refuseIf(b.Service != 0 || len(b.TimeWindows) > 0, v.path+".breaks",
				"breaks at set times; its own come after so much driving")
			r.refuseIf(hasAny(b.MaxLoad), v.path+".breaks", "a break with a max_load above 0")
		}
		if slices.ContainsFunc(v.Breaks, func(b pause) bool { return len(b.MaxLoad) > 0 }) {
			emptied = append(emptied, v)
		}
	}
	hasDeliveries := slices.ContainsFunc(r.Jobs, func(j job) bool { return j.delivers() })
	hasPickups := slices.ContainsFunc(r.Jobs, func(j job) bool { return hasAny(j.Pickup) })
	if len(emptied) == 0 || !hasDeliveries || !hasPickups {
		return
	}
	path := emptied[0].path + ".breaks"
	r.refuseIf(len(emptied) < len(r.Vehicles), path, "a max_load of 0 on only some of the vehicles")
	doesBoth := slices.ContainsFunc(r.Jobs, func(j job) bool { return j.delivers() && hasAny(j.Pickup) })
	r.refuseIf(doesBoth, path, "a max_load of 0 beside a job that both delivers and picks up")
	r.loading.PickupsLast = true
	r.notes.Add("a break with a max_load of 0 is read as loading.pickupsLast: " +
		"a route begins with a delivery, and makes none after a pickup")
}

// readEnd is nil for a vehicle that returns to its start.
func (r *reader) readEnd(path string, given *vehicle, start string) *model.End {
	if given.End == nil && given.EndIndex == nil {
		return &model.End{Open: true}
	}
	end := r.depotAt(path, given.End, given.EndIndex)
	if end == start {
		return nil
	}
	return &model.End{Depot: end}
}

// groupIntoTypes joins vehicles that differ only in their ids, and gives each type a name of its own.
func groupIntoTypes(vehicles []model.Vehicle) []model.Vehicle {
	var types []model.Vehicle
	indexes := map[string]int{}
	for _, v := range vehicles {
		likeness := fleet.Likeness(v)
		at, found := indexes[likeness]
		if !found {
			indexes[likeness] = len(types)
			types = append(types, v)
			continue
		}
		types[at].Count++
		*types[at].IDs = append(*types[at].IDs, *v.IDs...)
	}
	taken := map[string]bool{}
	for i := range types {
		if name := types[i].Name; name == "" || taken[name] {
			types[i].Name = cmp.Or(name, "type") + "-" + strconv.Itoa(i+1)
		}
		taken[types[i].Name] = true
	}
	return types
}
