// Package writtenzero tells a vehicle's cost that is written as 0 from one that is left out.
//
// An entry in vehicles may complete a row of a table, and a fixedCost or an hourCost of 0 must then replace the row's.
// Those fields were released as plain numbers, so they cannot be nil. A written 0 is therefore held as the negative
// zero, which equals 0 in any sum or comparison, and which every copy of the struct keeps.
//
// The mark is set where a cost is read: by the JSON methods of the API's Vehicle, and by the flag --vehicle. It never
// leaves the process, since those methods write it as a plain 0. Package spec forgets it once the entries lie over the
// table, so that no hash, snapshot or model has it.
package writtenzero

import "math"

// Mark gives the value to hold for a cost that was written out.
func Mark(cost float64) float64 {
	if cost == 0 {
		return math.Copysign(0, -1)
	}
	return cost
}

// Is reports whether a cost was written as 0.
func Is(cost float64) bool { return cost == 0 && math.Signbit(cost) }

// Forget makes a cost that was written as 0 the same as one that is left out.
func Forget(cost float64) float64 {
	if cost == 0 {
		return 0
	}
	return cost
}
