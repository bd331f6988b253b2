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

// Window is a span of time. Both ends belong to it.
type Window struct {
	// Its start. Left out, midnight.
	// +optional
	Open Clock `json:"open,omitempty"`

	// Its end. Left out, it does not close.
	// +optional
	Close Clock `json:"close,omitempty"`
}

// Vehicle is one type of vehicle. Its day costs fixedCost + distanceCost × distance + hourCost × hours.
type Vehicle struct {
	// The name that routes refer to.
	// +required
	Name Name `json:"name"`

	// How many vehicles of this type there are. Left out, there is no limit.
	// +optional
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=2147483647
	Count *int32 `json:"count,omitempty"`

	// The most weight on board. Left out, there is no limit.
	// +optional
	// +kubebuilder:validation:Minimum=0.001
	// +kubebuilder:validation:Maximum=1000000000
	Capacity *float64 `json:"capacity,omitempty"`

	// The floor's size across the vehicle. Needed if any customer has items.
	// +optional
	// +kubebuilder:validation:Minimum=0.001
	// +kubebuilder:validation:Maximum=1000000
	Width *float64 `json:"width,omitempty"`

	// The floor's size from the cab to the rear door. Needed if any customer has items.
	// +optional
	// +kubebuilder:validation:Minimum=0.001
	// +kubebuilder:validation:Maximum=1000000
	Length *float64 `json:"length,omitempty"`

	// The cost of each vehicle that is used, paid whoever is absent.
	// +optional
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=1000000000
	FixedCost float64 `json:"fixedCost,omitempty"`

	// The cost of each unit of distance. Left out, 1.
	// +optional
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=1000000000
	DistanceCost *float64 `json:"distanceCost,omitempty"`

	// The longest time from departure to return. Left out, there is no limit.
	// +optional
	MaxShift Duration `json:"maxShift,omitempty"`

	// The longest distance of a route on the day when everyone orders. Left
	// out, there is no limit.
	// +optional
	// +kubebuilder:validation:Minimum=0.001
	// +kubebuilder:validation:Maximum=1000000000
	MaxDistance *float64 `json:"maxDistance,omitempty"`

	// Its size and weight on the road, for a road server. All types take the
	// roads for the largest of each measure.
	// +optional
	Outside *Outside `json:"outside,omitempty"`

	// A name for each vehicle, such as its number plate. This sets count. Left
	// out, they are the type's name with -1, -2 and so on.
	// +optional
	// +listType=atomic
	// +kubebuilder:validation:MinItems=1
	// +kubebuilder:validation:MaxItems=50000
	IDs *[]Name `json:"ids,omitempty"`

	// The name of the depot where it loads and starts. Left out, "depot".
	// +optional
	Depot Name `json:"depot,omitempty"`

	// Where its day ends. Left out, where it started.
	// +optional
	End *End `json:"end,omitempty"`

	// Its own hours: the first departure and the last return.
	// +optional
	Window *Window `json:"window,omitempty"`

	// The cost of each hour from departure to return, on the day when everyone orders.
	// +optional
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=1000000000
	HourCost float64 `json:"hourCost,omitempty"`

	// The most stops in its day. Left out, there is no limit.
	// +optional
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=1000000000
	MaxStops *int32 `json:"maxStops,omitempty"`

	// The most volume on board, in any one unit. Left out, there is no limit.
	// +optional
	// +kubebuilder:validation:Minimum=0.001
	// +kubebuilder:validation:Maximum=1000000000
	Volume *float64 `json:"volume,omitempty"`

	// What it or its crew can do, such as tail-lift.
	// +optional
	// +listType=atomic
	// +kubebuilder:validation:MaxItems=1000
	Skills *[]Name `json:"skills,omitempty"`

	// The driver's breaks. Left out, there are none.
	// +optional
	Breaks *Breaks `json:"breaks,omitempty"`

	// Lets it make several trips. Left out, it makes one.
	// +optional
	Reload *Reload `json:"reload,omitempty"`

	// The height of the cargo space, in the unit of width and length. Left out, there is no limit.
	// +optional
	// +kubebuilder:validation:Minimum=0.001
	// +kubebuilder:validation:Maximum=1000000
	Height *float64 `json:"height,omitempty"`

	// The limits of its two supports. Left out, only capacity limits the weight.
	// +optional
	Axles *Axles `json:"axles,omitempty"`
}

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
