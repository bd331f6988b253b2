package solver

import (
	"context"
	"errors"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/stowroute/stowroute/internal/phrase"
	"github.com/stowroute/stowroute/solver/model"
	"github.com/stowroute/stowroute/solver/verify"
)

func TestARepairIsPacedByIterationsAndBoundedInTime(t *testing.T) {
	limits := map[int]time.Duration{150: time.Minute, 5000: 4 * time.Second, 50_000: 40 * time.Second}
	for customers, want := range limits {
		p := &model.Problem{Commitments: &model.Commitments{Repair: true}}
		p.Customers = make([]model.Customer, customers)
		var options Options
		options.fillBudget(p)
		if options.TimeLimit != want || options.Iterations == 0 {
			t.Errorf("%d customers get %d iterations in %v", customers, options.Iterations, options.TimeLimit)
		}
	}
}

func TestWithNoTimeForTheWaysRoundEveryoneIsToldSo(t *testing.T) {
	p := &model.Problem{}
	p.Depot.Point = &model.Point{}
	p.Vehicles = []model.Vehicle{{Name: "van"}}
	p.Customers = []model.Customer{{Name: "shop", Location: p.Depot.Location}}
	checker, err := verify.New(p)
	if err != nil {
		t.Fatal(err)
	}
	var told *model.Solution
	options := Options{Baseline: true, Progress: func(progress Progress) { told = progress.Best }}
	s := &solve{options: options, checker: checker}
	result, err := s.endWithoutSearch(p)
	if err != nil || !strings.HasPrefix(result.Solution.Unserved[0].Message, "time ran out") {
		t.Fatalf("got %+v, %v", result, err)
	}
	if told != result.Solution || result.Baseline == nil {
		t.Errorf("the last progress has %+v, and the baseline is %+v", told, result.Baseline)
	}
}

func TestSayingThatTimeRanOutKeepsAMessageWithinItsLimit(t *testing.T) {
	longest := phrase.Clip(strings.Repeat("a", 5000))
	s := &model.Solution{Unserved: []model.Unserved{{Reason: model.NoRoomFound, Message: longest}}}
	sayTimeRanOut(s)
	if message := s.Unserved[0].Message; len(message) > len(longest) {
		t.Errorf("the message has %d bytes", len(message))
	}
}

func TestThoseLeftOutByAnEndedContextAreToldSo(t *testing.T) {
	p := &model.Problem{}
	p.Depot.Point = &model.Point{}
	p.Vehicles = []model.Vehicle{{Name: "van", Count: 1, MaxStops: 1}}
	p.Customers = []model.Customer{{Name: "a", Location: p.Depot.Location}, {Name: "b", Location: p.Depot.Location}}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	result, err := Solve(ctx, p, Options{})
	if err != nil || !strings.HasPrefix(result.Solution.Unserved[0].Message, "time ran out") {
		t.Errorf("got %+v, %v", result, err)
	}
}

// corner has two shops, and the road from the first to the second is closed.
func corner() *model.Problem {
	p := &model.Problem{}
	p.Depot.Point = &model.Point{}
	p.Vehicles = []model.Vehicle{{Name: "van"}}
	p.Customers = []model.Customer{
		{Name: "a", Location: model.Location{Point: &model.Point{X: 1}}},
		{Name: "b", Location: model.Location{Point: &model.Point{Y: 1}}},
	}
	p.Travel.Closed = []model.Road{{From: 1, To: 2}}
	return p
}

func TestWithNoTimeForTheWaysRoundASoundStartIsKept(t *testing.T) {
	p := corner()
	first, err := Solve(t.Context(), p, Options{Iterations: 10})
	if err != nil {
		t.Fatal(err)
	}
	checker, _ := verify.New(p)
	s := &solve{options: Options{Start: first.Solution}, checker: checker}
	if result, err := s.endWithoutSearch(p); err != nil || first.Solution.Better(result.Solution) {
		t.Errorf("got %+v, %v", result, err)
	}
}

// Under synctest the clock is simulated. Each way round takes a second of it here.
func TestADayGivesUpItsWaysRoundOnceItsContextHasEnded(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		ctx, cancel := context.WithCancel(t.Context())
		cancel()
		searched := 0
		err := forEachInTime(ctx, make([]model.Road, 100), func(model.Road) {
			searched++
			time.Sleep(time.Second)
		})
		if !errors.Is(err, context.Canceled) || searched != 1 {
			t.Errorf("after %d searches it gives %v", searched, err)
		}
	})
}
