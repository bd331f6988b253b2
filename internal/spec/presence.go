package spec

import (
	"fmt"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/internal/phrase"
)

// Presence says who orders on a Dispatch's day, by its list of the absent or the present.
// A name that the plan does not know is a fault.
func (in *Input) Presence(dispatch *v1alpha1.DispatchSpec) (isPresent func(customer string) bool, err error) {
	isPresent, err = in.presence(dispatch)
	return isPresent, err
}

func (in *Input) presence(dispatch *v1alpha1.DispatchSpec) (func(customer string) bool, error) {
	listsPresent := dispatch.Present != nil
	if dispatch.Absent != nil && listsPresent {
		return nil, invalid("spec", "give either absent or present, not both")
	}
	path := "spec.absent"
	names := dispatch.Absent
	if listsPresent {
		path = "spec.present"
		names = dispatch.Present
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
		return nil, invalid(path, "plan %q has no customer %s%s", dispatch.Plan, phrase.Names(unknown), hint)
	}
	return func(customer string) bool { return listed[customer] == listsPresent }, nil
}
