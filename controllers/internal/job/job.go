// Package job builds the Job of a run and the rights of its pods, and reads from what the
// cluster reports how its workers are doing. It writes nothing to the cluster.
package job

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

// WorkerContainer is the name of the container that searches.
const WorkerContainer = "worker"

// These annotations say what a Job was built from. Others may edit the Job itself, so
// that cannot be compared.
const (
	imageAnnotation    = "routing.stowroute.dev/image"
	templateAnnotation = "routing.stowroute.dev/template"
	settingsAnnotation = "routing.stowroute.dev/settings"
)

// Evictions and deletions do not count against a worker's retries.
const retriesPerWorker = 4

// Settings say how a search runs. They have no part in its answer.
type Settings struct {
	Pods        *v1alpha1.Pods
	Parallelism *int32
	Suspend     bool
}

// AtOnce is how many of a run's workers may run together.
func (s Settings) AtOnce(workers int) int32 {
	return min(int32(workers), ptr.Deref(s.Parallelism, int32(workers)))
}

// StartDeadline is how long a run may go with no worker running.
func (s Settings) StartDeadline() time.Duration {
	deadline, _ := convert.StartDeadline(s.Pods) // it was checked with the input
	return deadline
}

// digest covers the settings that a Job is built from.
func (s Settings) digest() string {
	given := v1alpha1.RoutingPlanSpec{Pods: *s.Pods, Search: v1alpha1.Search{Parallelism: s.Parallelism}}
	given.Pods.StartDeadline = ""
	text, _ := json.Marshal(given) // it came from JSON
	return run.Digest(text)
}

// Image is how worker pods get their program.
type Image struct {
	Name        string
	PullPolicy  corev1.PullPolicy
	PullSecrets []corev1.LocalObjectReference
}

// A Template is all that a run's Job is built from.
type Template struct {
	Owner    metav1.Object
	Run      string
	Settings Settings
	Size     Size
	Image    Image
	Defaults NamespaceDefaults
}

// Build gives the Job.
func (t Template) Build() *batchv1.Job {
	pod := t.pod()
	podText, _ := json.Marshal(pod) // it has only plain values
	job := &batchv1.Job{
		ObjectMeta: metav1.ObjectMeta{
			Name:   t.Run,
			Labels: map[string]string{},
			Annotations: map[string]string{
				settingsAnnotation: t.Settings.digest(),
				imageAnnotation:    t.Image.Name,
				templateAnnotation: run.Digest(podText),
			},
		},
		Spec: batchv1.JobSpec{
			CompletionMode:       new(batchv1.IndexedCompletion),
			Completions:          new(int32(t.Size.Workers)),
			Parallelism:          new(t.Settings.AtOnce(t.Size.Workers)),
			BackoffLimitPerIndex: new(int32(retriesPerWorker)),
			PodFailurePolicy:     failurePolicy(),
			Template:             pod,
		},
	}
	if queue := t.Settings.Pods.QueueName; queue != "" {
		job.Labels[queueLabel] = queue
		job.Spec.Suspend = new(true)
	}
	if class := t.Settings.Pods.WorkloadPriorityClassName; class != "" {
		job.Labels[priorityClassLabel] = class
	}
	return job
}

// HaveSamePods reports whether two Jobs were built with the same template for their pods.
func HaveSamePods(a, b *batchv1.Job) bool {
	return a.Annotations[templateAnnotation] == b.Annotations[templateAnnotation]
}

// Labels are those of all that the operator makes for an owner. The name of the run is
// empty for what belongs to none.
func Labels(owner metav1.Object, runName string) map[string]string {
	all := map[string]string{run.LabelManagedBy: run.ManagedBy}
	if runName != "" {
		all[run.LabelRun] = runName
		all[run.LabelPlan] = run.LabelValue(owner.GetName())
	}
	return all
}

