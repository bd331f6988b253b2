package route_test

import (
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/stowroute/stowroute/solver/internal/arbitrary"
	"github.com/stowroute/stowroute/solver/internal/problem"
	"github.com/stowroute/stowroute/solver/internal/route"
	"github.com/stowroute/stowroute/solver/model"
)

const (
	minute = 60_000
	// lastDeparture is when the depot of drawStreetWithClosures closes, in minutes.
	lastDeparture = 400
)

// drawStreetWithClosures has windows and breaks in whole minutes, so that the best departure is one too.
func drawStreetWithClosures(t *rapid.T) *model.Problem {
	draw := func(label string, least, most int) int { return rapid.IntRange(least, most).Draw(t, label) }
	var kilometres []float64
	for range 6 {
		kilometres = append(kilometres, float64(draw("place", -20, 20)))
	}
	m := street(kilometres...)
	m.Depot.Window = window(0, lastDeparture)
	m.Vehicles[0].HourCost = 60
	m.Vehicles[0].Breaks = &model.Breaks{After: minutes(draw("after", 10, 70)), Duration: minutes(draw("break", 1, 20))}
	m.Vehicles[0].Reload = &model.Reload{Duration: minutes(draw("reload", 0, 10))}
	for i := range m.Customers {
		c := &m.Customers[i]
		c.Service = minutes(draw("service", 0, 5))
		closes := 0
		for range draw("windows", 0, 3) {
			opens := closes + draw("closed", 1, 80)
			closes = opens + draw("open", 1, 60)
			c.Windows = append(c.Windows, *window(opens, closes))
		}
	}
	return m
}

// shortestByEnumeration tries every departure with every choice of stops to rest at. It is -1 if none will do.
func shortestByEnumeration(p *problem.Problem, stops []int32) int64 {
	visits := slices.Concat(stops, []int32{p.Types[0].End})
	shortest := int64(math.MaxInt64)
	for departure := int64(0); departure <= lastDeparture*minute; departure += minute {
		for rests := range 1 << len(stops) {
			if end, onTime := driveThrough(p, visits, departure, rests); onTime {
				shortest = min(shortest, end-departure)
			}
		}
	}
	if shortest == math.MaxInt64 {
		return -1
	}
	return shortest
}

// driveThrough rests when it must, and on arrival at each visit whose bit is set.
func driveThrough(p *problem.Problem, visits []int32, now int64, rests int) (end int64, onTime bool) {
	van := &p.Types[0]
	previous := van.Start
	var driven int64
	for k, visit := range visits {
		now += p.Drive(previous, visit)
		driven += p.Drive(previous, visit)
		for ; driven > van.BreakAfter; driven -= van.BreakAfter {
			now += van.BreakTime
		}
		if rests>>k&1 == 1 {
			now += van.BreakTime
			driven = 0
		}
		own := &p.Visits[visit]
		if now > own.Close {
			return 0, false
		}
		now = route.ServiceStart(own, now) + own.Service
		previous = visit
	}
	return now, true
}

func TestLabelsJoinedAtAnyGapGiveTheShortestDay(t *testing.T) {
	longDays := 0
	arbitrary.Check(t, func(t *rapid.T) {
		p := prepared(drawStreetWithClosures(t))
		van := &p.Types[0]
		e := route.NewEvaluator(p)
		r := measured(e)
		for _, visit := range rapid.Permutation(p.Customers).Draw(t, "order") {
			offers := slices.Collect(e.Insertions(e.InsertionBound(r, visit), van, math.Inf(1)))
			mustOfferEveryFeasibleGap(t, p, r, visit, offers)
			if len(offers) == 0 {
				continue
			}
			at := rapid.SampledFrom(offers).Draw(t, "insertion")
			foretold := r.Cost + at.Detour
			if at.Reload == route.SameTrip {
				e.Insert(r, at.Gap, visit)
			} else {
				r = measured(e, at.AppendStops(nil, r, visit, van)...)
			}
			if !r.Feasible || !near(foretold, r.Cost) {
				t.Fatalf("%+v foretells %v, and gives %+v", at, foretold, r)
			}
			if len(r.Stops) > 7 {
				return
			}
			if got, want := int64(e.Score(r).Duration), shortestByEnumeration(p, r.Stops); got != want {
				t.Fatalf("%v takes %d ms, but can be driven in %d", r.Stops, got, want)
			}
		}
		if r.Served() >= 5 {
			longDays++
		}
	})
	if longDays < 10 {
		t.Errorf("only %d days had five stops", longDays)
	}
}

func mustOfferEveryFeasibleGap(t *rapid.T, p *problem.Problem, r *route.Route, visit int32, offers []route.Insertion) {
	plain := route.NewEvaluator(p)
	for gap := range len(r.Stops) + 1 {
		with := measured(plain, route.Insertion{Gap: gap}.AppendStops(nil, r, visit, &p.Types[0])...)
		inGap := func(at route.Insertion) bool { return at.Gap == gap && at.Reload == route.SameTrip }
		if offered := slices.ContainsFunc(offers, inGap); offered != with.Feasible {
			t.Fatalf("%v is feasible: %t, and offered: %t", with.Stops, with.Feasible, offered)
		}
	}
}
