package packing

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/stowroute/stowroute/solver/internal/arbitrary"
)

func never() bool { return false }

// inTheWay reports whether b overlaps a, or keeps it from the door.
func inTheWay(a, b Piece, aSpot, bSpot Spot) bool {
	aWidth, aLength := a.Size(aSpot.Turned)
	bWidth, bLength := b.Size(bSpot.Turned)
	ax, ay := int(aSpot.X), int(aSpot.Y)
	bx, by := int(bSpot.X), int(bSpot.Y)
	sameLane := ax < bx+bWidth && bx < ax+aWidth
	overlaps := ay < by+bLength && by < ay+aLength
	nearerDoor := by >= ay+aLength
	return sameLane && (overlaps || nearerDoor && b.Rank < a.Rank)
}

func checkFloor(f Floor, load []Piece, spots []Spot) error {
	for i, a := range load {
		width, length := a.Size(spots[i].Turned)
		x, y := int(spots[i].X), int(spots[i].Y)
		if x < 0 || y < 0 || x+width > f.Width || y+length > f.Length || spots[i].Turned && !a.MayTurn {
			return fmt.Errorf("%+v cannot stand at %+v", a, spots[i])
		}
		for j, b := range load {
			if i != j && inTheWay(a, b, spots[i], spots[j]) {
				return fmt.Errorf("%+v at %+v is in the way of %+v at %+v", b, spots[j], a, spots[i])
			}
		}
	}
	return nil
}

// cutUp makes a load that is known to fit, by cutting the floor into pieces and
// dropping one. Ranks, if wanted, rise from the cab.
func cutUp(random *rand.Rand, f Floor, pieces int, ranked, mayTurn bool) (load []Piece) {
	type part struct{ y, width, length int }
	parts := []part{{width: f.Width, length: f.Length}}
	for len(parts) <= pieces {
		p := &parts[random.IntN(len(parts))]
		lengthwise := random.IntN(2) == 0
		if lengthwise && p.width > 3 {
			cut := 2 + random.IntN(p.width-3)
			p.width -= cut
			parts = append(parts, part{y: p.y, width: cut, length: p.length})
		} else if p.length > 3 {
			cut := 2 + random.IntN(p.length-3)
			p.length -= cut
			parts = append(parts, part{y: p.y + p.length, width: p.width, length: cut})
		}
	}
	parts = parts[1:]
	slices.SortFunc(parts, func(a, b part) int { return a.y - b.y })
	for i, p := range parts {
		piece := Piece{Width: int32(p.width), Length: int32(p.length), MayTurn: mayTurn}
		turned := mayTurn && random.IntN(2) == 0
		if turned {
			piece.Width, piece.Length = piece.Length, piece.Width
		}
		if ranked {
			piece.Rank = int32(i / 2)
		}
		load = append(load, piece)
	}
	return load
}

func packHard(p *Packer, load []Piece, spots []Spot) (outcome Outcome) {
	for effort := 0; outcome == NotFound; effort++ {
		outcome = p.Pack(load, nil, effort, 1, spots)
	}
	return outcome
}

func drawLoad(t *rapid.T, f Floor) []Piece {
	random := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
	pieces := rapid.IntRange(1, 9).Draw(t, "pieces")
	return cutUp(random, f, pieces, rapid.Bool().Draw(t, "ranked"), rapid.Bool().Draw(t, "turn"))
}

func TestLoadsCutFromTheFloorAreFound(t *testing.T) {
	f := Floor{Width: 20, Length: 40}
	arbitrary.Check(t, func(t *rapid.T) {
		load := drawLoad(t, f)
		spots := make([]Spot, len(load))
		outcome := packHard(New(f, load, never), load, spots)
		if outcome != Fits {
			t.Fatalf("no floor plan for %+v", load)
		}
		if err := checkFloor(f, load, spots); err != nil {
			t.Fatal(err)
		}
		f.Slide(load, spots)
		if err := checkFloor(f, load, spots); err != nil {
			t.Fatal("after sliding, ", err)
		}
	})
}

