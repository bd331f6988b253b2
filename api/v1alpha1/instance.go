package v1alpha1

// Instance is a depot, its fleet and its customers. Sizes and weights take any
// one unit each, with up to three decimals.
//
// +kubebuilder:validation:XValidation:rule="has(self.from) || has(self.customers)",message="give customers, or a file in from"
// +kubebuilder:validation:XValidation:rule="has(self.from) || has(self.vehicles) || has(self.vehiclesFrom)",message="give vehicles, or a file in from that has them"
// +kubebuilder:validation:XValidation:rule="has(self.from) || has(self.depot) || has(self.travel)",message="give a depot, or a file in from that has one"
type Instance struct {
	// A file of orders (CSV or XLSX), or a 2L-CVRP, VRPLIB, Solomon or VROOM problem.
	// The format is recognised by content. The other fields complete or override it.
	// +optional
	From *Source `json:"from,omitempty"`

	// Where routes start and end, unless a vehicle names another. Its name is "depot".
	// +optional
	Depot Depot `json:"depot,omitzero"`

	// One entry for each type of vehicle. These replace a file's fleet; an entry
	// named like the file's type, truck, takes the fields it leaves out from it.
	// +optional
	// +listType=map
	// +listMapKey=name
	// +kubebuilder:validation:MinItems=1
	// +kubebuilder:validation:MaxItems=256
	Vehicles []Vehicle `json:"vehicles,omitempty"`

	// Up to 50,000 customers with up to 250,000 pieces in all. Over about 5,000
	// need a file, since etcd stores at most 1.5 MiB of a plan. An entry named like
	// one in the file overrides the fields that it sets; others are added.
	// +optional
	// +listType=atomic
	// +kubebuilder:validation:MinItems=1
	// +kubebuilder:validation:MaxItems=50000
	// +kubebuilder:validation:XValidation:rule="self.transformMapEntry(i, c, {c.name: true}).size() == self.size()",message="duplicate customer name"
	Customers []Customer `json:"customers,omitempty"`

	// Distances and travel times. Left out, distances are straight lines between
	// points, or great-circle kilometres between lat and lon.
	// +optional
	Travel Travel `json:"travel,omitzero"`

	// The units of this plan's sizes and weights. A table's columns in other
	// units are converted to them. Left out, nothing is converted.
	// +optional
	Units Units `json:"units,omitzero"`

	// Further depots. In a matrix they follow the customers.
	// +optional
	// +listType=map
	// +listMapKey=name
	// +kubebuilder:validation:MaxItems=512
	Depots []NamedDepot `json:"depots,omitempty"`

	// A table of vehicles, as CSV or a sheet. An entry in vehicles completes the
	// type of its name, or is added. With neither, a workbook of orders is looked
	// through for such a sheet.
	// +optional
	VehiclesFrom *Source `json:"vehiclesFrom,omitempty"`
}

// Units names the units of the vehicles and of inline customers.
type Units struct {
	// The unit of widths and lengths.
	// +optional
	// +kubebuilder:validation:Enum=mm;cm;m;in;ft
	Size string `json:"size,omitempty"`

	// The unit of weights and capacities.
	// +optional
	// +kubebuilder:validation:Enum=g;kg;t;lb
	Weight string `json:"weight,omitempty"`
}

// Location is a place on a plane or on the globe. One plan uses one kind. With
// a distance matrix it may be left out.
//
// +kubebuilder:validation:XValidation:rule="has(self.lat) == has(self.lon)",message="lat and lon go together"
// +kubebuilder:validation:XValidation:rule="!(has(self.point) && has(self.lat))",message="give either point or lat and lon, not both"
type Location struct {
	// A place on a plane, as [x, y].
	// +optional
	// +listType=atomic
	// +kubebuilder:validation:MinItems=2
	// +kubebuilder:validation:MaxItems=2
	Point []float64 `json:"point,omitempty"`

	// Latitude in degrees.
	// +optional
	// +kubebuilder:validation:Minimum=-90
	// +kubebuilder:validation:Maximum=90
	Lat *float64 `json:"lat,omitempty"`

	// Longitude in degrees.
	// +optional
	// +kubebuilder:validation:Minimum=-180
	// +kubebuilder:validation:Maximum=180
	Lon *float64 `json:"lon,omitempty"`
}

// Depot is where routes start and end.
type Depot struct {
	Location `json:",inline"`

	// The depot's hours: the first departure and the last return.
	// +optional
	Window *Window `json:"window,omitempty"`
}

// NamedDepot is a further place where routes start or end. A driver's home is
// one at which no vehicle loads.
type NamedDepot struct {
	// The name that vehicles refer to. No customer may have it.
	// +required
	Name Name `json:"name"`

	Depot `json:",inline"`
}

// Window is a span of time. Both ends belong to it.
type Window struct {
	// Its start. Left out, midnight.
	// +optional
	Open Clock `json:"open,omitempty"`

	// Its end. Left out, it does not close.
	// +optional
	Close Clock `json:"close,omitempty"`
}
