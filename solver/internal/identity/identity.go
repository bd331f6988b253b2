// Package identity says which customer a name, a number or an order stands for.
//
// An [Index] is built once over the known customers. Each look-up goes down a list of kinds of [Evidence], takes the
// customers that the first of them points to, and gives a [Verdict]. What to do about a near miss or an ambiguity is
// for the caller to decide.
package identity

import "time"

// Customer is what can tell one customer from another. Only Name is required.
type Customer struct {
	Name string
	// Number is the customer's in the firm's own books.
	Number  string
	Address string
	// Labels are the texts that may stand in brackets after the name, to tell two stops of one customer apart.
	// With the label "1001", the stem of "Ash (1001)" is "Ash".
	Labels []string
	Point  *Point
	Geo    *Geo
	Window *Window
}

// Point is a place on a plane.
type Point struct{ X, Y float64 }

// Geo is a place on the globe.
type Geo struct{ Lat, Lon float64 }

// Window is the span of time in which a customer is served.
type Window struct{ Open, Close time.Duration }

// Verdict is the answer to a look-up.
type Verdict struct {
	Outcome  Outcome
	Evidence Evidence
	// Customers are the indexes of those whom the evidence points to. It is empty only if the outcome is Nobody.
	// The caller must not change it.
	Customers []int
}

// Outcome says how sure a look-up is.
type Outcome int

const (
	// Nobody means that no known customer is meant.
	Nobody Outcome = iota
	// Found means that the verdict's customers are meant.
	Found
	// NearMiss means that the name is theirs but for its spelling, as "bakery" is for "Bakery".
	NearMiss
	// Ambiguous means that any one of them could be meant.
	Ambiguous
	// Conflict means that the number is that of one customer, and the name that of another.
	Conflict
)

// Evidence is a reason to take two descriptions for one customer.
type Evidence int

const (
	// NoEvidence goes with the outcome Nobody.
	NoEvidence Evidence = iota
	// ByNumber means that the numbers are equal but for zeros in front.
	ByNumber
	// ByName means that the names are equal.
	ByName
	// ByStem means that the names are equal without their labels.
	ByStem
	// ByNumberAsName means that the given number is the customer's name. A table with numbers and no names has
	// its stops named so.
	ByNumberAsName
	// ByNameAsNumber means that the given name is the customer's number.
	ByNameAsNumber
	// BySpelling means that the names are equal but for letter case and spaces, or else would be if the customer's
	// did not end in brackets.
	BySpelling
	// ByFoldedName means that the names have the same letters and digits, whatever their case and accents.
	ByFoldedName
	// ByFoldedStem means that the stems have.
	ByFoldedStem
)

func (c *Customer) hasPlace() bool { return c.Point != nil || c.Geo != nil }

// isPlacedApartFrom reports whether both have a place, and the places differ.
func (c *Customer) isPlacedApartFrom(other *Customer) bool {
	samePlace := bothSetAndEqual(c.Point, other.Point) || bothSetAndEqual(c.Geo, other.Geo)
	return c.hasPlace() && other.hasPlace() && !samePlace
}

// isSameSite reports whether neither place, address nor number tells two customers apart.
func (c *Customer) isSameSite(other *Customer) bool {
	sameAddress := Fold(c.Address) == Fold(other.Address)
	return sameAddress && !c.isPlacedApartFrom(other) && !numbersDiffer(c.Number, other.Number)
}

func bothSetAndEqual[T comparable](a, b *T) bool { return a != nil && b != nil && *a == *b }
