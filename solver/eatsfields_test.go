package solver

import (
	"maps"
	"reflect"
	"slices"
	"testing"
	"time"

	"github.com/stowroute/stowroute/solver/model"
)

// withEveryAcceptedField sets all that EATS accepts, with no care for whether it is valid.
func withEveryAcceptedField() *model.Problem {
	place := model.Location{Point: &model.Point{X: 1, Y: 1}, Geo: &model.Geo{Lat: 1, Lon: 1}}
	item := model.Item{
		Name: "box", Width: 1, Length: 1, Count: 1, KeepOrientation: true, Height: 1, Weight: 1, Volume: 1, Stack: 1,
	}
	customer := model.Customer{
		Name: "a", Number: "1", Location: place, Weight: 1, Probability: new(0.5), Service: time.Minute,
		Items: []model.Item{item}, Details: map[string]string{"phone": "1"}, Volume: 1,
	}
	vehicle := model.Vehicle{
		Name: "van", Count: 1, IDs: &[]string{"V"}, Capacity: 1, Width: 1, Length: 1, FixedCost: 1,
		DistanceCost: new(1.0), Depot: model.MainDepot, Skills: &[]string{"lift"},
	}
	matrix := [][]float64{{0, 1}, {1, 0}}
	return &model.Problem{
		Instance: model.Instance{
			Depot:     model.Depot{Location: place, Name: "yard"},
			Vehicles:  []model.Vehicle{vehicle},
			Customers: []model.Customer{customer},
			Travel:    model.Travel{Distances: matrix, Durations: matrix, Speed: 1, Rounding: model.Nearest},
		},
		Loading: model.Loading{Sequential: true, Rotation: true, PickupsLast: true},
		Uncertainty: model.Uncertainty{
			Probability: new(0.5), Method: model.History, Samples: 1, Scenarios: 1, Seed: 1,
			Days: []model.Day{{Present: []string{"a"}}},
		},
	}
}

func TestEATSAcceptsWhatItLists(t *testing.T) {
	p := withEveryAcceptedField()
	p.Depots = []model.Depot{}
	p.Customers[0].Skills = []string{}
	if err := (&Options{Algorithm: EATS}).Validate(p); err != nil {
		t.Error(err)
	}
}

// acceptedWithout is the list as it would be if a field were new to the model.
func acceptedWithout(owner, field string) fieldsByType {
	accepted := maps.Clone(acceptedByEATS)
	accepted[owner] = slices.DeleteFunc(slices.Clone(accepted[owner]), func(own string) bool { return own == field })
	return accepted
}

func TestEATSRefusesAFieldThatItDoesNotList(t *testing.T) {
	p := withEveryAcceptedField()
	for owner, fields := range acceptedByEATS {
		for _, field := range fields {
			if refusedByEATS(p, acceptedWithout(owner, field)) == "" {
				t.Errorf("%s.%s is accepted when it is not listed, or is no field of the model", owner, field)
			}
		}
	}
	if got := refusedByEATS(p, acceptedWithout("Vehicle", "FixedCost")); got != "the vehicle's fixedCost" {
		t.Errorf("it is refused as %q", got)
	}
	p.Vehicles[0].FixedCost = 0
	if got := refusedByEATS(p, acceptedWithout("Vehicle", "FixedCost")); got != "" {
		t.Errorf("a field that is not set is refused as %q", got)
	}
}

func TestAFieldAddedToAStructIsFound(t *testing.T) {
	type Vehicle struct {
		Name       string
		MaxDriving time.Duration
	}
	fleet := []Vehicle{{Name: "van"}, {Name: "truck", MaxDriving: 9 * time.Hour}}
	got := acceptedByEATS.othersSetIn(reflect.ValueOf(fleet), nil)
	if !slices.Equal(got, []string{"Vehicle.MaxDriving"}) {
		t.Errorf("found %q", got)
	}
}

// Each feature is added to those after it, so this checks their order too.
func TestEATSNamesTheFirstFeatureThatItRefuses(t *testing.T) {
	p := withEveryAcceptedField()
	p.Customers = slices.Grow(p.Customers, maxCustomersOfEATS)
	p.Vehicles = slices.Grow(p.Vehicles, 1)
	v := &p.Vehicles[0]
	c := &p.Customers[0]
	expect := func(feature string) {
		t.Helper()
		want := "search.algorithm: EATS cannot plan with " + feature + "; use Auto"
		if err := (&Options{Algorithm: EATS}).Validate(p); err == nil || err.Error() != want {
			t.Errorf("want %q, got %v", want, err)
		}
	}
	p.Travel.Closed = []model.Road{{To: 1}}
	expect("closed roads")
	c.Items[0].Stack = 2
	expect("stacks")
	c.Items[0].Pickup = true
	expect("pickups")
	v.Height = 1
	expect("a vehicle's height")
	v.Axles = &model.Axles{}
	expect("axles")
	c.Vehicles = []string{"van"}
	expect("skills or a customer's vehicles")
	c.Release = time.Hour
	expect("release times")
	v.Reload = &model.Reload{}
	expect("several trips")
	v.Breaks = &model.Breaks{}
	expect("breaks")
	v.Volume = 1
	expect("a volume")
	v.MaxStops = 1
	expect("maxStops")
	v.HourCost = 1
	expect("an hourCost")
	v.Window = &model.Window{}
	expect("a vehicle's hours")
	v.End = &model.End{Open: true}
	expect("a route that ends elsewhere")
	p.Depots = []model.Depot{{Name: "north", Window: &model.Window{}}}
	expect("several depots")
	p.Customers = p.Customers[:maxCustomersOfEATS+1]
	expect("over 5,000 customers")
	p.Commitments = &model.Commitments{}
	expect("a move cost, pins or unavailable vehicles")
	c.Priority = new(0)
	expect("priorities")
	v.MaxDistance = 1
	expect("a longest distance")
	v.MaxShift = time.Hour
	expect("a longest shift")
	p.Depot.Window = &model.Window{}
	expect("depot hours")
	c.Windows = []model.Window{{}}
	expect("time windows")
	p.Vehicles = p.Vehicles[:2]
	expect("a mixed fleet")
}
