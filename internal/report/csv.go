package report

import (
	"bytes"
	"encoding/csv"
	"io"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/solver/model"
)

// CSV writes a row for each piece, in the order of delivery. Goods without a size
// have one row for each item, and a stop with no goods and an unserved customer
// one each.
func CSV(out io.Writer, s *Subject) error {
	customers := s.customersByName()
	columns := s.csvColumns(customers)
	records := [][]string{columns.heading()}
	for i := range s.Solution.Routes {
		for _, row := range s.csvRowsOfRoute(i, customers) {
			records = append(records, columns.cells(&row))
		}
	}
	for _, unserved := range s.Solution.Unserved {
		row := newCSVRow(customers.find(unserved.Customer), v1alpha1.Stop{})
		row.unserved = inert(unserved.Reason + ": " + unserved.Message)
		records = append(records, columns.cells(&row))
	}

	var table bytes.Buffer
	if err := csv.NewWriter(&table).WriteAll(records); err != nil {
		return err
	}
	// Without a byte-order mark Excel reads UTF-8 as a Windows code page.
	byteOrderMark := ""
	if utf8.RuneCount(table.Bytes()) != table.Len() {
		byteOrderMark = "\ufeff"
	}
	_, err := io.WriteString(out, byteOrderMark+table.String())
	return err
}

// A csvRow holds the text of every column that a table may have. What does not apply to the row is empty.
type csvRow struct {
	customer customer
	unserved string

	route, vehicle, vehicleID, trip string

	stop, arrival, windowOpen, windowClose, wait, start string
	breaksBefore, breaksAfter                           string

	loadOrder, item, pickup, piecesWithoutSize string
	fromLeft, fromFront, fromFloor             string
	width, length, rotated                     string
}

// newCSVRow starts the row of a customer, with the times of its stop.
func newCSVRow(c customer, stop v1alpha1.Stop) csvRow {
	times := c.timesOf(stop)
	row := csvRow{customer: c, arrival: inert(times.arrival), start: inert(times.start)}
	row.windowOpen, row.windowClose = windowEnds(times.window)
	if times.arrival != "" {
		row.wait = model.FormatClock(times.wait)
	}
	return row
}

func (s *Subject) csvRowsOfRoute(index int, customers customersByName) (rows []csvRow) {
	route := &s.Solution.Routes[index]
	piecesByStop := make([][]loadedPiece, len(route.Stops))
	for _, piece := range slices.Concat(s.loadingOrder(route), takeBacks(route)) {
		piecesByStop[piece.Stop-1] = append(piecesByStop[piece.Stop-1], piece)
	}
	for k, stop := range route.Stops {
		row := newCSVRow(customers.find(stop.Customer), stop)
		row.route = strconv.Itoa(index + 1)
		row.vehicle = inert(route.Vehicle)
		row.vehicleID = inert(route.ID)
		row.trip = strconv.Itoa(int(max(route.Trip, 1)))
		row.stop = strconv.Itoa(k + 1)
		row.breaksBefore = strings.Join(breaksAfter(route, k), " ")
		if k == len(route.Stops)-1 {
			row.breaksAfter = strings.Join(breaksAfter(route, k+1), " ")
		}
		rows = append(rows, row.forEachPiece(piecesByStop[k])...)
	}
	return rows
}

// forEachPiece repeats a stop's row for each of its pieces, and for each item without a size.
func (r csvRow) forEachPiece(pieces []loadedPiece) (rows []csvRow) {
	for _, piece := range pieces {
		row := r
		row.loadOrder = strconv.Itoa(piece.Turn)
		if piece.Pickup {
			row.loadOrder = letterOf(piece.Turn)
		}
		row.item = inert(piece.Name)
		row.pickup = strconv.FormatBool(piece.Pickup)
		row.fromLeft = plain(piece.FromLeft)
		row.fromFront = plain(piece.FromFront)
		row.fromFloor = plain(piece.FromFloor)
		row.width = plain(piece.Width)
		row.length = plain(piece.Length)
		row.rotated = strconv.FormatBool(piece.Rotated)
		rows = append(rows, row)
	}
	for _, item := range r.customer.Items {
		if item.Sized() {
			continue
		}
		row := r
		row.item = inert(item.Name)
		row.pickup = strconv.FormatBool(item.Pickup)
		row.piecesWithoutSize = strconv.Itoa(item.Pieces())
		rows = append(rows, row)
	}
	if rows == nil {
		return []csvRow{r}
	}
	return rows
}

