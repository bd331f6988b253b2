package controllers

import (
	"encoding/json"
	"maps"
	"slices"
	"strconv"
	"time"

	batchv1 "k8s.io/api/batch/v1"
	corev1 "k8s.io/api/core/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/utils/ptr"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/internal/convert"
	"github.com/stowroute/stowroute/internal/run"
)

const (
	workerContainer = "worker"
	// These say what the Job was built from. Others may edit the Job itself, so
	// that cannot be compared.
	imageAnnotation    = "routing.stowroute.dev/image"
	templateAnnotation = "routing.stowroute.dev/template"
	settingsAnnotation = "routing.stowroute.dev/settings"
	// Evictions and deletions do not count against this.
	retriesPerWorker = 4
)

// jobSettings say how a search runs. They have no part in its answer.
type jobSettings struct {
	pods        *v1alpha1.Pods
	parallelism *int32
	suspend     bool
}

// atOnce is how many of a run's workers may run together.
func (s jobSettings) atOnce(workers int) int32 {
	return min(int32(workers), ptr.Deref(s.parallelism, int32(workers)))
}

// A jobTemplate is all that a run's Job is built from.
type jobTemplate struct {
	owner metav1.Object
	run   string
	jobSettings
	size      runSize
	image     image
	namespace namespaceDefaults
}

func (t jobTemplate) job() *batchv1.Job {
	workers := int32(t.size.workers)
	job := &batchv1.Job{
		ObjectMeta: metav1.ObjectMeta{Name: t.run, Labels: map[string]string{}},
		Spec: batchv1.JobSpec{
			CompletionMode:       new(batchv1.IndexedCompletion),
			Completions:          &workers,
			Parallelism:          new(t.atOnce(t.size.workers)),
			BackoffLimitPerIndex: new(int32(retriesPerWorker)),
			PodFailurePolicy:     failurePolicy(),
			Template:             t.pod(),
		},
	}
	if queue := t.pods.QueueName; queue != "" {
		job.Labels[queueLabel], job.Spec.Suspend = queue, new(true)
	}
	if class := t.pods.WorkloadPriorityClassName; class != "" {
		job.Labels[priorityClassLabel] = class
	}
	template, _ := json.Marshal(job.Spec.Template) // it has only plain values
	job.Annotations = map[string]string{settingsAnnotation: t.digest(), imageAnnotation: t.image.name, templateAnnotation: run.Digest(template)}
	return job
}

func (s jobSettings) digest() string {
	given := v1alpha1.RoutingPlanSpec{Pods: *s.pods, Search: v1alpha1.Search{Parallelism: s.parallelism}}
	given.Pods.StartDeadline = ""
	text, _ := json.Marshal(given) // it came from JSON
	return run.Digest(text)
}

func failurePolicy() *batchv1.PodFailurePolicy {
	exit := func(code int32) *batchv1.PodFailurePolicyOnExitCodesRequirement {
		return &batchv1.PodFailurePolicyOnExitCodesRequirement{
			ContainerName: new(workerContainer), Operator: batchv1.PodFailurePolicyOnExitCodesOpIn, Values: []int32{code},
		}
	}
	failed := func(container *string) *batchv1.PodFailurePolicyOnExitCodesRequirement {
		return &batchv1.PodFailurePolicyOnExitCodesRequirement{ContainerName: container, Operator: batchv1.PodFailurePolicyOnExitCodesOpNotIn, Values: []int32{0}}
	}
	disrupted := []batchv1.PodFailurePolicyOnPodConditionsPattern{{Type: corev1.DisruptionTarget, Status: corev1.ConditionTrue}}
	uninitialized := []batchv1.PodFailurePolicyOnPodConditionsPattern{{Type: corev1.PodInitialized, Status: corev1.ConditionFalse}}
	return &batchv1.PodFailurePolicy{Rules: []batchv1.PodFailurePolicyRule{
		{Action: batchv1.PodFailurePolicyActionFailIndex, OnExitCodes: exit(run.ExitBadInput)},
		{Action: batchv1.PodFailurePolicyActionIgnore, OnExitCodes: exit(run.ExitInterrupted)},
		{Action: batchv1.PodFailurePolicyActionIgnore, OnPodConditions: disrupted},
		{Action: batchv1.PodFailurePolicyActionCount, OnExitCodes: failed(new(workerContainer))},
		// An injected init container has failed, and the worker has not run.
		{Action: batchv1.PodFailurePolicyActionCount, OnPodConditions: uninitialized},
		// What is left is a worker that is done, and a sidecar that had to be killed.
		{Action: batchv1.PodFailurePolicyActionFailIndex, OnExitCodes: failed(nil)},
	}}
}

