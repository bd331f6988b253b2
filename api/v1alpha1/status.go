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
	// ReasonReconcileTimeout is the reason of a resource that the operator itself
	// has worked on for too long.
	ReasonReconcileTimeout = "ReconcileTimeout"
	// ReasonInternalError is the reason of a resource on which the operator has met a bug of its own.
	ReasonInternalError = "InternalError"
	// ReasonAbandoned is only ever that of a run.
	ReasonAbandoned = "Abandoned"
)

// State is what the status of a plan and of a dispatch have in common.
type State struct {
	// The generation of the spec that this status describes.
	// +optional
	// +kubebuilder:default=-1
	ObservedGeneration int64 `json:"observedGeneration,omitempty"`

	// The conditions in one word: Pending, Solving, Solved, Partial, Failed or Suspended. Partial
	// means that there are routes, but some customers are unserved.
	// +optional
	Phase Phase `json:"phase,omitempty"`

	// The conditions, which follow the kstatus conventions. Ready is always listed. Reconciling
	// and Stalled are listed while they are true.
	// +optional
	// +listType=map
	// +listMapKey=type
	Conditions []metav1.Condition `json:"conditions,omitempty"`

	// Set while the reason is ReconcileTimeout or InternalError. It is a hash of the versions of
	// the input and of the operator, which tries again when that hash changes.
	// +optional
	AbortedHash string `json:"abortedHash,omitempty"`
}

// RoutingPlanStatus is how far the work has come, and the answer.
type RoutingPlanStatus struct {
	State `json:",inline"`

	// A hash of everything that affects the answer, including the contents of files.
	// +optional
	InputHash string `json:"inputHash,omitempty"`

	// Remarks on the input: what was assumed, converted or ignored in reading it, and what looks
	// wrong.
	// +optional
	// +listType=atomic
	// +kubebuilder:validation:MaxItems=50
	Notes []string `json:"notes,omitempty"`

	// The latest run. A run is one search of one input by the plan's workers.
	// +optional
	Run *Run `json:"run,omitempty"`

	// How the search of the latest run is going, or how it went.
	// +optional
	Progress *Progress `json:"progress,omitempty"`

	// The latest solution that has passed verification. It stays here while a later run is under
	// way.
	// +optional
	Solution *Solution `json:"solution,omitempty"`
}

// Run is one search of one input, by the workers of one Job.
type Run struct {
	// The name of the run's Job. The names of its ConfigMaps begin with it.
	Name string `json:"name"`

	// The hash of the input that the run solves.
	// +optional
	InputHash string `json:"inputHash,omitempty"`

	// A hash of that input as it was read, without what is only shown to people. An edit needs a
	// new run only if it changes this hash.
	// +optional
	ProblemHash string `json:"problemHash,omitempty"`

	// The value that the rerun annotation had when the run began.
	// +optional
	Request string `json:"request,omitempty"`

	// When the run began.
	StartTime metav1.Time `json:"startTime"`

	// The time since which no worker has been running, although one should be.
	// +optional
	WaitingSince *metav1.Time `json:"waitingSince,omitempty"`

	// When the run ended.
	// +optional
	CompletionTime *metav1.Time `json:"completionTime,omitempty"`

	// The reason that the run ended with.
	// +optional
	Reason string `json:"reason,omitempty"`

	// The message that the run ended with.
	// +optional
	Message string `json:"message,omitempty"`

	// The state of the run's distances, if they come from a road server.
	// +optional
	Roads *RunRoads `json:"roads,omitempty"`
}

// Progress is how a search is going.
type Progress struct {
	// The expected cost of the best verified solution so far.
	// +optional
	BestExpectedCost *float64 `json:"bestExpectedCost,omitempty"`

	// How many customers that solution leaves unserved.
	// +optional
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=2147483647
	BestUnserved int32 `json:"bestUnserved,omitempty"`

	// How many workers are searching now.
	// +optional
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=2147483647
	WorkersRunning int32 `json:"workersRunning"`

	// How many workers have spent their budget.
	// +optional
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=2147483647
	WorkersFinished int32 `json:"workersFinished"`

	// How many workers have failed and will not be retried, or have had their result rejected.
	// +optional
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=2147483647
	WorkersFailed int32 `json:"workersFailed,omitempty"`

	// The number of iterations that all workers have made together.
	// +optional
	Iterations int64 `json:"iterations,omitempty"`

	// How the best solution improved over time, in at most 50 points.
	// +optional
	// +listType=atomic
	Convergence []Improvement `json:"convergence,omitempty"`
}

// Improvement is one point of a convergence curve.
type Improvement struct {
	// How long the search had run, in seconds.
	Seconds float64 `json:"seconds"`

	// The expected cost of the best solution at that time.
	ExpectedCost float64 `json:"expectedCost"`

	// How many customers that solution left unserved.
	// +optional
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=2147483647
	Unserved int32 `json:"unserved,omitempty"`
}
