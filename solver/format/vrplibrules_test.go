package format

import (
	"reflect"
	"strings"
	"testing"
	"time"

	"github.com/stowroute/stowroute/solver/model"
)

const fourNodes = `NAME: own
EDGE_WEIGHT_TYPE: EUC_2D
DIMENSION: 4
VEHICLES: 3
CAPACITY: 10
NODE_COORD_SECTION
1 0 0
2 9 0
3 3 4
4 6 8
DEMAND_SECTION
1 0
2 0
3 5
4 7
TIME_WINDOW_SECTION
1 0 900
2 0 800
3 0 700
4 0 600
`

const (
	multiDepot    = "TYPE: MDVRPTW\n" + fourNodes + "VEHICLES_DEPOT_SECTION\n1 1\n2 2\n3 1\nDEPOT_SECTION\n1\n2\nEOF\n"
	siteDependent = "TYPE: SDVRPTW\n" + fourNodes + "VEHICLES_ALLOWED_CLIENTS_SECTION\n1 2 3\n2 2 3\n3 2 4\nEOF\n"
	multiTrip     = "TYPE: MTVRPTWR\n" + fourNodes + "RELEASE_TIME_SECTION\n1 0\n2 0\n3 30\n4 0\nVEHICLES_RELOAD_DEPOT_SECTION\n1 1\n2 1\n3 1\nDEPOT_SECTION\n1\nEOF\n"
)

func TestVRPLIBDepots(t *testing.T) {
	sameFleet(t, "two depots", multiDepot,
		model.Vehicle{Name: "type-1", Count: 2, IDs: numbered(1, 3), Capacity: 10},
		model.Vehicle{Name: "type-2", Count: 1, IDs: numbered(2), Capacity: 10, Depot: "depot-2"})
	in := read(t, multiDepot)
	want := []model.Depot{{Name: "depot-2", Location: place(9, 0), Window: &model.Window{Close: 800 * time.Minute}}}
	if !reflect.DeepEqual(in.Depots, want) || len(in.Customers) != 2 || in.Travel.Rounding != model.Thousandth {
		t.Errorf("got %s", spell(t, in))
	}
}

func TestVRPLIBAllowedClients(t *testing.T) {
	in := read(t, siteDependent)
	for i, want := range [][]string{nil, {"type-1"}, {"type-2"}} {
		if got := in.Customers[i].Vehicles; !reflect.DeepEqual(got, want) {
			t.Errorf("customer %d may have %v, want %v", i, got, want)
		}
	}
}

func TestVRPLIBTrips(t *testing.T) {
	in := read(t, multiTrip)
	if v := in.Vehicles[0]; v.Trips() != 100 || v.Count != 3 || in.Customers[1].Release != 30*time.Minute || in.Travel.Rounding != model.DownToTenth {
		t.Errorf("got %s", spell(t, in))
	}
	if trips := read(t, "VEHICLES_MAX_RELOADS: 2\n"+multiTrip).Vehicles[0].Trips(); trips != 3 {
		t.Errorf("two reloads make %d trips", trips)
	}
}

func TestVRPLIBRulesThatContradict(t *testing.T) {
	refusals(t, map[string]string{
		"node 3 is not in DEPOT_SECTION":          strings.Replace(multiDepot, "\n2 2\n", "\n2 3\n", 1),
		"must say where each vehicle starts":      strings.Replace(multiDepot, "VEHICLES_DEPOT_SECTION\n1 1\n2 2\n3 1\n", "", 1),
		"no vehicle may serve node 4":             strings.Replace(siteDependent, "3 2 4", "3 2", 1),
		"can reload only at the depot where it s": strings.Replace(multiDepot, "EOF", "VEHICLES_RELOAD_DEPOT_SECTION\n1 2\n2 2\n3 1", 1),
	})
}

func TestSolFilesOfListedVehicles(t *testing.T) {
	trip := func(id string, number int, customer string) model.Route {
		return model.Route{ID: id, Trip: number, Stops: []model.Stop{{Customer: customer}}}
	}
	for _, c := range []struct {
		text, want string
		routes     []model.Route
	}{
		{multiDepot, "Route #1:\nRoute #2: 3\nRoute #3: 2\nCost: 12500\n", []model.Route{trip("vehicle-3", 0, "3"), trip("vehicle-2", 0, "4")}},
		{multiTrip, "Route #1: 3 0 2\nRoute #2:\nRoute #3:\nCost: 125\n", []model.Route{trip("vehicle-1", 0, "4"), trip("vehicle-1", 2, "3")}},
	} {
		var out strings.Builder
		if err := WriteSol(&out, read(t, c.text), &model.Solution{Cost: 12.5, Routes: c.routes}); err != nil || out.String() != c.want {
			t.Errorf("%q, %v; want %q", &out, err, c.want)
		}
	}
}
