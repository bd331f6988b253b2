package model_test

import (
	"context"
	"errors"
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
	allocations := func(p *model.Problem) float64 { return testing.AllocsPerRun(1, func() { p.Roads().Distance(0, 1) }) }
	if again, afresh := allocations(found), allocations(p); again > 1 || afresh <= 1 {
		t.Errorf("a way that is found takes %v allocations, and another %v", again, afresh)
	}
	moved := *found
	moved.Depot.Point = &model.Point{Y: 3}
	if got := moved.Roads().Distance(0, 1); got != 6 {
		t.Errorf("from another depot the way round is %v long", got)
	}
}
