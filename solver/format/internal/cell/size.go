package cell

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"github.com/stowroute/stowroute/solver/format/internal/word"
)

var (
	sizeSeparator = regexp.MustCompile(`\s*[xX×*/]\s*`)
	// sidePattern matches 120, 1.2 m, W120 and 120cm H.
	sidePattern = regexp.MustCompile(`^(?:([LWBHDTPlwbhdtp])\s*[:=]?\s*)?(\d[\d.,]*)\s*(.*?)\s*\(?([LWBHDTP])?\)?$`)
)

// A Side is one of the numbers of a size that is written in one cell.
type Side struct {
	Number, Unit string
	// Axis is 0 unless the cell or its heading says which side it is.
	Axis word.Concept
}

// A Size is two or three sides, as they are written.
type Size []Side

// CutSize parts a size such as 120x80x144 or "1.2 m × 0.8 m", and is nil for other text. A side with no unit has that
// of the next.
func CutSize(text string) Size {
	parts := sizeSeparator.Split(text, 4)
	if len(parts) < 2 || len(parts) > 3 || IsDate(text) {
		return nil
	}
	size := make(Size, len(parts))
	unit := ""
	for i, part := range slices.Backward(parts) {
		found := sidePattern.FindStringSubmatch(part)
		if found == nil || found[3] != "" && !SizeUnits.Has(found[3]) {
			return nil
		}
		unit = cmp.Or(found[3], unit)
		letter := word.Lookup(strings.ToLower(found[1] + found[4]))
		size[i] = Side{Number: found[2], Unit: unit, Axis: letter.Concepts & word.Axes}
	}
	return size
}

// IsSize reports whether text is a size of two or three sides.
func IsSize(text string) bool { return CutSize(text) != nil }

// AxesIn lists the sides that a heading names, as in "B x T x H".
func AxesIn(title word.Phrase) []word.Concept {
	var axes []word.Concept
	for _, w := range title {
		if w.Says(word.Axes) {
			axes = append(axes, w.Concepts&word.Axes)
		}
	}
	return axes
}

// A Box is a size whose sides have been told apart.
type Box struct {
	Width, Length Side
	// Height is the zero Side for a size of two.
	Height Side
}

// Box tells the sides apart. Unless the cell or its heading says otherwise, their order is length, width, height.
func (s Size) Box(title word.Phrase) Box {
	sides := slices.Clone(s)
	for i, axis := range AxesIn(title) {
		if i < len(sides) {
			sides[i].Axis = cmp.Or(sides[i].Axis, axis)
		}
	}
	var height Side
	if len(sides) == 3 {
		at := slices.IndexFunc(sides, func(side Side) bool { return side.Axis == word.Height })
		if at < 0 {
			at = 2
		}
		height = sides[at]
		sides = slices.Delete(sides, at, at+1)
	}
	first, second := sides[0], sides[1]
	secondIsLength := second.Axis == word.Depth || second.Axis == word.Length && first.Axis != word.Length
	if first.Axis == word.Width || secondIsLength {
		return Box{Width: first, Length: second, Height: height}
	}
	return Box{Width: second, Length: first, Height: height}
}