// csvColumns says which columns a plan needs beyond those that every plan has.
type csvColumns struct {
	hasWindows, hasUnsized, hasPickups, hasStacks bool
	hasIDs, hasTrips, hasBreaks                   bool
	details                                       detailColumns
}

func (s *Subject) csvColumns(customers customersByName) csvColumns {
	everyone := s.everyone(customers)
	anyItem := func(holds func(model.Item) bool) bool {
		return slices.ContainsFunc(everyone, func(c customer) bool { return slices.ContainsFunc(c.Items, holds) })
	}
	isReplanned := s.Solution.Changes != nil && s.Solution.Changes.Skipping != nil
	fleetHasIDs := slices.ContainsFunc(s.Problem.Vehicles, func(v model.Vehicle) bool { return v.IDs != nil })
	hasTrips := s.Solution.VehicleCount > 0
	return csvColumns{
		hasWindows: slices.ContainsFunc(everyone, customer.hasWindow),
		hasUnsized: anyItem(func(item model.Item) bool { return !item.Sized() }),
		hasPickups: slices.ContainsFunc(everyone, func(c customer) bool { return c.Collects() }),
		hasStacks:  anyItem(func(item model.Item) bool { return item.Stackable() }),
		hasIDs:     isReplanned || fleetHasIDs || hasTrips,
		hasTrips:   hasTrips,
		hasBreaks:  slices.ContainsFunc(s.Solution.Routes, func(r v1alpha1.Route) bool { return r.Breaks != nil }),
		details:    newDetailColumns(everyone),
	}
}

// A csvField is a cell with the heading of its column.
type csvField struct{ heading, text string }

// fields lays a row out in the plan's columns, up to the customer's details.
func (c csvColumns) fields(row *csvRow) (fields []csvField) {
	add := func(heading, text string) { fields = append(fields, csvField{heading: heading, text: text}) }
	add("route", row.route)
	add("vehicle", row.vehicle)
	add("stop", row.stop)
	add("customer", inert(row.customer.Name))
	add("arrival", row.arrival)
	add("load_order", row.loadOrder)
	add("item", row.item)
	add("from_left", row.fromLeft)
	add("from_front", row.fromFront)
	add("width", row.width)
	add("length", row.length)
	add("rotated", row.rotated)
	add("unserved", row.unserved)
	if c.hasWindows {
		add("window_open", row.windowOpen)
		add("window_close", row.windowClose)
		add("wait", row.wait)
		add("start", row.start)
	}
	if c.hasUnsized {
		add("pieces_without_size", row.piecesWithoutSize)
	}
	if c.hasPickups {
		add("pickup", row.pickup)
	}
	if c.hasStacks {
		add("from_floor", row.fromFloor)
	}
	if c.hasIDs {
		add("vehicle_id", row.vehicleID)
	}
	if c.hasTrips {
		add("trip", row.trip)
	}
	if c.hasBreaks {
		add("breaks_before", row.breaksBefore)
		add("breaks_after", row.breaksAfter)
	}
	return fields
}

func (c csvColumns) heading() (heading []string) {
	for _, field := range c.fields(&csvRow{customer: unknownCustomer("")}) {
		heading = append(heading, field.heading)
	}
	for _, key := range c.details.headings() {
		if slices.Contains(heading, strings.ToLower(key)) {
			key = "details." + key
		}
		heading = append(heading, inert(key))
	}
	return heading
}

func (c csvColumns) cells(row *csvRow) (cells []string) {
	for _, field := range c.fields(row) {
		cells = append(cells, field.text)
	}
	for _, detail := range c.details.texts(row.customer) {
		cells = append(cells, inert(detail))
	}
	return cells
}

// inert keeps a spreadsheet from taking text for a formula, also where it
// splits cells at semicolons or tabs.
func inert(text string) string {
	var out strings.Builder
	atStart := true
	for _, r := range text {
		if atStart && strings.ContainsRune("=+-@＝＋－＠", r) {
			out.WriteByte('\'')
		}
		out.WriteRune(r)
		startsCell := strings.ContainsRune(";\t\r\n", r)
		isPadding := unicode.IsSpace(r) || r == '"'
		atStart = startsCell || atStart && isPadding
	}
	return out.String()
}
