package orders

import (
	"cmp"
	"slices"
	"strings"

	"github.com/stowroute/stowroute/solver/format/internal/cell"
	"github.com/stowroute/stowroute/solver/format/internal/field"
	"github.com/stowroute/stowroute/solver/format/internal/heading"
	"github.com/stowroute/stowroute/solver/format/internal/word"
	"github.com/stowroute/stowroute/solver/model"
)

// readFleetRules reads volumes, skills, allowed vehicles, release times and further windows.
func (r *resolver) readFleetRules() {
	for _, c := range r.Columns() {
		if c.IsMapped() || c.IsIgnored() || !c.IsFilled() {
			continue
		}
		if proposal, ok := heading.ProposeFleetRule(c); ok && r.couldBind(c, proposal.Field) {
			r.draft.Accept(proposal)
		}
	}
}

func (r *resolver) couldBind(c *heading.Column, f field.Field) bool {
	switch f {
	case field.PlainVolume, field.Volume, field.RowVolume:
		return r.limits.volume
	case field.Skills:
		return r.limits.skills
	case field.Release:
		return c.Cells.Mostly(cell.IsClock)
	case field.Vehicles:
		return !c.Cells.Mostly(cell.IsAmount) && c.Cells.Any(r.namesAVehicle)
	default:
		return true
	}
}

// namesAVehicle reports whether a list has the name of a type of vehicle, or the id of one vehicle.
func (r *resolver) namesAVehicle(text string) bool {
	vehicles := r.options.Vehicles
	ids := (&model.Instance{Vehicles: vehicles}).Fleet()
	for _, name := range cell.Names(text) {
		_, _, isID := ids.Find(name)
		isType := slices.ContainsFunc(vehicles, func(v model.Vehicle) bool { return strings.EqualFold(v.Name, name) })
		if isID || isType {
			return true
		}
	}
	return false
}

// chooseVolume keeps the most exact column of volumes, and refuses one that could be read two ways.
func (r *resolver) chooseVolume() error {
	if r.Has(field.RowVolume, field.Volume) {
		r.draft.DropFields(field.PlainVolume)
	}
	if r.Has(field.RowVolume) {
		r.draft.DropFields(field.Volume)
	}
	if c := r.First(field.Volume, field.PlainVolume); c != nil && r.isVolumeOfRow(c) {
		r.draft.Set(c, field.RowVolume)
		r.note("column %s is read as the volume of the whole row, since it grows with the count", c.Quoted())
	}
	hasCounts := r.Has(field.Count) && r.Column(field.Count).Cells.Any(cell.IsNotZeroOrOne)
	if c := r.Column(field.PlainVolume); c != nil && (hasCounts || r.Has(field.Pallets)) {
		return c.Refuse("may be the volume of one piece or of the row; set %s or %s",
			c.ReadAs("volume"), c.ReadAs("totalVolume"))
	}
	if c := r.Column(field.Volume); c != nil && hasCounts && !c.IsMapped() {
		r.note("column %s is taken as the volume of one piece; if it is of the row, set %s",
			c.Quoted(), c.ReadAs("totalVolume"))
	}
	if c := r.First(field.Volumes...); c != nil && namesAUnit(c) && !c.IsMapped() {
		r.note("volumes are left in the unit of column %s, so the vehicles' are taken to be in it too", c.Quoted())
	}
	return nil
}

// isVolumeOfRow lets the rows overrule a heading such as "Volume" only beside weights that are of the row too.
func (r *resolver) isVolumeOfRow(c *heading.Column) bool {
	couldBeOfRow := c.Field() == field.PlainVolume || len(c.Words) == 1 && r.Has(field.RowWeight)
	return couldBeOfRow && !c.IsMapped() && r.growsWithCount(c)
}

// namesAUnit is true for a heading such as "Volume (l)" or VOLUME_DM3.
func namesAUnit(c *heading.Column) bool {
	volumeWords := slices.DeleteFunc(slices.Clone(c.Words), func(w word.Word) bool { return !word.Volumes.Has(w.Text) })
	return c.Stem() != c.Title || !c.IsStandard() && len(volumeWords) > 1
}

// readStacksAndHeights reads them if a vehicle has a height, or if the table asks for stacks by our own name.
func (r *resolver) readStacksAndHeights() {
	isFree := func(c *heading.Column) bool { return c.Field() == field.Unknown && r.IsUnread(c) }
	for _, c := range heading.Filter(r.Columns(), isFree) {
		isOurs := word.Fold(c.Title) == field.Stack.String() && c.Cells.Mostly(cell.IsSmallAmount)
		if proposal, ok := heading.ProposeStack(c); ok && (isOurs || r.limits.height) {
			r.draft.Accept(proposal)
		}
	}
	r.readsHeights = r.limits.height || r.Has(field.Stack, field.Height)
	if !r.readsHeights {
		return
	}
	for _, c := range heading.Filter(r.Columns(), isFree) {
		if proposal, ok := heading.ProposeHeight(c); ok {
			r.draft.Accept(proposal)
		}
	}
	if c := r.Column(field.Height); c != nil {
		r.draft.SetUnit(c, cmp.Or(cell.SizeUnits.Find(c.Unit()).Name, cell.SizeUnits.In(c.Words)))
	}
}
