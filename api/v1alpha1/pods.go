package v1alpha1

import "k8s.io/apimachinery/pkg/api/resource"

// Pods holds the settings of the worker pods. A plan cannot choose an image, a
// command, a volume or a service account.
type Pods struct {
	// The requests and limits of each worker. By default a worker requests one CPU for each
	// thread, minus 100m, and an amount of memory that grows with the instance.
	// +optional
	Resources Resources `json:"resources,omitzero"`

	// The labels that a node must have to run a worker.
	// +optional
	// +kubebuilder:validation:MaxProperties=64
	NodeSelector map[string]string `json:"nodeSelector,omitempty"`

	// The taints of nodes that the pods tolerate.
	// +optional
	// +listType=atomic
	// +kubebuilder:validation:MaxItems=64
	Tolerations []Toleration `json:"tolerations,omitempty"`

	// The name of the pods' PriorityClass.
	// +optional
	// +kubebuilder:validation:MaxLength=253
	PriorityClassName string `json:"priorityClassName,omitempty"`

	// Labels to add to the pods.
	// +optional
	// +kubebuilder:validation:MaxProperties=64
	Labels map[string]string `json:"labels,omitempty"`

	// Annotations to add to the pods.
	// +optional
	// +kubebuilder:validation:MaxProperties=64
	Annotations map[string]string `json:"annotations,omitempty"`

	// The name of a Kueue LocalQueue. If it is set, the Job is created suspended, and starts when
	// Kueue admits it.
	// +optional
	// +kubebuilder:validation:MaxLength=63
	// +kubebuilder:validation:Pattern=`^[a-z0-9]([-a-z0-9.]*[a-z0-9])?$`
	QueueName string `json:"queueName,omitempty"`

	// The name of a Kueue WorkloadPriorityClass. It sets the Job's place in its queue, and does
	// not change the priority of the pods.
	// +optional
	// +kubebuilder:validation:MaxLength=63
	// +kubebuilder:validation:Pattern=`^[a-z0-9]([-a-z0-9.]*[a-z0-9])?$`
	WorkloadPriorityClassName string `json:"workloadPriorityClassName,omitempty"`

	// How long a run may go on with no worker running. After that it ends with the best result
	// that it has. Time spent in a queue or suspended does not count. The default is 10m.
	// +optional
	// +kubebuilder:validation:XValidation:rule="duration(self) > duration('0s') && duration(self) <= duration('500h')",message="must be above 0 and at most 500h"
	StartDeadline Duration `json:"startDeadline,omitempty"`
}

// Resources are the requests and limits of a worker's container.
type Resources struct {
	// What the scheduler sets aside for each worker.
	// +optional
	Requests ResourceList `json:"requests,omitzero"`

	// The most that each worker may use.
	// +optional
	Limits ResourceList `json:"limits,omitzero"`
}

// ResourceList holds an amount of each resource.
type ResourceList struct {
	// Processor time, such as 500m or 2.
	// +optional
	// +kubebuilder:validation:XValidation:rule="type(self) == int || isQuantity(self)",message="must be a quantity, such as 500m"
	CPU *resource.Quantity `json:"cpu,omitempty"`

	// Memory, such as 512Mi.
	// +optional
	// +kubebuilder:validation:XValidation:rule="type(self) == int || isQuantity(self)",message="must be a quantity, such as 512Mi"
	Memory *resource.Quantity `json:"memory,omitempty"`

	// Local storage. Workers write no files, but a namespace's quota may require this to be set.
	// +optional
	// +kubebuilder:validation:XValidation:rule="type(self) == int || isQuantity(self)",message="must be a quantity, such as 16Mi"
	EphemeralStorage *resource.Quantity `json:"ephemeral-storage,omitempty"`
}

// Toleration is a pod's toleration of a taint.
type Toleration struct {
	// The taint's key. If it is left out and the operator is Exists, every key matches.
	// +optional
	Key string `json:"key,omitempty"`

	// How the value is compared. The default is Equal.
	// +optional
	// +kubebuilder:validation:Enum=Exists;Equal
	Operator string `json:"operator,omitempty"`

	// The taint's value.
	// +optional
	Value string `json:"value,omitempty"`

	// The taint's effect. By default every effect matches.
	// +optional
	// +kubebuilder:validation:Enum=NoSchedule;PreferNoSchedule;NoExecute
	Effect string `json:"effect,omitempty"`

	// How long a pod stays on a node that gains a NoExecute taint.
	// +optional
	TolerationSeconds *int64 `json:"tolerationSeconds,omitempty"`
}
