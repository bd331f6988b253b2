package main

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/internal/manifest"
)

const (
	fleet   = " --vehicle capacity=1400,width=2.4,length=6.2"
	leeds   = " --depot 53.742,-1.598"
	inUnits = " --units m,kg" + leeds + fleet
	onPlane = " --units m,kg --depot 0,0" + fleet
	berlin  = " --depot 52.4,13.4 --vehicle name=v --distances matrices/"
)

// ordersIn spells each customer of a plan on one line.
func ordersIn(plan *v1alpha1.RoutingPlan) string {
	var lines []string
	for _, c := range plan.Spec.Instance.Customers {
		line := string(c.Name)
		if c.Weight != nil {
			line += fmt.Sprintf(" %gkg", *c.Weight)
		}
		if c.Window != nil {
			line += fmt.Sprintf(" %s-%s", c.Window.Open, c.Window.Close)
		}
		for _, item := range c.Items {
			count := int32(1)
			if item.Count != nil {
				count = *item.Count
			}
			line += fmt.Sprintf(" %d×%gx%g", count, item.Width, item.Length)
		}
		lines = append(lines, line)
	}
	return strings.Join(lines, "; ")
}

func TestExportsAreReadTruly(t *testing.T) {
	t.Chdir("testdata")
	const sofaAndFridges = "Ash 65kg 1×0.95x2.2; Birch 160kg 2×0.7x0.75"
	for args, want := range map[string]struct {
		code         int
		orders, note string
	}{
		"qty-ordered.csv" + inUnits: {
			code:   3,
			orders: "Ash 1440kg 20×0.6x0.65; Birch 1440kg 20×0.6x0.65",
			note:   `"Qty Ordered" as count`,
		},
		"pallets-with-size.csv" + inUnits: {orders: "Ash 600kg 12×0.8x1.2; Birch 700kg 14×0.8x1.2"},
		"pallet-type.csv" + inUnits:       {orders: "Ash 480kg 12×0.8x1.2; Birch 560kg 14×0.8x1.2"},
		"pallet-count.csv --column euroPallets=pallets --column totalWeight=weight" + inUnits: {
			orders: "Ash 600kg 12×0.8x1.2; Birch 700kg 14×0.8x1.2",
		},
		"dims-one-cell.csv" + inUnits: {
			code:   3,
			orders: "Ash 400kg 20×0.8x1.2; Birch 400kg 20×0.8x1.2",
			note:   "are converted to m",
		},
		"ldm.csv" + inUnits + ",count=1": {
			code:   3,
			orders: "Ash 600kg 1×2.4x4.8; Birch 600kg 1×2.4x4.8",
		},
		"two-orders-weight.csv" + inUnits: {
			code:   3,
			orders: "Ash 1800kg 1×0.8x1.2 1×0.8x1.2",
		},
		"tonnes.csv" + inUnits: {
			code:   3,
			orders: "Ash 2700kg 3×0.8x1.2; Birch 2700kg 3×0.8x1.2",
			note:   `weights in t, as in column "Weight (t)", are converted to kg`,
		},
		"cm.csv" + inUnits: {
			orders: "Ash 65kg 1×0.95x2.2; Birch 80kg 1×0.7x0.75",
			note:   "are converted to m",
		},
		"cm.csv --vehicle width=240,length=620" + leeds: {
			orders: "Ash 65kg 1×95x220; Birch 80kg 1×70x75",
			note:   "is in cm, so the vehicles are taken to be too",
		},
		"delivery-from.csv" + inUnits: {orders: "Ash 65kg 14:00-16:00 1×0.95x2.2"},
		"midnight.csv" + inUnits: {
			orders: "Ash 65kg 1×0.95x2.2; Birch 65kg 08:00-12:00 1×0.95x2.2",
			note:   "read as none: row 2",
		},
		"multi-date.csv --day 2027-01-15" + inUnits: {
			orders: "Birch 65kg 1×0.6x0.65",
			note:   `and not those of "2027-01-11"`,
		},
		"name-product.csv" + inUnits: {orders: "Ash flats 121kg 1×0.95x2.2 2×0.85x0.9"},
		"missing-size.csv" + inUnits: {
			orders: "Ash 65kg 1×0.95x2.2; Birch 720kg 9×0x0",
			note:   `only listed: row 3 ("corner sofa")`,
		},
		"filtered.xlsx" + inUnits: {
			orders: sofaAndFridges,
			note:   `planned though hidden in the sheet, as by a filter: row 3 ("Birch")`,
		},
		"swapped.csv" + inUnits: {
			note: `lat and lon are likely swapped, either for "Ash", "Birch" or for the depot`,
		},
		"zero-coord.csv" + inUnits:            {note: `the place of "Birch" is 0,0`},
		"xy-degrees.csv" + onPlane:            {note: `x and y look like degrees, as those of "Birch" do`},
		"priority.csv" + inUnits + ",count=1": {code: 3},
		"wait-hidden.csv" + onPlane: {
			orders: "early 07:00-07:30; late 17:00-17:30",
			note:   "a floor, but no piece has a size",
		},
		"wait-hidden.csv --speed 60" + onPlane: {note: "a capacity, but no customer has a weight"},
		"first-row-only.csv" + inUnits: {
			orders: "Ash 121kg 1×0.95x2.2 2×0.85x0.9; Birch 160kg 2×0.7x0.75",
			note:   "that of the row above is taken: row 3",
		},
		"totals.csv" + inUnits: {
			orders: sofaAndFridges,
			note:   "passed over as totals: row 4",
		},
		"qty0.csv" + inUnits: {
			orders: "Ash 65kg 1×0.95x2.2",
			note:   `passed over for a quantity of 0: row 3 ("Birch")`,
		},
		"coords-one-cell.csv" + inUnits: {
			orders: "Ash 65kg 1×0.95x2.2",
			note:   "pieces may not be turned",
		},
		"lbh.csv" + inUnits: {orders: "Ash 65kg 1×0.95x2.2"},
		"two-row-head.xlsx" + inUnits: {
			orders: sofaAndFridges,
			note:   "stop order is not kept",
		},
		"longname.csv" + inUnits: {orders: "Ash 65kg 1×0.6x0.65"},
		"branches.csv" + inUnits: {
			orders: "Home store (1001) 65kg 1×0.7x0.75; Home store (1002) 160kg 2×0.7x0.75",
			note:   "separate stops",
		},
		"two-windows.csv" + inUnits: {
			orders: "Ash (08:00-10:00) 65kg 08:00-10:00 1×0.95x2.2; Ash (14:00-16:00) 80kg 14:00-16:00 1×1.6x2.1",
		},
		"fleet-second.xlsx" + inUnits: {
			orders: sofaAndFridges,
			note:   `sheet "Orders" is read, and not "Fleet"`,
		},
		"hidden-sheet.xlsx" + inUnits: {
			orders: "Birch 160kg 2×0.7x0.75",
			note:   `sheet "Now" is read, and not "Old"`,
		},
		"days.xlsx --sheet tuesday" + inUnits: {orders: "Birch 160kg 2×0.7x0.75"},
		"count-2.0.json":                      {},
		"night.yaml": {
			code: 3,
			note: `the window of "b" closes before the depot opens at 22:00; ` +
				`past midnight, count the hours on: write 25:00 for 01:00`,
		},
		"totals.csv --history former-customer.csv" + inUnits: {note: `no customers of this plan: "Cedar"`},
	} {
		t.Run(args, func(t *testing.T) {
			history := saved(t, "days.csv", "day,customer\n1,Ash\n1,Cedar\n2,Birch\n")
			args = strings.Replace(args, "former-customer.csv", history, 1)
			text, notes := stowroute(t, want.code, "", strings.Fields("solve --iterations=20 -o yaml exports/"+args)...)
			var m manifest.Manifest
			must(t, m.Add(text))
			if got := ordersIn(m.Plans[0]); want.orders != "" && got != want.orders {
				t.Errorf("got %s", got)
			}
			contains(t, notes, want.note)
			contains(t, strings.Join(m.Plans[0].Status.Notes, "\n"), want.note)
			stowroute(t, 0, text, "verify", "-")
		})
	}
}

