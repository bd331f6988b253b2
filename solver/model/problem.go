// Package model describes routing problems with floor loading, and their
// solutions.
//
// Sizes and weights take any one unit, with up to three decimals. They are
// compared as exact integers, so 17 pieces of 0.8 fit a floor of 13.6.
//
// Structs here may gain fields: write their literals with field names.
package model

import "slices"

// The largest problem that [Problem.Validate] accepts.
const (
	MaxCustomers = 50_000
	// MaxPieces counts only the pieces that have a size.
	MaxPieces = 250_000
	// MaxItemName and MaxDetail are in characters.
	MaxItemName = 200
	MaxDetail   = 1000
	// MaxDetails is the most details that one customer may have.
	MaxDetails = 100
)

// Problem is what there is to plan, and under which rules.
type Problem struct {
	Instance
	Loading     Loading
	Uncertainty Uncertainty
	// Commitments are nil unless the search continues an earlier plan.
	Commitments *Commitments
}

// Instance is a depot, its fleet and its customers.
type Instance struct {
	Depot     Depot
	Vehicles  []Vehicle
	Customers []Customer
	Travel    Travel
	// Depots are further ones, each with a name.
	Depots []Depot
}

// Loading holds the rules for placing pieces on a floor.
type Loading struct {
	// Sequential keeps every piece of a later stop from standing between a
	// piece and the door. A picked-up piece then needs a way in from the door, and
	// stands in the way of no later delivery.
	Sequential bool
	// Rotation lets pieces be turned by 90 degrees on the floor.
	Rotation bool
	// PickupsLast has each trip begin with a delivery, and make none after a pickup.
	PickupsLast bool
}

// String gives the name used in the literature: UO, UR, SO or SR.
func (l Loading) String() string {
	name := []byte("UO")
	if l.Sequential {
		name[0] = 'S'
	}
	if l.Rotation {
		name[1] = 'R'
	}
	return string(name)
}

// Timed reports whether anything about time is set. Only then does a solution
// carry times.
func (in *Instance) Timed() bool {
	if in.Depot.Window != nil || in.Travel.Durations != nil || in.Travel.Speed > 0 {
		return true
	}
	return slices.ContainsFunc(in.Depots, func(d Depot) bool { return d.Window != nil }) ||
		slices.ContainsFunc(in.Vehicles, func(v Vehicle) bool { return v.timed() }) ||
		slices.ContainsFunc(in.Customers, func(c Customer) bool { return c.timed() })
}
