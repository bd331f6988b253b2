// Package report writes a solution for people: as text, HTML, XLSX, CSV or GeoJSON.
package report

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/internal/roads"
	"github.com/stowroute/stowroute/solver/model"
)

// Subject is a solved plan or dispatch.
type Subject struct {
	// Kind is RoutingPlan or Dispatch.
	Kind, Name string
	// Problem is the input as it is now. If InputChanged, the solution may name
	// customers and vehicles that it lacks.
	Problem      *model.Problem
	InputChanged bool
	// Unsound is set if the solution fails verification.
	Unsound     bool
	Solution    *v1alpha1.Solution
	Convergence []v1alpha1.Improvement
	Units       v1alpha1.Units
	// Notes say what was assumed, converted, ignored or looks wrong in the input.
	Notes []string
	// Shapes is set if the solution was made on real roads, and Tiles if its page is to have a street map.
	Shapes *roads.Shapes
	Tiles  *Tiles
	// FromRoute is the number of the first route to get a sheet. Zero is 1.
	FromRoute int

	ends [][2]int // of each route, once needed
}

// uncertain reports whether some customers may not order. That is never so of a dispatch, whose day is known.
func (s *Subject) uncertain() bool { return s.Kind != "Dispatch" && s.Problem.Uncertain() }

// A customer is what the problem says of a name.
type customer struct {
	*model.Customer
	node        int // 0 if the name is not known
	probability float64
	// uncertain is whether the plan has anyone who may not order.
	uncertain bool
}

// customersByName looks up the names in a solution, which are spelt exactly as in its problem.
type customersByName map[string]customer

func (s *Subject) customersByName() customersByName {
	problem := s.Problem
	uncertain := s.uncertain()
	daysOrdered := map[string]float64{}
	for _, day := range problem.Uncertainty.Days {
		for _, name := range slices.Compact(slices.Sorted(slices.Values(day.Present))) {
			daysOrdered[name]++
		}
	}
	customers := customersByName{}
	for i := range problem.Customers {
		c := customer{Customer: &problem.Customers[i], node: i + 1, probability: 1, uncertain: uncertain}
		if days := len(problem.Uncertainty.Days); uncertain && days > 0 {
			c.probability = daysOrdered[c.Name] / float64(days)
		} else if uncertain {
			c.probability = problem.Probability(i)
		}
		customers[c.Name] = c
	}
	return customers
}

func (customers customersByName) find(name string) customer {
	if c, known := customers[name]; known {
		return c
	}
	return unknownCustomer(name)
}

// unknownCustomer stands for a name that the problem lacks.
func unknownCustomer(name string) customer {
	return customer{Customer: &model.Customer{Name: name}, probability: 1}
}

// everyone lists the customers that the solution names.
func (s *Subject) everyone(customers customersByName) (all []customer) {
	for _, route := range s.Solution.Routes {
		for _, stop := range route.Stops {
			all = append(all, customers.find(stop.Customer))
		}
	}
	for _, u := range s.Solution.Unserved {
		all = append(all, customers.find(u.Customer))
	}
	return all
}

func (s *Subject) vehicle(name string) model.Vehicle {
	if i := slices.IndexFunc(s.Problem.Vehicles, func(v model.Vehicle) bool { return v.Name == name }); i >= 0 {
		return s.Problem.Vehicles[i]
	}
	return model.Vehicle{Name: name}
}

// A fact is a figure with its name.
type fact struct{ Label, Value string }

func joinFacts(facts []fact) string {
	var texts []string
	for _, f := range facts {
		texts = append(texts, f.Label+" "+f.Value)
	}
	return strings.Join(texts, ", ")
}

func (s *Subject) kindInWords() string {
	if s.Kind == "Dispatch" {
		return "One day's routes"
	}
	return "Standing plan"
}

const (
	lateWarning = "With today's stops skipped, this route misses a window, the depot's hours or the shift, " +
		"or passes maxDistance."
	inputChangedWarning = "The input has changed since the solve. " +
		"The routes are the earlier ones; places, windows and floors are today's."
	unsoundWarning = "This solution fails verification. Do not load or drive by it."
)

// warnings say why the solution may not be one to drive by.
func (s *Subject) warnings() (warnings []string) {
	if s.InputChanged {
		warnings = append(warnings, inputChangedWarning)
	}
	if s.Unsound {
		warnings = append(warnings, unsoundWarning)
	}
	return warnings
}

