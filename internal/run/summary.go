package run

import (
	"encoding/json"

	corev1 "k8s.io/api/core/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/utils/ptr"

	"github.com/stowroute/stowroute/solver/model"
)

// Summary is what a worker claims of its result. It stands in an annotation,
// so that the controller can follow a run by metadata alone.
type Summary struct {
	Done         bool    `json:"done,omitempty"`
	Outdone      bool    `json:"outdone,omitempty"`
	ExpectedCost float64 `json:"expectedCost"`
	Unserved     int     `json:"unserved,omitempty"`
	Iterations   int64   `json:"iterations"`

	// UnservedByPriority counts those of the unserved whose priority is not the default.
	UnservedByPriority map[int]int `json:"unservedByPriority,omitempty"`
	// The rest are the solution's [model.Moves].
	Regulars int     `json:"regulars,omitempty"`
	Moved    int     `json:"moved,omitempty"`
	MoveCost float64 `json:"moveCost,omitempty"`
	Repair   bool    `json:"repair,omitempty"`
}

const annotationSummary = "routing.stowroute.dev/summary"

// Summary gives the figures of a result.
func (r Result) Summary() Summary {
	s := Summary{Done: r.Done, Outdone: r.Outdone, Iterations: r.Iterations}
	if r.Solution == nil {
		return s
	}
	s.ExpectedCost = r.Solution.ExpectedCost
	s.Unserved = len(r.Solution.Unserved)
	s.Regulars = r.Regulars
	s.Moved = int(ptr.Deref(r.Solution.CustomersMoved, 0))
	s.MoveCost = r.Solution.MoveCost
	s.Repair = r.Solution.Repair
	s.UnservedByPriority = map[int]int{}
	for _, unserved := range r.Solution.Unserved {
		if priority := int(ptr.Deref(unserved.Priority, model.DefaultPriority)); priority != model.DefaultPriority {
			s.UnservedByPriority[priority]++
		}
	}
	return s
}

func (r Result) summarise(into *corev1.ConfigMap) error {
	summary, err := json.Marshal(r.Summary())
	metav1.SetMetaDataAnnotation(&into.ObjectMeta, annotationSummary, string(summary))
	return err
}

// SummaryOf reads the summary of a result, and reports whether the worker has written one.
func SummaryOf(result metav1.Object) (s Summary, ok bool) {
	err := json.Unmarshal([]byte(result.GetAnnotations()[annotationSummary]), &s)
	return s, err == nil
}

// Better is [model.Solution.Better] of two results, as far as their summaries tell.
func (s Summary) Better(other Summary) bool { return s.outline(other).Better(other.outline(s)) }

// outline is a solution that compares as the summarised one does with another. The counts are only claims, so it
// has just one unserved customer for each priority at which it leaves more out.
func (s Summary) outline(other Summary) *model.Solution {
	solution := &model.Solution{
		ExpectedCost: s.ExpectedCost,
		Moves:        model.Moves{Count: s.Moved, Cost: s.MoveCost, Repair: s.Repair, Regulars: s.Regulars},
	}
	others := other.unservedAtEachPriority()
	for priority, count := range s.unservedAtEachPriority() {
		if count > others[priority] {
			solution.Unserved = append(solution.Unserved, model.Unserved{Priority: &priority})
		}
	}
	return solution
}

func (s Summary) unservedAtEachPriority() map[int]int {
	counts := map[int]int{model.DefaultPriority: s.Unserved}
	for priority, count := range s.UnservedByPriority {
		counts[priority] += count
		counts[model.DefaultPriority] -= count
	}
	return counts
}
