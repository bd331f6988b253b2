package solver_test

import (
	"context"
	"fmt"
	"reflect"
	"slices"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"pgregory.net/rapid"

	"github.com/stowroute/stowroute/internal/tuning"
	"github.com/stowroute/stowroute/solver"
	"github.com/stowroute/stowroute/solver/internal/arbitrary"
	"github.com/stowroute/stowroute/solver/model"
)

// tinyRegions has even a tiny problem solved in parts, with tables up to so many customers.
func tinyRegions(ctx context.Context, customers, mostTabled int) context.Context {
	p := tuning.Default()
	p.MostTabled = mostTabled
	p.LeastAlone = 0
	p.LeastTogether = 0
	p.RegionCustomers = customers
	p.RegionRoutes = 1
	p.LeastCustomers = 1
	p.LeastRoutes = 1
	p.IterationsPerCustomer = 3
	return tuning.NewContext(ctx, p)
}

func TestAnyProblemOrDayIsSolvedSoundlyInParts(t *testing.T) {
	met := map[string]int{}
	arbitrary.Check(t, func(t *rapid.T) {
		shape := arbitrary.Shape{Customers: 24, Pieces: 2, Rich: true, Fleet: true}
		shape.Goods = rapid.Bool().Draw(t, "goods")
		p := arbitrary.Problem(t, shape)
		p.Vehicles[0].Count = rapid.SampledFrom([]int{3, 8, 0}).Draw(t, "count")
		ctx := tinyRegions(t.Context(), 5, rapid.SampledFrom([]int{0, 6, 100}).Draw(t, "mostTabled"))
		options := solver.Options{Iterations: 200, Threads: rapid.IntRange(1, 3).Draw(t, "threads")}
		// Solve verifies what it returns.
		plan, err := solver.Solve(ctx, p, options)
		if err != nil {
			t.Fatal(err)
		}
		if again, _ := solver.Solve(ctx, p, options); !reflect.DeepEqual(plan, again) {
			t.Fatalf("%+v, and then %+v", plan.Solution, again.Solution)
		}
		options.Start = plan.Solution
		if later, err := solver.Solve(ctx, p, options); err != nil || plan.Solution.Better(later.Solution) {
			t.Fatalf("from %+v to %+v, %v", plan.Solution, later, err)
		}
		today := anyToday(t, p, plan.Solution)
		day, err := solver.Solve(ctx, today, options)
		if err != nil {
			t.Fatal(err)
		}
		met[fmt.Sprint(len(today.Commitments.Pins) > 0, day.Solution.Moves.Count > 0, len(day.Solution.Unserved) > 0)]++
	})
	if len(met) < 7 {
		t.Errorf("pins, moves and unserved came only as %v", met)
	}
}

func TestComputedLegsRuleOutTheSameCustomersAsTables(t *testing.T) {
	proved := 0
	arbitrary.Check(t, func(t *rapid.T) {
		p := arbitrary.Problem(t, arbitrary.Shape{Customers: 12, Rich: true})
		p.Travel.Distances = nil
		var reasons [2][]model.Unserved
		for i, mostTabled := range []int{0, 100} {
			result, err := solver.Solve(tinyRegions(t.Context(), 100, mostTabled), p, solver.Options{Iterations: 1})
			if err != nil {
				t.Fatal(err)
			}
			unproved := func(u model.Unserved) bool { return u.Reason == model.NoRoomFound }
			reasons[i] = slices.DeleteFunc(slices.Clone(result.Solution.Unserved), unproved)
		}
		proved += len(reasons[0])
		if !slices.Equal(reasons[0], reasons[1]) {
			t.Fatalf("computed: %v, from tables: %v", reasons[0], reasons[1])
		}
	})
	if proved == 0 {
		t.Error("nobody was ruled out")
	}
}

