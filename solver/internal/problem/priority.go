package problem

import "slices"

// KeepsRegulars reports whether the problem is a day on which some customers may already have a vehicle.
func (p *Problem) KeepsRegulars() bool {
	c := p.Model.Commitments
	return c != nil && c.Day && len(c.Previous) > 0
}

// IsRegular reports whether a visit is to a day's customer who already had a vehicle. Of solutions that serve as
// many at each priority, the one that serves more regulars is better.
func (p *Problem) IsRegular(visit int32) bool {
	return p.KeepsRegulars() && p.PreviousVehicle[visit] != NoVehicle
}

// CountRegulars counts those among some customers' visits.
func (p *Problem) CountRegulars(visits []int32) (count int) {
	if !p.KeepsRegulars() {
		return 0
	}
	for visit := range p.CustomersAmong(visits) {
		if p.IsRegular(visit) {
			count++
		}
	}
	return count
}

// MixesRegularsAndNewcomers reports whether Customers has some who are regulars, and some who are not.
func (p *Problem) MixesRegularsAndNewcomers() bool {
	regulars := p.CountRegulars(p.Customers)
	return regulars > 0 && regulars < len(p.Customers)
}

// SortByClaim puts the highest priority first, and within a priority the regulars. It keeps the order of the rest.
func (p *Problem) SortByClaim(visits []int32) {
	slices.SortStableFunc(visits, func(a, b int32) int { return p.claim(b) - p.claim(a) })
}

func (p *Problem) claim(visit int32) int {
	claim := 2 * p.Visits[visit].Priority
	if p.IsRegular(visit) {
		claim++
	}
	return claim
}
