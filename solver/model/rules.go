package model

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"
	"time"
)

const (
	maxWindows = 32
	maxSkills  = 1000
	maxTrips   = 100
	// shortestStint bounds the number of breaks in a day.
	shortestStint = 10 * time.Minute
)

// Breaks are the rule that a driver rests for Duration before driving more than
// After. A break may be taken anywhere on the way, and early if that saves time.
type Breaks struct{ After, Duration time.Duration }

// Reload lets a vehicle make several trips from its depot.
type Reload struct {
	// Duration is the least time from one trip's return to the next one's departure.
	Duration time.Duration
	// MaxTrips is the most in a day. Zero is 100.
	MaxTrips int
}

// Trips is the most that the vehicle may make in a day.
func (v *Vehicle) Trips() int {
	if v.Reload == nil {
		return 1
	}
	return cmp.Or(v.Reload.MaxTrips, maxTrips)
}

// AllWindows are the customer's Window or Windows, the earliest first. None is always open.
func (c *Customer) AllWindows() []Window {
	if c.Window != nil {
		return []Window{*c.Window}
	}
	return slices.SortedFunc(slices.Values(c.Windows), func(a, b Window) int { return cmp.Compare(a.Open, b.Open) })
}

// Lacks gives the first of the skills that the vehicle does not have, if any.
func (v *Vehicle) Lacks(skills []string) (skill string, lacks bool) {
	for _, skill := range skills {
		if v.Skills == nil || !slices.Contains(*v.Skills, skill) {
			return skill, true
		}
	}
	return "", false
}

func (in *Instance) checkVehicleRules(v *Vehicle) *FieldError {
	err := cmp.Or(
		v.Window.check(),
		in.checkEnds(v),
		checkRange("hourCost", v.HourCost, 0, maxMagnitude),
		checkRange("maxStops", float64(v.MaxStops), 0, maxMagnitude),
		checkWeight("volume", v.Volume),
	)
	if v.Skills != nil {
		err = cmp.Or(err, checkNames("skills", *v.Skills, maxSkills))
	}
	if b := v.Breaks; b != nil {
		if b.After < shortestStint || b.Duration <= 0 {
			err = cmp.Or(err, fault("breaks", "needs after, of at least %v, and a duration", shortestStint))
		}
		err = cmp.Or(err, checkTime("breaks.after", b.After), checkTime("breaks.duration", b.Duration))
	}
	if r := v.Reload; r != nil {
		err = cmp.Or(err, checkTime("reload.duration", r.Duration), checkRange("reload.maxTrips", float64(r.MaxTrips), 0, maxTrips))
	}
	return err
}

func (c *Customer) checkRules() *FieldError {
	switch {
	case c.Window != nil && len(c.Windows) > 0:
		return fault("windows", "give either window or windows, not both")
	case len(c.Windows) > maxWindows:
		return fault("windows", "%d are over the limit of %d", len(c.Windows), maxWindows)
	}
	for i := range c.Windows {
		if err := c.Windows[i].check(); err != nil {
			err.Path = fmt.Sprintf("windows[%d]", i) + strings.TrimPrefix(err.Path, "window")
			return err
		}
	}
	return cmp.Or(checkTime("release", c.Release), checkWeight("volume", c.Volume), checkNames("skills", c.Skills, maxSkills), checkNames("vehicles", c.Vehicles, maxSkills))
}

func checkNames(path string, names []string, most int) *FieldError {
	if len(names) > most {
		return fault(path, "%d are over the limit of %d", len(names), most)
	}
	for i, name := range names {
		err := checkName(name, maxNameLength)
		if name == "" {
			err = fault("", "is empty")
		}
		if err != nil {
			err.Path = fmt.Sprintf("%s[%d]", path, i)
			return err
		}
	}
	return nil
}

// checkAccess finds a skill that no vehicle has, and a vehicle that the fleet lacks.
func (in *Instance) checkAccess() *FieldError {
	fleet, skills, types := in.Fleet(), map[string]bool{}, map[string]bool{}
	for i := range in.Vehicles {
		v := &in.Vehicles[i]
		for _, skill := range *cmp.Or(v.Skills, &[]string{}) {
			skills[skill] = true
		}
		types[v.Name] = true
	}
	for i := range in.Customers {
		c := &in.Customers[i]
		for k, skill := range c.Skills {
			if !skills[skill] {
				path := fmt.Sprintf("customers[%d].skills[%d]", i, k)
				return fault(path, "no vehicle has the skill %q%s (customer %q)", skill, amongOrNear(skill, slices.Sorted(maps.Keys(skills))), c.Name)
			}
		}
		for k, name := range c.Vehicles {
			if _, _, isID := fleet.Find(name); !isID && !types[name] {
				known := slices.Concat(slices.Sorted(maps.Keys(types)), slices.Sorted(maps.Keys(fleet.listed)))
				return fault(fmt.Sprintf("customers[%d].vehicles[%d]", i, k), "%q is no type or id of a vehicle%s (customer %q)", name, amongOrNear(name, known), c.Name)
			}
		}
	}
	return nil
}

// amongOrNear ends a message about an unknown name with the one that was likely
// meant, or else with some that are known.
func amongOrNear(name string, known []string) string {
	const shown = 6
	if at := slices.IndexFunc(known, func(own string) bool { return folded(own) == folded(name) }); at >= 0 {
		return didYouMean(known[at])
	} else if len(known) == 0 {
		return ""
	}
	return "; known are " + strings.Join(known[:min(len(known), shown)], ", ")
}
