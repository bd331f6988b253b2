package v1alpha1

// Uncertainty says who orders how often. Absent customers are skipped; weight,
// floor and windows must hold when everyone is present.
//
// +kubebuilder:validation:XValidation:rule="has(self.history) == (has(self.method) && self.method == 'History')",message="the method History and the field history go together"
// +kubebuilder:validation:XValidation:rule="!has(self.scenarios) || self.scenarios <= (has(self.samples) ? self.samples : 1000)",message="cannot keep more scenarios than there are samples"
type Uncertainty struct {
	// The chance of an order on any one day, for customers with none of their
	// own. Left out, 1.
	// +optional
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=1
	Probability *float64 `json:"probability,omitempty"`

	// How the expected cost is worked out. Exact takes customers as independent
	// and sums over all days in closed form. Sampled draws days at random and
	// keeps a representative few. History averages over past days, so it sees
	// who orders together, and ignores probabilities.
	// +optional
	// +kubebuilder:default=Exact
	// +kubebuilder:validation:Enum=Exact;Sampled;History
	Method string `json:"method,omitempty"`

	// How many days Sampled draws. Left out, 1,000.
	// +optional
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=5000
	Samples *int32 `json:"samples,omitempty"`

	// How many of them it keeps. Left out, 100, or samples if that is lower.
	// +optional
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=5000
	Scenarios *int32 `json:"scenarios,omitempty"`

	// Fixes the days that are drawn. All workers use the same days.
	// +optional
	// +kubebuilder:validation:Minimum=0
	Seed int64 `json:"seed,omitempty"`

	// The past days for the method History.
	// +optional
	History *History `json:"history,omitempty"`

	// Also makes a plan that ignores uncertainty, with a third of the budget,
	// and compares the two in status.solution.valueOfPlanning.
	// +optional
	ValueOfPlanning bool `json:"valueOfPlanning,omitempty"`
}

// History says who ordered on each of up to 2,000 past days.
//
// +kubebuilder:validation:XValidation:rule="has(self.days) != has(self.from)",message="the history needs either days or a file in from, and may not be empty"
type History struct {
	// The days, in any order.
	// +optional
	// +listType=atomic
	// +kubebuilder:validation:MinItems=1
	// +kubebuilder:validation:MaxItems=2000
	Days []Day `json:"days,omitempty"`

	// A CSV or XLSX table with the columns day and customer, one row an order;
	// or with a day column and one for each customer, holding 1 or 0.
	// +optional
	From *Source `json:"from,omitempty"`
}

// Day is one past day.
type Day struct {
	// A label, such as the date.
	// +optional
	// +kubebuilder:validation:MaxLength=63
	Name string `json:"name,omitempty"`

	// The customers who ordered.
	// +optional
	// +listType=atomic
	// +kubebuilder:validation:MaxItems=50000
	Present []Name `json:"present,omitempty"`
}
