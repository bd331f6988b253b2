package orders

import (
	"cmp"
	"slices"

	"github.com/stowroute/stowroute/solver/format/internal/cell"
	"github.com/stowroute/stowroute/solver/format/internal/field"
	"github.com/stowroute/stowroute/solver/format/internal/heading"
	"github.com/stowroute/stowroute/solver/format/internal/table"
)

// A specimen is a piece whose sides are as they are written, in a unit that is not known.
type specimen struct {
	width, length, height float64
	kilograms             float64
}

// isOversize reports whether no lorry could take the piece, if its sides were in some unit.
func (s specimen) isOversize(unit cell.Unit) bool {
	// These are in metres.
	const (
		widest  = 2.6
		tallest = 3.0
		longest = 14.0
	)
	return min(s.width, s.length)*unit.Size > widest || max(s.width, s.length)*unit.Size > longest ||
		s.height*unit.Size > tallest
}

// density is in kilograms for each cubic metre.
func (s specimen) density(unit cell.Unit) float64 {
	return s.kilograms / (s.width * s.length * s.height * unit.Size * unit.Size * unit.Size)
}

// inferSizeUnit gives a unit to sizes that name none, and that are all too large to be in the plan's. It does so only
// if the weights of the pieces rule out every unit but one.
func (r *resolver) inferSizeUnit() {
	const leastSpecimens = 3
	target := r.units.Sizes.Target
	if target.Name == "" || !r.Has(field.Sizes...) {
		return
	}
	specimens := r.specimens()
	couldBeInTarget := slices.ContainsFunc(specimens, func(s specimen) bool { return !s.isOversize(target) })
	if len(specimens) < leastSpecimens || couldBeInTarget {
		return
	}
	var possible []string
	for _, name := range []string{"mm", "cm", "in"} {
		if couldBeIn(specimens, cell.SizeUnits.Find(name)) {
			possible = append(possible, name)
		}
	}
	if len(possible) != 1 {
		return
	}
	sizes := heading.Filter(r.Columns(), func(c *heading.Column) bool { return c.Field().In(field.Sizes...) })
	for _, c := range sizes {
		r.draft.SetUnit(c, possible[0])
	}
	r.note("the sizes in %s name no unit, and are read as %s, the only one that suits their weights",
		heading.Titles(sizes), possible[0])
}

// couldBeIn rules a unit out if most pieces would be denser than steel, or if most would be lighter than foam and some
// would fit no lorry.
func couldBeIn(specimens []specimen, unit cell.Unit) bool {
	// These are in kilograms for each cubic metre.
	const (
		steel = 8000
		foam  = 15
	)
	var densities []float64
	for _, s := range specimens {
		densities = append(densities, s.density(unit))
	}
	slices.Sort(densities)
	median := densities[len(densities)/2]
	anyOversize := slices.ContainsFunc(specimens, func(s specimen) bool { return s.isOversize(unit) })
	return median <= steel && (median >= foam || !anyOversize)
}

// specimens lists the first rows that have three sides and a weight. It is nil if any size has a unit.
func (r *resolver) specimens() []specimen {
	heights := cmp.Or(r.Column(field.Height), heading.Find(r.Columns(), func(c *heading.Column) bool {
		_, isHeight := heading.ProposeHeight(c)
		return isHeight && r.IsUnread(c)
	}))
	if heights != nil && cell.SizeUnits.In(heights.Words) != "" {
		return nil
	}
	var specimens []specimen
	for _, row := range r.rows {
		texts := r.sidesIn(row, heights)
		var sides [3]float64
		for i, text := range texts {
			if r.unitOf(row, r.First(field.Sizes...), cell.UnitAfter(text)) != "" {
				return nil
			}
			sides[i], _ = cell.Amount(text)
		}
		s := specimen{width: sides[0], length: sides[1], height: sides[2], kilograms: r.kilogramsOfPiece(row)}
		if min(s.width, s.length, s.height, s.kilograms) > 0 {
			specimens = append(specimens, s)
		}
	}
	return specimens
}

// sidesIn gives the width, the length and the height of a row as they are written. The column of heights may be nil.
func (r *resolver) sidesIn(row table.Row, heights *heading.Column) [3]string {
	if size := cell.CutSize(r.Value(row, field.Size)); size != nil {
		box := size.Box(r.Column(field.Size).Words)
		written := func(side cell.Side) string { return side.Number + side.Unit }
		return [3]string{written(box.Width), written(box.Length), written(box.Height)}
	}
	sides := [3]string{r.Value(row, field.Width), r.Value(row, field.Length)}
	if heights != nil {
		sides[2] = heights.In(row).Value
	}
	return sides
}

// kilogramsOfPiece is 0 if the weight or its unit is not known, or if the number reads two ways.
func (r *resolver) kilogramsOfPiece(row table.Row) float64 {
	c := r.pieceWeightColumn()
	if c == nil {
		return 0
	}
	given := c.In(row)
	number, own := cell.CutUnit(given.Value)
	given.Value = number
	weight, err := given.Number(r.table.GivenMark())
	if err != nil {
		return 0
	}
	unit := cmp.Or(r.unitOf(row, c, own), r.units.Weights.Target.Name)
	return weight * cell.WeightUnits.Find(unit).Size
}
