package solver_test

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/stowroute/stowroute/solver"
	"github.com/stowroute/stowroute/solver/internal/arbitrary"
	"github.com/stowroute/stowroute/solver/model"
	"github.com/stowroute/stowroute/solver/verify"
)

func TestAnyGoodsArePlannedDispatchedAndStartedFromSoundly(t *testing.T) {
	met := map[string]int{}
	arbitrary.Check(t, func(t *rapid.T) {
		p := arbitrary.Problem(t, arbitrary.Shape{Customers: 12, Pieces: 2, Rich: true, Fleet: rapid.Bool().Draw(t, "fleet"), Goods: true})
		p.Vehicles[0].Count = 3
		plan := solve(t, p, solver.Options{Iterations: 200, Threads: 2}).Solution
		replay(t, p, plan, met)
		if again := solve(t, p, solver.Options{Iterations: 1, Start: plan}).Solution; plan.Better(again) {
			t.Fatalf("from %+v it went to %+v", plan, again)
		}
		if day, err := solver.Dispatch(p, plan, func(name string) bool { return name[len(name)-1]%3 > 0 }); err == nil {
			replay(t, p, day, met)
		} else if !errors.Is(err, solver.ErrOverloaded) {
			t.Fatal(err)
		}
		today := anyToday(t, p, plan)
		replay(t, today, solve(t, today, solver.Options{Start: plan, Iterations: 100}).Solution, met)
	})
	if len(met) != 4 {
		t.Errorf("the loads had only %v", met)
	}
}

// trailer is 2 by 10, with supports at 0 and 8 that bear 10 and 30 of cargo.
func trailer(customers ...model.Customer) *model.Problem {
	p := &model.Problem{Loading: model.Loading{Sequential: true}}
	p.Depot.Location, p.Customers = at(0, 0), customers
	p.Vehicles = []model.Vehicle{{
		Name: "trailer", Width: 2, Length: 10, Height: 2.5, FixedCost: 100,
		Axles: &model.Axles{Front: model.Axle{Empty: 5, Max: 15}, Rear: model.Axle{FromFront: 8, Empty: 4, Max: 34}},
	}}
	return p
}

func orderOf(name string, x float64, items ...model.Item) model.Customer {
	return model.Customer{Name: name, Location: at(x, 0), Items: items}
}

func TestAHeavyPieceLeavesTheLeastGapAtTheCab(t *testing.T) {
	r := solve(t, trailer(orderOf("a", 1, model.Item{Width: 2, Length: 2, Weight: 20})), solver.Options{Iterations: 10}).Solution.Routes[0]
	// Half of it must rest on the rear, so its centre is at 4.
	if got := r.Stops[0].Pieces[0].FromFront; got != 3 || *r.Axles != (model.AxleLoads{Front: 15, Rear: 14}) || *r.Stops[0].Axles != (model.AxleLoads{Front: 5, Rear: 4}) {
		t.Errorf("it stands at %v, with %+v", got, r.Axles)
	}
}

func TestAGapIsClosedByPuttingLightPiecesFirst(t *testing.T) {
	p := trailer(orderOf("a", 1, model.Item{Name: "steel", Width: 2, Length: 2, Weight: 18}, model.Item{Name: "foam", Width: 2, Length: 2, Weight: 0.1, Count: 2}))
	for _, piece := range solve(t, p, solver.Options{Iterations: 10}).Solution.Routes[0].Stops[0].Pieces {
		if (piece.Name == "steel") != (piece.FromFront == 4) || piece.FromFront > 4 {
			t.Errorf("got %+v", piece)
		}
	}
}

// counterweighted is legal only while the piece behind the rear axle is aboard.
func counterweighted() *model.Problem {
	p := trailer(orderOf("near", 1, model.Item{Width: 1, Length: 10, Weight: 14}), orderOf("middle", 2, model.Item{Width: 1, Length: 9, Weight: 14}),
		orderOf("far", 3, model.Item{Width: 1, Length: 1, Weight: 10}))
	p.Loading.Sequential = false
	p.Vehicles[0].Axles.Front.Max, p.Vehicles[0].Axles.Rear.Max = 14.55, 40
	return p
}

