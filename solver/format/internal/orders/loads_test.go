package orders

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stowroute/stowroute/solver/model"
)

func TestPickupsHeightsAndPieceWeightsAreReadWhereTheyBind(t *testing.T) {
	plain := model.Vehicle{Width: 2.4, Length: 6, Capacity: 1000}
	high := plain
	high.Height = 2.5
	axled := plain
	axled.Axles = &model.Axles{}
	const head = "customer,x,y,width,length,qty,"
	for _, c := range []struct {
		text    string
		vehicle model.Vehicle
		columns map[string]string
		want    string
	}{
		{
			text:    head + "weight,type\nA,1,1,1,1,2,70,delivery\nA,1,1,1,1,1,60,Collection\nB,2,1,,,3,5,pickup\n",
			vehicle: plain,
			want:    "A 140: 2/h0/w0/s0 back1/h0/w60/s0; B 0: back3/h0/w5/s0",
		},
		{
			text:    head + "total weight,pickup\nA,1,1,1,1,3,100,no\nA,1,1,1,1,3,100,yes\n",
			vehicle: axled,
			want:    "A 100: 3/h0/w33.333/s0 back3/h0/w33.334/s0",
		},
		{
			text:    head + "weight,Shipping method\nA,1,1,1,1,1,70,Pickup\n",
			vehicle: plain,
			want:    `"Pickup" marks a pickup; if the vehicle collects this row's goods, set --column`,
		},
		{
			text:    head + "weight,Shipping method\nA,1,1,1,1,1,70,Pickup\n",
			vehicle: plain,
			columns: map[string]string{"pickup": "Shipping method"},
			want:    "A 0: back1/h0/w70/s0",
		},
		{text: head + "weight,Take-back\nA,1,1,1,1,1,70,yes\n", vehicle: plain, want: `"yes" marks a pickup; if`},
		{text: head + "weight,Pickup qty\nA,1,1,1,1,1,70,2\n", vehicle: plain, want: "give pickups rows of their own"},
		{
			text:    head + "weight,type\nA,1,1,1,1,1,70,Selbstabholung\n",
			vehicle: plain,
			want:    "marks a pickup by the customer",
		},
		{
			text:    head + "weight,type\nA,1,1,1,1,1,70,pickup\nB,1,2,1,1,1,70,exchange\n",
			vehicle: plain,
			want:    "give each a row",
		},
		{
			text:    head + "order weight,type\nA,1,1,1,1,1,70,pickup\n",
			vehicle: plain,
			want:    "is the weight of a whole delivery, but the row is a pickup",
		},
		{
			text:    head + "weight,Height (cm),Stackable\nA,1,1,1,1,2,70,110,yes\n",
			vehicle: plain,
			want:    "A 140: 2/h0/w0/s0",
		},
		{
			text:    head + "weight,Height (cm),Stackable\nA,1,1,1,1,2,70,110,yes\nB,1,2,1,1,1,70,,yes\n",
			vehicle: high,
			want:    "A 140: 2/h1.1/w0/s2; B 70: 1/h0/w0/s0",
		},
		{
			text:    head + "weight,height,stack\nA,1,1,1,1,2,70,0.5,3\nB,1,2,1,1,1,70,0.5,1\n",
			vehicle: plain,
			want:    "A 140: 2/h0.5/w0/s3; B 70: 1/h0.5/w0/s0",
		},
		{
			text:    head + "weight,height,stackable\nA,1,1,1,1,2,70,0.5,maybe\n",
			vehicle: high,
			want:    `"maybe" is neither yes, no, nor how many high`,
		},
		{
			text:    "customer,x,y,weight,H x B x T (cm)\nA,1,1,70,144x80x120\n",
			vehicle: high,
			want:    "A 70: 1/h1.44/w0/s0",
		},
	} {
		options := truck
		options.Vehicles = []model.Vehicle{c.vehicle}
		options.Headings.Columns = c.columns
		got := goodsIn(c.text, options)
		if !strings.Contains(got, c.want) {
			t.Errorf("%q: want %s, got %s", c.text, c.want, got)
		}
	}
}

// goodsIn gives each customer's weight, and each item's count, height, weight and stack. A pickup is marked "back".
func goodsIn(text string, options Options) string {
	in, err := readText(text, options)
	if err != nil {
		return err.Error()
	}
	var got strings.Builder
	for _, c := range in.Customers {
		fmt.Fprintf(&got, "; %s %g:", c.Name, c.Weight)
		for _, item := range c.Items {
			direction := ""
			if item.Pickup {
				direction = "back"
			}
			fmt.Fprintf(&got, " %s%d/h%g/w%g/s%d", direction, item.Pieces(), item.Height, item.Weight, item.Stack)
		}
	}
	return got.String()
}
