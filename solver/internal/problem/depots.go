package problem

import (
	"iter"
	"slices"

	"github.com/stowroute/stowroute/solver/model"
)

// NoReload is the Reload of a type that makes one trip.
const NoReload = -1

// DepotVisits are a vehicle's start, its reload between two trips, and its end.
// Service at a reload ends with the next departure.
func DepotVisits(m *model.Problem, v *model.Vehicle) (start, reload, end Visit) {
	from, to := m.Ends(v)
	start = depotVisit(m, from, v)
	end = depotVisit(m, to, v)
	if to != from {
		end.Open = 0 // the day is over on arrival
	}
	reload = start
	if v.Reload != nil {
		reload.Service = v.Reload.Duration.Milliseconds()
		reload.Open = 0
		reload.Close = start.Close - reload.Service
	}
	return start, reload, end
}

// depotVisit is open while both the depot and the vehicle are on duty.
func depotVisit(m *model.Problem, node int, v *model.Vehicle) Visit {
	var hours *model.Window
	if depot := m.DepotAt(node); depot != nil {
		hours = depot.Window
	}
	visit := newVisit(node, NoCustomer, hours)
	if v.Window != nil {
		visit.Open = max(visit.Open, v.Window.Open.Milliseconds())
		visit.Close = min(visit.Close, v.Window.Close.Milliseconds())
	}
	return visit
}

// addDepot gives the number of a visit, which like ones share.
func (p *Problem) addDepot(visit Visit) int32 {
	for _, depot := range p.depots {
		known := &p.Visits[depot]
		sameTimes := known.Open == visit.Open && known.Close == visit.Close && known.Service == visit.Service
		if known.Location == visit.Location && sameTimes {
			return depot
		}
	}
	depot := int32(len(p.Visits))
	p.depots = append(p.depots, depot)
	p.Visits = append(p.Visits, visit)
	return depot
}

// IsDepot reports whether a visit is to no customer. Among a route's stops it is a reload.
func (p *Problem) IsDepot(visit int32) bool { return visit >= p.depots[0] }

// IsStop reports whether any number is that of a visit which a route may have among its stops.
func (p *Problem) IsStop(visit int32) bool {
	if !p.IsDepot(visit) {
		_, found := slices.BinarySearch(p.Customers, visit)
		return found
	}
	return slices.ContainsFunc(p.Types, func(t VehicleType) bool { return t.Reload == visit })
}

// CustomersAmong yields a route's stops without its reloads.
func (p *Problem) CustomersAmong(stops []int32) iter.Seq[int32] {
	return func(yield func(int32) bool) {
		for _, stop := range stops {
			if !p.IsDepot(stop) && !yield(stop) {
				return
			}
		}
	}
}

// Trips yields the runs of stops between reloads.
func (p *Problem) Trips(stops []int32) iter.Seq[[]int32] {
	return func(yield func([]int32) bool) {
		first := 0
		for last := 0; last <= len(stops); last++ {
			if last < len(stops) && !p.IsDepot(stops[last]) {
				continue
			}
			if !yield(stops[first:last:last]) {
				return
			}
			first = last + 1
		}
	}
}

// HasSeveralTrips reports whether a route's stops have a reload among them.
func (p *Problem) HasSeveralTrips(stops []int32) bool {
	return p.HasReloads && slices.ContainsFunc(stops, p.IsDepot)
}

// Renumbered copies a route's stops for another numbering of the visits, in which
// its vehicle has the given reload.
func (p *Problem) Renumbered(stops []int32, customer func(visit int32) int32, reload int32) []int32 {
	renumbered := slices.Repeat([]int32{reload}, len(stops))
	for k, stop := range stops {
		if !p.IsDepot(stop) {
			renumbered[k] = customer(stop)
		}
	}
	return renumbered
}

// KeepCustomers drops the customers that are not wanted from a route's stops, in
// place. Its reloads stay.
func (p *Problem) KeepCustomers(stops []int32, wanted func(visit int32) bool) []int32 {
	kept := stops[:0]
	for _, stop := range stops {
		if p.IsDepot(stop) || wanted(stop) {
			kept = append(kept, stop)
		}
	}
	return kept
}

// NormaliseReloads gives stops the reloads of a type of vehicle, in place. It drops
// those that no trip needs, and all if the type makes none.
func (p *Problem) NormaliseReloads(stops []int32, t *VehicleType) []int32 {
	if !p.HasReloads {
		return stops
	}
	return p.normaliseReloads(stops, t)
}

func (p *Problem) normaliseReloads(stops []int32, t *VehicleType) []int32 {
	kept := stops[:0]
	reloadDue := false
	for _, stop := range stops {
		if p.IsDepot(stop) {
			reloadDue = len(kept) > 0 && t.Reload != NoReload
			continue
		}
		if reloadDue {
			kept = append(kept, t.Reload)
			reloadDue = false
		}
		kept = append(kept, stop)
	}
	return kept
}
