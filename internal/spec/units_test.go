package spec_test

import (
	"strings"
	"testing"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/internal/spec"
	"github.com/stowroute/stowroute/internal/spec/spectest"
	"github.com/stowroute/stowroute/internal/testbed"
)

// tableOf makes a table of one row from some fixed cells and further ones that are given as "heading=cell,...".
func tableOf(head, row, further string) []byte {
	for pair := range strings.SplitSeq(further, ",") {
		title, text, _ := strings.Cut(pair, "=")
		head += "," + title
		row += "," + text
	}
	return []byte(head + "\n" + row + "\n")
}

func resolveTables(t *testing.T, van, order, fields string) (*spec.Input, error) {
	t.Helper()
	tables := map[string][]byte{
		"fleet":  tableOf("type,count", "van,1", van),
		"orders": tableOf("customer,x,y", "Ash,1,1", order),
	}
	files := func(name string) (map[string][]byte, error) { return map[string][]byte{"": tables[name]}, nil }
	text := "instance: {from: {configMap: orders}, vehiclesFrom: {configMap: fleet}, depot: {point: [0, 0]}, " +
		fields + "}"
	return spec.Resolve(spectest.Parse[v1alpha1.RoutingPlanSpec](t, text), files)
}

func TestAFleetIsReadInTheUnitsOfItsOrders(t *testing.T) {
	const inCentimetres = "Width (cm)=240,Length (cm)=600"
	for _, e := range []struct {
		van, order string
		// want is the sum of the van's capacity, width and volume.
		want        float64
		isConverted bool
	}{
		{van: "Payload (t)=3.5", order: "Weight (kg)=2", want: 3500, isConverted: true},
		{van: "Payload (t)=3.5", order: "Weight=120", want: 3500, isConverted: true},
		{van: "Payload (t)=3.5", order: "Weight=1.2", want: 3.5},
		{van: "Payload (t)=3.5", order: "Weight (t)=9", want: 3.5},
		{van: "Payload (kg)=3500", order: "Weight (t)=0.5", want: 3.5, isConverted: true},
		{van: "Payload (lb)=3500", order: "Weight=120", want: 3500},
		{van: inCentimetres, order: "Width (m)=1,Length (m)=2", want: 2.4, isConverted: true},
		{van: inCentimetres, order: "Width=0.8,Length=1.2", want: 2.4, isConverted: true},
		{van: inCentimetres, order: "Width=80,Length=120", want: 240},
		{van: "Pallets=6", order: "Width (mm)=800,Length (mm)=1200", want: 2400, isConverted: true},
		{van: "Pallets=6", order: "Euro pallets=2", want: 2.4},
		{van: "Volume (l)=12000", order: "Volume (m³)=2", want: 12, isConverted: true},
		{van: "Volume (l)=12000", order: "Volume=0.7", want: 12, isConverted: true},
		{van: "Volume (l)=12000", order: "Volume=700", want: 12000},
		{van: "Volume (l)=12000", order: "Volume (l)=5", want: 12000},
		{van: "Volume (cu ft)=500", order: "CBM=2", want: 14.158, isConverted: true},
		{van: "Volume=12 m3", order: "Volume (l)=5", want: 12000, isConverted: true},
	} {
		input, err := resolveTables(t, e.van, e.order, "")
		if err != nil {
			t.Errorf("%+v: %v", e, err)
			continue
		}
		v := input.Problem.Vehicles[0]
		notes := strings.Join(input.Notes, "\n")
		if v.Capacity+v.Width+v.Volume != e.want || strings.Contains(notes, "converted from") != e.isConverted {
			t.Errorf("%+v: got %+v, with the notes %s", e, v, notes)
		}
	}
}

func TestASavedPlanNamesUnitsOnlyIfItsTablesDiffered(t *testing.T) {
	for order, want := range map[string]string{"Weight (kg)=2": "kg", "Weight (t)=2": ""} {
		input, err := resolveTables(t, "Payload (t)=3.5", order, "")
		testbed.Must(t, err)
		if got := input.Saved().Instance.Units.Weight; got != want {
			t.Errorf("%s: the unit is %q", order, got)
		}
	}
}

func TestWhatCouldBeInEitherUnitIsRefused(t *testing.T) {
	_, err := resolveTables(t, "Payload (t)=3.5", "Weight (kg)=2", "vehicles: [{name: hired, capacity: 7}]")
	if err == nil || !strings.Contains(err.Error(), "could be in either; name the plan's units") {
		t.Errorf("an entry beside the table: %v", err)
	}
	_, err = resolveTables(t, "Width=240,Length (cm)=600", "Width (m)=1,Length (m)=2", "")
	if err == nil || !strings.Contains(err.Error(), "would be 240 m wide") {
		t.Errorf("a side with no unit: %v", err)
	}
}

func TestADayIsConvertedOrRefusedIfItIsInAnotherUnit(t *testing.T) {
	plan, err := resolveTables(t, "Payload (t)=3.5,Volume (l)=12000", "Weight (kg)=2,Volume (m3)=2", "")
	testbed.Must(t, err)
	resolveDay := func(order string) (*spec.Input, error) {
		table := tableOf("customer,x,y", "Ash,1,1", order)
		files := func(string) (map[string][]byte, error) { return map[string][]byte{"": table}, nil }
		day := spectest.Parse[v1alpha1.DispatchSpec](t, "{plan: north, orders: {from: {configMap: day}}}")
		return plan.ResolveDay(t.Context(), day, spec.Standing{}, files)
	}
	today, err := resolveDay("Weight (t)=0.5,Volume (m3)=1")
	testbed.Must(t, err)
	if weight, _ := today.Problem.Customers[0].Delivery(); weight != 500 {
		t.Errorf("the order weighs %g", weight)
	}
	_, err = resolveDay("Weight=5,Volume (l)=1")
	if err == nil || !strings.Contains(err.Error(), "its volumes are in l, but the plan's vehicles are read in m3") {
		t.Errorf("a day in litres: %v", err)
	}
}
