package format

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/stowroute/stowroute/solver/model"
)

var (
	stackHeadings = strings.Fields(`stack stackable maxstack stacking stackfactor stackingfactor stapelbar stapelfaktor gerbable apilable sovrapponibile stapelbaar`)
	heightMeaning = meaning{field: heightField, needs: []concept{aHeight}, allows: theGoods | aSize}
)

// settleLoadColumns reads heights and stacks only where they could bind.
func (o *orders) settleLoadColumns() {
	limited := slices.ContainsFunc(o.options.Vehicles, func(v model.Vehicle) bool { return v.Height > 0 })
	unread := slices.DeleteFunc(slices.Clone(o.all), func(c *column) bool { return c.field != unknownField || c.ignored || len(c.cells) == 0 })
	for _, c := range unread {
		if title := fold(c.title); title == "stack" && c.cells.mostly(isSmallAmount) || limited && slices.Contains(stackHeadings, title) {
			c.field, c.rank = stackField, wordsRank
		}
	}
	o.choose()
	o.readsHeights = limited || o.has(stackField, heightField)
	for _, c := range unread {
		if o.readsHeights && c.field == unknownField && heightMeaning.covers(c.words) && c.cells.mostly(isAmount) {
			c.field, c.rank = heightField, wordsRank
		}
	}
	if o.choose(); o.has(heightField) {
		c := o.column[heightField]
		c.unit = cmp.Or(sizeUnits.find(c.unit).name, sizeUnits.in(c.words))
	}
}

// readHeight takes it from its own column, or else from a size of three sides.
func (o *orders) readHeight(r row) (float64, error) {
	sides := cutSize(o.cell(r, sizeField).value)
	if o.cell(r, heightField).value != "" || len(sides) < 3 {
		return o.measure(r, heightField, &o.sizes)
	}
	c := o.column[sizeField]
	across, along := footprint(sides, c.words)
	upright := sides[heightAmong(withAxes(sides, c.words))]
	value, err := parseNumber(upright.number, cmp.Or(o.options.DecimalMark, o.marks[sizeField]))
	if err != nil {
		return 0, o.fault(r, c.index, "%s %v", excerpt(upright.number), err)
	}
	factor, err := o.sizes.factor(o.unitOfSide(r, c, upright, across, along), c)
	if err != nil {
		return 0, o.fault(r, c.index, "%v", err)
	}
	return value * factor, nil
}

// readStack gives how many high a row's pieces may stand, or 0.
func (o *orders) readStack(r row) (int, error) {
	const most = 100
	given := o.cell(r, stackField)
	if count, ok := amountIn(given.value); ok && count == math.Trunc(count) && count > 1 && count <= most {
		return int(count), nil
	}
	yes, ok := parseYesNo(given.value)
	if !ok {
		return 0, o.fault(r, o.column[stackField].index, "%s is neither yes, no, nor how many high the pieces may stand, up to %d", excerpt(given.shown), most)
	}
	// A 1 is yes only in a column of ones and zeros.
	if !yes || hasDigit(given.value) && !o.column[stackField].cells.any(isZero) || hasDigit(given.value) && o.column[stackField].cells.any(isSeveral) {
		return 0, nil
	}
	o.tally.add(r, "", "marked as stackable, which is taken as two high")
	return 2, nil
}

func isZero(text string) bool {
	value, ok := amountIn(text)
	return ok && value == 0
}

func isSeveral(text string) bool {
	value, _ := amountIn(text)
	return value > 1
}

// addHeights gives a row's items their height, and says how they may be stacked.
func (o *orders) addHeights(items []model.Item, r row) error {
	if !o.readsHeights {
		return nil
	}
	height, err := o.readHeight(r)
	if err != nil {
		return err
	}
	stack, err := o.readStack(r)
	for i := range items {
		if items[i].Height = thousandths(height); items[i].Height > 0 && items[i].Sized() {
			items[i].Stack = stack
		} else if stack > 0 && items[i].Sized() {
			o.tally.add(r, items[i].Name, "with goods that are not stacked, since they have no height")
		}
	}
	return err
}

// A rowLoad is what one row weighs and holds, and which of its stop's items it gave.
type rowLoad struct {
	first, end int
	amounts
}

// amounts has the weights of rows that say what theirs is of. The others add up to one of two sums.
type amounts struct{ weight, ifOfOne, ifOfRow, volume float64 }

func (a amounts) plus(b amounts) amounts {
	return amounts{a.weight + b.weight, a.ifOfOne + b.ifOfOne, a.ifOfRow + b.ifOfRow, a.volume + b.volume}
}

func (a amounts) whole(ofRow bool) float64 {
	if ofRow {
		return a.weight + a.ifOfRow
	}
	return a.weight + a.ifOfOne
}

// readLoad adds a row's goods and rules to its stop, and reports whether it orders
// anything. The pieces of a pickup, and any on axles, keep the row's weight.
func (o *orders) readLoad(s *stop, r row, pickup bool) (bool, error) {
	before, own := s.amounts, rowLoad{first: len(s.Items)}
	s.amounts = amounts{}
	ordered, err := o.readGoods(s, r, pickup)
	if ordered && err == nil {
		err = o.readRules(s, r)
	}
	if own.end, own.amounts, s.amounts = len(s.Items), s.amounts, before; !pickup {
		s.amounts = before.plus(own.amounts)
	}
	if own.end > own.first && (pickup || o.weighsPieces) {
		s.loads = append(s.loads, own)
	}
	return ordered, err
}

// weighPieces shares each row's load among its pieces. What rounding leaves of a
// delivery stays in the stop's weight, and a pickup is rounded up.
func (s *stop) weighPieces(ofRow bool) {
	const hair = 1e-6
	for _, own := range s.loads {
		items, pieces := s.Items[own.first:own.end], 0.0
		for i := range items {
			pieces += float64(items[i].Pieces())
		}
		for i := range items {
			if it, weight := &items[i], 1000*own.whole(ofRow)/pieces; it.Pickup {
				it.Weight, it.Volume = max(math.Ceil(weight-hair), 0)/1000, max(math.Ceil(1000*own.volume/pieces-hair), 0)/1000
			} else {
				it.Weight = math.Floor(weight+hair) / 1000
			}
		}
	}
}
