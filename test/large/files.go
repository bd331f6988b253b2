package large

import (
	"bytes"
	"compress/gzip"
	"fmt"
	"strings"

	corev1 "k8s.io/api/core/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"github.com/stowroute/stowroute/api/v1alpha1"
)

// fromFile has a plan read its instance from a file in a ConfigMap.
func (v variant) fromFile(plan *v1alpha1.RoutingPlan, key string, data []byte) Case {
	plan.Spec.Search = oneIteration()
	plan.Spec.Instance.From = &v1alpha1.Source{ConfigMap: v.name, Key: key}
	configMap := &corev1.ConfigMap{
		TypeMeta:   metav1.TypeMeta{APIVersion: "v1", Kind: "ConfigMap"},
		ObjectMeta: metav1.ObjectMeta{Name: v.name},
		BinaryData: map[string][]byte{key: data},
	}
	return Case{ConfigMap: configMap, Plan: plan, Files: map[string][]byte{key: data}}
}

// vroomIndexes is a VROOM problem whose jobs all lie at one index of a 2 × 2 matrix. The plain case has a tenth of the
// jobs.
func vroomIndexes(v variant) Case {
	count := v.scaled(5000)
	if v.isPlain {
		count = v.scaled(500)
	}
	var jobs, vehicles []string
	for i := range count {
		jobs = append(jobs, fmt.Sprintf(`{"id":%d,"location_index":1,"delivery":[1]}`, i+1))
	}
	for i := range count/30 + 1 {
		vehicles = append(vehicles, fmt.Sprintf(`{"id":%d,"start_index":0,"end_index":0,"capacity":[30]}`, i+1))
	}
	const problem = `{"vehicles":[%s],"jobs":[%s],"matrices":{"car":{"durations":[[0,600],[600,0]]}}}`
	data := fmt.Appendf(nil, problem, strings.Join(vehicles, ","), strings.Join(jobs, ","))

	plan := v.plan(0)
	plan.Spec.Instance = v1alpha1.Instance{}
	c := v.fromFile(plan, "vroom.json", data)
	c.Steps = []Step{{Args: []string{"solve", "vroom.json", "--iterations", "1"}}}
	return c
}

// likeRows is a gzipped table that says the same row over and over. The plain case says it ten times.
func likeRows(v variant) Case {
	rows := v.scaled(5_000_000)
	if v.isPlain {
		rows = 10
	}
	var packed bytes.Buffer
	writer := gzip.NewWriter(&packed)
	// Writing to memory does not fail.
	_, _ = writer.Write([]byte("customer,x,y\n" + strings.Repeat("a,1,1\n", rows)))
	_ = writer.Close()

	c := v.fromFile(v.plan(0), "orders.csv.gz", packed.Bytes())
	args := []string{"solve", "orders.csv.gz", "--depot", "50,50", "--vehicle", "capacity=30", "--iterations", "1"}
	c.Steps = []Step{{Args: args}}
	return c
}

// smallPlan is a manifest on one line, which is both YAML and JSON.
const smallPlan = `{"apiVersion": "routing.stowroute.dev/v1alpha1", "kind": "RoutingPlan", ` +
	`"metadata": {"name": "p"}, "spec": {"search": {"iterations": 1}, "instance": {"depot": {"point": [0, 0]}, ` +
	`"vehicles": [{"name": "van"}], "customers": [{"name": "a", "point": [1, 1]}]}}}`

func fromText(text string) Case {
	const name = "manifest.yaml"
	return Case{Files: map[string][]byte{name: []byte(text)}, Steps: []Step{{Args: []string{"solve", name}}}}
}

// aliases is a manifest that has one long string, and many aliases of it. The plain case has short strings instead.
func aliases(v variant) Case {
	value := "*long"
	if v.isPlain {
		value = "short"
	}
	var text strings.Builder
	text.WriteString(smallPlan + "\n---\napiVersion: v1\nkind: ConfigMap\nmetadata: {name: texts}\ndata:\n")
	text.WriteString("  first: &long " + strings.Repeat("x", 130_000) + "\n")
	for i := range v.scaled(5000) {
		fmt.Fprintf(&text, "  k%d: %s\n", i, value)
	}
	return fromText(text.String())
}

// nestedLists is a plan in a List in a List, and so on. The plain case has one List.
func nestedLists(v variant) Case {
	depth := v.scaled(4900)
	if v.isPlain {
		depth = 1
	}
	const opening = `{"apiVersion": "v1", "kind": "List", "items": [`
	return fromText(strings.Repeat(opening, depth) + smallPlan + strings.Repeat("]}", depth))
}
