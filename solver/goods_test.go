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
		shape := arbitrary.Shape{Customers: 12, Pieces: 2, Rich: true, Goods: true}
		shape.Fleet = rapid.Bool().Draw(t, "fleet")
		p := arbitrary.Problem(t, shape)
		p.Vehicles[0].Count = 3
		plan := solve(t, p, solver.Options{Iterations: 200, Threads: 2}).Solution
		replay(t, p, plan, met)
		if again := solve(t, p, solver.Options{Iterations: 1, Start: plan}).Solution; plan.Better(again) {
			t.Fatalf("from %+v it went to %+v", plan, again)
		}
		day, err := solver.Dispatch(p, plan, func(name string) bool { return name[len(name)-1]%3 > 0 })
		if err == nil {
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
	p.Depot.Location = at(0, 0)
	p.Customers = customers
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
	p := trailer(orderOf("a", 1, model.Item{Width: 2, Length: 2, Weight: 20}))
	r := solve(t, p, solver.Options{Iterations: 10}).Solution.Routes[0]
	// Half of it must rest on the rear, so its centre is at 4.
	got := r.Stops[0].Pieces[0].FromFront
	loaded := model.AxleLoads{Front: 15, Rear: 14}
	empty := model.AxleLoads{Front: 5, Rear: 4}
	if got != 3 || *r.Axles != loaded || *r.Stops[0].Axles != empty {
		t.Errorf("it stands at %v, with %+v", got, r.Axles)
	}
}

func TestAGapIsClosedByPuttingLightPiecesFirst(t *testing.T) {
	steel := model.Item{Name: "steel", Width: 2, Length: 2, Weight: 18}
	foam := model.Item{Name: "foam", Width: 2, Length: 2, Weight: 0.1, Count: 2}
	p := trailer(orderOf("a", 1, steel, foam))
	for _, piece := range solve(t, p, solver.Options{Iterations: 10}).Solution.Routes[0].Stops[0].Pieces {
		if (piece.Name == "steel") != (piece.FromFront == 4) || piece.FromFront > 4 {
			t.Errorf("got %+v", piece)
		}
	}
}

// counterweighted is legal only while the piece behind the rear axle is aboard.
func counterweighted() *model.Problem {
	p := trailer(
		orderOf("near", 1, model.Item{Width: 1, Length: 10, Weight: 14}),
		orderOf("middle", 2, model.Item{Width: 1, Length: 9, Weight: 14}),
		orderOf("far", 3, model.Item{Width: 1, Length: 1, Weight: 10}),
	)
	p.Loading.Sequential = false
	p.Vehicles[0].Axles.Front.Max = 14.55
	p.Vehicles[0].Axles.Rear.Max = 40
	return p
}

func TestADayThatCannotBeMadeLegalSaysSoAndCanBeRepaired(t *testing.T) {
	p := counterweighted()
	plan := solve(t, p, solver.Options{Iterations: 500}).Solution
	if len(plan.Routes) != 1 || len(plan.Unserved) > 0 {
		t.Fatalf("got %+v", plan)
	}
	_, err := solver.Dispatch(p, plan, func(name string) bool { return name != "far" })
	if !errors.Is(err, solver.ErrOverloaded) || !strings.Contains(err.Error(), "trailer-1 would leave the depot with") {
		t.Fatalf("got %v", err)
	}
	today, err := solver.ForDay(p, plan, solver.Day{Orders: p.Customers[:2]})
	if err != nil {
		t.Fatal(err)
	}
	day := solve(t, today, solver.Options{Iterations: 200, Start: plan}).Solution
	if len(day.Routes) != 2 || day.Moves.Count != 1 {
		t.Errorf("got %+v", day)
	}
}

func TestPiecesAreStackedAsHighAsEachVehicleAllows(t *testing.T) {
	crates := func(count int) model.Item {
		return model.Item{Width: 2, Length: 2, Height: 1.2, Stack: 3, Count: count}
	}
	p := trailer(orderOf("a", 1, crates(7), crates(3)))
	p.Vehicles = append(p.Vehicles, model.Vehicle{Name: "low", Width: 2, Length: 10, Height: 2.3})
	r := solve(t, p, solver.Options{Iterations: 100}).Solution.Routes[0]
	notOnTop := func(piece model.Piece) bool { return piece.FromFloor != 1.2 }
	onTop := slices.DeleteFunc(slices.Clone(r.Stops[0].Pieces), notOnTop)
	if r.Vehicle != "trailer" || len(onTop) != 5 || r.FloorUse != 1 {
		t.Errorf("got %+v", r)
	}
}

