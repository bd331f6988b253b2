package job

import (
	"slices"
	"testing"

	batchv1 "k8s.io/api/batch/v1"
	corev1 "k8s.io/api/core/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"github.com/stowroute/stowroute/internal/run"
)

func TestAJobsListOfIndexesIsRead(t *testing.T) {
	for list, want := range map[string][]int{"": nil, "0": {0}, "1,3-5,7-900": {1, 3, 4, 5, 7}} {
		if got := parseIndexes(list, 8); !slices.Equal(got, want) {
			t.Errorf("%q gives %v", list, got)
		}
	}
}

func podWith(name string, phase corev1.PodPhase, state corev1.ContainerState) corev1.Pod {
	return corev1.Pod{
		ObjectMeta: metav1.ObjectMeta{Name: name},
		Status: corev1.PodStatus{
			Phase:             phase,
			ContainerStatuses: []corev1.ContainerStatus{{Name: WorkerContainer, State: state}},
		},
	}
}

func exited(code int32, message string) corev1.ContainerState {
	return corev1.ContainerState{
		Terminated: &corev1.ContainerStateTerminated{Reason: "Error", ExitCode: code, Message: message},
	}
}

func TestARunEndsOnceEachWorkerIsDoneOrHasFailed(t *testing.T) {
	workers := Workers{ByIndex: make([]Worker, 3)}
	workers.Observe(&batchv1.Job{Status: batchv1.JobStatus{CompletedIndexes: "0", FailedIndexes: new("2")}}, nil)
	if workers.Ended() {
		t.Error("it has ended while worker 1 searches")
	}
	workers.ByIndex[1].Claim.Done = true
	if !workers.Ended() {
		t.Error("it waits for the Job, though all results are in")
	}
}

func TestAFailureQuotesTheLastLineOfTheFirstFailedPod(t *testing.T) {
	var workers Workers
	workers.Observe(&batchv1.Job{}, []corev1.Pod{
		podWith("b", corev1.PodFailed, exited(2, "other")),
		podWith("a", corev1.PodFailed, exited(1, "reading\nout of memory\n")),
	})
	const want = "No worker left a sound result; pod a ended with Error, exit code 1: out of memory"
	if got := workers.Failure(); got != want {
		t.Errorf("got %q", got)
	}
	if workers.Interrupted() {
		t.Error("a crash counts as an interruption")
	}
	workers.Pods[0] = podWith("a", corev1.PodFailed, exited(run.ExitInterrupted, ""))
	if !workers.Interrupted() {
		t.Error("an eviction does not count as an interruption")
	}
}

func TestOnlyAnUnusualWaitIsAProblem(t *testing.T) {
	for reason, want := range map[string]string{
		"ContainerCreating": "",
		"ErrImagePull":      "Pod a: ErrImagePull: no such tag",
	} {
		waiting := corev1.ContainerState{Waiting: &corev1.ContainerStateWaiting{Reason: reason, Message: "no such tag"}}
		workers := Workers{Pods: []corev1.Pod{podWith("a", corev1.PodPending, waiting)}}
		if got := workers.StartProblem(); got != want {
			t.Errorf("%s gives %q", reason, got)
		}
	}
}
