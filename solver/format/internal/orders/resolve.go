package orders

import (
	"slices"

	"github.com/stowroute/stowroute/solver/format/internal/cell"
	"github.com/stowroute/stowroute/solver/format/internal/fault"
	"github.com/stowroute/stowroute/solver/format/internal/field"
	"github.com/stowroute/stowroute/solver/format/internal/heading"
	"github.com/stowroute/stowroute/solver/format/internal/table"
)

// A layout is a table with all that its heading and first rows settle. The rules fill it in, and rows are read by it.
type layout struct {
	*heading.Mapping
	table   *table.Table
	options Options
	limits  fleetLimits
	units   cell.Converters
	// isOfProducts is set for a table of products. One of orders may have catalogues of those.
	isOfProducts bool
	products     catalogues

	// dayColumn has the days, if any does: their own column, or that of the windows.
	dayColumn *heading.Column
	// marks has the decimal mark of each field that needs one.
	marks [field.Limit]rune
	// details are the columns that are shown with each stop.
	details []detailColumn
	// markers are the columns that could mark a row as no delivery.
	markers []*heading.Column
	// lineTypes are the columns that could mark a row as a charge.
	lineTypes []*heading.Column
	// isGrouped is set if each customer is named in a row of its own, above its orders.
	isGrouped bool
	// readsHeights is set where the heights of pieces could bind.
	readsHeights bool
}

// A resolver has what the rules work on.
type resolver struct {
	layout
	draft *heading.Draft
	// rows are the first below the heading.
	rows []table.Row
	// isOfStops is set if only the stops are read, to be looked up.
	isOfStops bool
}

// resolve decides from the heading and the first rows what each column is read as.
func resolve(t *table.Table, options Options) (layout, error) {
	r, err := newResolver(t, options)
	if err != nil {
		return layout{}, err
	}
	if _, err := r.draft.Resolve(r.rules()...); err != nil {
		return layout{}, err
	}
	return r.layout, nil
}

func newResolver(t *table.Table, options Options) (*resolver, error) {
	units, err := cell.NewConverters(options.SizeUnit, options.WeightUnit)
	if err != nil {
		return nil, err
	}
	units.ReportTo(options.OnUnit)
	rows := t.FirstRows()
	draft := heading.NewDraft(heading.ProposeOrders(t.Heading, rows, options.Headings))
	return &resolver{
		layout: layout{
			Mapping: draft.Mapping,
			table:   t,
			options: options,
			limits:  limitsOf(options.Vehicles),
			units:   units,
		},
		draft: draft,
		rows:  rows,
	}, nil
}

