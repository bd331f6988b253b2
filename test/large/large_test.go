package large

import (
	"encoding/json"
	"reflect"
	"testing"
)

func TestCasesRepeatAndDifferFromTheirPlainOnes(t *testing.T) {
	const scale = 0.05
	for _, input := range Inputs() {
		large := input.Large(scale)
		if !reflect.DeepEqual(large, input.Large(scale)) {
			t.Errorf("%s differs from one call to the next", input.Name)
		}
		plain := input.recipe(variant{name: input.Name, scale: scale, isPlain: true})
		if reflect.DeepEqual(large.Files, plain.Files) {
			t.Errorf("%s is the same as its plain case", input.Name)
		}
	}
}

func TestTheOperatorsInputsFitInACluster(t *testing.T) {
	for _, input := range Inputs() {
		if !input.InOperator {
			continue
		}
		c := input.Large(1)
		c.Files = nil
		objects, err := json.Marshal(c)
		if err != nil || c.Plan == nil || len(objects) > 1<<20 {
			t.Errorf("%s has %d bytes of objects, or no plan: %v", input.Name, len(objects), err)
		}
	}
}
