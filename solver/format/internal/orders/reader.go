package orders

import (
	"cmp"
	"slices"

	"github.com/stowroute/stowroute/solver/format/internal/cell"
	"github.com/stowroute/stowroute/solver/format/internal/fault"
	"github.com/stowroute/stowroute/solver/format/internal/field"
	"github.com/stowroute/stowroute/solver/format/internal/table"
	"github.com/stowroute/stowroute/solver/model"
)

// A reader gathers stops from the rows of a table, by its layout.
type reader struct {
	layout
	// samples are the cells of each column so far. A column that was empty in the first rows may fill later.
	samples []cell.Sample

	stops []*stop
	// byName has the stops that share each name, in lower case.
	byName map[string][]*stop
	// crowds has an index for each of those names that many stops share.
	crowds map[string]*crowd
	// These are what a row goes on from: the row above it, and the stop and the order of the last row that had one.
	previousRow table.Row
	lastStop    *stop
	lastOrder   string

	// group is the cell that names the customer of the rows below it, in a grouped report.
	group cell.Cell
	// product is that of the row that is being read. It is empty if there is none.
	product product
	missing missing

	// customers counts the stops that order something, and pieces those that take floor.
	customers, pieces int

	days     calendar
	skipping skipping
	sums     sums
	weighing weighing
	repeats  repeats
	tally    tally
}

func newReader(l layout) *reader {
	if c := l.First(field.Volumes...); c != nil && c.IsFilled() {
		named := cmp.Or(cell.VolumeUnitIn(c.Unit()), cell.VolumeUnitIn(c.Title), cell.VolumeUnitIn(c.Cells[0]))
		l.options.OnUnit.Tell(cell.VolumeUnits, named)
	}
	return &reader{
		layout:   l,
		samples:  l.Samples(),
		byName:   map[string][]*stop{},
		crowds:   map[string]*crowd{},
		weighing: weighing{byItem: map[string]weighedRow{}},
	}
}

func (r *reader) readRows() error {
	defer func() { r.tally.writeTo(r.options.Notes) }()
	return r.table.EachWithSkipped(func(row table.Row) error {
		r.addToSamples(row)
		err := r.readRow(row)
		r.previousRow = row
		return err
	})
}

func (r *reader) readAll() ([]model.Customer, error) {
	if err := r.readRows(); err != nil {
		return nil, err
	}
	if err := cmp.Or(r.checkUnreadAgain(), r.accountForDays(), r.checkRepeats()); err != nil {
		return nil, err
	}
	if err := r.accountForUnits(); err != nil {
		return nil, err
	}
	return r.finish()
}

func (r *reader) addToSamples(row table.Row) {
	// The columns were resolved by the rows that had been loaded.
	if row.Number <= r.table.LastLoaded() || r.table.SkippedBy(row) >= 0 {
		return
	}
	for i := range r.samples {
		r.samples[i].Add(row.At(i).Value)
	}
}

// hasSeen reports whether the column of any of some fields has had something in it so far.
func (r *reader) hasSeen(fields ...field.Field) bool {
	return slices.ContainsFunc(fields, func(f field.Field) bool {
		return r.Has(f) && len(r.samples[r.Column(f).Index]) > 0
	})
}

// checkUnreadAgain doubts the columns that were empty in the first rows.
func (r *reader) checkUnreadAgain() error {
	whole := r.layout
	whole.Mapping = r.WithSamples(r.samples)
	return whole.checkUnread()
}

