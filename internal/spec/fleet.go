package spec

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/solver/format"
	"github.com/stowroute/stowroute/solver/model"
)

// This file has the rules of fleets on their way to the model and back.

func (t *translator) depots(in *v1alpha1.Instance) (depots []model.Depot) {
	for i, d := range in.Depots {
		path := fmt.Sprintf("instance.depots[%d]", i)
		depots = append(depots, model.Depot{Name: string(d.Name), Location: t.location(path, d.Location), Window: t.window(path, d.Window)})
	}
	return depots
}

func depotsOf(depots []model.Depot) (out []v1alpha1.NamedDepot) {
	for _, d := range depots {
		out = append(out, v1alpha1.NamedDepot{Name: v1alpha1.Name(d.Name), Depot: v1alpha1.Depot{Location: locationOf(d.Location), Window: windowOf(d.Window)}})
	}
	return out
}

func (t *translator) addVehicleRules(path string, v *v1alpha1.Vehicle, out *model.Vehicle) {
	out.Depot, out.Window, out.HourCost = string(v.Depot), t.window(strings.TrimSuffix(path, "."), v.Window), v.HourCost
	out.MaxStops, out.Volume = int(aboveZero(t, path+"maxStops", v.MaxStops)), aboveZero(t, path+"volume", v.Volume)
	out.IDs, out.Skills = convertList[string](v.IDs), convertList[string](v.Skills)
	if v.End != nil {
		out.End = &model.End{Depot: string(v.End.Depot), Open: v.End.Open}
	}
	if b := v.Breaks; b != nil {
		out.Breaks = &model.Breaks{After: t.duration(path+"breaks.after", b.After), Duration: t.duration(path+"breaks.duration", b.Duration)}
	}
	if r := v.Reload; r != nil {
		out.Reload = &model.Reload{Duration: t.duration(path+"reload.duration", r.Duration), MaxTrips: int(aboveZero(t, path+"reload.maxTrips", r.MaxTrips))}
	}
}

func addRulesOfVehicle(v *model.Vehicle, out *v1alpha1.Vehicle) {
	out.Depot, out.Window, out.HourCost = v1alpha1.Name(v.Depot), windowOf(v.Window), v.HourCost
	out.MaxStops, out.Volume = unlessZero(int32(v.MaxStops)), unlessZero(v.Volume)
	out.IDs, out.Skills = convertList[v1alpha1.Name](v.IDs), convertList[v1alpha1.Name](v.Skills)
	if v.End != nil {
		out.End = &v1alpha1.End{Depot: v1alpha1.Name(v.End.Depot), Open: v.End.Open}
	}
	if b := v.Breaks; b != nil {
		out.Breaks = &v1alpha1.Breaks{After: DurationOf(b.After), Duration: DurationOf(b.Duration)}
	}
	if r := v.Reload; r != nil {
		out.Reload = &v1alpha1.Reload{Duration: DurationOf(r.Duration), MaxTrips: unlessZero(int32(r.MaxTrips))}
	}
}

func overlayVehicleRules(base, own *v1alpha1.Vehicle) {
	own.Depot, own.End, own.Window, own.HourCost = cmp.Or(own.Depot, base.Depot), cmp.Or(own.End, base.End), cmp.Or(own.Window, base.Window), cmp.Or(own.HourCost, base.HourCost)
	own.MaxStops, own.Volume, own.Skills = cmp.Or(own.MaxStops, base.MaxStops), cmp.Or(own.Volume, base.Volume), cmp.Or(own.Skills, base.Skills)
	own.Breaks, own.Reload = cmp.Or(own.Breaks, base.Breaks), cmp.Or(own.Reload, base.Reload)
}