func TestExportsThatLeaveSomethingOpenAreRefused(t *testing.T) {
	t.Chdir("testdata")
	for args, wants := range map[string][]string{
		"pallet-count.csv" + inUnits: {
			"counts pallets, but not their size", "such as 600, that may be of one piece or of the whole row",
		},
		"tonnes.csv" + leeds + fleet: {`column "Weight (t)": is in t`, "--units m,kg"},
		"cm.csv" + leeds + fleet:     {`column "Width (cm)": is in cm`, "--units m,kg"},
		"minutes.csv" + onPlane:      {"may be minutes from midnight or hours and minutes"},
		"multi-date.csv" + inUnits:   {`--day "2027-01-11"`},
		"branches-address.csv" + inUnits: {
			`row 3, column "lat": is empty on every row of "Home store" at "9 Low Rd, York"`,
		},
		"days.xlsx" + inUnits:        {`sheets "Monday", "Tuesday" each hold such a table`, `--sheet "Monday"`},
		"address-only.csv" + inUnits: {"addresses are not looked up", "lat and lon, or x and y"},
		"lbh.csv --units m,stone":    {"--units takes one of"},
		"lbh.csv --column count":     {"--column must be as in"},
		"lbh.csv --column colour=H":  {`"colour" is not the name of a column`},
		"night.yaml --sheet Monday":  {"are for a file of orders"},
	} {
		_, message := stowroute(t, 2, "", strings.Fields("solve exports/"+args)...)
		for _, want := range wants {
			contains(t, message, want)
		}
	}
	const inCentimetres = "customer,x,y,width,length\nAsh,1,2,95,220\n"
	_, message := stowroute(t, 2, inCentimetres, strings.Fields("solve - --depot 0,0"+fleet)...)
	contains(t, message, `every piece is far too large: "Ash" has one of 95 × 220`)
}

