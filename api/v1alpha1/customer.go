package v1alpha1

// Customer is one stop, with all that is delivered and picked up there.
type Customer struct {
	// A name that no other customer of the plan has.
	// +required
	Name Name `json:"name"`

	Location `json:",inline"`

	// The weight of the whole delivery. Left out, the sum over its delivered pieces.
	// +optional
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=1000000000
	Weight *float64 `json:"weight,omitempty"`

	// The chance of an order on any one day. Left out, uncertainty.probability.
	// +optional
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=1
	Probability *float64 `json:"probability,omitempty"`

	// When service may start. A vehicle that comes early waits.
	// +optional
	Window *Window `json:"window,omitempty"`

	// How long the stop takes.
	// +optional
	Service Duration `json:"service,omitempty"`

	// The goods. A customer may have weight and no items.
	// +optional
	// +listType=atomic
	// +kubebuilder:validation:MaxItems=250000
	Items []Item `json:"items,omitempty"`

	// Text for the driver's sheet, such as address, order, phone and remarks.
	// Changing it never starts a run.
	// +optional
	// +kubebuilder:validation:MaxProperties=100
	Details map[string]Detail `json:"details,omitempty"`

	// The customer's number in your books. Dispatches, histories and warm starts
	// match by it where both sides have one, and otherwise by name.
	// +optional
	// +kubebuilder:validation:MaxLength=63
	Number string `json:"number,omitempty"`

	// When not all fit, no number of lower customers makes up for a higher one.
	// Left out, 50.
	// +optional
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=100
	Priority *int32 `json:"priority,omitempty"`

	// Several windows, in place of window. Service starts in any one of them.
	// +optional
	// +listType=atomic
	// +kubebuilder:validation:MaxItems=32
	Windows []Window `json:"windows,omitempty"`

	// When its goods are ready at the depot. Their trip leaves no earlier.
	// +optional
	Release Clock `json:"release,omitempty"`

	// The volume of the whole order.
	// +optional
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=1000000000
	Volume float64 `json:"volume,omitempty"`

	// The skills that its vehicle must have, all of them.
	// +optional
	// +listType=atomic
	// +kubebuilder:validation:MaxItems=1000
	Skills []Name `json:"skills,omitempty"`

	// The ids or types of the vehicles that may serve it. Left out, all.
	// +optional
	// +listType=atomic
	// +kubebuilder:validation:MaxItems=1000
	Vehicles []Name `json:"vehicles,omitempty"`
}

// Detail is text that is shown to people, and not planned by.
//
// +kubebuilder:validation:MaxLength=1000
type Detail string

// Item is one or more identical pieces. With neither width nor length it takes
// no floor, and is still on the loading list.
type Item struct {
	// A label for the floor plan and the loading list.
	// +optional
	// +kubebuilder:validation:MaxLength=200
	Name string `json:"name,omitempty"`

	// The size across the vehicle, when not turned.
	// +optional
	// +kubebuilder:validation:Minimum=0.001
	// +kubebuilder:validation:Maximum=1000000
	Width float64 `json:"width,omitempty"`

	// The size along the vehicle, when not turned.
	// +optional
	// +kubebuilder:validation:Minimum=0.001
	// +kubebuilder:validation:Maximum=1000000
	Length float64 `json:"length,omitempty"`

	// The number of pieces. Left out, 1. Only those with a size count towards
	// the plan's limit of pieces.
	// +optional
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=1000000000
	Count *int32 `json:"count,omitempty"`

	// These pieces may not be turned, even if loading.rotation is set.
	// +optional
	KeepOrientation bool `json:"keepOrientation,omitempty"`

	// The height of one piece. A vehicle that is lower does not take it.
	// +optional
	// +kubebuilder:validation:Minimum=0.001
	// +kubebuilder:validation:Maximum=1000000
	Height float64 `json:"height,omitempty"`

	// The weight of one piece. Left out, a delivered piece with a size has a share
	// of what its customer's weight leaves over.
	// +optional
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=1000000000
	Weight float64 `json:"weight,omitempty"`

	// The volume of one piece.
	// +optional
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=1000000000
	Volume float64 `json:"volume,omitempty"`

	// How many like pieces of this customer may stand on one place, as far as the
	// vehicle's height allows. It needs a height. Left out, 1.
	// +optional
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=100
	Stack int32 `json:"stack,omitempty"`

	// These pieces are taken aboard here, after any delivery, and stay until the trip ends.
	// +optional
	Pickup bool `json:"pickup,omitempty"`
}
