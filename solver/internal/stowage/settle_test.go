package stowage

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/stowroute/stowroute/solver/internal/packing"
)

func TestSettleAcceptsEveryLegalFloorPlanAndNoBrokenOne(t *testing.T) {
	seen := tally{}
	check(t, func(t *rapid.T, source *rand.Rand) {
		tr, before := truckTrips.drawFloorPlan(source)
		disturb(source, before)
		spots := slices.Clone(before)
		settled := tr.stower().Settle(spots)
		seen[fmt.Sprint("settled: ", settled, ", legal: ", tr.check(before) == nil)]++
		if !settled {
			if tr.check(before) == nil || !slices.Equal(spots, before) {
				t.Fatalf("%v is refused, and left as %v", before, spots)
			}
			return
		}
		if err := tr.checkFloor(before); err != nil {
			t.Fatalf("%v settles, though %v", before, err)
		}
		mustKeepTheRules(t, tr, spots)
		for i, spot := range spots {
			if spot.X != before[i].X || spot.Turned != before[i].Turned {
				t.Fatalf("a piece did more than slide, from %v to %v", before[i], spot)
			}
		}
	})
	seen.require(t, 3, 20)
}

// slideStepwise moves each stack by steps along the floor, until none can go on.
func (tr trip) slideStepwise(spots []packing.Spot, step int32) []packing.Spot {
	for moved := true; moved; {
		moved = false
		for i := range spots {
			next := slices.Clone(spots)
			plan := tr.floorPlan(spots)
			for j := range next {
				if plan[j].isStackedWith(plan[i]) {
					next[j].Y += step
				}
			}
			if tr.checkFloor(next) == nil {
				spots = next
				moved = true
			}
		}
	}
	return spots
}

func TestSlideRangesAreHowFarPiecesSlideStepByStep(t *testing.T) {
	shape := tripShape{
		floor: packing.Floor{Width: 60, Length: 100},
		grid:  10, leastSide: 2, mostSide: 4, mostStops: 3, mostPieces: 6,
	}
	seen := tally{}
	check(t, func(t *rapid.T, source *rand.Rand) {
		tr, spots := shape.drawFloorPlan(source)
		// Stacks of like pieces would otherwise slide on top of each other.
		for _, order := range tr.orders {
			for i := range order.Pieces {
				order.Pieces[i].Like = int32(i)
			}
		}
		if tr.checkFloor(spots) != nil {
			return
		}
		seen[tr.rules()]++
		s := tr.stower()
		s.buildBoxes(spots)
		s.findSlideRanges()
		atCab := tr.slideStepwise(spots, -int32(shape.grid))
		atDoor := tr.slideStepwise(spots, int32(shape.grid))
		for piece, b := range s.boxOf {
			if s.frontmost[b] != atCab[piece].Y || s.rearmost[b] != atDoor[piece].Y {
				t.Fatalf("boxes slide from %v to %v, not from %v to %v", s.frontmost, s.rearmost, atCab, atDoor)
			}
		}
	})
	seen.require(t, 8, 5)
}

func TestPolishKeepsTheRulesWidensNoGapAndRepeats(t *testing.T) {
	seen := tally{}
	check(t, func(t *rapid.T, source *rand.Rand) {
		tr := truckTrips.onAxles().draw(source)
		s := tr.stower()
		settled, outcome := tr.pack(s, nil, 1)
		if outcome != packing.Fits {
			return
		}
		if !s.Settle(settled) {
			t.Fatal("a floor plan that was found does not settle")
		}
		before := s.measureQuality()
		const work = 500
		polished, again := slices.Clone(settled), slices.Clone(settled)
		if !tr.stower().Polish(again, work) || !s.Polish(polished, work) {
			t.Fatal("a legal floor plan is refused")
		}
		mustKeepTheRules(t, tr, polished)
		after := s.measureQuality()
		seen[fmt.Sprint("narrower: ", after.gap < before.gap)]++
		if after.gap > before.gap || after.lopsided && !before.lopsided {
			t.Fatalf("%+v is polished to %+v", before, after)
		}
		if !slices.Equal(polished, again) {
			t.Fatalf("one floor plan is polished to %v and to %v", polished, again)
		}
	})
	seen.require(t, 2, 30)
}
