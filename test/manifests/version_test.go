package manifests_test

import (
	"fmt"
	"path/filepath"
	"regexp"
	"testing"

	"k8s.io/apiextensions-apiserver/pkg/apis/apiextensions"
	apiextensionsv1 "k8s.io/apiextensions-apiserver/pkg/apis/apiextensions/v1"
	"k8s.io/apiextensions-apiserver/pkg/apiserver/schema"
	"k8s.io/apiextensions-apiserver/pkg/apiserver/schema/cel"
	"k8s.io/apiextensions-apiserver/pkg/apiserver/schema/cel/model"
	"k8s.io/apimachinery/pkg/util/version"
	celconfig "k8s.io/apiserver/pkg/apis/cel"
	"k8s.io/apiserver/pkg/cel/environment"
	"sigs.k8s.io/yaml"

	"github.com/stowroute/stowroute/internal/testbed"
)

// refusedRules compiles the CRDs' rules as an API server of that version would.
// It takes only the functions that the version before it has.
func refusedRules(t *testing.T, kubernetes *version.Version) (refused []string) {
	functions := environment.MustBaseEnvSet(kubernetes.SubtractMinor(1))
	visitor := schema.Visitor{Structural: func(s *schema.Structural) bool {
		self := model.SchemaDeclType(s, false)
		results, err := cel.Compile(s, self, celconfig.PerCallLimit, functions, cel.NewExpressionsEnvLoader())
		must(t, err)
		for _, result := range results {
			if result.Error != nil {
				refused = append(refused, result.Error.Detail)
			}
		}
		return false
	}}
	paths, _ := filepath.Glob(testbed.Path("config", "crd", "bases", "*.yaml"))
	for _, path := range paths {
		var crd apiextensionsv1.CustomResourceDefinition
		var properties apiextensions.JSONSchemaProps
		must(t, yaml.Unmarshal([]byte(testbed.Content(t, path)), &crd))
		given := crd.Spec.Versions[0].Schema.OpenAPIV3Schema
		err := apiextensionsv1.Convert_v1_JSONSchemaProps_To_apiextensions_JSONSchemaProps(given, &properties, nil)
		must(t, err)
		structural, err := schema.NewStructural(&properties)
		must(t, err)
		visitor.Visit(structural)
	}
	return refused
}

func TestTheStatedKubernetesVersionIsTheOneThatTheRulesNeed(t *testing.T) {
	chart := testbed.Content(t, "charts/stowroute/Chart.yaml")
	stated := regexp.MustCompile(`kubeVersion: ">=(\d+\.\d+)\.0-0"`).FindStringSubmatch(chart)
	if stated == nil {
		t.Fatal("the chart states no version")
	}
	oldest := version.MustParseGeneric(stated[1])
	contains(t, testbed.Content(t, "docs/operating.md"), "Kubernetes "+stated[1]+" or later")
	if refused := refusedRules(t, oldest); refused != nil {
		t.Errorf("Kubernetes %s refuses %q", oldest, refused)
	}
	if refusedRules(t, oldest.SubtractMinor(1)) == nil {
		t.Errorf("the rules need no Kubernetes as late as %s", oldest)
	}

	needHelm(t)
	server.Helm(t, "template", "charts/stowroute", "--kube-version", stated[1]+".2-eks-1")
	tooOld := oldest.SubtractMinor(1).String()
	_, err := server.Run(t, "helm", "", "template", "charts/stowroute", "--kube-version", tooOld)
	contains(t, fmt.Sprint(err), "requires kubeVersion")
}
