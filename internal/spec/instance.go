package spec

import (
	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/solver/model"
)

// InstanceOf writes an instance as it would stand inline in a spec.
func InstanceOf(in *model.Instance) v1alpha1.Instance {
	out := v1alpha1.Instance{
		Depot:  v1alpha1.Depot{Location: locationOf(in.Depot.Location), Window: windowOf(in.Depot.Window)},
		Depots: depotsOf(in.Depots),
		Travel: v1alpha1.Travel{
			Distances: in.Travel.Distances, Durations: in.Travel.Durations,
			Speed: unlessZero(in.Travel.Speed), Rounding: string(in.Travel.Rounding),
		},
	}
	for _, v := range in.Vehicles {
		out.Vehicles = append(out.Vehicles, v1alpha1.Vehicle{
			Name: v1alpha1.Name(v.Name), Count: unlessZero(int32(v.Count)), Capacity: unlessZero(v.Capacity),
			Width: unlessZero(v.Width), Length: unlessZero(v.Length), Height: unlessZero(v.Height), Axles: axlesOf(v.Axles),
			FixedCost: v.FixedCost, DistanceCost: v.DistanceCost, MaxShift: DurationOf(v.MaxShift), MaxDistance: unlessZero(v.MaxDistance),
		})
		addRulesOfVehicle(&v, &out.Vehicles[len(out.Vehicles)-1])
	}
	for _, c := range in.Customers {
		customer := v1alpha1.Customer{
			Name: v1alpha1.Name(c.Name), Location: locationOf(c.Location), Weight: unlessZero(c.Weight),
			Probability: c.Probability, Window: windowOf(c.Window), Service: DurationOf(c.Service),
			Details: convertValues[v1alpha1.Detail](c.Details), Number: c.Number, Priority: convertNumber[int32](c.Priority),
		}
		addRulesOfCustomer(&c, &customer)
		for j := range c.Items {
			customer.Items = append(customer.Items, itemOf(&c.Items[j]))
		}
		out.Customers = append(out.Customers, customer)
	}
	names := placeNames(&out)
	for _, road := range in.Travel.Closed {
		out.Travel.Closed = append(out.Travel.Closed, roadOf(road, names))
	}
	return out
}

func unlessZero[T int32 | float64](value T) *T {
	if value == 0 {
		return nil
	}
	return &value
}

func locationOf(l model.Location) (out v1alpha1.Location) {
	if l.Point != nil {
		out.Point = []float64{l.Point.X, l.Point.Y}
	} else if l.Geo != nil {
		out.Lat, out.Lon = &l.Geo.Lat, &l.Geo.Lon
	}
	return out
}

func windowOf(w *model.Window) *v1alpha1.Window {
	if w == nil {
		return nil
	}
	out := &v1alpha1.Window{Open: exactClock(w.Open)}
	if w.Close != model.NeverCloses {
		out.Close = exactClock(w.Close)
	}
	return out
}

func roadOf(road model.Road, customers []string) (out v1alpha1.Road) {
	if road.From > 0 {
		out.From = v1alpha1.Name(customers[road.From-1])
	}
	if road.To > 0 {
		out.To = v1alpha1.Name(customers[road.To-1])
	}
	return out
}
