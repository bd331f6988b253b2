package format

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/stowroute/stowroute/solver/model"
)

// readCount reads a whole number of pieces. It is 1 for an empty cell.
func (o *orders) readCount(r row) (int, error) {
	c := o.column[countField]
	if c == nil || r.at(c.index).value == "" {
		return 1, nil
	}
	value, unit, err := o.amount(r, c)
	switch {
	case err != nil:
		return 0, err
	case isBlank(r.at(c.index).value) || value != math.Trunc(value) || unit != "" && !isCountUnit(unit):
		return 0, o.fault(r, c.index, "%s is not a whole number of pieces", excerpt(r.at(c.index).shown))
	}
	return int(value), nil
}

// readGoods adds a row's pieces and weight to its stop. It reports whether the
// row orders anything.
func (o *orders) readGoods(s *stop, r row, pickup bool) (bool, error) {
	for _, f := range []field{weightField, pieceWeightField, rowWeightField, countField, palletsField, loadingMetresField} {
		if o.cell(r, f).merged {
			return false, o.fault(r, o.column[f].index, "is merged with the row above, so it could count once or for each row; unmerge it")
		}
	}
	count, err := o.readCount(r)
	if err != nil {
		return false, err
	}
	if count == 0 {
		o.tally.add(r, s.Name, "passed over for a quantity of 0")
		return false, nil
	}
	items, packed, err := o.readItems(r, count)
	if err != nil {
		return false, err
	}
	if pickup && len(items) == 0 {
		items = []model.Item{{Count: count}}
	}
	if err := o.addHeights(items, r); err != nil {
		return false, err
	}
	for _, item := range items {
		item.Pickup = pickup
		if err := o.addItem(s, r, item); err != nil {
			return false, err
		}
	}
	if o.cell(r, countField).value != "" && len(items) == 0 {
		s.unlisted += count
	}
	return true, o.readWeights(s, r, count, packed)
}

// readItems gives what a row puts on the floor or on the list, and how many
// pallets or packages that is.
func (o *orders) readItems(r row, count int) (items []model.Item, packed int, err error) {
	goods := model.Item{Name: o.text(r, itemField), Count: count}
	if goods.Width, goods.Length, err = o.readSize(r); err != nil {
		return nil, 0, err
	}
	if goods.KeepOrientation, err = o.keepsOrientation(r); err != nil {
		return nil, 0, err
	}
	metres, _, err := o.amount(r, o.column[loadingMetresField])
	if err != nil {
		return nil, 0, err
	}
	// Beside a quantity, an empty cell of pallets means none, and not one.
	counted := len(o.pallets) > 0 && o.has(countField)
	for _, c := range o.pallets {
		n, _, err := o.amount(r, c)
		if err != nil {
			return nil, 0, err
		}
		if counted = counted || !isBlank(r.at(c.index).value); n == 0 {
			continue
		}
		if n != math.Trunc(n) {
			o.tally.add(r, r.at(c.index).shown, "with part of a pallet, which takes the floor of a whole one")
		}
		item := goods
		item.Count = int(math.Ceil(n))
		if item, err = o.withSize(item, r, c, metres); err != nil {
			return nil, 0, err
		}
		item.Name = cmp.Or(item.Name, o.text(r, palletTypeField), packingName(c))
		items, packed = append(items, item), packed+int(math.Ceil(n))
	}
	if items != nil {
		return items, packed, nil
	}
	if counted && metres == 0 {
		// No pallets: these goods travel loose, or on another row's.
		goods.Width, goods.Length = 0, 0
	} else if goods, err = o.withSize(goods, r, nil, metres); err != nil {
		return nil, 0, err
	}
	if goods.Sized() || goods.Name != "" || o.has(floorFields...) && o.cell(r, countField).value != "" {
		items = append(items, goods)
	}
	return items, 0, nil
}

func packingName(c *column) string {
	switch {
	case c.words.say(aPallet):
		return "pallet"
	case c.words.say(aCage):
		return "cage"
	}
	return "package"
}

// withSize gives an item that has no size of its own that of its pallets, or else
// of its loading metres. pallets is the column that counts it, or nil.
func (o *orders) withSize(item model.Item, r row, pallets *column, metres float64) (model.Item, error) {
	if !item.Sized() {
		if err := o.sizeAsPallet(&item, r, pallets); err != nil {
			return item, err
		}
	}
	switch unit := o.text(r, countUnitField); {
	case item.Sized() && pallets == nil && o.has(countField) && isBulkUnit(unit):
		return item, o.fault(r, o.column[countUnitField].index, "the quantity is in %s, so it is no number of pieces; give that in a column of its own", excerpt(unit))
	case item.Sized():
	case metres > 0:
		strip, err := o.strip(metres)
		strip.Name = cmp.Or(item.Name, "goods") + ", " + strconv.FormatFloat(metres, 'f', -1, 64) + " loading metres"
		return strip, err
	case o.needsPalletSize(r, pallets):
		c := cmp.Or(o.column[palletTypeField], pallets)
		return item, o.fault(r, c.index, "%s does not say how large the pallets are; write a type such as EUR or a size such as 120x100, or give width and length", excerpt(r.at(c.index).shown))
	}
	return item, nil
}

func isBulkUnit(text string) bool {
	return text != "" && (sizeUnits.has(text) || weightUnits.has(text) || slices.Contains([]string{"m2", "m3", "qm", "sqm", "l", "ltr", "lfm"}, fold(signs.Replace(text))))
}

func (o *orders) keepsOrientation(r row) (keeps bool, err error) {
	for _, f := range []field{keepField, turnField} {
		if text := o.cell(r, f).value; text != "" || f == turnField && o.has(f) && r.at(o.column[f].index).value == "-" {
			yes, ok := parseYesNo(text)
			if !ok {
				return false, o.fault(r, o.column[f].index, "%s is neither yes nor no", excerpt(o.text(r, f)))
			}
			keeps = keeps || yes == (f == keepField)
		}
	}
	return keeps, nil
}

func (o *orders) addItem(s *stop, r row, item model.Item) error {
	if short := clip(item.Name, model.MaxItemName); short != item.Name {
		item.Name = short
		o.tally.add(r, "", fmt.Sprintf("with an item whose name is cut to %d characters", model.MaxItemName))
	}
	if !item.Sized() {
		if o.has(floorFields...) {
			o.tally.add(r, item.Name, "with goods that have no size, which take no floor and are only listed")
		}
		if item.Pickup || item.Height > 0 || o.weighsPieces {
			s.Items = append(s.Items, item)
		} else {
			s.list(item)
		}
		return nil
	}
	item.Width, item.Length = max(thousandths(item.Width), 0.001), max(thousandths(item.Length), 0.001)
	if o.pieces += item.Count; o.pieces > model.MaxPieces {
		return errorAt(r.number, "there are more pieces than the limit of %d", model.MaxPieces)
	}
	s.Items = append(s.Items, item)
	return nil
}

// thousandths rounds to the three decimals that the model takes.
func thousandths(value float64) float64 { return math.Round(value*1000) / 1000 }

func clip(text string, most int) string {
	if len(text) > most {
		if runes := []rune(text); len(runes) > most {
			return string(runes[:most-1]) + "…"
		}
	}
	return text
}
