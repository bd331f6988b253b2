package fleet

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/stowroute/stowroute/solver/format/internal/cell"
	"github.com/stowroute/stowroute/solver/format/internal/fault"
	"github.com/stowroute/stowroute/solver/format/internal/field"
	"github.com/stowroute/stowroute/solver/format/internal/heading"
	"github.com/stowroute/stowroute/solver/format/internal/table"
	"github.com/stowroute/stowroute/solver/model"
)

// A reader gathers types of vehicle from the rows of a table.
type reader struct {
	*layout
	// columns are those that are read for a field, in the table's order.
	columns []*heading.Column
	// statuses, equipment and ownWeights are the columns that are read beside those. The gross weight comes first.
	statuses, equipment, ownWeights []*heading.Column

	mark   rune
	scales *scales
	notes  fault.Notes
	types  *types

	// rowsRead and capacitySum are those of the rows so far, by which a row of totals is known.
	rowsRead    int
	capacitySum float64
	// outOfService and overnight have the numbers of such rows.
	outOfService, overnight []string
}

func newReader(t *table.Table, l *layout, options Options) (*reader, error) {
	scales, err := newScales(options, t.GivenMark() != 0)
	if err != nil {
		return nil, err
	}
	return &reader{
		layout:     l,
		columns:    heading.Filter(l.Columns(), l.IsRead),
		statuses:   l.withAside(inService, outOfService),
		equipment:  l.withAside(hasEquipment),
		ownWeights: slices.Concat(l.withAside(grossWeight), l.withAside(kerbWeight)),
		mark:       decimalMark(t, l),
		scales:     scales,
		notes:      options.Notes,
		types:      newTypes(),
	}, nil
}

// decimalMark goes first by the amounts that are read, without their currencies. A clock such as 7.30 is no evidence.
func decimalMark(t *table.Table, l *layout) rune {
	var own, related []int
	for _, c := range l.Columns() {
		switch {
		case c.Field().In(field.Open, field.Close, field.Window):
		case c.Field().In(field.Unknown, field.VehicleName, field.VehicleID):
			related = append(related, c.Index)
		default:
			own = append(own, c.Index)
		}
	}
	rows := t.FirstRows()
	for i := range rows {
		rows[i].Cells = slices.Clone(rows[i].Cells)
		for _, column := range own {
			if column < len(rows[i].Cells) && !cell.HasOnlyDigits(rows[i].Cells[column].Value) {
				rows[i].Cells[column].Value, _ = cutAmount(rows[i].Cells[column].Value)
			}
		}
	}
	return t.DecimalMark(rows, own, related)
}

func (r *reader) readRow(row table.Row) error {
	isGiven := func(c *heading.Column) bool { return !cell.IsBlank(c.In(row).Value) }
	given := heading.Filter(r.columns, isGiven)
	if hasTotalsLabel(row, given) {
		r.notes.Add("row %d of the vehicles is passed over as a total", row.Number)
		return nil
	}
	counts, err := r.isInService(row)
	if err != nil {
		return err
	}
	if !counts {
		r.outOfService = append(r.outOfService, strconv.Itoa(row.Number))
		return nil
	}
	v, err := r.readVehicle(row, given)
	if err != nil && !isFootnote(row) {
		return err
	}
	if v.Count == 0 || len(given)+len(heading.Filter(r.ownWeights, isGiven)) < 2 {
		if err := r.checkCapacity(row); v.Count != 0 && len(given) > 0 && err != nil {
			return err
		}
		r.notes.Add("row %d of the vehicles is passed over, since it has a single value or a count of 0", row.Number)
		return nil
	}
	if r.isUnlabelledTotal(v) {
		r.notes.Add("row %d of the vehicles is passed over as a total", row.Number)
		return nil
	}
	if err := r.checkCapacity(row); err != nil {
		return err
	}
	outside, err := r.readOutside(row)
	if err != nil {
		return err
	}
	r.noteMissingLimits(row)
	r.rowsRead++
	r.capacitySum += v.Capacity
	r.types.add(v, r.notes).Outside.cover(outside)
	return nil
}

