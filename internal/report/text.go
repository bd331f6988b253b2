package report

import (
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
	if len(s.Solution.Unserved) > 0 {
		line("\nUnserved")
	}
	for _, u := range s.Solution.Unserved {
		line("  %s\t%s\t%s", u.Customer, u.Reason, u.Message)
	}
	for i := range s.Solution.Routes {
		route := &s.Solution.Routes[i]
		facts := []string{route.Vehicle}
		for _, f := range s.routeFacts(route) {
			facts = append(facts, f.Label+" "+f.Value)
		}
		if route.Late {
			facts = append(facts, "LATE")
		}
		line("\nRoute %d: %s\n%s", i+1, strings.Join(facts, ", "), itinerary(route))
	}
	return w.Flush()
}

// itinerary gives each stop a line if it has a time, and otherwise wraps them.
func itinerary(route *v1alpha1.Route) string {
	const width = 96
	var lines []string
	for _, stop := range route.Stops {
		switch last := len(lines) - 1; {
		case stop.Arrival != "":
			lines = append(lines, "  "+minute(stop.Arrival)+"  "+stop.Customer)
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
