package solver_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"time"

	"github.com/stowroute/stowroute/solver/model"
)

// A business is a seeded problem to which rules are added one at a time.
type business struct {
	*model.Problem
	random *rand.Rand
}

// newBusiness has one type of truck, and customers with a weight and a few pieces.
func newBusiness(customers int, seed uint64) *business {
	b := &business{Problem: &model.Problem{}, random: rand.New(rand.NewPCG(seed, 7))}
	b.Depot.Location = at(50, 50)
	b.Vehicles = []model.Vehicle{{Name: "truck", Capacity: 100, Width: 2.4, Length: 6, FixedCost: 40}}
	for i := range customers {
		item := model.Item{Name: "box", Width: b.between(5, 12) / 10, Length: b.between(5, 16) / 10}
		item.Count = int(b.between(1, 2))
		b.Customers = append(b.Customers, model.Customer{
			Name:     fmt.Sprint("c", i),
			Location: at(b.between(0, 100), b.between(0, 100)),
			Weight:   b.between(4, 24),
			Items:    []model.Item{item},
		})
	}
	return b
}

// between draws a whole number.
func (b *business) between(least, most int) float64 {
	return float64(least + b.random.IntN(most-least+1))
}

func (b *business) minutes(least, most int) time.Duration {
	return time.Duration(b.between(least, most)) * time.Minute
}

// oneIn changes about one in so many customers.
func (b *business) oneIn(n int, change func(*model.Customer)) {
	for i := range b.Customers {
		if b.random.IntN(n) == 0 {
			change(&b.Customers[i])
		}
	}
}

func (b *business) eachVehicle(change func(*model.Vehicle)) {
	for i := range b.Vehicles {
		change(&b.Vehicles[i])
	}
}

// A businessRule is something that a business may add to its plan.
type businessRule struct {
	name string
	add  func(*business)
}

// businessRules are in an order in which any of them can be added.
var businessRules = []businessRule{
	{"no-floors", (*business).dropPieces},
	{"unloading-order", func(b *business) { b.Loading.Sequential = true }},
	{"rotation", func(b *business) { b.Loading.Rotation = true }},
	{"mixed-fleet", (*business).addVans},
	{"few-vehicles", (*business).limitFleet},
	{"flat-rate", func(b *business) { b.Vehicles[0].DistanceCost = new(0.0) }},
	{"depots", (*business).addDepot},
	{"open-end", func(b *business) { b.Vehicles[0].End = &model.End{Open: true} }},
	{"windows", (*business).addWindows},
	{"several-windows", (*business).addLunchClosures},
	{"shifts", (*business).addShifts},
	{"hour-cost", func(b *business) { b.eachVehicle(func(v *model.Vehicle) { v.HourCost = 25 }) }},
	{"breaks", (*business).addBreaks},
	{"reloads", (*business).addReloads},
	{"releases", (*business).addReleases},
	{"volume", (*business).addVolumes},
	{"max-stops", func(b *business) { b.Vehicles[0].MaxStops = 5 }},
	{"max-distance", func(b *business) { b.Vehicles[0].MaxDistance = 150 }},
	{"skills", (*business).addSkills},
	{"named-vehicles", (*business).nameVehicles},
	{"priorities", (*business).addPriorities},
	{"pickups", (*business).addPickups},
	{"backhauls", (*business).addBackhauls},
	{"stacks", (*business).addStacks},
	{"axles", (*business).addAxles},
	{"impossible", (*business).addImpossibleOrders},
	{"matrix", (*business).addMatrix},
	{"closed-roads", (*business).closeRoads},
	{"exact", func(b *business) { b.addChances(model.Exact) }},
	{"sampled", func(b *business) { b.addChances(model.Sampled) }},
	{"history", (*business).addHistory},
}

func (b *business) dropPieces() {
	b.oneIn(1, func(c *model.Customer) { c.Items = nil })
}

func (b *business) addVans() {
	van := model.Vehicle{Name: "van", Count: 4, Capacity: 50, Width: 1.8, Length: 3.5, FixedCost: 10}
	van.DistanceCost = new(0.7)
	large := model.Vehicle{Name: "large", Count: 1, Capacity: 170, Width: 2.4, Length: 9, FixedCost: 60}
	b.Vehicles = append(b.Vehicles, van, large)
}

func (b *business) limitFleet() {
	b.eachVehicle(func(v *model.Vehicle) { v.Count = 1 })
	b.Vehicles[0].Count = max(2, len(b.Customers)/10)
}

func (b *business) addDepot() {
	south := model.Depot{Name: "south", Location: at(30, 10), Window: &model.Window{Close: 20 * time.Hour}}
	b.Depots = []model.Depot{south}
	local := model.Vehicle{Name: "local", Count: 3, Capacity: 90, Width: 2.4, Length: 6, FixedCost: 30, Depot: "south"}
	b.Vehicles = append(b.Vehicles, local)
}

func (b *business) addWindows() {
	b.oneIn(1, func(c *model.Customer) {
		opens := b.minutes(360, 720)
		c.Window = &model.Window{Open: opens, Close: opens + b.minutes(60, 300)}
		c.Service = b.minutes(5, 20)
	})
}

func (b *business) addLunchClosures() {
	b.oneIn(3, func(c *model.Customer) {
		c.Window = nil
		c.Windows = []model.Window{
			{Open: 8 * time.Hour, Close: 11 * time.Hour},
			{Open: 14 * time.Hour, Close: 17 * time.Hour},
		}
	})
}