func TestTheLimitOfALoadIsNamed(t *testing.T) {
	for _, c := range []struct {
		item model.Item
		want string
	}{
		{
			item: model.Item{Name: "mast", Width: 1, Length: 1, Height: 3},
			want: `TooLarge piece "mast" of height 3 is too tall for trailer`,
		},
		{
			item: model.Item{Width: 2, Length: 2, Height: 1, Stack: 5, Count: 11},
			want: "TooLarge its pieces cover 24, more than the 20",
		},
		{
			item: model.Item{Weight: 41, Pickup: true},
			want: "TooHeavy its pickups' weight of 41 is over the 40 that the axles of",
		},
		{
			item: model.Item{Width: 2, Length: 9, Weight: 35},
			want: "TooHeavy alone on trailer it overloads an axle, wherever its pieces",
		},
		{
			item: model.Item{Width: 1, Length: 1, Stack: 2},
			want: "items[0].height: is needed for pieces that are stacked 2 high",
		},
		{
			item: model.Item{Height: 1, Stack: 2},
			want: "items[0].stack: needs the piece's width and length",
		},
		{
			item: model.Item{Weight: 1e9, Count: 2},
			want: "items: have a weight or volume of 2000000000 in all, over the limit of 1",
		},
	} {
		if got := refusalOrUnserved(t, trailer(orderOf("a", 1, c.item)), 10); !strings.Contains(got, c.want) {
			t.Errorf("want %q, got %s", c.want, got)
		}
	}
}