func TestADayThatCannotBeMadeLegalSaysSoAndCanBeRepaired(t *testing.T) {
	p := counterweighted()
	plan := solve(t, p, solver.Options{Iterations: 500}).Solution
	if len(plan.Routes) != 1 || len(plan.Unserved) > 0 {
		t.Fatalf("got %+v", plan)
	}
	if _, err := solver.Dispatch(p, plan, func(name string) bool { return name != "far" }); !errors.Is(err, solver.ErrOverloaded) ||
		!strings.Contains(err.Error(), "trailer-1 would leave the depot with") {
		t.Fatalf("got %v", err)
	}
	today, err := solver.ForDay(p, plan, solver.Day{Orders: p.Customers[:2]})
	if err != nil {
		t.Fatal(err)
	}
	if day := solve(t, today, solver.Options{Iterations: 200, Start: plan}).Solution; len(day.Routes) != 2 || day.Moves.Count != 1 {
		t.Errorf("got %+v", day)
	}
}

func TestPiecesAreStackedAsHighAsEachVehicleAllows(t *testing.T) {
	p := trailer(orderOf("a", 1, model.Item{Width: 2, Length: 2, Height: 1.2, Stack: 3, Count: 7}, model.Item{Width: 2, Length: 2, Height: 1.2, Stack: 3, Count: 3}))
	p.Vehicles = append(p.Vehicles, model.Vehicle{Name: "low", Width: 2, Length: 10, Height: 2.3})
	r := solve(t, p, solver.Options{Iterations: 100}).Solution.Routes[0]
	onTop := slices.DeleteFunc(slices.Clone(r.Stops[0].Pieces), func(piece model.Piece) bool { return piece.FromFloor != 1.2 })
	if r.Vehicle != "trailer" || len(onTop) != 5 || r.FloorUse != 1 {
		t.Errorf("got %+v", r)
	}
}

func TestTheLimitOfALoadIsNamed(t *testing.T) {
	for want, item := range map[string]model.Item{
		`TooLarge piece "mast" of height 3 is too tall for trailer`:                {Name: "mast", Width: 1, Length: 1, Height: 3},
		"TooLarge its pieces cover 24, more than the 20":                           {Width: 2, Length: 2, Height: 1, Stack: 5, Count: 11},
		"TooHeavy its pickups' weight of 41 is over the 40 that the axles of":      {Weight: 41, Pickup: true},
		"TooHeavy alone on trailer it overloads an axle, wherever its pieces":      {Width: 2, Length: 9, Weight: 35},
		"items[0].height: is needed for pieces that are stacked 2 high":            {Width: 1, Length: 1, Stack: 2},
		"items[0].stack: needs the piece's width and length":                       {Height: 1, Stack: 2},
		"items: have a weight or volume of 2000000000 in all, over the limit of 1": {Weight: 1e9, Count: 2},
	} {
		result, err := solver.Solve(t.Context(), trailer(orderOf("a", 1, item)), solver.Options{Iterations: 10})
		got := fmt.Sprint(err)
		if err == nil {
			got = fmt.Sprint(result.Solution.Unserved)
		}
		if !strings.Contains(got, want) {
			t.Errorf("want %q, got %s", want, got)
		}
	}
}