// hasTotalsLabel looks in the first cell that is read, and for a bare label in any before it.
func hasTotalsLabel(row table.Row, given []*heading.Column) bool {
	if len(given) == 0 {
		return false
	}
	isBareLabel := func(c cell.Cell) bool {
		further, isLabel := cell.CutTotalsLabel(c.Shown)
		return isLabel && further == ""
	}
	return cell.IsTotalsLabel(given[0].In(row).Shown) || slices.ContainsFunc(row.Cells[:given[0].Index], isBareLabel)
}

// isFootnote is true for a row that has nothing but some words in its first cell.
func isFootnote(row table.Row) bool {
	return len(row.Cells) == 1 && strings.Count(row.Cells[0].Value, " ") > 1
}

// isUnlabelledTotal is true for a row with no name and no id, whose capacity is that of all the rows above.
func (r *reader) isUnlabelledTotal(v model.Vehicle) bool {
	isNameless := v.Name == "" && v.IDs == nil && r.HasFilled(field.VehicleName, field.VehicleID)
	return isNameless && r.rowsRead > 1 && v.Capacity > 0 && math.Abs(v.Capacity-r.capacitySum) < 0.01
}

// isInService reads the columns that say whether a vehicle can be planned with. An empty cell leaves it in.
func (r *reader) isInService(row table.Row) (bool, error) {
	for _, c := range r.statuses {
		text := c.In(row).Shown
		if cell.IsBlank(text) {
			if hasOnlyTicks(c) && r.senses[c.Index].aside == inService {
				return false, nil
			}
			continue
		}
		says, ok := isInService(text)
		if !ok {
			return false, c.RefuseAt(row.Number,
				"%s does not say whether the vehicle is in service; write yes or no, or set %s to plan with every row",
				fault.Quote(text), c.Ignore())
		}
		if says == (r.senses[c.Index].aside == outOfService) {
			return false, nil
		}
	}
	return true, nil
}

// hasOnlyTicks is true for a column in which a row is either ticked or empty.
func hasOnlyTicks(c *heading.Column) bool {
	return !c.Cells.Any(func(text string) bool { return !isTick(text) })
}

func isTick(text string) bool { return strings.EqualFold(text, "x") || text == "✓" || text == "✔" }

func (r *reader) entryAt(row table.Row, c *heading.Column) entry {
	e := entry{Cell: c.In(row), column: c, words: r.wordsOf(c), mark: r.mark, scales: r.scales}
	if c.Field().In(sizeFields...) {
		e.rowUnit = r.Value(row, field.SizeUnit)
	} else {
		e.rowUnit = r.Value(row, field.WeightUnit)
	}
	return e
}

// readVehicle reads the cells that a row gives.
func (r *reader) readVehicle(row table.Row, given []*heading.Column) (model.Vehicle, error) {
	v := model.Vehicle{Count: 1}
	axlePositions := 0
	for _, c := range given {
		if err := r.entryAt(row, c).applyTo(&v); err != nil {
			return v, c.RefuseText(row.Number, c.In(row).Shown, err)
		}
		if c.Field().In(field.FrontFromFront, field.RearFromFront) {
			axlePositions++
		}
	}
	if v.Axles != nil && axlePositions < 2 {
		return v, fault.At(row.Number, "axles need both frontFromFront and rearFromFront: "+
			"how far each is behind the front wall of the cargo space")
	}
	if v.Breaks != nil && *v.Breaks == (model.Breaks{}) {
		v.Breaks = nil
	}
	if err := r.checkPlates(row, v); err != nil {
		return v, err
	}
	if v.IDs != nil && v.Count == 1 {
		v.Count = len(*v.IDs)
	}
	for _, c := range r.equipment {
		if has, _ := yesNo(c.In(row).Value); has {
			addSkills(&v, strings.TrimRight(c.Stem(), "?: "))
		}
	}
	if w := v.Window; w != nil && (w.Close < w.Open || w.Close == 0) {
		w.Close += 24 * time.Hour
		r.overnight = append(r.overnight, strconv.Itoa(row.Number))
	}
	if len(r.ownWeights) > 0 && len(row.Cells) > 1 {
		return v, r.subtractWeights(row, &v)
	}
	return v, nil
}

