// Package arbitrary draws problems for property tests.
package arbitrary

import (
	"flag"
	"fmt"
	"testing"
	"time"

	"pgregory.net/rapid"

	"github.com/stowroute/stowroute/solver/model"
)

// Check tests a property on the same cases every time, unless -rapid.seed names others.
func Check(t *testing.T, property func(*rapid.T)) {
	t.Helper()
	if seed := flag.Lookup("rapid.seed").Value; seed.String() == "0" {
		if err := seed.Set("1"); err != nil {
			t.Fatal(err)
		}
	}
	rapid.Check(t, property)
}

// Shape says what a problem may have.
type Shape struct {
	Customers int
	// Pieces is the most items of one customer.
	Pieces int
	// Rich adds what EATS refuses: mixed fleets, windows, shifts, longest
	// distances and closed roads.
	Rich bool
	// Fleet adds depots, hours, skills, several windows, volumes, breaks and trips.
	Fleet bool
	// Goods adds pickups, axles, heights and stacks.
	Goods bool
	// Edges has legs take whole minutes, and puts windows, breaks and shifts where a vehicle just meets them.
	// Problems with Fleet have that now and then.
	Edges bool
}

func number(t *rapid.T, label string, least, most int) float64 {
	return float64(rapid.IntRange(least, most).Draw(t, label))
}

func sometimes(t *rapid.T, label string) bool { return rapid.Bool().Draw(t, label) }

func minutes(t *rapid.T, label string, least, most int) time.Duration {
	return time.Duration(number(t, label, least, most)) * time.Minute
}

// Problem draws a valid problem, which may have no room for everyone.
func Problem(t *rapid.T, shape Shape) *model.Problem {
	p := &model.Problem{}
	p.Loading.Sequential = sometimes(t, "sequential")
	p.Loading.Rotation = sometimes(t, "rotation")
	p.Depot.Point = &model.Point{X: 25, Y: 25}
	timed := shape.Rich && sometimes(t, "timed")
	types := 1
	if shape.Rich {
		types = rapid.IntRange(1, 3).Draw(t, "types")
	}
	for i := range types {
		p.Vehicles = append(p.Vehicles, vehicle(t, fmt.Sprint("v", i), timed))
	}
	for i := range rapid.IntRange(min(3, shape.Customers), shape.Customers).Draw(t, "customers") {
		p.Customers = append(p.Customers, customer(t, fmt.Sprint("c", i), shape.Pieces, timed))
	}
	if shape.Fleet {
		addFleetRules(t, p)
	}
	if shape.Goods {
		AddGoods(t, p)
	}
	nodes := p.Nodes()
	if sometimes(t, "matrix") {
		p.Travel.Distances = Matrix(t, nodes)
	}
	if shape.Rich && sometimes(t, "closed") {
		closeRoads(t, p, nodes)
	}
	for i := range p.Vehicles {
		if shape.Rich && sometimes(t, "limited") {
			p.Vehicles[i].MaxDistance = number(t, "longest", 40, 150)
		}
	}
	addUncertainty(t, p)
	if shape.Edges || shape.Fleet && rapid.IntRange(0, 3).Draw(t, "edges") == 3 {
		addEdges(t, p)
	}
	return p
}

func closeRoads(t *rapid.T, p *model.Problem, nodes int) {
	for range rapid.IntRange(1, 2*nodes).Draw(t, "roads") {
		from := rapid.IntRange(0, nodes-1).Draw(t, "from")
		to := (from + rapid.IntRange(1, nodes-1).Draw(t, "to")) % nodes
		p.Travel.Closed = append(p.Travel.Closed, model.Road{From: from, To: to})
	}
}

func vehicle(t *rapid.T, name string, timed bool) model.Vehicle {
	v := model.Vehicle{
		Name:         name,
		Count:        int(number(t, "count", 0, 3)),
		Capacity:     number(t, "capacity", 8, 30),
		Width:        number(t, "width", 15, 25) / 10,
		Length:       number(t, "length", 25, 60) / 10,
		FixedCost:    number(t, "fixed", 0, 40),
		DistanceCost: new(number(t, "rate", 0, 20) / 10),
	}
	if timed && sometimes(t, "shift") {
		v.MaxShift = minutes(t, "shift", 90, 300)
	}
	return v
}

func customer(t *rapid.T, name string, pieces int, timed bool) model.Customer {
	c := model.Customer{Name: name, Weight: number(t, "weight", 0, 10)}
	c.Point = &model.Point{X: number(t, "x", 0, 50), Y: number(t, "y", 0, 50)}
	for range rapid.IntRange(0, pieces).Draw(t, "items") {
		c.Items = append(c.Items, model.Item{
			Name:            rapid.SampledFrom([]string{"", "box"}).Draw(t, "item"),
			Count:           int(number(t, "pieces", 0, 2)),
			Width:           number(t, "across", 2, 16) / 10,
			Length:          number(t, "along", 2, 20) / 10,
			KeepOrientation: sometimes(t, "keep"),
		})
	}
	if timed {
		opens := minutes(t, "opens", 0, 200)
		c.Window = &model.Window{Open: opens, Close: opens + minutes(t, "lasts", 30, 200)}
		c.Service = minutes(t, "service", 0, 20)
	}
	return c
}

// Matrix draws distances that are asymmetric, and break the triangle inequality.
func Matrix(t *rapid.T, nodes int) [][]float64 {
	matrix := make([][]float64, nodes)
	for i := range matrix {
		for range nodes {
			matrix[i] = append(matrix[i], number(t, "distance", 1, 60))
		}
		matrix[i][i] = 0
	}
	return matrix
}

func addUncertainty(t *rapid.T, p *model.Problem) {
	u := &p.Uncertainty
	u.Method = rapid.SampledFrom([]model.Method{"", model.Exact, model.Sampled, model.History}).Draw(t, "method")
	switch u.Method {
	case model.History:
		u.Days = []model.Day{{Present: []string{p.Customers[0].Name}}, {}, {}, {}}
		for _, c := range p.Customers[1:] {
			for d := range u.Days {
				if sometimes(t, "present") {
					u.Days[d].Present = append(u.Days[d].Present, c.Name)
				}
			}
		}
	case model.Exact, model.Sampled:
		u.Samples = 40
		u.Scenarios = 8
		for i := range p.Customers {
			p.Customers[i].Probability = new(number(t, "tenths", 0, 10) / 10)
		}
	}
}
