package v1alpha1

// Instance is a depot, its fleet and its customers. Sizes may be in any one unit, and so may
// weights. Both may have up to three decimals.
//
// +kubebuilder:validation:XValidation:rule="has(self.from) || has(self.customers)",message="give customers, or a file in from"
// +kubebuilder:validation:XValidation:rule="has(self.from) || has(self.vehicles) || has(self.vehiclesFrom)",message="give vehicles, or a file in from that has them"
// +kubebuilder:validation:XValidation:rule="has(self.from) || has(self.depot) || has(self.travel)",message="give a depot, or a file in from that has one"
type Instance struct {
	// A file of orders (CSV or XLSX), or a problem in the format of 2L-CVRP, VRPLIB, Solomon or
	// VROOM. The format is recognised from the content. The other fields of the instance complete
	// or override what the file says.
	// +optional
	From *Source `json:"from,omitempty"`

	// The place where routes start and end, unless a vehicle names another depot. Its name is
	// "depot".
	// +optional
	Depot Depot `json:"depot,omitzero"`

	// One entry for each type of vehicle. These replace the fleet of the file in from. An entry
	// that has the name of the file's type, truck, takes the fields that it leaves out from that
	// type.
	// +optional
	// +listType=map
	// +listMapKey=name
	// +kubebuilder:validation:MinItems=1
	// +kubebuilder:validation:MaxItems=256
	Vehicles []Vehicle `json:"vehicles,omitempty"`

	// The customers. A plan may have up to 50,000, with up to 250,000 pieces in all. More than
	// about 5,000 must be given in a file, since etcd stores at most 1.5 MiB of a plan. An entry
	// with the name of a customer in the file overrides the fields that it sets, and other entries
	// are added.
	// +optional
	// +listType=atomic
	// +kubebuilder:validation:MinItems=1
	// +kubebuilder:validation:MaxItems=50000
	// +kubebuilder:validation:XValidation:rule="self.transformMapEntry(i, c, {c.name: true}).size() == self.size()",message="duplicate customer name"
	Customers []Customer `json:"customers,omitempty"`

	// Distances and travel times. By default a distance is the straight line between two points,
	// or the great-circle distance in kilometres between places with lat and lon.
	// +optional
	Travel Travel `json:"travel,omitzero"`

	// The units of this plan's sizes and weights. If a table has columns in other units, they are
	// converted to these. By default nothing is converted.
	// +optional
	Units Units `json:"units,omitzero"`

	// Further depots, which vehicles can name. In a matrix their rows and columns follow those of
	// the customers.
	// +optional
	// +listType=map
	// +listMapKey=name
	// +kubebuilder:validation:MaxItems=512
	Depots []NamedDepot `json:"depots,omitempty"`

	// A table of vehicles, as CSV or as a sheet of a workbook. An entry in vehicles completes the
	// table's type of the same name, or else is added. If neither field is set and the orders are
	// in a workbook, that workbook is searched for a sheet of vehicles.
	// +optional
	VehiclesFrom *Source `json:"vehiclesFrom,omitempty"`

	// A table of products, as CSV or as a sheet of a workbook. It gives a row of orders, by its
	// item code, the size, weight and stack that the row leaves out. The plan's days use it too.
	// If it is not set and the orders are in a workbook, that workbook is searched for such a sheet.
	// +optional
	Products *Source `json:"products,omitempty"`

	// The address book, as CSV or as a sheet of a workbook. It gives a customer, by number or
	// address, the place, windows and service time that the orders leave out. The plan's days use
	// it for new customers and new addresses. If it is not set and the orders are in a workbook,
	// that workbook is searched for such a sheet.
	// +optional
	Places *Source `json:"places,omitempty"`

	// The table of products as text in CSV, for a plan that refers to no files. The command line
	// saves it so. It is not read if products is set.
	// +optional
	// +kubebuilder:validation:MaxLength=1572864
	InlineProducts string `json:"inlineProducts,omitempty"`

	// The address book as text in CSV, for a plan that refers to no files. The command line saves
	// it so. It is not read if places is set.
	// +optional
	// +kubebuilder:validation:MaxLength=1572864
	InlinePlaces string `json:"inlinePlaces,omitempty"`
}

// Units names the units of the vehicles, and of the customers who are listed in the resource
// itself.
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

// Location is a place on a plane or on the globe. All places of a plan must be of the same kind.
// They may be left out if the plan has a distance matrix.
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

	// The depot's opening hours. No vehicle leaves before they open, or returns after they close.
	// +optional
	Window *Window `json:"window,omitempty"`
}

// NamedDepot is a further place where routes start or end. To end a route at a driver's home, make
// that a depot at which no vehicle loads.
type NamedDepot struct {
	// The name that vehicles refer to. No customer may have the same name.
	// +required
	Name Name `json:"name"`

	Depot `json:",inline"`
}

// Window is a span of time. Both ends belong to it.
type Window struct {
	// The start of the window. The default is midnight.
	// +optional
	Open Clock `json:"open,omitempty"`

	// The end of the window. By default it does not close.
	// +optional
	Close Clock `json:"close,omitempty"`
}
