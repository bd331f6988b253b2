package route

import (
	"slices"

	"github.com/stowroute/stowroute/internal/tuning"
	"github.com/stowroute/stowroute/solver/internal/packing"
	"github.com/stowroute/stowroute/solver/internal/problem"
	"github.com/stowroute/stowroute/solver/model"
)

// Explainer proves that visits are impossible, and finds ways to those that are
// hard to reach. It is for one goroutine.
type Explainer struct {
	problem   *problem.Problem
	evaluator *Evaluator
	known     map[wayKey][]float64
	packers   []*packing.Packer // for each floor, once needed
}

// NewExplainer returns an Explainer for the problem.
func NewExplainer(p *problem.Problem) *Explainer {
	return &Explainer{problem: p, evaluator: NewEvaluator(p), known: map[wayKey][]float64{}, packers: make([]*packing.Packer, len(p.Floors))}
}

// Prepare gives the problem without the customers that no vehicle can serve,
// and with the neighbours of the others.
func Prepare(m *model.Problem, parameters *tuning.Neighbours) *problem.Problem {
	p := problem.New(m, parameters.MostTabled)
	x, obstacles := NewExplainer(p), map[int32]model.Unserved{}
	for _, visit := range p.Customers {
		if obstacle, impossible := x.Obstacle(visit); impossible {
			obstacles[visit] = obstacle
		}
	}
	p.Exclude(obstacles)
	p.FindNeighbours(apart(p, parameters))
	return p
}

// Sub is [problem.Problem.Sub], with its neighbours.
func Sub(p *problem.Problem, customers []int32, vehicles [][]int32, parameters *tuning.Neighbours) *problem.Problem {
	sub := p.Sub(customers, vehicles, parameters.MostTabled)
	sub.FindNeighbours(apart(sub, parameters))
	return sub
}

// rules lists each rule's proof that a type of vehicle cannot serve a customer.
var rules = []struct {
	reason model.Reason
	fault  func(x *Explainer, visit int32, vehicleType int) string
	// room is how much of what the rule limits a type has.
	room func(t *problem.VehicleType) float64
}{
	{model.NotAllowed, (*Explainer).accessFault, func(*problem.VehicleType) float64 { return 0 }},
	{model.NotAllowed, (*Explainer).strandedFault, func(*problem.VehicleType) float64 { return 0 }},
	{model.TooLarge, (*Explainer).heightFault, func(t *problem.VehicleType) float64 { return float64(t.Capacity.Area) }},
	{model.TooLarge, (*Explainer).volumeFault, func(t *problem.VehicleType) float64 { return float64(t.Capacity.Volume) }},
	{model.TooLarge, (*Explainer).floorFault, func(t *problem.VehicleType) float64 { return float64(t.Capacity.Area) }},
	{model.TooHeavy, (*Explainer).weightFault, func(t *problem.VehicleType) float64 { return float64(t.Capacity.Weight) }},
	{model.TooHeavy, (*Explainer).axleFault, func(t *problem.VehicleType) float64 { return float64(t.Capacity.Weight) }},
	{model.OutOfReach, (*Explainer).closedFault, func(*problem.VehicleType) float64 { return 0 }},
	{model.OutOfReach, (*Explainer).distanceFault, func(t *problem.VehicleType) float64 { return t.MaxDistance }},
	{model.OutOfReach, (*Explainer).durationFault, func(t *problem.VehicleType) float64 { return float64(t.MaxShift) }},
}

// fault is the first of rules that stands in the way. Its message is empty if none does.
type fault struct {
	rule    int
	message string
}

func (x *Explainer) fault(visit int32, vehicleType int) fault {
	for i, rule := range rules {
		if message := rule.fault(x, visit, vehicleType); message != "" {
			return fault{i, message}
		}
	}
	return fault{}
}

// Obstacle proves, if it can, that no vehicle can serve the customer. Of the
// vehicle types it describes the one that comes closest.
func (x *Explainer) Obstacle(visit int32) (model.Unserved, bool) {
	types := x.problem.Types
	closest, nearest := 0, fault{rule: -1}
	for i := range types {
		own := x.fault(visit, i)
		if own.message == "" {
			return model.Unserved{}, false
		}
		if room := rules[own.rule].room; own.rule > nearest.rule || own.rule == nearest.rule && room(&types[i]) > room(&types[closest]) {
			closest, nearest = i, own
		}
	}
	obstacle := model.Unserved{Customer: x.problem.Customer(visit).Name, Reason: rules[nearest.rule].reason, Message: nearest.message}
	if obstacle.Reason != model.NotAllowed && slices.ContainsFunc(types, func(t problem.VehicleType) bool { return !x.problem.Permitted(x.problem.Customer(visit), t.Index) }) {
		obstacle.Message += "; its skills or vehicles rule out others"
	} else if obstacle.Reason == model.TooHeavy && slices.ContainsFunc(types, func(t problem.VehicleType) bool { return t.Capacity.Weight > types[closest].Capacity.Weight }) {
		obstacle.Message += ", and its pieces fit no vehicle that carries more"
	}
	return obstacle, true
}
