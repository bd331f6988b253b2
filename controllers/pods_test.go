package controllers

import (
	"slices"
	"testing"
	"time"

	batchv1 "k8s.io/api/batch/v1"
	corev1 "k8s.io/api/core/v1"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"github.com/stowroute/stowroute/api/v1alpha1"
)

func TestAFailedInitContainerIsNamed(t *testing.T) {
	f := running(t)
	plan := f.plan("injected", 1)
	server.Add(t, plan)
	job := f.job(plan)
	job.Spec.Template.Spec.InitContainers = slices.Clone(job.Spec.Template.Spec.Containers)
	job.Spec.Template.Spec.InitContainers[0].Name = "vault-agent"
	pod := f.pod(job, corev1.PodPending, waitingFor("PodInitializing"))
	pod.Status.Phase = corev1.PodFailed
	pod.Status.InitContainerStatuses = []corev1.ContainerStatus{{
		Name:  "vault-agent",
		State: terminated(corev1.ContainerStateTerminated{Reason: "Error", ExitCode: 7, Message: "sealed"}),
	}}
	must(t, server.Status().Update(t.Context(), pod))
	const cause = "init container vault-agent ended with Error, exit code 7: sealed"
	f.awaitSaying(plan, v1alpha1.ReasonPodsCannotStart, cause)

	f.setJobStatus(job, func(status *batchv1.JobStatus) { status.FailedIndexes = new("0") })
	f.awaitSaying(plan, v1alpha1.ReasonWorkersFailed, cause)
}

func TestAPodThatStaysTerminatingIsMarkedAsDisrupted(t *testing.T) {
	f := running(t)
	plan := f.plan("stranded", 3)
	server.Add(t, plan)
	job := f.job(plan)
	searching := workerRunning()
	lost := f.pod(job, corev1.PodRunning, searching)
	saving := f.pod(job, corev1.PodRunning, searching)
	sound := f.pod(job, corev1.PodRunning, searching)
	must(t, server.Delete(t.Context(), saving, client.GracePeriodSeconds(3600)))
	must(t, server.Delete(t.Context(), lost, client.GracePeriodSeconds(30)))
	f.advanceClock(2*time.Minute, plan)
	f.until(lost, "it has failed", func() bool { return lost.Status.Phase == corev1.PodFailed })
	isDisruption := func(c corev1.PodCondition) bool { return c.Type == corev1.DisruptionTarget }
	if !slices.ContainsFunc(lost.Status.Conditions, isDisruption) {
		t.Errorf("its failure would count against its retries: %+v", lost.Status)
	}
	f.await(plan, v1alpha1.ReasonSolving)
	for _, pod := range []*corev1.Pod{saving, sound} {
		server.Refresh(t, pod)
		if pod.Status.Phase != corev1.PodRunning {
			t.Errorf("a pod within its time is %s", pod.Status.Phase)
		}
	}
}