// pod passes the restricted Pod Security Standard.
func (t jobTemplate) pod() corev1.PodTemplateSpec {
	name, pods := t.run, t.pods
	labels := map[string]string{}
	maps.Copy(labels, pods.Labels)
	maps.Copy(labels, childLabels(t.owner, name))
	labels["app.kubernetes.io/component"] = workerContainer

	container := corev1.Container{
		Name: workerContainer, Image: t.image.name, ImagePullPolicy: t.image.pullPolicy,
		Args:                     []string{"worker", "--namespace", t.owner.GetNamespace(), "--run", name},
		Resources:                workerResources(&pods.Resources, t.size, t.namespace.limits),
		TerminationMessagePolicy: corev1.TerminationMessageFallbackToLogsOnError,
		SecurityContext: &corev1.SecurityContext{
			AllowPrivilegeEscalation: new(false), ReadOnlyRootFilesystem: new(true),
			Capabilities: &corev1.Capabilities{Drop: []corev1.Capability{"ALL"}},
		},
	}
	if limit := effectiveLimit(corev1.ResourceMemory, container.Resources.Limits, t.namespace.limits); limit != nil && limit.Value() > 0 {
		container.Env = []corev1.EnvVar{{Name: "GOMEMLIMIT", Value: strconv.FormatInt(limit.Value()/10*8, 10)}}
	}
	pod := corev1.PodSpec{
		Containers: []corev1.Container{container}, ImagePullSecrets: slices.Clone(t.image.pullSecrets),
		RestartPolicy: corev1.RestartPolicyNever, ServiceAccountName: name, EnableServiceLinks: new(false),
		NodeSelector: pods.NodeSelector, PriorityClassName: pods.PriorityClassName,
		SecurityContext: &corev1.PodSecurityContext{
			RunAsNonRoot: new(true), SeccompProfile: &corev1.SeccompProfile{Type: corev1.SeccompProfileTypeRuntimeDefault},
		},
	}
	for _, secret := range t.namespace.pullSecrets {
		if !slices.Contains(pod.ImagePullSecrets, secret) {
			pod.ImagePullSecrets = append(pod.ImagePullSecrets, secret)
		}
	}
	for _, given := range pods.Tolerations {
		pod.Tolerations = append(pod.Tolerations, corev1.Toleration{
			Key: given.Key, Operator: corev1.TolerationOperator(given.Operator), Value: given.Value,
			Effect: corev1.TaintEffect(given.Effect), TolerationSeconds: given.TolerationSeconds,
		})
	}
	return corev1.PodTemplateSpec{ObjectMeta: metav1.ObjectMeta{Labels: labels, Annotations: pods.Annotations}, Spec: pod}
}

// jobEnd is the condition that the Job has ended with, or nil.
func jobEnd(job *batchv1.Job) *batchv1.JobCondition {
	for i, c := range job.Status.Conditions {
		if (c.Type == batchv1.JobComplete || c.Type == batchv1.JobFailed) && c.Status == corev1.ConditionTrue {
			return &job.Status.Conditions[i]
		}
	}
	return nil
}

func (s jobSettings) startDeadline() time.Duration {
	deadline, _ := convert.StartDeadline(s.pods)
	return deadline
}