// totals are the figures that come first.
func (s *Subject) totals() []fact {
	solution := s.Solution
	stops := 0
	distance := 0.0
	for _, route := range solution.Routes {
		stops += len(route.Stops)
		distance += route.Distance
	}
	facts := []fact{{Label: "Cost", Value: money(solution.Cost)}}
	if s.uncertain() || solution.Cost != solution.ExpectedCost {
		facts = []fact{
			{Label: "Expected cost", Value: money(solution.ExpectedCost)},
			{Label: "Cost if all order", Value: money(solution.Cost)},
		}
	}
	if exact := solution.ExactExpectedCost; exact != nil {
		facts = append(facts, fact{Label: "Exact expected cost", Value: money(*exact)})
	}
	facts = append(facts, fact{Label: "Routes", Value: strconv.Itoa(len(solution.Routes))})
	if solution.VehicleCount > 0 {
		facts = append(facts, fact{Label: "Vehicles", Value: strconv.Itoa(int(solution.VehicleCount))})
	}
	facts = append(facts,
		fact{Label: "Served", Value: fmt.Sprintf("%d of %d", stops, stops+len(solution.Unserved))},
		fact{Label: "Distance", Value: s.distance(distance)})
	if moved := solution.CustomersMoved; moved != nil {
		facts = append(facts, fact{Label: "Changed vehicle", Value: strconv.Itoa(int(*moved))})
	}
	return facts
}

// rules says in words how the plan was made.
func (s *Subject) rules() string {
	rules := []string{"unloading in any order", "pieces not turned"}
	if s.Problem.Loading.Sequential {
		rules[0] = "unloading in stop order"
	}
	if s.Problem.Loading.Rotation {
		rules[1] = "pieces may be turned"
	}
	if s.Problem.Loading.PickupsLast {
		rules = append(rules, "pickups last")
	}
	if s.Solution.Rounding != "" {
		rules = append(rules, "rounding "+s.Solution.Rounding)
	}
	return strings.Join(rules, ", ")
}

func (s *Subject) load(route *v1alpha1.Route) string {
	weight := plain(route.Weight)
	if capacity := s.vehicle(route.Vehicle).Capacity; capacity > 0 {
		weight += " of " + plain(capacity)
	}
	return withUnit(weight, s.Units.Weight)
}

func withUnit(amount, unit string) string { return strings.TrimSpace(amount + " " + unit) }

func (s *Subject) routeFacts(index int) []fact {
	route := &s.Solution.Routes[index]
	facts := append(s.depotFacts(index),
		fact{Label: "distance", Value: s.distance(route.Distance)},
		fact{Label: "weight", Value: s.load(route)})
	if most := s.vehicle(route.Vehicle).Volume; most > 0 {
		facts = append(facts, fact{Label: "volume", Value: plain(route.Volume) + " of " + plain(most)})
	}
	if route.FloorUse > 0 {
		facts = append(facts, fact{Label: "floor", Value: percentText(route.FloorUse)})
	}
	facts = append(facts, s.loadFacts(route)...)
	if route.Return == "" {
		return facts
	}
	ending := "back"
	if start, end := s.endsOf(index); start != end {
		ending = "done"
	}
	return append(facts,
		fact{Label: "leaves", Value: withoutSeconds(route.Departure)},
		fact{Label: ending, Value: withoutSeconds(route.Return)})
}

// distanceUnit names the unit of distances, or is empty if that is not known.
func (s *Subject) distanceUnit() string {
	if s.Shapes != nil || s.Problem.Depot.Geo != nil && s.Problem.Travel.Distances == nil {
		return "km"
	}
	return ""
}

func (s *Subject) distance(d float64) string {
	if unit := s.distanceUnit(); unit != "" {
		return fmt.Sprintf("%.1f %s", d, unit)
	}
	return money(d)
}

func money(value float64) string       { return strconv.FormatFloat(value, 'f', 2, 64) }
func plain(value float64) string       { return strconv.FormatFloat(value, 'f', -1, 64) }
func percentText(share float64) string { return strconv.FormatFloat(100*share, 'f', 0, 64) + "%" }

// withoutSeconds cuts a clock to the minute.
func withoutSeconds(clock string) string {
	if strings.Count(clock, ":") == 2 {
		return clock[:strings.LastIndex(clock, ":")]
	}
	return clock
}

// windowEnds gives a window's clocks. Either is empty if the window has no such end.
func windowEnds(w *model.Window) (opens, closes string) {
	if w != nil {
		opens = model.FormatClock(w.Open)
	}
	if w != nil && w.Close != model.NeverCloses {
		closes = model.FormatClock(w.Close)
	}
	return opens, closes
}

func windowText(w *model.Window) string {
	switch opens, closes := windowEnds(w); {
	case opens == "":
		return ""
	case closes == "":
		return "from " + withoutSeconds(opens)
	default:
		return withoutSeconds(opens) + "–" + withoutSeconds(closes)
	}
}
