package work

import (
	"fmt"
	"time"

	"k8s.io/apimachinery/pkg/api/meta"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/internal/phrase"
)

// Verdict is where a plan or a dispatch stands. Its reason decides the phase
// and the conditions.
type Verdict struct{ Reason, Message string }

// VerdictOn is the verdict on a whole solution.
func VerdictOn(whole *v1alpha1.Solution) Verdict {
	if len(whole.Unserved) == 0 {
		return Verdict{
			Reason: v1alpha1.ReasonSolved,
			Message: fmt.Sprintf("Everyone is served by %s at an expected cost of %.2f",
				phrase.Count(len(whole.Routes), "route"), whole.ExpectedCost),
		}
	}
	var names []string
	for _, unserved := range whole.Unserved {
		names = append(names, unserved.Customer)
	}
	return Verdict{
		Reason: v1alpha1.ReasonCustomersUnserved,
		Message: fmt.Sprintf("%s unserved: %s; status.solution.unserved says why",
			phrase.Count(len(names), "customer"), phrase.Names(names)),
	}
}

// VerdictIn reads back the verdict that was applied to a status, if any was.
func VerdictIn(state *v1alpha1.State) Verdict {
	ready := meta.FindStatusCondition(state.Conditions, v1alpha1.ConditionReady)
	if ready == nil {
		return Verdict{}
	}
	return Verdict{Reason: ready.Reason, Message: ready.Message}
}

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
	case v1alpha1.ReasonInvalidInput, v1alpha1.ReasonNameConflict,
		v1alpha1.ReasonDeadlineExceeded, v1alpha1.ReasonWorkersFailed,
		v1alpha1.ReasonReconcileTimeout, v1alpha1.ReasonInternalError:
		return v1alpha1.PhaseFailed
	}
	return v1alpha1.PhasePending
}

// Apply sets the phase and the conditions. Reconciling and Stalled are present
// only while true, as kstatus expects.
func (v Verdict) Apply(state *v1alpha1.State, generation int64, now time.Time) {
	phase := v.Phase()
	state.Phase = phase
	state.ObservedGeneration = generation
	set := func(conditionType string, holds bool) {
		if !holds && conditionType != v1alpha1.ConditionReady {
			meta.RemoveStatusCondition(&state.Conditions, conditionType)
			return
		}
		status := metav1.ConditionFalse
		if holds {
			status = metav1.ConditionTrue
		}
		meta.SetStatusCondition(&state.Conditions, metav1.Condition{
			Type:               conditionType,
			Status:             status,
			Reason:             v.Reason,
			Message:            phrase.Clip(v.Message),
			ObservedGeneration: generation,
			LastTransitionTime: metav1.NewTime(now.Truncate(time.Second)),
		})
	}
	set(v1alpha1.ConditionReady, phase == v1alpha1.PhaseSolved)
	set(v1alpha1.ConditionReconciling, phase == v1alpha1.PhasePending || phase == v1alpha1.PhaseSolving)
	set(v1alpha1.ConditionStalled, phase == v1alpha1.PhasePartial || phase == v1alpha1.PhaseFailed)
}
