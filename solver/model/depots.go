package model

import (
	"cmp"
	"slices"
)

// MainDepot is the name of [Instance.Depot].
const MainDepot = "depot"

// OpenEnd is the node at which a route ends that stays at its last stop. It is
// no way from anywhere.
const OpenEnd = -1

const maxDepots = 512

// End is where a vehicle's day ends: at a depot, or if Open at its last stop.
type End struct {
	Depot string
	Open  bool
}

// Nodes counts the places: the depot, the customers and the further depots.
func (in *Instance) Nodes() int { return 1 + len(in.Customers) + len(in.Depots) }

// DepotAt is nil for a node that is no depot.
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

func (in *Instance) checkDepots() *FieldError {
	if len(in.Depots) > maxDepots {
		return fault("depots", "%d are over the limit of %d", len(in.Depots), maxDepots)
	}
	names := map[string]int{}
	for i := range in.Depots {
		d := &in.Depots[i]
		err := cmp.Or(checkUnique(names, d.Name, i, "depots"), d.check(), d.Window.check())
		if d.Name == MainDepot {
			err = fault("name", "%q is the name of instance.depot", d.Name)
		}
		if err != nil {
			return err.under("depots[%d]", i)
		}
	}
	for i := 0; i < len(in.Customers) && len(names) > 0; i++ {
		if at, taken := names[in.Customers[i].Name]; taken {
			return fault("name", "%q is also the name of a customer", in.Depots[at].Name).under("depots[%d]", at)
		}
	}
	return nil
}

// checkEnds makes sure that a vehicle has its depots, and is on duty while they are open.
func (in *Instance) checkEnds(v *Vehicle) *FieldError {
	known := func(path, name string) *FieldError {
		if _, found := in.depotNode(name); found {
			return nil
		}
		names := []string{MainDepot}
		for i := range in.Depots {
			names = append(names, in.Depots[i].Name)
		}
		return fault(path, "%q is not a depot%s", name, amongOrNear(name, names))
	}
	if err := known("depot", v.Depot); err != nil {
		return err
	}
	if v.End != nil && v.End.Open == (v.End.Depot != "") {
		return fault("end", "give either a depot or open: true")
	} else if v.End != nil && known("end.depot", v.End.Depot) != nil {
		return known("end.depot", v.End.Depot)
	}
	start, _ := in.Ends(v)
	if own, depot := v.Window, in.DepotAt(start).Window; own != nil && depot != nil && (own.Close < depot.Open || own.Open > depot.Close) {
		return fault("window", "lies outside the hours of its depot, %s to %s", FormatClock(depot.Open), FormatClock(depot.Close))
	}
	return nil
}
