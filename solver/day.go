package solver

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/stowroute/stowroute/solver/model"
)

// Day is what one day brings that a standing plan did not know.
type Day struct {
	// Orders are today's customers, found in the plan by [model.Instance.Match].
	// Each takes from there what it leaves out, but for its items, weight and
	// volume, which are today's alone.
	Orders []model.Customer
	// Travel, if set, takes the place of the plan's. Its nodes are the plan's,
	// and then the new customers in the order of Orders.
	Travel      *model.Travel
	Unavailable []string
	Pins        []model.Pin
	// Replan asks for the least cost, plus MoveCost for each customer who changes
	// vehicle. Without it, as few as possible change.
	Replan   bool
	MoveCost float64
}

// ForDay gives the problem of one day under a standing plan. Solve it with the
// plan as [Options.Start]. A fault in the day gives a [*model.FieldError], with a
// path spelled as in a Dispatch's spec.
//
// Where a road is closed, the day may take the shortest open way round, as
// [Dispatch] does when it skips a stop. A day of over about 5,000 orders with no
// matrix only keeps off such roads.
func ForDay(p *model.Problem, plan *model.Solution, day Day) (*model.Problem, error) {
	if err := p.Validate(); err != nil {
		return nil, err
	}
	matches, err := p.Match(day.Orders)
	if fault, found := errors.AsType[*model.FieldError](err); found {
		return nil, &model.FieldError{Path: "orders." + fault.Path, Message: fault.Message}
	}
	all := placesOf(p)
	if day.Travel != nil {
		all.Travel = *day.Travel
	}
	today := &model.Problem{Instance: model.Instance{Depot: p.Depot, Depots: p.Depots, Vehicles: p.Vehicles}, Loading: p.Loading}
	var nodes []int
	for i, order := range day.Orders {
		at := matches[i].Index
		if order.Name, order.Probability = matches[i].Name, nil; at >= 0 {
			order.Location = cmp.Or(order.Location, all.Customers[at].Location)
			order, all.Customers[at].Location = completed(order, &p.Customers[at]), order.Location
		} else if at = addPlace(all, order.Location); lacksPlace(all, at) != "" {
			return nil, &model.FieldError{
				Path: fmt.Sprintf("orders.customers[%d]", i), Message: fmt.Sprintf("%q is not a customer of the plan, %s", order.Name, lacksPlace(all, at)),
			}
		}
		today.Customers, nodes = append(today.Customers, order), append(nodes, at+1)
	}
	today.Commitments = &model.Commitments{
		Unavailable: day.Unavailable, Pins: renamedPins(&day, matches), Previous: p.Fleet().Assignment(p.Rename(plan)), Repair: !day.Replan,
	}
	if day.Replan {
		today.Commitments.MoveCost = day.MoveCost
	}
	if err := addTravel(today, all, withDepots(p, nodes)); err != nil {
		return nil, err
	}
	if err := today.Validate(); err != nil {
		return nil, inDay(err)
	}
	return today, checkPins(today)
}

// renamedPins lets a pin name a stop as today's orders do.
func renamedPins(day *Day, matches []model.Match) []model.Pin {
	names := map[string]string{}
	for i, m := range matches {
		names[day.Orders[i].Name] = m.Name
	}
	pins := slices.Clone(day.Pins)
	for i := range pins {
		pins[i].Stops = slices.Clone(pins[i].Stops)
		for k, name := range pins[i].Stops {
			pins[i].Stops[k] = cmp.Or(names[name], name)
		}
	}
	return pins
}

// completed is an order with what it leaves to the plan.
func completed(order model.Customer, standing *model.Customer) model.Customer {
	if order.Window == nil && len(order.Windows) == 0 {
		order.Window, order.Windows = standing.Window, standing.Windows
	}
	if order.Skills == nil {
		order.Skills = standing.Skills
	}
	if order.Vehicles == nil {
		order.Vehicles = standing.Vehicles
	}
	order.Service, order.Release = cmp.Or(order.Service, standing.Service), cmp.Or(order.Release, standing.Release)
	order.Priority, order.Number = cmp.Or(order.Priority, standing.Priority), cmp.Or(order.Number, standing.Number)
	if len(standing.Details) > 0 {
		details := maps.Clone(standing.Details)
		// These tell of the goods that the plan was made for.
		delete(details, "order")
		delete(details, "pieces")
		maps.Copy(details, order.Details)
		order.Details = details
	}
	return order
}

// placesOf is a problem with nothing but the nodes and the travel of another.
// Its customers stand for all but the first, so that more can be added.
func placesOf(p *model.Problem) *model.Problem {
	all := &model.Problem{Instance: model.Instance{Depot: p.Depot, Vehicles: []model.Vehicle{{Name: "any"}}, Travel: p.Travel}}
	for i := range p.Customers {
		addPlace(all, p.Customers[i].Location)
	}
	for i := range p.Depots {
		addPlace(all, p.Depots[i].Location)
	}
	return all
}

