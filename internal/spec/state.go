package spec

import (
	"fmt"
	"strings"
	"time"

	"k8s.io/apimachinery/pkg/api/meta"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"github.com/stowroute/stowroute/api/v1alpha1"
)

// Verdict is where a plan or a dispatch stands. Its reason decides the phase
// and the conditions.
type Verdict struct{ Reason, Message string }

// Phase is the verdict in a word.
func (v Verdict) Phase() v1alpha1.Phase {
	switch v.Reason {
	case v1alpha1.ReasonSolved:
		return v1alpha1.PhaseSolved
	case v1alpha1.ReasonCustomersUnserved:
		return v1alpha1.PhasePartial
	case v1alpha1.ReasonStarting, v1alpha1.ReasonSolving:
		return v1alpha1.PhaseSolving
	case v1alpha1.ReasonSuspended:
		return v1alpha1.PhaseSuspended
	case v1alpha1.ReasonInvalidInput, v1alpha1.ReasonNameConflict, v1alpha1.ReasonDeadlineExceeded, v1alpha1.ReasonWorkersFailed:
		return v1alpha1.PhaseFailed
	}
	return v1alpha1.PhasePending
}

// VerdictOn is the verdict on a whole solution.
func VerdictOn(s *v1alpha1.Solution) Verdict {
	if len(s.Unserved) == 0 {
		return Verdict{v1alpha1.ReasonSolved, fmt.Sprintf("Everyone is served by %s at an expected cost of %.2f", Count(len(s.Routes), "route"), s.ExpectedCost)}
	}
	var names []string
	for _, u := range s.Unserved {
		names = append(names, u.Customer)
	}
	return Verdict{v1alpha1.ReasonCustomersUnserved, fmt.Sprintf("%s unserved: %s; status.solution.unserved says why", Count(len(names), "customer"), listNames(names))}
}

// VerdictIn reads back the verdict that was applied to a status, if any was.
func VerdictIn(state *v1alpha1.State) Verdict {
	if ready := meta.FindStatusCondition(state.Conditions, v1alpha1.ConditionReady); ready != nil {
		return Verdict{ready.Reason, ready.Message}
	}
	return Verdict{}
}

// Count writes "1 route" or "2 routes".
func Count(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return fmt.Sprintf("%d %s", n, noun)
}

// Clip shortens a message to what an event may hold.
func Clip(message string) string {
	const most = 1000
	if len(message) > most {
		message = strings.ToValidUTF8(message[:most-len("…")], "") + "…"
	}
	return message
}

// Apply sets the phase and the conditions. Reconciling and Stalled are present
// only while true, as kstatus expects.
func (v Verdict) Apply(state *v1alpha1.State, generation int64, now time.Time) {
	state.ObservedGeneration, state.Phase = generation, v.Phase()
	for _, c := range []struct {
		kind  string
		holds bool
	}{
		{v1alpha1.ConditionReady, state.Phase == v1alpha1.PhaseSolved},
		{v1alpha1.ConditionReconciling, state.Phase == v1alpha1.PhasePending || state.Phase == v1alpha1.PhaseSolving},
		{v1alpha1.ConditionStalled, state.Phase == v1alpha1.PhasePartial || state.Phase == v1alpha1.PhaseFailed},
	} {
		status := metav1.ConditionFalse
		if c.holds {
			status = metav1.ConditionTrue
		} else if c.kind != v1alpha1.ConditionReady {
			meta.RemoveStatusCondition(&state.Conditions, c.kind)
			continue
		}
		meta.SetStatusCondition(&state.Conditions, metav1.Condition{
			Type: c.kind, Status: status, Reason: v.Reason, Message: Clip(v.Message),
			ObservedGeneration: generation, LastTransitionTime: metav1.NewTime(now.Truncate(time.Second)),
		})
	}
}