// Each case has a choice that no region could make by its own routes alone.
func TestPartsDoAboutAsWellAsTheWhole(t *testing.T) {
	for name, change := range map[string]func(*model.Problem) *model.Solution{
		"any fleet": func(*model.Problem) *model.Solution { return nil },
		"a few large vehicles": func(p *model.Problem) *model.Solution {
			p.Vehicles = append(p.Vehicles, model.Vehicle{Name: "large", Capacity: 300, Count: 3})
			return nil
		},
		"priorities on one side, and a start on the other": func(p *model.Problem) *model.Solution {
			p.Vehicles[0].Count = 12
			favour := func(west, east int) {
				for i := range p.Customers {
					p.Customers[i].Priority = &west
					if p.Customers[i].Point.X > 75 {
						p.Customers[i].Priority = &east
					}
				}
			}
			favour(90, 10)
			start := solve(t, p, solver.Options{Iterations: 100}).Solution
			favour(10, 90)
			return start
		},
		"dear vehicles under windows": func(p *model.Problem) *model.Solution {
			p.Vehicles[0].Capacity = 1000
			p.Vehicles[0].FixedCost = 1000
			for i := range p.Customers {
				opens := time.Duration(2+i%7) * time.Hour
				p.Customers[i].Window = &model.Window{Open: opens, Close: opens + time.Hour}
				p.Customers[i].Service = 15 * time.Minute
			}
			return nil
		},
		"a repair": func(p *model.Problem) *model.Solution {
			start := solve(t, p, solver.Options{Iterations: 3000}).Solution
			p.Commitments = &model.Commitments{
				Previous: p.Fleet().Assignment(start), Repair: true, Unavailable: []string{start.Routes[0].ID},
				Pins: []model.Pin{{ID: start.Routes[1].ID, Stops: []string{start.Routes[2].Stops[0].Customer}}},
			}
			return start
		},
	} {
		p := withoutItems(round(240))
		start := change(p)
		whole := medianOfThreeSeeds(t.Context(), t, p, solver.Options{Iterations: 30_000, Start: start})
		options := solver.Options{Iterations: 15_000, Threads: 2, Start: start}
		parts := medianOfThreeSeeds(tinyRegions(t.Context(), 60, 100), t, p, options)
		important := slices.ContainsFunc(parts.Unserved, func(u model.Unserved) bool {
			return u.Priority == nil || *u.Priority > 10
		})
		servesFewer := len(parts.Unserved) > len(whole.Unserved)+3
		movesMore := parts.Moves.Count > whole.Moves.Count
		dearer := len(whole.Unserved) == 0 && parts.Cost > 1.03*whole.Cost
		if important || servesFewer || movesMore || dearer {
			t.Errorf("%s: in parts %.0f with %d moved and %d unserved (important: %t), as a whole %.0f with %d and %d",
				name, parts.Cost, parts.Moves.Count, len(parts.Unserved), important,
				whole.Cost, whole.Moves.Count, len(whole.Unserved))
		}
	}
}

func TestThousandsAtOneAddressAreServed(t *testing.T) {
	p := withoutItems(round(3000))
	for i := range p.Customers {
		p.Customers[i].Location = model.Location{Geo: &model.Geo{Lat: 53, Lon: float64(i % 2)}}
	}
	p.Depot.Location = model.Location{Geo: &model.Geo{Lat: 52}}
	if s := solve(t, p, solver.Options{Iterations: 100}).Solution; len(s.Unserved) > 0 || len(s.Routes) > 400 {
		t.Errorf("%d routes, and %d unserved", len(s.Routes), len(s.Unserved))
	}
}

// noisyBoard has one good message, and damages it for each reader.
type noisyBoard struct {
	posted atomic.Pointer[[]byte]
	reads  atomic.Int64
}

func (b *noisyBoard) Rate() int64 { return 1 << 20 }

func (b *noisyBoard) Post(_ context.Context, message []byte) error {
	b.posted.Store(&message)
	return nil
}

func (b *noisyBoard) Read(context.Context, int) (message []byte, _ error) {
	if posted := b.posted.Load(); posted != nil {
		message = slices.Clone(*posted)
		message[int(b.reads.Add(1))*37%len(message)]++
	}
	return message, nil
}

func TestASolveWhosePeersPostNonsenseGoesOnAlone(t *testing.T) {
	p := round(100)
	board := &noisyBoard{}
	options := solver.Options{
		TimeLimit:   1500 * time.Millisecond,
		Cooperation: &solver.Cooperation{Index: 1, Solves: 4, Board: board},
	}
	result, err := solver.Solve(tinyRegions(t.Context(), 50, 100), p, options)
	first := solve(t, p, solver.Options{Iterations: 1}).Solution
	if err != nil || !result.Solution.Better(first) || board.posted.Load() == nil {
		t.Fatalf("%+v, %v", result, err)
	}
	options.Cooperation.Index = 4
	_, err = solver.Solve(t.Context(), p, options)
	if err == nil || !strings.Contains(err.Error(), "cooperation.index: must be between 0 and 3") {
		t.Errorf("got %v", err)
	}
}
