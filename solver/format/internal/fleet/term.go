package fleet

// A term is what a word of a fleet's heading says, in whichever language. Terms are bits, since a word may say several
// things and a meaning may take any of several.
type term uint64

// These are the terms, in groups: which vehicle, what it carries, what it costs, when it works, and units.
const (
	// filler is a word that changes no meaning, such as "of".
	filler term = 1 << iota

	vehicle
	// several is a word for vehicles in the plural.
	several
	kind
	brand
	name
	// number may count vehicles or name one, and code only names one.
	number
	code
	plate
	count
	status
	offRoad
	depot
	place
	skill
	// equipment is a thing that a vehicle has or lacks, such as a tail lift.
	equipment

	payload
	capacity
	load
	weight
	gross
	empty
	total
	maximum
	permitted
	inner
	outer
	width
	length
	height
	size
	volume
	pallet
	euro
	loadingMetres

	cost
	fixed
	variable
	fuel
	daily
	distance
	reach

	timing
	shift
	from
	until
	available
	weekday
	stop
	trip
	reload
	rest
	after
	driving
	driver

	// restriction is a limit of a kind that no column is read for, such as a speed.
	restriction
	// record is what a firm keeps of a vehicle and no plan needs, such as its mileage or its lease.
	record

	// measure says that a column holds the units of another.
	measure
	inWeight
	inSize
	inVolume
	inHours
	inMinutes
	currency
)

const (
	anySide  = width | length | height
	anyPrice = cost | currency
	anyTime  = timing | inHours | inMinutes
)
