package job

import (
	"fmt"
	"strings"
	"testing"

	"sigs.k8s.io/yaml"

	"github.com/stowroute/stowroute/internal/testbed"
)

func TestTheCauseOfAWorkloadsWait(t *testing.T) {
	const (
		reserved = `{type: QuotaReserved, status: "True"}`
		noRoom   = `{type: QuotaReserved, status: "False", message: no room}`
		evicted  = `{type: Evicted, status: "True", reason: Preempted, message: made room}`
		checks   = `admissionChecks: [{name: a, state: Ready}, {name: nodes, state: Pending, message: scaling}]`
	)
	conditions := func(list ...string) string { return "conditions: [" + strings.Join(list, ", ") + "]" }
	for _, c := range []struct{ spec, status, want string }{
		{want: "its Workload has not had its turn in the queue"},
		{spec: "active: false", want: "its Workload is deactivated"},
		{status: conditions(noRoom), want: "no room"},
		{status: conditions(reserved), want: ""},
		{status: conditions(reserved, evicted), want: "made room"},
		{status: conditions(noRoom, evicted), want: "no room (it was evicted: Preempted)"},
		{status: conditions(reserved) + ", " + checks, want: "admission check nodes is Pending: scaling"},
	} {
		text := fmt.Sprintf("{spec: {%s}, status: {%s}}", c.spec, c.status)
		var w workload
		testbed.Must(t, yaml.Unmarshal([]byte(text), &w))
		if got := w.causeOfWait(); got != c.want {
			t.Errorf("%s gives %q", text, got)
		}
	}
}
