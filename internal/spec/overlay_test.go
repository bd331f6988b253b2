package spec_test

import (
	"slices"
	"testing"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/internal/spec"
	"github.com/stowroute/stowroute/internal/spec/spectest"
	"github.com/stowroute/stowroute/internal/testbed"
	"github.com/stowroute/stowroute/solver/format"
	"github.com/stowroute/stowroute/solver/model"
)

func TestInlineFieldsCompleteOrOverrideTheFile(t *testing.T) {
	input := spectest.Resolve(t, base+"  customers: [{name: b, probability: 0, weight: 1}, {name: c, point: [3, 0]}]")
	customers := input.Problem.Customers
	if len(customers) != 3 || customers[0].Weight != 5 || customers[2].Name != "c" {
		t.Fatalf("got %+v", customers)
	}
	if b := customers[1]; b.Weight != 1 || b.Point.X != 2 || input.Problem.Probability(1) != 0 {
		t.Errorf("b is %+v", b)
	}
}

// resolveWith resolves a spec against one file.
func resolveWith(t *testing.T, file, text string) *model.Problem {
	t.Helper()
	files := func(string) (map[string][]byte, error) { return map[string][]byte{"": []byte(file)}, nil }
	input, err := spec.Resolve(spectest.Parse[v1alpha1.RoutingPlanSpec](t, text), files)
	testbed.Must(t, err)
	return input.Problem
}

func TestATypeNamedLikeTheFilesKeepsItsLimits(t *testing.T) {
	const file = "DIMENSION: 2\nCAPACITY: 9\nDISTANCE: 70\nVEHICLES_FIXED_COST: 4\nEDGE_WEIGHT_TYPE: EUC_2D\n" +
		"NODE_COORD_SECTION\n1 0 0\n2 3 4\nDEMAND_SECTION\n1 0\n2 5\nDEPOT_SECTION\n1\n"
	for own, limit := range map[string]float64{"": 70, "maxDistance: 30": 30} {
		problem := resolveWith(t, file, "instance: {from: {configMap: file}, vehicles: [{name: truck, "+own+"}]}")
		want := model.Vehicle{Name: "truck", Capacity: 9, FixedCost: 4, MaxDistance: limit}
		if got := problem.Vehicles[0]; got != want {
			t.Errorf("got %+v", got)
		}
	}
}

func TestAnInlineCountTakesThePlaceOfAFleetsIDs(t *testing.T) {
	problem := resolveWith(t, "plate,type,payload\nV-1,van,100\nV-2,van,100\n", `instance:
  vehiclesFrom: {configMap: file}
  vehicles: [{name: van, count: 5}]
  depot: {point: [0, 0]}
  customers: [{name: a, point: [1, 0]}]`)
	if van := problem.Vehicles[0]; van.Count != 5 || van.IDs != nil || van.Capacity != 100 {
		t.Errorf("got %+v", van)
	}
}

func TestInlineWindowsReplaceTheFilesAndDetailsAreMerged(t *testing.T) {
	problem := resolveWith(t, "customer,x,y,open,close,phone\na,1,0,08:00,09:00,555\n", `instance:
  from: {configMap: file}
  vehicles: [{name: van}]
  depot: {point: [0, 0]}
  customers: [{name: a, windows: [{close: "07:00"}, {open: "10:00"}], details: {gate: north}}]`)
	a := problem.Customers[0]
	if a.Window != nil || len(a.Windows) != 2 || a.Details["phone"] != "555" || a.Details["gate"] != "north" {
		t.Errorf("got %+v", a)
	}
}

const nearMiss = `"bakery" is not a customer of the plan; did you mean "Bakery"? ` +
	"A new customer needs a name that differs by more"

// bakeryAnd is a plan whose file has "Bakery", number 7, at 1,0, with an inline "bakery".
func bakeryAnd(fields string) string {
	return spectest.WithOrders("numbered") + "  customers: [{name: bakery, " + fields + "}]"
}

func TestAnInlineNameThatNearlyMatchesTheFilesIsRefused(t *testing.T) {
	for _, fields := range []string{"weight: 9", "point: [1, 0]", `number: "7", point: [1, 0]`} {
		_, err := spectest.TryResolve(t, bakeryAnd(fields))
		checkRefused(t, err, "spec.instance.customers[0]: "+nearMiss)
	}
}

func TestAnInlineCustomerWhoIsPlainlyAnotherIsAdded(t *testing.T) {
	for _, fields := range []string{"point: [5, 5]", `number: "8", point: [1, 0]`} {
		if got := spectest.Resolve(t, bakeryAnd(fields)).Problem.Customers; len(got) != 2 {
			t.Errorf("with %s there are %+v", fields, got)
		}
	}
}

func TestOrdersAndTheirOverlayRefuseANearMissInTheSameWords(t *testing.T) {
	const overlaid = "orders: {from: {configMap: files, key: numbered}, customers: [{name: bakery, weight: 1}]}"
	_, err := resolveDay(t, spectest.Resolve(t, base), overlaid)
	checkRefused(t, err, "spec.orders.customers[0]: "+nearMiss)

	withBakery := spectest.Resolve(t, spectest.WithOrders("numbered"))
	_, err = resolveDay(t, withBakery, "orders: {customers: [{name: bakery, weight: 1}]}")
	checkRefused(t, err, "spec.orders.customers[0]: "+nearMiss)

	// Where the plan has both, each order finds its own.
	today, err := resolveDay(t, spectest.Resolve(t, bakeryAnd("point: [5, 5]")), overlaid)
	if err != nil || len(today.Problem.Customers) != 2 {
		t.Errorf("got %+v, %v", today, err)
	}
}

func TestAHistoryAcceptsANearMiss(t *testing.T) {
	input := spectest.Resolve(t, spectest.WithOrders("numbered"))
	days, err := spec.ReadHistory([]byte("day,customer\n1,bakery\n"), &input.Spec.Instance, format.Options{})
	if err != nil || !slices.Equal(days[0].Present, []string{"Bakery"}) {
		t.Errorf("got %+v, %v", days, err)
	}
}
