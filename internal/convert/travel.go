package convert

import (
	"slices"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/solver/model"
)

// PlaceNames names the nodes of a matrix after the first, which is the depot: the
// customers, and then the further depots.
func PlaceNames(instance *v1alpha1.Instance) []string {
	names := make([]string, 0, len(instance.Customers)+len(instance.Depots))
	for i := range instance.Customers {
		names = append(names, string(instance.Customers[i].Name))
	}
	for i := range instance.Depots {
		names = append(names, string(instance.Depots[i].Name))
	}
	return names
}

// ModelDayTravel reads the travel of a day's orders, between the places of an instance.
func ModelDayTravel(instance *v1alpha1.Instance) (*model.Travel, error) {
	var r reader
	travel := r.travel(ordersPath.field("travel"), instance)
	return &travel, r.fault
}

func (r *reader) travel(at path, instance *v1alpha1.Instance) model.Travel {
	given := &instance.Travel
	travel := model.Travel{
		Distances: given.Distances,
		Durations: given.Durations,
		Speed:     positive(r, at.field("speed"), given.Speed),
		Rounding:  model.Rounding(given.Rounding),
	}
	nodes := map[v1alpha1.Name]int{}
	for i, name := range PlaceNames(instance) {
		nodes[v1alpha1.Name(name)] = i + 1
	}
	travel.Closed = slices.Grow(travel.Closed, len(given.Closed))
	for i, road := range given.Closed {
		for _, name := range []v1alpha1.Name{road.From, road.To} {
			if name != "" && nodes[name] == 0 {
				r.fail(at.element("closed", i),
					"%q is not a customer of this plan; for the depot, leave the name out", name)
			}
		}
		travel.Closed = append(travel.Closed, model.Road{From: nodes[road.From], To: nodes[road.To]})
	}
	return travel
}

func travelOf(travel *model.Travel, placeNames []string) v1alpha1.Travel {
	written := v1alpha1.Travel{
		Distances: travel.Distances,
		Durations: travel.Durations,
		Speed:     unlessZero(travel.Speed),
		Rounding:  string(travel.Rounding),
	}
	for _, road := range travel.Closed {
		written.Closed = append(written.Closed, RoadOf(road, placeNames))
	}
	return written
}

// RoadOf names the ends of a road by the [PlaceNames]. The depot has no name.
func RoadOf(road model.Road, placeNames []string) v1alpha1.Road {
	var written v1alpha1.Road
	if road.From > 0 {
		written.From = v1alpha1.Name(placeNames[road.From-1])
	}
	if road.To > 0 {
		written.To = v1alpha1.Name(placeNames[road.To-1])
	}
	return written
}
