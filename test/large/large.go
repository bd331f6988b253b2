// Package large makes inputs that are small to write and could be costly to plan. Each has a plain case, which is the
// same input without its hard part. The benchmark in this package holds each input to the cost of its plain case.
package large

import (
	"encoding/json"
	"math"

	corev1 "k8s.io/api/core/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"github.com/stowroute/stowroute/api/v1alpha1"
)

// An Input is the recipe of a large case and of its plain one. The same scale always gives the same case.
type Input struct {
	Name string
	// InOperator marks the inputs that are applied together to a cluster. Their hard part is met in the operator's
	// own process, and their cases have objects.
	InOperator bool

	recipe func(variant) Case
}

// Inputs lists every recipe.
func Inputs() []Input {
	return []Input{
		{Name: "closed-road-day", InOperator: true, recipe: closedRoadDay},
		{Name: "closed-depot-roads", InOperator: true, recipe: closedDepotRoads},
		{Name: "rounded-roads", recipe: roundedRoads},
		{Name: "rounded-roads-day", recipe: roundedRoadsDay},
		{Name: "rounded-dense-day", recipe: roundedDenseDay},
		{Name: "unstated-times", recipe: unstatedTimes},
		{Name: "many-pins", recipe: manyPins},
		{Name: "tied-customers", recipe: tiedCustomers},
		{Name: "many-windows", recipe: manyWindows},
		{Name: "one-route", recipe: oneRoute},
		{Name: "long-repair", recipe: longRepair},
		{Name: "mistyped-id", InOperator: true, recipe: mistypedID},
		{Name: "shared-number", InOperator: true, recipe: sharedNumber},
		{Name: "one-lane", InOperator: true, recipe: oneLane},
		{Name: "vroom-indexes", InOperator: true, recipe: vroomIndexes},
		{Name: "like-rows", InOperator: true, recipe: likeRows},
		{Name: "aliases", recipe: aliases},
		{Name: "nested-lists", recipe: nestedLists},
		{Name: "own-details", recipe: ownDetails},
	}
}

// Large makes the hard case. A scale of 1 is its full size.
func (in Input) Large(scale float64) Case {
	return in.recipe(variant{name: in.Name, scale: scale})
}

// Plain makes the case that the hard one of that scale is compared with.
func (in Input) Plain(scale float64) Case {
	return in.recipe(variant{name: in.Name + "-plain", scale: scale, isPlain: true})
}

// A variant says which case of a recipe is wanted.
type variant struct {
	// name is given to each of the case's objects.
	name    string
	scale   float64
	isPlain bool
}

// scaled gives a count at the variant's scale.
func (v variant) scaled(count int) int {
	return max(1, int(math.Round(float64(count)*v.scale)))
}

// A Case is one input, as files for the command line and as objects for a cluster.
type Case struct {
	// Files are by name. The steps expect them in their working directory.
	Files map[string][]byte
	Steps []Step

	// The objects have no namespace. Any of them may be nil.
	ConfigMap *corev1.ConfigMap
	Plan      *v1alpha1.RoutingPlan
	Dispatch  *v1alpha1.Dispatch
}

// A Step is one run of the command line.
type Step struct {
	Args []string
	// Output names the file that keeps what the step prints, for a later step.
	Output string
}

const (
	manifestFile = "manifest.json"
	solvedFile   = "solved.json"
)

// solving gives the objects a manifest, and the step that solves it.
func (c Case) solving() Case {
	list := struct {
		metav1.TypeMeta
		Items []metav1.Object `json:"items"`
	}{TypeMeta: metav1.TypeMeta{APIVersion: "v1", Kind: "List"}}
	if c.ConfigMap != nil {
		list.Items = append(list.Items, c.ConfigMap)
	}
	list.Items = append(list.Items, c.Plan)
	if c.Dispatch != nil {
		list.Items = append(list.Items, c.Dispatch)
	}
	data, err := json.Marshal(list)
	if err != nil {
		panic(err) // No recipe has a value that JSON lacks.
	}
	c.Files = map[string][]byte{manifestFile: data}
	c.Steps = []Step{{Args: []string{"solve", manifestFile}}}
	return c
}

// verifying is solving, with a second step that verifies the result.
func (c Case) verifying() Case {
	c = c.solving()
	c.Steps = []Step{
		{Args: []string{"solve", manifestFile, "-o", "json"}, Output: solvedFile},
		{Args: []string{"verify", solvedFile}},
	}
	return c
}