func TestVerifyFindsEachBrokenRuleOfALoad(t *testing.T) {
	box := model.Item{Name: "box", Width: 1, Length: 2, Height: 1, Weight: 2, Stack: 2, Count: 2}
	old := model.Item{Name: "old", Width: 1, Length: 2, Weight: 5, Volume: 3, Pickup: true}
	boxAt := func(left, front, fromFloor float64) model.Piece {
		return model.Piece{Name: "box", FromLeft: left, FromFront: front, Width: 1, Length: 2, Height: 1, Weight: 2, FromFloor: fromFloor}
	}
	oldAt := func(left, front float64) model.Piece {
		return model.Piece{Name: "old", FromLeft: left, FromFront: front, Width: 1, Length: 2, Weight: 5, Pickup: true}
	}
	type spoiler func(p *model.Problem, v *model.Vehicle, first, second []model.Piece)
	for want, spoil := range map[string]spoiler{
		"<nil>":                                 func(*model.Problem, *model.Vehicle, []model.Piece, []model.Piece) {},
		"items[0]: overlaps":                    func(_ *model.Problem, _ *model.Vehicle, a, _ []model.Piece) { a[0] = oldAt(0, 3) },
		"picked up earlier, stands between":     func(_ *model.Problem, _ *model.Vehicle, a, _ []model.Piece) { a[0] = oldAt(0, 5) },
		"stops[0].items[0]: cannot be brought":  func(_ *model.Problem, _ *model.Vehicle, a, _ []model.Piece) { a[0] = oldAt(0, 0) },
		"stops[1].items[2]: cannot be brought":  func(_ *model.Problem, _ *model.Vehicle, _, b []model.Piece) { b[2] = oldAt(1, 0) },
		"with no like piece of its stop right":  func(_ *model.Problem, _ *model.Vehicle, _, b []model.Piece) { b[1] = boxAt(0, 2.5, 1) },
		"reaches a height of 2, over the 1.5":   func(_ *model.Problem, v *model.Vehicle, _, _ []model.Piece) { v.Height = 1.5 },
		`has "box" of height 1, over the 0.5`:   func(_ *model.Problem, v *model.Vehicle, _, _ []model.Piece) { v.Height = 0.5 },
		"stops[1]: carries a weight of 10":      func(_ *model.Problem, v *model.Vehicle, _, _ []model.Piece) { v.Capacity = 9.5 },
		"stops[1]: carries a volume of 6":       func(_ *model.Problem, v *model.Vehicle, _, _ []model.Piece) { v.Volume = 5 },
		"stops[1]: leaves with 11.25 on the fr": func(_ *model.Problem, v *model.Vehicle, _, _ []model.Piece) { v.Axles.Front.Max = 11 },
		"route: leaves with 5.5 on the rear":    func(_ *model.Problem, v *model.Vehicle, _, _ []model.Piece) { v.Axles.Rear.Max = 5 },
		"weight: 1, pickup: true) is not among": func(_ *model.Problem, _ *model.Vehicle, a, _ []model.Piece) { a[0].Weight = 1 },
		`begins with the pickup at "a"`:         func(p *model.Problem, _ *model.Vehicle, _, _ []model.Piece) { p.Loading.PickupsLast = true },
		`is a delivery after the pickup at "a"`: func(p *model.Problem, _ *model.Vehicle, _, _ []model.Piece) {
			p.Loading.PickupsLast, p.Customers[0].Weight = true, 1
		},
		"is stacked more than 2 high": func(p *model.Problem, v *model.Vehicle, _, b []model.Piece) {
			v.Height, p.Customers[1].Items[1], b[2] = 0, box, boxAt(0, 2, 2)
			p.Customers[1].Items[1].Count = 1
		},
	} {
		p := trailer(orderOf("a", 1, old), orderOf("b", 2, box, old))
		first, second := []model.Piece{oldAt(1, 2)}, []model.Piece{boxAt(0, 2, 0), boxAt(0, 2, 1), oldAt(0, 2)}
		spoil(p, &p.Vehicles[0], first, second)
		checker, err := verify.New(p)
		if err == nil {
			err = checker.Route(&model.Route{Vehicle: "trailer", Stops: []model.Stop{{Customer: "a", Pieces: first}, {Customer: "b", Pieces: second}}})
		}
		if !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("want %q, got %v", want, err)
		}
	}
}

// replay drives each route stop by stop, moving pieces on and off a floor. It
// shares nothing with package verify, and counts the sorts of load that it meets.
func replay(t rapid.TB, p *model.Problem, s *model.Solution, met map[string]int) {
	for _, r := range s.Routes {
		d := deck{TB: t, problem: p, met: met, vehicle: &p.Vehicles[slices.IndexFunc(p.Vehicles, func(v model.Vehicle) bool { return v.Name == r.Vehicle })]}
		for _, stop := range slices.Backward(r.Stops) {
			d.load(stop, false)
		}
		for _, stop := range r.Stops {
			d.weigh()
			d.unload(stop)
			d.load(stop, true)
		}
		d.weigh()
	}
}

