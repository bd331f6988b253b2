package local

import (
	"fmt"
	"slices"
	"testing"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/internal/spec"
)

func TestTheManyPartsOfAMatrixFitAPlan(t *testing.T) {
	for count, want := range map[int]int{0: 0, 128: 128, 129: 65, 700: 117} {
		var parts []v1alpha1.Source
		var given, kept []string
		for i := range count {
			parts = append(parts, v1alpha1.Source{ConfigMap: fmt.Sprint(i)})
			given = append(given, fmt.Sprint(i))
		}
		sources := fewEnough(parts)
		for i := range sources {
			kept = append(kept, spec.ConfigMapsOf(&sources[i])...)
		}
		if len(sources) != want || !slices.Equal(kept, given) {
			t.Errorf("%d parts make %d sources, with %v", count, len(sources), kept)
		}
	}
}
