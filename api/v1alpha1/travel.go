package v1alpha1

// Travel says how far apart places are. A matrix has a row for each origin and
// a column for each destination: the depot, the customers in order, and then further depots. It
// need not be symmetric or obey the triangle inequality.
//
// +kubebuilder:validation:XValidation:rule="!(has(self.distances) && has(self.distancesFrom))",message="give either distances or distancesFrom, not both"
// +kubebuilder:validation:XValidation:rule="!(has(self.durations) && has(self.durationsFrom))",message="give either durations or durationsFrom, not both"
// +kubebuilder:validation:XValidation:rule="!has(self.roads) || !(has(self.distances) || has(self.distancesFrom) || has(self.durations) || has(self.durationsFrom) || has(self.speed))",message="roads take the place of distances, durations and speed"
type Travel struct {
	// A matrix of distances.
	// +optional
	// +listType=atomic
	// +kubebuilder:validation:MaxItems=5001
	Distances [][]float64 `json:"distances,omitempty"`

	// A matrix of distances as CSV, or as a saved OSRM table reply, whose metres
	// are read as kilometres. Several sources are the parts of one file, in order.
	// +optional
	// +listType=atomic
	// +kubebuilder:validation:MaxItems=128
	DistancesFrom []Source `json:"distancesFrom,omitempty"`

	// A matrix of travel times in seconds. Left out, time is distance over speed.
	// With no distances and no places, a leg's distance is its minutes.
	// +optional
	// +listType=atomic
	// +kubebuilder:validation:MaxItems=5001
	Durations [][]float64 `json:"durations,omitempty"`

	// A matrix of travel times in seconds, held like distancesFrom.
	// +optional
	// +listType=atomic
	// +kubebuilder:validation:MaxItems=128
	DurationsFrom []Source `json:"durationsFrom,omitempty"`

	// Roads that no route may take, each in one direction. If skipping a stop
	// leads to one, the vehicle takes the shortest open way round.
	// +optional
	// +listType=atomic
	Closed []Road `json:"closed,omitempty"`

	// Units of distance an hour, used without durations. Left out, 50.
	// +optional
	// +kubebuilder:validation:Minimum=0.001
	// +kubebuilder:validation:Maximum=1000000000
	Speed *float64 `json:"speed,omitempty"`

	// A rule for each distance: None, Nearest (whole number), DownToTenth or Thousandth.
	// Left out, None, or the convention of a VRPLIB file's type.
	// +optional
	// +kubebuilder:validation:Enum=None;Nearest;DownToTenth;Thousandth
	Rounding string `json:"rounding,omitempty"`

	// A road server to fetch distances and travel times from. A Dispatch has its plan's.
	// +optional
	Roads *Roads `json:"roads,omitempty"`
}

// Road is the direct way from one place to another.
type Road struct {
	// The customer or further depot it starts at. Left out, the depot.
	// +optional
	From Name `json:"from,omitempty"`

	// The customer or further depot it ends at. Left out, the depot.
	// +optional
	To Name `json:"to,omitempty"`
}
