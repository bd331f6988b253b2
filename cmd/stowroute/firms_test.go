package main

import (
	"cmp"
	"fmt"
	"math"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"k8s.io/utils/ptr"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/internal/manifest"
)

// inFirms has the files of testdata/firms read for one truck.
func inFirms(t *testing.T, depot string) []string {
	t.Chdir("testdata/firms")
	return strings.Fields("--units m,kg --loading SR --depot " + depot + fleet)
}

func convertedPlan(t *testing.T, args ...string) (instance *v1alpha1.Instance, notes string) {
	t.Helper()
	text, notes := stowroute(t, 0, "", append([]string{"convert"}, args...)...)
	var m manifest.Manifest
	must(t, m.Add(text))
	return &m.Plans[0].Spec.Instance, notes
}

func totalsOf(instance *v1alpha1.Instance) string {
	var pieces int32
	var weight float64
	for _, c := range instance.Customers {
		weight += ptr.Deref(c.Weight, 0)
		for _, item := range c.Items {
			if item.Width > 0 {
				pieces += ptr.Deref(item.Count, 1)
			}
		}
	}
	stops := instance.Customers
	return fmt.Sprintf("%d stops, %d pieces, %g kg, %q", len(stops), pieces, weight, stops[0].Number)
}

// postcodesOfFirms is a table in the form of GeoNames, with made-up places.
const postcodesOfFirms = "NL\t3581\tUtrecht\t\t\t\t\t\t\t52.08\t5.13\t4\n" +
	"GB\tLS3\tLeeds\t\t\t\t\t\t\t53.80\t-1.56\t4\nGB\tLS6\tLeeds\t\t\t\t\t\t\t53.82\t-1.57\t4\n"

func TestTheExportsOfFirmsAreReadTruly(t *testing.T) {
	geocoder := "--geocoder=postcodes=" + saved(t, "postcodes.txt", postcodesOfFirms)
	const products = "--products=exact-products.csv"
	for _, c := range []struct {
		file, depot, want, note string
		flags                   []string
	}{
		{file: "business-central.xlsx", want: `6 stops, 18 pieces, 841.5 kg, "C0010"`, note: "2 rows passed over"},
		{file: "sap.txt", depot: "51.31,9.49", want: `6 stops, 16 pieces, 732.5 kg, "0000100300"`},
		{file: "slots.xlsx", want: `6 stops, 22 pieces, 1344.5 kg, ""`, note: "AM is read as until 12:00"},
		{file: "two-windows-es.xlsx", depot: "39.47,-0.38", want: `6 stops, 17 pieces, 853.5 kg, ""`},
		{
			file: "woocommerce.csv",
			flags: []string{
				"--skip=Order Status=Cancelled", "--column=length (cm)=Length", "--column=width (cm)=Width",
			},
			want: `6 stops, 20 pieces, 1028.5 kg, ""`,
			note: "2 rows passed over as asked: row 12",
		},
		{
			file:  "exact.csv",
			depot: "52.09,5.12",
			flags: []string{geocoder, products},
			want:  `6 stops, 18 pieces, 985.5 kg, "1100"`,
			note:  "6 stops placed only by the postcode",
		},
		{file: "sage.xlsx", flags: []string{geocoder}, want: `6 stops, 19 pieces, 970.5 kg, "HART001"`, note: "row 16"},
		{file: "shopify.csv", flags: []string{geocoder, products}, want: `6 stops, 15 pieces, 698 kg, ""`},
		{file: "mon.csv", flags: []string{"--places=customers.csv"}, want: `67 stops, 150 pieces, 11667.5 kg, "C1007"`},
		{
			file:  "total-row.csv",
			flags: []string{"--places=customers.csv"},
			want:  `2 stops, 2 pieces, 153.5 kg, "C1007"`,
			note:  "passed over as totals: row 4",
		},
	} {
		t.Run(c.file, func(t *testing.T) {
			args := append(inFirms(t, cmp.Or(c.depot, "53.8,-1.55")), c.file)
			if slices.Contains(c.flags, geocoder) {
				args = append(args, "--places", filepath.Join(t.TempDir(), "places.csv"))
			}
			instance, notes := convertedPlan(t, append(args, c.flags...)...)
			if got := totalsOf(instance); got != c.want {
				t.Errorf("got %s, want %s", got, c.want)
			}
			contains(t, notes, c.note)
		})
	}
}

