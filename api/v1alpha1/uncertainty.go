package v1alpha1

// Uncertainty says how often each customer orders. A route skips the customers who are absent on a
// day. It must keep to the limits on weight, floor and time even on a day when all of its
// customers order.
//
// +kubebuilder:validation:XValidation:rule="has(self.history) == (has(self.method) && self.method == 'History')",message="the method History and the field history go together"
// +kubebuilder:validation:XValidation:rule="!has(self.scenarios) || self.scenarios <= (has(self.samples) ? self.samples : 1000)",message="cannot keep more scenarios than there are samples"
type Uncertainty struct {
	// The chance that a customer orders on any one day. It applies to the customers who have no
	// probability of their own. The default is 1.
	// +optional
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=1
	Probability *float64 `json:"probability,omitempty"`

	// How the expected cost is worked out. Exact assumes that customers order independently, and
	// computes the mean over all possible days by a formula. Sampled draws days at random, and
	// takes the mean over a representative few of them. History takes the mean over past days, so
	// it sees which customers order together, and it ignores probabilities.
	// +optional
	// +kubebuilder:default=Exact
	// +kubebuilder:validation:Enum=Exact;Sampled;History
	Method string `json:"method,omitempty"`

	// How many days the method Sampled draws. The default is 1,000.
	// +optional
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=5000
	Samples *int32 `json:"samples,omitempty"`

	// How many of the drawn days the method Sampled keeps. The default is 100, or samples if that
	// is lower.
	// +optional
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=5000
	Scenarios *int32 `json:"scenarios,omitempty"`

	// The seed with which the days are drawn. All workers use the same days.
	// +optional
	// +kubebuilder:validation:Minimum=0
	Seed int64 `json:"seed,omitempty"`

	// The past days for the method History.
	// +optional
	History *History `json:"history,omitempty"`

	// If true, a third of the budget goes to a second plan that ignores uncertainty. The two plans
	// are compared in status.solution.valueOfPlanning.
	// +optional
	ValueOfPlanning bool `json:"valueOfPlanning,omitempty"`
}

// History says who ordered on each of up to 2,000 past days.
//
// +kubebuilder:validation:XValidation:rule="has(self.days) != has(self.from)",message="the history needs either days or a file in from, and may not be empty"
type History struct {
	// The past days, in any order.
	// +optional
	// +listType=atomic
	// +kubebuilder:validation:MinItems=1
	// +kubebuilder:validation:MaxItems=2000
	Days []Day `json:"days,omitempty"`

	// A CSV or XLSX table in one of two forms. Either it has the columns day and customer, with a
	// row for each order. Or it has a row for each day, with a day column and a column for each
	// customer that holds 1 or 0.
	// +optional
	From *Source `json:"from,omitempty"`
}

// Day is one past day.
type Day struct {
	// A label, such as the date.
	// +optional
	// +kubebuilder:validation:MaxLength=63
	Name string `json:"name,omitempty"`

	// The names of the customers who ordered on that day.
	// +optional
	// +listType=atomic
	// +kubebuilder:validation:MaxItems=50000
	Present []Name `json:"present,omitempty"`
}
