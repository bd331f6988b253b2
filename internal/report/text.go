package report

import (
	"cmp"
	"fmt"
	"io"
	"strings"
	"text/tabwriter"
	"unicode/utf8"

	"github.com/stowroute/stowroute/api/v1alpha1"
)

// Text writes a summary for a terminal.
func Text(out io.Writer, s *Subject) error {
	w := tabwriter.NewWriter(out, 0, 0, 2, ' ', 0)
	line := func(format string, args ...any) { _, _ = fmt.Fprintf(w, format+"\n", args...) } // Flush reports any fault
	line("%s %s: %s\n", s.Kind, s.Name, s.rules())
	for _, f := range s.totals() {
		line("%s\t%s", f.Label, f.Value)
	}
	if day := s.Solution.DailyCost; day != nil {
		line("A day's cost\t%.2f to %.2f on nine days in ten, median %.2f", day.P5, day.P95, day.P50)
	}
	if value := s.Solution.ValueOfPlanning; value != nil {
		line("Value of planning\tVSS %.2f: EEV %.2f less HN %.2f", value.VSS, value.EEV, value.HN)
	}
	if len(s.Notes) > 0 {
		line("\nNotes")
	}
	for _, note := range s.Notes {
		line("  - %s", note)
	}
	if len(s.Solution.Unserved) > 0 {
		line("\nUnserved")
	}
	for _, unserved := range s.Solution.Unserved {
		line("  %s\t%s\t%s", unserved.Customer, unserved.Reason, unserved.Message)
	}
	if changes := s.changes(); changes != nil {
		line("\n%s\n%s", changes.Title, strings.Join(changes.lines(), "\n"))
	}
	customers := s.customersByName()
	for i := range s.Solution.Routes {
		route := &s.Solution.Routes[i]
		late := ""
		if route.Late {
			late = ", LATE"
		}
		line("\nRoute %d: %s, %s%s", i+1, s.tripName(i), joinFacts(s.routeFacts(i)), late)
		if customers.hasWindows(route) || route.Breaks != nil {
			line("%s", timetable(route, customers))
		} else {
			line("%s", itinerary(route))
		}
		for _, stop := range route.Stops {
			if c := customers.find(stop.Customer); c.Collects() {
				line("  take back from %s: %s", c.Name, c.takeBack())
			}
		}
	}
	return w.Flush()
}

// timetable gives a line to each stop and break, with its columns parted by tabs.
func timetable(route *v1alpha1.Route, customers customersByName) string {
	lines := []string{"  arrives\twaits\tstarts\twindow\tcustomer"}
	for k, stop := range route.Stops {
		for _, span := range breaksAfter(route, k) {
			lines = append(lines, "  \t\t\t\tbreak "+span)
		}
		c := customers.find(stop.Customer)
		times := c.timesOf(stop)
		cells := []string{
			withoutSeconds(times.arrival),
			cmp.Or(times.waitText(), "-"),
			withoutSeconds(times.start),
			cmp.Or(c.windows(), "-"),
			c.Name,
		}
		lines = append(lines, "  "+strings.Join(cells, "\t"))
	}
	for _, span := range breaksAfter(route, len(route.Stops)) {
		lines = append(lines, "  \t\t\t\tbreak "+span)
	}
	return strings.Join(lines, "\n")
}

// itinerary gives each stop a line if it has a time, and otherwise wraps them.
func itinerary(route *v1alpha1.Route) string {
	const width = 96
	var lines []string
	for _, stop := range route.Stops {
		switch last := len(lines) - 1; {
		case stop.Arrival != "":
			lines = append(lines, "  "+withoutSeconds(stop.Arrival)+"  "+stop.Customer)
		case last < 0:
			lines = append(lines, "  "+stop.Customer)
		case utf8.RuneCountInString(lines[last]+stop.Customer) > width:
			lines = append(lines, "  → "+stop.Customer)
		default:
			lines[last] += " → " + stop.Customer
		}
	}
	return strings.Join(lines, "\n")
}
