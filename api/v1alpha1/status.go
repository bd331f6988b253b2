package v1alpha1

import metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

// Phase sums up the conditions in a word.
//
// +kubebuilder:validation:Enum=Pending;Solving;Solved;Partial;Failed;Suspended
type Phase string

// The phases. Solved is Ready; Partial and Failed are Stalled; Pending and
// Solving are Reconciling.
const (
	PhasePending   Phase = "Pending"
	PhaseSolving   Phase = "Solving"
	PhaseSolved    Phase = "Solved"
	PhasePartial   Phase = "Partial"
	PhaseFailed    Phase = "Failed"
	PhaseSuspended Phase = "Suspended"
)

// The types of condition, which follow the kstatus conventions.
const (
	ConditionReady       = "Ready"
	ConditionReconciling = "Reconciling"
	ConditionStalled     = "Stalled"
)

// The reasons of conditions. docs/operating.md gives the remedy for each.
const (
	ReasonSolved            = "Solved"
	ReasonCustomersUnserved = "CustomersUnserved"
	ReasonSolving           = "Solving"
	ReasonStarting          = "Starting"
	ReasonQueued            = "Queued"
	ReasonSuspended         = "Suspended"
	ReasonInvalidInput      = "InvalidInput"
	ReasonConfigMapNotFound = "ConfigMapNotFound"
	ReasonWaitingForPlan    = "WaitingForPlan"
	ReasonPodsCannotStart   = "PodsCannotStart"
	ReasonNameConflict      = "NameConflict"
	ReasonDeadlineExceeded  = "DeadlineExceeded"
	ReasonWorkersFailed     = "WorkersFailed"
	// ReasonWaitingForBudget is the reason of a run that would take the operator
	// over its budget of bytes written to etcd.
	ReasonWaitingForBudget = "WaitingForBudget"
	// ReasonAbandoned is only ever that of a run.
	ReasonAbandoned = "Abandoned"
)

// State is what the status of a plan and of a dispatch have in common.
type State struct {
	// The generation of the spec that this status describes.
	// +optional
	// +kubebuilder:default=-1
	ObservedGeneration int64 `json:"observedGeneration,omitempty"`

	// Pending, Solving, Solved, Partial (some customers are unserved), Failed or Suspended.
	// +optional
	Phase Phase `json:"phase,omitempty"`

	// Ready, and Reconciling or Stalled while they are true.
	// +optional
	// +listType=map
	// +listMapKey=type
	Conditions []metav1.Condition `json:"conditions,omitempty"`
}

// RoutingPlanStatus is how far the work has come, and the answer.
type RoutingPlanStatus struct {
	State `json:",inline"`

	// A hash of all that affects the answer, the contents of files included.
	// +optional
	InputHash string `json:"inputHash,omitempty"`

	// What was assumed, converted, ignored or looks wrong in the input.
	// +optional
	// +listType=atomic
	// +kubebuilder:validation:MaxItems=50
	Notes []string `json:"notes,omitempty"`

	// The latest run.
	// +optional
	Run *Run `json:"run,omitempty"`

	// How the latest run's search is going, or went.
	// +optional
	Progress *Progress `json:"progress,omitempty"`

	// The last verified solution. It stays while a later run is under way.
	// +optional
	Solution *Solution `json:"solution,omitempty"`
}

// Run is one solve of one input.
type Run struct {
	// The name of its Job, and the start of its ConfigMaps' names.
	Name string `json:"name"`

	// The input that it solves.
	// +optional
	InputHash string `json:"inputHash,omitempty"`

	// A hash of that input as it was read, less what is only shown to people.
	// A new run is needed only if this changes.
	// +optional
	ProblemHash string `json:"problemHash,omitempty"`

	// The value of the rerun annotation when it began.
	// +optional
	Request string `json:"request,omitempty"`

	// When it began.
	StartTime metav1.Time `json:"startTime"`

	// Since when no worker has been running, though one should be.
	// +optional
	WaitingSince *metav1.Time `json:"waitingSince,omitempty"`

	// When it ended.
	// +optional
	CompletionTime *metav1.Time `json:"completionTime,omitempty"`

	// The reason that it ended with.
	// +optional
	Reason string `json:"reason,omitempty"`

	// The message that it ended with.
	// +optional
	Message string `json:"message,omitempty"`

	// Its distances, if they come from a road server.
	// +optional
	Roads *RunRoads `json:"roads,omitempty"`
}

// Progress is how a search is going.
type Progress struct {
	// The expected cost of the best verified solution so far.
	// +optional
	BestExpectedCost *float64 `json:"bestExpectedCost,omitempty"`

	// How many customers that solution leaves out.
	// +optional
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=2147483647
	BestUnserved int32 `json:"bestUnserved,omitempty"`

	// Workers that are searching now.
	// +optional
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=2147483647
	WorkersRunning int32 `json:"workersRunning"`

	// Workers that have spent their budget.
	// +optional
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=2147483647
	WorkersFinished int32 `json:"workersFinished"`

	// Workers that have failed for good, or whose result was rejected.
	// +optional
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=2147483647
	WorkersFailed int32 `json:"workersFailed,omitempty"`

	// The iterations of all workers.
	// +optional
	Iterations int64 `json:"iterations,omitempty"`

	// How the best solution improved, in at most 50 points.
	// +optional
	// +listType=atomic
	Convergence []Improvement `json:"convergence,omitempty"`
}

// Improvement is one point of a convergence curve.
type Improvement struct {
	// The time spent searching.
	Seconds float64 `json:"seconds"`

	// The expected cost reached by then.
	ExpectedCost float64 `json:"expectedCost"`

	// How many customers were still left out.
	// +optional
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=2147483647
	Unserved int32 `json:"unserved,omitempty"`
}
