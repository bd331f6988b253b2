package model

import "cmp"

// Validate returns the problem's first fault as a [*FieldError], or nil. A
// customer whom no vehicle can serve is no fault: it ends up unserved.
func (p *Problem) Validate() error {
	if fault := p.Check(); fault != nil {
		return fault.Unwrap()
	}
	return nil
}

// Check is [Problem.Validate] for a caller that needs the fault in its parts.
func (p *Problem) Check() *Fault {
	// Commitments name vehicles by id, and only a valid fleet has its ids.
	if fault := p.checkInstance(); fault != nil {
		return fault.inSection("instance")
	}
	return cmp.Or(p.checkUncertainty().inSection("uncertainty"), p.checkCommitments())
}

func (in *Instance) checkInstance() *Fault {
	return cmp.Or(
		in.checkCustomers(),
		in.Depot.checkPlaceAndHours().under("depot"),
		in.checkDepots(),
		in.checkVehicles(),
		in.checkIDs(),
		in.checkAccess(),
		in.checkTravel().under("travel"),
		in.checkLocations(),
	)
}
