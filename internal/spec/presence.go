package spec

import (
	"fmt"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/internal/convert"
	"github.com/stowroute/stowroute/internal/phrase"
	"github.com/stowroute/stowroute/solver/model"
)

// Presence says who orders on a Dispatch's day, by its list of the absent or the present.
// A name that the plan does not know is a fault.
func (in *Input) Presence(dispatch *v1alpha1.DispatchSpec) (isPresent func(customer string) bool, err error) {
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
	directory := in.Problem.Directory()
	isListed := map[string]bool{}
	var unknown []string
	var hint string
	for _, name := range convert.Names[string](names) {
		if isListed[name] {
			continue
		}
		isListed[name] = true
		index, nearMiss := directory.Find(&model.Customer{Name: name})
		if index >= 0 {
			continue
		}
		if len(unknown) == 0 && nearMiss != "" {
			hint = fmt.Sprintf("; did you mean %q?", nearMiss)
		}
		unknown = append(unknown, name)
	}
	if len(unknown) > 0 {
		return nil, invalid(path, "plan %q has no customer %s%s", dispatch.Plan, phrase.Names(unknown), hint)
	}
	return func(customer string) bool { return isListed[customer] == listsPresent }, nil
}