func addPlace(all *model.Problem, place model.Location) (customer int) {
	all.Customers = append(all.Customers, model.Customer{Name: strconv.Itoa(len(all.Customers)), Location: place})
	return len(all.Customers) - 1
}

// withDepots puts the nodes of a problem's depots round those of some customers.
func withDepots(p *model.Problem, customers []int) []int {
	nodes := append([]int{0}, customers...)
	for i := range p.Depots {
		nodes = append(nodes, len(p.Customers)+1+i)
	}
	return nodes
}

// lacksPlace says why the way to a new customer is not known, if it is not.
func lacksPlace(all *model.Problem, customer int) string {
	switch t, node := &all.Travel, customer+1; {
	case t.Distances != nil && len(t.Distances) <= node:
		return "and has no row in the matrix of distances; give one that has, in orders.travel or with --distances"
	case t.Durations != nil && len(t.Durations) <= node:
		return "and has no row in the matrix of durations; give one that has, in orders.travel or with --durations"
	case t.Distances == nil && all.Customers[customer].Location == model.Location{}:
		return "so it needs a point, or lat and lon"
	}
	return ""
}

// addTravel gives today the roads between some nodes of all.
func addTravel(today, all *model.Problem, nodes []int) error {
	t := &all.Travel
	today.Travel = model.Travel{Speed: t.Speed, Rounding: t.Rounding}
	if t.Distances == nil && t.Durations == nil && len(t.Closed) == 0 {
		return nil
	}
	if err := all.Validate(); err != nil {
		return inDay(atOrder(err, nodes))
	}
	if t.Distances == nil && t.Durations == nil && len(nodes) > mostWithWaysRound {
		today.Travel.Closed = closedAmong(t.Closed, nodes)
		return nil
	}
	roads := all.Roads()
	if t.Distances != nil || len(t.Closed) > 0 {
		today.Travel.Distances = between(nodes, roads.Distance)
		today.Travel.Rounding = ""
	}
	if t.Durations != nil || len(t.Closed) > 0 && today.Timed() {
		today.Travel.Durations = between(nodes, func(from, to int) float64 { return min(roads.Time(from, to), model.NeverCloses).Seconds() })
	}
	for i, from := range nodes {
		for j, to := range nodes {
			noWayRound := roads.Closed(from, to) && roads.Distance(from, to) == 0
			if noWayRound || today.Travel.Durations != nil && roads.Time(from, to) > model.NeverCloses {
				today.Travel.Closed = append(today.Travel.Closed, model.Road{From: i, To: j})
			}
		}
	}
	return nil
}

// mostWithWaysRound bounds the places of a day whose ways round closed roads are
// worked out, since those take a matrix.
const mostWithWaysRound = 5100

// closedAmong keeps the roads between some nodes, numbered as they are listed.
func closedAmong(closed []model.Road, nodes []int) (kept []model.Road) {
	own := make(map[int]int, len(nodes))
	for i, node := range nodes {
		own[node] = i
	}
	for _, road := range closed {
		from, hasFrom := own[road.From]
		to, hasTo := own[road.To]
		if hasFrom && hasTo {
			kept = append(kept, model.Road{From: from, To: to})
		}
	}
	return kept
}

func between(nodes []int, measure func(from, to int) float64) [][]float64 {
	matrix := make([][]float64, len(nodes))
	for i, from := range nodes {
		matrix[i] = make([]float64, len(nodes))
		for j, to := range nodes {
			matrix[i][j] = measure(from, to)
		}
	}
	return matrix
}

// atOrder moves a fault in one of all the customers to its order.
func atOrder(err error, nodes []int) error {
	if fault, found := errors.AsType[*model.FieldError](err); found {
		var customer int
		if _, err := fmt.Sscanf(fault.Path, "instance.customers[%d]", &customer); err == nil {
			_, field, _ := strings.Cut(fault.Path, "]")
			fault.Path = fmt.Sprintf("instance.customers[%d]%s", max(slices.Index(nodes, customer+1)-1, 0), field)
			fault.Message = strings.TrimSuffix(fault.Message, fmt.Sprintf(` (customer "%d")`, customer))
		}
	}
	return err
}

// inDay spells the path of a fault as in a Dispatch.
func inDay(err error) error {
	if fault, found := errors.AsType[*model.FieldError](err); found {
		fault.Path = strings.NewReplacer("instance.", "orders.", "moveCost", "replan.moveCost").Replace(fault.Path)
	}
	return err
}
