package report

import (
	"errors"
	"io"
	"slices"
	"strconv"

	"github.com/stowroute/stowroute/api/v1alpha1"
)

// XLSX writes a workbook: a summary, and a sheet for each vehicle.
func XLSX(out io.Writer, s *Subject) error {
	book := newWorkbook()
	customers := s.customersByName()
	details := newDetailColumns(s.everyone(customers))
	s.writeSummary(book.sheet("Summary"), customers)
	sheets := s.sheets()
	for i := sheets.from; i < sheets.to; i++ {
		s.writeRoute(book.sheet(routeName(i)), i, customers, details)
	}
	return errors.Join(book.write(out), book.file.Close())
}

func routeName(index int) string { return "Route " + strconv.Itoa(index+1) }

// titleIn adds a unit, if it is known, to a column's title.
func titleIn(unit, title string) string {
	if unit == "" {
		return title
	}
	return title + " (" + unit + ")"
}

func (s *Subject) writeSummary(w *sheet, customers customersByName) {
	w.title(s.Name)
	w.paragraph(s.kindInWords()+": "+s.rules(), plainStyle)
	for _, warning := range s.warnings() {
		w.paragraph(warning, warningStyle)
	}
	if note := s.sheetsNote(); note != "" {
		w.paragraph(note, warningStyle)
	}
	for _, note := range s.Notes {
		w.paragraph("Note: "+note, noteStyle)
	}
	w.skip()
	for _, f := range s.totals() {
		w.row(text(f.Label), figure(f.Value))
	}
	if day := s.Solution.DailyCost; day != nil {
		w.row(text("A day's cost, 5%"), rounded(day.P5))
		w.row(text("A day's cost, median"), rounded(day.P50))
		w.row(text("A day's cost, 95%"), rounded(day.P95))
	}
	if value := s.Solution.ValueOfPlanning; value != nil {
		w.row(text("Value of planning"), rounded(value.VSS))
	}
	s.writeOverview(w, customers)
	s.writeUnserved(w, customers)
	if changes := s.changes(); changes != nil {
		writeChanges(w, changes)
	}
}

// writeOverview gives each route a row, with a link to its sheet.
func (s *Subject) writeOverview(w *sheet, customers customersByName) {
	sheets := s.sheets()
	var rows [][]cell
	for i, route := range s.Solution.Routes {
		pieces := 0
		for _, stop := range route.Stops {
			pieces += customers.find(stop.Customer).piecesAt(stop)
		}
		name := text(routeName(i))
		if sheets.has(i) {
			name = sheetLink(routeName(i))
		}
		capacity := s.vehicle(route.Vehicle).Capacity
		rows = append(rows, []cell{
			name,
			text(s.tripName(i)),
			whole(len(route.Stops)),
			whole(pieces).unless(pieces == 0),
			rounded(route.Distance),
			number(route.Weight),
			number(capacity).unless(capacity == 0),
			percent(route.FloorUse).unless(route.FloorUse == 0),
			clock(route.Departure),
			clock(route.Return),
			text("late").unless(!route.Late),
		})
	}
	columns := []string{
		"Route", "Vehicle", "Stops", "Pieces", titleIn(s.distanceUnit(), "Distance"),
		titleIn(s.Units.Weight, "Weight"), titleIn(s.Units.Weight, "Capacity"), "Floor", "Leaves", "Back", "Late",
	}
	w.table("Routes", columns, rows)
}

func (s *Subject) writeUnserved(w *sheet, customers customersByName) {
	if len(s.Solution.Unserved) > 0 {
		w.heading("Unserved")
	}
	for _, unserved := range s.Solution.Unserved {
		line := unserved.Customer + ": " + unserved.Reason + ", " + unserved.Message
		for _, f := range customers.find(unserved.Customer).details() {
			line += " · " + f.Label + ": " + f.Value
		}
		w.paragraph(line, warningStyle)
	}
}

func writeChanges(w *sheet, changes *changesView) {
	w.heading(changes.Title)
	for _, sentence := range changes.Sentences {
		w.paragraph(sentence, plainStyle)
	}
	var rows [][]cell
	for _, c := range changes.Customers {
		rows = append(rows, []cell{text(c.Customer), text(c.Change), text(c.From), text(c.To)})
	}
	w.table("Customers", []string{"Customer", "Change", "From", "To"}, rows)
}

