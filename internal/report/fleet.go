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
	isFirst := routes[index].Trip < 2
	isLast := index+1 == len(routes) || routes[index+1].Trip < 2
	if isFirst && isLast {
		return vehicleName(&routes[index])
	}
	return fmt.Sprintf("%s, trip %d", vehicleName(&routes[index]), max(routes[index].Trip, 1))
}

// depotFacts say where a route starts and ends. There are none in a plan where all routes do so at one place.
func (s *Subject) depotFacts(index int) (facts []fact) {
	start, end := s.endsOf(index)
	if len(s.Problem.Depots) > 0 {
		facts = append(facts, fact{Label: "from", Value: depotName(start)})
	}
	if end == nil {
		return append(facts, fact{Label: "ends", Value: "at its last stop"})
	}
	if end != start {
		return append(facts, fact{Label: "to", Value: depotName(end)})
	}
	return facts
}

// breaksAfter gives the breaks that follow so many of a route's stops, as in 11:00–11:45.
func breaksAfter(route *v1alpha1.Route, stops int) (spans []string) {
	for _, pause := range route.Breaks {
		if int(pause.AfterStops) != stops {
			continue
		}
		length, _ := time.ParseDuration(string(pause.Duration))
		end := model.FormatClock(convert.Clock(pause.Start) + length)
		spans = append(spans, withoutSeconds(pause.Start)+"–"+withoutSeconds(end))
	}
	return spans
}

// windows lists all of a customer's windows as text.
func (c customer) windows() string {
	var spans []string
	for _, w := range c.AllWindows() {
		spans = append(spans, windowText(&w))
	}
	return strings.Join(spans, ", ")
}

func (c customer) hasWindow() bool { return c.Window != nil || len(c.Windows) > 0 }

// needs are what the driver or the loader must know of a stop's rules.
func (c customer) needs() (facts []fact) {
	if c.Collects() {
		facts = append(facts, fact{Label: "take back", Value: c.takeBack()})
	}
	if len(c.Skills) > 0 {
		facts = append(facts, fact{Label: "needs", Value: strings.Join(c.Skills, ", ")})
	}
	if c.Release > 0 {
		facts = append(facts, fact{Label: "goods ready", Value: withoutSeconds(model.FormatClock(c.Release))})
	}
	return facts
}
