package model

import (
	"math"
	"slices"
	"strings"
	"testing"
	"time"
)

func valid() *Problem {
	p := &Problem{}
	p.Depot.Point, p.Vehicles = &Point{}, []Vehicle{{Name: "truck", Width: 2, Length: 4}}
	p.Customers = []Customer{
		{Name: "a", Location: Location{Point: &Point{X: 1.26}}, Weight: 0.1 + 0.2, Items: []Item{{Width: 1, Length: 1}}},
		{Name: "b", Location: Location{Point: &Point{X: 4.26, Y: 4}}},
	}
	return p
}

func TestValidateNamesThePlaceAndTheCause(t *testing.T) {
	p := valid()
	if err := p.Validate(); err != nil {
		t.Fatal(err)
	}
	for want, spoil := range map[string]func(){
		"customers[0].items[0].width: must be above 0, but is -1":       func() { p.Customers[0].Items[0].Width = -1 },
		"customers[0].items[0].length: 0.0005 has more than three":      func() { p.Customers[0].Items[0].Length = 0.0005 },
		"customers[1].probability: must be between 0 and 1, but is 1.5": func() { p.Customers[1].Probability = new(1.5) },
		`customers[1].name: duplicate name "a"`:                         func() { p.Customers[1].Name = "a" },
		"customers[1].weight: must be between":                          func() { p.Customers[1].Weight = math.NaN() },
		"customers[1]: needs a point":                                   func() { p.Customers[1].Point = nil },
		"customers[1]: point cannot be mixed":                           func() { p.Customers[1].Location = Location{Geo: &Geo{}} },
		"window: closes before it opens":                                func() { p.Customers[1].Window = &Window{Open: time.Hour} },
		"50002 customers are over the limit of 50000":                   func() { p.Customers = slices.Repeat(p.Customers, 25001) },
		"250001 pieces are over the limit":                              func() { p.Customers[1].Items = []Item{{Width: 1, Length: 1, Count: 250000}} },
		"vehicles[0].width: is needed":                                  func() { p.Vehicles[0].Width = 0 },
		"vehicles[0].maxDistance: must be between":                      func() { p.Vehicles[0].MaxDistance = -1 },
		"items[0].length: must be above 0, but is 0":                    func() { p.Customers[0].Items[0].Length = 0 },
		`details["phone"]: has 1001 characters`:                         func() { p.Customers[0].Details = map[string]string{"phone": strings.Repeat("5", 1001)} },
		"cannot be taken goes in travel.closed":                         func() { p.Travel.Distances = [][]float64{{0, 1, 1}, {1, 0, math.MaxInt32}, {1, 1, 0}} },
		"distances[1]: has 2 entries":                                   func() { p.Travel.Distances = [][]float64{{0, 1, 1}, {1, 0}, {1, 1, 0}} },
		"cannot keep 11 scenarios of 10 samples":                        func() { p.Uncertainty = Uncertainty{Samples: 10, Scenarios: 11} },
		"history: is empty":                                             func() { p.Uncertainty.Method = History },
		`history.days[0].present[1]: "z" is not a customer`:             func() { p.Uncertainty = Uncertainty{Method: History, Days: []Day{{[]string{"a", "z"}}}} },
	} {
		p = valid()
		spoil()
		if err := p.Validate(); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("want %q, got %v", want, err)
		}
	}
}

func TestGoodsWithoutASizeNeedNoFloorAndCountTowardsNoLimit(t *testing.T) {
	p := valid()
	p.Vehicles[0], p.Customers[0].Items = Vehicle{Name: "van"}, []Item{{Name: "screws", Count: 10 * MaxPieces}}
	if err := p.Validate(); err != nil {
		t.Error(err)
	}
}

func TestDistances(t *testing.T) {
	p := valid()
	for rule, want := range map[Rounding]float64{"": 1.26, Nearest: 1, DownToTenth: 1.2} {
		if p.Travel.Rounding = rule; p.Roads().Distance(0, 1) != want {
			t.Errorf("rounding %q gives %v, want %v", rule, p.Roads().Distance(0, 1), want)
		}
	}
	p.Travel = Travel{Closed: []Road{{0, 2}}, Speed: 60}
	if roads := p.Roads(); math.Abs(roads.Distance(0, 2)-6.26) > 1e-9 || roads.Time(0, 2) != 375600*time.Millisecond || roads.Closed(2, 0) {
		t.Errorf("the way round a closed road is %v long and takes %v", roads.Distance(0, 2), roads.Time(0, 2))
	}
	// Along the equator, across the date line.
	for _, degrees := range []float64{0.001, 1, 3.6, 3.7, 90} {
		west, east := (&Geo{0, 180 - degrees/2}).vector(), (&Geo{0, degrees/2 - 180}).vector()
		if got := greatCircle(&west, &east); math.Abs(got-earthRadiusKm*degrees*math.Pi/180) > 1e-9 {
			t.Errorf("%v degrees are %v km", degrees, got)
		}
	}
}
