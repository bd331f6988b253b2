package stowage

import (
	"slices"
	"testing"

	"github.com/stowroute/stowroute/solver/internal/packing"
)

// These tests are worked examples, in millimetres and kilograms.

func floor(width, length int) Space {
	return Space{Floor: packing.Floor{Width: width, Length: length}}
}

// pallet is a delivery of one square metre.
func pallet(weight int) Piece {
	return Piece{Piece: packing.Piece{Width: 1000, Length: 1000}, Weight: weight, Height: 800, Stack: 1}
}

func pickedUp(piece Piece) Piece {
	piece.Pickup = true
	return piece
}

func stop(pieces ...Piece) *Order { return &Order{Pieces: pieces} }

// oneLane is a floor that takes four pallets in single file, with a support under each of its ends.
func oneLane(frontRoom, rearRoom int) Space {
	space := floor(1000, 4000)
	space.Axles = Axles{Front: 0, Rear: 4000, FrontRoom: frontRoom, RearRoom: rearRoom}
	return space
}

func mustFit(t *testing.T, tr trip) []packing.Spot {
	t.Helper()
	spots, outcome := tr.pack(tr.stower(), nil, lastEffort)
	if outcome != packing.Fits {
		t.Fatalf("the outcome is %d", outcome)
	}
	if err := tr.check(spots); err != nil {
		t.Fatalf("%v: %v", spots, err)
	}
	return spots
}

func mustNotFit(t *testing.T, tr trip) {
	t.Helper()
	if spots, outcome := tr.pack(tr.stower(), nil, lastEffort); outcome != packing.Hopeless {
		t.Errorf("the outcome is %d, with the spots %v", outcome, spots)
	}
}

func wantSpots(t *testing.T, got []packing.Spot, want ...packing.Spot) {
	t.Helper()
	if !slices.Equal(got, want) {
		t.Errorf("the spots are %v, not %v", got, want)
	}
}

func TestTheLastStopsPiecesAreListedAndLoadedFirst(t *testing.T) {
	long := pallet(0)
	long.Length = 2000
	tr := trip{space: floor(1000, 3000), sequential: true, orders: []*Order{stop(pallet(0)), stop(long)}}
	wantSpots(t, mustFit(t, tr), packing.Spot{Y: 0}, packing.Spot{Y: 2000})
}

func TestLikePiecesAreStackedAsHighAsTheRoofAllows(t *testing.T) {
	crate := pallet(0)
	crate.Stack = 3
	tr := trip{space: floor(1000, 2000), orders: []*Order{stop(crate, crate, crate)}}
	wantSpots(t, mustFit(t, tr), packing.Spot{}, packing.Spot{}, packing.Spot{})

	tr.space.Height = 2 * crate.Height
	wantSpots(t, mustFit(t, tr), packing.Spot{}, packing.Spot{}, packing.Spot{Y: 1000})

	tr.space.Height--
	mustNotFit(t, tr)
}

func TestOnlyLikePiecesOfOneStopAreStacked(t *testing.T) {
	crate := pallet(0)
	crate.Stack = 2
	unlike := crate
	unlike.Like++
	oneSpot := floor(1000, 1000)
	mustFit(t, trip{space: oneSpot, orders: []*Order{stop(crate, crate)}})
	mustNotFit(t, trip{space: oneSpot, orders: []*Order{stop(crate, unlike)}})
	mustNotFit(t, trip{space: oneSpot, orders: []*Order{stop(crate), stop(crate)}})
}

func TestAPickupTakesThePlaceOfAnEarlierDelivery(t *testing.T) {
	delivery, pickup := stop(pallet(0)), stop(pickedUp(pallet(0)))
	oneSpot := floor(1000, 1000)
	mustFit(t, trip{space: oneSpot, orders: []*Order{delivery, pickup}})
	mustNotFit(t, trip{space: oneSpot, orders: []*Order{pickup, delivery}})
}

func TestUnderAnUnloadingOrderAnEarlyPickupNeedsItsOwnLane(t *testing.T) {
	orders := []*Order{stop(pickedUp(pallet(0))), stop(pallet(0))}
	mustFit(t, trip{space: floor(1000, 4000), orders: orders})
	mustNotFit(t, trip{space: floor(1000, 4000), sequential: true, orders: orders})
	mustFit(t, trip{space: floor(2000, 1000), sequential: true, orders: orders})
}

func TestALoadStandsAsNearToTheCabAsTheFrontSupportAllows(t *testing.T) {
	// The front support may bear half of the pallet, so its centre must be half way along.
	tr := trip{space: oneLane(500, 1000), orders: []*Order{stop(pallet(1000))}}
	s := tr.stower()
	spots := []packing.Spot{{Y: 3000}}
	if !s.Settle(spots) {
		t.Fatal("the pallet does not settle")
	}
	wantSpots(t, spots, packing.Spot{Y: 1500})
	if got, want := s.Bearings(), []Bearing{{Front: 500, Rear: 500}, {}}; !slices.Equal(got, want) {
		t.Errorf("the bearings are %v, not %v", got, want)
	}
}