func TestTheWindowsOfFirmsAreReadTruly(t *testing.T) {
	flags := inFirms(t, "53.8,-1.55")
	for file, want := range map[string]string{
		"slots.xlsx": "00:00-12:00; 12:00-; 08:00-12:00; ; 14:00-; 00:00-12:00",
		"two-windows-es.xlsx": "09:00-14:00; 16:00-19:00; 09:00-13:30 16:00-19:00; 09:00-14:00; 16:00-19:00; " +
			"09:00-13:30 16:00-19:00",
		"first-row-lost.csv": "08:00-12:00; 08:00-12:00",
		"open-to.csv":        "08:00-18:00",
	} {
		instance, _ := convertedPlan(t, append(flags, file)...)
		var all []string
		for _, c := range instance.Customers {
			if c.Window != nil {
				c.Windows = append(c.Windows, *c.Window)
			}
			var own []string
			for _, window := range c.Windows {
				own = append(own, fmt.Sprint(window.Open, "-", window.Close))
			}
			all = append(all, strings.Join(own, " "))
		}
		if got := strings.Join(all, "; "); got != want {
			t.Errorf("%s has the windows %s", file, got)
		}
	}
}

func TestSmallTablesOfFirmsHaveTheirRoutes(t *testing.T) {
	t.Chdir("testdata/firms")
	costs := map[string]float64{"first-row-lost.csv": 48.27, "open-to.csv": 26.03, "volume-total.csv": 53.98}
	for file, want := range costs {
		_, m := solved(t, "", file, "--depot=52.5,13.4", "--vehicle=capacity=1000,volume=4")
		if got := m.Plans[0].Status.Solution.Cost; math.Abs(got-want) > 0.005 {
			t.Errorf("%s costs %g, want %g", file, got, want)
		}
	}
}

func TestADayOfItemCodesUsesTheProductsOfItsSavedPlanOrItsOwn(t *testing.T) {
	flags := append(inFirms(t, "53.77,-1.52"), "customers.csv")
	bare, _ := solved(t, "", flags...)
	withProducts, _ := solved(t, "", append(flags, "--products=products.csv")...)
	barePlan := saved(t, "bare.yaml", bare)
	for _, args := range [][]string{
		{saved(t, "plan.yaml", withProducts), "codes-only.csv"},
		{barePlan, "codes-only.csv", "--products=products.csv"},
	} {
		day, _ := dispatched(t, 3, args...)
		unserved := day.Status.Solution.Unserved
		if len(unserved) != 1 || unserved[0].Customer != "Birch Interiors Leeds" {
			t.Errorf("%v leaves out %+v", args, unserved)
		}
	}
	_, notes := stowroute(t, 0, "", "dispatch", barePlan, "codes-only.csv")
	contains(t, notes, "no piece has a size")
}

func TestASavedPlanKeepsTheSheetsOfItsWorkbookAndItsBook(t *testing.T) {
	book := saved(t, "places.csv", "address,lat,lon,precision\n\"2 Low Rd, LS3 1AA\",53.7,-1.5,street\n")
	geocoder := "--geocoder=postcodes=" + saved(t, "postcodes.txt", postcodesOfFirms)
	plan, _ := solved(t, "", append(inFirms(t, "53.8,-1.55"), "sage.xlsx", "--places", book, geocoder)...)
	orders := saved(t, "day.csv", "Name,Address,Stock Code,Qty\nJ Whitaker,,WM-8,2\nElm,2 Low Road LS3 1AA,SOF-3,1\n")
	day, file := dispatched(t, 0, saved(t, "plan.yaml", plan), orders)
	customers := day.Spec.Orders.Customers
	if *customers[0].Weight != 144 || *customers[1].Lat != 53.7 {
		t.Errorf("got %+v", customers)
	}
	notes := strings.Join(day.Status.Notes, "\n")
	contains(t, notes, `placed only by the street, so distances and times are rough: "Elm"`)
	contains(t, notes, `only by their street, postcode or town: "J Whitaker"`)
	sheets := filepath.Join(t.TempDir(), "day.csv")
	stowroute(t, 0, "", "dispatch", file, orders, "--report", sheets)
	contains(t, content(t, sheets), "placed only by its postcode")
}

