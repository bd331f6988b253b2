package controllers

import (
	"testing"
	"time"

	"github.com/stowroute/stowroute/api/v1alpha1"
)

// make kueue has the tests with Kueue itself.

func TestAQueuedPlanSaysThatKueueIsNotInstalled(t *testing.T) {
	f := running(t)
	plan := f.plan("queued", 1)
	plan.Spec.Pods.QueueName = "nightly"
	plan.Spec.Pods.WorkloadPriorityClassName = "urgent"
	server.Add(t, plan)
	f.awaitSaying(plan, v1alpha1.ReasonQueued, "waits to be admitted: Kueue is not installed")
	labels := f.job(plan).Labels
	if labels["kueue.x-k8s.io/priority-class"] != "urgent" || labels["kueue.x-k8s.io/queue-name"] != "nightly" {
		t.Errorf("the Job has the labels %v", labels)
	}
}

func TestKueueMayEditTheJob(t *testing.T) {
	f := running(t)
	plan := f.plan("queued", 4)
	plan.Spec.Pods.QueueName = "nightly"
	plan.Spec.Search.Parallelism = new(int32(2))
	server.Add(t, plan)
	job := f.job(plan)
	if !*job.Spec.Suspend || job.Labels["kueue.x-k8s.io/queue-name"] != "nightly" || *job.Spec.Parallelism != 2 {
		t.Fatalf("the Job is %+v", job)
	}
	f.await(plan, v1alpha1.ReasonQueued)
	f.advanceClock(time.Hour, plan)
	server.Edit(t, job, func() {
		job.Spec.Suspend = new(false)
		job.Spec.Template.Spec.NodeSelector = map[string]string{"flavor": "spot"}
	})
	admitted := job.ResourceVersion
	f.await(plan, v1alpha1.ReasonStarting)
	if f.solve(plan).ResourceVersion != admitted {
		t.Error("the admitted Job was changed or replaced")
	}
}
