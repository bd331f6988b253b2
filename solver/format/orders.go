package format

import (
	"cmp"
	"slices"
	"strings"

	"github.com/stowroute/stowroute/solver/model"
)

// orders reads a table with one row for each piece, or for several alike.
type orders struct {
	*table
	*columns
	options Options

	// What the heading and the first rows settle.
	address, pallets []*column
	shown            []shownColumn
	marks            [fieldCount]rune
	// sized is false if the vehicles are known to have no floor.
	sized          bool
	sizes, weights converter
	// Pieces get their heights and their weights only where those could bind.
	readsHeights, weighsPieces bool

	// What the rows have given so far.
	previous  row
	last      *stop
	lastOrder string
	stops     []*stop
	byName    map[string][]*stop
	ordering  int // stops that order something
	pieces    int
	days      calendar
	sums      sums
	weighing  weighing
	repeats   repeats
	tally     tally
	renamed   []string
}

// The columns are settled by so much of a table. The rest is read row by row, so
// that a table past a limit is refused as soon as it passes it.
const settlingRows, settlingCells = 10_000, 1 << 20

func readOrders(f file) (*model.Instance, error) {
	o, err := openOrders(f)
	if err != nil {
		return nil, err
	}
	if err := o.settle(); err != nil {
		return nil, err
	}
	err = o.each(o.readRow)
	if o.tally.note(o.options); err != nil {
		return nil, err
	}
	// Columns that were empty at first may not be now.
	if err := cmp.Or(o.checkUnread(), o.accountForDays(), o.checkRepeats()); err != nil {
		return nil, err
	}
	if err := cmp.Or(o.account(&o.sizes, floorWidth), o.account(&o.weights, capacity)); err != nil {
		return nil, err
	}
	return o.instance()
}

func openOrders(f file) (*orders, error) {
	rate := func(r row) int { return rateOrders(r, f.options) }
	t, err := f.table(rate, func(r row) bool { return isOfOrders(columnsOf(r, nil, f.options)) })
	if err != nil {
		return nil, err
	}
	if t == nil {
		return nil, errorAt(0, "the format is not recognised: it is no 2L-CVRP, VRPLIB, Solomon or VROOM problem, and has no heading such as customer,x,y,weight,width,length; "+
			"for other headings, say what they mean, as in --column customer=HEADING%s", inAManifest)
	}
	if err := t.load(settlingRows, settlingCells); err != nil {
		return nil, err
	}
	t.joinHeadings(rate)
	o := &orders{
		table: t, options: f.options, sized: floorWidth.matters(f.options.Vehicles),
		weighsPieces: slices.ContainsFunc(f.options.Vehicles, func(v model.Vehicle) bool { return v.Axles != nil }),
		byName:       map[string][]*stop{}, weighing: weighing{byItem: map[string]weighedRow{}},
	}
	if o.sizes, err = newConverter("size", sizeUnits, f.options.SizeUnit); err != nil {
		return nil, err
	}
	o.weights, err = newConverter("weight", weightUnits, f.options.WeightUnit)
	return o, err
}

func (o *orders) readRow(r row) error {
	defer func() { o.previous = r }()
	for _, c := range o.all {
		if r.number > o.rows[len(o.rows)-1].number {
			c.cells.add(r.at(c.index).value)
		}
	}
	if wanted, err := o.isWanted(r); !wanted {
		return err
	}
	if o.isTotals(r) {
		o.tally.add(r, "", "passed over as totals")
		return nil
	}
	if o.isFooter(r) {
		o.tally.add(r, r.cells[0].shown, "passed over as no order")
		return nil
	}
	pickup, err := o.isPickup(r)
	if err != nil {
		return err
	}
	v, err := o.readVisit(r)
	if err == nil && pickup {
		v.stated, err = o.withoutDeliveryWeights(r, v.stated)
	}
	if err != nil {
		return err
	}
	s, err := o.stopFor(r, v)
	if err != nil {
		return err
	}
	if err := o.record(s, r, v); err != nil {
		return err
	}
	o.last = s
	o.readDetails(s, r, v.address)
	o.addToSums(r)
	ordered, err := o.readLoad(s, r, pickup)
	if ordered && pickup {
		o.tally.add(r, s.Name, "read as a pickup, which the vehicle collects at the stop")
	}
	if ordered && r.hidden {
		o.tally.add(r, s.Name, "planned though hidden in the sheet, as by a filter")
	}
	if ordered && !s.ordered {
		if s.ordered, o.ordering = true, o.ordering+1; o.ordering > model.MaxCustomers {
			return errorAt(r.number, "there are more customers than the limit of %d", model.MaxCustomers)
		}
	}
	return err
}

func (o *orders) instance() (*model.Instance, error) {
	if o.ordering == 0 && !o.options.OfOneDay {
		return nil, errorAt(o.rows[0].number, "there are no orders below the heading")
	}
	ofRow, err := o.isOfRow()
	if err != nil {
		return nil, err
	}
	unordered := func(s *stop) bool { return !s.ordered }
	o.stops = slices.DeleteFunc(o.stops, unordered)
	for _, s := range o.stops {
		if err := o.finish(s, ofRow); err != nil {
			return nil, err
		}
	}
	in := &model.Instance{}
	for _, s := range o.stops {
		key := strings.ToLower(s.Name)
		if o.byName[key] = slices.DeleteFunc(o.byName[key], unordered); len(o.byName[key]) > 1 {
			o.tellApart(o.byName[key])
		}
		in.Customers = append(in.Customers, s.Customer)
	}
	if len(o.renamed) > 0 {
		o.options.note("rows of one name with different numbers, addresses or windows are separate stops: %s", listOf(o.renamed, 10))
	}
	return in, nil
}

// headingFault describes a fault in a column as a whole.
func (o *orders) headingFault(c *column, format string, args ...any) error {
	return o.fault(o.rows[0], c.index, format, args...)
}
