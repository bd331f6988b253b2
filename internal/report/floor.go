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
	// Gaps must be braced. Stacks is whether any piece stands on another.
	Gaps   []gapView
	Stacks bool
}

type gapView struct {
	point
	Width, Length float64
}

// Middle is where its label goes.
func (g gapView) Middle() point { return point{tenth(g.X + g.Width/2), tenth(g.Y + g.Length/2)} }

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

func (p *loaded) label(unit string) string {
	return pieceName(p.Name) + ", " + plain(p.Width) + " × " + withUnit(plain(p.Length), unit)
}

// floorSize holds the pieces, since the vehicle may have changed since the solve.
func floorSize(v model.Vehicle, pieces []loaded) (width, length float64) {
	width, length = max(v.Width, 0.001), max(v.Length, 0.001)
	for _, p := range pieces {
		width, length = max(width, p.FromLeft+p.Width), max(length, p.FromFront+p.Length)
	}
	return width, length
}

// floorOf is the floor at departure, or nil for a route with no pieces then.
func floorOf(v model.Vehicle, units v1alpha1.Units, pieces []loaded, stops []stopView) *floorView {
	if len(pieces) == 0 {
		return nil
	}
	unit := units.Size
	width, length := floorSize(v, pieces)
	// A long trailer gets the whole height of a page.
	scale := min(240/width, max(560, min(150*length/width, 860))/length)
	f := &floorView{Size: withUnit(plain(v.Width)+" × "+plain(v.Length), unit), Width: tenth(width * scale), Length: tenth(length * scale), Middle: tenth(width * scale / 2)}
	f.Long = length > 4*width
	for _, p := range pieces {
		view := pieceView{
			point: point{tenth(p.FromLeft * scale), tenth(p.FromFront * scale)}, Width: tenth(p.Width * scale), Length: tenth(p.Length * scale),
			Turn: p.Turn, Stop: &stops[p.Stop-1], Rotated: p.Rotated,
			Label: p.label(unit), Handling: p.handling(unit), OnTop: p.FromFloor > 0, Stack: p.Stack,
		}
		if p.Weight > 0 {
			// Pieces that look alike must not trade places.
			view.Label += ", " + withUnit(plain(p.Weight), units.Weight)
		}
		view.placeMarks()
		if f.Stacks = f.Stacks || view.OnTop; p.Gap > 0 && !view.OnTop {
			f.Gaps = append(f.Gaps, gapView{point{view.X, tenth((p.FromFront - p.Gap) * scale)}, view.Width, tenth(p.Gap * scale)})
		}
		f.Pieces = append(f.Pieces, view)
		if n := len(f.Batches); n == 0 || f.Batches[n-1].Stop != view.Stop || f.Batches[n-1].Label != view.Label || f.Batches[n-1].Rotated != view.Rotated ||
			f.Batches[n-1].Handling != view.Handling {
			f.Batches = append(f.Batches, batchView{pieceView: view})
		}
		f.Batches[len(f.Batches)-1].Last = p.Turn
	}
	return f
}

// placeMarks puts the turn at the top and the stop below it. A small piece has only its turn.
func (p *pieceView) placeMarks() {
	const turnSize, largestSize, digitWidth = 11.0, 18.0, 0.62
	if size := min(turnSize, p.Width/3, p.Length/2.5); p.Stack > 1 {
		p.StackMark = &mark{point: point{tenth(p.X + p.Width - size), tenth(p.Y + p.Length - 0.7*size)}, FontSize: max(tenth(size), 0.1)}
	}
	turnWidth := digitWidth * (float64(len(strconv.Itoa(p.Turn))) + 0.5) // with its point, at a size of 1
	if p.Width >= turnWidth*turnSize+2 && p.Length >= 2*turnSize+3 {
		p.TurnMark = mark{point: point{tenth(p.X + 2 + turnWidth*turnSize/2), tenth(p.Y + 1.5 + turnSize/2)}, FontSize: turnSize}
		size := min(largestSize, p.Length-turnSize-2, 1.3*p.Width/float64(len(strconv.Itoa(p.Stop.Number))))
		p.StopMark = &mark{point: point{tenth(p.X + p.Width/2), tenth(p.Y + max(p.Length/2, turnSize+1+size/2))}, FontSize: tenth(size)}
		return
	}
	across, along := min(turnSize, 0.95*p.Width/turnWidth, p.Length), min(turnSize, 0.95*p.Length/turnWidth, p.Width)
	p.TurnMark = mark{point{tenth(p.X + p.Width/2), tenth(p.Y + p.Length/2)}, max(tenth(max(across, along)), 0.1), along > across}
}