func (r *reader) readRow(row table.Row) error {
	if isFooter(row) {
		r.tally.add(row, row.Cells[0].Shown, "passed over as no order")
		return nil
	}
	row, isOrder := r.underGroup(row)
	if !isOrder {
		return nil
	}
	if r.isSkipped(row) {
		r.tally.add(row, r.nameIn(row), "passed over as asked")
		r.addToSums(row)
		return nil
	}
	if err := r.readSkippedHead(row); err != nil {
		return err
	}
	if r.hasTotalsLabelAsDay(row) {
		r.tally.add(row, "", passedOverAsTotals)
		return nil
	}
	if wanted, err := r.isOfWantedDay(row); !wanted {
		return err
	}
	if r.isTotals(row) {
		r.tally.add(row, "", passedOverAsTotals)
		return nil
	}
	isPickup, err := r.isPickup(row)
	if err != nil {
		return err
	}
	s, err := r.readStop(row, isPickup)
	if err != nil {
		return err
	}
	r.addToSums(row)
	return r.readLoad(s, row, isPickup)
}

// readStop finds or adds the stop of a row, and adds what the row says of it.
func (r *reader) readStop(row table.Row, isPickup bool) (*stop, error) {
	v, err := r.readVisit(row, isPickup)
	if err != nil {
		return nil, err
	}
	s, err := r.stopFor(row, v)
	if err != nil {
		return nil, err
	}
	if err := r.record(s, row, v); err != nil {
		return nil, err
	}
	if cell.IsAnyTime(r.Value(row, field.Window)) {
		s.isOpenAllDay = true
	}
	r.lastStop = s
	r.readDetails(s, row, v.address)
	return s, nil
}

// readLoad adds to a stop what a row orders, and what that asks of a vehicle.
func (r *reader) readLoad(s *stop, row table.Row, isPickup bool) error {
	if r.isOnlyBooked(row) {
		r.tally.add(row, r.Text(row, field.Item), passedOverAsNoGoods)
		return nil
	}
	if r.isCharge(row) || r.isComment(row) {
		// The stop stays, since a service or a fee may be for a visit with no goods.
		r.tally.add(row, r.Text(row, field.Item), passedOverAsNoGoods)
		return r.countCustomer(s, row)
	}
	count, err := r.readCount(row)
	if err != nil {
		return err
	}
	if count == 0 {
		r.tally.add(row, s.Name, "passed over for a quantity of 0")
		return nil
	}
	isMissing, err := r.joinProduct(row)
	if isMissing || err != nil {
		return cmp.Or(err, r.countCustomer(s, row))
	}
	firstItem := len(s.Items)
	pallets, err := r.readGoods(s, row, count, isPickup)
	if err != nil {
		return err
	}
	own, err := r.readWeightsAndNeeds(s, row, count, pallets, isPickup)
	// The pieces of a pickup, and any on axles, keep their row's weight.
	if len(s.Items) > firstItem && (isPickup || r.limits.axles) {
		s.rowLoads = append(s.rowLoads, rowLoad{load: own, firstItem: firstItem, endItem: len(s.Items)})
	}
	if isPickup {
		r.tally.add(row, s.Name, "read as a pickup, which the vehicle collects at the stop")
	} else {
		s.delivery.add(own)
	}
	if row.Hidden {
		r.tally.add(row, s.Name, "planned though hidden in the sheet, as by a filter")
	}
	return cmp.Or(r.countCustomer(s, row), err)
}

func (r *reader) readWeightsAndNeeds(s *stop, row table.Row, count, pallets int, isPickup bool) (load, error) {
	own, err := r.readWeights(s, row, count, pallets, isPickup)
	if err != nil {
		return load{}, err
	}
	r.watchRepeats(s, row)
	if err := r.readVehicleNeeds(s, row); err != nil {
		return load{}, err
	}
	own.volume, err = r.readVolume(row, count)
	if err != nil {
		return load{}, err
	}
	return own, r.readFurtherWindows(s, row)
}

// countCustomer counts a stop when it first orders something.
func (r *reader) countCustomer(s *stop, row table.Row) error {
	if s.hasOrdered {
		return nil
	}
	s.hasOrdered = true
	r.customers++
	if r.customers > model.MaxCustomers {
		return fault.At(row.Number, "there are more customers than the limit of %d", model.MaxCustomers)
	}
	return nil
}