// rules lists the rules in the order in which they are applied.
func (r *resolver) rules() []heading.Rule {
	return slices.Concat([]heading.Rule{
		heading.Check("a file holds one table", r.checkOneTable),
		r.options.Headings.Rule(r.draft),
		heading.Check("rows are skipped by columns that there are", r.table.CheckSkips),
		heading.Decision("the demand for an item is its count", r.readDemandAsCount),
		heading.Decision("a count of goods that have gone may be 0 throughout", r.dropCountOfNothingGone),

		// These read further columns, for the limits that the vehicles have.
		heading.Decision("a fleet's rules are read where they could bind", r.readFleetRules),
		heading.Check("a volume is of one piece or of the row", r.chooseVolume),
		heading.Decision("stacks and heights are read where they could bind", r.readStacksAndHeights),

		// These choose between columns that say the same kind of thing.
		heading.Decision("halves of the day yield to times", r.dropHalfDaysBesideTimes),
		heading.Decision("the day on which an invoice is due is no delivery's", r.dropDayOfPayment),
		heading.Decision("a column yields to a surer one", r.yieldToSurer),
		heading.Decision("a column yields to a more exact one", r.yieldToMoreExact),
		heading.Decision("the weight of an item may be that of a line", r.doubtWeightOfItem),
		heading.Decision("a column of units goes by its cells", r.readUnitColumns),
		heading.Decision("a priority is on our scale", r.dropForeignPriority),
		heading.Decision("a longitude beside a width is a length", r.readLongAsLength),
		heading.Decision("a depth stands in for a missing side", r.readDepthAsSide),
		heading.Decision("sizes need a floor", r.dropSizesWithoutFloor),
		heading.Check("the pieces are the goods or their pallets", r.choosePieces),
	}, r.namingRules(), []heading.Rule{
		// These refuse what is still in doubt.
		heading.Check("columns that mean the same agree", r.checkRivals),
		heading.Check("the columns of a pair go together", r.checkPairs),
		heading.Decision("sizes with no unit are in the only one that goods can have", r.inferSizeUnit),
		heading.Check("units are known, and given in every row", r.checkUnits),

		heading.Decision("any address is better than none", r.findAnyAddress),
		heading.Decision("a number beside a street is a house's", r.draft.ReadHouseNumbers),
		heading.Decision("an address is read from its parts", r.joinAddress),
		heading.Check("products give what the rows leave out", r.findProducts),
		heading.Decision("products are found by the column that has their codes", r.findItemCodes),
		heading.Decision("the days are in their own column or in the windows", r.findDays),
		heading.Decision("times that are no clocks are minutes", r.readBareTimesAsMinutes),
		heading.Check("no unread column could hold what is missing", r.checkUnread),
		heading.Check("no unread column could hold service times", r.checkUnreadMinutes),
		heading.Check("the numbers of orders and lines are no counts", r.checkNumberingIsNoCount),
		heading.Check("a day to pick has a column", r.checkDayHasColumn),
		heading.Check("bare times read only one way", r.checkBareTimes),
		heading.Check("percentages are no fractions", r.checkPercent),

		// These prepare for the rows, and tell the user what was understood.
		heading.Decision("each column of numbers has a decimal mark", r.findDecimalMarks),
		heading.Decision("what was guessed is noted", r.noteGuesses),
		heading.Decision("other columns are shown with the stops", r.chooseDetails),
		heading.Decision("other columns may mark a row as no delivery", r.findMarkers),
		heading.Decision("other columns may mark a row as a charge", r.findLineTypes),
	})
}

// namingRules find the columns that name and number the stops.
func (r *resolver) namingRules() []heading.Rule {
	return []heading.Rule{
		heading.Decision("the customer of a document is that of its rows", r.readCustomerOfDocument),
		heading.Decision("a report may be grouped by customer", r.findGroups),
		heading.Decision("a bare name that goes with the item code is the item's", r.readBareNameAsItem),
		heading.Decision("the name of a warehouse names no stop", r.dropWarehouseNames),
		heading.Decision("a name is better than a code", r.preferNamesToCodes),
		heading.Decision("a recipient is better than a bare name", r.preferRecipientToBareName),
		heading.Decision("branches are better than their payer", r.preferBranchesToPayer),
		heading.Decision("a name beside a first name is a last one", r.readNameAsSurname),
		heading.Decision("a person is better than a contact", r.preferPersonToContact),
		heading.Decision("a second customer column is the number", r.readCustomerNumbers),
		heading.Decision("the code of a site is no customer's number", r.dropSiteCodes),
		heading.Decision("a customer's number is better than a ship-to code", r.preferCustomerNumberToShipToCode),
		heading.Check("something names the stops", r.requireName),
		heading.Decision("one value for all customers is no number", r.dropNumberOfEveryone),
		heading.Decision("an account of the ledger is no customer's number", r.dropLedgerAccounts),
		heading.Decision("a code for each name is the number", r.readCodesAsNumbers),
	}
}

func (l *layout) note(format string, args ...any) { l.options.Notes.Add(format, args...) }

func (r *resolver) checkOneTable() error {
	for _, row := range r.table.Above {
		// Fewer known words may be a title's, as in "Customer, ACME, Date, today".
		if known := rate(row, r.options.Headings); known > 2 && 3*known > 2*len(row.Cells) {
			return fault.At(r.table.Heading.Number, "this heading follows another in line %d; keep one table",
				row.Number)
		}
	}
	return nil
}
