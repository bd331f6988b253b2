package controllers

import (
	"cmp"
	"context"
	"slices"
	"strconv"
	"strings"

	batchv1 "k8s.io/api/batch/v1"
	corev1 "k8s.io/api/core/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/internal/run"
	"github.com/stowroute/stowroute/internal/work"
)

// workers are the observed state of a run's Job, pods and results.
type workers struct {
	job     *batchv1.Job // or nil
	pods    []corev1.Pod // by name
	byIndex []workerState
}

type workerState struct {
	// summary is unverified, and zero unless saved.
	summary  run.Summary
	saved    bool
	rejected bool
	// The Job will not start this worker again.
	completed, failed bool
}

func (w *workerState) ended() bool { return w.summary.Done || w.completed || w.failed }

func (r *reconciliation) observeWorkers(ctx context.Context) (*workers, error) {
	name := r.status.Run.Name
	ws := &workers{job: r.children.job(name), byIndex: make([]workerState, r.cached.size.workers)}
	for index := range ws.byIndex {
		var result metav1.Object = r.children[childKey{configMapKind.Kind, run.ResultName(name, index)}]
		if result == nil {
			continue
		}
		// Before a lost Job is made again, make sure that its work is not done.
		if summary, _ := run.SummaryOf(result); ws.job == nil && !summary.Done && !r.settings.suspend {
			current := metadataOf(configMapKind)
			if err := r.apiReader.Get(ctx, r.key(result.GetName()), current); client.IgnoreNotFound(err) != nil {
				return nil, err
			}
			result = current
		}
		w := &ws.byIndex[index]
		w.summary, w.saved = run.SummaryOf(result)
		w.rejected = w.saved && r.cached.rejected[result.GetName()] == result.GetResourceVersion()
	}
	if ws.job == nil {
		return ws, nil
	}
	for index := range indexes(ws.job.Status.CompletedIndexes, len(ws.byIndex)) {
		ws.byIndex[index].completed = true
	}
	if failed := ws.job.Status.FailedIndexes; failed != nil {
		for index := range indexes(*failed, len(ws.byIndex)) {
			ws.byIndex[index].failed = true
		}
	}
	var pods corev1.PodList
	err := r.List(ctx, &pods, client.InNamespace(r.owner.GetNamespace()), client.MatchingFields{byJob: string(ws.job.UID)})
	ws.pods = pods.Items
	slices.SortFunc(ws.pods, func(a, b corev1.Pod) int { return cmp.Compare(a.Name, b.Name) })
	return ws, err
}

// indexes yields those below end of a Job's list, such as 1,3-5,7.
func indexes(list string, end int) func(yield func(int) bool) {
	return func(yield func(int) bool) {
		for interval := range strings.SplitSeq(list, ",") {
			from, to, _ := strings.Cut(interval, "-")
			first, err := strconv.Atoi(from)
			last, _ := strconv.Atoi(cmp.Or(to, from))
			for index := first; err == nil && index <= last && index < end; index++ {
				if !yield(index) {
					return
				}
			}
		}
	}
}

// ended goes by the results before the Job, which a sidecar can hold open.
func (ws *workers) ended() bool {
	return ws.job != nil && jobEnd(ws.job) != nil || !slices.ContainsFunc(ws.byIndex, func(w workerState) bool { return !w.ended() })
}

func workerStatus(pod *corev1.Pod) corev1.ContainerState {
	for _, status := range pod.Status.ContainerStatuses {
		if status.Name == workerContainer {
			return status.State
		}
	}
	return corev1.ContainerState{}
}

func (ws *workers) running() (count int32) {
	for i := range ws.pods {
		// On a node that is lost, a pod that is being deleted runs for ever.
		if workerStatus(&ws.pods[i]).Running != nil && ws.pods[i].DeletionTimestamp.IsZero() {
			count++
		}
	}
	if ws.job != nil && ws.job.Status.Ready != nil && len(ws.pods) == 0 {
		return *ws.job.Status.Ready
	}
	return count
}

// interrupted reports whether every pod has ended, one of them through no fault of its own.
func (ws *workers) interrupted() (found bool) {
	for i := range ws.pods {
		if !podEnded(&ws.pods[i]) {
			return false
		}
		end := workerStatus(&ws.pods[i]).Terminated
		found = found || end != nil && end.ExitCode == run.ExitInterrupted ||
			slices.ContainsFunc(ws.pods[i].Status.Conditions, func(c corev1.PodCondition) bool { return c.Type == corev1.DisruptionTarget })
	}
	return found
}

// outdated reports whether the pod settings have changed since the Job was made.
func (ws *workers) outdated(settings jobSettings) bool {
	return ws.job != nil && ws.job.Annotations[settingsAnnotation] != settings.digest()
}

// failure is the verdict on a run that has ended and has no sound result.
func (ws *workers) failure() work.Verdict {
	verdict := work.Verdict{Reason: v1alpha1.ReasonWorkersFailed, Message: "No worker left a sound result"}
	for i := range ws.pods {
		if end := workerStatus(&ws.pods[i]).Terminated; end != nil && end.ExitCode != 0 {
			verdict.Message += "; pod " + ws.pods[i].Name + " " + describeEnd(end)
			return verdict
		}
		if problem := podProblem(&ws.pods[i]); problem != "" {
			verdict.Message += "; pod " + ws.pods[i].Name + ": " + problem
			return verdict
		}
	}
	if ws.job != nil {
		if end := jobEnd(ws.job); end != nil && end.Type == batchv1.JobFailed {
			verdict.Message += "; " + cmp.Or(end.Message, "the Job failed")
		}
	}
	return verdict
}
