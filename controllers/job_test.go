package controllers

import (
	"slices"
	"testing"

	corev1 "k8s.io/api/core/v1"
	"k8s.io/apimachinery/pkg/api/resource"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/internal/run"
	"github.com/stowroute/stowroute/internal/spec"
	"github.com/stowroute/stowroute/internal/testbed"
	"github.com/stowroute/stowroute/solver/model"
)

func podOf(t *testing.T, customers int, pods v1alpha1.Pods) corev1.PodTemplateSpec {
	plan := testbed.Plan("routing", "north", customers)
	plan.Spec.Pods, plan.Spec.Search.Threads = pods, new(int32(2))
	input, err := spec.Resolve(&plan.Spec, nil)
	must(t, err)
	return jobTemplate{plan, "north-1", planTask{plan: plan}.settings(), sizeOfRun(input), image{name: "stowroute"}, namespaceDefaults{}}.job().Spec.Template
}

func TestDefaultRequestsFollowThreadsAndSize(t *testing.T) {
	small := podOf(t, 10, v1alpha1.Pods{}).Spec.Containers[0].Resources
	large := podOf(t, model.MaxCustomers, v1alpha1.Pods{}).Spec.Containers[0].Resources
	if memory := large.Requests.Memory().Value(); small.Requests.Cpu().MilliValue() != 1900 || small.Requests.Memory().Value() > 256<<20 || memory < 768<<20 || memory > 2<<30 {
		t.Errorf("10 customers request %v, and 50,000 %v", small.Requests, large.Requests)
	}
	limits := v1alpha1.ResourceList{CPU: new(resource.MustParse("500m")), Memory: new(resource.MustParse("100Mi"))}
	got := podOf(t, 10, v1alpha1.Pods{Resources: v1alpha1.Resources{Limits: limits}}).Spec.Containers[0]
	if !got.Resources.Requests.Cpu().Equal(*limits.CPU) || !got.Resources.Requests.Memory().Equal(*limits.Memory) || got.Env[0].Value != "83886080" {
		t.Errorf("under limits the container is %+v", got)
	}
}

func TestAPlansLabelsDoNotReplaceOurs(t *testing.T) {
	got := podOf(t, 3, v1alpha1.Pods{Labels: map[string]string{"team": "north", run.LabelManagedBy: "other"}}).Labels
	if got["team"] != "north" || got[run.LabelManagedBy] != run.ManagedBy {
		t.Errorf("got %v", got)
	}
}

func TestIndexes(t *testing.T) {
	for list, want := range map[string][]int{"": nil, "0": {0}, "1,3-5,7-900": {1, 3, 4, 5, 7}} {
		if got := slices.Collect(indexes(list, 8)); !slices.Equal(got, want) {
			t.Errorf("%q gives %v", list, got)
		}
	}
}