func (s *Subject) writeRoute(w *sheet, index int, customers customersByName, details detailColumns) {
	route := &s.Solution.Routes[index]
	w.title(w.name + " · " + s.tripName(index) + " · " + s.Name)
	w.paragraph(joinFacts(s.routeFacts(index)), plainStyle)
	for _, warning := range s.warnings() {
		w.paragraph(warning, warningStyle)
	}
	if route.Late {
		w.paragraph(lateWarning, warningStyle)
	}
	var visited []customer
	for _, stop := range route.Stops {
		visited = append(visited, customers.find(stop.Customer))
	}
	s.writeStops(w, route, visited, details)
	s.writeLoading(w, route, visited)
	s.writeTakeBacks(w, route)
	s.writeAxles(w, route)
}

func (s *Subject) writeStops(w *sheet, route *v1alpha1.Route, visited []customer, details detailColumns) {
	hasWindows := slices.ContainsFunc(visited, customer.hasWindow)
	var rows [][]cell
	addBreaks := func(afterStops int) {
		for _, span := range breaksAfter(route, afterStops) {
			rows = append(rows, []cell{{}, text("Break " + span)})
		}
	}
	for k, c := range visited {
		addBreaks(k)
		times := c.timesOf(route.Stops[k])
		pieces := c.piecesAt(route.Stops[k])
		row := []cell{
			whole(k + 1),
			text(c.Name),
			text(c.windows()),
			clock(times.arrival),
			duration(times.shownWait()).unless(!hasWindows),
			clock(times.start).unless(!hasWindows),
			number(c.deliveredWeight()),
			whole(pieces).unless(pieces == 0),
			percent(c.probability).unless(!c.uncertain),
			webLink("Navigate", c.navigation()),
			text(joinFacts(c.needs())),
		}
		for _, detail := range details.texts(c) {
			row = append(row, text(detail))
		}
		rows = append(rows, row)
	}
	addBreaks(len(visited))
	columns := []string{
		"Stop", "Customer", "Window", "Arrives", "Waits", "Starts",
		titleIn(s.Units.Weight, "Weight"), "Pieces", "Chance", "Directions", "Rules",
	}
	w.table("Stops", slices.Concat(columns, details.headings()), rows)
}

// placeColumns head the cells of [placeCells].
func (s *Subject) placeColumns() []string {
	unit := s.Units.Size
	return []string{
		titleIn(unit, "Width"), titleIn(unit, "Length"),
		titleIn(unit, "From left"), titleIn(unit, "From cab"), "Turned",
	}
}

// placeCells say how large a piece is, and where it stands.
func placeCells(piece *loadedPiece) []cell {
	return []cell{
		number(piece.Width), number(piece.Length),
		number(piece.FromLeft), number(piece.FromFront), text("turned").unless(!piece.Rotated),
	}
}

func (s *Subject) writeLoading(w *sheet, route *v1alpha1.Route, visited []customer) {
	var rows [][]cell
	for _, piece := range s.loadingOrder(route) {
		rows = append(rows, slices.Concat(
			[]cell{whole(piece.Turn), text(pieceName(piece.Name)), whole(piece.Stop), {}},
			placeCells(&piece),
			[]cell{number(piece.Weight).unless(piece.Weight == 0), text(piece.handling(s.Units.Size))},
		))
	}
	for k, c := range visited {
		for _, item := range c.unsized() {
			rows = append(rows, []cell{{}, text(goodsLabel(item)), whole(k + 1), text("no size")})
		}
	}
	columns := slices.Concat(
		[]string{"Load", "Item", "For stop", "Size"},
		s.placeColumns(),
		[]string{titleIn(s.Units.Weight, "Weight"), "Handling"},
	)
	w.table("Order of loading", columns, rows)
}

func (s *Subject) writeTakeBacks(w *sheet, route *v1alpha1.Route) {
	var rows [][]cell
	for _, piece := range takeBacks(route) {
		rows = append(rows, slices.Concat(
			[]cell{text(letterOf(piece.Turn)), text(pieceName(piece.Name)), whole(piece.Stop)},
			placeCells(&piece),
			[]cell{text(piece.handling(s.Units.Size))},
		))
	}
	columns := slices.Concat([]string{"Mark", "Item", "At stop"}, s.placeColumns(), []string{"Handling"})
	w.table("Take-backs", columns, rows)
}

func (s *Subject) writeAxles(w *sheet, route *v1alpha1.Route) {
	width := s.vehicle(route.Vehicle).Width
	var rows [][]cell
	for _, leg := range legLoads(route) {
		rows = append(rows, []cell{text(leg.name()), rounded(leg.Front), rounded(leg.Rear), percent(leg.onLeft(width))})
	}
	unit := s.Units.Weight
	w.table("Axle loads", []string{"Leg", titleIn(unit, "Front"), titleIn(unit, "Rear"), "Cargo on the left"}, rows)
}
