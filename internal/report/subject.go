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

// uncertain is false for a dispatch, whose day is known.
func (s *Subject) uncertain() bool { return s.Kind != "Dispatch" && s.Problem.Uncertain() }

// A customer is what the problem says of a name.
type customer struct {
	*model.Customer
	node        int // 0 if the name is not known
	probability float64
	// uncertain is whether the plan has anyone who may not order.
	uncertain bool
}

type directory map[string]customer

func (s *Subject) directory() directory {
	p, d, uncertain := s.Problem, directory{}, s.uncertain()
	orders := map[string]float64{}
	for _, day := range p.Uncertainty.Days {
		for _, name := range slices.Compact(slices.Sorted(slices.Values(day.Present))) {
			orders[name]++
		}
	}
	for i := range p.Customers {
		c := customer{&p.Customers[i], i + 1, 1, uncertain}
		if days := len(p.Uncertainty.Days); uncertain && days > 0 {
			c.probability = orders[c.Name] / float64(days)
		} else if uncertain {
			c.probability = p.Probability(i)
		}
		d[c.Name] = c
	}
	return d
}

func (d directory) find(name string) customer {
	if c, known := d[name]; known {
		return c
	}
	return customer{&model.Customer{Name: name}, 0, 1, false}
}

// everyone lists the customers that the solution names.
func (s *Subject) everyone(d directory) (all []customer) {
	for _, route := range s.Solution.Routes {
		for _, stop := range route.Stops {
			all = append(all, d.find(stop.Customer))
		}
	}
	for _, u := range s.Solution.Unserved {
		all = append(all, d.find(u.Customer))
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

const lateWarning = "With today's stops skipped, this route misses a window, the depot's hours or the shift, or passes maxDistance."

// warnings say why the solution may not be one to drive by.
func (s *Subject) warnings() (warnings []string) {
	if s.InputChanged {
		warnings = append(warnings, "The input has changed since the solve. The routes are the earlier ones; places, windows and floors are today's.")
	}
	if s.Unsound {
		warnings = append(warnings, "This solution fails verification. Do not load or drive by it.")
	}
	return warnings
}

// totals are the figures that come first.
func (s *Subject) totals() []fact {
	solution := s.Solution
	stops, distance := 0, 0.0
	for _, route := range solution.Routes {
		stops, distance = stops+len(route.Stops), distance+route.Distance
	}
	facts := []fact{{"Cost", money(solution.Cost)}}
	if s.uncertain() || solution.Cost != solution.ExpectedCost {
		facts = []fact{{"Expected cost", money(solution.ExpectedCost)}, {"Cost if all order", money(solution.Cost)}}
	}
	if exact := solution.ExactExpectedCost; exact != nil {
		facts = append(facts, fact{"Exact expected cost", money(*exact)})
	}
	if facts = append(facts, fact{"Routes", strconv.Itoa(len(solution.Routes))}); solution.VehicleCount > 0 {
		facts = append(facts, fact{"Vehicles", strconv.Itoa(int(solution.VehicleCount))})
	}
	facts = append(facts,
		fact{"Served", fmt.Sprintf("%d of %d", stops, stops+len(solution.Unserved))},
		fact{"Distance", s.distance(distance)})
	if moved := solution.CustomersMoved; moved != nil {
		facts = append(facts, fact{"Changed vehicle", strconv.Itoa(int(*moved))})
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
	facts := append(s.depotFacts(index), fact{"distance", s.distance(route.Distance)}, fact{"weight", s.load(route)})
	if most := s.vehicle(route.Vehicle).Volume; most > 0 {
		facts = append(facts, fact{"volume", plain(route.Volume) + " of " + plain(most)})
	}
	if route.FloorUse > 0 {
		facts = append(facts, fact{"floor", share(route.FloorUse)})
	}
	facts = append(facts, s.loadFacts(route)...)
	if start, end := s.endsOf(index); route.Return != "" && start != end {
		facts = append(facts, fact{"leaves", minute(route.Departure)}, fact{"done", minute(route.Return)})
	} else if route.Return != "" {
		facts = append(facts, fact{"leaves", minute(route.Departure)}, fact{"back", minute(route.Return)})
	}
	return facts
}

// distanceUnit is empty if it is not known.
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

func money(value float64) string { return strconv.FormatFloat(value, 'f', 2, 64) }
func plain(value float64) string { return strconv.FormatFloat(value, 'f', -1, 64) }
func share(value float64) string { return strconv.FormatFloat(100*value, 'f', 0, 64) + "%" }

// minute drops the seconds of a clock.
func minute(clock string) string {
	if strings.Count(clock, ":") == 2 {
		return clock[:strings.LastIndex(clock, ":")]
	}
	return clock
}

// ends are empty where a window has none.
func ends(w *model.Window) (opens, closes string) {
	if w != nil {
		opens = model.FormatClock(w.Open)
	}
	if w != nil && w.Close != model.NeverCloses {
		closes = model.FormatClock(w.Close)
	}
	return opens, closes
}

func window(w *model.Window) string {
	switch opens, closes := ends(w); {
	case opens == "":
		return ""
	case closes == "":
		return "from " + minute(opens)
	default:
		return minute(opens) + "–" + minute(closes)
	}
}
