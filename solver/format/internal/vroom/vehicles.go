package vroom

import (
	"cmp"
	"fmt"
	"strconv"

	"github.com/stowroute/stowroute/solver/format/internal/fleet"
	"github.com/stowroute/stowroute/solver/model"
)

// leastLimit stands for a limit of 0, since to us that is none.
const leastLimit = 0.001

func vehiclePath(i int) string { return fmt.Sprintf("vehicles[%d]", i) }

// profile gives the one that all vehicles must have.
func (r *reader) profile() string { return r.Vehicles[0].profile() }

// addVehicles gives each vehicle a type of its own.
func (r *reader) addVehicles() {
	for i := 0; i < len(r.Vehicles) && r.err == nil; i++ {
		r.checkVehicle(vehiclePath(i), &r.Vehicles[i])
		r.in.Vehicles = append(r.in.Vehicles, r.readVehicle(vehiclePath(i), &r.Vehicles[i]))
	}
}

func (r *reader) checkVehicle(path string, given *vehicle) {
	r.refuseIf(given.Start == nil && given.StartIndex == nil, path+".start", "a route that begins at its first job")
	r.refuseIf(len(given.Breaks) > 0, path+".breaks", "breaks at set times; its own come after so much driving")
	r.refuseIf(len(given.Steps) > 0, path+".steps", "a route to begin from in the problem; see --start and pins")
	hasOwnSpeed := given.SpeedFactor != nil && *given.SpeedFactor != 1
	r.refuseIf(hasOwnSpeed, path+".speed_factor", "vehicles of different speeds")
	r.refuseIf(given.profile() != r.profile(), path+".profile", "several profiles in one plan")
	r.refuseIf(given.MaxTasks != nil && *given.MaxTasks < 1, path+".max_tasks", "a vehicle with no stops")
}

func (r *reader) readVehicle(path string, given *vehicle) model.Vehicle {
	v := model.Vehicle{Name: given.Type, Count: 1, FixedCost: given.Costs.Fixed}
	v.IDs = &[]string{"vehicle-" + r.readID(path, given.ID)}
	v.Depot = r.depotAt(path+".start", given.Start, given.StartIndex)
	v.End = r.readEnd(path+".end", given, v.Depot)
	v.Capacity, v.Volume = r.readAmounts(path+".capacity", given.Capacity, leastLimit)
	if given.MaxTasks != nil {
		v.MaxStops = *given.MaxTasks
	}
	if len(given.Skills) > 0 {
		v.Skills = new(skillNames(given.Skills))
	}
	if given.TimeWindow != nil {
		v.Window = new(r.readWindow(path+".time_window", given.TimeWindow))
	}
	return v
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

// A depotKey tells depots apart: by their index in the matrices, or else by their degrees.
type depotKey struct {
	row     int
	degrees model.Geo
}

// depotAt finds or adds the depot at a place, and gives its name.
func (r *reader) depotAt(path string, lonLat []float64, index *int) string {
	place, row := r.readPlace(path, lonLat, index)
	key := depotKey{row: row}
	if row <= noRow && place.Geo != nil {
		key.degrees = *place.Geo
	}
	if name, found := r.depotNames[key]; found {
		return name
	}
	name := model.MainDepot
	if len(r.depots) > 0 {
		name += "-" + strconv.Itoa(len(r.depots)+1)
	}
	r.depots = append(r.depots, model.Depot{Name: name, Location: place})
	r.depotNames[key] = name
	r.depotRows = append(r.depotRows, row)
	return name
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
