package search

import (
	"math"
	"slices"
	"testing"

	"github.com/stowroute/stowroute/solver/internal/task"
	"github.com/stowroute/stowroute/solver/model"
)

func TestKnackLearnsWhichLegIsHard(t *testing.T) {
	nodes := make([]task.Node, 6)
	for i := range nodes {
		nodes[i].Key = task.Mix(uint64(i + 1))
	}
	k := newKnack(&task.Task{Problem: &model.Problem{Loading: model.Loading{Sequential: true}}, Nodes: nodes})
	for range 50 {
		for _, stops := range [][]int32{{1, 2, 3}, {4, 2, 1}, {1, 3, 2}, {2, 4, 1}} {
			apart := slices.Index(stops, 1) - slices.Index(stops, 2)
			k.learn(stops, 80, apart*apart > 1)
		}
	}
	together, apart := k.of([]int32{1, 2, 5}), k.of([]int32{1, 5, 2})
	if k.tightness(80, together) <= k.tightness(80, apart) {
		t.Errorf("the odds are %v with stops 1 and 2 together, and %v with them apart", together, apart)
	}
	if grown := k.of([]int32{1, 2}) + k.with(1, 5, 2); math.Abs(float64(grown-apart)) > 1e-4 {
		t.Errorf("one more stop gives odds of %v, but the whole route %v", grown, apart)
	}
}
