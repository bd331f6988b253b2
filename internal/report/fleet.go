package report

import (
	"cmp"
	"fmt"
	"strings"
	"time"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/internal/convert"
	"github.com/stowroute/stowroute/solver/model"
)

// endsOf gives the depots at which one of the solution's routes starts and ends.
// The end is nil if it stays at its last stop.
func (s *Subject) endsOf(index int) (start, end *model.Depot) {
	if s.ends == nil {
		s.ends = convert.Ends(s.Problem, s.Solution.Routes)
	}
	return s.Problem.DepotAt(s.ends[index][0]), s.Problem.DepotAt(s.ends[index][1])
}

func depotName(d *model.Depot) string { return cmp.Or(d.Name, model.MainDepot) }

// tripName is a route's vehicle, and which of its trips it is if it makes several.
func (s *Subject) tripName(index int) string {
	routes := s.Solution.Routes
	if routes[index].Trip < 2 && (index+1 == len(routes) || routes[index+1].Trip < 2) {
		return vehicleName(&routes[index])
	}
	return fmt.Sprintf("%s, trip %d", vehicleName(&routes[index]), max(routes[index].Trip, 1))
}

// depotFacts are none in a plan where all routes start and end at one place.
func (s *Subject) depotFacts(index int) (facts []fact) {
	start, end := s.endsOf(index)
	if len(s.Problem.Depots) > 0 {
		facts = append(facts, fact{"from", depotName(start)})
	}
	if end == nil {
		return append(facts, fact{"ends", "at its last stop"})
	} else if end != start {
		return append(facts, fact{"to", depotName(end)})
	}
	return facts
}

// breaksAfter gives the breaks that follow so many of a route's stops, as in 11:00–11:45.
func breaksAfter(route *v1alpha1.Route, stops int) (spans []string) {
	for _, b := range route.Breaks {
		if lasts, _ := time.ParseDuration(string(b.Duration)); int(b.AfterStops) == stops {
			spans = append(spans, minute(b.Start)+"–"+minute(model.FormatClock(convert.Clock(b.Start)+lasts)))
		}
	}
	return spans
}

// windows has all of a customer's, or is empty.
func (c customer) windows() string {
	var spans []string
	for _, w := range c.AllWindows() {
		spans = append(spans, window(&w))
	}
	return strings.Join(spans, ", ")
}

func (c customer) hasWindow() bool { return c.Window != nil || len(c.Windows) > 0 }

// needs are what the driver or the loader must know of a stop's rules.
func (c customer) needs() (facts []fact) {
	if c.Collects() {
		facts = append(facts, fact{"take back", c.takeBack()})
	}
	if len(c.Skills) > 0 {
		facts = append(facts, fact{"needs", strings.Join(c.Skills, ", ")})
	}
	if c.Release > 0 {
		facts = append(facts, fact{"goods ready", minute(model.FormatClock(c.Release))})
	}
	return facts
}
