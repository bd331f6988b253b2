package manifests_test

import (
	"strconv"
	"strings"
	"testing"

	appsv1 "k8s.io/api/apps/v1"
	corev1 "k8s.io/api/core/v1"
	"sigs.k8s.io/yaml"

	"github.com/stowroute/stowroute/internal/testbed"
)

func operatorIn(t *testing.T, manifest string) corev1.Container {
	var deployment appsv1.Deployment
	must(t, yaml.Unmarshal([]byte(manifest), &deployment))
	return deployment.Spec.Template.Spec.Containers[0]
}

func variableOf(container corev1.Container, name string) corev1.EnvVar {
	for _, variable := range container.Env {
		if variable.Name == name {
			return variable
		}
	}
	return corev1.EnvVar{}
}

func TestGOMEMLIMITFollowsTheChartsMemoryLimit(t *testing.T) {
	needHelm(t)
	const byDefault = 4 << 30
	for resources, wantLimit := range map[string]int64{
		`{}`:                                 byDefault,
		`{"limits": {"cpu": 2}}`:             byDefault,
		`{"requests": {"memory": "1Gi"}}`:    byDefault,
		`{"requests": {"memory": "16Gi"}}`:   16 << 30,
		`{"limits": {"memory": "1.5Gi"}}`:    3 << 29,
		`{"limits": {"memory": "500M"}}`:     500e6,
		`{"limits": {"memory": "2e9"}}`:      2e9,
		`{"limits": {"memory": 1073741824}}`: 1 << 30,
		`{"limits": null}`:                   0,
		`null`:                               0,
	} {
		values := `{"resources": ` + resources + `}`
		text, err := server.Run(t, "helm", values,
			"template", "charts/stowroute", "-s", "templates/deployment.yaml", "--values", "-")
		must(t, err)
		operator := operatorIn(t, text)
		limit := operator.Resources.Limits.Memory().Value()
		goLimit, _ := strconv.ParseInt(variableOf(operator, "GOMEMLIMIT").Value, 10, 64)
		if limit != wantLimit || goLimit != wantLimit/10*8 {
			t.Errorf("%s gives a limit of %d, and a GOMEMLIMIT of %d", resources, limit, goLimit)
		}
	}
}

func TestKustomizeHasTheChartsMemoryLimit(t *testing.T) {
	var values struct{ Resources corev1.ResourceRequirements }
	must(t, yaml.Unmarshal([]byte(testbed.Content(t, testbed.Path("charts", "stowroute", "values.yaml"))), &values))
	operator := operatorIn(t, testbed.Content(t, testbed.Path("config", "manager", "deployment.yaml")))
	if limit := operator.Resources.Limits.Memory(); limit.IsZero() || !limit.Equal(*values.Resources.Limits.Memory()) {
		t.Errorf("the limit is %v", limit)
	}
	source := variableOf(operator, "MEMORY_LIMIT_MIB").ValueFrom.ResourceFieldRef
	goLimit := variableOf(operator, "GOMEMLIMIT").Value
	if source.Resource != "limits.memory" || !strings.HasPrefix(goLimit, "$(MEMORY_LIMIT_MIB)") {
		t.Errorf("GOMEMLIMIT is %s, from %s", goLimit, source.Resource)
	}
}
