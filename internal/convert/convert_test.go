package convert_test

import (
	"errors"
	"fmt"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	"sigs.k8s.io/yaml"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/internal/convert"
	"github.com/stowroute/stowroute/internal/spec/spectest"
	"github.com/stowroute/stowroute/internal/testbed"
	"github.com/stowroute/stowroute/solver/model"
)

// everyField sets each field of a vehicle and of a customer that the model has.
const everyField = `
instance:
  depot: {point: [0, 0], window: {open: "06:00", close: "20:00"}}
  depots: [{name: yard, point: [9, 9]}]
  travel: {speed: 40, rounding: Nearest, closed: [{from: a}, {from: b, to: yard}]}
  vehicles:
  - name: truck
    count: 2
    ids: [T-1, T-2]
    capacity: 900
    volume: 30
    width: 2
    length: 6
    height: 2.5
    axles: {front: {fromFront: -1, empty: 100, max: 800}, rear: {fromFront: 5, empty: 90, max: 900}}
    fixedCost: 80
    distanceCost: 2
    hourCost: 30
    maxShift: 9h
    maxDistance: 400
    maxStops: 20
    depot: yard
    end: {open: true}
    window: {open: "07:00", close: "18:00"}
    skills: [lift]
    breaks: {after: 4h30m, duration: 45m}
    reload: {duration: 20m, maxTrips: 3}
  customers:
  - name: a
    number: "7"
    point: [1, 2]
    details: {phone: "555"}
    probability: 0.5
    priority: 80
    weight: 50
    volume: 3
    window: {open: "08:00:00.250"}
    service: 10m
    release: "07:30"
    skills: [lift]
    vehicles: [T-1]
    items:
    - {name: box, count: 2, width: 1, length: 1, height: 1, weight: 9, volume: 1, stack: 2, keepOrientation: true}
    - {name: crate, width: 1, length: 1, pickup: true}
  - {name: b, point: [3, 4], windows: [{open: "08:00", close: "09:00"}, {open: "25:00"}]}
`

func TestAnInstanceComesBackFromTheModelAsItWas(t *testing.T) {
	given := spectest.Parse[v1alpha1.RoutingPlanSpec](t, everyField)
	problem, err := convert.ModelProblem(given)
	testbed.Must(t, err)
	if back := convert.InstanceOf(&problem.Instance); !reflect.DeepEqual(back, given.Instance) {
		text, _ := yaml.Marshal(back)
		t.Errorf("it comes back as\n%s", text)
	}
}

// A new field that the example lacks could be lost on the way without a test failing.
func TestTheExampleSetsEveryField(t *testing.T) {
	instance := spectest.Parse[v1alpha1.RoutingPlanSpec](t, everyField).Instance
	// The outside is only for road servers, and customer b has the windows.
	exempt := []string{"Outside", "Windows"}
	examples := []reflect.Value{reflect.ValueOf(instance.Vehicles[0]), reflect.ValueOf(instance.Customers[0])}
	for _, value := range examples {
		for i := range value.NumField() {
			if name := value.Type().Field(i).Name; value.Field(i).IsZero() && !slices.Contains(exempt, name) {
				t.Errorf("the example has no %s.%s", value.Type().Name(), name)
			}
		}
	}
}

func TestAFaultHasItsPlaceInParts(t *testing.T) {
	text := strings.Replace(everyField, `{open: "25:00"}`, "{open: noon}", 1)
	_, err := convert.ModelProblem(spectest.Parse[v1alpha1.RoutingPlanSpec](t, text))
	want := model.Fault{
		Section: "instance",
		List:    "customers",
		Index:   1,
		Field:   "windows[1].open",
		Message: `"noon" is not a time of day such as "08:30"`,
	}
	if fault, ok := errors.AsType[*model.Fault](err); !ok || *fault != want {
		t.Errorf("got %#v", err)
	}
}

func TestALimitOfZeroIsNotTakenForNoLimit(t *testing.T) {
	text := strings.Replace(everyField, "maxDistance: 400", "maxDistance: 0", 1)
	_, err := convert.ModelProblem(spectest.Parse[v1alpha1.RoutingPlanSpec](t, text))
	if fmt.Sprint(err) != "instance.vehicles[0].maxDistance: must be above 0, but is 0" {
		t.Errorf("got %v", err)
	}
}

func TestASolutionComesBackFromTheModelAsItWas(t *testing.T) {
	stored := spectest.Parse[v1alpha1.Solution](t, `
cost: 12.5
expectedCost: 10.25
routeCount: 1
unservedCount: 1
customersMoved: 1
moveCost: 3
repair: true
unserved: [{customer: b, reason: TooHeavy, message: too much, priority: 9}]
routes:
- {vehicle: truck, id: T-1, trip: 2, distance: 7, weight: 50, volume: 3, floorUse: 0.5, late: true,
   departure: "08:00", return: "09:00", axles: {front: 1, rear: 2},
   breaks: [{start: "08:30", duration: 15m, afterStops: 1}],
   stops: [{customer: a, number: "7", arrival: "08:10", axles: {front: 3, rear: 4},
            items: [{fromLeft: 0, fromFront: 1, width: 1, length: 2}]}]}
`)
	solution, err := convert.ModelSolution(stored)
	testbed.Must(t, err)
	if back := convert.SolutionOf(solution); !reflect.DeepEqual(back, stored) {
		t.Errorf("it comes back as %+v", back)
	}
}

func TestDurationsAreWrittenShort(t *testing.T) {
	for length, want := range map[time.Duration]v1alpha1.Duration{
		0:                "",
		2 * time.Hour:    "2h",
		90 * time.Minute: "1h30m",
		70 * time.Second: "1m10s",
		time.Microsecond: "0.001000ms",
	} {
		if got := convert.DurationOf(length); got != want {
			t.Errorf("%v is written as %q", length, got)
		}
	}
}
