package report

import (
	"fmt"
	"io"
	"slices"
	"strings"
	"text/tabwriter"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/internal/phrase"
)

// changesView is what differs from earlier routes, in words.
type changesView struct {
	Title string
	// Sentences tell of the vehicles and of skipping, and Customers of each one who changed.
	Sentences []string
	Customers []changedCustomer
}

type changedCustomer struct{ Customer, Change, From, To string }

// fitSentences follow the cost of skipping alone.
var fitSentences = map[v1alpha1.GoodsFit]string{
	v1alpha1.GoodsFitted:     "The day's goods would have fitted those routes.",
	v1alpha1.GoodsTooMuch:    "The day's goods would not have fitted those routes.",
	v1alpha1.GoodsFitUnknown: "Whether the day's goods would have fitted those routes is not known.",
}

// changes tells how the solution differs from earlier routes. It is nil if there is nothing to tell.
func (s *Subject) changes() *changesView {
	changes := s.Solution.Changes
	if changes == nil {
		return nil
	}
	view := describeChanges(changes)
	view.Title = "Changes from the earlier routes"
	if s.Kind == "Dispatch" {
		view.Title = "Changes from the standing plan"
	}
	if skipping := changes.Skipping; skipping != nil {
		counted := "vehicle"
		if s.Solution.VehicleCount > 0 {
			counted = "trip"
		}
		routes := phrase.Count(int(skipping.RouteCount), counted)
		sentence := fmt.Sprintf("Skipping the absent alone would have cost %s, with %s", money(skipping.Cost), routes)
		if skipping.UnservedCount > 0 {
			sentence += " and " + phrase.Count(int(skipping.UnservedCount), "customer") + " left out"
		}
		view.Sentences = append(view.Sentences, sentence+".")
		if fit, isStated := fitSentences[skipping.Goods]; isStated {
			view.Sentences = append(view.Sentences, fit)
		}
	}
	if len(view.Sentences)+len(view.Customers) == 0 {
		return nil
	}
	return view
}

func describeChanges(changes *v1alpha1.Changes) *changesView {
	view := &changesView{}
	if len(changes.Idle) > 0 {
		view.Sentences = append(view.Sentences, "Staying home: "+strings.Join(changes.Idle, ", ")+".")
	}
	if len(changes.Extra) > 0 {
		view.Sentences = append(view.Sentences, "Also going out: "+strings.Join(changes.Extra, ", ")+".")
	}
	isNew := map[string]bool{}
	for _, name := range changes.New {
		isNew[name] = true
	}
	listed := map[string]bool{}
	for _, move := range slices.Concat(changes.Moved, changes.Added, changes.Dropped) {
		listed[move.Customer] = true
		change := "moved"
		switch {
		case isNew[move.Customer]:
			change = "new"
		case move.From == "":
			change = "added"
		case move.To == "":
			change = "dropped"
		}
		row := changedCustomer{Customer: move.Customer, Change: change, From: move.From, To: move.To}
		view.Customers = append(view.Customers, row)
	}
	for _, name := range changes.New {
		if !listed[name] {
			view.Customers = append(view.Customers, changedCustomer{Customer: name, Change: "new, unserved"})
		}
	}
	return view
}

// lines gives the changes for a terminal, with their columns parted by tabs.
func (v *changesView) lines() (lines []string) {
	for _, sentence := range v.Sentences {
		lines = append(lines, "  "+sentence)
	}
	for _, c := range v.Customers {
		lines = append(lines, fmt.Sprintf("  %s\t%s\t%s", c.Change, c.Customer, strings.TrimSpace(c.From+" → "+c.To)))
	}
	return lines
}

// Diff writes how two solutions differ, for a terminal.
func Diff(out io.Writer, before, after *v1alpha1.Solution, changes *v1alpha1.Changes) error {
	lines := []string{"\tBefore\tAfter", "Cost\t" + money(before.Cost) + "\t" + money(after.Cost)}
	if before.Cost != before.ExpectedCost || after.Cost != after.ExpectedCost {
		lines = append(lines, "Expected cost\t"+money(before.ExpectedCost)+"\t"+money(after.ExpectedCost))
	}
	moved := phrase.Count(len(changes.Moved), "customer")
	lines = append(lines,
		fmt.Sprintf("Routes\t%d\t%d", len(before.Routes), len(after.Routes)),
		fmt.Sprintf("Unserved\t%d\t%d", len(before.Unserved), len(after.Unserved)),
		fmt.Sprintf("\n%s moved, %d added, %d dropped", moved, len(changes.Added), len(changes.Dropped)),
	)
	lines = append(lines, describeChanges(changes).lines()...)
	w := tabwriter.NewWriter(out, 0, 0, 2, ' ', 0)
	_, _ = fmt.Fprintln(w, strings.Join(lines, "\n")) // Flush reports any fault
	return w.Flush()
}

// vehicleName is a route's id, with its type unless the id tells that.
func vehicleName(route *v1alpha1.Route) string {
	switch {
	case route.ID == "":
		return route.Vehicle
	case strings.HasPrefix(route.ID, route.Vehicle+"-"):
		return route.ID
	}
	return route.ID + " (" + route.Vehicle + ")"
}
