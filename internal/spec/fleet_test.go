package spec_test

import (
	"strings"
	"testing"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/internal/spec"
	"github.com/stowroute/stowroute/internal/spec/spectest"
	"github.com/stowroute/stowroute/internal/testbed"
)

const twoPayloads = "id,type,capacity,fixedCost,hourCost\nA,truck,1000,100,20\nB,truck,1200,100,20\n"

// resolveFleet resolves a plan with a table of vehicles, and with further fields of its instance.
func resolveFleet(t *testing.T, table, fields string) (*spec.Input, error) {
	t.Helper()
	files := func(string) (map[string][]byte, error) { return map[string][]byte{"": []byte(table)}, nil }
	text := "instance: {vehiclesFrom: {configMap: fleet}, depot: {lat: 50, lon: 8}, " +
		"customers: [{name: a, lat: 50.1, lon: 8}], " + fields + "}"
	return spec.Resolve(spectest.Parse[v1alpha1.RoutingPlanSpec](t, text), files)
}

func TestAnEntryCompletesEachTypeOfItsRows(t *testing.T) {
	const entries = `vehicles: [{name: truck, fixedCost: 0, maxStops: 5},
		{name: "truck (2)", maxStops: 7, hourCost: 0}]`
	input, err := resolveFleet(t, twoPayloads, entries)
	testbed.Must(t, err)
	first := input.Problem.Vehicles[0]
	if first.FixedCost != 0 || first.HourCost != 20 || first.MaxStops != 5 || first.Capacity != 1000 {
		t.Errorf("the first is %+v", first)
	}
	second := input.Problem.Vehicles[1]
	if second.FixedCost != 0 || second.HourCost != 0 || second.MaxStops != 7 || second.Capacity != 1200 {
		t.Errorf("the second is %+v", second)
	}

	_, err = resolveFleet(t, twoPayloads, "vehicles: [{name: truck, count: 1}]")
	if err == nil || !strings.Contains(err.Error(), `add an entry for "truck (2)"`) {
		t.Errorf("a count for rows that differ: %v", err)
	}
}

func TestATypeThatOnlyLooksLikeAnothersRowsIsNotCompleted(t *testing.T) {
	input, err := resolveFleet(t, "type,capacity\ntruck,1\ntruck (2),2\n", "vehicles: [{name: truck, maxStops: 5}]")
	testbed.Must(t, err)
	if other := input.Problem.Vehicles[1]; other.MaxStops != 0 {
		t.Errorf("got %+v", other)
	}
}

func TestAZeroThatReplacesNothingChangesNoHash(t *testing.T) {
	const table = "type,capacity\ntruck,9\n"
	written, err := resolveFleet(t, table, "vehicles: [{name: truck, fixedCost: 0, hourCost: 0}]")
	testbed.Must(t, err)
	leftOut, err := resolveFleet(t, table, "vehicles: [{name: truck}]")
	testbed.Must(t, err)
	if written.Hashes() != leftOut.Hashes() {
		t.Errorf("got %v and %v", written.Hashes(), leftOut.Hashes())
	}
}

func TestABreakWithOnlyALengthIsDueAfterTheUsualDriving(t *testing.T) {
	input, err := resolveFleet(t, "type,capacity,Break (min)\nvan,9,30\ncar,9,0\n", "")
	testbed.Must(t, err)
	van := input.Problem.Vehicles[0]
	if van.Breaks.After.Minutes() != 270 || van.Breaks.Duration.Minutes() != 30 {
		t.Errorf("got %+v", van.Breaks)
	}
	if car := input.Problem.Vehicles[1]; car.Breaks != nil {
		t.Errorf("a break of 0 is %+v", car.Breaks)
	}
	if notes := strings.Join(input.Notes, "\n"); !strings.Contains(notes, "after 4h30m of driving") {
		t.Errorf("got the notes %s", notes)
	}
	_, err = resolveFleet(t, "type,capacity,breakAfter\nvan,9,4\n", "")
	if err == nil || !strings.Contains(err.Error(), "give it a breakDuration") {
		t.Errorf("a break with no length: %v", err)
	}
}

func TestALongBreakThatIsNeverDueIsRefusedUnlessAnEntryCompletesIt(t *testing.T) {
	const table = "type,capacity,break\nvan,9,11h\n"
	if _, err := resolveFleet(t, table, ""); err == nil || !strings.Contains(err.Error(), "add a column breakAfter") {
		t.Errorf("got %v", err)
	}
	_, err := resolveFleet(t, table, "vehicles: [{name: van, breaks: {after: 4h, duration: 30m}}]")
	testbed.Must(t, err)
}

func TestTheOneDepotOfATableIsThePlans(t *testing.T) {
	input, err := resolveFleet(t, "type,capacity,depot,end,range (mi)\nvan,9,Leeds,Leeds,100\n", "")
	testbed.Must(t, err)
	if v := input.Problem.Vehicles[0]; v.Depot != "" || v.End != nil || v.MaxDistance != 160.934 {
		t.Errorf("got %+v", v)
	}
	_, err = resolveFleet(t, "type,capacity,depot\nvan,9,Leeds\ncar,9,York\n", "")
	if err == nil || !strings.Contains(err.Error(), `"Leeds" is not a depot`) {
		t.Errorf("two unknown depots: %v", err)
	}
}

func TestGrossWeightsAndOuterSizesAreForARoadServer(t *testing.T) {
	const onRoads = "travel: {roads: {server: valhalla}}"
	const table = "Vehicle type,Carrying capacity (kg),GVW (kg),Overall height,External length (ft)\n" +
		"van,900,3500,260,20\nvan,900,3200,2.8,\n"
	input, err := resolveFleet(t, table, onRoads)
	testbed.Must(t, err)
	vans := input.Spec.Instance.Vehicles
	if o := vans[0].Outside; len(vans) != 1 || *o.Tonnes != 3.5 || *o.Height != 2.8 || *o.Length != 6.096 {
		t.Errorf("got %+v", vans)
	}
	input, err = resolveFleet(t, table, "")
	testbed.Must(t, err)
	if outside := input.Spec.Instance.Vehicles[0].Outside; outside != nil {
		t.Errorf("with no road server it is %+v", outside)
	}

	// Stored plans have the roads of a vehicle with no outside for this table.
	input, err = resolveFleet(t, "type,capacity,GVW\nvan,900,3500\n", onRoads)
	testbed.Must(t, err)
	notes := strings.Join(input.Notes, "\n")
	if input.Spec.Instance.Vehicles[0].Outside != nil || !strings.Contains(notes, `outside.tonnes="GVW"`) {
		t.Errorf("got the notes %s", notes)
	}
}
