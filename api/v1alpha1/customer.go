package v1alpha1

// Customer is one stop, with all that is delivered and picked up there.
type Customer struct {
	// The customer's name. No other customer of the plan may have it.
	// +required
	Name Name `json:"name"`

	Location `json:",inline"`

	// The weight of all that is delivered to the customer. The default is the sum of the weights
	// of the delivered pieces.
	// +optional
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=1000000000
	Weight *float64 `json:"weight,omitempty"`

	// The chance that the customer orders on any one day. The default is uncertainty.probability.
	// +optional
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=1
	Probability *float64 `json:"probability,omitempty"`

	// The time window in which service must start. A vehicle that arrives before it opens waits.
	// +optional
	Window *Window `json:"window,omitempty"`

	// How long the stop takes.
	// +optional
	Service Duration `json:"service,omitempty"`

	// The goods that are delivered or picked up. A customer may have a weight and no items.
	// +optional
	// +listType=atomic
	// +kubebuilder:validation:MaxItems=250000
	Items []Item `json:"items,omitempty"`

	// Text for the driver's sheet, such as address, order, phone and remarks. The search does not
	// use it, so changing it never starts a run.
	// +optional
	// +kubebuilder:validation:MaxProperties=100
	Details map[string]Detail `json:"details,omitempty"`

	// The customer's number in your own records. When a Dispatch, a history or earlier routes are
	// matched to the plan, a customer is found by number if both sides have one, and otherwise by
	// name.
	// +optional
	// +kubebuilder:validation:MaxLength=63
	Number string `json:"number,omitempty"`

	// Decides who is served when not all customers fit. Serving one customer of a higher priority
	// counts for more than serving any number of a lower one. The default is 50.
	// +optional
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=100
	Priority *int32 `json:"priority,omitempty"`

	// Several time windows, in place of window. Service must start within one of them.
	// +optional
	// +listType=atomic
	// +kubebuilder:validation:MaxItems=32
	Windows []Window `json:"windows,omitempty"`

	// The time at which the customer's goods are ready at the depot. The trip that carries them
	// does not leave before it.
	// +optional
	Release Clock `json:"release,omitempty"`

	// The volume of the whole order, in the unit of the vehicles' volume.
	// +optional
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=1000000000
	Volume float64 `json:"volume,omitempty"`

	// The skills that a vehicle needs to serve this customer. It must have all of them.
	// +optional
	// +listType=atomic
	// +kubebuilder:validation:MaxItems=1000
	Skills []Name `json:"skills,omitempty"`

	// The vehicles that may serve this customer, by their ids or the names of their types. By
	// default every vehicle may.
	// +optional
	// +listType=atomic
	// +kubebuilder:validation:MaxItems=1000
	Vehicles []Name `json:"vehicles,omitempty"`
}

// Detail is text that is shown to people. The search does not use it.
//
// +kubebuilder:validation:MaxLength=1000
type Detail string

// Item is one or more identical pieces. An item with neither width nor length takes up no floor
// and needs no vehicle with one, but it is still on the loading list.
type Item struct {
	// A label for the floor plan and the loading list.
	// +optional
	// +kubebuilder:validation:MaxLength=200
	Name string `json:"name,omitempty"`

	// The size of one piece across the vehicle, when it is not turned. An item with neither width
	// nor length takes up no floor, and is only listed.
	// +optional
	// +kubebuilder:validation:Minimum=0.001
	// +kubebuilder:validation:Maximum=1000000
	Width float64 `json:"width,omitempty"`

	// The size of one piece along the vehicle, when it is not turned.
	// +optional
	// +kubebuilder:validation:Minimum=0.001
	// +kubebuilder:validation:Maximum=1000000
	Length float64 `json:"length,omitempty"`

	// The number of pieces. The default is 1. Only pieces with a width and a length count towards
	// the plan's limit on pieces.
	// +optional
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=1000000000
	Count *int32 `json:"count,omitempty"`

	// If true, these pieces may not be turned, even when loading.rotation is set.
	// +optional
	KeepOrientation bool `json:"keepOrientation,omitempty"`

	// The height of one piece. A vehicle whose cargo space is lower cannot carry it.
	// +optional
	// +kubebuilder:validation:Minimum=0.001
	// +kubebuilder:validation:Maximum=1000000
	Height float64 `json:"height,omitempty"`

	// The weight of one piece. If the customer's weight is more than that of its items, the rest
	// is shared among the delivered pieces that have a size and no weight.
	// +optional
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=1000000000
	Weight float64 `json:"weight,omitempty"`

	// The volume of one piece.
	// +optional
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=1000000000
	Volume float64 `json:"volume,omitempty"`

	// How many pieces of this kind and of this customer may be stacked on one place, as far as the
	// vehicle's height allows. Stacking needs the item's height. The default is 1.
	// +optional
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=100
	Stack int32 `json:"stack,omitempty"`

	// If true, these pieces are picked up from the customer. They are loaded after any delivery at
	// the stop, and stay on board until the trip ends.
	// +optional
	Pickup bool `json:"pickup,omitempty"`
}
