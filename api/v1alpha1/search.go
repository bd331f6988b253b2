package v1alpha1

// Search is the algorithm and its budget.
//
// +kubebuilder:validation:XValidation:rule="!has(self.eats) || self.algorithm == 'EATS'",message="eats applies only to the algorithm EATS"
type Search struct {
	// Auto is the default search, and the stronger one. EATS is the tabu search
	// of Zhang, Ji and Yu (2023); it takes one vehicle type, and no time windows,
	// shifts or closed roads.
	// +optional
	// +kubebuilder:default=Auto
	// +kubebuilder:validation:Enum=Auto;EATS
	Algorithm string `json:"algorithm,omitempty"`

	// How long each worker runs, reading the input included. If neither this nor
	// iterations is set, 10s.
	// +optional
	// +kubebuilder:validation:XValidation:rule="duration(self) > duration('0s') && duration(self) <= duration('500h')",message="must be above 0 and at most 500h"
	TimeLimit Duration `json:"timeLimit,omitempty"`

	// The budget of each thread in iterations. If no time limit cuts it short,
	// the same input and start give the same routes on every run; see start.fresh.
	// Workers then do not cooperate, and a retried worker starts again.
	// +optional
	// +kubebuilder:validation:Minimum=1
	Iterations *int64 `json:"iterations,omitempty"`

	// The first worker's seed. Worker i uses seed + i.
	// +optional
	// +kubebuilder:default=1
	// +kubebuilder:validation:Minimum=0
	Seed *int64 `json:"seed,omitempty"`

	// How many pods search. The best verified result wins.
	// +optional
	// +kubebuilder:default=1
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=256
	Workers *int32 `json:"workers,omitempty"`

	// The most worker pods at once. Left out, all. Changing it never starts a run.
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

	// Keeps workers from sharing their best solutions and routes.
	// +optional
	Independent bool `json:"independent,omitempty"`

	// What a run starts from. Left out, this plan's previous routes.
	// +optional
	Start Start `json:"start,omitzero"`

	// The parameters of EATS.
	// +optional
	EATS *EATS `json:"eats,omitempty"`
}

// Start names the routes that a run begins with. They are matched by customer
// number or name, and repaired. If they are still feasible, the result is no worse.
//
// +kubebuilder:validation:XValidation:rule="!(has(self.plan) && has(self.fresh) && self.fresh)",message="give either plan or fresh, not both"
type Start struct {
	// Start from nothing.
	// +optional
	Fresh bool `json:"fresh,omitempty"`

	// Start from another plan of this namespace. The run waits until that plan
	// has a solution.
	// +optional
	// +kubebuilder:validation:MaxLength=253
	// +kubebuilder:validation:Pattern=`^[a-z0-9]([-a-z0-9.]*[a-z0-9])?$`
	Plan string `json:"plan,omitempty"`

	// The price of each customer who changes vehicle. It steers the search, and
	// is in neither cost of the solution.
	// +optional
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=1000000000
	MoveCost float64 `json:"moveCost,omitempty"`
}

// EATS holds the parameters of the paper's algorithm. Each left out takes the
// paper's value, or ours where it gives none.
type EATS struct {
	// Never diversify: the paper's ATS.
	// +optional
	DisableDiversification bool `json:"disableDiversification,omitempty"`

	// Keep the operators' weights equal: the paper's ETS.
	// +optional
	DisableAdaptiveWeights bool `json:"disableAdaptiveWeights,omitempty"`

	// The outer iterations, after which the search ends even with budget left.
	// Left out, 5,000.
	// +optional
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=2147483647
	OuterIterations *int32 `json:"outerIterations,omitempty"`

	// The tabu moves in each outer iteration. Left out, 50.
	// +optional
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=2147483647
	InnerIterations *int32 `json:"innerIterations,omitempty"`

	// The size of the candidate list. Left out, 12 for each customer, up to 600.
	// +optional
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=10000
	Candidates *int32 `json:"candidates,omitempty"`

	// For how many moves a removed leg is tabu. Left out, 3.
	// +optional
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=2147483647
	TabuTenure *int32 `json:"tabuTenure,omitempty"`

	// An operator's score for a new best solution, δ1. Left out, 33.
	// +optional
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=1000000
	BestScore *float64 `json:"bestScore,omitempty"`

	// Its score for improving on the current solution, δ2. Left out, 13.
	// +optional
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=1000000
	BetterScore *float64 `json:"betterScore,omitempty"`

	// How fast weights follow scores, r. Left out, 0.25.
	// +optional
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=1
	Reaction *float64 `json:"reaction,omitempty"`

	// The part of distance in relatedness, α1. Left out, 9.
	// +optional
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=1000000
	DistanceRelatedness *float64 `json:"distanceRelatedness,omitempty"`

	// The part of weight in relatedness, α2. Left out, 2.
	// +optional
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=1000000
	WeightRelatedness *float64 `json:"weightRelatedness,omitempty"`

	// The largest share of customers that one diversification removes, μ; never
	// more than 15 customers. Left out, 0.4.
	// +optional
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=1
	RemovalShare *float64 `json:"removalShare,omitempty"`

	// How strictly removal follows relatedness, φ. Left out, 6.
	// +optional
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=1000000
	Determinism *float64 `json:"determinism,omitempty"`

	// The most steps of MOBFS's tabu search over one order of the pieces. Left out, 40.
	// +optional
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=10000
	PackingIterations *int32 `json:"packingIterations,omitempty"`
}
