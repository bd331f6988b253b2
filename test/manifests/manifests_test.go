// Package manifests_test checks the YAML that the project ships, on a real API server.
package manifests_test

import (
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stowroute/stowroute/internal/local"
	"github.com/stowroute/stowroute/internal/manifest"
	"github.com/stowroute/stowroute/internal/testbed"
)

var (
	server   *testbed.Server
	must     = testbed.Must
	contains = testbed.Contains
)

func TestMain(m *testing.M) { testbed.Main(m, &server) }

// valid has both the API server and the command line check a manifest.
func valid(t *testing.T, text string) {
	t.Helper()
	server.Kubectl(t, text, "apply", "--dry-run=server", "-f", "-")
	w, err := local.Open([]string{"-"}, strings.NewReader(text))
	must(t, err)
	for _, plan := range w.Plans {
		_, err := w.Resolve(plan)
		// An example may refer to a ConfigMap that it does not show.
		if err != nil && (w.ConfigMaps != nil || !strings.Contains(err.Error(), ": not found")) {
			t.Error(err)
		}
	}
}

func TestEverySampleIsValid(t *testing.T) {
	valid(t, server.Kubectl(t, "", "kustomize", "config/samples"))
	samples, _ := filepath.Glob(testbed.Path("config", "samples", "*.*"))
	for _, path := range samples {
		if name := filepath.Base(path); name != "kustomization.yaml" {
			contains(t, testbed.Content(t, "config/samples/kustomization.yaml"), name)
		}
	}
}

func pages() []string {
	paths, _ := filepath.Glob(testbed.Path("docs", "*.md"))
	return append(paths, testbed.Path("README.md"))
}

func TestEveryManifestInTheDocsIsValid(t *testing.T) {
	yamlBlock := regexp.MustCompile("(?s)```yaml\n(.*?)```")
	found := 0
	for _, page := range pages() {
		for _, block := range yamlBlock.FindAllStringSubmatch(testbed.Content(t, page), -1) {
			if strings.HasPrefix(block[1], "apiVersion:") {
				found++
				valid(t, block[1])
			}
		}
	}
	if found < 3 {
		t.Errorf("only %d manifests were found", found)
	}
}

func TestEveryLinkInTheDocsLeadsToAFile(t *testing.T) {
	localLink := regexp.MustCompile(`\]\(([^):#]+)[#)]`)
	for _, page := range pages() {
		for _, link := range localLink.FindAllStringSubmatch(testbed.Content(t, page), -1) {
			if found, _ := filepath.Glob(filepath.Join(filepath.Dir(page), link[1])); found == nil {
				t.Errorf("%s links to %s", page, link[1])
			}
		}
	}
}

func TestEveryReasonHasItsRemedyInTheDocs(t *testing.T) {
	reasonConstant := regexp.MustCompile(`\bReason\w+ += "(\w+)"`)
	var reasons [][]string
	sources, _ := filepath.Glob(testbed.Path("api", "v1alpha1", "*.go"))
	for _, source := range sources {
		reasons = append(reasons, reasonConstant.FindAllStringSubmatch(testbed.Content(t, source), -1)...)
	}
	for _, reason := range reasons {
		contains(t, testbed.Content(t, "docs/operating.md"), "| `"+reason[1]+"` |")
	}
	if len(reasons) == 0 {
		t.Error("no reasons were found")
	}
}

func TestKustomizePointsAPlanAtItsGeneratedConfigMap(t *testing.T) {
	text := server.Kubectl(t, "", "kustomize", "config/gitops/north")
	valid(t, text)
	var m manifest.Manifest
	must(t, m.Add(text))
	if name := m.ConfigMaps[0].Name; name == "north-orders" || m.Plans[0].Spec.Instance.From.ConfigMap != name ||
		m.Dispatches[0].Spec.Orders.From.ConfigMap != m.ConfigMaps[1].Name {
		t.Errorf("the plan refers to %+v, and the ConfigMap is %s", m.Plans[0].Spec.Instance.From, name)
	}
	instance := m.Plans[0].Spec.Instance
	if instance.Places.ConfigMap != m.ConfigMaps[2].Name || instance.Products.ConfigMap != m.ConfigMaps[3].Name {
		t.Errorf("the plan refers to %+v and %+v", instance.Places, instance.Products)
	}
}

func TestCommonMistakesAreRefusedAtApplyTime(t *testing.T) {
	addToSpec := func(field string) [2]string { return [2]string{"  search:", "  " + field + "\n  search:"} }
	for want, change := range map[string][2]string{
		"items[0].width in body should be greater than": {"width: 0.95", "width: -1"},
		"probability in body should be less than":       {"probability: 0.9", "probability: 1.5"},
		"duplicate customer name":                       {"Blankenese hotel", "Altona showroom"},
		`unknown field "spec.loading.sequental"`:        {"sequential", "sequental"},
		"lat and lon go together":                       {"lat: 53.524, ", ""},
		"timeLimit in body should match":                {"3s", "3 s"},
		"must be above 0 and at most 500h":              {"3s", "0s"},
		"workers in body should be less than":           {"3s", "3s, workers: 257"},
		"eats applies only to the algorithm EATS":       {"3s", "3s, eats: {}"},
		"cannot keep more scenarios than":               addToSpec("uncertainty: {samples: 5, scenarios: 6}"),
		"History and the field history go together":     addToSpec("uncertainty: {method: History}"),
		`unknown field "spec.pods.image"`:               addToSpec("pods: {image: mine}"),
		"spec.pods.resources.limits.memory":             addToSpec("pods: {resources: {limits: {memory: lots}}}"),
	} {
		text := strings.Replace(testbed.Content(t, "config/samples/furniture.yaml"), change[0], change[1], 1)
		_, err := server.Run(t, "kubectl", text, "apply", "--dry-run=server", "-f", "-")
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("want %q, got %v", want, err)
		}
	}
}

func TestTheRulesAffordAPlanAtTheLimit(t *testing.T) {
	server.Add(t, testbed.Plan(server.Namespace(t), "largest", 5000))
}

func TestExplainIsAManual(t *testing.T) {
	explanation := server.Kubectl(t, "", "explain", "routingplan.spec.instance.vehicles.length")
	contains(t, explanation, "from the cab to the rear door")
}