func TestInlineCustomersTakeTheirPlacesFromTheBook(t *testing.T) {
	const plan = `apiVersion: routing.stowroute.dev/v1alpha1
kind: RoutingPlan
metadata: {name: north}
spec:
  instance:
    depot: {point: [0, 0]}
    vehicles: [{name: van}]
    inlinePlaces: |
      number,x,y,service
      C1,3,4,5
    customers: [{name: Ash, number: %s}]
`
	instance, _ := convertedPlan(t, saved(t, "plan.yaml", fmt.Sprintf(plan, "C1")))
	if ash := instance.Customers[0]; ash.Point[1] != 4 || ash.Service != "5m" {
		t.Errorf("got %+v", ash)
	}
	_, fault := stowroute(t, 2, fmt.Sprintf(plan, "C2"), "solve", "-")
	contains(t, fault, `spec.instance.customers: the address book has no place for 1 stop`)
}

func TestATableBesideTheOrdersHasFlagsOfItsOwn(t *testing.T) {
	products := saved(t, "products.csv", "Zzq,Gross weight\nA1,5\nB2,7\n")
	orders := saved(t, "orders.csv", "customer,x,y,SKU\nAsh,1,2,A1\n")
	args := []string{orders, "--depot=0,0", "--vehicle=capacity=9", "--products", products}
	_, fault := stowroute(t, 2, "", append([]string{"convert"}, args...)...)
	contains(t, fault, "products.csv: it needs a heading")
	contains(t, fault, "--products-column itemCode=HEADING")
	instance, _ := convertedPlan(t, append(args, "--products-column=itemCode=Zzq")...)
	if got := *instance.Customers[0].Weight; got != 5 {
		t.Errorf("got %g", got)
	}
}

func TestOneShopOfAChainIsFoundByItsStoreNumber(t *testing.T) {
	shops := saved(t, "plan.csv", "Customer,Store No,x,y\nTesco,12,0,5\nTesco,13,0,9\n")
	plan, _ := solved(t, "", shops, "--depot=0,0", "--vehicle=name=van")
	day, _ := dispatched(t, 0, saved(t, "plan.yaml", plan), saved(t, "day.csv", "Customer,Store No\nTesco,13\n"))
	if got := day.Status.Solution.Cost; got != 18 {
		t.Errorf("the day costs %g", got)
	}
}

func TestAPlanThatIsNumberedByWarehousesStillTakesItsDays(t *testing.T) {
	const plan = `apiVersion: routing.stowroute.dev/v1alpha1
kind: RoutingPlan
metadata: {name: north}
spec:
  instance:
    depot: {point: [0, 0]}
    vehicles: [{name: van}]
    customers:
    - {name: Ash, number: MAIN, point: [0, 5], details: {Sell-to Customer No.: C1}}
    - {name: Elm, number: MAIN, point: [0, 9], details: {Sell-to Customer No.: C2}}
`
	text, _ := solved(t, plan, "-")
	file := saved(t, "plan.yaml", text)
	const heading = "Sell-to Customer No.,Sell-to Customer Name,Location Code\n"
	day, _ := dispatched(t, 0, file, saved(t, "day.csv", heading+"C2,Elm,EAST\n"))
	if got := day.Status.Solution.Cost; got != 18 {
		t.Errorf("the day costs %g", got)
	}
	_, fault := stowroute(t, 2, "", "dispatch", file, saved(t, "day.csv", heading+"C7,Elm,EAST\n"))
	contains(t, fault, `"Elm" has the number "C7", and the plan's customer of that name has "MAIN"`)
}

func TestTheManualsExportIsReadAsItSays(t *testing.T) {
	manual := content(t, "docs/orders.md")
	args := strings.Fields("--skip Status=Cancelled" + inUnits)
	for _, name := range []string{"products", "places", "orders"} {
		path := sample("export/" + name + ".csv")
		contains(t, manual, content(t, path))
		if name != "orders" {
			args = append(args, "--"+name)
		}
		args = append(args, path)
	}
	_, m := solved(t, "", args...)
	const want = "Hartley Showroom 72kg 08:00-12:00 1×0.95x2.1 4×0x0; J Whitaker 144kg 2×0.6x0.65"
	if got := ordersIn(m.Plans[0]); got != want {
		t.Errorf("got %s", got)
	}
}
