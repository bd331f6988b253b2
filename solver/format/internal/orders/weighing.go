package orders

import (
	"math"

	"github.com/stowroute/stowroute/solver/format/internal/cell"
	"github.com/stowroute/stowroute/solver/format/internal/fault"
	"github.com/stowroute/stowroute/solver/format/internal/field"
	"github.com/stowroute/stowroute/solver/format/internal/heading"
	"github.com/stowroute/stowroute/solver/format/internal/table"
	"github.com/stowroute/stowroute/solver/format/internal/word"
)

// weighing gathers what a table's rows show of a plain weight, whose heading does not say whether it is of one piece or
// of the row.
type weighing struct {
	// several are the first rows of several pieces.
	several []weighedRow
	// decimals is the most that any of the column's numbers has, up to three.
	decimals int
	// byItem has the first row of each item. If one comes again with another count, its weight may be constant, or
	// proportional to the count.
	byItem                 map[string]weighedRow
	constant, proportional int
	// tooDense is set if a piece of a row's whole weight would press on the floor as few goods do, and tooLight if one
	// with only a share of it would weigh next to nothing.
	tooDense, tooLight bool
	trend              trend
}

// A trend has the sums for a line through the logarithms of the rows' counts and weights. Its slope is near 1 if the
// weights are of the rows, and near 0 if they are of one piece.
type trend struct {
	rows, counts, weights                   float64
	countSquares, weightSquares, crossTerms float64
}

func (t *trend) add(row weighedRow) {
	count := math.Log(float64(row.count))
	weight := math.Log(row.weight)
	t.rows++
	t.counts += count
	t.weights += weight
	t.countSquares += count * count
	t.weightSquares += weight * weight
	t.crossTerms += count * weight
}

// risesWithCount reports whether the slope is nearer to 1 than to 0, and well clear of 0 for its standard error.
func (t *trend) risesWithCount() bool {
	const leastRows, standardErrors = 4, 2.5
	countSpread := t.countSquares - t.counts*t.counts/t.rows
	if t.rows < leastRows || countSpread < 1e-9 {
		return false
	}
	weightSpread := t.weightSquares - t.weights*t.weights/t.rows
	slope := (t.crossTerms - t.counts*t.weights/t.rows) / countSpread
	residual := max(weightSpread-slope*slope*countSpread, 0) / (t.rows - 2)
	return slope > 0.6 && slope > standardErrors*math.Sqrt(residual/countSpread)
}

type weighedRow struct {
	// weight is as it is written.
	weight float64
	count  int
}

// watchPlainWeight takes as evidence a row of so many pieces, whose weight in the plan's unit is given.
func (r *reader) watchPlainWeight(s *stop, row table.Row, weight float64, count int) {
	r.weighing.add(r.Text(row, field.Item), weighedRow{weight: r.written(row, field.PlainWeight), count: count})
	r.weighing.compare(weight, r.product.weight, count)
	if count < 2 || len(s.Items) == 0 || !r.knowsUnits() {
		return
	}
	if piece := s.Items[len(s.Items)-1]; piece.Sized() {
		metres := r.units.Sizes.InUse().Size
		kilograms := weight * r.units.Weights.InUse().Size
		r.weighing.addPressure(kilograms/(piece.Width*piece.Length*metres*metres), count)
	}
}

func (r *reader) knowsUnits() bool {
	return r.units.Sizes.InUse().Name != "" && r.units.Weights.InUse().Name != ""
}

func (w *weighing) add(item string, row weighedRow) {
	const mostKept = 1000
	w.trend.add(row)
	for w.decimals < 3 && !hasDecimals(row.weight, w.decimals) {
		w.decimals++
	}
	if row.count > 1 && len(w.several) < mostKept {
		w.several = append(w.several, row)
	}
	if item == "" {
		return
	}
	first, seen := w.byItem[item]
	switch {
	case !seen:
		w.byItem[item] = row
	case first.count == row.count:
	case first.weight == row.weight:
		w.constant++
	case math.Abs(first.weight*float64(row.count)/(row.weight*float64(first.count))-1) < 0.005:
		w.proportional++
	}
}

// compare takes as evidence how near a row's weight is to that of its product, which may be a net one or 0.
func (w *weighing) compare(weight, ofProduct float64, count int) {
	const tolerance = 0.2
	switch {
	case count < 2 || ofProduct == 0:
	case math.Abs(weight/ofProduct-1) < tolerance:
		w.constant++
	case math.Abs(weight/ofProduct/float64(count)-1) < tolerance:
		w.proportional++
	}
}

// addPressure takes the kilograms on a square metre under one piece that had the whole weight of its row.
func (w *weighing) addPressure(pressure float64, count int) {
	const (
		heaviest = 400
		lightest = 25
	)
	if pressure > heaviest {
		w.tooDense = true
	}
	if pressure/float64(count) < lightest {
		w.tooLight = true
	}
}

// hasDecimals reports whether a value needs no more than so many decimals.
func hasDecimals(value float64, decimals int) bool {
	steps := value / math.Pow10(-decimals)
	return math.Abs(steps-math.Round(steps)) < 1e-6
}

// products counts the rows of several pieces whose weight is their count times a number of so many decimals, and gives
// the odds against that by chance.
func (w *weighing) products(decimals int) (rows int, odds float64) {
	odds = 1
	for _, row := range w.several {
		if hasDecimals(row.weight/float64(row.count), decimals) {
			rows++
			odds *= float64(row.count)
		}
	}
	return rows, odds
}

