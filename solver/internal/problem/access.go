package problem

import (
	"math/bits"
	"slices"

	"github.com/stowroute/stowroute/solver/model"
)

// TypeSet has a bit for each of the problem's Types. Nil is the empty set.
type TypeSet []uint64

// Has reports whether a type of vehicle is in the set.
func (s TypeSet) Has(t *VehicleType) bool {
	word := uint(t.Index) / 64
	return word < uint(len(s)) && s[word]>>(uint(t.Index)%64)&1 != 0
}

// With adds the types of another set, in place.
func (s TypeSet) With(other TypeSet) TypeSet {
	if len(s) == 0 {
		return append(s, other...)
	}
	for i, word := range other {
		s[i] |= word
	}
	return s
}

// addAccess notes which types may not serve each customer, or are too low for it.
func (p *Problem) addAccess() {
	for _, visit := range p.Customers {
		c := p.Customer(visit)
		for i := range p.Types {
			if !p.Permitted(c, i) || TooTall(c, &p.Model.Vehicles[i]) != nil {
				p.bar(&p.Visits[visit], i)
			}
		}
	}
}

func (p *Problem) bar(v *Visit, vehicleType int) {
	if v.Barred == nil {
		v.Barred = make(TypeSet, (len(p.Types)+63)/64)
	}
	v.Barred[vehicleType/64] |= 1 << (vehicleType % 64)
	p.HasAccessRules = true
}

// Permitted reports whether a type has a customer's skills, and is on its list of vehicles if it has one.
func (p *Problem) Permitted(c *model.Customer, vehicleType int) bool {
	v := &p.Model.Vehicles[vehicleType]
	if _, lacks := v.Lacks(c.Skills); lacks {
		return false
	}
	if len(c.Vehicles) == 0 {
		return true
	}
	return slices.Contains(c.Vehicles, v.Name) || slices.Contains(c.Vehicles, p.Fleet.ID(vehicleType, 0))
}

// TooTall gives the first of a customer's items that a vehicle is too low for, or nil.
func TooTall(c *model.Customer, v *model.Vehicle) *model.Item {
	if v.Height == 0 {
		return nil
	}
	for i := range c.Items {
		if Thousandths(c.Items[i].Height) > Thousandths(v.Height) {
			return &c.Items[i]
		}
	}
	return nil
}

// ShareAType reports whether some type of vehicle may make both of two visits.
func (p *Problem) ShareAType(a, b *Visit) bool {
	if a.Barred == nil || b.Barred == nil {
		return true
	}
	barred := 0
	for i := range a.Barred {
		barred += bits.OnesCount64(a.Barred[i] | b.Barred[i])
	}
	return barred < len(p.Types)
}
