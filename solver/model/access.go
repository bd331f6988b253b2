package model

import (
	"maps"
	"slices"
	"strings"
)

// checkAccess finds a customer who asks for a skill that no vehicle has, or for a vehicle that the fleet lacks.
func (in *Instance) checkAccess() *Fault {
	offered := accessOffered{fleet: in.Fleet(), skills: map[string]bool{}, types: map[string]bool{}}
	for i := range in.Vehicles {
		offered.types[in.Vehicles[i].Name] = true
		for _, skill := range in.Vehicles[i].skills() {
			offered.skills[skill] = true
		}
	}
	for i := range in.Customers {
		if fault := offered.check(&in.Customers[i]); fault != nil {
			fault.Customer = in.Customers[i].Name
			return fault.inEntry("customers", i)
		}
	}
	return nil
}

// isCode reports whether a skill is a number, as those of VROOM are. One that no vehicle has is no misspelling, and
// only leaves its customer unserved.
func isCode(skill string) bool { return strings.Trim(skill, "0123456789") == "" }

// accessOffered is all that a customer may ask of the fleet.
type accessOffered struct {
	fleet         *Fleet
	skills, types map[string]bool
}

func (a *accessOffered) check(c *Customer) *Fault {
	for i, skill := range c.Skills {
		if !a.skills[skill] && !isCode(skill) {
			known := slices.Sorted(maps.Keys(a.skills))
			return faultAt(indexed("skills", i), "no vehicle has the skill %q%s", skill, suggestion(skill, known))
		}
	}
	for i, name := range c.Vehicles {
		if _, _, isID := a.fleet.Find(name); !isID && !a.types[name] {
			known := slices.Concat(slices.Sorted(maps.Keys(a.types)), slices.Sorted(maps.Keys(a.fleet.listed)))
			return faultAt(indexed("vehicles", i), "%q is no type or id of a vehicle%s", name, suggestion(name, known))
		}
	}
	return nil
}
