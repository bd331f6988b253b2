package solver

import (
	"slices"

	"github.com/stowroute/stowroute/solver/internal/cost"
	"github.com/stowroute/stowroute/solver/internal/task"
	"github.com/stowroute/stowroute/solver/internal/team"
	"github.com/stowroute/stowroute/solver/model"
	"github.com/stowroute/stowroute/solver/verify"
)

// reader takes routes from outside the search into its own terms, trusting
// only what it has verified.
type reader struct {
	task  *task.Task
	cost  cost.Model
	rules *verify.Checker
	// floors checks floor plans alone, so that one outlives a change of
	// weights, windows or distances.
	floors *verify.Checker
}

func newReader(t *task.Task, rules *verify.Checker) *reader {
	return &reader{task: t, cost: t.NewCost(), rules: rules}
}

// news keeps the part of an offer that is sound.
func (r *reader) news(offer Offer) team.News {
	var news team.News
	if offer.Best != nil && r.rules.Solution(offer.Best) == nil {
		for _, route := range offer.Best.Routes {
			news.Best.Routes = append(news.Best.Routes, r.verified(route))
		}
		news.Routes = slices.Clone(news.Best.Routes)
	}
	for _, route := range offer.Routes {
		if r.rules.Route(&route) == nil {
			news.Routes = append(news.Routes, r.verified(route))
		}
	}
	return news
}

func (r *reader) verified(route model.Route) task.Route {
	vehicle, tour := vehicleIndex(r.task.Problem, route.Vehicle), cost.Tour{Stops: r.nodes(route.Stops)}
	r.cost.Measure(&tour)
	spots := task.Spots(r.task.Problem, route.Stops, tour.Stops)
	return task.Route{
		Vehicle: vehicle, Stops: tour.Stops,
		Layout: task.NewLayout(tour.Stops, spots), Cost: r.task.Vehicles[vehicle].Cost(tour.Length),
	}
}

func (r *reader) nodes(stops []model.Stop) []int32 {
	nodes := make([]int32, len(stops))
	for k, stop := range stops {
		nodes[k], _ = r.task.Node(stop.Customer)
	}
	return nodes
}

// start matches an earlier solution to the problem. Its routes keep the
// customers who can still be served, and the floor plan of those whose pieces
// are unchanged. The search checks the rest, and repairs it.
func (r *reader) start(earlier *model.Solution) task.Plan {
	var plan task.Plan
	if earlier == nil {
		return plan
	}
	open := make([]bool, len(r.task.Nodes))
	for _, node := range r.task.Customers {
		open[node] = true
	}
	for _, route := range earlier.Routes {
		stops := slices.DeleteFunc(slices.Clone(route.Stops), func(stop model.Stop) bool {
			node, _ := r.task.Node(stop.Customer)
			wanted := open[node]
			open[node] = false
			return !wanted
		})
		if len(stops) == 0 {
			continue
		}
		vehicle := vehicleIndex(r.task.Problem, route.Vehicle)
		if vehicle < 0 {
			vehicle = r.firstToCarry(r.nodes(stops))
		}
		plan.Routes = append(plan.Routes, task.Route{Vehicle: vehicle, Stops: r.nodes(stops), Layout: r.layout(vehicle, stops)})
	}
	return plan
}

func (r *reader) firstToCarry(stops []int32) int {
	return max(0, slices.IndexFunc(r.task.Vehicles, func(v task.Vehicle) bool { return r.task.Carries(&v, stops) }))
}

// layout is what still holds of the stops' floor plan, or nil.
func (r *reader) layout(vehicle int, stops []model.Stop) *task.Layout {
	if r.floors == nil {
		r.floors, _ = verify.New(floorsOnly(r.task.Problem))
	}
	name := r.task.Problem.Vehicles[vehicle].Name
	stops = slices.DeleteFunc(slices.Clone(stops), func(stop model.Stop) bool {
		return r.floors.Route(&model.Route{Vehicle: name, Stops: []model.Stop{stop}}) != nil
	})
	if r.floors.Route(&model.Route{Vehicle: name, Stops: stops}) != nil {
		return nil
	}
	nodes := r.nodes(stops)
	spots := task.Spots(r.task.Problem, stops, nodes)
	return task.NewLayout(nodes, spots)
}

// floorsOnly strips a valid problem of all but its pieces and floors.
func floorsOnly(p *model.Problem) *model.Problem {
	here := model.Location{Point: &model.Point{}}
	bare := &model.Problem{Loading: p.Loading}
	bare.Depot.Location = here
	for _, v := range p.Vehicles {
		bare.Vehicles = append(bare.Vehicles, model.Vehicle{Name: v.Name, Width: v.Width, Length: v.Length})
	}
	for _, c := range p.Customers {
		bare.Customers = append(bare.Customers, model.Customer{Name: c.Name, Location: here, Items: c.Items})
	}
	return bare
}
