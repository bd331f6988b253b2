package problem

import (
	"slices"

	"github.com/stowroute/stowroute/solver/model"
)

// NoReload is the Reload of a type that makes one trip.
const NoReload = -1

// DepotVisits are a vehicle's start, its reload between two trips, and its end.
// Service at a reload ends with the next departure.
func DepotVisits(m *model.Problem, v *model.Vehicle) (start, reload, end Visit) {
	onDuty := func(node int) Visit {
		visit := newVisit(node, NoCustomer, nil)
		if depot := m.DepotAt(node); depot != nil {
			visit = newVisit(node, NoCustomer, depot.Window)
		}
		if v.Window != nil {
			visit.Open, visit.Close = max(visit.Open, v.Window.Open.Milliseconds()), min(visit.Close, v.Window.Close.Milliseconds())
		}
		return visit
	}
	from, to := m.Ends(v)
	start, end = onDuty(from), onDuty(to)
	if to != from {
		end.Open = 0 // the day is over on arrival
	}
	reload = start
	if v.Reload != nil {
		reload.Service = v.Reload.Duration.Milliseconds()
		reload.Open, reload.Close = 0, start.Close-reload.Service
	}
	return start, reload, end
}

// addDepot gives the number of a visit, which like ones share.
func (p *Problem) addDepot(visit Visit) int32 {
	at := slices.IndexFunc(p.depots, func(other int32) bool {
		own := &p.Visits[other]
		return own.Location == visit.Location && own.Open == visit.Open && own.Close == visit.Close && own.Service == visit.Service
	})
	if at >= 0 {
		return p.depots[at]
	}
	p.depots, p.Visits = append(p.depots, int32(len(p.Visits))), append(p.Visits, visit)
	return p.depots[len(p.depots)-1]
}

// IsDepot reports whether a visit is to no customer. Among a route's stops it is a reload.
func (p *Problem) IsDepot(visit int32) bool { return visit >= p.depots[0] }

// Trips yields the runs of stops between reloads.
func (p *Problem) Trips(stops []int32) func(yield func([]int32) bool) {
	return func(yield func([]int32) bool) {
		for rest := stops; ; {
			end := slices.IndexFunc(rest, p.IsDepot)
			if end < 0 {
				yield(rest)
				return
			}
			if !yield(rest[:end:end]) {
				return
			}
			rest = rest[end+1:]
		}
	}
}
