package explain

import (
	"fmt"
	"slices"
	"strings"

	"github.com/stowroute/stowroute/solver/internal/problem"
)

func (x *Explainer) accessFault(visit int32, t *problem.VehicleType) string {
	const mostListed = 5
	c := x.problem.Customer(visit)
	if x.problem.Permitted(c, t.Index) {
		return ""
	}
	skills := strings.Join(c.Skills, ", ")
	if len(c.Vehicles) == 0 {
		return "no vehicle has all of its skills: " + skills
	}
	vehicles := strings.Join(c.Vehicles[:min(len(c.Vehicles), mostListed)], ", ")
	return fmt.Sprintf("none of its vehicles (%s) has all of its skills: %s", vehicles, skills)
}

func (x *Explainer) pickupsLastFault(visit int32, _ *problem.VehicleType) string {
	p := x.problem
	delivers := func(visit int32) bool { return p.Visits[visit].Delivers() }
	if !p.Model.Loading.PickupsLast || delivers(visit) || slices.ContainsFunc(p.Customers, delivers) {
		return ""
	}
	return "with pickupsLast a trip begins with a delivery, and nobody has one"
}
