package stowage

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/stowroute/stowroute/solver/internal/packing"
)

// drawOnAxles gives a Stower whose boxes stand on a sound floor plan, which the axles may not bear.
func drawOnAxles(source *rand.Rand) (trip, *Stower, []packing.Spot) {
	tr, spots := truckTrips.onAxles().drawFloorPlan(source)
	s := tr.stower()
	s.buildBoxes(spots)
	s.findSlideRanges()
	return tr, s, spots
}

func TestMomentsGiveWhatTheLawOfTheLeverGives(t *testing.T) {
	seen := tally{}
	check(t, func(t *rapid.T, source *rand.Rand) {
		tr, s, spots := drawOnAxles(source)
		if source.IntN(2) == 0 {
			s.mirrorFrontToBack()
			s.writeSpots(spots)
		}
		for leg, got := range s.Bearings() {
			want := tr.bearing(spots, leg)
			offOnSupports := math.Abs(got.Front-want.Front) + math.Abs(got.Rear-want.Rear)
			if offOnSupports > tolerance || math.Abs(got.OffCentre-want.OffCentre) > tolerance {
				t.Fatalf("leg %d bears %+v, not %+v", leg, got, want)
			}
		}
		front, rear := s.overloads(func(i int) int32 { return s.boxes[i].Y })
		seen[fmt.Sprint("front: ", front, ", rear: ", rear)]++
		wantFront, wantRear := tr.overloads(spots)
		if front != (wantFront > tolerance) || rear != (wantRear > tolerance) {
			t.Fatalf("the overloads are %t and %t, but %v and %v by the lever", front, rear, wantFront, wantRear)
		}
	})
	seen.require(t, 3, 30)
}

func TestTheLeastGapRelievesTheFrontSupportAndNoSmallerOneDoes(t *testing.T) {
	seen := tally{}
	check(t, func(t *rapid.T, source *rand.Rand) {
		tr, s, spots := drawOnAxles(source)
		relieves := func(gap int32) bool {
			for piece, b := range s.boxOf {
				spots[piece].Y = min(s.frontmost[b]+gap, s.rearmost[b])
			}
			front, _ := tr.overloads(spots)
			return front <= tolerance
		}
		if !relieves(int32(tr.space.Length)) {
			return
		}
		gap := s.leastGap()
		seen[fmt.Sprint("gap: ", gap > 0)]++
		if !relieves(gap) || gap > 0 && relieves(gap-1) {
			t.Fatalf("%d is not the least gap", gap)
		}
	})
	seen.require(t, 2, 20)
}

func TestOpeningGapsSucceedsWhereverSomeSlideWould(t *testing.T) {
	seen := tally{}
	check(t, func(t *rapid.T, source *rand.Rand) {
		tr, s, spots := drawOnAxles(source)
		// Each of these slides leaves the boxes some share of the way from the cab to the door.
		someSlideWould := false
		for tenths := range int32(11) {
			for piece, b := range s.boxOf {
				spots[piece].Y = s.frontmost[b] + (s.rearmost[b]-s.frontmost[b])*tenths/10
			}
			if tr.withMargin().check(spots) == nil {
				someSlideWould = true
			}
		}
		opened := s.openGaps()
		seen[fmt.Sprint("opened: ", opened, ", some slide would: ", someSlideWould)]++
		if opened {
			s.writeSpots(spots)
			mustKeepTheRules(t, tr, spots)
		} else if someSlideWould {
			t.Fatalf("no gaps are found for %+v", s.boxes)
		}
	})
	seen.require(t, 3, 10)
}

func TestSwapsKeepTheMomentsUpToDate(t *testing.T) {
	seen := tally{}
	check(t, func(t *rapid.T, source *rand.Rand) {
		_, s, _ := drawOnAxles(source)
		if len(s.boxes) < 2 {
			return
		}
		addUpAfresh := func() []leg {
			s.sumMoments()
			return slices.Clone(s.legs)
		}
		before := addUpAfresh()
		pair := source.Perm(len(s.boxes))
		s.swap(&s.boxes[pair[0]], &s.boxes[pair[1]])
		got := slices.Clone(s.legs)
		seen[fmt.Sprint("changed: ", !slices.Equal(got, before))]++
		if want := addUpAfresh(); !slices.Equal(got, want) {
			t.Fatalf("after a swap the legs are %v, not %v", got, want)
		}
	})
	seen.require(t, 2, 10)
}
