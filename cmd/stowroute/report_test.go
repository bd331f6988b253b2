package main

import (
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stowroute/stowroute/internal/manifest"
)

// reportsOf solves an export, and gives the text and each kind of report by its extension.
func reportsOf(t *testing.T, code int, args string) map[string]string {
	folder := t.TempDir()
	words := strings.Fields("solve --iterations=20 testdata/exports/" + args)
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
			"html":    `address</span> 1 High St, LS1 1AA</span> <span><span class="quiet">order</span> SO-1`,
			"csv":     `"1 High St, LS1 1AA",SO-1`,
			"geojson": `"details":{"address":"1 High St, LS1 1AA","order":"SO-1"}`,
		},
		"missing-size.csv" + inUnits: {
			"html":    "9 × corner sofa",
			"csv":     "corner sofa,,,,,,,9",
			"geojson": `"withoutSize":["9 × corner sofa"]`,
		},
		"wait-hidden.csv --speed 60 --depot 0,0 --vehicle count=1": {
			"text": "07:31    9 h 29 min  17:00   17:00–17:30  late",
			"csv":  "late,07:31,,,,,,,,,17:00,17:30,09:29,17:00",
			"html": `17:00–17:30<td data-label="Arrives">07:31` +
				`<td data-label="Waits">9 h 29 min<td data-label="Starts">17:00`,
			"geojson": `"arrival":"07:31","windowOpen":"17:00","windowClose":"17:30","wait":"09:29","start":"17:00"`,
			"stderr":  "plan.geojson: the places are x and y on a plane",
		},
		"antimeridian.yaml": {
			"geojson": `"MultiLineString","coordinates":[[[179.9,-16.8],[180,-16.8]],` +
				`[[-180,-16.8],[-179.9,-16.8],[-180,-16.8]],[[180,-16.8],[179.9,-16.8]]]`,
		},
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
	contains(t, page, "555 0199")
	if warnings != "" || strings.Contains(page, "has changed") {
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
		stored := server.Kubectl(t, "", "get", "-n", namespace, "routingplans,configmaps", "-o", "yaml")
		again, _ := stowroute(t, 0, stored, "convert", "-")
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
	page := filepath.Join(t.TempDir(), "plan.html")
	book := filepath.Join(t.TempDir(), "plan.xlsx")
	args := []string{"stowroute", "solve", sample("furniture.yaml"), "--iterations=1"}
	code := execute(t.Context(), append(args, "--report", page, "--report", book), nil, closedPipe{}, io.Discard)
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
