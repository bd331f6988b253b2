package explain

import (
	"fmt"
	"strings"

	"github.com/stowroute/stowroute/solver/internal/problem"
	"github.com/stowroute/stowroute/solver/model"
)

// A measure is something that orders use up, and vehicles have only so much of.
type measure int

const (
	deliveredWeight measure = iota
	deliveredVolume
	deliveredArea
	collectedWeight
	collectedVolume
	stopCount
	noMeasure
)

// measureWords say for each measure how orders pass it, and what its figures are divided by.
var measureWords = [noMeasure]struct {
	format  string
	perUnit float64
}{
	deliveredWeight: {format: "weigh %.13g, but %s can carry %.13g", perUnit: 1e3},
	deliveredVolume: {format: "have a volume of %.13g, but %s can hold %.13g", perUnit: 1e3},
	deliveredArea:   {format: "cover a floor of %.10g, but %s can take %.10g", perUnit: 1e6},
	collectedWeight: {format: "have pickups that weigh %.13g, but %s can carry %.13g", perUnit: 1e3},
	collectedVolume: {format: "have pickups of a volume of %.13g, but %s can hold %.13g", perUnit: 1e3},
	stopCount:       {format: "need %.0f stops, but %s may make %.0f", perUnit: 1},
}

// totals has a sum for each measure. Over a whole fleet it could overflow an integer.
type totals [noMeasure]float64

func (s *totals) addVisit(v *problem.Visit) {
	s[deliveredWeight] += float64(v.Delivery.Weight)
	s[deliveredVolume] += float64(v.Delivery.Volume)
	s[deliveredArea] += float64(v.Delivery.Area)
	if v.Pickup != nil {
		s[collectedWeight] += float64(v.Pickup.Weight)
		s[collectedVolume] += float64(v.Pickup.Volume)
	}
	s[stopCount]++
}

func (s *totals) addVehicles(t *problem.VehicleType, count int) {
	one := totals{
		deliveredWeight: float64(t.DayCapacity.Weight),
		deliveredVolume: float64(t.DayCapacity.Volume),
		deliveredArea:   float64(t.DayCapacity.Area),
		collectedWeight: float64(t.DayCapacity.Weight),
		collectedVolume: float64(t.DayCapacity.Volume),
		stopCount:       float64(t.MaxStops),
	}
	for m := range s {
		s[m] += float64(count) * one[m]
	}
}

// firstOver gives the first measure of which there is more than some vehicles hold, or noMeasure.
func (s *totals) firstOver(held totals) measure {
	for m := range noMeasure {
		if s[m] > held[m] {
			return m
		}
	}
	return noMeasure
}

// excess words how orders are more than some vehicles hold. It is empty if they are not.
func (s *totals) excess(held totals, orders, vehicles string) string {
	m := s.firstOver(held)
	if m == noMeasure {
		return ""
	}
	words := measureWords[m]
	return orders + " " + fmt.Sprintf(words.format, s[m]/words.perUnit, vehicles, held[m]/words.perUnit)
}

// An access is a customer's skills and its list of vehicles. Customers with one access compete for the same vehicles.
type access struct{ skills, vehicles string }

func accessOf(c *model.Customer) access {
	return access{skills: strings.Join(c.Skills, "\n"), vehicles: strings.Join(c.Vehicles, "\n")}
}

// demands are those of the customers who can be served.
type demands struct {
	byAccess map[access]totals
	// shortage says that all of them together are too much for the fleet, or is empty.
	shortage string
}

func (x *Explainer) findDemands() *demands {
	p := x.problem
	d := &demands{byAccess: map[access]totals{}}
	var all, held totals
	for _, visit := range p.Customers {
		all.addVisit(&p.Visits[visit])
		key := accessOf(p.Customer(visit))
		alike := d.byAccess[key]
		alike.addVisit(&p.Visits[visit])
		d.byAccess[key] = alike
	}
	for i := range p.Types {
		held.addVehicles(&p.Types[i], x.fleet.counts[i])
	}
	d.shortage = all.excess(held, "the orders", "the available vehicles")
	return d
}

// shortage proves, if it can, that a customer is one of some who cannot all be served: of all customers, or of
// those with its access.
func (x *Explainer) shortage(visit int32) string {
	if x.demand == nil {
		x.demand = x.findDemands()
	}
	c := x.problem.Customer(visit)
	if x.demand.shortage != "" || len(c.Skills)+len(c.Vehicles) == 0 {
		return x.demand.shortage
	}
	var held totals
	for i := range x.problem.Types {
		if t := &x.problem.Types[i]; !x.barred(visit, t) {
			held.addVehicles(t, x.availableTo(c, t))
		}
	}
	alike := x.demand.byAccess[accessOf(c)]
	return alike.excess(held, "the orders with its skills and vehicles", "those available to them")
}
