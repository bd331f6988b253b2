package spec

import (
	"errors"
	"slices"

	"k8s.io/apimachinery/pkg/api/equality"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/solver"
	"github.com/stowroute/stowroute/solver/model"
)

// ChangesOf writes how two solutions differ, as it stands in status.
func ChangesOf(before, after *model.Solution) *v1alpha1.Changes {
	moves := func(found []solver.Move) (out []v1alpha1.Move) {
		for _, move := range found {
			out = append(out, v1alpha1.Move(move))
		}
		return out
	}
	c := solver.Diff(before, after)
	return &v1alpha1.Changes{Moved: moves(c.Moved), Added: moves(c.Added), Dropped: moves(c.Dropped), Idle: c.Idle, Extra: c.Extra}
}

// skipTo works out the day's start, and what skipping alone would make of it.
func (d *Day) skipTo(plan, today *model.Problem) {
	ordering := map[string]bool{}
	for i := range today.Customers {
		ordering[today.Customers[i].Name] = true
	}
	var routes []model.Route
	unserved := len(today.Customers)
	for _, trips := range model.ByVehicle(d.standing.Routes) {
		first := len(routes)
		for _, r := range trips {
			stops := slices.DeleteFunc(slices.Clone(r.Stops), func(stop model.Stop) bool { return !ordering[stop.Customer] })
			if len(stops) > 0 {
				routes = append(routes, model.Route{Vehicle: r.Vehicle, ID: r.ID, Stops: stops})
			}
			if made := len(routes) - first; made > 1 {
				routes[len(routes)-1].Trip = made
			}
			if !slices.Contains(today.Commitments.Unavailable, r.ID) {
				unserved -= len(stops)
			}
		}
	}
	d.Start = &v1alpha1.Solution{Routes: RoutesOf(routes)}
	if len(d.standing.Routes) == 0 {
		d.skipping = &v1alpha1.Skipping{UnservedCount: int32(unserved)}
	} else if skipped, err := solver.Dispatch(plan, d.standing, func(name string) bool { return ordering[name] }); err == nil {
		// A solution that does not verify says nothing of skipping, and still makes a start.
		d.skipping = &v1alpha1.Skipping{Cost: Round(skipped.Cost), RouteCount: int32(len(skipped.Routes)), UnservedCount: int32(unserved)}
	} else if errors.Is(err, solver.ErrOverloaded) {
		d.overload = err
	}
}

// compare has an answer say how its solution differs from the standing plan.
func (d *Day) compare(answer *v1alpha1.Solution, solution *model.Solution) {
	changes, unserved := ChangesOf(d.standing, solution), map[string]bool{}
	for _, u := range solution.Unserved {
		unserved[u.Customer] = true
	}
	if changes.Dropped = slices.DeleteFunc(changes.Dropped, func(m v1alpha1.Move) bool { return !unserved[m.Customer] }); len(changes.Dropped) == 0 {
		changes.Dropped = nil
	}
	changes.New, changes.Skipping = d.strangers, d.skipping
	answer.Changes, answer.CustomersMoved = changes, new(int32(len(changes.Moved)))
}

// isBasisOf reports whether a solution was worked out from this day's standing
// plan. It is false for no day.
func (d *Day) isBasisOf(whole *v1alpha1.Solution) bool {
	return d != nil && d.planHash != "" && d.planHash == whole.PlanHash
}

// checkChanges checks all of them while the standing plan is at hand, and
// otherwise what the routes themselves tell.
func (f *figures) checkChanges(day *Day, whole *v1alpha1.Solution, solution *model.Solution) {
	stated := whole.Changes
	if stated == nil {
		return
	}
	if day.isBasisOf(whole) {
		var afresh v1alpha1.Solution
		if day.compare(&afresh, solution); !equality.Semantic.DeepEqual(stated, afresh.Changes) {
			f.add(invalid("changes", "are not those between the plan's routes and these"))
		}
		return
	}
	vehicleOf, out := map[string]string{}, map[string]bool{}
	for _, r := range whole.Routes {
		for _, stop := range r.Stops {
			vehicleOf[stop.Customer], out[r.ID] = r.ID, true
		}
	}
	for _, move := range slices.Concat(stated.Moved, stated.Added, stated.Dropped) {
		if is := vehicleOf[move.Customer]; is != move.To {
			f.add(invalid("changes", "give %q the vehicle %q, but it has %q", move.Customer, move.To, is))
			return
		}
	}
	if at := slices.IndexFunc(stated.Idle, func(id string) bool { return out[id] }); at >= 0 {
		f.add(invalid("changes.idle", "%q has a route", stated.Idle[at]))
	}
	if moved := whole.CustomersMoved; moved != nil {
		f.compare("customersMoved", float64(*moved), float64(len(stated.Moved)))
	}
}
