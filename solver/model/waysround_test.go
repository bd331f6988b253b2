package model_test

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"strings"
	"testing"
	"time"

	"github.com/stowroute/stowroute/solver/model"
)

// withClosedRoad has the road from the depot to its first customer closed. The way round is 9 long.
func withClosedRoad() *model.Problem {
	p := &model.Problem{Uncertainty: model.Uncertainty{Probability: new(0.5)}}
	p.Depot.Point = &model.Point{}
	p.Vehicles = []model.Vehicle{{Name: "van"}}
	p.Customers = []model.Customer{
		{Name: "a", Location: model.Location{Point: &model.Point{X: 3}}},
		{Name: "b", Location: model.Location{Point: &model.Point{Y: 4}}},
	}
	p.Travel.Closed = []model.Road{{To: 1}}
	return p
}

func TestAGivenWayRoundTakesThePlaceOfItsRoad(t *testing.T) {
	p := withClosedRoad()
	p.Travel.Rounding = model.Nearest
	way := model.WayRound{Road: model.Road{To: 1}, Distance: 3.25, Time: time.Hour}
	p.Travel.WaysRound = []model.WayRound{way}
	if err := p.Validate(); err != nil {
		t.Fatal(err)
	}
	r := p.Roads()
	if r.Closed(0, 1) || r.Distance(0, 1) != 3.25 || r.Time(0, 1) != time.Hour || r.Distance(1, 0) != 3 {
		t.Errorf("the leg is %v long and takes %v", r.Distance(0, 1), r.Time(0, 1))
	}
	for want, ways := range map[string][]model.WayRound{
		"waysRound[0]: must be for a road": {{Road: model.Road{To: 7}}},
		"waysRound[1]: must be for a road": {way, way},
		"waysRound[0].distance: must be":   {{Road: way.Road, Distance: -1}},
		"waysRound[0].time: must be":       {{Road: way.Road, Time: -time.Hour}},
	} {
		p.Travel.WaysRound = ways
		if err := p.Validate(); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("want %q, got %v", want, err)
		}
	}
}

func TestWaysRoundThatAreFoundServeOnlyTheSameRoads(t *testing.T) {
	p := withClosedRoad()
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := p.FindWaysRound(ended); !errors.Is(err, context.Canceled) {
		t.Errorf("the error is %v", err)
	}
	found, err := p.FindWaysRound(t.Context())
	if err != nil || found.Roads().Distance(0, 1) != 9 {
		t.Fatalf("the way round is wrong, or the error is %v", err)
	}
	allocations := func(p *model.Problem) float64 {
		return testing.AllocsPerRun(1, func() { p.Roads().Distance(0, 1) })
	}
	if again, afresh := allocations(found), allocations(p); again > 1 || afresh <= 1 {
		t.Errorf("a way that is found takes %v allocations, and another %v", again, afresh)
	}
	moved := *found
	moved.Depot.Point = &model.Point{Y: 3}
	if got := moved.Roads().Distance(0, 1); got != 6 {
		t.Errorf("from another depot the way round is %v long", got)
	}
}

// scattered has places in a square of a few units, where rounding counts, and a third of its roads closed.
func scattered(random *rand.Rand, onGlobe bool) *model.Instance {
	side := 1 + 10*random.Float64()
	place := func() model.Location {
		x := side * random.Float64()
		y := side * random.Float64()
		if onGlobe {
			return model.Location{Geo: &model.Geo{Lat: 50 + x/100, Lon: y / 100}}
		}
		return model.Location{Point: &model.Point{X: x, Y: y}}
	}
	in := &model.Instance{Depot: model.Depot{Location: place()}}
	for range 20 {
		in.Customers = append(in.Customers, model.Customer{Location: place()})
	}
	for from := range in.Nodes() {
		for to := range in.Nodes() {
			if from != to && random.IntN(3) == 0 {
				in.Travel.Closed = append(in.Travel.Closed, model.Road{From: from, To: to})
			}
		}
	}
	return in
}

func TestWaysRoundBetweenPlacesEqualThoseInAMatrixOfTheirDistances(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 0))
	for round := range 200 {
		in := scattered(random, round%2 == 0)
		in.Travel.Rounding = []model.Rounding{"", model.Nearest, model.DownToTenth, model.Thousandth}[random.IntN(4)]
		open := *in
		open.Travel.Closed = nil
		direct := open.Roads()
		tabled := *in
		tabled.Travel.Rounding = ""
		tabled.Travel.Distances = make([][]float64, in.Nodes())
		for from := range in.Nodes() {
			for to := range in.Nodes() {
				tabled.Travel.Distances[from] = append(tabled.Travel.Distances[from], direct.Distance(from, to))
			}
		}
		got, want := in.Roads(), tabled.Roads()
		for _, road := range in.Travel.Closed {
			difference := got.Distance(road.From, road.To) - want.Distance(road.From, road.To)
			if math.Abs(difference) > 1e-12 || got.Time(road.From, road.To) != want.Time(road.From, road.To) {
				t.Fatalf("round %d: the way round %v differs by %v, or in time", round, road, difference)
			}
		}
	}
}

// So many places are searched on a skeleton of their roads, and a matrix never is.
func TestWaysRoundAmongManyRoundedPlacesEqualThoseInAMatrix(t *testing.T) {
	const places = 300
	random := rand.New(rand.NewPCG(2, 0))
	for round := range 8 {
		in := &model.Instance{}
		in.Travel.Rounding = []model.Rounding{model.Nearest, model.DownToTenth}[round%2]
		in.Travel.Speed = []float64{37, 50}[round/4]
		place := func() model.Location {
			x := 20 * random.Float64()
			y := 20 * random.Float64()
			if round%4 < 2 {
				return model.Location{Geo: &model.Geo{Lat: 50 + x/100, Lon: y / 100}}
			}
			return model.Location{Point: &model.Point{X: x, Y: y}}
		}
		in.Depot.Location = place()
		for range places - 1 {
			in.Customers = append(in.Customers, model.Customer{Location: place()})
		}
		tabled := *in
		tabled.Travel = model.Travel{Speed: in.Travel.Speed, Distances: make([][]float64, places)}
		open := in.Roads()
		for from := range places {
			for to := range places {
				tabled.Travel.Distances[from] = append(tabled.Travel.Distances[from], open.Distance(from, to))
			}
			in.Travel.Closed = append(in.Travel.Closed, model.Road{From: from, To: (from + 1) % places})
		}
		tabled.Travel.Closed = in.Travel.Closed
		got, want := in.Roads(), tabled.Roads()
		for _, road := range in.Travel.Closed {
			isSameDistance := got.Distance(road.From, road.To) == want.Distance(road.From, road.To)
			if !isSameDistance || got.Time(road.From, road.To) != want.Time(road.From, road.To) {
				t.Fatalf("round %d: the way round %v differs", round, road)
			}
		}
	}
}
