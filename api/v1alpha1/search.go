package v1alpha1

// Search is the algorithm and its budget.
//
// +kubebuilder:validation:XValidation:rule="!has(self.eats) || self.algorithm == 'EATS'",message="eats applies only to the algorithm EATS"
type Search struct {
	// Auto is the default search, and the stronger one. EATS is the tabu search of Zhang, Ji and
	// Yu (2023). It takes one vehicle type, and refuses the rules that it does not know, such as
	// time windows, shifts and closed roads.
	// +optional
	// +kubebuilder:default=Auto
	// +kubebuilder:validation:Enum=Auto;EATS
	Algorithm string `json:"algorithm,omitempty"`

	// How long each worker runs, including the time to read the input. If neither this nor
	// iterations is set, the limit is 10s.
	// +optional
	// +kubebuilder:validation:XValidation:rule="duration(self) > duration('0s') && duration(self) <= duration('500h')",message="must be above 0 and at most 500h"
	TimeLimit Duration `json:"timeLimit,omitempty"`

	// How many iterations each thread makes. If no time limit cuts them short, the same input and
	// the same start give the same routes on every run; set start.fresh to have the same start.
	// With iterations, workers do not cooperate, and a worker that is retried starts from the
	// beginning.
	// +optional
	// +kubebuilder:validation:Minimum=1
	Iterations *int64 `json:"iterations,omitempty"`

	// The seed of the first worker's random numbers. Worker i uses seed + i.
	// +optional
	// +kubebuilder:default=1
	// +kubebuilder:validation:Minimum=0
	Seed *int64 `json:"seed,omitempty"`

	// How many worker pods search. The best of their results that passes verification becomes the
	// solution.
	// +optional
	// +kubebuilder:default=1
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=256
	Workers *int32 `json:"workers,omitempty"`

	// The most worker pods that run at once. By default all do. Changing it never starts a run.
	// +optional
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=256
	Parallelism *int32 `json:"parallelism,omitempty"`

	// How many threads search in each worker. It also sets the default CPU request.
	// +optional
	// +kubebuilder:default=1
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=64
	Threads *int32 `json:"threads,omitempty"`

	// If true, workers do not share their best solutions and routes with each other.
	// +optional
	Independent bool `json:"independent,omitempty"`

	// The routes that a run starts from. By default they are this plan's previous routes.
	// +optional
	Start Start `json:"start,omitzero"`

	// The parameters of the algorithm EATS.
	// +optional
	EATS *EATS `json:"eats,omitempty"`
}

// Start names the routes that a run begins with. Their stops are matched to the plan's customers
// by number or name, and the routes are then repaired. If they are still feasible as they are, the
// result is no worse than they are.
//
// +kubebuilder:validation:XValidation:rule="!(has(self.plan) && has(self.fresh) && self.fresh)",message="give either plan or fresh, not both"
type Start struct {
	// If true, the run ignores any earlier routes.
	// +optional
	Fresh bool `json:"fresh,omitempty"`

	// The name of another plan in this namespace, whose routes the run starts from. The run waits
	// until that plan has a solution.
	// +optional
	// +kubebuilder:validation:MaxLength=253
	// +kubebuilder:validation:Pattern=`^[a-z0-9]([-a-z0-9.]*[a-z0-9])?$`
	Plan string `json:"plan,omitempty"`

	// A penalty for each customer who is served by another vehicle than in the start. It steers
	// the search, and is not part of the solution's cost or expectedCost.
	// +optional
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=1000000000
	MoveCost float64 `json:"moveCost,omitempty"`
}

// EATS holds the parameters of the algorithm of Zhang, Ji and Yu (2023). The default of each is
// the value in their paper, or Stowroute's own where the paper gives none.
type EATS struct {
	// If true, the search never diversifies. The paper calls this variant ATS.
	// +optional
	DisableDiversification bool `json:"disableDiversification,omitempty"`

	// If true, the weights of the search's operators stay equal. The paper calls this variant ETS.
	// +optional
	DisableAdaptiveWeights bool `json:"disableAdaptiveWeights,omitempty"`

	// The number of outer iterations. The search ends after them, even if it has budget left. The
	// default is 5,000.
	// +optional
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=2147483647
	OuterIterations *int32 `json:"outerIterations,omitempty"`

	// The number of tabu moves in each outer iteration. The default is 50.
	// +optional
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=2147483647
	InnerIterations *int32 `json:"innerIterations,omitempty"`

	// The size of the candidate list. The default is 12 for each customer, up to 600.
	// +optional
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=10000
	Candidates *int32 `json:"candidates,omitempty"`

	// For how many moves a leg that was removed is tabu. The default is 3.
	// +optional
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=2147483647
	TabuTenure *int32 `json:"tabuTenure,omitempty"`

	// What an operator scores for finding a new best solution, δ1 in the paper. The default is 33.
	// +optional
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=1000000
	BestScore *float64 `json:"bestScore,omitempty"`

	// What an operator scores for improving on the current solution, δ2 in the paper. The default
	// is 13.
	// +optional
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=1000000
	BetterScore *float64 `json:"betterScore,omitempty"`

	// How fast the operators' weights follow their scores, r in the paper. The default is 0.25.
	// +optional
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=1
	Reaction *float64 `json:"reaction,omitempty"`

	// How much distance counts in how related two customers are, α1 in the paper. The default is
	// 9.
	// +optional
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=1000000
	DistanceRelatedness *float64 `json:"distanceRelatedness,omitempty"`

	// How much weight counts in how related two customers are, α2 in the paper. The default is 2.
	// +optional
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=1000000
	WeightRelatedness *float64 `json:"weightRelatedness,omitempty"`

	// The largest share of the customers that one diversification removes, μ in the paper. It
	// never removes more than 15 customers. The default is 0.4.
	// +optional
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=1
	RemovalShare *float64 `json:"removalShare,omitempty"`

	// How strictly the most related customers are the ones removed, φ in the paper. The default is
	// 6.
	// +optional
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=1000000
	Determinism *float64 `json:"determinism,omitempty"`

	// The most steps that the tabu search of the paper's packer, MOBFS, makes over one order of
	// the pieces. The default is 40.
	// +optional
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=10000
	PackingIterations *int32 `json:"packingIterations,omitempty"`
}
