// Package field lists what a column can mean, in a table of any kind.
package field

import "slices"

// A Field is what a column means.
type Field int

// Unknown is the field of a column that is not read.
const Unknown Field = 0

// These are the fields, in groups. Rules that go through them all do so in this order.
const (
	// Customer and the fields up to Day say whose order a row is, and of when.
	Customer Field = iota + 1
	FirstName
	LastName
	Number
	Order
	Address
	Phone
	Remarks
	Day

	// X and the fields up to Service say where a stop is, and how it is served.
	X
	Y
	Lat
	Lon
	Coordinates
	Probability
	Priority
	Open
	Close
	Window
	Service

	// PlainWeight is a weight whose heading does not say what it is of.
	PlainWeight
	PieceWeight
	RowWeight
	OrderWeight
	CustomerWeight
	WeightUnit

	// Item and the fields up to Rotatable describe the goods.
	Item
	// ItemCode is what a row of orders finds its product by.
	ItemCode
	Count
	CountUnit
	// Pallets counts what goods are packed in: pallets, cages or packages.
	Pallets
	PalletType
	Width
	Length
	Depth
	Size
	SizeUnit
	LoadingMetres
	KeepOrientation
	Rotatable

	// PlainVolume is a volume whose heading does not say what it is of.
	PlainVolume
	// Volume is that of one piece, or of one vehicle.
	Volume
	RowVolume
	Skills
	Vehicles
	Release
	Open2
	Close2
	Window2

	Height
	Stack
	Pickup

	// VehicleName and the fields after it are only of vehicles. A table of those also has a count, sizes, a volume,
	// skills and the two ends of a window.
	VehicleName
	VehicleID
	Capacity
	FrontFromFront
	FrontEmpty
	FrontMax
	RearFromFront
	RearEmpty
	RearMax
	FixedCost
	DistanceCost
	HourCost
	MaxShift
	MaxDistance
	MaxStops
	Depot
	End
	BreakAfter
	BreakDuration
	Reload
	MaxTrips

	// Limit is above every field, and so the length of an array that is indexed by them.
	Limit
)

// These are the groups of fields that say the same kind of thing.
var (
	Places  = []Field{X, Y, Lat, Lon, Coordinates}
	Windows = []Field{Open, Close, Window}
	Weights = []Field{PlainWeight, PieceWeight, RowWeight, OrderWeight, CustomerWeight}
	Volumes = []Field{RowVolume, Volume, PlainVolume}
	Sizes   = []Field{Width, Length, Depth, Size}
	// Floors say, one way or another, how much floor a row takes.
	Floors = []Field{Width, Length, Depth, Size, PalletType, LoadingMetres}
)

// In reports whether a field is one of a group.
func (f Field) In(group ...Field) bool { return slices.Contains(group, f) }

// IsPlannedBy reports whether a field of orders bears on the routes, and does not only say whose a row is, and of when.
func (f Field) IsPlannedBy() bool { return f > Day }

// String gives the name by which a user maps a column to the field. It is empty for one that cannot be mapped.
func (f Field) String() string { return names[f] }

var names = [Limit]string{
	Customer: "customer", Number: "number", Order: "order", Address: "address", Phone: "phone", Remarks: "remarks",
	Day: "day",

	X: "x", Y: "y", Lat: "lat", Lon: "lon", Coordinates: "coordinates",
	Probability: "probability", Priority: "priority", Open: "open", Close: "close", Window: "window",
	Service: "service",

	PieceWeight: "weight", RowWeight: "totalWeight", OrderWeight: "orderWeight", CustomerWeight: "customerWeight",
	WeightUnit: "weightUnit",

	Item: "item", ItemCode: "itemCode", Count: "count", Pallets: "pallets", PalletType: "palletType",
	Width: "width", Length: "length", Size: "size", SizeUnit: "sizeUnit", LoadingMetres: "loadingMetres",
	KeepOrientation: "keepOrientation", Rotatable: "rotatable",

	Volume: "volume", RowVolume: "totalVolume", Skills: "skills", Vehicles: "vehicles", Release: "release",
	Open2: "open2", Close2: "close2", Window2: "window2", Height: "height", Stack: "stack", Pickup: "pickup",

	VehicleName: "name", VehicleID: "id", Capacity: "capacity",
	FrontFromFront: "frontFromFront", FrontEmpty: "frontEmpty", FrontMax: "frontMax",
	RearFromFront: "rearFromFront", RearEmpty: "rearEmpty", RearMax: "rearMax",
	FixedCost: "fixedCost", DistanceCost: "distanceCost", HourCost: "hourCost",
	MaxShift: "maxShift", MaxDistance: "maxDistance", MaxStops: "maxStops", Depot: "depot", End: "end",
	BreakAfter: "breakAfter", BreakDuration: "breakDuration", Reload: "reload", MaxTrips: "maxTrips",
}
