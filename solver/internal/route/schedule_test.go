package route_test

import (
	"slices"
	"testing"

	"github.com/stowroute/stowroute/solver/internal/problem"
	"github.com/stowroute/stowroute/solver/internal/route"
	"github.com/stowroute/stowroute/solver/model"
)

func TestADayOfManyWaitsHasOnlyTheBreakThatItNeeds(t *testing.T) {
	// The van drives 100 minutes, and waits for over an hour at each stop but the first.
	m := street(10, 20, 30, 40, 50)
	m.Vehicles[0].Breaks = &model.Breaks{After: minutes(80), Duration: minutes(45)}
	for i := range m.Customers {
		m.Customers[i].Window = window(10+100*i, 20+100*i)
	}
	p := prepared(m)
	van := &p.Types[0]
	visits := slices.Concat([]problem.Visit{p.Visits[van.Start]}, p.Visits[:5], []problem.Visit{p.Visits[van.End]})
	trips := []model.Route{{Stops: make([]model.Stop, 5)}}

	route.Schedule(trips, van, visits, p.Roads)
	want := []model.Break{{Before: 4, Start: minutes(320), Duration: minutes(45)}}
	if got := trips[0]; !slices.Equal(got.Breaks, want) || got.Return != minutes(460) {
		t.Errorf("it returns at %v with the breaks %+v, want 7h40m and %+v", got.Return, got.Breaks, want)
	}
}
