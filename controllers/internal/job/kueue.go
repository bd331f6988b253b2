package job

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
)

const (
	queueLabel         = "kueue.x-k8s.io/queue-name"
	priorityClassLabel = "kueue.x-k8s.io/priority-class"
	// Kueue puts this on the Workload that it makes for a Job.
	jobUIDLabel = "kueue.x-k8s.io/job-uid"

	// Kueue has this long to make that Workload.
	workloadDelay = 15 * time.Second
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

// CauseOfWait says why Kueue has not admitted a Job, or is empty if nothing shows.
func CauseOfWait(
	ctx context.Context, api client.Reader, kinds meta.RESTMapper, job *batchv1.Job, now time.Time,
) string {
	const noWorkload = "Kueue has made no Workload for it; check that "
	w, err := workloadOf(ctx, api, kinds, job)
	switch {
	case meta.IsNoMatchError(err):
		return "Kueue is not installed"
	case err != nil:
		return fmt.Sprint("its Workload cannot be read: ", err)
	case w != nil:
		return w.causeOfWait()
	case now.Sub(job.CreationTimestamp.Time) < workloadDelay:
		return ""
	case job.Labels[priorityClassLabel] != "":
		return noWorkload + fmt.Sprintf("the WorkloadPriorityClass %q exists", job.Labels[priorityClassLabel])
	}
	return noWorkload + "Kueue runs and manages this namespace's Jobs, and that any priority class exists"
}

// workloadOf finds the Workload of a Job, or gives nil.
func workloadOf(ctx context.Context, api client.Reader, kinds meta.RESTMapper, job *batchv1.Job) (*workload, error) {
	mapping, err := kinds.RESTMapping(workloadKind)
	if err != nil {
		return nil, err
	}
	var list unstructured.UnstructuredList
	list.SetGroupVersionKind(mapping.GroupVersionKind)
	// Any version will do, so the API server answers from its cache.
	options := &client.ListOptions{Namespace: job.Namespace, Raw: &metav1.ListOptions{ResourceVersion: "0"}}
	err = api.List(ctx, &list, options, client.MatchingLabels{jobUIDLabel: string(job.UID)})
	if err != nil || len(list.Items) == 0 {
		return nil, err
	}
	w := &workload{}
	return w, runtime.DefaultUnstructuredConverter.FromUnstructured(list.Items[0].Object, w)
}

func (w *workload) causeOfWait() string {
	evicted := meta.FindStatusCondition(w.Status.Conditions, "Evicted")
	reserved := meta.FindStatusCondition(w.Status.Conditions, "QuotaReserved")
	wasEvicted := evicted != nil && evicted.Status == metav1.ConditionTrue
	lacksQuota := reserved != nil && reserved.Status == metav1.ConditionFalse
	switch {
	case w.Spec.Active != nil && !*w.Spec.Active:
		return "its Workload is deactivated"
	case lacksQuota && wasEvicted && evicted.Message != reserved.Message:
		return fmt.Sprintf("%s (it was evicted: %s)", reserved.Message, evicted.Reason)
	case lacksQuota:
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
