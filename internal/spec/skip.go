package spec

import (
	"cmp"
	"fmt"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/solver"
)

// Presence says who orders on a Dispatch's day, or names whom the plan does not know.
func (in *Input) Presence(d *v1alpha1.DispatchSpec) (func(customer string) bool, error) {
	if d.Absent != nil && d.Present != nil {
		return nil, invalid("spec", "give either absent or present, not both")
	}
	field, names := "spec.absent", d.Absent
	if d.Present != nil {
		field, names = "spec.present", d.Present
	}
	listed := map[string]bool{}
	for _, c := range in.Problem.Customers {
		listed[c.Name] = false
	}
	var unknown []string
	for _, name := range names {
		if _, known := listed[string(name)]; !known {
			unknown = append(unknown, string(name))
		}
		listed[string(name)] = true
	}
	if len(unknown) > 0 {
		hint := ""
		if near := in.Problem.NearMiss(unknown[0]); near != "" {
			hint = fmt.Sprintf("; did you mean %q?", near)
		}
		return nil, invalid(field, "plan %q has no customer %s%s", d.Plan, listNames(unknown), hint)
	}
	return func(customer string) bool { return listed[customer] == (d.Present != nil) }, nil
}

// Skip works out the routes of a Dispatch that does not search.
func (in *Input) Skip(d *v1alpha1.DispatchSpec, plan Standing) (*v1alpha1.Solution, error) {
	present, err := in.Presence(d)
	if err != nil {
		return nil, err
	}
	standing, err := ModelSolution(plan.Whole)
	if err = cmp.Or(err, in.LacksRoads()); err != nil {
		return nil, err
	}
	day, err := solver.Dispatch(in.Problem, standing, present)
	if err != nil {
		return nil, err
	}
	answer := SolutionOf(day)
	if idle := solver.Diff(in.Problem.Rename(standing), day).Idle; len(idle) > 0 {
		answer.Changes = &v1alpha1.Changes{Idle: idle}
	}
	own, err := DispatchHash(d, nil)
	Origin{plan.Whole.InputHash, in.ProblemHash, own, plan.Hash}.Stamp(answer)
	answer.Rounding, answer.VehicleCount = plan.Whole.Rounding, in.vehicleCount(answer.Routes)
	in.addWaits(answer)
	in.nameCutOff(answer)
	return answer, err
}