func (t *translator) addCustomerRules(path string, c *v1alpha1.Customer, out *model.Customer) {
	for i, w := range c.Windows {
		out.Windows = append(out.Windows, t.hours(fmt.Sprintf("%s.windows[%d]", path, i), w))
	}
	out.Volume, out.Skills, out.Vehicles = c.Volume, someNames[string](c.Skills), someNames[string](c.Vehicles)
	if c.Release != "" {
		out.Release = t.clock(path+".release", string(c.Release))
	}
}

func addRulesOfCustomer(c *model.Customer, out *v1alpha1.Customer) {
	for i := range c.Windows {
		out.Windows = append(out.Windows, *windowOf(&c.Windows[i]))
	}
	out.Volume, out.Skills, out.Vehicles = c.Volume, someNames[v1alpha1.Name](c.Skills), someNames[v1alpha1.Name](c.Vehicles)
	if c.Release > 0 {
		out.Release = exactClock(c.Release)
	}
}

func overlayCustomerRules(base, own *v1alpha1.Customer) {
	if own.Window == nil && len(own.Windows) == 0 {
		own.Window, own.Windows = base.Window, base.Windows
	}
	if len(own.Skills) == 0 {
		own.Skills = base.Skills
	}
	if len(own.Vehicles) == 0 {
		own.Vehicles = base.Vehicles
	}
	own.Release, own.Volume = cmp.Or(own.Release, base.Release), cmp.Or(own.Volume, base.Volume)
}

func convertList[To, From ~string](names *[]From) *[]To {
	if names == nil {
		return nil
	}
	return new(convertNames[To](*names))
}

// someNames is nil for none.
func someNames[To, From ~string](names []From) []To {
	if len(names) == 0 {
		return nil
	}
	return convertNames[To](names)
}

const fleetPath = "spec.instance.vehiclesFrom"

// readFleet puts the vehicles of a table inline. Those that are there already complete them, or are added.
func (r *resolver) readFleet(in *v1alpha1.Instance) error {
	if in.VehiclesFrom == nil {
		return nil
	}
	return r.read(fleetPath, []v1alpha1.Source{*in.VehiclesFrom}, func(data []byte, options format.Options) error {
		in.VehiclesFrom = nil
		return addFleet(data, in, options)
	})
}

func addFleet(data []byte, in *v1alpha1.Instance, options format.Options) error {
	options.SizeUnit, options.WeightUnit = in.Units.Size, in.Units.Weight
	vehicles, err := format.ReadFleet(data, options)
	if err != nil {
		return err
	}
	file := InstanceOf(&model.Instance{Vehicles: vehicles})
	own := map[v1alpha1.Name]bool{}
	for i := range in.Vehicles {
		own[in.Vehicles[i].Name] = true
	}
	in.Vehicles = overlayVehicles(file.Vehicles, in.Vehicles)
	for _, v := range file.Vehicles {
		if !own[v.Name] {
			in.Vehicles = append(in.Vehicles, v)
		}
	}
	return nil
}

// vehicleCount is 0 for a fleet that makes one trip each, where routeCount says it.
func (in *Input) vehicleCount(routes []v1alpha1.Route) (count int32) {
	for i := range in.Problem.Vehicles {
		if in.Problem.Vehicles[i].Reload != nil {
			return firstTrips(routes)
		}
	}
	return 0
}

func firstTrips(routes []v1alpha1.Route) (count int32) {
	for i := range routes {
		if routes[i].Trip < 2 {
			count++
		}
	}
	return count
}

// Ends gives the nodes at which each of a solution's routes starts and ends.
func Ends(p *model.Problem, routes []v1alpha1.Route) [][2]int {
	byType, ends := map[string][2]int{}, make([][2]int, len(routes))
	for i := range p.Vehicles {
		start, end := p.Ends(&p.Vehicles[i])
		byType[p.Vehicles[i].Name] = [2]int{start, end}
	}
	for i := range routes {
		if ends[i] = byType[routes[i].Vehicle]; i+1 < len(routes) && routes[i+1].Trip > 1 {
			ends[i][1] = ends[i][0]
		}
	}
	return ends
}
