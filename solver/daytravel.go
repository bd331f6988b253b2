package solver

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strconv"

	"github.com/stowroute/stowroute/solver/model"
)

// placesOf is a problem with nothing but the nodes and the travel of another. Every node but the first is a
// customer of it, the further depots too, so that more nodes can be added at the end.
func placesOf(p *model.Problem) *model.Problem {
	places := &model.Problem{
		Instance: model.Instance{Depot: p.Depot, Vehicles: []model.Vehicle{{Name: "any"}}, Travel: p.Travel},
	}
	for i := range p.Customers {
		addPlace(places, p.Customers[i].Location)
	}
	for i := range p.Depots {
		addPlace(places, p.Depots[i].Location)
	}
	return places
}

// addPlace gives the index of the customer that stands for the new place.
func addPlace(places *model.Problem, location model.Location) (customer int) {
	customer = len(places.Customers)
	places.Customers = append(places.Customers, model.Customer{Name: strconv.Itoa(customer), Location: location})
	return customer
}

// withDepots puts the nodes of a problem's depots round those of some customers.
func withDepots(p *model.Problem, customers []int) []int {
	nodes := append([]int{0}, customers...)
	for i := range p.Depots {
		nodes = append(nodes, len(p.Customers)+1+i)
	}
	return nodes
}

// whyUnreachable says why the way to a new customer is not known. It is empty if the way is known.
func whyUnreachable(places *model.Problem, customer int) string {
	travel := &places.Travel
	node := customer + 1
	switch {
	case travel.Distances != nil && len(travel.Distances) <= node:
		return "and has no row in the matrix of distances; give one that has, in orders.travel or with --distances"
	case travel.Durations != nil && len(travel.Durations) <= node:
		return "and has no row in the matrix of durations; give one that has, in orders.travel or with --durations"
	case travel.Distances == nil && places.Customers[customer].Location == model.Location{}:
		return "so it needs a point, or lat and lon"
	}
	return ""
}

// addTravel gives today the roads between some nodes of the places.
func addTravel(ctx context.Context, today, places *model.Problem, nodes []int) error {
	given := &places.Travel
	today.Travel = model.Travel{Speed: given.Speed, Rounding: given.Rounding}
	hasMatrix := given.Distances != nil || given.Durations != nil
	hasClosed := len(given.Closed) > 0
	if !hasMatrix && !hasClosed {
		return nil
	}
	if fault := places.Check(); fault != nil {
		return inDispatch(atOrder(fault, nodes))
	}

	roads := places.Roads()
	closed := closedAmong(given.Closed, nodes)
	// The roads remember each way round that they have found, and the only error is that of the context.
	findWay := func(road model.Road) { _ = roads.FindWayRound(ctx, nodes[road.From], nodes[road.To]) }
	if err := forEachInTime(ctx, closed, findWay); err != nil {
		return fmt.Errorf("working out the ways round the day's closed roads: %w", err)
	}
	timed := given.Durations != nil || today.Timed()
	matricesAreSmaller := len(closed) > max(manyRoads, len(nodes)*len(nodes)/entriesPerWayRound)
	travel := &today.Travel
	if given.Distances != nil || matricesAreSmaller {
		travel.Distances = matrixAmong(nodes, given.Distances, roads.Distance)
		travel.Rounding = ""
	}
	if given.Durations != nil || matricesAreSmaller && timed {
		seconds := func(from, to int) float64 { return min(roads.Time(from, to), model.NeverCloses).Seconds() }
		travel.Durations = matrixAmong(nodes, given.Durations, seconds)
	}
	matricesHoldWays := travel.Distances != nil && (travel.Durations != nil || !timed)
	for _, road := range closed {
		from, to := nodes[road.From], nodes[road.To]
		way := model.WayRound{Road: road, Distance: roads.Distance(from, to), Time: roads.Time(from, to)}
		noWayRound := roads.Closed(from, to) && way.Distance == 0
		switch {
		case noWayRound || timed && way.Time > model.NeverCloses:
			travel.Closed = append(travel.Closed, road)
		case !matricesHoldWays:
			way.Time = min(way.Time, model.NeverCloses)
			travel.Closed = append(travel.Closed, road)
			travel.WaysRound = append(travel.WaysRound, way)
		}
	}
	if travel.Durations != nil {
		closeLongLegs(travel, roads, nodes)
	}
	return nil
}

// forEachInTime works on each of some roads until the context ends, which may have cut the last of that work short.
func forEachInTime(ctx context.Context, closed []model.Road, work func(model.Road)) error {
	for _, road := range closed {
		work(road)
		if err := ctx.Err(); err != nil {
			return err
		}
	}
	return nil
}

// A day lists its ways round one by one, unless they are many and would take more room than a matrix.
const (
	manyRoads          = 100_000
	entriesPerWayRound = 16
)

// closeLongLegs closes the roads whose time a day's matrix has had to cut short.
func closeLongLegs(travel *model.Travel, roads *model.Roads, nodes []int) {
	for i, row := range travel.Durations {
		for j, seconds := range row {
			if seconds == model.NeverCloses.Seconds() && roads.Time(nodes[i], nodes[j]) > model.NeverCloses {
				travel.Closed = append(travel.Closed, model.Road{From: i, To: j})
			}
		}
	}
	travel.Closed = inOrder(travel.Closed)
}

// inOrder sorts roads, and keeps each once.
func inOrder(roads []model.Road) []model.Road {
	slices.SortFunc(roads, func(a, b model.Road) int { return cmp.Or(a.From-b.From, a.To-b.To) })
	return slices.Compact(roads)
}

// atOrder moves a fault in one of the places to the order that goes there.
func atOrder(fault *model.Fault, nodes []int) *model.Fault {
	if fault.List == "customers" {
		fault.Index = max(slices.Index(nodes, fault.Index+1)-1, 0)
		// The name of a place is only its index.
		fault.Customer = ""
	}
	return fault
}

// closedAmong keeps the roads between some nodes, numbered as they are listed.
func closedAmong(closed []model.Road, nodes []int) []model.Road {
	position := make(map[int]int, len(nodes))
	for i, node := range nodes {
		position[node] = i
	}
	var kept []model.Road
	for _, road := range closed {
		from, hasFrom := position[road.From]
		to, hasTo := position[road.To]
		if hasFrom && hasTo {
			kept = append(kept, model.Road{From: from, To: to})
		}
	}
	return inOrder(kept)
}

// matrixAmong measures the way between each pair of some nodes. It shares each row that a given matrix, which may be
// nil, has already.
func matrixAmong(nodes []int, given [][]float64, measure func(from, to int) float64) [][]float64 {
	matrix := make([][]float64, len(nodes))
	row := make([]float64, len(nodes))
	for i, from := range nodes {
		for j, to := range nodes {
			row[j] = measure(from, to)
		}
		if given != nil && slices.Equal(row, given[from]) {
			matrix[i] = given[from]
		} else {
			matrix[i] = slices.Clone(row)
		}
	}
	return matrix
}
