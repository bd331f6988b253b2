package controllers

import (
	"context"
	"fmt"
	"time"

	batchv1 "k8s.io/api/batch/v1"
	"k8s.io/apimachinery/pkg/api/meta"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/apis/meta/v1/unstructured"
	"k8s.io/apimachinery/pkg/runtime"
	"k8s.io/apimachinery/pkg/runtime/schema"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/internal/work"
)

const (
	queueLabel         = "kueue.x-k8s.io/queue-name"
	priorityClassLabel = "kueue.x-k8s.io/priority-class"
	// Kueue puts this on the Workload that it makes for a Job.
	jobUIDLabel = "kueue.x-k8s.io/job-uid"
)

var workloadKind = schema.GroupKind{Group: "kueue.x-k8s.io", Kind: "Workload"}

// A workload is what is read of Kueue's, and is the same in each version of its API.
type workload struct {
	Spec struct {
		Active *bool `json:"active"`
	} `json:"spec"`
	Status struct {
		Conditions      []metav1.Condition `json:"conditions"`
		AdmissionChecks []struct {
			Name    string `json:"name"`
			State   string `json:"state"`
			Message string `json:"message"`
		} `json:"admissionChecks"`
	} `json:"status"`
}

// queued is the verdict on a suspended Job. Kueue may not be installed, so its
// Workloads are not watched, but looked at ever more seldom.
func (r *reconciliation) queued(ctx context.Context, job *batchv1.Job) work.Verdict {
	r.requeueAfter(min(max(2*time.Second, r.now.Sub(job.CreationTimestamp.Time)/4), 2*time.Minute))
	verdict := work.Verdict{Reason: v1alpha1.ReasonQueued, Message: "Job " + job.Name + " waits to be admitted"}
	if cause := r.causeOfWait(ctx, job); cause != "" {
		verdict.Message += ": " + cause
	}
	return verdict
}

func (r *reconciliation) causeOfWait(ctx context.Context, job *batchv1.Job) string {
	w, err := r.workloadOf(ctx, job)
	switch {
	case meta.IsNoMatchError(err):
		return "Kueue is not installed"
	case err != nil:
		return fmt.Sprint("its Workload cannot be read: ", err)
	case w != nil:
		return w.causeOfWait()
	case r.now.Sub(job.CreationTimestamp.Time) < retryInterval:
		return ""
	case job.Labels[priorityClassLabel] != "":
		return fmt.Sprintf("Kueue has made no Workload for it; check that the WorkloadPriorityClass %q exists", job.Labels[priorityClassLabel])
	}
	return "Kueue has made no Workload for it; check that Kueue runs and manages this namespace's Jobs, and that any priority class exists"
}

// workloadOf is nil if the Job has none.
func (c clients) workloadOf(ctx context.Context, job *batchv1.Job) (*workload, error) {
	mapping, err := c.RESTMapper().RESTMapping(workloadKind)
	if err != nil {
		return nil, err
	}
	var list unstructured.UnstructuredList
	list.SetGroupVersionKind(mapping.GroupVersionKind)
	// Any version will do, so the API server answers from its cache.
	options := &client.ListOptions{Namespace: job.Namespace, Raw: &metav1.ListOptions{ResourceVersion: "0"}}
	if err := c.apiReader.List(ctx, &list, options, client.MatchingLabels{jobUIDLabel: string(job.UID)}); err != nil || len(list.Items) == 0 {
		return nil, err
	}
	w := &workload{}
	return w, runtime.DefaultUnstructuredConverter.FromUnstructured(list.Items[0].Object, w)
}

func (w *workload) causeOfWait() string {
	evicted, reserved := meta.FindStatusCondition(w.Status.Conditions, "Evicted"), meta.FindStatusCondition(w.Status.Conditions, "QuotaReserved")
	wasEvicted := evicted != nil && evicted.Status == metav1.ConditionTrue
	switch {
	case w.Spec.Active != nil && !*w.Spec.Active:
		return "its Workload is deactivated"
	case reserved != nil && reserved.Status == metav1.ConditionFalse && wasEvicted && evicted.Message != reserved.Message:
		return fmt.Sprintf("%s (it was evicted: %s)", reserved.Message, evicted.Reason)
	case reserved != nil && reserved.Status == metav1.ConditionFalse:
		return reserved.Message
	case wasEvicted:
		return evicted.Message
	case reserved == nil:
		return "its Workload has not had its turn in the queue"
	}
	for _, check := range w.Status.AdmissionChecks {
		if check.State != "Ready" {
			return fmt.Sprintf("admission check %s is %s: %s", check.Name, check.State, check.Message)
		}
	}
	return ""
}