func TestEveryWayOfPackingGivesSoundFloors(t *testing.T) {
	found := map[string]int{}
	arbitrary.Check(t, func(t *rapid.T) {
		f := Floor{
			Width:  rapid.IntRange(1500, 2500).Draw(t, "width"),
			Length: rapid.IntRange(3000, 7000).Draw(t, "length"),
		}
		var load []Piece
		for i := range int32(rapid.IntRange(2, 14).Draw(t, "pieces")) {
			load = append(load, Piece{
				Width:   rapid.Int32Range(200, 1400).Draw(t, "piece width"),
				Length:  rapid.Int32Range(200, 1400).Draw(t, "piece length"),
				Rank:    i / 2,
				MayTurn: rapid.Bool().Draw(t, "turn"),
			})
		}
		p := New(f, load, never)
		spots := make([]Spot, len(load))
		check := func(way string, fits bool) {
			if !fits {
				return
			}
			found[way]++
			if err := checkFloor(f, load, spots); err != nil {
				t.Fatal(way, err)
			}
		}
		check("rows", f.Rows(load, spots))
		check("ordered", p.ordered.pack(p, load, 4, 1, spots) == Fits)
		check("beam", p.beam.pack(p, load, 5, 1, spots) == Fits)
		check("sweep", p.sweep.pack(p, load, 4, 1, spots) == Fits)

		at := rapid.IntRange(0, len(load)-1).Draw(t, "new")
		withoutOne := p.Pack(slices.Delete(slices.Clone(load), at, at+1), nil, 2, 1, spots)
		if withoutOne == Fits {
			spots = slices.Insert(spots[:len(load)-1], at, Unplaced)
			check("grow", p.Grow(load, spots))
		}

		for i := range load {
			load[i].Rank = 0
		}
		check("levels", p.levels.pack(p, load, 4, 1, spots) == Fits)
		check("valleys", p.valleys.pack(p, load, 4, 1, spots) == Fits)
	})
	if len(found) != 7 {
		t.Errorf("some way never succeeded: %v", found)
	}
}

func TestWorkDoesNotDependOnTheUnit(t *testing.T) {
	work := func(unit int32) (total int) {
		random := rand.New(rand.NewPCG(1, 0))
		for i := range 100 {
			load := cutUp(random, Floor{Width: 20, Length: 40}, 8, i%2 == 0, i%4 < 2)
			for k := range load {
				load[k].Width, load[k].Length = load[k].Width*unit, load[k].Length*unit
			}
			p := New(Floor{Width: 20 * int(unit), Length: 40 * int(unit)}, load, never)
			packHard(p, load, make([]Spot, len(load)))
			total += p.Work
		}
		return total
	}
	if coarse, fine := work(1), work(100_000); fine > coarse*5/4 {
		t.Errorf("%d nodes in a fine unit, against %d", fine, coarse)
	}
}

func TestLoadsThatCannotFitAreGivenUp(t *testing.T) {
	for name, load := range map[string][]Piece{
		"too wide":     {{Width: 21, Length: 1}},
		"too much":     {{Width: 20, Length: 21}, {Width: 20, Length: 20}},
		"crossed":      {{Width: 20, Length: 1}, {Width: 1, Length: 40}},
		"out of order": {{Width: 10, Length: 25}, {Width: 20, Length: 10, Rank: 1}, {Width: 10, Length: 25, Rank: 2}},
	} {
		p := New(Floor{Width: 20, Length: 40}, load, never)
		outcome := packHard(p, load, make([]Spot, len(load)))
		if outcome != Hopeless {
			t.Errorf("%s is packed", name)
		}
	}
}

func BenchmarkPack(b *testing.B) {
	for _, ranked := range []bool{false, true} {
		b.Run(fmt.Sprint("sequential=", ranked), func(b *testing.B) {
			f := Floor{Width: 2450, Length: 6200}
			random := rand.New(rand.NewPCG(1, 0))
			p := New(f, cutUp(random, f, 50, false, true), never)
			spots := make([]Spot, 14)
			for b.Loop() {
				p.Pack(cutUp(random, f, len(spots), ranked, true), nil, 3, 1, spots)
			}
			b.ReportMetric(float64(p.Work)/b.Elapsed().Seconds(), "nodes/s")
		})
	}
}
