package verify_test

import (
	"fmt"
	"math/rand/v2"
	"testing"
	"time"

	"github.com/stowroute/stowroute/solver/model"
	"github.com/stowroute/stowroute/solver/verify"
)

// oneRoute has one truck serve so many customers, who lie at random in a square.
func oneRoute(customers int, side float64) (*model.Problem, *model.Route) {
	random := rand.New(rand.NewPCG(1, 0))
	p := &model.Problem{}
	p.Depot.Location = at(0, 0)
	p.Vehicles = []model.Vehicle{{Name: "truck"}}
	r := &model.Route{Vehicle: "truck"}
	for i := range customers {
		name := fmt.Sprint("c", i)
		place := at(side*random.Float64(), side*random.Float64())
		p.Customers = append(p.Customers, model.Customer{Name: name, Location: place})
		r.Stops = append(r.Stops, model.Stop{Customer: name})
	}
	return p, r
}

// oneLane has 60,000 pieces behind each other, on axles.
func oneLane() (*model.Problem, *model.Route) {
	const stops, each = 5000, 12
	p, r := oneRoute(stops, 100)
	p.Loading.Sequential = true
	truck := &p.Vehicles[0]
	truck.Width, truck.Length = 1, 600
	truck.Axles = &model.Axles{Front: model.Axle{Max: 1e6}, Rear: model.Axle{FromFront: 500, Max: 1e6}}
	for k := range r.Stops {
		p.Customers[k].Items = []model.Item{{Width: 1, Length: 0.01, Weight: 1, Count: each}}
		for i := range each {
			piece := model.Piece{Width: 1, Length: 0.01, Weight: 1, FromFront: float64((stops-1-k)*each+i) / 100}
			r.Stops[k].Pieces = append(r.Stops[k].Pieces, piece)
		}
	}
	return p, r
}

func seldomPresent() (*model.Problem, *model.Route) {
	p, r := oneRoute(5000, 100)
	for i := range p.Customers {
		p.Customers[i].Probability = new(0.01)
	}
	return p, r
}

func manyWindows(hourCost float64) (*model.Problem, *model.Route) {
	p, r := oneRoute(200, 5)
	p.Vehicles[0].HourCost = hourCost
	p.Vehicles[0].Breaks = &model.Breaks{After: 270 * time.Minute, Duration: 45 * time.Minute}
	for i := range p.Customers {
		for k := range 32 {
			opens := time.Duration(k)*3*time.Hour + time.Duration(i)*31*time.Second
			window := model.Window{Open: opens, Close: opens + 150*time.Minute}
			p.Customers[i].Windows = append(p.Customers[i].Windows, window)
		}
	}
	return p, r
}

func BenchmarkLargeRoutes(b *testing.B) {
	for name, build := range map[string]func() (*model.Problem, *model.Route){
		"one lane":                 oneLane,
		"seldom present":           seldomPresent,
		"many windows":             func() (*model.Problem, *model.Route) { return manyWindows(0) },
		"many windows by the hour": func() (*model.Problem, *model.Route) { return manyWindows(20) },
	} {
		b.Run(name, func(b *testing.B) {
			p, r := build()
			checker, err := verify.New(p)
			if err != nil {
				b.Fatal(err)
			}
			for b.Loop() {
				if err := checker.Route(r); err != nil {
					b.Fatal(err)
				}
				checker.ExpectedCost([]model.Route{*r})
			}
		})
	}
}
