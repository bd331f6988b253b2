package word

// A Concept is what a word of a heading says, in whichever language. Concepts are bits, since a word may say several
// things and a rule may take any of several.
type Concept uint64

// These are the concepts, in groups: who, where, what, how much, and when.
const (
	// Filler is a word that changes no meaning, such as "of".
	Filler Concept = 1 << iota
	// Unit is one of size, weight or time.
	Unit

	Customer
	Recipient
	Company
	Contact
	Site
	Name
	FirstName
	LastName
	Billing
	// Elsewhere is the sender's side or the carrier's, and not the stop's.
	Elsewhere
	Number
	Order
	Shipment
	Delivery

	Address
	Phone
	Remark
	Latitude
	Longitude
	Coordinates
	XAxis
	YAxis

	Item
	Description
	Line
	Count
	Piece
	Total
	Demand
	// Pending goods are still to go, and Settled ones were ordered or have gone.
	Pending
	Settled

	Weight
	Gross
	Net
	Width
	Length
	Depth
	Height
	Size
	UnitOfMeasure

	Pallet
	Cage
	Package
	Carton
	Type
	Euro
	Industrial
	LoadingMetres

	From
	Until
	Time
	Date
	Wished
	Service

	Chance
	Priority
	Pickup
	Money
	// OtherAmount is a quantity that no plan needs, such as a volume or a stock.
	OtherAmount
	// Other is anything else that is known to be no count, weight, size or window.
	Other
)

const (
	// Packing is anything that goods are packed in.
	Packing = Pallet | Cage | Package | Carton
	// Axes are the sides of a piece.
	Axes = Width | Length | Depth | Height
)
