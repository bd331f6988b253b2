package run_test

import (
	"math/rand/v2"
	"testing"

	corev1 "k8s.io/api/core/v1"

	"github.com/stowroute/stowroute/internal/convert"
	"github.com/stowroute/stowroute/internal/run"
	"github.com/stowroute/stowroute/internal/testbed"
	"github.com/stowroute/stowroute/solver/model"
)

func TestSummariesCompareAsTheirSolutionsDo(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 0))
	priorities := []*int{nil, new(0), new(model.DefaultPriority), new(90)}
	draw := func(isRepair bool) (*model.Solution, run.Summary) {
		solution := &model.Solution{ExpectedCost: float64(random.IntN(3))}
		solution.Moves = model.Moves{Count: random.IntN(2), Repair: isRepair, Regulars: random.IntN(2)}
		solution.Moves.Cost = 1.5 * float64(solution.Moves.Count)
		for range random.IntN(3) {
			unserved := model.Unserved{Priority: priorities[random.IntN(len(priorities))]}
			solution.Unserved = append(solution.Unserved, unserved)
		}
		var stored corev1.ConfigMap
		result := run.Result{Solution: convert.SolutionOf(solution), Regulars: solution.Moves.Regulars}
		testbed.Must(t, result.Write(&stored))
		summary, _ := run.SummaryOf(&stored)
		return solution, summary
	}
	for round := range 500 {
		a, summaryOfA := draw(round%2 == 0)
		b, summaryOfB := draw(round%2 == 0)
		if got := summaryOfA.Better(summaryOfB); got != a.Better(b) {
			t.Fatalf("%+v is better than %+v: %t", summaryOfA, summaryOfB, got)
		}
	}
}
