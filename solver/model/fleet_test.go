package model

import (
	"slices"
	"strconv"
	"strings"
	"testing"
)

func TestEveryVehicleHasAnIDOfItsOwn(t *testing.T) {
	in := Instance{Vehicles: []Vehicle{
		{Name: "van", Count: 3},
		{Name: "van-1", Count: 1},
		{Name: "truck", IDs: &[]string{"van-3", "HH-1"}},
		{Name: "hired"},
	}}
	fleet := in.Fleet()
	idsByType := [][]string{{"van-2", "van-4", "van-5"}, {"van-1-1"}, {"van-3", "HH-1"}, {"hired-1", "hired-2"}}
	for vehicleType, ids := range idsByType {
		for number, id := range ids {
			if got := fleet.ID(vehicleType, number); got != id {
				t.Errorf("%s is called %s", id, got)
			}
			if gotType, gotNumber, found := fleet.Find(id); !found || gotType != vehicleType || gotNumber != number {
				t.Errorf("%s is found as %d, %d, %t", id, gotType, gotNumber, found)
			}
		}
	}
	for _, id := range []string{"van", "van-1", "van-6", "van-02", "van-0", "truck-1", "hired-99999999999", "7", ""} {
		if _, _, found := fleet.Find(id); found {
			t.Errorf("%q is found", id)
		}
	}
	routes := []Route{{Vehicle: "van"}, {Vehicle: "van", ID: "van-2"}, {Vehicle: "truck"}, {Vehicle: "gone"}}
	if got := fleet.RouteIDs(routes); !slices.Equal(got, []string{"van-4", "van-2", "van-3", ""}) {
		t.Errorf("routes with no id get %q", got)
	}
}

func TestFaultsInIDsAreNamed(t *testing.T) {
	for want, v := range map[string]Vehicle{
		`vehicles[0].ids[1]: "a" is already the id of a van`:   {IDs: &[]string{"a", "a"}},
		`vehicles[0].ids[0]: "van" is the name of a vehicle`:   {IDs: &[]string{"van"}},
		"vehicles[0].ids[0]: is empty":                         {IDs: &[]string{""}},
		"vehicles[0].ids: must list between 1 and":             {IDs: &[]string{}},
		"vehicles[0].count: is 3, but ids lists 1":             {IDs: &[]string{"a"}, Count: 3},
		`vehicles[0].ids[0]: "a\nb" holds a line break or ano`: {IDs: &[]string{"a\nb"}},
	} {
		v.Name = "van"
		refused(t, want, func(p *Problem) {
			p.Vehicles[0] = v
			p.Customers[0].Items = nil
		})
	}
}

func TestAMistypedIDIsRefusedWithoutListingTheFleet(t *testing.T) {
	in := Instance{Vehicles: []Vehicle{{Name: "truck", IDs: &[]string{"HH-101"}}, {Name: "hired"}}}
	for i := range maxVehicleTypes - len(in.Vehicles) {
		in.Vehicles = append(in.Vehicles, Vehicle{Name: "van" + strconv.Itoa(i), Count: 99_999})
	}
	fleet := in.Fleet()
	for id, want := range map[string]string{
		"hh 101":       `did you mean "HH-101"?`,
		"Hired7":       `did you mean "hired-7"?`,
		"VAN12_99999":  `did you mean "van12-99999"?`,
		"van12-100000": "such as HH-101, hired-1, hired-2, hired-3",
		"van121":       "such as HH-101",
	} {
		var fault *Fault
		allocations := testing.AllocsPerRun(1, func() { fault = fleet.checkKnown(id) })
		if fault == nil || !strings.Contains(fault.Message, want) || allocations > 10*maxVehicleTypes {
			t.Errorf("%s: want %q, got %v in %.0f allocations", id, want, fault, allocations)
		}
	}
}