func TestADeliveryMayOverloadASupportByLeaving(t *testing.T) {
	// The floor is full, and its last metre is behind the rear support. The pallet there lifts the front by 250 kg.
	space := floor(1000, 3000)
	space.Axles = Axles{Front: 0, Rear: 2000, FrontRoom: 900, RearRoom: 5000}
	all := stop(pallet(1000), pallet(1000), pallet(1000))
	mustFit(t, trip{space: space, sequential: true, orders: []*Order{all}})

	first, second := stop(pallet(1000)), stop(pallet(1000), pallet(1000))
	mustNotFit(t, trip{space: space, sequential: true, orders: []*Order{first, second}})
}

func TestAGapOpensWithinALoadThatCannotSlideAsOne(t *testing.T) {
	// The delivery and the pickup are never aboard together. The front support needs the pickup far back, where the
	// loose goods of the first leg would leave the rear support no room for the delivery.
	space := floor(1000, 4000)
	space.Axles = Axles{Front: 0, Rear: 2000, FrontRoom: 500, RearRoom: 1500}
	only := &Order{Pieces: []Piece{pallet(400), pickedUp(pallet(1600))}, LooseDelivery: 1350}
	tr := trip{space: space, orders: []*Order{only}}
	spots := []packing.Spot{{}, {}}
	if !tr.stower().Settle(spots) {
		t.Fatal("the load does not settle")
	}
	wantSpots(t, spots, packing.Spot{Y: 0}, packing.Spot{Y: 875})
}

func TestSettleClosesGapsAndLeavesABrokenFloorPlanAlone(t *testing.T) {
	tr := trip{space: floor(1000, 4000), sequential: true, orders: []*Order{stop(pallet(0)), stop(pallet(0))}}
	spots := []packing.Spot{{Y: 500}, {Y: 3000}}
	if !tr.stower().Settle(spots) {
		t.Error("a floor plan with gaps does not settle")
	}
	wantSpots(t, spots, packing.Spot{Y: 0}, packing.Spot{Y: 1000})

	spots = []packing.Spot{{Y: 3000}, {Y: 500}}
	if tr.stower().Settle(spots) {
		t.Error("a floor plan in the wrong order settles")
	}
	wantSpots(t, spots, packing.Spot{Y: 3000}, packing.Spot{Y: 500})
}

func TestPolishClosesAGapThatSettleMustLeave(t *testing.T) {
	// With the heavy pallet at the cab, the load must slide back. With the light one there, it need not.
	tr := trip{space: oneLane(750, 1000), orders: []*Order{stop(pallet(1000), pallet(100))}}
	s := tr.stower()
	spots := []packing.Spot{{Y: 0}, {Y: 1000}}
	if !s.Settle(spots) {
		t.Fatal("the load does not settle")
	}
	wantSpots(t, spots, packing.Spot{Y: 682}, packing.Spot{Y: 1682})
	if !s.Polish(spots, 10_000) {
		t.Fatal("the load is not polished")
	}
	wantSpots(t, spots, packing.Spot{Y: 1000}, packing.Spot{Y: 0})
}

func TestPolishReplacesAFloorPlanThatTheAxlesDoNotBear(t *testing.T) {
	// The floor is full, so nothing can slide, and the heavy pallet is at the wrong end.
	tr := trip{space: oneLane(500, 1200), orders: []*Order{stop(pallet(1000), pallet(100), pallet(100), pallet(100))}}
	spots := []packing.Spot{{Y: 0}, {Y: 1000}, {Y: 2000}, {Y: 3000}}
	if tr.stower().Settle(spots) {
		t.Fatal("the load settles")
	}
	if !tr.stower().Polish(spots, 0) || tr.check(spots) != nil {
		t.Errorf("%v: %v", spots, tr.check(spots))
	}
}

func TestQuicklyAddsAPickupToTheEarlierFloorPlan(t *testing.T) {
	tr := trip{space: floor(2000, 1000), sequential: true, orders: []*Order{stop(pickedUp(pallet(0))), stop(pallet(0))}}
	spots := make([]packing.Spot, 2)
	if tr.stower().Quickly(nil, spots) {
		t.Error("a load with a pickup is placed with no search and no earlier floor plan")
	}
	if !tr.stower().Quickly([]packing.Spot{{X: 0}, packing.Unplaced}, spots) {
		t.Fatal("the pickup is not added")
	}
	wantSpots(t, spots, packing.Spot{X: 0}, packing.Spot{X: 1000})
}

func TestJudgeProvesThatAnOrderOverloadsTheAxles(t *testing.T) {
	for weight, want := range map[int]packing.Outcome{1000: packing.Fits, 1001: packing.Hopeless} {
		tr := trip{space: oneLane(500, 500), orders: []*Order{stop(pallet(weight))}}
		if got := tr.stower().Judge(); got != want {
			t.Errorf("%d kg are judged %d, not %d", weight, got, want)
		}
	}
}
