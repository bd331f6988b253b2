package run

import (
	"encoding/json"
	"fmt"
	"strings"

	corev1 "k8s.io/api/core/v1"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/internal/spec"
)

const overflowSuffix = "-solution"

// IsOverflow reports whether a ConfigMap's name is one that [Fit] gives with a prefix.
func IsOverflow(name, prefix string) bool { return strings.HasPrefix(name, prefix+overflowSuffix+"-") }

// Fit returns as much of a solution as takes at most room bytes of a status. If
// that is not all, it names ConfigMaps for the whole, which the caller creates.
func Fit(whole *v1alpha1.Solution, room int, prefix string) (*v1alpha1.Solution, []*corev1.ConfigMap, error) {
	fits := func(s *v1alpha1.Solution) bool {
		data, err := json.Marshal(s)
		return err == nil && len(data) <= room
	}
	if fits(whole) {
		return whole, nil, nil
	}
	parts, err := split(prefix+overflowSuffix, whole)
	short := whole.DeepCopy()
	short.StoredIn = names(parts)
	for _, shorten := range []func(*v1alpha1.Solution){dropFloors, dropDetail, dropLists} {
		shorten(short)
		if fits(short) {
			break
		}
	}
	return short, parts, err
}

func dropFloors(s *v1alpha1.Solution) {
	for _, route := range s.Routes {
		for k := range route.Stops {
			route.Stops[k].Items = nil
		}
	}
}

func dropDetail(s *v1alpha1.Solution) {
	for i, route := range s.Routes {
		s.Routes[i] = v1alpha1.Route{
			Vehicle: route.Vehicle,
			ID:      route.ID,
			Trip:    route.Trip,
			Late:    route.Late,
			Stops:   route.Stops,
		}
		for k := range route.Stops {
			route.Stops[k] = v1alpha1.Stop{Customer: route.Stops[k].Customer}
		}
	}
	for i := range s.Unserved {
		s.Unserved[i].Message = ""
	}
}

func dropLists(s *v1alpha1.Solution) {
	s.Routes = nil
	s.Unserved = nil
	s.Changes = nil
}

// Whole undoes [Fit]. It is nil for nil.
func Whole(s *v1alpha1.Solution, files spec.Files) (*v1alpha1.Solution, error) {
	if s == nil || len(s.StoredIn) == 0 {
		return s, nil
	}
	data, err := join(nil, s.StoredIn, files)
	var whole *v1alpha1.Solution
	if err == nil {
		whole, err = decode[v1alpha1.Solution](data, maxSolutionBytes)
	}
	if err != nil {
		return nil, fmt.Errorf("status.solution.storedIn: %w", err)
	}
	// These change while the stored routes do not.
	spec.HashesOf(s).Stamp(whole)
	whole.Outdated = s.Outdated
	return whole, nil
}
