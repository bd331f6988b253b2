package arbitrary

import (
	"pgregory.net/rapid"

	"github.com/stowroute/stowroute/solver/model"
)

// addFleetRules draws which rules a problem has, and then whom each binds.
func addFleetRules(t *rapid.T, p *model.Problem) {
	rules := []func(*rapid.T, *model.Problem){
		addDepots, addHours, addAccess, addWindows, addLimits, addBreaks, addTrips, addReleases,
	}
	for _, add := range rules {
		if sometimes(t, "rule") {
			add(t, p)
		}
	}
}

func someVehicles(t *rapid.T, p *model.Problem, change func(*model.Vehicle)) {
	for i := range p.Vehicles {
		if rapid.IntRange(0, 2).Draw(t, "vehicle") < 2 {
			change(&p.Vehicles[i])
		}
	}
}

func someCustomers(t *rapid.T, p *model.Problem, change func(*model.Customer)) {
	for i := range p.Customers {
		if sometimes(t, "customer") {
			change(&p.Customers[i])
		}
	}
}

func addDepots(t *rapid.T, p *model.Problem) {
	south := model.Depot{Name: "south", Location: model.Location{Point: &model.Point{X: number(t, "x", 0, 50), Y: 5}}}
	if sometimes(t, "hours") {
		south.Window = &model.Window{Open: minutes(t, "opens", 0, 60), Close: minutes(t, "closes", 200, 500)}
	}
	p.Depots = []model.Depot{south}
	ends := []*model.End{nil, {Open: true}, {Depot: "south"}, {Depot: model.MainDepot}}
	someVehicles(t, p, func(v *model.Vehicle) {
		v.Depot = rapid.SampledFrom([]string{"south", ""}).Draw(t, "depot")
		v.End = rapid.SampledFrom(ends).Draw(t, "end")
	})
}

func addHours(t *rapid.T, p *model.Problem) {
	someVehicles(t, p, func(v *model.Vehicle) {
		v.Window = &model.Window{Open: minutes(t, "begins", 0, 100), Close: minutes(t, "ends", 150, 500)}
	})
	someVehicles(t, p, func(v *model.Vehicle) { v.HourCost = number(t, "hourCost", 5, 60) })
}

func addAccess(t *rapid.T, p *model.Problem) {
	last := &p.Vehicles[len(p.Vehicles)-1]
	skilled := func(v *model.Vehicle) { v.Skills = &[]string{"lift"} }
	skilled(last)
	someVehicles(t, p, skilled)
	someCustomers(t, p, func(c *model.Customer) { c.Skills = []string{"lift"} })
	someCustomers(t, p, func(c *model.Customer) {
		c.Vehicles = rapid.SampledFrom([][]string{{"v0-1"}, {"v0"}, {"v0-1", last.Name}}).Draw(t, "vehicles")
	})
}

func addWindows(t *rapid.T, p *model.Problem) {
	someCustomers(t, p, func(c *model.Customer) {
		c.Window = nil
		for range rapid.IntRange(2, 3).Draw(t, "windows") {
			opens := minutes(t, "opens", 0, 300)
			c.Windows = append(c.Windows, model.Window{Open: opens, Close: opens + minutes(t, "lasts", 0, 50)})
		}
	})
}

func addLimits(t *rapid.T, p *model.Problem) {
	someVehicles(t, p, func(v *model.Vehicle) { v.Volume = number(t, "volume", 4, 12) })
	someVehicles(t, p, func(v *model.Vehicle) { v.MaxStops = int(number(t, "maxStops", 1, 4)) })
	someCustomers(t, p, func(c *model.Customer) { c.Volume = number(t, "volume", 1, 6) })
}

func addBreaks(t *rapid.T, p *model.Problem) {
	someVehicles(t, p, func(v *model.Vehicle) {
		v.Breaks = &model.Breaks{After: minutes(t, "after", 20, 90), Duration: minutes(t, "rest", 10, 45)}
	})
}

func addTrips(t *rapid.T, p *model.Problem) {
	for i := range p.Customers {
		p.Customers[i].Volume = number(t, "volume", 2, 5)
	}
	someVehicles(t, p, func(v *model.Vehicle) {
		v.Reload = &model.Reload{Duration: minutes(t, "reload", 0, 30), MaxTrips: int(number(t, "trips", 0, 3))}
		v.Count = 1
		v.Volume = number(t, "volume", 5, 8)
		v.MaxStops = 0
	})
}

func addReleases(t *rapid.T, p *model.Problem) {
	someCustomers(t, p, func(c *model.Customer) { c.Release = minutes(t, "release", 1, 150) })
}
