package route

import "github.com/stowroute/stowroute/solver/internal/problem"

// Load sums up what some visits deliver, for the rule of capacity: a trip has no more
// weight, floor area or volume than its vehicle. Package loading places the pieces.
type Load struct {
	problem.Amount
	Pieces int
}

func loadOf(v *problem.Visit) Load { return Load{Amount: v.Delivery, Pieces: len(v.Pieces)} }

// Plus is the load of both.
func (l Load) Plus(other Load) Load {
	return Load{Amount: l.Amount.Plus(other.Amount), Pieces: l.Pieces + other.Pieces}
}

// Fits reports whether a type of vehicle holds the load, on all of its trips together.
func (l Load) Fits(t *problem.VehicleType) bool { return l.Amount.Fits(t.DayCapacity) }

func (l Load) fitsOneTrip(t *problem.VehicleType) bool { return l.Amount.Fits(t.Capacity) }

// Fill is how much of one trip of a type of vehicle the load takes, by the limit that it comes closest to.
func (l Load) Fill(t *problem.VehicleType) float64 { return l.Share(t.Capacity) }

// LoadOf is the load of some visits.
func (e *Evaluator) LoadOf(visits ...int32) (load Load) {
	for _, visit := range visits {
		load = load.Plus(e.loads[visit])
	}
	return load
}
