//go:build e2e

package e2e_test

import (
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
	"time"

	"golang.org/x/text/encoding/charmap"

	"github.com/stowroute/stowroute/internal/testbed"
)

// metric is the value that the operator serves for a series, or 0 if it has none.
func metric(t *testing.T, series string) int {
	operator := "/api/v1/namespaces/stowroute/pods/" + awaitPod(t, "stowroute", "runs", isLive).Name
	for line := range strings.Lines(cluster.Kubectl(t, "", "get", "--raw", operator+":8080/proxy/metrics")) {
		if text, found := strings.CutPrefix(line, series+" "); found {
			value, err := strconv.Atoi(strings.TrimSpace(text))
			must(t, err)
			return value
		}
	}
	return 0
}

func TestSamplesGoFromApplyToReady(t *testing.T) {
	solvedBefore := map[string]int{}
	for _, series := range []string{`stowroute_runs_total{reason="Solved"}`, `stowroute_plans{phase="Solved"}`} {
		solvedBefore[series] = metric(t, series)
	}
	in := "--namespace=" + namespace(t)
	cluster.Kubectl(t, "", "apply", in, "-k", "config/samples")
	contains(t, cluster.Kubectl(t, "", "stowroute", "watch", "routingplan/furniture", in), "Solved")
	cluster.Kubectl(t, "", "wait", in, "--for=condition=Ready", "routingplans,dispatches", "--all", "--timeout=5m")
	all := cluster.Kubectl(t, "", "get", in, "routingplans,dispatches", "-o", "yaml")
	plans := len(strings.Fields(cluster.Kubectl(t, "", "get", in, "routingplans", "-o", "name")))
	if out := cluster.Kubectl(t, all, "stowroute", "verify", "-"); strings.Count(out, "is valid") != plans+1 {
		t.Error(out)
	}
	page := filepath.Join(t.TempDir(), "orders.html")
	cluster.Kubectl(t, "", "stowroute", "report", "routingplan/orders", in, "--output", page)
	contains(t, testbed.Content(t, page), "Halifax café")

	for series, before := range solvedBefore {
		if rise := metric(t, series) - before; rise != plans {
			t.Errorf("%s has risen by %d, want %d", series, rise, plans)
		}
	}
}

func TestABenchmarkFileInAConfigMap(t *testing.T) {
	folder := os.Getenv("STOWROUTE_DATA")
	if folder == "" {
		t.Skip("STOWROUTE_DATA does not name the folder of benchmark data")
	}
	in := "--namespace=" + namespace(t)
	file := filepath.Join(folder, "2l-cvrp", "2l_cvrp1903.txt")
	cluster.Kubectl(t, "", "create", in, "configmap", "instance", "--from-file", file)
	const plan = `
apiVersion: routing.stowroute.dev/v1alpha1
kind: RoutingPlan
metadata: {name: bench}
spec:
  instance: {from: {configMap: instance}}
  loading: {sequential: true, rotation: true}
  search: {timeLimit: 10s, workers: 2}`
	began := time.Now()
	cluster.Kubectl(t, plan, "apply", in, "-f", "-")
	cluster.Kubectl(t, "", "wait", in, "--for=condition=Ready", "routingplan/bench", "--timeout=5m")
	t.Logf("Ready %.1f s after apply, with a limit of 10 s", time.Since(began).Seconds())
	solved := cluster.Kubectl(t, "", "get", in, "routingplan/bench", "-o", "yaml")
	contains(t, cluster.Kubectl(t, solved, "stowroute", "verify", "-"), "is valid")
}

func TestAGermanSpreadsheetBecomesAPlan(t *testing.T) {
	t.Parallel()
	const orders = "Touren Süd;;;;;;;\r\n" +
		"Kunde;X;Y;Gewicht (kg);Breite;Länge;Anzahl;Wahrscheinlichkeit\r\n" +
		"Bäckerei;90,5;100;1.200,5;0,8;1,2;2;80 %\r\n" +
		";;;;;;;\r\n" +
		"Getränke Straße 1;110;95,25;310;0,7;0,8;3;100 %\r\n"
	text, err := charmap.Windows1252.NewEncoder().String(orders)
	must(t, err)
	path := filepath.Join(t.TempDir(), "orders.csv")
	must(t, os.WriteFile(path, []byte(text), 0o600))
	plan := modest(namespace(t), "sued", 1, "1s")
	cluster.Add(t, plan)
	const fromFile = `{"spec":{"instance":{"customers":null,"from":{"configMap":"orders"}}}}`
	cluster.Kubectl(t, "", "patch", "-n", plan.Namespace, "routingplan/sued", "--type=merge", "-p", fromFile)
	cluster.Kubectl(t, "", "create", "-n", plan.Namespace, "configmap", "orders", "--from-file", path)
	verified(t, plan)
	contains(t, fmt.Sprintf("%+v", plan.Status.Solution.Routes), "Weight:2401 ")
	contains(t, fmt.Sprintf("%+v", plan.Status.Solution.Routes), "Customer:Getränke Straße 1 ")
}

func TestDeletingAPlanWithALongNameLeavesNothing(t *testing.T) {
	t.Parallel()
	plan := modest(namespace(t), strings.Repeat("a.b", 84)+"c", 5, "1s")
	cluster.Add(t, plan)
	verified(t, plan)
	must(t, cluster.Delete(t.Context(), plan))
	testbed.Eventually(t, patience, func() error {
		const kinds = "jobs,pods,configmaps,serviceaccounts,roles,rolebindings"
		left := cluster.Kubectl(t, "", "get", "-n", plan.Namespace, kinds, "-o", "name")
		if left != "configmap/kube-root-ca.crt\nserviceaccount/default\n" {
			return fmt.Errorf("left are %s", left)
		}
		return nil
	})
}

func TestUpgradeAndUninstallKeepPlans(t *testing.T) {
	plan := modest(namespace(t), "kept", 5, "1s")
	cluster.Add(t, plan)
	verified(t, plan)
	version := plan.ResourceVersion
	// Each stage ends when its operator has solved a plan, and so has seen the kept one.
	stillKept := func(stage string) {
		other := modest(plan.Namespace, stage, 5, "100ms")
		cluster.Add(t, other)
		verified(t, other)
		cluster.Refresh(t, plan)
		if plan.ResourceVersion != version {
			t.Errorf("%s: the plan changed to %+v", stage, plan.Status)
		}
	}
	release := []string{"stowroute", "charts/stowroute", "--namespace=stowroute", "--wait"}
	cluster.Helm(t, append([]string{"upgrade", "--set", "watchNamespaces={" + plan.Namespace + "}"}, release...)...)
	stillKept("limited")
	cluster.Helm(t, "uninstall", "stowroute", "--namespace=stowroute", "--wait")
	cluster.Helm(t, append([]string{"install"}, release...)...)
	stillKept("reinstalled")
}
