package v1alpha1

// RefetchAnnotation asks for a new run of a RoutingPlan, with all its distances
// fetched afresh from its road server, each time that it is set to a new value.
const RefetchAnnotation = "routing.stowroute.dev/refetch-roads"

// The reasons of conditions while distances are fetched.
const (
	ReasonFetchingRoads         = "FetchingRoads"
	ReasonRoadServerUnavailable = "RoadServerUnavailable"
)

// Roads says that distances, in kilometres, and travel times are fetched from a road server. Every
// place then needs lat and lon, and there may be up to 2,500 different places.
type Roads struct {
	// The name of one of the roadServers in the Helm chart's values.
	// +required
	// +kubebuilder:validation:MaxLength=63
	// +kubebuilder:validation:Pattern=`^[a-z0-9]([-a-z0-9]*[a-z0-9])?$`
	Server string `json:"server"`

	// The farthest, in metres, that a stop may be from a road that the vehicles can drive. A stop
	// that is farther away is unserved. The default is 1000.
	// +optional
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=35000
	SnapLimit *int32 `json:"snapLimit,omitempty"`
}

// Outside is the size and weight of the whole vehicle, which decide the bridges and narrow streets
// that it can take. It is in metres and tonnes, whatever the plan's units.
type Outside struct {
	// The vehicle's height in metres.
	// +optional
	// +kubebuilder:validation:Minimum=0.1
	// +kubebuilder:validation:Maximum=10
	Height *float64 `json:"height,omitempty"`

	// The vehicle's width in metres.
	// +optional
	// +kubebuilder:validation:Minimum=0.1
	// +kubebuilder:validation:Maximum=10
	Width *float64 `json:"width,omitempty"`

	// The vehicle's length in metres.
	// +optional
	// +kubebuilder:validation:Minimum=0.1
	// +kubebuilder:validation:Maximum=50
	Length *float64 `json:"length,omitempty"`

	// The vehicle's weight when laden, in tonnes.
	// +optional
	// +kubebuilder:validation:Minimum=0.1
	// +kubebuilder:validation:Maximum=100
	Tonnes *float64 `json:"tonnes,omitempty"`
}

// StoredRoads is what a road server answered for a solution. With it, the solution can be verified
// and drawn even after the server has gone, or has changed its map.
type StoredRoads struct {
	// The distances and travel times between all places.
	Table Stored `json:"table"`

	// The line that each leg takes along the roads, for drawing maps.
	// +optional
	Shapes Stored `json:"shapes,omitzero"`
}

// Stored is a document in a compact form of Stowroute's own.
type Stored struct {
	// The names of the ConfigMaps that hold the parts of the document. The operator sets this.
	// +optional
	// +listType=atomic
	StoredIn []string `json:"storedIn,omitempty"`

	// The document itself. The command line sets this.
	// +optional
	Data []byte `json:"data,omitempty"`
}

// RunRoads says how far a run has come with fetching its distances.
type RunRoads struct {
	// The latest value that the refetch-roads annotation had been given when the run began.
	// +optional
	Request string `json:"request,omitempty"`

	// True once storedIn names this run's own table. Until then it names the table of an earlier
	// run, whose pairs of places need not be fetched again.
	// +optional
	Fetched bool `json:"fetched,omitempty"`

	// The names of the ConfigMaps that hold the parts of the table of distances and times.
	// +optional
	// +listType=atomic
	StoredIn []string `json:"storedIn,omitempty"`
}
