package manifests_test

import (
	"testing"
	"time"

	"github.com/google/cel-go/cel"
	"k8s.io/apimachinery/pkg/runtime"
	"sigs.k8s.io/yaml"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/internal/testbed"
	"github.com/stowroute/stowroute/internal/work"
)

// holds evaluates an expression as Flux does, with each top-level field a variable.
func holds(t *testing.T, expression string, day *v1alpha1.Dispatch) bool {
	fields, err := runtime.DefaultUnstructuredConverter.ToUnstructured(day)
	must(t, err)
	env, err := cel.NewEnv()
	must(t, err)
	parsed, issues := env.Parse(expression)
	must(t, issues.Err())
	program, err := env.Program(parsed)
	must(t, err)
	result, _, err := program.Eval(fields)
	must(t, err)
	return result.Value() == true
}

func TestOnlyAPartialDispatchThatFollowsItsPlanFailsAFluxKustomization(t *testing.T) {
	var example struct {
		Spec struct {
			HealthCheckExprs []struct{ APIVersion, Kind, Current, Failed string }
		}
	}
	must(t, yaml.Unmarshal([]byte(testbed.Content(t, "config/gitops/flux.yaml")), &example))
	checks := example.Spec.HealthCheckExprs
	if len(checks) != 1 || checks[0].Kind != "Dispatch" || checks[0].APIVersion != v1alpha1.GroupVersion.String() {
		t.Fatalf("the checks are %+v; a plan must keep the usual one", checks)
	}
	for reason, want := range map[string]struct{ current, failed bool }{
		v1alpha1.ReasonSolved: {current: true}, v1alpha1.ReasonCustomersUnserved: {current: true},
		v1alpha1.ReasonInvalidInput: {failed: true}, v1alpha1.ReasonWaitingForPlan: {},
	} {
		day := &v1alpha1.Dispatch{}
		work.Verdict{Reason: reason}.Apply(&day.Status.State, 1, time.Now())
		if holds(t, checks[0].Current, day) != want.current || holds(t, checks[0].Failed, day) != want.failed {
			t.Errorf("%s is not %+v", reason, want)
		}
		if reason != v1alpha1.ReasonCustomersUnserved {
			continue
		}
		day.Spec.FollowPlan = true
		if holds(t, checks[0].Current, day) || !holds(t, checks[0].Failed, day) {
			t.Error("a day that is being driven leaves a customer out, and is green")
		}
	}
}
