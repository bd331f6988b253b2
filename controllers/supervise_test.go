package controllers

import (
	"fmt"
	"testing"
	"time"

	batchv1 "k8s.io/api/batch/v1"
	corev1 "k8s.io/api/core/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/internal/run"
)

func TestADeadlineEndsTheWaitForPods(t *testing.T) {
	f := running(t)
	plan := f.plan("refused", 1)
	plan.Spec.Pods.Tolerations = []v1alpha1.Toleration{{Key: "not a key"}}
	server.Add(t, plan)
	f.awaitSaying(plan, v1alpha1.ReasonPodsCannotStart, "tolerations[0].key")
	f.advanceClock(11*time.Minute, plan)
	f.awaitSaying(plan, v1alpha1.ReasonDeadlineExceeded, "No worker ran for 10m. The cluster refuses the Job")

	server.Edit(t, plan, func() { plan.Spec.Pods.Tolerations = nil })
	f.solve(plan)
}

func TestAWorkerThatRanUnseenRestartsTheDeadline(t *testing.T) {
	f := running(t)
	plan := f.plan("slow", 2)
	server.Add(t, plan)
	job := f.job(plan)
	f.stop()
	f.work(job, 0)
	f.advanceClock(time.Hour, plan)
	f.start()
	f.until(plan, "the first worker is counted", func() bool { return plan.Status.Progress != nil })
	f.work(job, 1)
	if plan.Status.Run.CompletionTime != nil {
		t.Fatal("the run was ended")
	}
	f.solved(plan)
}

func TestALostNodeDoesNotHoldBackTheOthersResults(t *testing.T) {
	f := running(t)
	plan := f.plan("stranded", 2)
	server.Add(t, plan)
	job := f.job(plan)
	f.work(job, 0)
	pod := f.pod(job, corev1.PodRunning, workerRunning())
	f.await(plan, v1alpha1.ReasonSolving)
	must(t, server.Delete(t.Context(), pod))
	f.await(plan, v1alpha1.ReasonStarting)
	f.until(plan, "the first worker is counted", func() bool { return plan.Status.Progress != nil })
	// The lost worker gets a new Job first, and that Job gets its own deadline.
	f.advanceClock(2*time.Minute, plan)
	f.replaced(plan, job)
	f.advanceClock(time.Hour, plan)
	f.solved(plan)
}

func TestARemedyAppliedDuringTheLastAttemptIsTried(t *testing.T) {
	f := running(t)
	plan := f.plan("remedied", 1)
	server.Add(t, plan)
	job := f.job(plan)
	f.pod(job, corev1.PodRunning, workerRunning())
	f.await(plan, v1alpha1.ReasonSolving)
	server.Edit(t, plan, func() { plan.Spec.Pods.PriorityClassName = "urgent" })
	f.await(plan, v1alpha1.ReasonSolving)
	f.setJobStatus(job, func(status *batchv1.JobStatus) { status.FailedIndexes = new("0") })
	f.replaced(plan, job)
}

func TestALongBackoffAfterEvictionsIsCutShort(t *testing.T) {
	f := running(t)
	plan := f.plan("evicted", 1)
	server.Add(t, plan)
	job := f.job(plan)
	f.pod(job, corev1.PodFailed, terminated(corev1.ContainerStateTerminated{ExitCode: run.ExitInterrupted}))
	f.advanceClock(longestBackoff, plan)
	f.replaced(plan, job)
}

func TestAnUpgradeReplacesOnlyAJobThatIsStuck(t *testing.T) {
	f := running(t)
	stuck := f.plan("stuck", 1)
	queued := f.plan("queued", 1)
	queued.Spec.Pods.QueueName = "nightly"
	server.Add(t, stuck, queued)
	job := f.job(stuck)
	waiting := f.job(queued)
	f.pod(job, corev1.PodPending, waitingFor("ImagePullBackOff"))
	f.await(stuck, v1alpha1.ReasonPodsCannotStart)
	f.stop()
	f.options.WorkerImage = "localhost/stowroute:upgraded"
	f.start()
	f.replaced(stuck, job)
	f.await(queued, v1alpha1.ReasonQueued)
	if f.job(queued).UID != waiting.UID {
		t.Error("a queued Job lost its place")
	}
}

func TestASidecarHoldsNeitherThePlanNorTheNextWorker(t *testing.T) {
	f := running(t)
	plan := f.plan("meshed", 2)
	plan.Spec.Search.Parallelism = new(int32(1))
	server.Add(t, plan)
	job := f.job(plan)
	f.work(job, 0)
	pod := f.pod(job, corev1.PodRunning, terminated(corev1.ContainerStateTerminated{FinishedAt: metav1.Now()}))
	f.advanceClock(completionGrace, plan)
	f.eventually(func() error {
		err := server.Get(t.Context(), client.ObjectKeyFromObject(pod), pod)
		if err != nil || pod.DeletionTimestamp == nil {
			return fmt.Errorf("the pod is not being deleted: %w", err)
		}
		return nil
	})

	f.work(job, 1)
	f.solved(plan)
	f.advanceClock(completionGrace, plan)
	f.awaitNo("Job/")
}
