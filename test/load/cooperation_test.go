//go:build load

package load_test

import (
	"fmt"
	"os"
	"runtime"
	"strings"
	"testing"
	"time"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/internal/bench"
	"github.com/stowroute/stowroute/internal/spec"
	"github.com/stowroute/stowroute/internal/testbed"
)

// Workers that share a processor get a time limit that is longer to match.
func TestCooperation(t *testing.T) {
	const processorTime = 5 * time.Second
	folder := os.Getenv("STOWROUTE_DATA")
	if folder == "" {
		t.Skip("STOWROUTE_DATA does not name the folder of benchmark data")
	}
	large, err := bench.Load(os.DirFS(folder), "large")
	must(t, err)
	namespace := server.Namespace(t)
	operate(t, namespace, "0", 8)

	var means [3]float64
	for i := range 8 {
		// Every other instance, and each class twice.
		c, row := large[8*i+i%4], ""
		for mode, workers := range []int32{1, 8, 8} {
			plan := testbed.Plan(namespace, fmt.Sprint(strings.ToLower(c.Name), "-", mode), 1)
			plan.Spec.Instance, plan.Spec.Loading = spec.InstanceOf(&c.Problem.Instance), v1alpha1.Loading(c.Problem.Loading)
			limit := max(processorTime, processorTime*time.Duration(workers)/time.Duration(runtime.GOMAXPROCS(0)))
			plan.Spec.Search = v1alpha1.Search{TimeLimit: spec.DurationOf(limit), Workers: &workers, Independent: mode == 1}
			server.Add(t, plan)
			time.Sleep(limit)
			server.Await(t, time.Minute, plan, v1alpha1.ReasonSolved)
			gap := 100 * (plan.Status.Solution.Cost - c.Best) / c.Best
			means[mode], row = means[mode]+gap/8, row+fmt.Sprintf(" %6.2f%%", gap)
		}
		t.Log(c.Name, row)
	}
	t.Logf("mean gap: 1 worker %.2f%%, 8 independent %.2f%%, 8 cooperating %.2f%%", means[0], means[1], means[2])
	if means[2] >= min(means[0], means[1]) {
		t.Error("cooperating is not best")
	}
}
