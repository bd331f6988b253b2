package v1alpha1

// Travel says how far apart places are. A matrix has a row for each origin and a column for each
// destination. Both are in this order: the depot, the customers as they are listed, and then any
// further depots. A matrix need not be symmetric or obey the triangle inequality.
//
// +kubebuilder:validation:XValidation:rule="!(has(self.distances) && has(self.distancesFrom))",message="give either distances or distancesFrom, not both"
// +kubebuilder:validation:XValidation:rule="!(has(self.durations) && has(self.durationsFrom))",message="give either durations or durationsFrom, not both"
// +kubebuilder:validation:XValidation:rule="!has(self.roads) || !(has(self.distances) || has(self.distancesFrom) || has(self.durations) || has(self.durationsFrom) || has(self.speed))",message="roads take the place of distances, durations and speed"
type Travel struct {
	// A matrix of distances, with a row for each origin and a column for each destination. The
	// depot comes first, then the customers as they are listed, and then any further depots.
	// +optional
	// +listType=atomic
	// +kubebuilder:validation:MaxItems=5001
	Distances [][]float64 `json:"distances,omitempty"`

	// A file with a matrix of distances. It is CSV, or a saved reply of OSRM's table service,
	// whose metres are converted to kilometres. Several entries are the parts of one file, in
	// their order.
	// +optional
	// +listType=atomic
	// +kubebuilder:validation:MaxItems=128
	DistancesFrom []Source `json:"distancesFrom,omitempty"`

	// A matrix of travel times in seconds. By default a travel time is the distance divided by
	// speed. If the plan has durations but neither distances nor places, the distance of a leg is
	// its time in minutes.
	// +optional
	// +listType=atomic
	// +kubebuilder:validation:MaxItems=5001
	Durations [][]float64 `json:"durations,omitempty"`

	// A file with a matrix of travel times in seconds, in the same forms as distancesFrom.
	// +optional
	// +listType=atomic
	// +kubebuilder:validation:MaxItems=128
	DurationsFrom []Source `json:"durationsFrom,omitempty"`

	// Roads that no route may take. Each is closed in one direction only. If skipping a stop would
	// lead a vehicle onto a closed road, it takes the shortest open way round.
	// +optional
	// +listType=atomic
	Closed []Road `json:"closed,omitempty"`

	// The speed in units of distance an hour. It is used if there are no durations. The default is
	// 50.
	// +optional
	// +kubebuilder:validation:Minimum=0.001
	// +kubebuilder:validation:Maximum=1000000000
	Speed *float64 `json:"speed,omitempty"`

	// How each distance is rounded: None, Nearest (to a whole number), DownToTenth or Thousandth.
	// The default is None, or for a VRPLIB file the convention of its type.
	// +optional
	// +kubebuilder:validation:Enum=None;Nearest;DownToTenth;Thousandth
	Rounding string `json:"rounding,omitempty"`

	// A road server to fetch distances and travel times from. A Dispatch uses that of its plan.
	// +optional
	Roads *Roads `json:"roads,omitempty"`
}

// Road is the direct way from one place to another.
type Road struct {
	// The name of the customer or further depot at which the road starts. The default is the
	// depot.
	// +optional
	From Name `json:"from,omitempty"`

	// The name of the customer or further depot at which the road ends. The default is the depot.
	// +optional
	To Name `json:"to,omitempty"`
}