// failurePolicy says which failures of a pod are worth a retry. The first rule that matches decides.
func failurePolicy() *batchv1.PodFailurePolicy {
	type (
		exitCodes  = batchv1.PodFailurePolicyOnExitCodesRequirement
		conditions = []batchv1.PodFailurePolicyOnPodConditionsPattern
	)
	workerExitsWith := func(code int32) *exitCodes {
		return &exitCodes{
			ContainerName: new(WorkerContainer),
			Operator:      batchv1.PodFailurePolicyOnExitCodesOpIn,
			Values:        []int32{code},
		}
	}
	anyFails := exitCodes{Operator: batchv1.PodFailurePolicyOnExitCodesOpNotIn, Values: []int32{0}}
	workerFails := anyFails
	workerFails.ContainerName = new(WorkerContainer)
	disrupted := conditions{{Type: corev1.DisruptionTarget, Status: corev1.ConditionTrue}}
	uninitialized := conditions{{Type: corev1.PodInitialized, Status: corev1.ConditionFalse}}

	return &batchv1.PodFailurePolicy{Rules: []batchv1.PodFailurePolicyRule{
		{Action: batchv1.PodFailurePolicyActionFailIndex, OnExitCodes: workerExitsWith(run.ExitBadInput)},
		{Action: batchv1.PodFailurePolicyActionIgnore, OnExitCodes: workerExitsWith(run.ExitInterrupted)},
		{Action: batchv1.PodFailurePolicyActionIgnore, OnPodConditions: disrupted},
		{Action: batchv1.PodFailurePolicyActionCount, OnExitCodes: &workerFails},
		// An injected init container has failed, and the worker has not run.
		{Action: batchv1.PodFailurePolicyActionCount, OnPodConditions: uninitialized},
		// What is left is a worker that is done, and a sidecar that had to be killed.
		{Action: batchv1.PodFailurePolicyActionFailIndex, OnExitCodes: &anyFails},
	}}
}

// pod gives a template that passes the restricted Pod Security Standard.
func (t Template) pod() corev1.PodTemplateSpec {
	given := t.Settings.Pods
	podLabels := map[string]string{}
	maps.Copy(podLabels, given.Labels)
	maps.Copy(podLabels, Labels(t.Owner, t.Run))
	podLabels["app.kubernetes.io/component"] = WorkerContainer
	return corev1.PodTemplateSpec{
		ObjectMeta: metav1.ObjectMeta{Labels: podLabels, Annotations: given.Annotations},
		Spec: corev1.PodSpec{
			Containers:         []corev1.Container{t.container()},
			ImagePullSecrets:   t.pullSecrets(),
			RestartPolicy:      corev1.RestartPolicyNever,
			ServiceAccountName: t.Run,
			EnableServiceLinks: new(false),
			NodeSelector:       given.NodeSelector,
			PriorityClassName:  given.PriorityClassName,
			Tolerations:        tolerationsOf(given.Tolerations),
			SecurityContext: &corev1.PodSecurityContext{
				RunAsNonRoot:   new(true),
				SeccompProfile: &corev1.SeccompProfile{Type: corev1.SeccompProfileTypeRuntimeDefault},
			},
		},
	}
}

func (t Template) container() corev1.Container {
	container := corev1.Container{
		Name:                     WorkerContainer,
		Image:                    t.Image.Name,
		ImagePullPolicy:          t.Image.PullPolicy,
		Args:                     []string{"worker", "--namespace", t.Owner.GetNamespace(), "--run", t.Run},
		Resources:                workerResources(&t.Settings.Pods.Resources, t.Size, t.Defaults.limits),
		TerminationMessagePolicy: corev1.TerminationMessageFallbackToLogsOnError,
		SecurityContext: &corev1.SecurityContext{
			AllowPrivilegeEscalation: new(false),
			ReadOnlyRootFilesystem:   new(true),
			Capabilities:             &corev1.Capabilities{Drop: []corev1.Capability{"ALL"}},
		},
	}
	// Go collects its garbage harder at four fifths of the limit, and so stays under it.
	limit := t.Defaults.limits.effectiveLimit(corev1.ResourceMemory, container.Resources.Limits)
	if limit != nil && limit.Value() > 0 {
		container.Env = []corev1.EnvVar{{Name: "GOMEMLIMIT", Value: strconv.FormatInt(limit.Value()/10*8, 10)}}
	}
	return container
}

func (t Template) pullSecrets() []corev1.LocalObjectReference {
	secrets := slices.Clone(t.Image.PullSecrets)
	for _, secret := range t.Defaults.pullSecrets {
		if !slices.Contains(secrets, secret) {
			secrets = append(secrets, secret)
		}
	}
	return secrets
}

func tolerationsOf(given []v1alpha1.Toleration) []corev1.Toleration {
	var tolerations []corev1.Toleration
	for _, toleration := range given {
		tolerations = append(tolerations, corev1.Toleration{
			Key:               toleration.Key,
			Operator:          corev1.TolerationOperator(toleration.Operator),
			Value:             toleration.Value,
			Effect:            corev1.TaintEffect(toleration.Effect),
			TolerationSeconds: toleration.TolerationSeconds,
		})
	}
	return tolerations
}
