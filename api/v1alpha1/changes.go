package v1alpha1

// Changes say how routes differ from earlier ones. Vehicles are named by their ids.
type Changes struct {
	// The customers who are served by another vehicle than before.
	// +optional
	// +listType=atomic
	Moved []Move `json:"moved,omitempty"`

	// The customers who are served and were not before, because they are new or were unserved.
	// +optional
	// +listType=atomic
	Added []Move `json:"added,omitempty"`

	// The customers who were served before and no longer are. A Dispatch lists only those who
	// order on its day.
	// +optional
	// +listType=atomic
	Dropped []Move `json:"dropped,omitempty"`

	// In a Dispatch, the customers of the day who are not in the plan.
	// +optional
	// +listType=atomic
	New []string `json:"new,omitempty"`

	// The vehicles that had a route before, and now stay home.
	// +optional
	// +listType=atomic
	Idle []string `json:"idle,omitempty"`

	// The vehicles that had no route before, and now go out.
	// +optional
	// +listType=atomic
	Extra []string `json:"extra,omitempty"`

	// What the day would have been if the plan's routes had been kept, and the absent customers
	// skipped. It is set in a Dispatch that takes a search.
	// +optional
	Skipping *Skipping `json:"skipping,omitempty"`
}

// Move is a customer with its vehicle before and after.
type Move struct {
	// The customer's name.
	Customer string `json:"customer"`

	// The id of the vehicle that served the customer before, if any did.
	// +optional
	From string `json:"from,omitempty"`

	// The id of the vehicle that serves the customer now, if any does.
	// +optional
	To string `json:"to,omitempty"`
}

// Skipping describes the plan's routes without the customers who do not order. Its cost is
// worked out with the plan's own goods, places and vehicles, even where those of the day differ.
type Skipping struct {
	// What those routes cost.
	Cost float64 `json:"cost"`

	// The number of those routes.
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=2147483647
	RouteCount int32 `json:"routeCount"`

	// How many of the day's customers are on none of those routes, or on the route of an
	// unavailable vehicle.
	// +optional
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=2147483647
	UnservedCount int32 `json:"unservedCount,omitempty"`

	// Whether the day's own goods would have fitted those routes, by weight, volume, floor and
	// axles: Fitted, TooMuch, or Unknown if only packing them anew would tell.
	// +optional
	Goods GoodsFit `json:"goods,omitempty"`
}

// GoodsFit says whether some goods fit some routes.
// +kubebuilder:validation:Enum=Fitted;TooMuch;Unknown
type GoodsFit string

const (
	// GoodsFitted means that every trip can be loaded.
	GoodsFitted GoodsFit = "Fitted"
	// GoodsTooMuch means that some trip cannot.
	GoodsTooMuch GoodsFit = "TooMuch"
	// GoodsFitUnknown means that no trip is over a limit, but that no floor plan is known for one of them.
	GoodsFitUnknown GoodsFit = "Unknown"
)
