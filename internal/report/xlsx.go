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
	book, customers := newWorkbook(), s.directory()
	s.writeSummary(book.sheet("Summary"), customers)
	sheets := s.sheets()
	for i := sheets.from; i < sheets.to; i++ {
		s.writeRoute(book.sheet(routeName(i)), i, customers)
	}
	return errors.Join(book.write(out), book.file.Close())
}

func routeName(index int) string { return "Route " + strconv.Itoa(index+1) }

// in adds a unit, if it is known, to a column's title.
func in(unit, title string) string {
	if unit == "" {
		return title
	}
	return title + " (" + unit + ")"
}

func (s *Subject) writeSummary(w *sheet, customers directory) {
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

	routes, sheets := make([][]cell, len(s.Solution.Routes)), s.sheets()
	for i, route := range s.Solution.Routes {
		pieces := 0
		for _, stop := range route.Stops {
			pieces += customers.find(stop.Customer).piecesAt(stop)
		}
		name := text(routeName(i))
		if sheets.has(i) {
			name = sheetLink(routeName(i))
		}
		routes[i] = []cell{
			name, text(s.tripName(i)), whole(len(route.Stops)), whole(pieces).unless(pieces == 0), rounded(route.Distance),
			number(route.Weight), number(s.vehicle(route.Vehicle).Capacity).unless(s.vehicle(route.Vehicle).Capacity == 0),
			percent(route.FloorUse).unless(route.FloorUse == 0), clock(route.Departure), clock(route.Return), text("late").unless(!route.Late),
		}
	}
	w.table("Routes", []string{
		"Route", "Vehicle", "Stops", "Pieces", in(s.distanceUnit(), "Distance"), in(s.Units.Weight, "Weight"), in(s.Units.Weight, "Capacity"), "Floor", "Leaves", "Back", "Late",
	}, routes)

	if len(s.Solution.Unserved) > 0 {
		w.heading("Unserved")
	}
	for _, u := range s.Solution.Unserved {
		line := u.Customer + ": " + u.Reason + ", " + u.Message
		for _, f := range customers.find(u.Customer).details() {
			line += " · " + f.Label + ": " + f.Value
		}
		w.paragraph(line, warningStyle)
	}
	if changes := s.changes(); changes != nil {
		writeChanges(w, changes)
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

func (s *Subject) writeRoute(w *sheet, index int, customers directory) {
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
	keys, windows := detailKeys(visited), customers.hasWindows(route)
	var stops, goods [][]cell
	rest := func(after int) {
		for _, span := range breaksAfter(route, after) {
			stops = append(stops, []cell{{}, text("Break " + span)})
		}
	}
	for k, c := range visited {
		rest(k)
		t, pieces := c.timesOf(route.Stops[k]), c.piecesAt(route.Stops[k])
		row := []cell{
			whole(k + 1), text(c.Name), text(c.windows()), clock(t.arrival), duration(t.shownWait()).unless(!windows), clock(t.start).unless(!windows),
			number(c.deliveredWeight()), whole(pieces).unless(pieces == 0), percent(c.probability).unless(!c.uncertain), webLink("Navigate", c.navigation()), text(joinFacts(c.needs())),
		}
		for _, key := range keys {
			row = append(row, text(c.Details[key]))
		}
		stops = append(stops, row)
	}
	rest(len(visited))
	w.table("Stops", slices.Concat([]string{"Stop", "Customer", "Window", "Arrives", "Waits", "Starts", in(s.Units.Weight, "Weight"), "Pieces", "Chance", "Directions", "Rules"}, keys), stops)

	for _, p := range s.loadingOrder(route) {
		goods = append(goods, []cell{
			whole(p.Turn), text(pieceName(p.Name)), whole(p.Stop), {},
			number(p.Width), number(p.Length), number(p.FromLeft), number(p.FromFront), text("turned").unless(!p.Rotated),
			number(p.Weight).unless(p.Weight == 0), text(p.handling(s.Units.Size)),
		})
	}
	for k, c := range visited {
		for _, it := range c.unsized() {
			goods = append(goods, []cell{{}, text(goodsLabel(it)), whole(k + 1), text("no size")})
		}
	}
	size := s.Units.Size
	w.table("Order of loading", []string{
		"Load", "Item", "For stop", "Size", in(size, "Width"), in(size, "Length"), in(size, "From left"), in(size, "From cab"), "Turned", in(s.Units.Weight, "Weight"), "Handling",
	}, goods)
	s.writeTakeBacks(w, route)
	s.writeAxles(w, route)
}

func (s *Subject) writeTakeBacks(w *sheet, route *v1alpha1.Route) {
	var rows [][]cell
	size := s.Units.Size
	for _, p := range takeBacks(route) {
		rows = append(rows, []cell{
			text(letterOf(p.Turn)), text(pieceName(p.Name)), whole(p.Stop), number(p.Width), number(p.Length), number(p.FromLeft), number(p.FromFront),
			text("turned").unless(!p.Rotated), text(p.handling(size)),
		})
	}
	w.table("Take-backs", []string{"Mark", "Item", "At stop", in(size, "Width"), in(size, "Length"), in(size, "From left"), in(size, "From cab"), "Turned", "Handling"}, rows)
}

func (s *Subject) writeAxles(w *sheet, route *v1alpha1.Route) {
	var rows [][]cell
	for _, l := range legLoads(route) {
		rows = append(rows, []cell{text(l.name()), rounded(l.Front), rounded(l.Rear), percent(l.onLeft(s.vehicle(route.Vehicle).Width))})
	}
	w.table("Axle loads", []string{"Leg", in(s.Units.Weight, "Front"), in(s.Units.Weight, "Rear"), "Cargo on the left"}, rows)
}
