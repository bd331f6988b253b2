package report

import (
	"strconv"
	"strings"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/solver/model"
)

// floorView is a floor seen from above, with the cab at the top.
type floorView struct {
	Size          string
	Width, Length float64 // in the picture
	Middle        float64
	Pieces        []pieceView // in the order of loading
	// Batches are the runs of like pieces among them.
	Batches []batchView
	Long    bool
	// Gaps are the free places that must be braced. Stacks is whether any piece stands on another.
	Gaps   []gapView
	Stacks bool
}

type gapView struct {
	point
	Width, Length float64
}

// Middle is where its label goes.
func (g gapView) Middle() point { return point{X: tenth(g.X + g.Width/2), Y: tenth(g.Y + g.Length/2)} }

// A batchView is a run of like pieces, from the turn of the first to Last.
type batchView struct {
	pieceView // the first
	Last      int
}

type pieceView struct {
	point
	Width, Length float64
	// TurnMark is always there, and StopMark if there is room for both.
	TurnMark        mark
	StopMark        *mark
	Turn            int
	Stop            *stopView
	Label, Handling string
	Rotated         bool
	// A stack is drawn as its lowest piece, with a StackMark.
	OnTop     bool
	Stack     int
	StackMark *mark
}

// A mark is a number on a piece.
type mark struct {
	point    // its middle
	FontSize float64
	// Upright marks run along the vehicle.
	Upright bool
}

// pieceName keeps a bare number from running into the stop's number before it.
func pieceName(name string) string {
	if strings.Trim(name, "0123456789") == "" {
		return strings.TrimSpace("piece " + name)
	}
	return name
}

func (p *loadedPiece) label(unit string) string {
	return pieceName(p.Name) + ", " + plain(p.Width) + " × " + withUnit(plain(p.Length), unit)
}

// floorSize is the floor to draw. It grows to hold the pieces, since the vehicle may have changed since the solve.
func floorSize(v model.Vehicle, pieces []loadedPiece) (width, length float64) {
	width, length = max(v.Width, 0.001), max(v.Length, 0.001)
	for _, p := range pieces {
		width, length = max(width, p.FromLeft+p.Width), max(length, p.FromFront+p.Length)
	}
	return width, length
}

// floorOf is the floor at departure, or nil for a route with no pieces then.
func floorOf(v model.Vehicle, units v1alpha1.Units, pieces []loadedPiece, stops []stopView) *floorView {
	if len(pieces) == 0 {
		return nil
	}
	unit := units.Size
	width, length := floorSize(v, pieces)
	// A long trailer gets the whole height of a page.
	scale := min(240/width, max(560, min(150*length/width, 860))/length)
	floor := &floorView{
		Size:   withUnit(plain(v.Width)+" × "+plain(v.Length), unit),
		Width:  tenth(width * scale),
		Length: tenth(length * scale),
		Middle: tenth(width * scale / 2),
		Long:   length > 4*width,
	}
	for _, piece := range pieces {
		view := pieceViewOf(&piece, units, scale, &stops[piece.Stop-1])
		floor.add(view)
		if piece.Gap > 0 && !view.OnTop {
			floor.Gaps = append(floor.Gaps, gapView{
				point:  point{X: view.X, Y: tenth((piece.FromFront - piece.Gap) * scale)},
				Width:  view.Width,
				Length: tenth(piece.Gap * scale),
			})
		}
	}
	return floor
}

func pieceViewOf(piece *loadedPiece, units v1alpha1.Units, scale float64, stop *stopView) pieceView {
	view := pieceView{
		point:    roundedPoint(piece.FromLeft*scale, piece.FromFront*scale),
		Width:    tenth(piece.Width * scale),
		Length:   tenth(piece.Length * scale),
		Turn:     piece.Turn,
		Stop:     stop,
		Label:    piece.label(units.Size),
		Handling: piece.handling(units.Size),
		Rotated:  piece.Rotated,
		OnTop:    piece.FromFloor > 0,
		Stack:    piece.Stack,
	}
	if piece.Weight > 0 {
		// Pieces that look alike must not trade places.
		view.Label += ", " + withUnit(plain(piece.Weight), units.Weight)
	}
	view.placeMarks()
	return view
}

// add puts the next piece on the floor, and in the last batch if it is like the pieces there.
func (f *floorView) add(piece pieceView) {
	f.Pieces = append(f.Pieces, piece)
	if piece.OnTop {
		f.Stacks = true
	}
	if len(f.Batches) == 0 || !f.Batches[len(f.Batches)-1].isLike(&piece) {
		f.Batches = append(f.Batches, batchView{pieceView: piece})
	}
	f.Batches[len(f.Batches)-1].Last = piece.Turn
}

func (p *pieceView) isLike(other *pieceView) bool {
	return p.Stop == other.Stop && p.Label == other.Label && p.Rotated == other.Rotated && p.Handling == other.Handling
}

// placeMarks puts the turn at the top and the stop below it. A small piece has only its turn.
func (p *pieceView) placeMarks() {
	const (
		turnSize    = 11.0
		largestSize = 18.0
		digitWidth  = 0.62
	)
	if p.Stack > 1 {
		size := min(turnSize, p.Width/3, p.Length/2.5)
		p.StackMark = new(newMark(p.X+p.Width-size, p.Y+p.Length-0.7*size, size))
	}
	turnWidth := digitWidth * (float64(len(strconv.Itoa(p.Turn))) + 0.5) // with its point, at a size of 1
	if p.Width >= turnWidth*turnSize+2 && p.Length >= 2*turnSize+3 {
		p.TurnMark = newMark(p.X+2+turnWidth*turnSize/2, p.Y+1.5+turnSize/2, turnSize)
		size := min(largestSize, p.Length-turnSize-2, 1.3*p.Width/float64(len(strconv.Itoa(p.Stop.Number))))
		p.StopMark = new(newMark(p.X+p.Width/2, p.Y+max(p.Length/2, turnSize+1+size/2), size))
		return
	}
	sizeAcross := min(turnSize, 0.95*p.Width/turnWidth, p.Length)
	sizeAlong := min(turnSize, 0.95*p.Length/turnWidth, p.Width)
	p.TurnMark = newMark(p.X+p.Width/2, p.Y+p.Length/2, max(sizeAcross, sizeAlong))
	p.TurnMark.Upright = sizeAlong > sizeAcross
}

func newMark(x, y, fontSize float64) mark {
	return mark{point: roundedPoint(x, y), FontSize: max(tenth(fontSize), 0.1)}
}
