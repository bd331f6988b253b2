package job

import (
	"encoding/json"
	"fmt"
	"slices"
	"strings"

	corev1 "k8s.io/api/core/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/types"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"github.com/stowroute/stowroute/internal/run"
)

// WorkerState is that of a pod's worker, whatever other containers the pod has.
func WorkerState(pod *corev1.Pod) corev1.ContainerState {
	for _, status := range pod.Status.ContainerStatuses {
		if status.Name == WorkerContainer {
			return status.State
		}
	}
	return corev1.ContainerState{}
}

// PodEnded reports whether all containers of a pod have ended.
func PodEnded(pod *corev1.Pod) bool {
	return pod.Status.Phase == corev1.PodFailed || pod.Status.Phase == corev1.PodSucceeded
}

func wasInterrupted(pod *corev1.Pod) bool {
	if end := WorkerState(pod).Terminated; end != nil && end.ExitCode == run.ExitInterrupted {
		return true
	}
	isDisruption := func(c corev1.PodCondition) bool { return c.Type == corev1.DisruptionTarget }
	return slices.ContainsFunc(pod.Status.Conditions, isDisruption)
}

// podProblem says what keeps a pod's worker from running, or is empty.
func podProblem(pod *corev1.Pod) string {
	if pod.Status.Reason != "" {
		return pod.Status.Reason + ": " + pod.Status.Message
	}
	if failure := initFailure(pod); failure != "" {
		return failure
	}
	for _, condition := range pod.Status.Conditions {
		if condition.Type == corev1.PodScheduled && condition.Status == corev1.ConditionFalse {
			return condition.Reason + ": " + condition.Message
		}
	}
	for _, status := range slices.Concat(pod.Status.InitContainerStatuses, pod.Status.ContainerStatuses) {
		waiting := status.State.Waiting
		if waiting != nil && waiting.Reason != "ContainerCreating" && waiting.Reason != "PodInitializing" {
			return waiting.Reason + ": " + waiting.Message
		}
	}
	return ""
}

// initFailure names the injected init container that kept a pod's worker from running.
func initFailure(pod *corev1.Pod) string {
	if state := WorkerState(pod); state.Running != nil || state.Terminated != nil {
		return ""
	}
	for _, status := range pod.Status.InitContainerStatuses {
		if end := status.State.Terminated; end != nil && end.ExitCode != 0 {
			return "init container " + status.Name + " " + describeEnd(end)
		}
	}
	return ""
}

// describeEnd says how a container ended, with the last line that it left.
func describeEnd(end *corev1.ContainerStateTerminated) string {
	lines := strings.Split(strings.TrimSpace(end.Message), "\n")
	text := fmt.Sprintf("ended with %s, exit code %d: %s", end.Reason, end.ExitCode, lines[len(lines)-1])
	return strings.TrimSuffix(text, ": ")
}

// LostPatch marks a pod on a lost node as failed, in a way that does not count against its
// worker's retries. It applies only to this version of the pod.
func LostPatch(pod *corev1.Pod, now metav1.Time) (client.Patch, error) {
	type podWithoutSpec struct {
		metav1.ObjectMeta `json:"metadata"`
		Status            corev1.PodStatus `json:"status"`
	}
	disruption := corev1.PodCondition{
		Type:               corev1.DisruptionTarget,
		Status:             corev1.ConditionTrue,
		LastTransitionTime: now,
		Reason:             "NodeLost",
		Message:            "The node has not confirmed the end of the pod, so its worker is started elsewhere",
	}
	patch, err := json.Marshal(podWithoutSpec{
		ObjectMeta: metav1.ObjectMeta{UID: pod.UID, ResourceVersion: pod.ResourceVersion},
		Status:     corev1.PodStatus{Phase: corev1.PodFailed, Conditions: []corev1.PodCondition{disruption}},
	})
	return client.RawPatch(types.StrategicMergePatchType, patch), err
}
