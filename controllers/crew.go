package controllers

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"

	batchv1 "k8s.io/api/batch/v1"
	corev1 "k8s.io/api/core/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/internal/run"
	"github.com/stowroute/stowroute/internal/spec"
)

// crew is how a run's workers stand.
type crew struct {
	job     *batchv1.Job // or nil
	pods    []corev1.Pod // by name
	workers []workerState
}

type workerState struct {
	// claim is unverified, and zero unless saved.
	claim    run.Summary
	saved    bool
	rejected bool
	// The Job will not start this worker again.
	completed, failed bool
}

func (w *workerState) over() bool { return w.claim.Done || w.completed || w.failed }

func (p *pass) observe(ctx context.Context) (*crew, error) {
	name := p.plan.Status.Run.Name
	c := &crew{job: p.children.job(name), workers: make([]workerState, p.memo.input.Workers())}
	for index := range c.workers {
		var result metav1.Object = p.children[childKey{configMapKind.Kind, run.ResultName(name, index)}]
		if result == nil {
			continue
		}
		// Before a lost Job is made again, make sure that its work is not done.
		if claim, _ := run.SummaryOf(result); c.job == nil && !claim.Done && !p.plan.Spec.Suspend {
			current := metadataOf(configMapKind)
			if err := p.live.Get(ctx, p.key(result.GetName()), current); client.IgnoreNotFound(err) != nil {
				return nil, err
			}
			result = current
		}
		w := &c.workers[index]
		w.claim, w.saved = run.SummaryOf(result)
		w.rejected = w.saved && p.memo.rejected[result.GetName()] == result.GetResourceVersion()
	}
	if c.job == nil {
		return c, nil
	}
	for index := range indexes(c.job.Status.CompletedIndexes, len(c.workers)) {
		c.workers[index].completed = true
	}
	if failed := c.job.Status.FailedIndexes; failed != nil {
		for index := range indexes(*failed, len(c.workers)) {
			c.workers[index].failed = true
		}
	}
	var pods corev1.PodList
	err := p.List(ctx, &pods, client.InNamespace(p.plan.Namespace), client.MatchingFields{byJob: string(c.job.UID)})
	c.pods = pods.Items
	slices.SortFunc(c.pods, func(a, b corev1.Pod) int { return cmp.Compare(a.Name, b.Name) })
	return c, err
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

// over goes by the results before the Job, which a sidecar can hold open.
func (c *crew) over() bool {
	return c.job != nil && jobEnd(c.job) != nil || !slices.ContainsFunc(c.workers, func(w workerState) bool { return !w.over() })
}

func workerStatus(pod *corev1.Pod) corev1.ContainerState {
	for _, status := range pod.Status.ContainerStatuses {
		if status.Name == workerContainer {
			return status.State
		}
	}
	return corev1.ContainerState{}
}

func (c *crew) running() (count int32) {
	for i := range c.pods {
		// On a node that is lost, a pod that is being deleted runs for ever.
		if workerStatus(&c.pods[i]).Running != nil && c.pods[i].DeletionTimestamp.IsZero() {
			count++
		}
	}
	if c.job != nil && c.job.Status.Ready != nil && len(c.pods) == 0 {
		return *c.job.Status.Ready
	}
	return count
}

// interrupted reports whether every pod has ended, one of them through no fault of its own.
func (c *crew) interrupted() (found bool) {
	for i := range c.pods {
		if phase := c.pods[i].Status.Phase; phase != corev1.PodFailed && phase != corev1.PodSucceeded {
			return false
		}
		end := workerStatus(&c.pods[i]).Terminated
		found = found || end != nil && end.ExitCode == run.ExitInterrupted ||
			slices.ContainsFunc(c.pods[i].Status.Conditions, func(c corev1.PodCondition) bool { return c.Type == corev1.DisruptionTarget })
	}
	return found
}

// outdated reports whether the plan's pod settings have changed since its Job was made.
func (c *crew) outdated(plan *v1alpha1.RoutingPlan) bool {
	return c.job != nil && c.job.Annotations[settingsAnnotation] != settingsOf(plan)
}

// failure is the verdict on a run that is over and has no sound result.
func (c *crew) failure() spec.Verdict {
	verdict := spec.Verdict{Reason: v1alpha1.ReasonWorkersFailed, Message: "No worker left a sound result"}
	for i := range c.pods {
		if end := workerStatus(&c.pods[i]).Terminated; end != nil && end.ExitCode != 0 {
			lines := strings.Split(strings.TrimSpace(end.Message), "\n")
			verdict.Message += strings.TrimSuffix(fmt.Sprintf("; pod %s ended with %s, exit code %d: %s", c.pods[i].Name, end.Reason, end.ExitCode, lines[len(lines)-1]), ": ")
			return verdict
		}
		if trouble := podTrouble(&c.pods[i]); trouble != "" {
			verdict.Message += "; pod " + c.pods[i].Name + ": " + trouble
			return verdict
		}
	}
	if c.job != nil {
		if end := jobEnd(c.job); end != nil && end.Type == batchv1.JobFailed {
			verdict.Message += "; " + cmp.Or(end.Message, "the Job failed")
		}
	}
	return verdict
}
