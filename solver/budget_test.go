package solver

import (
	"context"
	"strings"
	"testing"
	"time"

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
	result, err := nobodyServed(p, checker)
	if err != nil || !strings.HasPrefix(result.Solution.Unserved[0].Message, "time ran out") {
		t.Errorf("got %+v, %v", result, err)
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