// checkPlates keeps a remark beside a number plate, or the half of a wrapped one, from counting as a further vehicle.
// A list is taken as it is if the row's count bears it out. A table in standard spellings gets only a note, since
// stored plans depend on it.
func (r *reader) checkPlates(row table.Row, v model.Vehicle) error {
	if v.IDs == nil || len(*v.IDs) < 2 || len(*v.IDs) == v.Count {
		return nil
	}
	c := r.Column(field.VehicleID)
	ids := cell.Sample(*v.IDs)
	lacksDigits := func(id string) bool { return !cell.HasDigit(id) }
	if !r.wordsOf(c).says(plate) || !ids.Any(cell.HasDigit) || !ids.Any(lacksDigits) {
		return nil
	}
	if r.isStandard {
		r.notes.Add("row %d of the vehicles is read as %d vehicles; if %s is one, write the plate alone",
			row.Number, len(ids), fault.Quote(c.In(row).Shown))
		return nil
	}
	return c.RefuseAt(row.Number, "%s could be one vehicle or %d; write the plate alone, or give the row a count of %d",
		fault.Quote(c.In(row).Shown), len(ids), len(ids))
}

// subtractWeights sets a vehicle's capacity to its gross weight less its kerb weight.
func (r *reader) subtractWeights(row table.Row, v *model.Vehicle) error {
	var weights []float64
	for _, c := range r.ownWeights {
		value, err := r.entryAt(row, c).converted(r.scales.Weights, entry.limit)
		if err != nil {
			return c.RefuseText(row.Number, c.In(row).Shown, err)
		}
		weights = append(weights, value)
	}
	v.Capacity = cell.Thousandths(weights[0] - weights[1])
	if v.Capacity <= 0 {
		kerb := r.ownWeights[1]
		return kerb.RefuseAt(row.Number, "is not below %s, so it leaves no capacity", r.ownWeights[0].Quoted())
	}
	return nil
}

// checkCapacity refuses a capacity such as n/a or NaN, which says that it is not known.
func (r *reader) checkCapacity(row table.Row) error {
	c := r.Column(field.Capacity)
	if c == nil || c.In(row).Value == "" || !cell.IsBlank(c.In(row).Value) {
		return nil
	}
	return c.RefuseAt(row.Number, "%s is not a number; write what the vehicle may carry, or unlimited",
		fault.Quote(c.In(row).Shown))
}

func (r *reader) noteMissingLimits(row table.Row) {
	var missing []string
	for _, c := range r.columns {
		isOfLoad := c.Field().In(loadFields...) || c.Field().In(field.Length, field.Size)
		if isOfLoad && cell.IsBlank(c.In(row).Value) {
			missing = append(missing, c.Field().String())
		}
	}
	if len(missing) > 0 {
		r.notes.Add("row %d of the vehicles has no %s, which is taken as no limit",
			row.Number, strings.Join(missing, " or "))
	}
}

// noteRows says what was assumed of the rows as a whole.
func (r *reader) noteRows() {
	const mostNamed = 10
	if len(r.outOfService) > 0 {
		r.notes.Add("rows of the vehicles that are not in service are passed over: %s",
			fault.List(r.outOfService, mostNamed))
	}
	if len(r.overnight) > 0 {
		r.notes.Add("rows of the vehicles whose hours end on the next day: %s", fault.List(r.overnight, mostNamed))
	}
	if len(r.equipment) > 0 {
		r.notes.Add("columns of the vehicles that are read as a skill of that name: %s", heading.Titles(r.equipment))
	}
	if r.scales.hasConvertedDistances {
		r.notes.Add("the vehicles' distances, and their costs for each, are converted to kilometres")
	}
	for _, converter := range []*cell.Converter{r.scales.Sizes, r.scales.Weights} {
		if unit := converter.InUse(); converter.Target.Name == "" && unit.Name != "" && unit.Size != 1 {
			r.notes.Add("the vehicles' %ss are left in %s, so the orders' are taken to be in %[2]s too",
				converter.Units.Kind, unit.Name)
		}
	}
	if unit := r.scales.volumeUnit; unit != "" && unit != volumeWords["m3"] && r.scales.volumeTarget.Name == "" {
		r.notes.Add("the vehicles' volumes are left in %s, so the orders' are taken to be in %[1]s too", unit)
	}
}