type deck struct {
	rapid.TB
	problem        *model.Problem
	vehicle        *model.Vehicle
	met            map[string]int
	aboard         []model.Piece
	weight, volume float64
}

const hair = 1e-7

func (d *deck) customer(stop model.Stop) *model.Customer {
	return &d.problem.Customers[slices.IndexFunc(d.problem.Customers, func(c model.Customer) bool { return c.Name == stop.Customer })]
}

// inWay looks for a piece aboard on a piece's place or, under an unloading order, between it and the door.
func (d *deck) inWay(piece model.Piece) bool {
	return slices.ContainsFunc(d.aboard, func(other model.Piece) bool {
		beside := other.FromLeft+other.Width < piece.FromLeft+hair || piece.FromLeft+piece.Width < other.FromLeft+hair
		before, behind := other.FromFront+other.Length < piece.FromFront+hair, piece.FromFront+piece.Length < other.FromFront+hair
		return !beside && !before && (!behind || d.problem.Loading.Sequential) && other.FromFloor >= piece.FromFloor
	})
}

func byLoading(pieces []model.Piece, pickup bool) []model.Piece {
	pieces = slices.DeleteFunc(slices.Clone(pieces), func(piece model.Piece) bool { return piece.Pickup != pickup })
	slices.SortStableFunc(pieces, func(a, b model.Piece) int { return int(1e6*(a.FromFront-b.FromFront) + 10*(a.FromFloor-b.FromFloor)) })
	return pieces
}

func (d *deck) load(stop model.Stop, pickup bool) {
	for _, piece := range byLoading(stop.Pieces, pickup) {
		v := d.vehicle
		if d.inWay(piece) || piece.FromLeft+piece.Width > v.Width+hair || piece.FromFront+piece.Length > v.Length+hair || v.Height > 0 && piece.FromFloor+piece.Height > v.Height+hair {
			d.Fatalf("%+v of %s cannot be put among %+v", piece, stop.Customer, d.aboard)
		}
		if pickup && slices.ContainsFunc(d.aboard, func(other model.Piece) bool { return !other.Pickup }) {
			d.met["a pickup beside deliveries"]++
		}
		if piece.FromFloor > 0 {
			d.met["a stack"]++
		}
		d.aboard = append(d.aboard, piece)
	}
	weight, volume := d.customer(stop).Delivery()
	if pickup {
		weight, volume = d.customer(stop).Collection()
	}
	d.weight, d.volume = d.weight+weight, d.volume+volume
}

func (d *deck) unload(stop model.Stop) {
	for _, piece := range slices.Backward(byLoading(stop.Pieces, false)) {
		at := slices.Index(d.aboard, piece)
		if d.aboard = slices.Delete(d.aboard, at, at+1); d.inWay(piece) {
			d.Fatalf("%+v of %s is blocked among %+v", piece, stop.Customer, d.aboard)
		}
	}
	weight, volume := d.customer(stop).Delivery()
	d.weight, d.volume = d.weight-weight, d.volume-volume
}

func (d *deck) weigh() {
	v := d.vehicle
	if v.Capacity > 0 && d.weight > v.Capacity+hair || v.Volume > 0 && d.volume > v.Volume+hair {
		d.Fatalf("%s carries %v and %v", v.Name, d.weight, d.volume)
	}
	if v.Axles == nil {
		return
	}
	// Moments are about the rear support.
	moment, nearest := d.weight*(v.Axles.Rear.FromFront-v.Length/2), math.Inf(1)
	for _, piece := range d.aboard {
		moment, nearest = moment+piece.Weight*(v.Length/2-piece.FromFront-piece.Length/2), min(nearest, piece.FromFront)
	}
	front := moment / (v.Axles.Rear.FromFront - v.Axles.Front.FromFront)
	if v.Axles.Front.Empty+front > v.Axles.Front.Max+hair || v.Axles.Rear.Empty+d.weight-front > v.Axles.Rear.Max+hair {
		d.Fatalf("%+v put %v of %v on the front of %+v", d.aboard, front, d.weight, v.Axles)
	}
	if len(d.aboard) > 0 {
		d.met[fmt.Sprint("on axles with a gap: ", nearest > 0)]++
	}
}
