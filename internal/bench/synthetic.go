package bench

import (
	"io/fs"
	"math/rand/v2"
	"slices"
	"strconv"

	"github.com/stowroute/stowroute/solver/model"
)

// fine is the quick set as it would be measured in real life: shuffled, with
// sizes times 100 and each side of a piece then shortened by 0 to 2. Whatever
// fitted before still does, so the best known costs stay within reach.
func fine(data fs.FS) ([]Case, error) {
	cases, err := twoL(quick)(data)
	random := rand.New(rand.NewPCG(1, 0))
	for k := range cases {
		cases[k].published = false
		p := cases[k].Problem
		p.Vehicles = slices.Clone(p.Vehicles)
		p.Customers = slices.Clone(p.Customers)
		p.Vehicles[0].Width *= 100
		p.Vehicles[0].Length *= 100
		shuffle(random, p.Customers)
		for i := range p.Customers {
			items := slices.Clone(p.Customers[i].Items)
			shuffle(random, items)
			for j := range items {
				items[j].Width = 100*items[j].Width - float64(random.IntN(3))
				items[j].Length = 100*items[j].Length - float64(random.IntN(3))
			}
			p.Customers[i].Items = items
		}
	}
	return cases, err
}

func shuffle[T any](random *rand.Rand, list []T) {
	random.Shuffle(len(list), func(i, j int) { list[i], list[j] = list[j], list[i] })
}

func generated(customers int) func(fs.FS) ([]Case, error) {
	return func(fs.FS) ([]Case, error) {
		return []Case{{Name: "generated-SR", Group: "SR", Problem: Generate(customers, 1)}}, nil
	}
}

// Generate makes a furniture round under SR: customers in towns and between
// them, each with one to four pieces and a probability of 0.7.
func Generate(customers int, seed uint64) *model.Problem {
	random := rand.New(rand.NewPCG(seed, 0))
	p := &model.Problem{
		Loading:     model.Loading{Sequential: true, Rotation: true},
		Uncertainty: model.Uncertainty{Probability: new(0.7)},
	}
	p.Depot.Point = &model.Point{X: 100, Y: 100}
	p.Vehicles = []model.Vehicle{{Name: "truck", Capacity: 2500, Width: 2.45, Length: 7.2}}
	towns := make([]model.Point, 1+customers/250)
	for i := range towns {
		towns[i] = model.Point{X: 200 * random.Float64(), Y: 200 * random.Float64()}
	}
	between := func(low, high int) float64 { return float64(low+random.IntN(high-low+1)) / 100 }
	for i := range customers {
		place := model.Point{X: 200 * random.Float64(), Y: 200 * random.Float64()}
		town := towns[random.IntN(len(towns))]
		if i%3 > 0 {
			place = model.Point{X: town.X + 6*random.NormFloat64(), Y: town.Y + 6*random.NormFloat64()}
		}
		c := model.Customer{Name: "c" + strconv.Itoa(i+1), Location: model.Location{Point: &place}}
		for range 1 + random.IntN(4) {
			c.Items = append(c.Items, model.Item{Width: between(40, 100), Length: between(45, 200)})
			c.Weight += float64(15 + random.IntN(100))
		}
		p.Customers = append(p.Customers, c)
	}
	return p
}
