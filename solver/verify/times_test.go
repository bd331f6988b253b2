package verify_test

import (
	"math"
	"runtime"
	"testing"
	"time"

	"github.com/stowroute/stowroute/solver/model"
	"github.com/stowroute/stowroute/solver/verify"
)

// openEveryThreeHours has 200 stops of 32 windows each, and a truck with breaks that is paid by the hour.
func openEveryThreeHours(side float64, open time.Duration) (*model.Problem, *model.Route) {
	p, r := oneRoute(200, side)
	p.Vehicles[0].HourCost = 20
	p.Vehicles[0].Breaks = &model.Breaks{After: 2 * time.Hour, Duration: 15 * time.Minute}
	for i := range p.Customers {
		for k := range 32 {
			opens := time.Duration(k)*3*time.Hour + time.Duration(i)*31*time.Second
			p.Customers[i].Windows = append(p.Customers[i].Windows, model.Window{Open: opens, Close: opens + open})
		}
	}
	return p, r
}

func allocatedMiB(work func()) uint64 {
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	work()
	runtime.ReadMemStats(&after)
	return (after.TotalAlloc - before.TotalAlloc) >> 20
}

// The costs are those of a search over all departures at once. Memory is allocated for each choice that is tried.
func TestTheShortestDayAmongManyWindowsTakesFewChoices(t *testing.T) {
	for _, c := range []struct {
		side float64
		open time.Duration
		cost float64
	}{
		{side: 1, open: 170 * time.Minute, cost: 159.5137139},
		{side: 5, open: 150 * time.Minute, cost: 822.7807140},
		{side: 5, open: 170 * time.Minute, cost: 799.7084196},
		{side: 20, open: 178 * time.Minute, cost: 3200.2749728},
	} {
		p, r := openEveryThreeHours(c.side, c.open)
		checker, err := verify.New(p)
		if err != nil {
			t.Fatal(err)
		}
		var cost float64
		used := allocatedMiB(func() { cost = checker.ExpectedCost([]model.Route{*r}) })
		if math.Abs(cost-c.cost) > 1e-6 || used > 50 {
			t.Errorf("%+v: the cost is %v, and takes %d MiB", c, cost, used)
		}
	}
}
