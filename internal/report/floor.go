package report

import (
	"strconv"
	"strings"

	"github.com/stowroute/stowroute/solver/model"
)

// floorView is a floor seen from above, with the cab at the top.
type floorView struct {
	Size          string
	Width, Length float64 // in the picture
	Middle        float64
	Pieces        []pieceView // in the order of loading
}

type pieceView struct {
	point
	Width, Length float64
	Centre        point
	FontSize      float64
	// Roomy is whether its turn fits in a corner.
	Roomy   bool
	Turn    int
	Stop    *stopView
	Label   string
	Rotated bool
}

// pieceName keeps a bare number from running into the stop's number before it.
func pieceName(name string) string {
	if strings.Trim(name, "0123456789") == "" {
		return strings.TrimSpace("piece " + name)
	}
	return name
}

// floorOf is nil for a route with no pieces.
func floorOf(v model.Vehicle, pieces []loaded, stops []stopView) *floorView {
	if len(pieces) == 0 {
		return nil
	}
	// The vehicle may have changed since the solve.
	width, length := max(v.Width, 0.001), max(v.Length, 0.001)
	for _, p := range pieces {
		width, length = max(width, p.FromLeft+p.Width), max(length, p.FromFront+p.Length)
	}
	scale := min(240/width, 560/length)
	f := &floorView{Size: plain(v.Width) + " × " + plain(v.Length), Width: tenth(width * scale), Length: tenth(length * scale), Middle: tenth(width * scale / 2)}
	for _, p := range pieces {
		view := pieceView{
			point: point{tenth(p.FromLeft * scale), tenth(p.FromFront * scale)}, Width: tenth(p.Width * scale), Length: tenth(p.Length * scale),
			Centre: point{tenth((p.FromLeft + p.Width/2) * scale), tenth((p.FromFront + p.Length/2) * scale)},
			Turn:   p.Turn, Stop: &stops[p.Stop-1], Rotated: p.Rotated,
			Label: pieceName(p.Name) + ", " + plain(p.Width) + " × " + plain(p.Length),
		}
		digits := float64(len(strconv.Itoa(p.Stop)))
		view.FontSize, view.Roomy = tenth(min(18, 0.85*view.Length, 1.4*view.Width/digits)), min(view.Width, view.Length) >= 22 && max(view.Width, view.Length) >= 44
		f.Pieces = append(f.Pieces, view)
	}
	return f
}