func TestAManifestInANamedEncoding(t *testing.T) {
	_, m := solved(t, "", "testdata/exports/cp1251.yaml", "--encoding", "windows-1251")
	if name := m.Plans[0].Spec.Instance.Customers[0].Name; name != "Пекарня" {
		t.Errorf("got %q", name)
	}
}

func TestMatricesAreReadTruly(t *testing.T) {
	t.Chdir("testdata")
	for args, want := range map[string]struct{ stops, cost, note string }{
		"reordered.csv" + berlin + "osrm.json": {
			cost: "66.60",
			note: "matched by their locations",
		},
		"reordered.csv" + berlin + "osrm-negative.json": {
			cost: "66.60",
			note: `negative distances, those of the way back are taken, or else 0: from "a" to "b" (-8.7)`,
		},
		"durations-only.yaml": {
			cost: "4.00",
			note: "planned by time",
		},
		"maxint.yaml": {
			stops: "a → b → c",
			cost:  "4.00",
			note:  "are read as closed",
		},
	} {
		out, _ := stowroute(t, 0, "", strings.Fields("solve --iterations=50 matrices/"+args)...)
		contains(t, strings.Join(strings.Fields(out), " "), "Cost "+want.cost)
		contains(t, out, want.stops)
		contains(t, out, want.note)
	}
	_, m := solved(t, "", strings.Fields("matrices/reordered.csv"+berlin+"osrm.json")...)
	if got := fmt.Sprint(m.Plans[0].Spec.Instance.Travel.Distances[0]); got != "[0 33.3 11.1 22.2]" {
		t.Errorf("from the depot to c, a and b it is %s", got)
	}
}
