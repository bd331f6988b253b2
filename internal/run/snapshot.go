package run

import (
	"encoding/json"
	"fmt"
	"slices"
	"strings"

	corev1 "k8s.io/api/core/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/internal/spec"
	"github.com/stowroute/stowroute/solver/model"
)

// Snapshot is all that a worker needs, fixed when its run begins.
type Snapshot struct {
	Version int `json:"version"`
	// Spec has everything inline.
	Spec  v1alpha1.RoutingPlanSpec `json:"spec"`
	Start *v1alpha1.Solution       `json:"start,omitempty"`
	// Day is set for a Dispatch, whose day Spec then is.
	Day *spec.DayRules `json:"day,omitempty"`
	// Roads is the stored table, if Spec has a road server.
	Roads []byte `json:"roads,omitempty"`
}

// SnapshotOf gives the snapshot for a search of an input. The start may be nil.
func SnapshotOf(input *spec.Input, start *v1alpha1.Solution) Snapshot {
	s := Snapshot{Spec: *spec.Planned(&input.Spec), Start: start}
	if day := input.Day; day != nil {
		s.Start = day.Start
		s.Day = &day.Rules
	}
	if input.Roads != nil {
		s.Roads = input.Roads.Table.Encode()
	}
	return s
}

// Resolve gives the input of the search, with its start in the options.
func (s *Snapshot) Resolve() (*spec.Input, error) {
	input, err := spec.ResolveSearch(&s.Spec, s.Start, s.Day)
	if err != nil {
		return nil, err
	}
	return input, s.useRoads(input)
}

// annotationContinued lists the further parts of a snapshot, on its first.
const annotationContinued = "routing.stowroute.dev/continued-in"

// ConfigMaps gives the snapshot's parts in the order to create them in. The one
// named [InputName] comes last, so that a snapshot is whole once that exists.
// One that no worker would read is refused as invalid input.
func (s Snapshot) ConfigMaps(run string) ([]*corev1.ConfigMap, error) {
	data, err := s.encodeWithin(maxSnapshotBytes)
	if err != nil {
		return nil, err
	}
	parts := splitBytes(InputName(run), data)
	parts[0].Name = InputName(run)
	if len(parts) > 1 {
		parts[0].Annotations = map[string]string{annotationContinued: strings.Join(names(parts[1:]), " ")}
	}
	slices.Reverse(parts)
	return parts, nil
}

func (s Snapshot) encodeWithin(limit int64) ([]byte, error) {
	text, err := json.Marshal(compact(s))
	if err != nil {
		return nil, err
	}
	// The stored form ends in a line break.
	if !isWithin(text, limit-1) {
		const fault = "with its files written out it takes %d MiB, and a worker reads at most %d MiB, or %d objects; " +
			"give the matrices fewer decimals, leave one out, or split the plan"
		message := fmt.Sprintf(fault, len(text)>>20, limit>>20, limit/bytesPerObject)
		return nil, &model.FieldError{Path: "spec", Message: message}
	}
	return zip(text)
}

func names(parts []*corev1.ConfigMap) (list []string) {
	for _, part := range parts {
		list = append(list, part.Name)
	}
	return list
}

// Continued names the further parts of the snapshot that begins with first.
func Continued(first metav1.Object) []string {
	return strings.Fields(first.GetAnnotations()[annotationContinued])
}

// ReadSnapshot reads the snapshot that begins with first.
func ReadSnapshot(first *corev1.ConfigMap, files spec.Files) (*Snapshot, error) {
	data, err := join(slices.Clone(first.BinaryData[partKey]), Continued(first), files)
	if err != nil {
		return nil, err
	}
	s, err := decode[storedSnapshot](data, maxSnapshotBytes)
	if err != nil {
		return nil, err
	}
	return s.expand(), checkVersion(s.Version, versionWithWaysRound)
}
