package spec

import (
	"crypto/sha256"
	"errors"

	"github.com/stowroute/stowroute/api/v1alpha1"
)

// Searches reports whether a Dispatch asks for more than skipping the absent.
func Searches(d *v1alpha1.DispatchSpec) bool {
	return d.Orders != nil || d.Replan != nil || len(d.Unavailable)+len(d.Pins) > 0
}

// DispatchSources lists the files that a Dispatch refers to. They point into it.
func DispatchSources(d *v1alpha1.DispatchSpec) []*v1alpha1.Source {
	if d.Orders == nil {
		return nil
	}
	return sourcesOf(d.Orders.From, &d.Orders.Travel)
}

// DispatchHash covers what a Dispatch itself asks for, without its plan. While it
// stays the same, so do the routes of one that does not follow its plan.
func DispatchHash(given *v1alpha1.DispatchSpec, files Files) (string, error) {
	d := given.DeepCopy()
	if d.FollowPlan = false; d.Replan != nil {
		defaulted := v1alpha1.RoutingPlanSpec{Search: d.Replan.Search}
		setDefaults(&defaulted)
		d.Replan.Search, d.Replan.Search.Parallelism = defaulted.Search, nil
	}
	var contents [][sha256.Size]byte
	for _, source := range DispatchSources(d) {
		data, err := Join([]v1alpha1.Source{*source}, files)
		if fault, ok := errors.AsType[*SourceError](err); ok {
			fault.Path = "spec.orders"
			return "", fault
		}
		contents = append(contents, sha256.Sum256(data))
		source.ConfigMap, source.Key, source.ContinuedIn = "", "", nil
	}
	return digest(d, contents)
}

// Standing is the solution of a plan that a day is worked out from.
type Standing struct {
	Whole *v1alpha1.Solution
	// Hash is the [PlanHash] of the solution as the plan's status has it.
	Hash string
}

// PlanHash tells a plan's solution from its earlier and later ones.
func PlanHash(inStatus *v1alpha1.Solution) string {
	text, _ := digest(v1alpha1.Solution{ // it came from JSON
		ProblemHash: inStatus.ProblemHash, Routes: inStatus.Routes, Unserved: inStatus.Unserved, StoredIn: inStatus.StoredIn,
	}, nil)
	return text
}
