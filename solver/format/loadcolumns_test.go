package format_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stowroute/stowroute/solver/format"
	"github.com/stowroute/stowroute/solver/model"
)

// goodsIn gives each customer's weight, and each item's count, height, weight and stack.
func goodsIn(text string, options format.Options) string {
	p, err := format.ReadProblem([]byte(text), options)
	if err != nil {
		return err.Error()
	}
	got := fmt.Sprint("last=", p.Loading.PickupsLast)
	for _, c := range p.Customers {
		got += fmt.Sprintf("; %s %g:", c.Name, c.Weight)
		for _, it := range c.Items {
			got += fmt.Sprintf(" %s%d/h%g/w%g/s%d", map[bool]string{true: "back"}[it.Pickup], it.Pieces(), it.Height, it.Weight, it.Stack)
		}
	}
	return got
}

func TestPickupsHeightsAndPieceWeightsAreReadWhereTheyBind(t *testing.T) {
	plain := model.Vehicle{Width: 2.4, Length: 6, Capacity: 1000}
	high, axled := plain, plain
	high.Height, axled.Axles = 2.5, &model.Axles{}
	const head = "customer,x,y,width,length,qty,"
	for _, c := range []struct {
		table   string
		vehicle model.Vehicle
		columns map[string]string
		want    string
	}{
		{head + "weight,type\nA,1,1,1,1,2,70,delivery\nA,1,1,1,1,1,60,Collection\nB,2,1,,,3,5,pickup\n", plain, nil, "A 140: 2/h0/w0/s0 back1/h0/w60/s0; B 0: back3/h0/w5/s0"},
		{head + "total weight,pickup\nA,1,1,1,1,3,100,no\nA,1,1,1,1,3,100,yes\n", axled, nil, "A 100: 3/h0/w33.333/s0 back3/h0/w33.334/s0"},
		{head + "weight,Shipping method\nA,1,1,1,1,1,70,Pickup\n", plain, nil, `"Pickup" marks a pickup; if the vehicle collects this row's goods, set --column`},
		{head + "weight,Shipping method\nA,1,1,1,1,1,70,Pickup\n", plain, map[string]string{"pickup": "Shipping method"}, "A 0: back1/h0/w70/s0"},
		{head + "weight,Take-back\nA,1,1,1,1,1,70,yes\n", plain, nil, `"yes" marks a pickup; if`},
		{head + "weight,Pickup qty\nA,1,1,1,1,1,70,2\n", plain, nil, "give pickups rows of their own"},
		{head + "weight,type\nA,1,1,1,1,1,70,Selbstabholung\n", plain, nil, "marks a pickup by the customer"},
		{head + "weight,type\nA,1,1,1,1,1,70,pickup\nB,1,2,1,1,1,70,exchange\n", plain, nil, "give each a row"},
		{head + "order weight,type\nA,1,1,1,1,1,70,pickup\n", plain, nil, "is the weight of a whole delivery, but the row is a pickup"},
		{head + "weight,Height (cm),Stackable\nA,1,1,1,1,2,70,110,yes\n", plain, nil, "A 140: 2/h0/w0/s0"},
		{head + "weight,Height (cm),Stackable\nA,1,1,1,1,2,70,110,yes\nB,1,2,1,1,1,70,,yes\n", high, nil, "A 140: 2/h1.1/w0/s2; B 70: 1/h0/w0/s0"},
		{head + "weight,height,stack\nA,1,1,1,1,2,70,0.5,3\nB,1,2,1,1,1,70,0.5,1\n", plain, nil, "A 140: 2/h0.5/w0/s3; B 70: 1/h0.5/w0/s0"},
		{head + "weight,height,stackable\nA,1,1,1,1,2,70,0.5,maybe\n", high, nil, `"maybe" is neither yes, no, nor how many high`},
		{"customer,x,y,weight,H x B x T (cm)\nA,1,1,70,144x80x120\n", high, nil, "A 70: 1/h1.44/w0/s0"},
	} {
		got := goodsIn(c.table, format.Options{Vehicles: []model.Vehicle{c.vehicle}, Columns: c.columns, SizeUnit: "m", WeightUnit: "kg"})
		if !strings.Contains(got, c.want) {
			t.Errorf("%q: want %s, got %s", c.table, c.want, got)
		}
	}
}

func TestBackhaulsAndVROOMPickupsAreRead(t *testing.T) {
	const vrpb = "TYPE: VRPB\nDIMENSION: 3\nCAPACITY: 9\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n1 0 0\n2 1 0\n3 2 0\n" +
		"DEMAND_SECTION\n1 0\n2 5\n3 0\nBACKHAUL_SECTION\n1 0\n2 0\n3 7\nDEPOT_SECTION\n1\nEOF\n"
	for text, want := range map[string]string{
		vrpb: "last=true; 2 5:; 3 0: back1/h0/w7/s0",
		strings.Replace(vrpb, "BACKHAUL_SECTION\n1 0", "BACKHAUL_SECTION\n1 4", 1):                                            "the depot, node 1, has a demand",
		strings.Replace(vrpb, "BACKHAUL_SECTION\n1 0\n2 0\n3 7\n", "", 1):                                                     "BACKHAUL_SECTION is missing",
		`{"vehicles": [{"id": 1, "start": [1, 1]}], "jobs": [{"id": 2, "location": [1, 2], "delivery": [3], "pickup": [4]}]}`: "last=false; 2 3: back1/h0/w4/s0",
	} {
		if got := goodsIn(text, format.Options{}); !strings.Contains(got, want) {
			t.Errorf("want %s, got %s", want, got)
		}
	}
}

func TestATableOfVehiclesHasHeightsAndAxles(t *testing.T) {
	const head = "name,width,length,Height (cm),frontFromFront,frontEmpty,frontMax,rearFromFront,rearEmpty,rearMax (t)\n"
	options := format.Options{SizeUnit: "m", WeightUnit: "kg"}
	fleet, err := format.ReadFleet([]byte(head+"truck,2.4,7,250,-1.4,3900,7100,4.2,2800,11.5\n"), options)
	want := model.Axles{Front: model.Axle{FromFront: -1.4, Empty: 3900, Max: 7100}, Rear: model.Axle{FromFront: 4.2, Empty: 2800, Max: 11500}}
	if err != nil || fleet[0].Height != 2.5 || *fleet[0].Axles != want {
		t.Errorf("got %+v, %v", fleet, err)
	}
	if _, err := format.ReadFleet([]byte(head+"truck,2.4,7,250,,3900,7100,4.2,2800,11.5\n"), options); !strings.Contains(fmt.Sprint(err), "need both frontFromFront and rearFromFront") {
		t.Errorf("got %v", err)
	}
}
