package spec

import (
	"cmp"
	"errors"
	"slices"
	"time"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/internal/convert"
	"github.com/stowroute/stowroute/solver/model"
)

// WayRound is a [model.WayRound] as a snapshot stores it. Its ends are nodes of the day.
type WayRound struct {
	From         int     `json:"from"`
	To           int     `json:"to"`
	Distance     float64 `json:"distance"`
	Milliseconds int64   `json:"milliseconds"`
}

func storedWays(ways []model.WayRound) (stored []WayRound) {
	for _, way := range ways {
		stored = append(stored, WayRound{
			From:         way.Road.From,
			To:           way.Road.To,
			Distance:     way.Distance,
			Milliseconds: way.Time.Milliseconds(),
		})
	}
	return stored
}

func modelWays(stored []WayRound) (ways []model.WayRound) {
	for _, way := range stored {
		ways = append(ways, model.WayRound{
			Road:     model.Road{From: way.From, To: way.To},
			Distance: way.Distance,
			Time:     time.Duration(way.Milliseconds) * time.Millisecond,
		})
	}
	return ways
}

// readDayTravel gives the travel between the plan's places and the new ones, or
// nil where the plan's serves.
func (r *dayResolver) readDayTravel(orders *v1alpha1.Orders, matches []model.Match) (*model.Travel, error) {
	own := &orders.Travel
	changesTravel := hasOwnTravel(own) || own.Closed != nil || own.Rounding != ""
	if r.plan.Roads != nil || r.day.NewCustomers == nil && !changesTravel {
		return nil, nil
	}
	all := r.allPlaces(orders.Customers, matches)
	all.Travel = travelOfDay(&r.plan.givenTravel, own)
	if err := r.readTravel(&all, "spec.orders.travel"); err != nil {
		return nil, r.explainMissingRows(err)
	}
	if all.Travel.Distances != nil || all.Travel.Durations != nil {
		*own = all.Travel
	}
	travel, err := convert.ModelDayTravel(&all)
	return travel, under("spec", err)
}

// allPlaces has the nodes of a day's matrix: the plan's customers at their places of
// the day, its further depots, and then the new customers.
func (r *dayResolver) allPlaces(orders []v1alpha1.Customer, matches []model.Match) v1alpha1.Instance {
	plan := &r.plan.Spec.Instance
	all := v1alpha1.Instance{Depot: plan.Depot, Customers: slices.Clone(plan.Customers)}
	for _, depot := range plan.Depots {
		all.Customers = append(all.Customers, v1alpha1.Customer{Name: depot.Name, Location: depot.Location})
	}
	for i, match := range matches {
		place := orders[i].Location
		switch {
		case match.Index < 0:
			all.Customers = append(all.Customers, v1alpha1.Customer{Name: v1alpha1.Name(match.Name), Location: place})
		case place.Point != nil || place.Lat != nil || place.Lon != nil:
			all.Customers[match.Index].Location = place
		}
	}
	return all
}

// travelOfDay is the plan's travel, with what the day's orders give in its place.
func travelOfDay(plan, own *v1alpha1.Travel) v1alpha1.Travel {
	travel := *plan
	if hasDistances(own) {
		travel.Distances = own.Distances
		travel.DistancesFrom = own.DistancesFrom
	}
	if hasDurations(own) {
		travel.Durations = own.Durations
		travel.DurationsFrom = own.DurationsFrom
	}
	travel.Closed = slices.Concat(plan.Closed, own.Closed)
	travel.Speed = cmp.Or(own.Speed, plan.Speed)
	travel.Rounding = cmp.Or(own.Rounding, plan.Rounding)
	return travel
}

// explainMissingRows rewords a fault in one of the plan's own matrices. That file was
// sound for the plan's customers, so it lacks the new ones.
func (r *dayResolver) explainMissingRows(err error) error {
	plan := &r.plan.givenTravel
	fault, inFile := errors.AsType[*SourceError](err)
	inPlansFile := inFile && slices.Contains(slices.Concat(plan.DistancesFrom, plan.DurationsFrom), fault.Source)
	if !inPlansFile || !Invalid(err) || r.day.NewCustomers == nil {
		return err
	}
	return invalid("spec.orders", "the plan's matrix has no row for a new customer, such as %q; "+
		"give one that has, in orders.travel or with --distances and --durations", r.day.NewCustomers[0])
}

// checkDayRoads keeps a day to the road server of its plan, or to none.
func (r *dayResolver) checkDayRoads() error {
	orders := r.day.Dispatch.Orders
	switch {
	case orders == nil:
		return nil
	case orders.Travel.Roads != nil:
		return invalid("spec.orders.travel.roads", "a day has the road server of its plan; name it there")
	case r.plan.Roads != nil && hasOwnTravel(&orders.Travel):
		return invalid("spec.orders.travel",
			"the plan has a road server, which takes the place of distances, durations and speed")
	}
	return nil
}

// keepRoadServer gives the instance of a day its plan's road server, if it has one.
func (r *dayResolver) keepRoadServer(today *v1alpha1.Instance) error {
	plan := &r.plan.Spec.Instance
	if plan.Travel.Roads == nil {
		return nil
	}
	for i := range today.Vehicles {
		today.Vehicles[i].Outside = plan.Vehicles[i].Outside
	}
	var own v1alpha1.Travel
	if orders := r.day.Dispatch.Orders; orders != nil {
		own = orders.Travel
	}
	inPlan := placeSet(plan)
	inDay := placeSet(today)
	for _, road := range own.Closed {
		for _, name := range []v1alpha1.Name{road.From, road.To} {
			if !inDay[name] && !inPlan[name] {
				return invalid("spec.orders.travel.closed", "%q is no customer of the plan or of this day", name)
			}
		}
	}
	isUnused := func(road v1alpha1.Road) bool { return !inDay[road.From] || !inDay[road.To] }
	today.Travel = v1alpha1.Travel{
		Roads:    plan.Travel.Roads,
		Closed:   slices.DeleteFunc(slices.Concat(plan.Travel.Closed, own.Closed), isUnused),
		Rounding: cmp.Or(own.Rounding, plan.Travel.Rounding),
	}
	return nil
}

// placeSet has the names that a road of an instance may end at.
func placeSet(instance *v1alpha1.Instance) map[v1alpha1.Name]bool {
	const depot = ""
	names := map[v1alpha1.Name]bool{depot: true}
	for _, name := range convert.PlaceNames(instance) {
		names[v1alpha1.Name(name)] = true
	}
	return names
}

// inheritRoads lets a day go on from what was fetched for its plan.
func (r *dayResolver) inheritRoads(today *Input) {
	if today.Roads == nil || r.plan.Roads.Table == nil {
		return
	}
	today.Roads.Earlier = r.plan.Roads.Earlier
	today.Roads.PlanOrigin = new(r.plan.Roads.Table.Origin)
}
