package v1alpha1

// RefetchAnnotation asks for a new run of a RoutingPlan, with all its distances
// fetched afresh from its road server, each time that it is set to a new value.
const RefetchAnnotation = "routing.stowroute.dev/refetch-roads"

// The reasons of conditions while distances are fetched.
const (
	ReasonFetchingRoads         = "FetchingRoads"
	ReasonRoadServerUnavailable = "RoadServerUnavailable"
)

// Roads has distances in kilometres, and travel times, fetched from a road
// server. It needs lat and lon, for up to 2,500 different places.
type Roads struct {
	// A name from the chart's roadServers.
	// +required
	// +kubebuilder:validation:MaxLength=63
	// +kubebuilder:validation:Pattern=`^[a-z0-9]([-a-z0-9]*[a-z0-9])?$`
	Server string `json:"server"`

	// A stop that is farther than this many metres from a road that can be
	// driven is unserved. Left out, 1000.
	// +optional
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=35000
	SnapLimit *int32 `json:"snapLimit,omitempty"`
}

// Outside is the whole vehicle, as bridges and narrow streets meet it. It is in
// metres and tonnes, whatever the plan's units.
type Outside struct {
	// Its height.
	// +optional
	// +kubebuilder:validation:Minimum=0.1
	// +kubebuilder:validation:Maximum=10
	Height *float64 `json:"height,omitempty"`

	// Its width.
	// +optional
	// +kubebuilder:validation:Minimum=0.1
	// +kubebuilder:validation:Maximum=10
	Width *float64 `json:"width,omitempty"`

	// Its length.
	// +optional
	// +kubebuilder:validation:Minimum=0.1
	// +kubebuilder:validation:Maximum=50
	Length *float64 `json:"length,omitempty"`

	// Its weight when laden.
	// +optional
	// +kubebuilder:validation:Minimum=0.1
	// +kubebuilder:validation:Maximum=100
	Tonnes *float64 `json:"tonnes,omitempty"`
}

// StoredRoads is what a road server answered for a solution. With it the solution
// is verified and drawn when the server is gone, or has another map.
type StoredRoads struct {
	// The distances and travel times.
	Table Stored `json:"table"`

	// The line of each leg along the roads.
	// +optional
	Shapes Stored `json:"shapes,omitzero"`
}

// Stored is a document in a compact form of Stowroute's own.
type Stored struct {
	// On a cluster, the ConfigMaps that hold its parts.
	// +optional
	// +listType=atomic
	StoredIn []string `json:"storedIn,omitempty"`

	// From the command line, the document itself.
	// +optional
	Data []byte `json:"data,omitempty"`
}

// RunRoads is how far a run is with its distances.
type RunRoads struct {
	// The last value of the refetch-roads annotation when it began.
	// +optional
	Request string `json:"request,omitempty"`

	// The table is that of this run. Until then it is an earlier run's, whose pairs are not fetched again.
	// +optional
	Fetched bool `json:"fetched,omitempty"`

	// The ConfigMaps that hold the parts of the table.
	// +optional
	// +listType=atomic
	StoredIn []string `json:"storedIn,omitempty"`
}