func TestVerifyFindsEachBrokenRuleOfALoad(t *testing.T) {
	box := model.Item{Name: "box", Width: 1, Length: 2, Height: 1, Weight: 2, Stack: 2, Count: 2}
	old := model.Item{Name: "old", Width: 1, Length: 2, Weight: 5, Volume: 3, Pickup: true}
	boxAt := func(left, front, fromFloor float64) model.Piece {
		return model.Piece{
			Name: "box", Width: 1, Length: 2, Height: 1, Weight: 2,
			FromLeft: left, FromFront: front, FromFloor: fromFloor,
		}
	}
	oldAt := func(left, front float64) model.Piece {
		return model.Piece{Name: "old", FromLeft: left, FromFront: front, Width: 1, Length: 2, Weight: 5, Pickup: true}
	}
	// Each case spoils these, which are made afresh for it. The pieces are those of the two stops.
	var (
		p    *model.Problem
		v    *model.Vehicle
		a, b []model.Piece
	)
	for want, spoil := range map[string]func(){
		"<nil>":                                 func() {},
		"items[0]: overlaps":                    func() { a[0] = oldAt(0, 3) },
		"picked up earlier, stands between":     func() { a[0] = oldAt(0, 5) },
		"stops[0].items[0]: cannot be brought":  func() { a[0] = oldAt(0, 0) },
		"stops[1].items[2]: cannot be brought":  func() { b[2] = oldAt(1, 0) },
		"with no like piece of its stop right":  func() { b[1] = boxAt(0, 2.5, 1) },
		"reaches a height of 2, over the 1.5":   func() { v.Height = 1.5 },
		`has "box" of height 1, over the 0.5`:   func() { v.Height = 0.5 },
		"stops[1]: carries a weight of 10":      func() { v.Capacity = 9.5 },
		"stops[1]: carries a volume of 6":       func() { v.Volume = 5 },
		"stops[1]: leaves with 11.25 on the fr": func() { v.Axles.Front.Max = 11 },
		"route: leaves with 5.5 on the rear":    func() { v.Axles.Rear.Max = 5 },
		"weight: 1, pickup: true) is not among": func() { a[0].Weight = 1 },
		`begins with the pickup at "a"`:         func() { p.Loading.PickupsLast = true },
		`is a delivery after the pickup at "a"`: func() {
			p.Loading.PickupsLast = true
			p.Customers[0].Weight = 1
		},
		"is stacked more than 2 high": func() {
			v.Height = 0
			p.Customers[1].Items[1] = box
			p.Customers[1].Items[1].Count = 1
			b[2] = boxAt(0, 2, 2)
		},
	} {
		p = trailer(orderOf("a", 1, old), orderOf("b", 2, box, old))
		v = &p.Vehicles[0]
		a = []model.Piece{oldAt(1, 2)}
		b = []model.Piece{boxAt(0, 2, 0), boxAt(0, 2, 1), oldAt(0, 2)}
		spoil()
		checker, err := verify.New(p)
		if err == nil {
			stops := []model.Stop{{Customer: "a", Pieces: a}, {Customer: "b", Pieces: b}}
			err = checker.Route(&model.Route{Vehicle: "trailer", Stops: stops})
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
		d := deck{TB: t, problem: p, met: met, vehicle: vehicleOfRoute(p, r)}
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

// A deck is a vehicle's floor during a replay.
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
	return &d.problem.Customers[indexOfCustomer(d.problem, stop.Customer)]
}

// inWay looks for a piece aboard on a piece's place or, under an unloading order, between it and the door.
func (d *deck) inWay(piece model.Piece) bool {
	return slices.ContainsFunc(d.aboard, func(other model.Piece) bool {
		left := other.FromLeft+other.Width < piece.FromLeft+hair
		right := piece.FromLeft+piece.Width < other.FromLeft+hair
		before := other.FromFront+other.Length < piece.FromFront+hair
		behind := piece.FromFront+piece.Length < other.FromFront+hair
		below := other.FromFloor < piece.FromFloor
		return !left && !right && !before && !below && (!behind || d.problem.Loading.Sequential)
	})
}

// byLoading lists the pickups or the deliveries among some pieces, from the cab back and from the floor up.
func byLoading(pieces []model.Piece, pickup bool) []model.Piece {
	pieces = slices.DeleteFunc(slices.Clone(pieces), func(piece model.Piece) bool { return piece.Pickup != pickup })
	slices.SortStableFunc(pieces, func(a, b model.Piece) int {
		return int(1e6*(a.FromFront-b.FromFront) + 10*(a.FromFloor-b.FromFloor))
	})
	return pieces
}

func (d *deck) load(stop model.Stop, pickup bool) {
	for _, piece := range byLoading(stop.Pieces, pickup) {
		v := d.vehicle
		offTheFloor := piece.FromLeft+piece.Width > v.Width+hair || piece.FromFront+piece.Length > v.Length+hair
		tooTall := v.Height > 0 && piece.FromFloor+piece.Height > v.Height+hair
		if d.inWay(piece) || offTheFloor || tooTall {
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
	d.weight += weight
	d.volume += volume
}

func (d *deck) unload(stop model.Stop) {
	for _, piece := range slices.Backward(byLoading(stop.Pieces, false)) {
		at := slices.Index(d.aboard, piece)
		d.aboard = slices.Delete(d.aboard, at, at+1)
		if d.inWay(piece) {
			d.Fatalf("%+v of %s is blocked among %+v", piece, stop.Customer, d.aboard)
		}
	}
	weight, volume := d.customer(stop).Delivery()
	d.weight -= weight
	d.volume -= volume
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
	moment := d.weight * (v.Axles.Rear.FromFront - v.Length/2)
	nearest := math.Inf(1)
	for _, piece := range d.aboard {
		moment += piece.Weight * (v.Length/2 - piece.FromFront - piece.Length/2)
		nearest = min(nearest, piece.FromFront)
	}
	front := moment / (v.Axles.Rear.FromFront - v.Axles.Front.FromFront)
	if v.Axles.Front.Empty+front > v.Axles.Front.Max+hair || v.Axles.Rear.Empty+d.weight-front > v.Axles.Rear.Max+hair {
		d.Fatalf("%+v put %v of %v on the front of %+v", d.aboard, front, d.weight, v.Axles)
	}
	if len(d.aboard) > 0 {
		d.met[fmt.Sprint("on axles with a gap: ", nearest > 0)]++
	}
}
