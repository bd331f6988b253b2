package manifests_test

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stowroute/stowroute/internal/testbed"
)

func TestKustomizeInstallsWithAClientSideApply(t *testing.T) {
	contains(t, server.Kubectl(t, "", "apply", "-k", "config/default"), "deployment.apps/stowroute created")
	const asOperator = "--as=system:serviceaccount:stowroute:stowroute"
	contains(t, server.Kubectl(t, "", "auth", "can-i", "create", "jobs", "-A", asOperator), "yes")
}

func needHelm(t *testing.T) {
	if os.Getenv("CI") == "" {
		t.Skip("helm takes minutes to build; set CI=true to test the chart")
	}
}

func TestTheChartCanBeLimitedToNamespaces(t *testing.T) {
	needHelm(t)
	own := server.Namespace(t)
	served := server.Namespace(t)
	values := "watchNamespaces={" + served + "},crds.install=false,userRoles.create=false,image.tag=20270111"
	text := server.Helm(t, "template", "x", "charts/stowroute", "-n", own, "--set", values)
	contains(t, text, "--watch-namespaces="+served)
	contains(t, text, `"localhost/stowroute:20270111"`)
	server.Kubectl(t, text, "apply", "-f", "-")
	if strings.Contains(text, "ClusterRole") {
		t.Error("it has cluster-wide rights")
	}
	asOperator := "--as=system:serviceaccount:" + own + ":x-stowroute"
	for namespace, may := range map[string]bool{served: true, "default": false} {
		_, err := server.Run(t, "kubectl", "", "auth", "can-i", "get", "configmaps", "-n", namespace, asOperator)
		if (err == nil) != may {
			t.Errorf("reading in %s: %v", namespace, err)
		}
	}
}

func TestChartValues(t *testing.T) {
	needHelm(t)
	server.Helm(t, "lint", "--strict", "charts/stowroute")
	const values = "metrics.serviceMonitor.enabled=true,metrics.serviceMonitor.labels.team=ops,etcdBudget=1.5Gi"
	text := server.Helm(t, "template", "charts/stowroute", "--set", values, "--set", "reconcileTimeout=20m")
	contains(t, text, "--reconcile-timeout=20m")
	contains(t, text, "--etcd-budget=1.5Gi")
	contains(t, text, "kind: ServiceMonitor")
	contains(t, text, "team: ops")
	if strings.Count(text, "helm.sh/resource-policy: keep") != 2 {
		t.Error("the CRDs are not both kept on uninstall")
	}
	mistakes := []string{"image.repo=x", "retention=soon", "replicaCount=many", "etcdBudget=0Mi", "etcdBudget=1GB"}
	for _, mistake := range mistakes {
		if _, err := server.Run(t, "helm", "", "template", "charts/stowroute", "--set", mistake); err == nil {
			t.Errorf("%s is accepted", mistake)
		}
	}
}

func TestTheChartNamesRoadServers(t *testing.T) {
	needHelm(t)
	const servers = `roadServers=[{"name": "cars", "kind": "OSRM", "url": "http://osrm:5000"},
		{"name": "trucks", "kind": "Valhalla", "url": "https://roads.example.com/v1",
		"key": {"secret": "roads", "header": "X-Api-Key"}}]`
	text := server.Helm(t, "template", "x", "charts/stowroute", "-n", server.Namespace(t),
		"-s", "templates/deployment.yaml", "--set-json", servers)
	const fields = "jsonpath={.spec.template.spec.containers[0].args[*]} {..volumeMounts} {..volumes}"
	pod := server.Kubectl(t, text, "apply", "-f", "-", "-o", fields)
	for _, part := range []string{
		`--road-server={"kind":"OSRM","name":"cars","url":"http://osrm:5000"}`,
		`"keyFile":"/road-keys/trucks/key","keyHeader":"X-Api-Key"`,
		`"mountPath":"/road-keys/trucks"`,
		`"optional":true,"secretName":"roads"`,
	} {
		contains(t, pod, part)
	}
	for right, wrong := range map[string]string{
		"OSRM":                    "Graph",
		"cars":                    "trucks",
		"/v1":                     "/?key=1",
		"https://":                "https://me:key@",
		`, "header": "X-Api-Key"`: "",
	} {
		mistaken := strings.Replace(servers, right, wrong, 1)
		if _, err := server.Run(t, "helm", "", "template", "charts/stowroute", "--set-json", mistaken); err == nil {
			t.Errorf("%q is accepted", wrong)
		}
	}
}

func TestTheChartCanBeAConditionalSubchart(t *testing.T) {
	needHelm(t)
	parent := t.TempDir()
	must(t, os.CopyFS(filepath.Join(parent, "charts", "stowroute"), os.DirFS(testbed.Path("charts", "stowroute"))))
	const chart = `{apiVersion: v2, name: platform, version: 1.0.0,
  dependencies: [{name: stowroute, version: "*", condition: stowroute.enabled}]}`
	must(t, os.WriteFile(filepath.Join(parent, "Chart.yaml"), []byte(chart), 0o600))
	for _, enabled := range []bool{true, false} {
		text := server.Helm(t, "template", parent, "--set", fmt.Sprint("stowroute.enabled=", enabled))
		if strings.Contains(text, "kind: Deployment") != enabled {
			t.Errorf("with enabled=%v the manifests are %.200s", enabled, text)
		}
	}
}
