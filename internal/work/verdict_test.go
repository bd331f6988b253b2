package work_test

import (
	"fmt"
	"testing"
	"time"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/internal/work"
)

func TestReconcilingAndStalledArePresentOnlyWhileTrue(t *testing.T) {
	var state v1alpha1.State
	for _, step := range []struct{ reason, want string }{
		{reason: v1alpha1.ReasonStarting, want: "Solving Ready=False Reconciling=True"},
		{reason: v1alpha1.ReasonCustomersUnserved, want: "Partial Ready=False Stalled=True"},
		{reason: v1alpha1.ReasonSuspended, want: "Suspended Ready=False"},
		{reason: v1alpha1.ReasonSolved, want: "Solved Ready=True"},
	} {
		verdict := work.Verdict{Reason: step.reason, Message: "because"}
		verdict.Apply(&state, 1, time.Now())
		got := string(state.Phase)
		for _, condition := range state.Conditions {
			got += fmt.Sprintf(" %s=%s", condition.Type, condition.Status)
		}
		if got != step.want || work.VerdictIn(&state) != verdict {
			t.Errorf("%s gives %s", step.reason, got)
		}
	}
}
