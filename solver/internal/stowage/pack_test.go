package stowage

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/stowroute/stowroute/solver/internal/arbitrary"
	"github.com/stowroute/stowroute/solver/internal/packing"
)

// check runs a property on ten cases for each of rapid's, so that the rarer mixes of rules are met too.
func check(t *testing.T, property func(*rapid.T, *rand.Rand)) {
	t.Helper()
	arbitrary.Check(t, func(t *rapid.T) {
		source := drawSource(t)
		for range 10 {
			property(t, source)
		}
	})
}

func mustKeepTheRules(t *rapid.T, tr trip, spots []packing.Spot) {
	t.Helper()
	if err := tr.check(spots); err != nil {
		t.Fatalf("with %s, %v: %+v", tr.rules(), err, tr.floorPlan(spots))
	}
}

// disturb takes a piece off the floor, moves it or turns it.
func disturb(source *rand.Rand, spots []packing.Spot) {
	spot := &spots[source.IntN(len(spots))]
	switch source.IntN(5) {
	case 0:
		*spot = packing.Unplaced
	case 1:
		*spot = spots[source.IntN(len(spots))]
	case 2:
		spot.Turned = !spot.Turned
	case 3:
		spot.X += source.Int32N(3) - 1
	default:
		spot.Y = source.Int32N(6000)
	}
}

func TestEveryFloorPlanThatPackFindsKeepsTheRules(t *testing.T) {
	seen := tally{}
	check(t, func(t *rapid.T, source *rand.Rand) {
		tr := truckTrips.draw(source)
		if spots, outcome := tr.pack(tr.stower(), nil, 3); outcome == packing.Fits {
			seen[tr.rules()]++
			mustKeepTheRules(t, tr, spots)
		}
	})
	seen.require(t, 8, 10)
}

func TestEveryFloorPlanMadeFromABrokenOneKeepsTheRules(t *testing.T) {
	seen := tally{}
	check(t, func(t *rapid.T, source *rand.Rand) {
		tr, earlier := truckTrips.drawFloorPlan(source)
		disturb(source, earlier)
		disturb(source, earlier)
		s := tr.stower()
		spots := make([]packing.Spot, len(earlier))
		found := s.Quickly(earlier, spots)
		if found {
			seen["Quickly with "+tr.rules()]++
			mustKeepTheRules(t, tr, spots)
		}
		spots, outcome := tr.pack(s, earlier, 1)
		if outcome == packing.Fits {
			seen["Pack with "+tr.rules()]++
			mustKeepTheRules(t, tr, spots)
		}
	})
	seen.require(t, 16, 5)
}

func TestAStowerRemembersNothingOfItsLastLoad(t *testing.T) {
	seen := tally{}
	check(t, func(t *rapid.T, source *rand.Rand) {
		tr := tinyTrips.draw(source)
		used := tr.stower()
		last := tinyTrips.draw(source)
		used.Take(last.orders)
		last.pack(used, nil, 2)
		used.Take(tr.orders)
		got, gotOutcome := tr.pack(used, nil, 2)
		want, wantOutcome := tr.pack(tr.stower(), nil, 2)
		seen[fmt.Sprint(wantOutcome == packing.Fits)]++
		if gotOutcome != wantOutcome || !slices.Equal(got, want) {
			t.Fatalf("a used Stower gives %d and %v, and a new one %d and %v", gotOutcome, got, wantOutcome, want)
		}
	})
	seen.require(t, 2, 50)
}

// withMargin has a little less room on each support. Slides are whole numbers, so a load that just meets a limit may
// be missed.
func (tr trip) withMargin() trip {
	tr.space.Axles.FrontRoom -= 2
	tr.space.Axles.RearRoom -= 2
	return tr
}

func TestBoundsAndExhaustiveSearchAgreeWithEnumeration(t *testing.T) {
	seen := tally{}
	check(t, func(t *rapid.T, source *rand.Rand) {
		tr := tinyTrips.draw(source)
		// Enumeration would also find plans with lower stacks, which the Stower never looks for.
		for _, order := range tr.orders {
			for i := range order.Pieces {
				order.Pieces[i].Stack = 1
			}
		}
		s := tr.stower()
		s.buildBoxes(nil)
		ruledOut := s.ruledOut()
		outcome := s.searchExhaustively(lastEffort)
		switch {
		case outcome == packing.NotFound:
			t.Fatal("the exhaustive search did not finish")
		case outcome == packing.Fits && ruledOut:
			t.Fatalf("a load that fits is ruled out: %+v", s.boxes)
		case outcome == packing.Fits:
			seen["fits"]++
			spots := make([]packing.Spot, tr.pieceCount())
			s.writeSpots(spots)
			mustKeepTheRules(t, tr, spots)
		case tr.withMargin().fitsOnGrid(tinyTrips.grid, nil):
			t.Fatalf("with %s, a load that fits is given up: %+v", tr.rules(), s.boxes)
		case ruledOut:
			seen["ruled out by a bound"]++
		default:
			seen["ruled out by search"]++
		}
	})
	seen.require(t, 3, 30)
}

func TestFootprintsAreThoseOfTheStacks(t *testing.T) {
	seen := tally{}
	check(t, func(t *rapid.T, source *rand.Rand) {
		tr := truckTrips.draw(source)
		tr.orders = tr.orders[:1]
		s := tr.stower()
		s.buildBoxes(nil)
		var delivery, pickup Footprint
		for _, b := range s.boxes {
			want := &delivery
			if b.pickup {
				want = &pickup
			}
			want.Area += int(b.Width * b.Length)
			width := b.Width
			if b.MayTurn {
				width = min(width, b.Length)
			}
			want.Widest = max(want.Widest, int(width))
		}
		seen[fmt.Sprint("stacked: ", len(s.boxes) < tr.pieceCount(), ", pickups: ", tr.hasPickups())]++
		if gotDelivery, gotPickup := tr.space.Footprints(tr.orders[0]); gotDelivery != delivery || gotPickup != pickup {
			t.Fatalf("the footprints are %v and %v, not %v and %v", gotDelivery, gotPickup, delivery, pickup)
		}
	})
	seen.require(t, 4, 10)
}
