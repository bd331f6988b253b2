package model

import (
	"cmp"
	"slices"
)

// MainDepot is the name of [Instance.Depot].
const MainDepot = "depot"

// OpenEnd is the node at which a route ends that stays at its last stop. The leg
// to it takes no distance and no time.
const OpenEnd = -1

const maxDepots = 512

// Depot is where routes start and end.
type Depot struct {
	Location
	// Window holds the first departure and the last return. Nil is always open.
	Window *Window
	// Name is needed only in [Instance.Depots].
	Name string
}

// End is where a vehicle's day ends: at a depot, or if Open at its last stop.
type End struct {
	Depot string
	Open  bool
}

// Nodes counts the places: the depot, the customers and the further depots.
func (in *Instance) Nodes() int { return 1 + len(in.Customers) + len(in.Depots) }

// DepotAt gives the depot at a node, or nil if the node is no depot.
func (in *Instance) DepotAt(node int) *Depot {
	switch further := node - len(in.Customers) - 1; {
	case node == 0:
		return &in.Depot
	case further >= 0:
		return &in.Depots[further]
	}
	return nil
}

// Ends gives the nodes at which a valid vehicle's day starts and ends. It
// reloads where it starts.
func (in *Instance) Ends(v *Vehicle) (start, end int) {
	start, _ = in.depotNode(v.Depot)
	switch {
	case v.End == nil:
		return start, start
	case v.End.Open:
		return start, OpenEnd
	}
	end, _ = in.depotNode(v.End.Depot)
	return start, end
}

func (in *Instance) depotNode(name string) (node int, found bool) {
	if at := slices.IndexFunc(in.Depots, func(d Depot) bool { return d.Name == name }); at >= 0 {
		return len(in.Customers) + 1 + at, true
	}
	return 0, name == "" || name == MainDepot
}

func (d *Depot) checkPlaceAndHours() *Fault {
	return cmp.Or(d.checkCoordinates(), d.Window.check("window"))
}

// checkDepots checks the further depots.
func (in *Instance) checkDepots() *Fault {
	if len(in.Depots) == 0 {
		return nil
	}
	if len(in.Depots) > maxDepots {
		return faultAt("depots", "%d are over the limit of %d", len(in.Depots), maxDepots)
	}
	names := usedNames{}
	for i := range in.Depots {
		d := &in.Depots[i]
		if d.Name == MainDepot {
			return faultAt("name", "%q is the name of instance.depot", d.Name).inEntry("depots", i)
		}
		if fault := cmp.Or(names.claim(d.Name, "depots", i), d.checkPlaceAndHours()); fault != nil {
			return fault.inEntry("depots", i)
		}
	}
	for i := range in.Customers {
		name := in.Customers[i].Name
		if depot, taken := names[name]; taken {
			return faultAt("name", "%q is also the name of a customer", name).inEntry("depots", depot)
		}
	}
	return nil
}

// checkEnds makes sure that a vehicle has its depots, and is on duty while the first is open.
func (in *Instance) checkEnds(v *Vehicle) *Fault {
	if fault := cmp.Or(in.checkIsDepot("depot", v.Depot), in.checkEnd(v.End).under("end")); fault != nil {
		return fault
	}
	start, _ := in.Ends(v)
	hours := in.DepotAt(start).Window
	if v.Window != nil && hours != nil && (v.Window.Close < hours.Open || v.Window.Open > hours.Close) {
		const message = "lies outside the hours of its depot, %s to %s"
		return faultAt("window", message, FormatClock(hours.Open), FormatClock(hours.Close))
	}
	return nil
}

func (in *Instance) checkEnd(end *End) *Fault {
	if end == nil {
		return nil
	}
	if namesDepot := end.Depot != ""; namesDepot == end.Open {
		return faultAt("", "give either a depot or open: true")
	}
	return in.checkIsDepot("depot", end.Depot)
}

func (in *Instance) checkIsDepot(field, name string) *Fault {
	if _, found := in.depotNode(name); found {
		return nil
	}
	known := []string{MainDepot}
	for i := range in.Depots {
		known = append(known, in.Depots[i].Name)
	}
	return faultAt(field, "%q is not a depot%s", name, suggestion(name, known))
}
