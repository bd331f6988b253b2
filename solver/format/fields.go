package format

// A field is what a column means.
type field int

const (
	unknownField field = iota

	customerField
	firstNameField
	lastNameField
	numberField
	orderField
	addressField
	phoneField
	remarksField
	dayField

	xField
	yField
	latField
	lonField
	coordinatesField
	probabilityField
	priorityField
	openField
	closeField
	windowField
	serviceField

	// weightField is a weight whose heading does not say what it is of.
	weightField
	pieceWeightField
	rowWeightField
	orderWeightField
	customerWeightField
	weightUnitField

	itemField
	countField
	countUnitField
	// palletsField counts what goods are packed in: pallets, cages or packages.
	palletsField
	palletTypeField
	widthField
	lengthField
	depthField
	sizeField
	sizeUnitField
	loadingMetresField
	keepField
	turnField

	// looseVolumeField is a volume whose heading does not say what it is of.
	looseVolumeField
	volumeField
	rowVolumeField
	skillsField
	vehiclesField
	releaseField
	open2Field
	close2Field
	window2Field

	heightField
	stackField
	pickupField

	fieldCount
)

// A columnName is what [Options.Columns] calls a field.
type columnName struct {
	name  string
	field field
	// implies is what a heading with that meaning would also say.
	implies concept
}

var columnNames = []columnName{
	{name: "customer", field: customerField}, {name: "number", field: numberField}, {name: "order", field: orderField},
	{name: "address", field: addressField}, {name: "phone", field: phoneField}, {name: "remarks", field: remarksField},
	{name: "day", field: dayField},
	{name: "x", field: xField}, {name: "y", field: yField}, {name: "lat", field: latField}, {name: "lon", field: lonField},
	{name: "coordinates", field: coordinatesField}, {name: "probability", field: probabilityField},
	{name: "open", field: openField}, {name: "close", field: closeField}, {name: "window", field: windowField},
	{name: "service", field: serviceField}, {name: "priority", field: priorityField},
	{name: "weight", field: pieceWeightField}, {name: "totalWeight", field: rowWeightField},
	{name: "orderWeight", field: orderWeightField}, {name: "customerWeight", field: customerWeightField},
	{name: "weightUnit", field: weightUnitField},
	{name: "item", field: itemField}, {name: "count", field: countField},
	{name: "pallets", field: palletsField, implies: aPallet}, {name: "palletType", field: palletTypeField},
	{name: "euroPallets", field: palletsField, implies: aPallet | euro},
	{name: "industrialPallets", field: palletsField, implies: aPallet | industrial},
	{name: "width", field: widthField}, {name: "length", field: lengthField}, {name: "size", field: sizeField},
	{name: "sizeUnit", field: sizeUnitField}, {name: "loadingMetres", field: loadingMetresField},
	{name: "keepOrientation", field: keepField}, {name: "rotatable", field: turnField},
	{name: "volume", field: volumeField}, {name: "totalVolume", field: rowVolumeField},
	{name: "skills", field: skillsField}, {name: "vehicles", field: vehiclesField}, {name: "release", field: releaseField},
	{name: "open2", field: open2Field}, {name: "close2", field: close2Field}, {name: "window2", field: window2Field},
	{name: "height", field: heightField}, {name: "stack", field: stackField}, {name: "pickup", field: pickupField},
}

func (f field) String() string {
	for _, n := range columnNames {
		if n.field == f {
			return n.name
		}
	}
	return ""
}

var (
	placeFields  = []field{xField, yField, latField, lonField, coordinatesField}
	windowFields = []field{openField, closeField, windowField}
	weightFields = []field{weightField, pieceWeightField, rowWeightField, orderWeightField, customerWeightField}
	volumeFields = []field{rowVolumeField, volumeField, looseVolumeField}
	sizeFields   = []field{widthField, lengthField, depthField, sizeField}
	// floorFields say, one way or another, how much floor a row takes.
	floorFields = []field{widthField, lengthField, depthField, sizeField, palletTypeField, loadingMetresField}
)
