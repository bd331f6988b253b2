package main

import (
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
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
		"qty-ordered.csv" + inUnits:       {3, "Ash 1440kg 20×0.6x0.65; Birch 1440kg 20×0.6x0.65", `"Qty Ordered" as count`},
		"pallets-with-size.csv" + inUnits: {0, "Ash 600kg 12×0.8x1.2; Birch 700kg 14×0.8x1.2", ""},
		"pallet-type.csv" + inUnits:       {0, "Ash 480kg 12×0.8x1.2; Birch 560kg 14×0.8x1.2", ""},
		"pallet-count.csv --column euroPallets=pallets --column totalWeight=weight" + inUnits: {0, "Ash 600kg 12×0.8x1.2; Birch 700kg 14×0.8x1.2", ""},
		"dims-one-cell.csv" + inUnits:                        {3, "Ash 400kg 20×0.8x1.2; Birch 400kg 20×0.8x1.2", "are converted to m"},
		"ldm.csv" + inUnits + ",count=1":                     {3, "Ash 600kg 1×2.4x4.8; Birch 600kg 1×2.4x4.8", ""},
		"two-orders-weight.csv" + inUnits:                    {3, "Ash 1800kg 1×0.8x1.2 1×0.8x1.2", ""},
		"tonnes.csv" + inUnits:                               {3, "Ash 2700kg 3×0.8x1.2; Birch 2700kg 3×0.8x1.2", `weights in t, as in column "Weight (t)", are converted to kg`},
		"cm.csv" + inUnits:                                   {0, "Ash 65kg 1×0.95x2.2; Birch 80kg 1×0.7x0.75", "are converted to m"},
		"cm.csv --vehicle width=240,length=620" + leeds:      {0, "Ash 65kg 1×95x220; Birch 80kg 1×70x75", "is in cm, so the vehicles are taken to be too"},
		"delivery-from.csv" + inUnits:                        {0, "Ash 65kg 14:00-16:00 1×0.95x2.2", ""},
		"midnight.csv" + inUnits:                             {0, "Ash 65kg 1×0.95x2.2; Birch 65kg 08:00-12:00 1×0.95x2.2", "read as none: row 2"},
		"multi-date.csv --day 2027-01-15" + inUnits:          {0, "Birch 65kg 1×0.6x0.65", `and not those of "2027-01-11"`},
		"name-product.csv" + inUnits:                         {0, "Ash flats 121kg 1×0.95x2.2 2×0.85x0.9", ""},
		"missing-size.csv" + inUnits:                         {0, "Ash 65kg 1×0.95x2.2; Birch 720kg 9×0x0", `only listed: row 3 ("corner sofa")`},
		"filtered.xlsx" + inUnits:                            {0, sofaAndFridges, `planned though hidden in the sheet, as by a filter: row 3 ("Birch")`},
		"swapped.csv" + inUnits:                              {0, "", `lat and lon are likely swapped, either for "Ash", "Birch" or for the depot`},
		"zero-coord.csv" + inUnits:                           {0, "", `the place of "Birch" is 0,0`},
		"xy-degrees.csv" + onPlane:                           {0, "", `x and y look like degrees, as those of "Birch" do`},
		"priority.csv" + inUnits + ",count=1":                {3, "", ""},
		"wait-hidden.csv" + onPlane:                          {0, "early 07:00-07:30; late 17:00-17:30", "a floor, but no piece has a size"},
		"wait-hidden.csv --speed 60" + onPlane:               {0, "", "a capacity, but no customer has a weight"},
		"first-row-only.csv" + inUnits:                       {0, "Ash 121kg 1×0.95x2.2 2×0.85x0.9; Birch 160kg 2×0.7x0.75", "that of the row above is taken: row 3"},
		"totals.csv" + inUnits:                               {0, sofaAndFridges, "passed over as totals: row 4"},
		"qty0.csv" + inUnits:                                 {0, "Ash 65kg 1×0.95x2.2", `passed over for a quantity of 0: row 3 ("Birch")`},
		"coords-one-cell.csv" + inUnits:                      {0, "Ash 65kg 1×0.95x2.2", "pieces may not be turned"},
		"lbh.csv" + inUnits:                                  {0, "Ash 65kg 1×0.95x2.2", ""},
		"two-row-head.xlsx" + inUnits:                        {0, sofaAndFridges, "stop order is not kept"},
		"longname.csv" + inUnits:                             {0, "Ash 65kg 1×0.6x0.65", ""},
		"branches.csv" + inUnits:                             {0, "Home store (1001) 65kg 1×0.7x0.75; Home store (1002) 160kg 2×0.7x0.75", "separate stops"},
		"two-windows.csv" + inUnits:                          {0, "Ash (08:00-10:00) 65kg 08:00-10:00 1×0.95x2.2; Ash (14:00-16:00) 80kg 14:00-16:00 1×1.6x2.1", ""},
		"fleet-second.xlsx" + inUnits:                        {0, sofaAndFridges, `sheet "Orders" is read, and not "Fleet"`},
		"hidden-sheet.xlsx" + inUnits:                        {0, "Birch 160kg 2×0.7x0.75", `sheet "Now" is read, and not "Old"`},
		"days.xlsx --sheet tuesday" + inUnits:                {0, "Birch 160kg 2×0.7x0.75", ""},
		"count-2.0.json":                                     {0, "", ""},
		"night.yaml":                                         {3, "", `the window of "b" closes before the depot opens at 22:00; past midnight, count the hours on: write 25:00 for 01:00`},
		"totals.csv --history former-customer.csv" + inUnits: {0, "", `no customers of this plan: "Cedar"`},
	} {
		t.Run(args, func(t *testing.T) {
			args = strings.Replace(args, "former-customer.csv", saved(t, "days.csv", "day,customer\n1,Ash\n1,Cedar\n2,Birch\n"), 1)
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
		"pallet-count.csv" + inUnits:     {"counts pallets, but not their size", "such as 600, that may be of one piece or of the whole row"},
		"tonnes.csv" + leeds + fleet:     {`column "Weight (t)": is in t`, "--units m,kg"},
		"cm.csv" + leeds + fleet:         {`column "Width (cm)": is in cm`, "--units m,kg"},
		"minutes.csv" + onPlane:          {"may be minutes from midnight or hours and minutes"},
		"multi-date.csv" + inUnits:       {`--day "2027-01-11"`},
		"branches-address.csv" + inUnits: {`row 3, column "lat": is empty on every row of "Home store" at "9 Low Rd, York"`},
		"days.xlsx" + inUnits:            {`sheets "Monday", "Tuesday" each hold such a table`, `--sheet "Monday"`},
		"address-only.csv" + inUnits:     {"addresses are not looked up", "lat and lon, or x and y"},
		"lbh.csv --units m,stone":        {"--units takes one of"},
		"lbh.csv --column count":         {"--column must be as in"},
		"lbh.csv --column colour=H":      {`"colour" is not the name of a column`},
		"night.yaml --sheet Monday":      {"are for a file of orders"},
	} {
		_, message := stowroute(t, 2, "", strings.Fields("solve exports/"+args)...)
		for _, want := range wants {
			contains(t, message, want)
		}
	}
	_, message := stowroute(t, 2, "customer,x,y,width,length\nAsh,1,2,95,220\n", strings.Fields("solve - --depot 0,0"+fleet)...)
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
		"reordered.csv" + berlin + "osrm.json":          {"", "66.60", "matched by their locations"},
		"reordered.csv" + berlin + "osrm-negative.json": {"", "66.60", `negative distances, those of the way back are taken, or else 0: from "a" to "b" (-8.7)`},
		"durations-only.yaml":                           {"", "4.00", "planned by time"},
		"maxint.yaml":                                   {"a → b → c", "4.00", "are read as closed"},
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

// reportsOf solves an export, and gives the text and each kind of report by its extension.
func reportsOf(t *testing.T, code int, args string) map[string]string {
	folder, words := t.TempDir(), strings.Fields("solve --iterations=20 testdata/exports/"+args)
	kinds := []string{"html", "csv", "geojson"}
	for _, kind := range kinds {
		words = append(words, "--report", filepath.Join(folder, "plan."+kind))
	}
	reports := map[string]string{}
	reports["text"], reports["stderr"] = stowroute(t, code, "", words...)
	for _, kind := range kinds {
		reports[kind] = content(t, filepath.Join(folder, "plan."+kind))
	}
	return reports
}

func TestWhatADriverNeedsReachesEveryReport(t *testing.T) {
	for args, wants := range map[string]map[string]string{
		"qty-ordered.csv --units m,kg --vehicle width=2.4,length=6.2" + leeds: {
			"html": `address</span> 1 High St, LS1 1AA</span> <span><span class="quiet">order</span> SO-1`,
			"csv":  `"1 High St, LS1 1AA",SO-1`, "geojson": `"details":{"address":"1 High St, LS1 1AA","order":"SO-1"}`,
		},
		"missing-size.csv" + inUnits: {"html": "9 × corner sofa", "csv": "corner sofa,,,,,,,9", "geojson": `"withoutSize":["9 × corner sofa"]`},
		"wait-hidden.csv --speed 60 --depot 0,0 --vehicle count=1": {
			"text": "07:31    9 h 29 min  17:00   17:00–17:30  late", "csv": "late,07:31,,,,,,,,,17:00,17:30,09:29,17:00",
			"html":    `17:00–17:30<td data-label="Arrives">07:31<td data-label="Waits">9 h 29 min<td data-label="Starts">17:00`,
			"geojson": `"arrival":"07:31","windowOpen":"17:00","windowClose":"17:30","wait":"09:29","start":"17:00"`,
			"stderr":  "plan.geojson: the places are x and y on a plane",
		},
		"antimeridian.yaml":     {"geojson": `"MultiLineString","coordinates":[[[179.9,-16.8],[180,-16.8]],[[-180,-16.8],[-179.9,-16.8],[-180,-16.8]],[[180,-16.8],[179.9,-16.8]]]`},
		"swapped.csv" + inUnits: {"text": "likely swapped", "html": "likely swapped", "geojson": "likely swapped"},
	} {
		reports := reportsOf(t, 0, args)
		for kind, want := range wants {
			contains(t, reports[kind], want)
		}
	}
}

func TestAnEditOfDetailsShowsInTheNextReportAndChangesNothingElse(t *testing.T) {
	text, _ := solved(t, "customer,x,y,phone\nAsh,1,2,555 0100\n", "-", "--depot", "0,0", "--vehicle", "count=1")
	page, warnings := stowroute(t, 0, strings.Replace(text, "555 0100", "555 0199", 1), "report", "-", "-o", "-")
	if contains(t, page, "555 0199"); warnings != "" || strings.Contains(page, "has changed") {
		t.Errorf("the input counts as changed: %s", warnings)
	}
}

func TestTheAPIServerKeepsHowATableIsReadAndItsDetails(t *testing.T) {
	const plan = `apiVersion: v1
kind: ConfigMap
metadata: {name: orders}
data:
  orders.csv: |
    Vevo,Nap,E,N,Darab,Suly,Raktar,item,No,Kod
    Ash,2027-01-11,1,2,3,4.5,7,rug,no,0815x
    Birch,2027-01-12,1,2,3,4.5,7,rug,08:30x,1e3x
---
apiVersion: routing.stowroute.dev/v1alpha1
kind: RoutingPlan
metadata: {name: mapped}
spec:
  instance:
    units: {size: in, weight: kg}
    depot: {point: [0, 0]}
    vehicles: [{name: van, capacity: 900, maxDistance: 50}]
    customers: [{name: Ash, details: {"n": "0815", "on": "08:30"}}]
    from:
      configMap: orders
      day: "2027-01-11"
      columns: {customer: Vevo, day: Nap, x: E, y: "N", count: Darab, weight (t): Suly}
      ignore: [Raktar]
`
	converted, _ := stowroute(t, 0, plan, "convert", "-")
	for _, text := range []string{plan, converted} {
		namespace := server.Namespace(t)
		server.Kubectl(t, text, "apply", "-n", namespace, "-f", "-")
		again, _ := stowroute(t, 0, server.Kubectl(t, "", "get", "-n", namespace, "routingplans,configmaps", "-o", "yaml"), "convert", "-")
		var m manifest.Manifest
		must(t, m.Add(again))
		const want = "Ash 13500kg 3×0x0 map[Kod:0815x No:no n:0815 on:08:30]"
		if got := fmt.Sprint(ordersIn(m.Plans[0]), " ", m.Plans[0].Spec.Instance.Customers[0].Details); got != want {
			t.Errorf("got %s", got)
		}
	}
}

type closedPipe struct{}

func (closedPipe) Write([]byte) (int, error) { return 0, io.ErrClosedPipe }

func TestReportsAreWrittenThoughNobodyReadsTheOutput(t *testing.T) {
	page, book := filepath.Join(t.TempDir(), "plan.html"), filepath.Join(t.TempDir(), "plan.xlsx")
	code := execute(t.Context(), []string{"stowroute", "solve", sample("furniture.yaml"), "--iterations=1", "--report", page, "--report", book}, nil, closedPipe{}, io.Discard)
	_, noPage := os.Stat(page)
	_, noBook := os.Stat(book)
	if err := errors.Join(noPage, noBook); err != nil || code != exitFailure {
		t.Errorf("exit code %d, %v", code, err)
	}
}

func TestHelpFitsTheTerminal(t *testing.T) {
	for _, width := range []int{60, 80, 120} {
		t.Setenv("COLUMNS", fmt.Sprint(width))
		for _, command := range []string{"", "solve", "convert", "verify", "report", "watch", "bench", "operator"} {
			out, _ := stowroute(t, 0, "", strings.Fields(command+" --help")...)
			contains(t, out, "Usage:")
			for line := range strings.SplitSeq(out, "\n") {
				if len([]rune(line)) > width && len(strings.Fields(strings.TrimSuffix(line, `\`))) > 1 {
					t.Errorf("%s at %d: %q", command, width, line)
				}
			}
		}
	}
}
