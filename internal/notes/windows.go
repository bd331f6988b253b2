package notes

import (
	"cmp"
	"fmt"
	"slices"
	"time"

	"github.com/stowroute/stowroute/internal/phrase"
	"github.com/stowroute/stowroute/solver/model"
)

// onNightWindows finds windows that are over before the depot opens, and that would
// fall in its hours a day later.
func onNightWindows(problem *model.Problem) []string {
	const day = 24 * time.Hour
	hours := problem.Depot.Window
	if hours == nil {
		return nil
	}
	var names []string
	var first *model.Window
	for _, customer := range problem.Customers {
		window := customer.Window
		if window != nil && window.Close < hours.Open && window.Open+day <= hours.Close {
			names = append(names, customer.Name)
			first = cmp.Or(first, window)
		}
	}
	if first == nil {
		return nil
	}
	return []string{fmt.Sprintf(
		"the window of %s closes before the depot opens at %s; past midnight, count the hours on: write %s for %s",
		phrase.Names(names), model.FormatClock(hours.Open),
		model.FormatClock(first.Open+day), model.FormatClock(first.Open))}
}

// OnStraightLines warns a plan with windows on the globe that has neither a matrix
// nor a road server.
func OnStraightLines(problem *model.Problem) []string {
	hasMatrix := problem.Travel.Distances != nil || problem.Travel.Durations != nil
	hasWindow := func(c model.Customer) bool { return c.Window != nil || len(c.Windows) > 0 }
	if problem.Depot.Geo == nil || hasMatrix || !slices.ContainsFunc(problem.Customers, hasWindow) {
		return nil
	}
	return []string{"distances are straight lines, so times are optimistic and windows may be missed; " +
		"for real roads use --roads or travel.roads"}
}
