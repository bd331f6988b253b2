package spec

import (
	"cmp"
	"fmt"
	"time"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/solver/model"
)

// translator keeps the first fault that it meets. The model's own validation
// finds the rest: these are the ones that the model has no way to express.
type translator struct{ err error }

func (t *translator) fail(path, format string, args ...any) {
	t.err = cmp.Or(t.err, invalid(path, format, args...))
}

// aboveZero reads an optional number for which the model has 0 mean "not set".
func aboveZero[T int32 | int64 | float64](t *translator, path string, value *T) T {
	if value == nil {
		return 0
	}
	if *value <= 0 {
		t.fail(path, "must be above 0, but is %v", *value)
	}
	return *value
}

func problemOf(s *v1alpha1.RoutingPlanSpec) (*model.Problem, error) {
	var t translator
	in := &s.Instance
	p := &model.Problem{Loading: model.Loading(s.Loading), Uncertainty: t.uncertainty(&s.Uncertainty)}
	p.Depot = model.Depot{Location: t.location("instance.depot", in.Depot.Location), Window: t.window("instance.depot", in.Depot.Window)}
	for i := range in.Vehicles {
		p.Vehicles = append(p.Vehicles, t.vehicle(fmt.Sprintf("instance.vehicles[%d].", i), &in.Vehicles[i]))
	}
	for i := range in.Customers {
		p.Customers = append(p.Customers, t.customer(fmt.Sprintf("instance.customers[%d]", i), &in.Customers[i]))
	}
	p.Depots, p.Travel = t.depots(in), t.travel(in)
	if t.err != nil {
		return nil, t.err
	}
	return p, p.Validate()
}

func (t *translator) vehicle(path string, v *v1alpha1.Vehicle) model.Vehicle {
	out := model.Vehicle{
		Name:      string(v.Name),
		Count:     int(aboveZero(t, path+"count", v.Count)),
		Capacity:  aboveZero(t, path+"capacity", v.Capacity),
		Width:     aboveZero(t, path+"width", v.Width),
		Length:    aboveZero(t, path+"length", v.Length),
		FixedCost: v.FixedCost, DistanceCost: v.DistanceCost,
		MaxShift:    t.positiveDuration(path+"maxShift", v.MaxShift),
		MaxDistance: aboveZero(t, path+"maxDistance", v.MaxDistance),
		Height:      aboveZero(t, path+"height", v.Height), Axles: t.axles(path, v.Axles),
	}
	t.addVehicleRules(path, v, &out)
	return out
}

func (t *translator) customer(path string, c *v1alpha1.Customer) model.Customer {
	out := model.Customer{
		Name: string(c.Name), Number: c.Number, Location: t.location(path, c.Location), Probability: c.Probability, Priority: convertNumber[int](c.Priority),
		Window: t.window(path, c.Window), Service: t.duration(path+".service", c.Service),
	}
	t.addCustomerRules(path, c, &out)
	out.Details = convertValues[string](c.Details)
	if c.Weight != nil {
		out.Weight = *c.Weight
	}
	for j := range c.Items {
		out.Items = append(out.Items, t.item(path, j, &c.Items[j]))
	}
	return out
}

func convertNumber[To, From int | int32](number *From) *To {
	if number == nil {
		return nil
	}
	return new(To(*number))
}

func convertValues[To, From ~string](details map[string]From) map[string]To {
	if len(details) == 0 {
		return nil
	}
	converted := make(map[string]To, len(details))
	for key, text := range details {
		converted[key] = To(text)
	}
	return converted
}

func (t *translator) location(path string, l v1alpha1.Location) (out model.Location) {
	if len(l.Point) == 2 {
		out.Point = &model.Point{X: l.Point[0], Y: l.Point[1]}
	} else if l.Point != nil {
		t.fail(path+".point", "must be [x, y], but has %d numbers", len(l.Point))
	}
	if l.Lat != nil && l.Lon != nil {
		out.Geo = &model.Geo{Lat: *l.Lat, Lon: *l.Lon}
	} else if l.Lat != nil || l.Lon != nil {
		t.fail(path, "lat and lon go together")
	}
	return out
}

func (t *translator) window(path string, w *v1alpha1.Window) *model.Window {
	if w == nil || *w == (v1alpha1.Window{}) {
		return nil
	}
	return new(t.hours(path+".window", *w))
}

func (t *translator) hours(path string, w v1alpha1.Window) model.Window {
	out := model.Window{Open: t.clock(path+".open", string(w.Open)), Close: model.NeverCloses}
	if w.Close != "" {
		out.Close = t.clock(path+".close", string(w.Close))
	}
	return out
}

func (t *translator) positiveDuration(path string, text v1alpha1.Duration) time.Duration {
	d := t.duration(path, text)
	if text != "" && (d <= 0 || d > 500*time.Hour) {
		t.fail(path, "must be above 0 and at most 500h, but is %s", text)
	}
	return d
}

func (t *translator) travel(in *v1alpha1.Instance) model.Travel {
	out := model.Travel{
		Distances: in.Travel.Distances, Durations: in.Travel.Durations, Rounding: model.Rounding(in.Travel.Rounding),
		Speed: aboveZero(t, "instance.travel.speed", in.Travel.Speed),
	}
	nodes := map[v1alpha1.Name]int{}
	for i, name := range placeNames(in) {
		nodes[v1alpha1.Name(name)] = i + 1
	}
	for i, road := range in.Travel.Closed {
		for _, name := range []v1alpha1.Name{road.From, road.To} {
			if name != "" && nodes[name] == 0 {
				t.fail(fmt.Sprintf("instance.travel.closed[%d]", i), "%q is not a customer of this plan; for the depot, leave the name out", name)
			}
		}
		out.Closed = append(out.Closed, model.Road{From: nodes[road.From], To: nodes[road.To]})
	}
	return out
}

func (t *translator) uncertainty(u *v1alpha1.Uncertainty) model.Uncertainty {
	out := model.Uncertainty{
		Probability: u.Probability, Method: model.Method(u.Method), Seed: t.seed("uncertainty.seed", u.Seed),
		Samples:   int(aboveZero(t, "uncertainty.samples", u.Samples)),
		Scenarios: int(aboveZero(t, "uncertainty.scenarios", u.Scenarios)),
	}
	if u.History != nil {
		if len(u.History.Days) == 0 {
			t.fail("uncertainty.history", "is empty; it needs either days or a file in from")
		}
		for _, day := range u.History.Days {
			out.Days = append(out.Days, model.Day{Present: convertNames[string](day.Present)})
		}
	}
	return out
}

func (t *translator) seed(path string, seed int64) uint64 {
	if seed < 0 {
		t.fail(path, "may not be negative, but is %d", seed)
	}
	return uint64(seed)
}