func (b *business) addShifts() {
	b.eachVehicle(func(v *model.Vehicle) { v.MaxShift = b.minutes(360, 540) })
	b.Vehicles[len(b.Vehicles)-1].Window = &model.Window{Open: 6 * time.Hour, Close: 18 * time.Hour}
}

func (b *business) addBreaks() {
	b.Vehicles[0].Breaks = &model.Breaks{After: 2 * time.Hour, Duration: 30 * time.Minute}
	b.oneIn(4, func(c *model.Customer) {
		if c.Windows == nil {
			c.Window = &model.Window{Open: 7 * time.Hour, Close: b.minutes(540, 900)}
		}
	})
}

func (b *business) addReloads() {
	b.eachVehicle(func(v *model.Vehicle) {
		v.Reload = &model.Reload{Duration: 20 * time.Minute, MaxTrips: int(b.between(2, 3))}
	})
}

func (b *business) addReleases() {
	b.oneIn(3, func(c *model.Customer) { c.Release = b.minutes(30, 400) })
}

func (b *business) addPriorities() {
	b.oneIn(2, func(c *model.Customer) { c.Priority = new(int(b.between(1, 99))) })
}

func (b *business) addVolumes() {
	b.eachVehicle(func(v *model.Vehicle) { v.Volume = v.Capacity / 5 })
	b.oneIn(1, func(c *model.Customer) { c.Volume = b.between(1, 7) })
}

func (b *business) addSkills() {
	lift := model.Vehicle{Name: "lift", Count: 3, Capacity: 80, Width: 2.4, Length: 5, FixedCost: 55}
	lift.Skills = &[]string{"lift"}
	b.Vehicles = append(b.Vehicles, lift)
	b.oneIn(5, func(c *model.Customer) { c.Skills = []string{"lift"} })
}

func (b *business) nameVehicles() {
	b.oneIn(8, func(c *model.Customer) { c.Vehicles = []string{fmt.Sprint("truck-", b.between(1, 2))} })
}

func (b *business) addPickups() {
	b.oneIn(3, func(c *model.Customer) {
		old := model.Item{Name: "old", Pickup: true, Weight: b.between(2, 20), Width: 0.6}
		old.Length = b.between(6, 12) / 10
		c.Items = append(c.Items, old)
	})
}

func (b *business) addBackhauls() {
	b.Loading.PickupsLast = true
	b.oneIn(4, func(c *model.Customer) {
		c.Weight = 0
		c.Items = []model.Item{{Name: "empties", Pickup: true, Weight: b.between(5, 30)}}
	})
}

func (b *business) addStacks() {
	b.eachVehicle(func(v *model.Vehicle) { v.Height = v.Width })
	b.oneIn(2, func(c *model.Customer) {
		crates := model.Item{Name: "crate", Count: 3, Width: 0.6, Length: 0.8, Height: b.between(5, 20) / 10, Stack: 3}
		c.Items = append(c.Items, crates)
	})
}

func (b *business) addAxles() {
	b.Vehicles[0].Axles = &model.Axles{
		Front: model.Axle{FromFront: -0.8, Empty: 30, Max: 65},
		Rear:  model.Axle{FromFront: 4.2, Empty: 20, Max: 90},
	}
}

// addImpossibleOrders has a customer for each of several reasons to be unserved.
func (b *business) addImpossibleOrders() {
	b.Customers[0].Weight = 900
	b.Customers[1].Items = []model.Item{{Name: "beam", Width: 0.3, Length: 12}}
	b.Customers[2].Items = []model.Item{{Name: "slab", Count: 9, Width: 1.3, Length: 1.3}}
	b.Customers[3].Windows = nil
	b.Customers[3].Window = &model.Window{Close: time.Second}
	b.Customers[4].Location = at(900, 900)
	b.Customers[5].Volume = 99
}

// addMatrix makes the roads asymmetric, and some slower than a way through another stop.
func (b *business) addMatrix() {
	roads := b.Roads()
	matrix := make([][]float64, b.Nodes())
	for from := range matrix {
		for to := range matrix {
			matrix[from] = append(matrix[from], math.Round(roads.Distance(from, to)*b.between(10, 18))/10)
		}
	}
	b.Travel.Distances = matrix
}

func (b *business) closeRoads() {
	nodes := b.Nodes()
	for from := range nodes {
		for range 3 {
			to := (from + 1 + b.random.IntN(nodes-1)) % nodes
			b.Travel.Closed = append(b.Travel.Closed, model.Road{From: from, To: to})
		}
	}
}

func (b *business) addChances(method model.Method) {
	b.Uncertainty = model.Uncertainty{Method: method, Samples: 200, Scenarios: 16}
	b.oneIn(1, func(c *model.Customer) { c.Probability = new(b.between(0, 10) / 10) })
}

func (b *business) addHistory() {
	b.Uncertainty = model.Uncertainty{Method: model.History, Days: make([]model.Day, 6)}
	b.oneIn(1, func(c *model.Customer) { c.Probability = nil })
	for i := range b.Uncertainty.Days {
		day := &b.Uncertainty.Days[i]
		b.oneIn(2, func(c *model.Customer) { day.Present = append(day.Present, c.Name) })
	}
}
