package explain

import (
	"fmt"
	"math"
	"slices"

	"github.com/stowroute/stowroute/solver/internal/problem"
	"github.com/stowroute/stowroute/solver/model"
)

// availableFleet says which vehicles may go out.
type availableFleet struct {
	unavailable map[string]bool // by id
	// counts has for each type how many may.
	counts []int
}

func newAvailableFleet(p *problem.Problem) availableFleet {
	fleet := availableFleet{unavailable: map[string]bool{}, counts: make([]int, len(p.Types))}
	for i := range fleet.counts {
		fleet.counts[i] = p.Fleet.Count(i)
		if fleet.counts[i] == 0 {
			fleet.counts[i] = math.MaxInt32
		}
	}
	if p.Model.Commitments == nil {
		return fleet
	}
	for _, id := range p.Model.Commitments.Unavailable {
		if vehicleType, _, found := p.Fleet.Find(id); found && !fleet.unavailable[id] {
			fleet.unavailable[id] = true
			fleet.counts[vehicleType]--
		}
	}
	return fleet
}

// takesAny reports whether a customer's list of vehicles allows the whole of a type.
func (x *Explainer) takesAny(c *model.Customer, t *problem.VehicleType) bool {
	return len(c.Vehicles) == 0 || slices.Contains(c.Vehicles, x.vehicle(t).Name)
}

// namedIDs are those of a type that a customer's list of vehicles has.
func (x *Explainer) namedIDs(c *model.Customer, t *problem.VehicleType) (ids []string) {
	for _, id := range c.Vehicles {
		if vehicleType, _, found := x.problem.Fleet.Find(id); found && vehicleType == t.Index {
			ids = append(ids, id)
		}
	}
	slices.Sort(ids)
	return slices.Compact(ids)
}

// availableTo counts the vehicles of a type that may go out, and are on a customer's list if it has one.
func (x *Explainer) availableTo(c *model.Customer, t *problem.VehicleType) (count int) {
	if x.takesAny(c, t) {
		return x.fleet.counts[t.Index]
	}
	for _, id := range x.namedIDs(c, t) {
		if !x.fleet.unavailable[id] {
			count++
		}
	}
	return count
}

// unavailable takes a type that is not barred.
func (x *Explainer) unavailable(visit int32, t *problem.VehicleType) bool {
	return len(x.fleet.unavailable) > 0 && x.availableTo(x.problem.Customer(visit), t) == 0
}

// namesOfUnavailable gives the ids of an unavailable type that could have served a customer. It stops at a few.
func (x *Explainer) namesOfUnavailable(c *model.Customer, t *problem.VehicleType) (ids []string) {
	if !x.takesAny(c, t) {
		return x.namedIDs(c, t)
	}
	for number := range min(x.problem.Fleet.Count(t.Index), mostNamed+1) {
		ids = append(ids, x.problem.Fleet.ID(t.Index, number))
	}
	return ids
}

// whyUnavailable is for a customer whose vehicles are all unavailable, of whatever type.
func (x *Explainer) whyUnavailable(visit int32, _ *problem.VehicleType) string {
	var ids []string
	anyBarred := false
	for i := range x.problem.Types {
		t := &x.problem.Types[i]
		if x.barred(visit, t) {
			anyBarred = true
		} else if len(ids) <= mostNamed {
			ids = append(ids, x.namesOfUnavailable(x.problem.Customer(visit), t)...)
		}
	}
	switch {
	case !anyBarred && len(x.problem.Customer(visit).Vehicles) == 0:
		return "every vehicle is unavailable"
	case len(ids) == 1:
		return fmt.Sprintf("only %s may serve it, and %[1]s is unavailable", ids[0])
	}
	return fmt.Sprintf("only %s may serve it, and they are unavailable", listed(ids))
}

// unavailableThatCould ends a message with the first type that is ruled out only by being unavailable. It is empty
// if there is none.
func (x *Explainer) unavailableThatCould(visit int32) string {
	if len(x.fleet.unavailable) == 0 {
		return ""
	}
	for i := range x.problem.Types {
		t := &x.problem.Types[i]
		if x.barred(visit, t) || !x.unavailable(visit, t) {
			continue
		}
		if _, refused := x.refusalBy(t, visit, firstOfType); refused {
			continue
		}
		ids := x.namesOfUnavailable(x.problem.Customer(visit), t)
		if len(ids) == 1 {
			return fmt.Sprintf("; %s might serve it, but is unavailable", ids[0])
		}
		return fmt.Sprintf("; %s might serve it, but are unavailable", listed(ids))
	}
	return ""
}
