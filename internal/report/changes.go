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

// changes is nil if there is nothing to tell.
func (s *Subject) changes() *changesView {
	c := s.Solution.Changes
	if c == nil {
		return nil
	}
	view := describeChanges(c)
	if view.Title = "Changes from the earlier routes"; s.Kind == "Dispatch" {
		view.Title = "Changes from the standing plan"
	}
	if skipping := c.Skipping; skipping != nil {
		counted := "vehicle"
		if s.Solution.VehicleCount > 0 {
			counted = "trip"
		}
		sentence := fmt.Sprintf("Skipping the absent alone would have cost %s, with %s", money(skipping.Cost), phrase.Count(int(skipping.RouteCount), counted))
		if skipping.UnservedCount > 0 {
			sentence += " and " + phrase.Count(int(skipping.UnservedCount), "customer") + " left out"
		}
		view.Sentences = append(view.Sentences, sentence+".")
	}
	if len(view.Sentences)+len(view.Customers) == 0 {
		return nil
	}
	return view
}

func describeChanges(c *v1alpha1.Changes) *changesView {
	view := &changesView{}
	if len(c.Idle) > 0 {
		view.Sentences = append(view.Sentences, "Staying home: "+strings.Join(c.Idle, ", ")+".")
	}
	if len(c.Extra) > 0 {
		view.Sentences = append(view.Sentences, "Also going out: "+strings.Join(c.Extra, ", ")+".")
	}
	placed, isNew := map[string]bool{}, map[string]bool{}
	for _, name := range c.New {
		isNew[name] = true
	}
	for _, m := range slices.Concat(c.Moved, c.Added, c.Dropped) {
		change := "moved"
		switch placed[m.Customer] = true; {
		case isNew[m.Customer]:
			change = "new"
		case m.From == "":
			change = "added"
		case m.To == "":
			change = "dropped"
		}
		view.Customers = append(view.Customers, changedCustomer{m.Customer, change, m.From, m.To})
	}
	for _, name := range c.New {
		if !placed[name] {
			view.Customers = append(view.Customers, changedCustomer{Customer: name, Change: "new, unserved"})
		}
	}
	return view
}

// lines have their columns parted by tabs.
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
	lines = append(lines, fmt.Sprintf("Routes\t%d\t%d", len(before.Routes), len(after.Routes)), fmt.Sprintf("Unserved\t%d\t%d", len(before.Unserved), len(after.Unserved)),
		fmt.Sprintf("\n%s moved, %d added, %d dropped", phrase.Count(len(changes.Moved), "customer"), len(changes.Added), len(changes.Dropped)))
	w := tabwriter.NewWriter(out, 0, 0, 2, ' ', 0)
	_, _ = fmt.Fprintln(w, strings.Join(append(lines, describeChanges(changes).lines()...), "\n")) // Flush reports any fault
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
