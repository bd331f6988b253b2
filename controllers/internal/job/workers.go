package job

import (
	"cmp"
	"context"
	"slices"
	"strconv"
	"strings"

	batchv1 "k8s.io/api/batch/v1"
	corev1 "k8s.io/api/core/v1"
	"k8s.io/utils/ptr"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"github.com/stowroute/stowroute/internal/run"
)

// Workers are the observed state of a run's Job, pods and results.
type Workers struct {
	// Job is nil if there is none.
	Job *batchv1.Job
	// Pods are in the order of their names.
	Pods    []corev1.Pod
	ByIndex []Worker
}

// Worker is the observed state of one index of the Job.
type Worker struct {
	// Claim is what it says of its result. It is unverified, and zero unless Saved.
	Claim run.Summary
	Saved bool
	// Rejected is set if that result has failed verification.
	Rejected bool
	// The Job will not start a worker again that has completed or failed.
	Completed, Failed bool
}

// Observe adds what a Job and its pods tell.
func (ws *Workers) Observe(job *batchv1.Job, pods []corev1.Pod) {
	ws.Job = job
	ws.Pods = pods
	slices.SortFunc(ws.Pods, func(a, b corev1.Pod) int { return cmp.Compare(a.Name, b.Name) })
	for _, index := range parseIndexes(job.Status.CompletedIndexes, len(ws.ByIndex)) {
		ws.ByIndex[index].Completed = true
	}
	for _, index := range parseIndexes(ptr.Deref(job.Status.FailedIndexes, ""), len(ws.ByIndex)) {
		ws.ByIndex[index].Failed = true
	}
}

// parseIndexes reads those below end of a Job's list, such as 1,3-5,7.
func parseIndexes(list string, end int) []int {
	var indexes []int
	for interval := range strings.SplitSeq(list, ",") {
		from, to, _ := strings.Cut(interval, "-")
		first, err := strconv.Atoi(from)
		if err != nil {
			continue
		}
		last, _ := strconv.Atoi(cmp.Or(to, from))
		for index := first; index <= last && index < end; index++ {
			indexes = append(indexes, index)
		}
	}
	return indexes
}

// End is the condition that a Job has ended with, or nil.
func End(job *batchv1.Job) *batchv1.JobCondition {
	for i, condition := range job.Status.Conditions {
		isFinal := condition.Type == batchv1.JobComplete || condition.Type == batchv1.JobFailed
		if isFinal && condition.Status == corev1.ConditionTrue {
			return &job.Status.Conditions[i]
		}
	}
	return nil
}

// Ended reports whether no worker will search any more. It goes by the results as well
// as the Job, which a sidecar can hold open.
func (ws *Workers) Ended() bool {
	if ws.Job != nil && End(ws.Job) != nil {
		return true
	}
	mayGoOn := func(w Worker) bool { return !w.Claim.Done && !w.Completed && !w.Failed }
	return !slices.ContainsFunc(ws.ByIndex, mayGoOn)
}

// AnyDone reports whether some worker says that it has spent its budget.
func (ws *Workers) AnyDone() bool {
	return slices.ContainsFunc(ws.ByIndex, func(w Worker) bool { return w.Claim.Done })
}

// Running counts the workers that are searching.
func (ws *Workers) Running() int32 {
	if len(ws.Pods) == 0 && ws.Job != nil {
		return ptr.Deref(ws.Job.Status.Ready, 0)
	}
	var count int32
	for i := range ws.Pods {
		pod := &ws.Pods[i]
		// On a node that is lost, a pod that is being deleted runs for ever.
		if WorkerState(pod).Running != nil && pod.DeletionTimestamp.IsZero() {
			count++
		}
	}
	return count
}

// Interrupted reports whether every pod has ended, one of them through no fault of its own.
func (ws *Workers) Interrupted() bool {
	found := false
	for i := range ws.Pods {
		pod := &ws.Pods[i]
		if !PodEnded(pod) {
			return false
		}
		if wasInterrupted(pod) {
			found = true
		}
	}
	return found
}

// Outdated reports whether the settings have changed since the Job was made.
func (ws *Workers) Outdated(settings Settings) bool {
	return ws.Job != nil && ws.Job.Annotations[settingsAnnotation] != settings.digest()
}

// Failure says why a run has ended with no sound result.
func (ws *Workers) Failure() string {
	const noResult = "No worker left a sound result"
	for i := range ws.Pods {
		pod := &ws.Pods[i]
		if end := WorkerState(pod).Terminated; end != nil && end.ExitCode != 0 {
			return noResult + "; pod " + pod.Name + " " + describeEnd(end)
		}
		if problem := podProblem(pod); problem != "" {
			return noResult + "; pod " + pod.Name + ": " + problem
		}
	}
	if ws.Job != nil {
		if end := End(ws.Job); end != nil && end.Type == batchv1.JobFailed {
			return noResult + "; " + cmp.Or(end.Message, "the Job failed")
		}
	}
	return noResult
}

// AnyPending reports whether some pod has yet to start.
func (ws *Workers) AnyPending() bool {
	return slices.ContainsFunc(ws.Pods, func(pod corev1.Pod) bool { return pod.Status.Phase == corev1.PodPending })
}

// StartProblem names a pod that cannot start, and why. It is empty if the pods show nothing.
func (ws *Workers) StartProblem() string {
	for i := range ws.Pods {
		pod := &ws.Pods[i]
		if problem := podProblem(pod); problem != "" && pod.Status.Phase == corev1.PodPending {
			return "Pod " + pod.Name + ": " + problem
		}
	}
	latest := ws.latestPod()
	if latest == nil || ws.AnyPending() || initFailure(latest) == "" {
		return ""
	}
	return "Pod " + latest.Name + ": " + initFailure(latest)
}

// latestPod is the one that was created last, or nil.
func (ws *Workers) latestPod() *corev1.Pod {
	var latest *corev1.Pod
	for i := range ws.Pods {
		if pod := &ws.Pods[i]; latest == nil || pod.CreationTimestamp.After(latest.CreationTimestamp.Time) {
			latest = pod
		}
	}
	return latest
}

// Refusal says why the cluster has refused the Job a pod since the last one that it made,
// or is empty. A pod that quota or admission refuses leaves nothing but an event.
func (ws *Workers) Refusal(ctx context.Context, api client.Reader) (string, error) {
	var refusals corev1.EventList
	selector := client.MatchingFields{"involvedObject.uid": string(ws.Job.UID), "reason": "FailedCreate"}
	err := api.List(ctx, &refusals, client.InNamespace(ws.Job.Namespace), selector)
	if err != nil || len(refusals.Items) == 0 {
		return "", err
	}
	last := slices.MaxFunc(refusals.Items, func(a, b corev1.Event) int {
		return a.LastTimestamp.Compare(b.LastTimestamp.Time)
	})
	if pod := ws.latestPod(); pod != nil && last.LastTimestamp.Before(&pod.CreationTimestamp) {
		return "", nil
	}
	return "Job " + ws.Job.Name + ": " + last.Message, nil
}
