package benchmark

import (
	"reflect"
	"strings"
	"testing"
	"time"

	"github.com/stowroute/stowroute/solver/format/internal/formattest"
	"github.com/stowroute/stowroute/solver/model"
)

func TestVRPLIBDepots(t *testing.T) {
	sameFleet(t, "two depots", formattest.MultiDepot,
		model.Vehicle{Name: "type-1", Count: 2, IDs: formattest.Numbered(1, 3), Capacity: 10},
		model.Vehicle{Name: "type-2", Count: 1, IDs: formattest.Numbered(2), Capacity: 10, Depot: "depot-2"})
	in := read(t, formattest.MultiDepot)
	window := &model.Window{Close: 800 * time.Minute}
	want := []model.Depot{{Name: "depot-2", Location: formattest.Place(9, 0), Window: window}}
	if !reflect.DeepEqual(in.Depots, want) || len(in.Customers) != 2 || in.Travel.Rounding != model.Thousandth {
		t.Errorf("got %s", formattest.Spell(t, in))
	}
}

func TestVRPLIBAllowedClients(t *testing.T) {
	in := read(t, formattest.SiteDependent)
	for i, want := range [][]string{nil, {"type-1"}, {"type-2"}} {
		if got := in.Customers[i].Vehicles; !reflect.DeepEqual(got, want) {
			t.Errorf("customer %d may have %v, want %v", i, got, want)
		}
	}
}

func TestVRPLIBTrips(t *testing.T) {
	in := read(t, formattest.MultiTrip)
	if v := in.Vehicles[0]; v.Trips() != 100 || v.Count != 3 {
		t.Errorf("the vehicles are %+v", v)
	}
	if in.Customers[1].Release != 30*time.Minute || in.Travel.Rounding != model.DownToTenth {
		t.Errorf("got %s", formattest.Spell(t, in))
	}
	if trips := read(t, "VEHICLES_MAX_RELOADS: 2\n"+formattest.MultiTrip).Vehicles[0].Trips(); trips != 3 {
		t.Errorf("two reloads make %d trips", trips)
	}
}

func TestVRPLIBRulesThatContradict(t *testing.T) {
	refusals(t, []example{
		{text: strings.Replace(formattest.MultiDepot, "\n2 2\n", "\n2 3\n", 1), want: "node 3 is not in DEPOT_SECTION"},
		{
			text: strings.Replace(formattest.MultiDepot, "VEHICLES_DEPOT_SECTION\n1 1\n2 2\n3 1\n", "", 1),
			want: "must say where each vehicle starts",
		},
		{text: strings.Replace(formattest.SiteDependent, "3 2 4", "3 2", 1), want: "no vehicle may serve node 4"},
		{
			text: strings.Replace(formattest.MultiDepot, "EOF", "VEHICLES_RELOAD_DEPOT_SECTION\n1 2\n2 2\n3 1", 1),
			want: "can reload only at the depot where it s",
		},
	})
}
