package job

import (
	"testing"

	corev1 "k8s.io/api/core/v1"
	"k8s.io/apimachinery/pkg/api/resource"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/internal/run"
	"github.com/stowroute/stowroute/internal/spec"
	"github.com/stowroute/stowroute/internal/testbed"
	"github.com/stowroute/stowroute/solver/model"
)

func templateFor(t *testing.T, customers int, pods v1alpha1.Pods) Template {
	t.Helper()
	plan := testbed.Plan("routing", "north", customers)
	plan.Spec.Search.Threads = new(int32(2))
	input, err := spec.Resolve(&plan.Spec, nil)
	testbed.Must(t, err)
	return Template{
		Owner:    plan,
		Run:      "north-1",
		Settings: Settings{Pods: &pods},
		Size:     SizeOf(input),
		Image:    Image{Name: "stowroute"},
	}
}

func containerFor(t *testing.T, customers int, pods v1alpha1.Pods) corev1.Container {
	t.Helper()
	return templateFor(t, customers, pods).Build().Spec.Template.Spec.Containers[0]
}

func TestDefaultRequestsFollowThreadsAndSize(t *testing.T) {
	small := containerFor(t, 10, v1alpha1.Pods{}).Resources.Requests
	if small.Cpu().MilliValue() != 1900 || small.Memory().Value() > 256<<20 {
		t.Errorf("10 customers request %v", small)
	}
	large := containerFor(t, model.MaxCustomers, v1alpha1.Pods{}).Resources.Requests
	if memory := large.Memory().Value(); memory < 768<<20 || memory > 2<<30 {
		t.Errorf("50,000 customers request %v", large)
	}
}

func TestDefaultRequestsKeepWithinTheLimits(t *testing.T) {
	limits := v1alpha1.ResourceList{CPU: new(resource.MustParse("500m")), Memory: new(resource.MustParse("100Mi"))}
	container := containerFor(t, 10, v1alpha1.Pods{Resources: v1alpha1.Resources{Limits: limits}})
	requests := container.Resources.Requests
	if !requests.Cpu().Equal(*limits.CPU) || !requests.Memory().Equal(*limits.Memory) {
		t.Errorf("it requests %v", requests)
	}
	if goLimit := container.Env[0].Value; goLimit != "83886080" {
		t.Errorf("GOMEMLIMIT is %s, and not 80Mi", goLimit)
	}
}

func TestAPlansLabelsDoNotReplaceOurs(t *testing.T) {
	pods := v1alpha1.Pods{Labels: map[string]string{"team": "north", run.LabelManagedBy: "other"}}
	got := templateFor(t, 3, pods).Build().Spec.Template.Labels
	if got["team"] != "north" || got[run.LabelManagedBy] != run.ManagedBy {
		t.Errorf("got %v", got)
	}
}

func TestAJobKnowsWhatItWasBuiltFrom(t *testing.T) {
	template := templateFor(t, 3, v1alpha1.Pods{})
	workers := Workers{Job: template.Build()}
	if workers.Outdated(Settings{Pods: &v1alpha1.Pods{StartDeadline: "1h"}}) {
		t.Error("a deadline, which is not in the Job, outdates it")
	}
	if !workers.Outdated(Settings{Pods: &v1alpha1.Pods{PriorityClassName: "urgent"}}) {
		t.Error("a priority class does not outdate the Job")
	}
	if !HaveSamePods(workers.Job, template.Build()) {
		t.Error("one template gives two kinds of pod")
	}
	template.Image.Name = "upgraded"
	if HaveSamePods(workers.Job, template.Build()) {
		t.Error("another image gives the same pods")
	}
}
