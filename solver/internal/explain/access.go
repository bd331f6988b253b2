package explain

import (
	"fmt"
	"slices"
	"strings"

	"github.com/stowroute/stowroute/solver/internal/problem"
)

// mostNamed is the most vehicles that a message names.
const mostNamed = 5

func listed(names []string) string {
	if len(names) > mostNamed {
		return strings.Join(names[:mostNamed], ", ") + " and others"
	}
	return strings.Join(names, ", ")
}

func (x *Explainer) barred(visit int32, t *problem.VehicleType) bool {
	return !x.problem.Permitted(x.problem.Customer(visit), t.Index)
}

func (x *Explainer) whyBarred(visit int32, _ *problem.VehicleType) string {
	c := x.problem.Customer(visit)
	skills := strings.Join(c.Skills, ", ")
	if len(c.Vehicles) == 0 {
		return "no vehicle has all of its skills: " + skills
	}
	return fmt.Sprintf("none of its vehicles (%s) has all of its skills: %s", listed(c.Vehicles), skills)
}

func nobodyDelivers(p *problem.Problem) bool {
	delivers := func(visit int32) bool { return p.Visits[visit].Delivers() }
	return p.Model.Loading.PickupsLast && !slices.ContainsFunc(p.Customers, delivers)
}

func (x *Explainer) followsNoDelivery(visit int32, _ *problem.VehicleType) bool {
	return x.nobodyDelivers && !x.problem.Visits[visit].Delivers()
}

func (x *Explainer) whyNoDelivery(int32, *problem.VehicleType) string {
	return "with pickupsLast a trip begins with a delivery, and nobody has one"
}
