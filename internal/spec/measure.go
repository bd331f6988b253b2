package spec

import (
	"slices"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/internal/convert"
	"github.com/stowroute/stowroute/solver/format"
	"github.com/stowroute/stowroute/solver/model"
)

// A measure is size, weight or volume: something that vehicles limit, and that has a unit.
type measure struct {
	kind string
	// usual is the unit that people most often leave unnamed.
	usual format.Unit
	// beside are the units in which vehicles are often listed beside goods in the usual one. Those who list them in
	// feet or pounds have their goods so too.
	beside []string
	// allowed are the units that a plan may be in. Nil is any.
	allowed []string
	// remedy says how to settle the unit for good.
	remedy string

	// setting is where the unit to convert to is kept.
	setting func(*planResolver, *v1alpha1.Instance) *string
	limit   func(*model.Vehicle) float64
	amount  func(*model.Customer) float64
}

const nameThePlansUnits = "name the plan's units, as in --units m,kg or instance.units"

var (
	size = measure{
		kind:    "size",
		usual:   format.Unit{Name: "m", Size: 1},
		beside:  []string{"mm", "cm"},
		allowed: SizeUnits,
		remedy:  nameThePlansUnits,
		setting: func(_ *planResolver, in *v1alpha1.Instance) *string { return &in.Units.Size },
		limit:   func(v *model.Vehicle) float64 { return max(v.Width, v.Length, v.Height) },
		amount:  longestSide,
	}
	weight = measure{
		kind:    "weight",
		usual:   format.Unit{Name: "kg", Size: 1},
		beside:  []string{"t"},
		allowed: WeightUnits,
		remedy:  nameThePlansUnits,
		setting: func(_ *planResolver, in *v1alpha1.Instance) *string { return &in.Units.Weight },
		limit:   func(v *model.Vehicle) float64 { return v.Capacity },
		amount:  weightOf,
	}
	volume = measure{
		kind:    "volume",
		usual:   format.Unit{Name: "m3", Size: 1},
		beside:  []string{"l"},
		remedy:  "write all volumes in one of them",
		setting: func(r *planResolver, _ *v1alpha1.Instance) *string { return &r.volumeUnit },
		limit:   func(v *model.Vehicle) float64 { return v.Volume },
		amount:  volumeOf,
	}

	measures = []*measure{&size, &weight, &volume}
)

func longestSide(c *model.Customer) (side float64) {
	for _, item := range c.Items {
		side = max(side, item.Width, item.Length, item.Height)
	}
	return side
}

func weightOf(c *model.Customer) float64 {
	delivered, _ := c.Delivery()
	collected, _ := c.Collection()
	return max(delivered, collected)
}

func volumeOf(c *model.Customer) float64 {
	_, delivered := c.Delivery()
	_, collected := c.Collection()
	return max(delivered, collected)
}

func (m *measure) largest(vehicles []model.Vehicle) (limit float64) {
	for i := range vehicles {
		limit = max(limit, m.limit(&vehicles[i]))
	}
	return limit
}

func (m *measure) nearestAllowed(unit format.Unit) format.Unit {
	if m.allowed == nil || slices.Contains(m.allowed, unit.Name) {
		return unit
	}
	return m.usual
}

// likelyUnit gives the unit of goods that name none: the vehicles' own, or the usual one. It takes the larger of the
// two, by which no vehicle can be overloaded, unless over a quarter of the orders would then fit no vehicle.
func (m *measure) likelyUnit(own format.Unit, instance *v1alpha1.Instance) format.Unit {
	if !slices.Contains(m.beside, own.Name) {
		return own
	}
	smaller, larger := own, m.usual
	if smaller.Size > larger.Size {
		smaller, larger = larger, smaller
	}
	limit := m.largest(convert.ModelVehicles(instance.Vehicles)) * own.Size
	var measured, tooLarge int
	for _, customer := range convert.ModelCustomers(instance.Customers) {
		amount := m.amount(&customer)
		if amount > 0 {
			measured++
		}
		if amount*larger.Size > limit {
			tooLarge++
		}
	}
	switch {
	case measured == 0:
		return own
	case 4*tooLarge > measured:
		return smaller
	default:
		return larger
	}
}