func (w *weighing) growsWithCount() bool { return w.proportional > 0 && w.constant == 0 }

func (w *weighing) staysTheSame() bool { return w.constant > 0 && w.proportional == 0 }

// alwaysDivides reports whether the weights are multiples of their counts beyond chance.
func (w *weighing) alwaysDivides() bool {
	const beyondChance = 100
	products, odds := w.products(w.decimals)
	return products == len(w.several) && odds >= beyondChance && w.constant == 0
}

// seldomDivides reports whether too few of the weights are multiples of their counts for them to be sums.
func (w *weighing) seldomDivides(knowsUnits bool) bool {
	rows := len(w.several)
	areFew := func(products int) bool { return 3*products < 2*rows }
	products, _ := w.products(w.decimals)
	finerProducts, _ := w.products(w.decimals + 1)
	// A sum of rounded weights may have lost its last decimal, so one or two such rows show little.
	isConvincing := rows-products >= 3 || areFew(finerProducts) || w.tooLight || !knowsUnits
	return areFew(products) && isConvincing
}

// plainWeightIsOfRow settles whether a plain weight is of a whole row. Under standard headings it is of one piece.
// Under others the rows must show which.
func (r *reader) plainWeightIsOfRow() (bool, error) {
	if len(r.Parts(field.Pallets)) > 1 {
		return true, nil
	}
	w := &r.weighing
	if len(w.several) == 0 {
		return false, nil
	}
	c := r.Column(field.PlainWeight)
	isStandard := c.IsStandard() && r.First(field.Pallets, field.Count).IsStandard()
	switch {
	case isStandard && !w.growsWithCount():
		if w.alwaysDivides() {
			r.noteWeightOfPiece(c)
		}
		return false, nil
	case w.growsWithCount() && !c.IsStandard():
		r.note("column %s is read as the weight of the whole row, since it grows with the count; "+
			"if it is of one piece, set %s", c.Quoted(), c.ReadAs("weight"))
		return true, nil
	case r.isListOfConsignments():
		r.note("column %s is read as the weight of the whole row, as a list of consignments has it; "+
			"if it is of one piece, set %s", c.Quoted(), c.ReadAs("weight"))
		return true, nil
	case r.rowsShowWeightOfPiece(c):
		r.noteWeightOfPiece(c)
		return false, nil
	case !r.limits.weight:
		r.note("column %s is read as the weight of the whole row; if it is of one piece, set %s",
			c.Quoted(), c.ReadAs("weight"))
		return true, nil
	default:
		return false, c.Refuse("%s", adviseOnPlainWeight(c, r.samples[c.Index]))
	}
}

// isListOfConsignments reports whether the rows are loads as a haulier takes them: they have loading metres, or they
// count pallets and are heavier the more they count.
func (r *reader) isListOfConsignments() bool {
	if r.weighing.staysTheSame() {
		return false
	}
	countsPallets := r.Has(field.PalletType) || r.Has(field.Pallets) && !r.Has(field.Count)
	return r.HasFilled(field.LoadingMetres) || countsPallets && r.weighing.trend.risesWithCount()
}

func (r *reader) rowsShowWeightOfPiece(c *heading.Column) bool {
	w := &r.weighing
	if w.growsWithCount() || r.Has(field.Pallets, field.PalletType, field.LoadingMetres) {
		return false
	}
	areNoSums := w.seldomDivides(r.knowsUnits()) || c.IsStandard() && !w.alwaysDivides()
	return w.staysTheSame() || areNoSums && !w.tooDense
}

func (r *reader) noteWeightOfPiece(c *heading.Column) {
	r.note("column %s is read as the weight of one piece; if it is of the whole row, set %s",
		c.Quoted(), c.ReadAs("totalWeight"))
}

func adviseOnPlainWeight(c *heading.Column, cells cell.Sample) fault.Advice {
	example := ""
	if len(cells) > 0 {
		example = ", such as " + cell.Clip(cells[0], 20) + ","
	}
	return fault.Advise("has weights%s that may be of one piece or of the whole row; set %s or %s",
		example, c.ReadAs("weight"), c.ReadAs("totalWeight"))
}

// doubtWeightOfItem knows that to some systems an item is a line of an order. A weight such as "Item gross weight"
// that grows with the count of one product is then left to the rows to settle.
func (r *resolver) doubtWeightOfItem() {
	c := r.Column(field.PieceWeight)
	isOnlyWeight := !r.Has(field.RowWeight, field.PlainWeight)
	if c == nil || c.IsSure() || c.Says(word.Piece) || !r.Has(field.Count) || !isOnlyWeight {
		return
	}
	if r.growsWithCount(c) {
		r.draft.Set(c, field.PlainWeight)
	}
}

// growsWithCount reports whether the rows of one item have amounts in a column that are in proportion to their counts.
func (r *resolver) growsWithCount(c *heading.Column) bool {
	counts := r.First(field.Count, field.Pallets)
	if counts == nil {
		return false
	}
	w := weighing{byItem: map[string]weighedRow{}}
	for _, row := range r.rows {
		amount, _ := cell.Amount(c.In(row).Value)
		count, _ := cell.Amount(counts.In(row).Value)
		if amount > 0 && count >= 1 {
			w.add(r.Text(row, field.Item), weighedRow{weight: amount, count: int(count)})
		}
	}
	return w.growsWithCount()
}
